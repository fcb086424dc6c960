"""A library that is missing is told from one that is installed and cannot load."""

import io
import sys

import networkx as nx
import pandas as pd
import pytest

import explorer
from explorer.graph.crs import is_geographic
from explorer.readers import read_bytes

FAILURES = [
    "raise ImportError('numpy.core.multiarray failed to import')",
    "raise ValueError('numpy.dtype size changed')",
    "import numpy.that_has_gone",
]


@pytest.fixture
def parquet():
    content = io.BytesIO()
    pd.DataFrame({"source": [0], "target": [1]}).to_parquet(content)
    return content.getvalue()


def unload(package, monkeypatch):
    for name in [name for name in sys.modules if name.partition(".")[0] == package]:
        monkeypatch.delitem(sys.modules, name)


@pytest.fixture(params=FAILURES)
def break_package(request, tmp_path, monkeypatch):
    def install(package):
        (tmp_path / f"{package}.py").write_text(request.param)
        monkeypatch.syspath_prepend(tmp_path)
        unload(package, monkeypatch)

    return install


@pytest.mark.parametrize("package", ["pyarrow", "pandas"])
def test_a_missing_library_is_named_by_its_extra(package, parquet, monkeypatch):
    unload(package, monkeypatch)
    monkeypatch.setitem(sys.modules, package, None)
    with pytest.raises(ValueError, match='needs the optional extra "files"'):
        read_bytes("a.parquet", parquet)


def test_a_broken_reader_blames_neither_the_extra_nor_the_file(parquet, break_package):
    break_package("pyarrow")
    with pytest.raises(ValueError, match=r"Parquet\. pyarrow is installed, but .*numpy.* --upgrade pyarrow$"):
        read_bytes("a.parquet", parquet)


def test_a_broken_pandas_stops_to_pandas_but_not_the_audit(break_package):
    break_package("pandas")
    with pytest.raises(ImportError, match="pandas is installed, but cannot be imported"):
        explorer.light_spanner(nx.path_graph(3)).to_pandas()
    assert [check.claim for check in explorer.audit(nx.path_graph(3)) if check.state == "fails"] == []


def test_with_a_broken_pyproj_the_common_systems_are_known(break_package):
    break_package("pyproj")
    with pytest.warns(RuntimeWarning, match="pyproj is installed, but cannot be imported"):
        assert (is_geographic("EPSG:4326"), is_geographic("EPSG:27700")) == (True, False)
