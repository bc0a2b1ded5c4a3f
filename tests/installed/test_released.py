"""The programs of the first release, unchanged, against today's library. Needs git's history."""

import pytest
from support import RELEASE, ROOT, STRICT, run, shell

PROGRAMS = {
    "test_abi.c": [],
    "test_allocation.c": [],
    "test_cpp.cpp": [],
    "test_errors.c": [],
    "test_listing.c": [11],
    "test_text.c": [],
    "test_threads.c": [],
}


@pytest.fixture(scope="module")
def release(tmp_path_factory):
    folder = tmp_path_factory.mktemp("release")
    shell(f"git -C '{ROOT}' archive {RELEASE} c_tests include | tar -x", cwd=folder)
    return folder


# With the old headers, a program is as it was when compiled against the release.
@pytest.mark.parametrize("headers", ["old", "new"])
@pytest.mark.parametrize("file", PROGRAMS)
def test_released_program(prefix, release, tmp_path, file, headers):
    compiler = ["c++", "-std=c++17"] if file.endswith("pp") else ["cc", "reference.c"]
    include = f"-I{release if headers == 'old' else prefix}/include"
    library = [prefix / "lib/libtreegray.so", f"-Wl,-rpath,{prefix}/lib", "-pthread"]
    program = tmp_path / "program"
    run(*compiler, *STRICT, include, file, *library, "-o", program, cwd=release / "c_tests")
    assert run(program, *PROGRAMS[file]) == ""
