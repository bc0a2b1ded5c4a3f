import pytest
from platforms import TARGETS, Platform, rust_for
from support import ROOT


@pytest.fixture(scope="module")
def platform(request):
    folder = ROOT / "target/cross" / request.param
    folder.mkdir(parents=True, exist_ok=True)
    wine = {"WINEPREFIX": str(folder / "wine"), "WINEDEBUG": "-all"}
    return Platform(request.param, folder, rust_for(TARGETS[request.param], folder) | wine)
