"""Each package in dist/, as its user gets it. `scripts/dist` builds them, and runs this."""

import re
import sys
import tarfile
import zipfile
from email import message_from_bytes

import pytest
from support import QUICK_BUILD, ROOT, VERSION, WALK_OUTPUT, blocks, check_licenses, run, shell, write_walk

DIST = ROOT / "dist"
(WHEEL,) = [path.name for path in DIST.glob(f"treegray-{VERSION}-*manylinux2014_x86_64*.whl")]
SDIST = f"treegray-{VERSION}.tar.gz"
USE = (
    "import treegray as t; "
    "print(t.__version__, len(set(t.trees(5))), t.Expressions([0, 3], vertices=7).count())"
)


def unpack(name, folder):
    with tarfile.open(DIST / name) as archive:
        archive.extractall(folder, filter="data")
    (top,) = folder.iterdir()
    return top


@pytest.mark.parametrize("package", [WHEEL, SDIST])
def test_python_package(package, tmp_path):
    run(sys.executable, "-m", "venv", tmp_path / "venv")
    scripts = tmp_path / "venv/bin"
    # With only these on the PATH, there is no cargo and no compiler.
    env = {"PATH": scripts} if package == WHEEL else {}
    run(scripts / "pip", "install", "--no-cache-dir", f"{DIST / package}[numpy]", **env)
    assert run(scripts / "python", "-c", USE, cwd=tmp_path, **env) == f"{VERSION} 14 3\n"
    assert run(scripts / "python", "-m", "doctest", ROOT / "python/README.md", cwd=tmp_path) == ""
    check_licenses(next(tmp_path.glob("venv/lib/*/site-packages/treegray/licenses")))


def test_the_wheel_needs_only_glibc_2_17(tmp_path):
    zipfile.ZipFile(DIST / WHEEL).extractall(tmp_path)
    (library,) = tmp_path.rglob("*.so")
    needed = re.findall(r"GLIBC_2\.(\d+)", run("readelf", "--version-info", library))
    assert max(map(int, needed)) <= 17


def test_what_pypi_would_show():
    assert run("twine", "check", "--strict", DIST / WHEEL, DIST / SDIST).count("PASSED") == 2
    data = zipfile.ZipFile(DIST / WHEEL).read(f"treegray-{VERSION}.dist-info/METADATA")
    metadata = message_from_bytes(data)
    assert metadata["Keywords"] and "Typing :: Typed" in metadata.get_all("Classifier")
    links = re.findall(r"\]\((.*?)\)", metadata.get_payload())
    assert links and all(link.startswith("https://") for link in links)


def test_crate(tmp_path):
    crate = unpack(f"treegray-{VERSION}.crate", tmp_path / "unpacked")
    assert {path.name for path in crate.iterdir() if path.is_dir()} == {"include", "src"}
    pages = list(crate.rglob("*.md"))
    assert any(page.name == "README.md" for page in pages)
    for page in pages:
        for link in re.findall(r"\]\((.*?)[#)]", page.read_text()):
            assert link.startswith("https://") or (page.parent / link).exists(), link

    user = tmp_path / "user"
    run("cargo", "new", "--vcs", "none", user)
    with (user / "Cargo.toml").open("a") as manifest:
        manifest.write(f'treegray = {{ version = "0.1", path = "{crate}", ')
        manifest.write("default-features = false }\n")
    count = "treegray::moves(5).unwrap().count()"
    (user / "src/main.rs").write_text(f'fn main() {{ println!("{{}}", {count}); }}')
    assert run("cargo", "run", "--quiet", cwd=user) == "13\n"

    run("cargo", "install", "--locked", "--path", crate, "--root", tmp_path / "root", cwd=tmp_path)
    assert run(tmp_path / "root/bin/treegray", "--version") == f"treegray {VERSION}\n"


def test_c_library(tmp_path):
    host = run("rustc", "--print", "host-tuple").strip()
    prefix = unpack(f"treegray-{VERSION}-{host}.tar.gz", tmp_path / "any where")
    check_licenses(prefix / "share/doc/treegray/licenses")
    write_walk(tmp_path)
    project = blocks("README.md", "cmake")[0].replace("treegray 0.1 ", f"treegray {VERSION} ")
    (tmp_path / "CMakeLists.txt").write_text(project)
    for shared in ["ON", "OFF"]:
        options = [f"-DCMAKE_PREFIX_PATH={prefix}", f"-DBUILD_SHARED_LIBS={shared}"]
        run("cmake", "-GNinja", "-B", shared, *options, cwd=tmp_path)
        run("cmake", "--build", shared, cwd=tmp_path)
        assert run(tmp_path / shared / "example") == WALK_OUTPUT
    pkg_config = {"PKG_CONFIG_PATH": prefix / "lib/pkgconfig"}
    assert shell("pkg-config --modversion treegray", **pkg_config) == f"{VERSION}\n"


@pytest.mark.parametrize("shared", [False, True])
def test_conan_recipe(tmp_path, shared):
    env = {"CONAN_HOME": tmp_path / "conan", **QUICK_BUILD}
    options = ["--no-remote", f"--options=treegray/*:shared={shared}"]
    run("conan", "profile", "detect", **env)
    run("conan", "create", ROOT, *options, **env)
    (licenses,) = tmp_path.glob("conan/p/b/*/p/licenses")
    check_licenses(licenses / "licenses")

    write_walk(tmp_path)
    (tmp_path / "CMakeLists.txt").write_text(blocks("README.md", "cmake")[0])
    wanted = [f"--requires=treegray/{VERSION}", "-g", "CMakeToolchain", "-g", "CMakeDeps"]
    run("conan", "install", *wanted, *options, "--output-folder=build", cwd=tmp_path, **env)
    settings = ["--toolchain=build/conan_toolchain.cmake", "-DCMAKE_BUILD_TYPE=Release"]
    run("cmake", "-GNinja", "-Bbuild", *settings, cwd=tmp_path)
    run("cmake", "--build", tmp_path / "build")
    assert run(tmp_path / "build/example") == WALK_OUTPUT
    assert ("libtreegray.so" in run("readelf", "-d", tmp_path / "build/example")) == shared
