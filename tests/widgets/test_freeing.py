import gc
import weakref

import ipywidgets
import networkx as nx
import pytest

import explorer
from explorer.frames.tabs import TABS
from explorer.widgets.showing import IS_IPYWIDGETS_7

_instances = ipywidgets.Widget.widgets if IS_IPYWIDGETS_7 else ipywidgets.widgets.widget._instances


def test_close_lets_go_of_every_widget_and_of_the_run():
    before = set(_instances)
    app = explorer.explore()
    for title in TABS:
        app.show(tab=title, controls=False)
    app.show(tab="Compare")._tabs.panel.compare.click()
    app._settings.k.value = 3
    run = weakref.ref(app.spanner.host)
    app.close()
    del app
    gc.collect()
    assert set(_instances) == before
    assert run() is None


def test_bad_input_leaves_no_widget_behind():
    before = set(_instances)
    with pytest.raises(ValueError, match="directed"):
        explorer.explore(nx.DiGraph([(0, 1)]))
    assert set(_instances) == before
