import gc


def pytest_collection_finish():
    """Without this, each full collection walks all of pandas, SciPy and the other imports."""
    gc.freeze()
