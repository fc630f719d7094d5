"""Settings for all tests. Most of them are here for speed."""

import gc
import os

import pytest
from hypothesis import settings

# Tests run side by side, and BLAS's threads spin while they wait for a core. NumPy reads these
# variables when it is first imported, also in each process that a test starts.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
os.environ.setdefault("OMP_NUM_THREADS", "1")

settings.register_profile("quick", derandomize=True, max_examples=60, deadline=None, database=None)
settings.load_profile("quick")


@pytest.fixture(scope="session", autouse=True)
def less_garbage_collection():
    """A full collection would go through every library and every test, again and again."""
    gc.freeze()
    gc.set_threshold(10_000)


@pytest.fixture(scope="session", autouse=True)
def no_search_for_components():
    """Each AppTest would read all installed packages for components, and the app uses none."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("streamlit.components.v2.manifest_scanner.scan_component_manifests", list)
        yield
