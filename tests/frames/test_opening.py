import pytest

import explorer
from explorer.frames import opening
from explorer.frames.frameset import frameset
from explorer.frames.opening import frame_at
from explorer.frames.scene import Scene


@pytest.mark.parametrize(
    ("with_coordinates", "most_clusters", "title"),
    [(True, 100, "Level 1: 209 clusters → 91"), (True, 1, "Result"), (False, 100, "Result")],
)
def test_a_large_input_opens_where_clusters_can_be_told_apart_or_on_the_result(
    with_coordinates, most_clusters, title, monkeypatch
):
    monkeypatch.setattr(opening, "MOST_VERTICES_WITH_CELLS", 100)
    monkeypatch.setattr(opening, "_MOST_CLUSTERS_TOLD_APART", most_clusters)
    graph = explorer.examples.load("tangle")
    for _, attributes in () if with_coordinates else graph.nodes(data=True):
        attributes.clear()
    run = explorer.explain(graph)._run
    place = opening.opening(run)
    assert frame_at(frameset(Scene(run), place.sigma).beats, place).title.startswith(title)
