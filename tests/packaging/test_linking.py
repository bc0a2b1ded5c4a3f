"""The installed libraries and headers, without CMake."""

import re
import signal
import subprocess

import pytest
from support import ROOT, STRICT, WALK_OUTPUT, blocks, run, shell, write_walk

# Templates are checked only when they are used.
LOOPS = "".join(
    f"template class treegray::range<{item}, treegray::generator &>;\n"
    f"template class treegray::detail::loop<{item}>;\n"
    for item in ["treegray::move", "std::uint64_t", "treegray::tree"]
)


def test_documented_pkg_config_lines(prefix, tmp_path):
    write_walk(tmp_path)
    setup, shared, static = blocks("docs/building.md", "sh")[1].splitlines()
    for line, is_shared in [(shared, True), (static, False)]:
        shell(f"{setup}\n{line}", cwd=tmp_path, HOME=prefix.parent)
        assert run(tmp_path / "a.out") == WALK_OUTPUT
        assert ("NEEDED" in run("readelf", "-d", tmp_path / "a.out")) == is_shared


def test_beside_another_rust_library(prefix, tmp_path):
    (tmp_path / "other.rs").write_text(
        '#[no_mangle] pub extern "C" fn other() -> bool {'
        "    std::panic::set_hook(Box::new(|_| {}));"
        "    std::panic::catch_unwind(|| panic!()).is_err()"
        "}"
    )
    (tmp_path / "other.c").write_text(
        "#include <stdlib.h>\n_Bool other(void);\n"
        "__attribute__((constructor)) static void check(void) { if (!other()) abort(); }\n"
    )
    write_walk(tmp_path)
    run("rustc", "-O", "-Clto", "--crate-type=staticlib", "other.rs", cwd=tmp_path)
    ours, sources = prefix / "lib/libtreegray.a", [f"-I{prefix}/include", "example.c", "other.c"]
    for libraries in [[ours, "libother.a"], ["libother.a", ours]]:
        run("cc", *sources, *libraries, "-pthread", "-ldl", "-lm", cwd=tmp_path)
        assert run(tmp_path / "a.out") == WALK_OUTPUT


@pytest.mark.parametrize(("file", "table"), [("libtreegray.so", "-D"), ("libtreegray.a", "-g")])
def test_only_the_api_is_exported(prefix, file, table):
    declared = re.findall(r"\b(treegray_\w+)\(", (prefix / "include/treegray.h").read_text())
    exported = run("nm", table, "--defined-only", "-j", prefix / "lib" / file).split()
    assert sorted(exported) == sorted(declared)


def test_release_build_matches_the_paper(prefix, tmp_path):
    sources = [ROOT / "c_tests/test_listing.c", ROOT / "c_tests/reference.c"]
    library = [f"-I{prefix}/include", prefix / "lib/libtreegray.a", "-pthread", "-ldl", "-lm"]
    run("cc", "-O2", *sources, *library, cwd=tmp_path)
    assert run(tmp_path / "a.out", 13) == ""


def test_stripped_library_is_small(prefix, tmp_path):
    run("strip", prefix / "lib/libtreegray.so", "-o", tmp_path / "stripped.so")
    assert (tmp_path / "stripped.so").stat().st_size < 1_000_000


@pytest.mark.parametrize(
    ("header", "language", "standard"),
    [
        ("treegray.h", "c", "c99"),
        ("treegray.h", "c++", "c++11"),
        ("treegray_inline.h", "c", "c99"),
        ("treegray_inline.h", "c++", "c++11"),
        ("treegray.hpp", "c++", "c++17"),
        ("treegray.hpp", "c++", "c++20"),
    ],
)
@pytest.mark.parametrize("compiler", ["gcc", "clang"])
def test_headers_compile_alone(prefix, tmp_path, compiler, header, language, standard):
    # Unreal's and Apple's headers define these macros.
    macros = "#define check(x)\n#define verify(x)\n#define require(x, y)\n"
    loops = LOOPS if header.endswith("pp") else ""
    (tmp_path / "source").write_text(macros + f"#include <{header}>\n" * 2 + loops)
    flags = [*STRICT, "-Wconversion", "-Wshadow", f"-std={standard}", f"-I{prefix}/include"]
    if language == "c++":
        flags += ["-Wold-style-cast", "-Wzero-as-null-pointer-constant"]
    assert run(compiler, "-fsyntax-only", *flags, "-x", language, "source", cwd=tmp_path) == ""


@pytest.mark.parametrize(
    ("compiler", "flags"),
    [
        ("g++", ["-std=c++98"]),
        ("g++", ["-std=c++14"]),
        ("clang++", ["-std=c++14"]),
        # MSVC gives an old __cplusplus in every standard, and the true one in this macro.
        ("clang++", ["-std=c++14", "-D_MSVC_LANG=201402L"]),
    ],
)
def test_an_old_standard_gets_one_error_but_can_be_scanned(prefix, tmp_path, compiler, flags):
    (tmp_path / "main.cpp").write_text("#include <treegray.hpp>\n")
    command = [compiler, *flags, f"-I{prefix}/include", "main.cpp"]
    (error,) = re.findall(r": error: .*", run(*command, "-c", cwd=tmp_path, check=False))
    assert re.search(r"needs.(C\+\+|cpp)17", error)
    assert "treegray.hpp" in run(*command, "-M", cwd=tmp_path)


def test_msvcs_way_of_saying_cpp17_is_accepted(prefix):
    flags = ["-std=c++14", "-D_MSVC_LANG=201703L", "-M"]
    assert "generator.hpp" in run("clang++", *flags, prefix / "include/treegray.hpp")


@pytest.mark.parametrize(
    ("program", "args"),
    [("cursor.c", [50]), ("ranges.cpp", [100]), ("cpp.cpp", []), ("evaluate.cpp", [])],
)
def test_inline_code_passes_clangs_integer_sanitizer(prefix, tmp_path, program, args):
    (tmp_path / "ignored").write_text("src:*/c_tests/*\nsrc:*/bits/*\n")
    compiler = ["clang++", "-std=c++17"] if program.endswith("pp") else ["clang"]
    checks = ["-fsanitize=integer", "-fsanitize-trap=integer", "-fsanitize-ignorelist=ignored"]
    library = [f"-I{prefix}/include", prefix / "lib/libtreegray.so", f"-Wl,-rpath,{prefix}/lib"]
    run(*compiler, "-O1", *checks, ROOT / f"c_tests/test_{program}", *library, cwd=tmp_path)
    assert run(tmp_path / "a.out", *args) == ""


def test_without_exceptions_an_error_aborts(prefix, tmp_path):
    main = "int main() { treegray::generator(5).seek(14); }"
    (tmp_path / "main.cpp").write_text(f"#include <treegray.hpp>\n{LOOPS}{main}")
    library = [f"-I{prefix}/include", prefix / "lib/libtreegray.a", "-pthread", "-ldl"]
    run("c++", "-std=c++17", "-fno-exceptions", *STRICT, "main.cpp", *library, cwd=tmp_path)
    result = subprocess.run(tmp_path / "a.out", capture_output=True, text=True)
    assert result.returncode == -signal.SIGABRT
    assert result.stderr == "treegray: the rank must be less than the listing's count\n"


def test_ranges_compose_with_cpp20_views(prefix, tmp_path):
    (tmp_path / "views.cpp").write_text(
        "#include <ranges>\n#include <iostream>\n#include <treegray.hpp>\n"
        "int main() {\n"
        "    for (auto word : treegray::words(5) | std::views::take(2)) std::cout << word << ' ';\n"
        "    treegray::generator g(5);\n"
        "    for (auto word : g.words() | std::views::take(2)) std::cout << word << ' ';\n"
        "    for (auto &tree : g.trees() | std::views::take(1)) std::cout << tree[3] << ' ';\n"
        "    auto deep = [](treegray::move m) { return m.to_depth == 4; };\n"
        "    std::cout << (*std::ranges::find_if(g.moves(), deep)).to;\n"
        "}\n"
    )
    library = [f"-I{prefix}/include", prefix / "lib/libtreegray.a", "-pthread", "-ldl"]
    run("c++", "-std=c++20", *STRICT, "views.cpp", *library, cwd=tmp_path)
    assert run(tmp_path / "a.out") == "170 172 170 172 2 4"


def test_a_cpp20_module_can_export_the_headers(prefix, tmp_path):
    """A static function would stop this, and any importer's use of a template that calls it.

    Clang 14 cannot import such a module at all, so this only builds it.
    """
    headers = "".join(path.read_text() for path in prefix.glob("include/**/*.h*"))
    standard = sorted(set(re.findall(r"^#include <(?!treegray).*>$", headers, re.M)))
    ours = ["export module gray;", 'export extern "C++" {', '#include "treegray.hpp"', "}"]
    (tmp_path / "gray.cppm").write_text("\n".join(["module;", *standard, *ours, ""]))
    flags = ["-std=c++20", *STRICT, f"-I{prefix}/include", "--precompile"]
    assert run("clang++", *flags, "gray.cppm", "-o", "gray.pcm", cwd=tmp_path) == ""
