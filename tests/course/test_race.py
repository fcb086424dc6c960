"""The race times real runs, and the flood draws one search beside one sum."""

import base64
import json
import re
import zlib
from xml.etree import ElementTree

import numpy as np
import pytest

import explorer
from explorer.analysis import race as measuring
from explorer.analysis.race import EPS, METHODS, K, Result, race_graph, run_race
from explorer.course import flood, race
from explorer.course.figures import race_bars, search_case
from explorer.drawing.parts import BLUE, RED, TALLEST, WIDTH
from explorer.graph import compiled
from explorer.search.dijkstra import WORK
from explorer.search.network import Network


def words_of(still):
    return list(ElementTree.fromstring(still).itertext())


def test_the_races_graph_has_the_size_and_the_scales_that_it_states():
    graph = race_graph(30_000)
    (u, v), weights = graph.coords, graph.data
    assert (graph.nnz, len(set(zip(u, v, strict=True))), graph.shape) == (30_000, 30_000, (2000, 2000))
    town, region = u // 5 == v // 5, u // 25 == v // 25
    for edges, lightest in ((town, 1), (region & ~town, 4), (~region, 16)):
        assert lightest <= weights[edges].min() < weights[edges].max() < 2 * lightest
    levels = explorer.levels(graph, k=K, eps=EPS, constants="certified")
    assert len({level.index for level in levels if len(level.band_edges)}) >= 3


def test_the_race_measures_the_public_functions():
    graph, results = race_graph(30_000), run_race(30_000)
    for name, spanner in {
        "greedy": explorer.greedy_spanner(graph, (2 * K - 1) * (1 + EPS)),
        "default": explorer.light_spanner(graph, k=K, eps=EPS),
        "certified": explorer.light_spanner(graph, k=K, eps=EPS, constants="certified"),
    }.items():
        assert results[name].lightness == pytest.approx(spanner.lightness)


def test_a_run_that_compiles_is_not_timed(monkeypatch):
    import numba

    clock, runs = [0.0], []

    def method(data, k, eps):
        if not runs:
            numba.njit(lambda: 0)()
        runs.append(None)
        clock[0] += 60 if len(runs) == 1 else 2
        return data.data

    monkeypatch.setattr(measuring.time, "process_time", lambda: clock[0])
    assert measuring.measure(method, race_graph(3000)).seconds == 2


def test_a_loop_is_never_timed_in_plain_python(monkeypatch):
    monkeypatch.delenv(compiled.ALWAYS_COMPILE)
    monkeypatch.setattr(compiled, "KERNELS", [])
    monkeypatch.setattr(compiled, "cache_on_disk", lambda *_: None)
    double = compiled.Kernel(lambda values: 2 * values)
    double(np.ones(3))
    assert not double.compiled.signatures
    measuring.measure(lambda data, k, eps: double(data.data), race_graph(3000))
    assert double.compiled.signatures


def test_the_race_bears_out_its_verdicts_on_lightness():
    words = words_of(race().still())

    def lightness_after(name):
        return float(words[words.index(name) + 2])

    ours = [lightness_after(name) for name in ("with no search", "other constants")]
    assert lightness_after("greedy") < min(ours)
    assert min(map(lightness_after, ("Baswana–Sen", "Halperin–Zwick"))) > 2.5 * max(ours)
    assert lightness_after("path tree") < 1.2 * min(ours)


def test_the_kinds_appear_in_turn_and_the_bars_are_to_scale():
    results = {name: Result(2.0**-at, 1.0 + at) for at, name in enumerate(METHODS)}
    drawing = race_bars.figure(results, 1000)
    verdicts = ["light", "fast", "both", "lucky"]
    for beat in range(1, 5):
        assert [each for each in words_of(drawing.beats(beat).still()) if each in verdicts] == verdicts[:beat]
    # Of the two forms of Halperin–Zwick, only the lighter is drawn.
    shown = ["greedy", "Baswana–Sen", "Halperin–Zwick, by band", "certified", "default", "shortest-path tree"]
    boxes = ElementTree.fromstring(drawing.still()).findall("{*}rect")
    for colour, values in zip((BLUE, RED), np.array([results[name] for name in shown]).T, strict=True):
        left, width = np.array(
            [(box.get("x"), box.get("width")) for box in boxes if box.get("fill") == colour], float
        ).T
        assert width / width.max() == pytest.approx(values / values.max(), abs=1e-3)
        assert (left + width).max() <= WIDTH
    assert drawing.height <= TALLEST


def test_the_traced_search_costs_what_the_real_one_counts():
    case = search_case.case()
    graph, stretch = case.run.problem.graph, case.run.problem.edge_stretch
    real = Network.of(graph.size, graph.ends[case.greedy_edges], graph.weights[case.greedy_edges])
    assert not real.add_where_needed(
        graph.ends[[case.edge]], graph.weights[[case.edge]], stretch, lambda done: None
    )[0]
    _, near, far = real._searches.idle[-1]
    assert near.counts[WORK] + far.counts[WORK] == case.search.work[-1] > 1000
    assert case.search.scanned[:2].tolist() == graph.ends[case.edge].tolist()


def test_the_flood_bears_out_its_note():
    case, roads = search_case.case(), search_case._road_map()[1]
    ends = case.run.problem.graph.ends[case.edge].tolist()
    story = explorer.explain(roads, constants="certified").edge(*ends)
    assert not story.fate.kept
    assert story.detour_sum == case.added_up
    assert ends not in explorer.greedy_spanner(roads, 3.75).edges.tolist()


def test_the_slider_runs_both_on_one_clock():
    case = search_case.case()
    controls, picture = flood().children
    play, slider = controls.children
    terms = 2 * len(case.added_up.clusters) - 1

    def counts():
        return re.findall(r">([\d,]+) operations?<", picture.value), picture.value.count("Short enough")

    assert counts() == ([f"{case.search.work[-1]:,}", str(terms)], 2)
    assert float(re.search(r"\+ \d+ = (\d+)\.", picture.value)[1]) == pytest.approx(
        case.added_up.total, abs=terms / 2
    )
    play.value = 2
    assert counts() == (["2", "2"], 0)
    slider.value = terms
    assert counts() == ([str(terms)] * 2, 1)


def test_the_site_gets_every_moment_of_the_flood():
    figure = flood()
    page = figure._repr_page_()
    data = json.loads(zlib.decompress(base64.b64decode(json.loads(page["states"])["data"])))
    states = [
        "".join(data["elements"][each] for each in data["layers"][at]["otherwise"])
        for (at,) in data["states"]
    ]
    assert states[page["control"]["start"]] == page["html"] == figure.children[1].value
    assert len(set(states)) == len(states) > 20
