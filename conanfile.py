"""The Conan 2 recipe. It needs cargo on the PATH."""

import os
import re
from typing import Any, ClassVar

from conan import ConanFile
from conan.tools.cmake import CMake, cmake_layout
from conan.tools.files import copy, load

# What the static library needs, as in cmake/Platform.cmake.
SYSTEM_LIBS = {
    "Linux": ["pthread", "dl", "m"],
    "Windows": ["kernel32", "ntdll", "userenv", "ws2_32", "dbghelp"],
}


class Treegray(ConanFile):
    name = "treegray"
    license = "MIT OR Apache-2.0"
    package_type = "library"
    settings: Any = "os", "arch", "compiler", "build_type"
    options: ClassVar[Any] = {"shared": [True, False]}
    default_options: ClassVar[Any] = {"shared": False}
    generators = "CMakeToolchain"
    exports_sources = (
        *("CMakeLists.txt", "Cargo.*", "LICENSE-*", "build.rs"),
        *("cmake/*", "include/*", "src/*"),
    )

    def set_version(self) -> None:
        manifest = load(self, os.path.join(self.recipe_folder, "Cargo.toml"))
        self.version = re.findall(r'^version = "(.*)"', manifest, re.M)[0]

    def layout(self) -> None:
        cmake_layout(self)

    def build(self) -> None:
        cmake, shared = CMake(self), bool(self.options.shared)
        cmake.configure({"TREEGRAY_BUILD_SHARED": shared, "TREEGRAY_BUILD_STATIC": not shared})
        cmake.build()

    def package(self) -> None:
        CMake(self).install()
        folder = self.package_folder
        copy(self, "*", f"{folder}/share/doc/treegray", f"{folder}/licenses")

    def package_id(self) -> None:
        del self.info.settings.build_type  # each gets the same optimised library

    def package_info(self) -> None:
        # CMake projects get the installed package file, which knows each platform's libraries.
        self.cpp_info.set_property("cmake_find_mode", "none")
        self.cpp_info.builddirs = ["lib/cmake/treegray"]
        # With MSVC's runtime, treegray.lib is the static library, and treegray.dll.lib the other.
        is_msvc_dll = self.options.shared and self.settings.get_safe("compiler.runtime")
        self.cpp_info.libs = ["treegray.dll" if is_msvc_dll else "treegray"]
        if not self.options.shared:
            self.cpp_info.system_libs = SYSTEM_LIBS.get(str(self.settings.os), [])
