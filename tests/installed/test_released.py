"""The programs of each release against today's library. Needs git's history."""

import pytest
from support import RELEASES, ROOT, STRICT, run, shell

FIRST = {
    "test_abi.c": [],
    "test_allocation.c": [],
    "test_cpp.cpp": [],
    "test_errors.c": [],
    "test_listing.c": [11],
    "test_text.c": [],
    "test_threads.c": [],
}
SECOND = FIRST | {"test_cursor.c": [50], "test_ranges.cpp": [100], "test_split.c": [8]}
THIRD = SECOND | {"test_columns.c": [8], "test_const.cpp": [], "test_views.cpp": []}
PROGRAMS = [
    (release, file, args)
    for release, programs in zip(RELEASES, [FIRST, SECOND, THIRD], strict=True)
    for file, args in programs.items()
]

# Earlier releases could show a tree again, or lose one, if a loop's body made several calls and
# ended on the tree shown. Their models of a loop are corrected to stop there.
CORRECTIONS = {
    RELEASES[1]: {
        "struct interruption {};": "struct interruption {}; unsigned calls = 0;",
        "void any_loop(bool outermost) {": "void any_loop(bool outermost) { calls++;",
        "while (below(calm + 1) == 0) meddle(outermost);": """
        const tree shown = model.current_tree();
        const unsigned before = calls;
        while (below(calm + 1) == 0) calls++, meddle(outermost);
        if (calls > before + 1 && jumps != known && model.current_tree() == shown) return;""",
    },
    RELEASES[2]: {
        "if (found >= 0) jumped(found);": "found >= 0 ? jumped(found) : void(calls++);",
        "calls += moved >= 0;": "calls++;",
        "struct interruption {};": "struct interruption {}; unsigned replacements = 0;",
        "void replace() {": "void replace() { replacements++;",
        "const Item kept = item;": "const Item kept = item; const unsigned before = replacements;",
        "expected = advance(jumps == known": """
        if (is_back && replacements != before) return;
        expected = advance(jumps == known""",
    },
}


@pytest.fixture(scope="module")
def sources(tmp_path_factory):
    folder = tmp_path_factory.mktemp("releases")
    for release in RELEASES:
        archive = f"git -C '{ROOT}' archive --prefix={release}/ {release} c_tests include"
        shell(f"{archive} | tar -x", cwd=folder)
    return folder


# With the old headers, a program is as it was when compiled against the release.
@pytest.mark.parametrize("headers", ["old", "new"])
@pytest.mark.parametrize(("release", "file", "args"), PROGRAMS)
def test_released_program(prefix, sources, tmp_path, release, file, args, headers):
    tests = sources / release / "c_tests"
    source = (tests / file).read_text()
    # The second release's own headers do not use the clock, and so behave as they did.
    if file == "test_ranges.cpp" and (release, headers) != (RELEASES[1], "old"):
        for old, new in CORRECTIONS[release].items():
            assert old in source
            source = source.replace(old, new)
    if (file, headers) == ("test_abi.c", "old"):  # the library is now newer than those headers
        source = source.replace("treegray_version()) == 0", "treegray_version()) < 0")
    (tmp_path / file).write_text(source)
    standard = "-std=c++20" if file == "test_views.cpp" else "-std=c++17"
    compiler = ["c++", standard] if file.endswith("pp") else ["cc", *tests.glob("*reference.c")]
    include = [f"-I{tests}", f"-I{sources / release if headers == 'old' else prefix}/include"]
    library = [prefix / "lib/libtreegray.so", f"-Wl,-rpath,{prefix}/lib", "-pthread"]
    run(*compiler, *STRICT, *include, file, *library, cwd=tmp_path)
    assert run(tmp_path / "a.out", *args) == ""
