import os

import pytest

from explorer.engine.base import base_spanner
from explorer.graph.compiled import ALWAYS_COMPILE
from tests.benchmarks.shapes import SHAPES

# So the tests, and the processes that they start, run the compiled loops, and none compiles in the background.
os.environ[ALWAYS_COMPILE] = "1"


@pytest.fixture(scope="session", autouse=True)
def _share_the_compiling(worker_id):
    """The first worker begins with the loops for graphs. Each then finds the other's in the cache."""
    if worker_id == "gw1":
        base_spanner(SHAPES["circle and centre"](2000), 1.06)
