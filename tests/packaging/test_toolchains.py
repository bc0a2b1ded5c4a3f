"""The CMake build among users' compilers, linkers, workspaces and cargo settings."""

import re
import shlex
import shutil

import pytest
from support import (
    WALK_OUTPUT,
    blocks,
    check_exports,
    check_licenses,
    linked_crates,
    run,
    shell,
    write_walk,
)

# The tests share a checkout and a build folder, so one worker runs them all, in order.
pytestmark = pytest.mark.xdist_group("toolchains")

HOST = run("rustc", "--print", "host-tuple").strip()
FOREIGN = "aarch64-unknown-linux-gnu" if HOST.startswith("x86_64") else "x86_64-unknown-linux-gnu"
MEMBER = '[package]\nname = "member"\nedition = "2024"\n[dependencies]\n'


@pytest.fixture(scope="module")
def checkout(clone, tmp_path_factory):
    """Vendored under a project whose Cargo workspace does not have it as a member."""
    project = tmp_path_factory.mktemp("project")
    (project / "Cargo.toml").write_text('[workspace]\nresolver = "3"\nmembers = ["member"]\n')
    (project / "member/src").mkdir(parents=True)
    (project / "member/Cargo.toml").write_text(MEMBER)
    (project / "member/src/lib.rs").write_text("")
    checkout = clone()
    shell(2 * blocks("docs/building.md", "sh")[3], cwd=checkout)  # a second run must do no harm
    assert not [*checkout.rglob("CMakeCache.txt")]
    return checkout.rename(project / "treegray")


@pytest.fixture(scope="module")
def build(checkout, tmp_path_factory):
    """Configures afresh and builds. Cargo's folder is kept, so that it seldom compiles again."""
    folder = tmp_path_factory.mktemp("build")

    def build(*options, **env):
        run("cmake", "--fresh", "-GNinja", "-S", checkout, "-B", folder, *options, **env)
        run("cmake", "--build", folder, "--clean-first", **env)
        return folder

    return build


def check_static_library(folder, checkout, tmp_path, *compiler):
    write_walk(tmp_path)
    library = folder / "lib/libtreegray.a"
    run(*compiler, f"-I{checkout}/include", "example.c", library, "-pthread", "-ldl", cwd=tmp_path)
    assert run(tmp_path / "a.out") == WALK_OUTPUT
    check_exports(library)


@pytest.mark.usefixtures("unoptimised")
def test_offline_in_another_workspace(checkout, tmp_path):
    project = checkout.parent
    write_walk(project)
    documented = blocks("README.md", "cmake")[0].splitlines()
    lines = ["add_subdirectory(treegray)" if "find_package" in x else x for x in documented]
    (project / "CMakeLists.txt").write_text("\n".join(lines))
    # With an empty CARGO_HOME, the crates can come only from the vendor folder.
    offline = {"CARGO_HOME": tmp_path / "empty", "CARGO_NET_OFFLINE": "true"}
    run("cmake", "-S", project, "-B", tmp_path / "build", **offline)
    run("cmake", "--build", tmp_path / "build", **offline)
    assert run(tmp_path / "build/example") == WALK_OUTPUT


def test_only_what_is_compiled_is_vendored_at_its_locked_version(checkout):
    vendored = {
        re.search(r'^name = "(.*)"\nversion = "(.*)"', path.read_text(), re.M).groups()
        for path in checkout.glob("vendor/*/Cargo.toml")
    }
    linked = {(name, version) for name, version, _ in linked_crates()}
    ((for_build_scripts, _),) = vendored - linked
    assert vendored > linked and for_build_scripts == "autocfg"


def test_crt_static_is_refused_before_the_library_is_compiled(checkout, tmp_path):
    run("cmake", "-GNinja", "-S", checkout, "-B", tmp_path)
    output = run(
        "cmake", "--build", tmp_path, check=False, RUSTFLAGS="-Ctarget-feature=+crt-static"
    )
    assert "with +crt-static among its flags" in output and not [*tmp_path.rglob("libtreegray*")]


def test_unchanged_code_is_not_compiled_again(build):
    output = run("cmake", "--build", build(), "--clean-first")
    assert "Finished" in output and "Compiling" not in output


def test_installing_needs_nothing_in_cargos_folder(build, tmp_path):
    folder = build()
    (folder / "cargo").rename(folder / "hidden")
    try:
        run("cmake", "--install", folder, "--prefix", tmp_path)
    finally:
        (folder / "hidden").rename(folder / "cargo")
    check_licenses(tmp_path / "share/doc/treegray/licenses")


def test_a_workspace_may_depend_on_it_by_path(checkout, build):
    manifest = checkout.parent / "member/Cargo.toml"
    manifest.write_text(MEMBER + 'treegray.path = "../treegray"\n')
    try:
        assert "treegray v" in run("cargo", "tree", "--package=member", cwd=checkout.parent)
        assert (build() / "lib/libtreegray.so").exists()
    finally:
        manifest.write_text(MEMBER)


@pytest.mark.parametrize("target", [HOST, FOREIGN])
def test_cargos_default_target(checkout, build, tmp_path, target):
    check_static_library(build(CARGO_BUILD_TARGET=target), checkout, tmp_path, "cc")

    config = checkout.parent / ".cargo/config.toml"
    config.parent.mkdir()
    config.write_text(f'build.target = "{target}"\n')
    try:
        check_static_library(build(), checkout, tmp_path, "cc")
    finally:
        shutil.rmtree(config.parent)


@pytest.mark.parametrize("linker", ["bfd", "gold", "lld"])
@pytest.mark.parametrize("compiler", ["gcc", "clang", "env clang"])
def test_compilers_and_linkers(checkout, build, tmp_path, compiler, linker):
    choice = f"-fuse-ld={linker}"
    option = f"-DCMAKE_LINKER={shutil.which(f'ld.{linker}')}"
    folder = build(option, CC=compiler, LDFLAGS=f"{choice} -Wl,--gc-sections")
    check_static_library(folder, checkout, tmp_path, *compiler.split(), choice)


@pytest.mark.parametrize("linker", ["bfd", "lld"])
def test_mpicc(checkout, build, tmp_path, linker):
    folder = build(f"-DCMAKE_LINKER={shutil.which(f'ld.{linker}')}", CC="mpicc")
    check_static_library(folder, checkout, tmp_path, "cc")


def test_a_wrappers_own_archives_stay_out_of_ours(checkout, build, tmp_path):
    """Cray's wrappers add archives to each link, and some replace the C library's calls."""
    (tmp_path / "extra.c").write_text("char *getcwd(char *out, unsigned long size) { return 0; }")
    shell("cc -c extra.c && ar rcs libextra.a extra.o", cwd=tmp_path)
    wrapper = tmp_path / "wrapper"
    wrapper.write_text(f'#!/bin/sh\nexec gcc "$@" -L{tmp_path} -lextra\n')
    wrapper.chmod(0o755)
    folder = build(CC=wrapper)
    check_static_library(folder, checkout, tmp_path, "cc")
    assert "getcwd" in run("nm", "--undefined-only", "-j", folder / "lib/libtreegray.a").split()


@pytest.mark.parametrize(
    "target", [FOREIGN, HOST.replace("-gnu", "-musl"), "x86_64-pc-windows-gnu", "no-such-target"]
)
def test_a_target_for_another_compiler_is_refused(checkout, tmp_path, target):
    command = ["cmake", "-S", checkout, "-B", tmp_path, f"-DTREEGRAY_RUST_TARGET={target}"]
    assert "does not match the C compiler" in run(*command, check=False)
    assert not (tmp_path / "Makefile").exists()


@pytest.mark.parametrize(
    ("system", "compiler", "triple", "expected"),
    [
        ("Windows", "clang-cl", "aarch64-pc-windows-msvc", ["-Clinker=LINKER", "treegray.dll.lib"]),
        ("Windows", "clang", "x86_64-pc-windows-msvc", ["-Clinker=LINKER", "treegray.dll.lib"]),
        ("Darwin", "clang", "aarch64-apple-darwin", ["@rpath/libtreegray.0", "_TARGET=12.0"]),
    ],
)
def test_commands_for_msvc_and_macos(checkout, tmp_path, system, compiler, triple, expected):
    """Without their SDKs, these can be configured but not built."""
    (tmp_path / compiler).symlink_to(shutil.which("clang"))
    settings = {
        "SYSTEM_NAME": system,
        "C_COMPILER": tmp_path / compiler,
        "C_COMPILER_TARGET": triple,
        "LINKER": tmp_path / "LINKER",
        "INSTALL_NAME_TOOL": "unused",
        "OSX_DEPLOYMENT_TARGET": "12.0",
        "TRY_COMPILE_TARGET_TYPE": "STATIC_LIBRARY",
    }
    options = [f"-DCMAKE_{name}={value}" for name, value in settings.items()]
    run("cmake", "-GNinja", "-S", checkout, "-B", tmp_path / "build", *options)
    commands = run("ninja", "-t", "commands", cwd=tmp_path / "build").replace(f"{tmp_path}/", "")
    assert [text for text in [f"--target {triple}", *expected] if text not in commands] == []
    is_stripped = "strip = false" not in (tmp_path / "build/manifest/Cargo.toml").read_text()
    assert is_stripped == (system != "Darwin")
    libraries = re.search("Libs: .*", (tmp_path / "build/package/treegray.pc").read_text())[0]
    assert libraries.endswith(" -ltreegray.dll" if system == "Windows" else " -ltreegray")


def test_documented_lines_find_lib64(build, tmp_path):
    run(
        "cmake", "--install", build("-DCMAKE_INSTALL_LIBDIR=lib64"), "--prefix", tmp_path / ".local"
    )
    write_walk(tmp_path)
    setup, *lines = blocks("docs/building.md", "sh")[1].splitlines()
    for line in lines:
        assert shell(f"{setup}\n{line}\n./a.out", cwd=tmp_path, HOME=tmp_path) == WALK_OUTPUT


@pytest.mark.parametrize("absolute", [True, False])
def test_odd_folders_in_pkg_config(build, tmp_path, absolute):
    prefix, libdir = tmp_path / "a prefix", tmp_path / "it's #1" if absolute else "my lib"
    places = [f"-DCMAKE_INSTALL_PREFIX={prefix}", f"-DCMAKE_INSTALL_LIBDIR={libdir}"]
    run("cmake", "--install", build(*places, "-DCMAKE_INSTALL_INCLUDEDIR=my headers"))
    lib = prefix / libdir
    flags = run("pkg-config", "--cflags", "--libs", "treegray", PKG_CONFIG_PATH=lib / "pkgconfig")
    write_walk(tmp_path)
    run("cc", "example.c", *shlex.split(flags), cwd=tmp_path)
    assert run(tmp_path / "a.out", LD_LIBRARY_PATH=lib) == WALK_OUTPUT


# These three make cargo compile again. They come last, so that no other test must do so too.
@pytest.mark.usefixtures("unoptimised")
def test_sysroot_and_compiler_target_reach_the_link(build, tmp_path):
    compiler, log, sysroot = tmp_path / "clang", tmp_path / "log", tmp_path / "sys root"
    compiler.write_text(f'#!/bin/sh\necho "$@" >> {log}\nexec clang "$@"\n')
    compiler.chmod(0o755)
    sysroot.symlink_to("/")
    # Where the linker fails by itself, the compiler must make the static library too.
    options = [f"-DCMAKE_SYSROOT={sysroot}", f"-DCMAKE_C_COMPILER_TARGET={HOST}"]
    build(*options, f"-DCMAKE_LINKER={shutil.which('false')}", CC=compiler)
    for link in ["-soname,libtreegray.so", " -r "]:
        (command,) = [line for line in log.read_text().splitlines() if link in line]
        assert f"--sysroot={sysroot}" in command and f"--target={HOST}" in command


@pytest.mark.usefixtures("unoptimised")
def test_a_target_set_later_leaves_no_old_library(checkout, build):
    folder, source = build(), checkout / "src/ffi/status.rs"
    source.write_text(source.read_text().replace('env!("CARGO_PKG_VERSION")', '"since-edited"'))
    run("cmake", "--build", folder, CARGO_BUILD_TARGET=HOST)
    for name in ["libtreegray.so", "libtreegray.a"]:
        assert b"since-edited" in (folder / "lib" / name).read_bytes()


@pytest.mark.usefixtures("unoptimised")
def test_a_new_deployment_target_compiles_again(build):
    """On macOS, CMake passes CMAKE_OSX_DEPLOYMENT_TARGET to cargo in this variable."""
    output = run("cmake", "--build", build(), "--clean-first", MACOSX_DEPLOYMENT_TARGET="13.0")
    assert "Compiling treegray" in output
