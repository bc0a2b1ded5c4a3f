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

# The second release showed a tree again if a loop's body looked elsewhere and came back. Its model
# of a loop is corrected to stop there.
CORRECTIONS = {
    "struct interruption {};": "struct interruption {}; unsigned calls = 0;",
    "void any_loop(bool outermost) {": "void any_loop(bool outermost) { calls++;",
    "while (below(calm + 1) == 0) meddle(outermost);": """
        const tree shown = model.current_tree();
        const unsigned before = calls;
        while (below(calm + 1) == 0) calls++, meddle(outermost);
        if (calls > before + 1 && jumps != known && model.current_tree() == shown) return;""",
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
    if (release, file, headers) == (RELEASES[1], "test_ranges.cpp", "new"):
        for old, new in CORRECTIONS.items():
            source = source.replace(old, new)
    (tmp_path / file).write_text(source)
    standard = "-std=c++20" if file == "test_views.cpp" else "-std=c++17"
    compiler = ["c++", standard] if file.endswith("pp") else ["cc", *tests.glob("*reference.c")]
    include = [f"-I{tests}", f"-I{sources / release if headers == 'old' else prefix}/include"]
    library = [prefix / "lib/libtreegray.so", f"-Wl,-rpath,{prefix}/lib", "-pthread"]
    run(*compiler, *STRICT, *include, file, *library, cwd=tmp_path)
    assert run(tmp_path / "a.out", *args) == ""
