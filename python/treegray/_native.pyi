# maturin generates this module from the C header.
from typing import Any

ffi: Any
lib: Any
