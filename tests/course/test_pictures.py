"""The lessons' own figures show the engine's numbers."""

import re
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest

import explorer
from explorer import Fate, Step
from explorer.course import (
    broadcast,
    cone,
    detour,
    diagram,
    ladder_scales,
    measured,
    released,
)
from explorer.course.common.picture import Picture
from explorer.course.common.small_graphs import graph_of, tally
from explorer.course.diagrams import DIAGRAMS
from explorer.drawing.parts import WIDTH, text
from explorer.examples import load


def release_in(drawing):
    return float(re.search(r"Δ⁺ = ([^<]+)", drawing.still())[1].replace("−", "-"))


def shown(game):
    return game.children[1].html


@pytest.mark.parametrize("name", ["every-step", "step-1", "step-4", "ladder", "winding-road"])
def test_the_tally_agrees_with_the_engine(name):
    level = next(explorer.levels(load(name)))
    graph = graph_of(level, only_subgraphs=True)
    for subgraph, change in enumerate(level.corrected_changes):
        sums = tally(graph.subgraph((level.clustering.subgraph_of == subgraph).nonzero()[0].tolist()))
        assert sums.diameter == pytest.approx(level.clustering.augmented_diameter[subgraph])
        assert sums.released == pytest.approx(change, abs=1e-9)


def test_overlapping_intervals_release_what_the_edge_saves():
    road = nx.path_graph(70)
    nx.set_edge_attributes(road, 1, "weight")
    road.add_edge(27, 41, weight=9)
    assert release_in(released(road, Step.FOUR, k=1, constants=explorer.Constants(ratio=1 / 8))) == 12.5 - 9


@pytest.mark.parametrize(
    ("name", "least", "most"),
    [
        # The lessons' bounds, at L = 9 and εL = 1.
        ("bare path", 0, 0),
        ("useless short cut", 0, 0),
        ("small star", -17, -1),
        ("fork", 1, 2),
        ("star", 41 / 2, 41),
        ("H", 9 / 2, 16),
        ("overlap 1", 15 - 8.5, 15 - 8.5),
    ],
)
def test_a_diagram_obeys_the_bound_beside_it(name, least, most):
    assert least <= release_in(diagram(name)) <= most


@pytest.mark.parametrize("name", ["overlap 2", "overlap 3"])
def test_a_path_that_ends_in_the_cycle_is_lighter_than_the_diameter_path(name):
    drawn, diameter = map(float, re.findall(r"weighs (\d+\.?\d*)", repr(diagram(name))))
    assert drawn < diameter


def test_every_diagram_stays_inside_its_picture():
    for picture in map(diagram, DIAGRAMS):
        stills = (picture.beats(beat).still() for beat in range(1, len(picture.sequence) + 1))
        for disc in (
            disc for still in stills for disc in ElementTree.fromstring(still).iterfind("{*}circle")
        ):
            x, y, radius = (float(disc.get(each)) for each in ("cx", "cy", "r"))
            assert radius <= min(x, y, WIDTH - x, picture.height - y)


def test_at_the_papers_constants_a_diameter_path_never_turns_back_into_the_cycle():
    """The second case in the notes on the paper, on random paths with L = 1, heavy nodes and a light band edge."""
    random, eps = np.random.default_rng(0), 1 / 256
    for _ in range(40):
        weights = eps * random.uniform(random.uniform(10, 31), 31, 140)
        totals = np.cumsum(weights)
        within = np.maximum.outer(totals, totals) - np.minimum.outer(totals - weights, totals - weights) <= 1
        a = 50
        b = (within @ within[a]).nonzero()[0].max()  # the furthest whose interval overlaps that of a
        graph = nx.path_graph((within[a] | within[b]).nonzero()[0].tolist())
        nx.set_node_attributes(graph, dict(enumerate(weights)), "weight")
        graph.add_edges_from(list(graph.edges), weight=0, band=False)
        graph.add_edge(a, b, weight=1 / (1 + eps), band=True)
        assert [node for node in tally(graph).path if a <= node <= b] in ([a, b], [b, a])


def test_the_light_spanner_broadcasts_nearly_as_fast_as_every_link_at_a_small_part_of_the_cost():
    figure = broadcast()
    tree, spanner, every = map(float, re.findall(r"cost ([\d.]+)", shown(figure)))
    assert tree == 1 < spanner < every / 20
    tree, spanner, every = map(float, re.findall(r"delay × ([\d.]+)", shown(figure)))
    assert every == 1 < spanner <= 1.4 < tree / 5
    waiting = []
    for time in (0, figure.control.max // 2, figure.control.max):
        figure.control.value = time
        waiting.append([int(each) > 0 for each in re.findall(r"waiting: (\d+)", shown(figure))])
    assert waiting == [[True] * 3, [True, False, False], [False] * 3]


def test_the_slider_adds_scales_to_the_naive_side_only():
    figure, lightness = ladder_scales(), []
    for scales in (1, 2, 3, 4):
        figure.control.value = scales
        lightness.append([float(each) for each in re.findall(r"lightness ([\d.]+)", shown(figure))])
    naive, real = zip(*lightness, strict=True)
    assert list(naive) == sorted(set(naive))
    assert max(real) - min(real) < 0.1


@pytest.mark.parametrize(
    ("name", "fate"),
    [
        ("cones", Fate.INSIDE_A_CLUSTER),
        ("every-step", Fate.PARALLEL),
        ("removable", Fate.REMOVABLE),
        ("halperin-zwick", Fate.DROPPED_BY_THE_SSA),
    ],
)
def test_a_detours_sum_bounds_the_shortest_detour(name, fate):
    bound, shortest = re.search(
        r"is (\S+) times.*stretch (\S+)\.", repr(detour(load(name), fate)), re.S
    ).groups()
    assert 0 < float(shortest) <= float(bound)


@pytest.mark.parametrize(("angle", "nearer"), [(0.01, 1), (0.2, 0.3), (1.5, 0.9)])
def test_the_cone_inequality_holds(angle, nearer):
    left, *terms = map(float, re.findall(r"\d\.\d{3}", repr(cone(angle, nearer))))
    assert left <= sum(terms)


def test_a_claim_is_not_taken_for_a_longer_number():
    assert "Lemma 6.1(4)" in repr(measured("Lemma 6.1"))
    assert "Lemma 6.12" not in repr(measured("Lemma 6.1"))


def test_a_widget_leaves_a_still_and_reopens():
    figure = ladder_scales()
    figure.close()
    bundle = figure._repr_mimebundle_()
    assert "application/vnd.jupyter.widget-view+json" in bundle
    assert len(ElementTree.fromstring(bundle["image/svg+xml"])) > 20


def test_text_is_escaped():
    picture = Picture([text(0j, "<b>")], 10, ["<b>"])
    assert "<b>" not in picture._repr_html_() + picture.still()


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: released(load("step-2"), Step.FOUR), "Step 4 begins no subgraph"),
        (lambda: detour(load("step-2"), Fate.TREE), "is kept"),
        (lambda: detour(load("step-2"), Fate.PARALLEL), "No level"),
        (lambda: diagram("Y"), "The diagrams are 'bare path'"),
        (lambda: cone(0, 1), "angle must be"),
        (lambda: measured("Lemma 9"), "no claim"),
    ],
)
def test_what_cannot_be_drawn_is_named(call, words):
    with pytest.raises(ValueError, match=words):
        call()
