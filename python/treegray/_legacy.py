"""What the pickles of earlier releases name: private modules, and the iterators of format 1."""

import sys
from importlib.machinery import ModuleSpec
from importlib.util import module_from_spec
from typing import Any

from ._stream.iterator import Listing
from ._trees.walk_source import Plan, Walk

#: By its private module of the time, each name that a release could write into a pickle.
_OLD_HOMES = {
    "_bridge": "Error Move",
    "_encodings": "decode encode",
    "_expressions": "Expressions",
    "_formats": "format_tree parse_tree",
    "_generator": "Generator",
    "_iterator": "Listing",
    "_iterators": "bracketings column_batches move_batches moves tree_batches trees "
    "word_batches words",
    "_listing": "Listing move_batches moves tree_batches trees word_batches words _Listing "
    "_read_back _read_batch _read_move_back _read_moves _read_trees _read_words",
    "_nesting": "bracket nest unnest",
    "_ranks": "count rank sample unrank",
    "_samples": "sample samples",
    "_tracker": "Relink Tracker",
    "_walker": "Skip",
}


def restore_old_modules(public: dict[str, Any]) -> None:
    """Puts a stand-in for each old module where pickle looks, so a frozen program has it too."""
    known = globals() | public
    for home, names in _OLD_HOMES.items():
        module = module_from_spec(ModuleSpec(f"treegray.{home}", loader=None))
        sys.modules[module.__name__] = module
        vars(module).update({name: known[name] for name in names.split()})


class _Listing(Listing[Any]):
    def __setstate__(self, state: dict[str, Any]) -> None:
        Listing.__init__(self, *Walk.start(state["_generator"], _plan(state["_read"]), False))
        ready = iter(list(state["_ready"]))
        self._batch = self._batch._replace(items=ready, backing=ready)
        self.__class__ = Listing  # type: ignore[assignment]


def _plan(read: Any) -> Plan:
    if isinstance(read, Plan):
        return read
    if read.func is _read_back:
        return Plan("trees" if read.args[0].__name__ == "current_tree" else "words", reverse=True)
    fill, new_array = read.args
    return Plan(fill.__name__.removeprefix("next_"), rows=new_array.args[0][0])


# Pickles of format 1 name these as functions. They are never called, only told apart. The last two
# stand inside a partial, which takes only a callable.
_read_trees, _read_words, _read_moves = Plan("trees"), Plan("words"), Plan("moves")
_read_move_back = Plan("moves", reverse=True)
_read_back, _read_batch = (lambda: None), (lambda: None)
