"""The C and C++ programs of each release against today's library. Needs git's history."""

import os
from functools import partial
from hashlib import sha256
from pathlib import Path

import pytest
from support import STRICT, run
from support.releases import RELEASES, is_as_today

ARGUMENTS = {
    "test_columns.c": [8],
    "test_cursor.c": [50],
    "test_expressions.c": [100],
    "test_listing.c": [11],
    "test_ranges.cpp": [100],
    "test_relinks.c": [20],
    "test_split.c": [8],
}
# One tests only the tests' own checker, and the others run long.
LEFT_OUT = {"test_checker.c", "test_exhaustive.c", "test_memory.c"}


def programs():
    """Each program with its release's headers, as it was compiled then, and with today's.

    A build is left out if today's tests or a later release's make the same one.
    """
    seen = set()
    for number, release in reversed(RELEASES.items()):
        old_headers = not all(is_as_today(*file) for file in release.files("include").items())
        for path, digest in release.files("c_tests").items():
            name = Path(path).name
            if name.startswith("test_") and name not in LEFT_OUT:
                if old_headers:
                    yield number, path, "old"
                if digest not in seen and not is_as_today(path, digest):
                    yield number, path, "new"
                seen.add(digest)


@pytest.fixture(scope="module")
def sources(once):
    """By release, a folder with its tests, its headers and its compiled references."""

    def fill(release, folder):
        release.unpack(folder, "c_tests", "include")
        run("cc", *STRICT, "-Iinclude", "-c", *folder.glob("c_tests/*reference.c"), cwd=folder)

    return {n: once(f"release_{n}", partial(fill, release)) for n, release in RELEASES.items()}


@pytest.mark.parametrize(("number", "path", "headers"), list(programs()))
def test_released_program(prefix, sources, once, tmp_path, number, path, headers):
    file, tests = Path(path).name, sources[number] / "c_tests"
    # The second release's own headers do not use the clock, and so behave as they did.
    is_as_it_was = (number, headers) == (2, "old")
    source = (tests / file).read_text() if is_as_it_was else RELEASES[number].corrected(path)
    if (file, headers) == ("test_abi.c", "old"):  # the library may be newer than those headers
        source = source.replace("treegray_version()) == 0", "treegray_version()) <= 0")
    if file == "test_stack.c":  # glibc on aarch64 makes no thread with a stack of 64 KiB
        source = source.replace("64 << 10", str(max(64 << 10, os.sysconf("SC_THREAD_STACK_MIN"))))
    (tmp_path / file).write_text(source)
    standard = "-std=c++20" if file == "test_views.cpp" else "-std=c++17"
    compiler = ["c++", standard] if file.endswith("pp") else ["cc", *sources[number].glob("*.o")]
    include = [f"-I{tests}", f"-I{sources[number] if headers == 'old' else prefix}/include"]
    library = [prefix / "lib/libtreegray.so", f"-Wl,-rpath,{prefix}/lib", "-pthread", "-lm"]
    # -Og compiles as quickly as no optimisation does, and the programs then run in half the time.
    run(*compiler, "-Og", *STRICT, *include, file, *library, cwd=tmp_path)

    def check(_):
        assert run(tmp_path / "a.out", *ARGUMENTS.get(file, [])) == ""

    # Different headers often give the very same executable, and one run of it is enough.
    once(sha256((tmp_path / "a.out").read_bytes()).hexdigest(), check)
