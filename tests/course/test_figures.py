import networkx as nx
import pytest

import explorer
from explorer.course import draw, slide


def test_a_slider_redraws_and_measures_again():
    ring = nx.cycle_graph(6)
    controls, pane, figures = slide(
        ring, "t", [2, 3, 5], lambda t: {"": explorer.greedy_spanner(ring, t)}
    ).children
    assert "<b>6</b> edges" in figures.value
    controls.children[0].value = 5
    assert "stretch <b>5.00</b>" in figures.value
    assert len(pane.document.get_model_by_name("edges 0").data["x0"]) == 5


def test_a_pair_that_is_no_edge_is_named():
    with pytest.raises(ValueError, match="positions 0 and 2"):
        draw(nx.path_graph(3), {"": [(0, 1), (0, 2)]})
