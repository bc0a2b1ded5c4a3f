"""The releases. Each is one entry of `RELEASES`, and all that is tested of it follows from that."""

from dataclasses import dataclass, field

from support import ROOT, run, shell


@dataclass(frozen=True)
class Release:
    """`corrections` holds, by path, edits to its tests that assert a fault since mended, use a
    private name, or depend on timing. Without `has_own_pickles`, it writes no pickle that an
    earlier release did not.
    """

    commit: str
    corrections: dict = field(default_factory=dict)
    has_own_pickles: bool = True

    def unpack(self, folder, *paths):
        shell(f"git -C '{ROOT}' archive {self.commit} {' '.join(paths)} | tar -x", cwd=folder)

    def corrected(self, path):
        source = run("git", "-C", ROOT, "show", f"{self.commit}:{path}")
        for old, new in self.corrections.get(path, {}).items():
            assert old in source
            source = source.replace(old, new)
        return source

    def files(self, folder):
        """By path, the hash of each file in the folder."""
        rows = run("git", "-C", ROOT, "ls-tree", "-r", self.commit, folder).splitlines()
        return {path: digest for _, _, digest, path in map(str.split, rows)}


def is_as_today(path, digest):
    """Whether a release's file is unchanged, so that today's own tests cover it."""
    return (ROOT / path).exists() and run("git", "hash-object", ROOT / path).strip() == digest


# These counted the examples in their docstrings, and there are more now.
ONE_EXAMPLE = {"python/tests/test_treegray.py": {"(treegray) == (0, 1)": "(treegray).failed == 0"}}

# These could show a tree again, or lose one, if a loop's body made several calls and ended on the
# tree shown. Their models of a loop are corrected to stop there.
SECOND_MODEL = {
    "struct interruption {};": "struct interruption {}; unsigned calls = 0;",
    "void any_loop(bool outermost) {": "void any_loop(bool outermost) { calls++;",
    "while (below(calm + 1) == 0) meddle(outermost);": """
    const tree shown = model.current_tree();
    const unsigned before = calls;
    while (below(calm + 1) == 0) calls++, meddle(outermost);
    if (calls > before + 1 && jumps != known && model.current_tree() == shown) return;""",
}
THIRD_MODEL = {
    "if (found >= 0) jumped(found);": "found >= 0 ? jumped(found) : void(calls++);",
    "calls += moved >= 0;": "calls++;",
    "struct interruption {};": "struct interruption {}; unsigned replacements = 0;",
    "void replace() {": "void replace() { replacements++;",
    "const Item kept = item;": "const Item kept = item; const unsigned before = replacements;",
    "expected = advance(jumps == known": """
    if (is_back && replacements != before) return;
    expected = advance(jumps == known""",
}

# This took every public name for a function or a class, and SKIP is a constant.
NO_CONSTANT = {"python/tests/test_help.py": {"if getattr(": "if callable(thing) and getattr("}}

# This failed if a thread finished its count within 30 ms.
CHECKPOINTS = "python/tests/test_checkpoints.py"
RACE = {CHECKPOINTS: {" and was_counting": ""}}

# These reach into private modules, which have moved.
CACHE = {"python/tests/test_encodings.py": {"._kept.": "._trees.generator_cache."}}
BATCH = {CHECKPOINTS: RACE[CHECKPOINTS] | {'._listing, "Batch"': '._stream.iterator, "Batch"'}}
IMPORTS = {
    "python/tests/test_interpreters.py": {"._source import": "._stream.source import"},
    "python/tests/test_split.py": {"._bracketer import": "._trees.bracketer import"},
}

RELEASES = {
    1: Release("fc6874b", ONE_EXAMPLE),
    2: Release("1a35fc5", ONE_EXAMPLE | {"c_tests/test_ranges.cpp": SECOND_MODEL}),
    3: Release("cc53d26", ONE_EXAMPLE | CACHE | {"c_tests/test_ranges.cpp": THIRD_MODEL}),
    4: Release("b822374", NO_CONSTANT | CACHE | BATCH),
    5: Release("b2a599d", CACHE | BATCH | IMPORTS),
    6: Release("6bb1cf8", RACE, has_own_pickles=False),
    7: Release("ddc2241", has_own_pickles=False),
    8: Release("f11b053", has_own_pickles=False),
}
LAST = RELEASES[max(RELEASES)]
