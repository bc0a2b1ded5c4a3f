"""Everything of the package that a pickle stores by its name. It works with any release."""

import inspect

import treegray


def named_things():
    """By its name today, each public function, class and method."""
    public = {name: thing for name, thing in vars(treegray).items() if name[0] != "_"}
    things = {
        name: thing
        for name, thing in public.items()
        if (name in treegray.__all__ or name == "Skip")
        and getattr(thing, "__module__", "").startswith("treegray")
    }
    # The class of the iterators was not always public, but `type` could always reach it.
    if type(treegray.trees(1)).__name__ == "Listing":
        things["Listing"] = type(treegray.trees(1))
    for name, kind in list(things.items()):
        for method, thing in vars(kind).items() if inspect.isclass(kind) else []:
            is_public = method[0] != "_" or method == "__next__"
            if is_public and inspect.isfunction(thing):
                things[f"{name}.{method}"] = thing
    return things
