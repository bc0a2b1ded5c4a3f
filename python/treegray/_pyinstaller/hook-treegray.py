"""What PyInstaller cannot see: the library, which cffi loads by path, and cffi itself."""

from PyInstaller.utils.hooks import collect_dynamic_libs

binaries = collect_dynamic_libs("treegray", search_patterns=["*.so", "*.dylib", "*.dll"])
hiddenimports = ["_cffi_backend"]
