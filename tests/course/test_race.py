"""The race counts real runs, and the flood draws them."""

import base64
import json
import re
import zlib
from xml.etree import ElementTree

import numpy as np
import pytest

import explorer
from explorer.analysis.work import count_construction, count_greedy
from explorer.course import flood, race, search_flood
from explorer.course.work_race import SIZES, heat, random_graph
from explorer.search import network
from explorer.search.network import Network


def words_of(still):
    return " ".join(ElementTree.fromstring(still).itertext())


def test_counting_builds_the_same_spanners():
    graph = random_graph(600)
    graph.data **= 8  # more scales, so that some edges are repaired
    greedy = count_greedy(graph, 3.75)
    assert np.array_equal(greedy.spanner.edges, explorer.greedy_spanner(graph, 3.75).edges)
    for constants in ("visible", "certified"):
        run = count_construction(graph, 2, 0.25, constants == "certified")
        real = explorer.light_spanner(graph, constants=constants)
        assert real.repaired > 0
        assert np.array_equal(run.spanner.fates, real.fates)
        assert (run.searches > 0) == (constants == "visible")


# Among few vertices a landmark pays: it scans 4 vertices and 6 arcs, and tests 1 pair. Among many, a search from both
# ends scans vertices 0 and 3 with an arc each, and then vertex 1 with two.
@pytest.mark.parametrize(("size", "looks"), [(4, 4 + 6 + 1), (100, 2 + 2 + 3)])
def test_a_way_along_a_path_is_counted_look_by_look(size, looks):
    ends = np.array([(0, 1), (1, 2), (2, 3), (0, 3)], np.int32)
    path = Network(size, ends)
    path.add(ends[:3], np.ones(3))
    assert path.work == 6
    path.add_where_needed(ends[3:], np.ones(1), 3.0, lambda done: None)
    assert path.work == 6 + looks


def test_the_count_is_the_same_on_any_number_of_cores(monkeypatch):
    graph, counts, shared = random_graph(800), set(), []
    on_every_core = network.on_every_core
    monkeypatch.setattr(
        network, "on_every_core", lambda work, tasks: shared.append(len(tasks)) or on_every_core(work, tasks)
    )
    for cores in (1, 8):
        monkeypatch.setattr(network, "cores", lambda cores=cores: cores)
        counts.add((count_greedy(graph, 5).work, count_construction(graph, 3, 0.25, False).work))
    assert len(set(shared)) > 1
    assert len(counts) == 1


def test_the_race_bears_out_its_note():
    first, last = heat(SIZES[0]), heat(SIZES[-1])
    greedy, default, certified = np.log(np.divide(last.work, first.work)) / np.log(last.edges / first.edges)
    assert greedy > 1.4
    assert 0.95 < certified < 1.05
    assert default < 1.1
    assert first.work[0] < min(first.work[1:])
    assert last.work[0] > 3 * max(last.work[1:])
    for each in map(heat, SIZES):
        assert each.lightness[0] < min(each.lightness[1:])
        assert max(each.lightness) < each.whole_lightness / 2
    words = words_of(race()._repr_mimebundle_()["image/svg+xml"])
    assert f"greedy does {last.work[0] / first.work[0]:.0f} times the work" in words
    assert f"certified {last.lightness[2]:.1f}" in words


def test_the_traced_search_costs_what_the_real_one_counts():
    case = search_flood.case()
    graph, stretch = case.run.problem.graph, case.run.problem.edge_stretch
    real = Network.of(graph.size, graph.ends[case.greedy_edges], graph.weights[case.greedy_edges])
    before = real.work
    assert not real.add_where_needed(
        graph.ends[[case.edge]], graph.weights[[case.edge]], stretch, lambda done: None
    )[0]
    assert real.work - before == case.search.work[-1] > 1000
    assert case.search.scanned[:2].tolist() == graph.ends[case.edge].tolist()


def test_the_flood_bears_out_its_note():
    case, roads = search_flood.case(), search_flood._road_map()[1]
    ends = case.run.problem.graph.ends[case.edge].tolist()
    story = explorer.explain(roads, constants="certified").edge(*ends)
    assert not story.fate.kept
    assert story.detour_sum == case.added_up
    assert ends not in explorer.greedy_spanner(roads, 3.75).edges.tolist()
    assert count_greedy(roads, 3.75).work < count_construction(roads, 2, 0.25, True).work


def test_the_slider_runs_both_on_one_clock():
    case = search_flood.case()
    controls, picture = flood().children
    play, slider = controls.children
    terms = 2 * len(case.added_up.clusters) - 1

    def counts():
        return re.findall(r">([\d,]+) looks?<", picture.value), picture.value.count("Short enough")

    assert counts() == ([f"{case.search.work[-1]:,}", str(terms)], 2)
    assert f"≈ {case.added_up.total:,.0f}," in picture.value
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
