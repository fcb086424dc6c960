"""What people wrote against earlier releases, and stored with them. A folder holds a release's notebooks and files."""

import json
import re
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import explorer
from explorer import writers
from explorer.cli import main
from explorer.course import mark

FOLDER = Path(__file__).parent
EXAMPLES = """town-and-trail les-miserables random-graph planar-grid random-points sensor-field us-airports high-girth
    every-step step-1 step-2 step-3 step-4 step-5a step-5b degenerate removable halperin-zwick cones keep-all lone-hub
    ladder proven-scale"""
TABS = "Ledger,Steps,Audit,Weights,Hierarchy,Break it,Draw,Compare,Files,Share"
STAGES = """MST,light edges,subdivision,level-1 clusters,band,cluster graph,Step 1,Step 2,Step 3,Step 4,Step 5A,\
Step 5B,partition,cluster edges,low edges,SSA,guard,contraction"""
MEMBERS = {
    "spanner": """edges weights labels lightness tree_weight max_degree stretch_bound measure_stretch repaired
        input_edges input_weights fates fate_counts unpruned to_networkx""",
    "level": """index sigma scale cluster_of extended_cluster_of potentials high low_plus low_minus band_edges
        band_weights rule_fates fates added_edges repaired_edges ssa_edges ssa_dropped_edges ssa_balls cluster_graph
        clustering potential_changes corrected_changes carried_edges""",
    "edge": "fate rule weight ends labels level sigma path stretch",
    "cluster": """formed_in children child_potentials path path_potentials path_edges potential change corrective
        corrected_change""",
    "row": "level potential change corrective released bought repaired price",
    "check": "claim measured bound holds required quantity relation hypothesis cases level sigma clusters edge state",
}


def stored(pattern):
    """Run a test on the matching files of every release."""
    paths = sorted(FOLDER.glob(f"*/{pattern}"))
    return pytest.mark.parametrize("path", paths, ids=[f"{path.parent.name}/{path.name}" for path in paths])


def code_and_solutions(path):
    """Each code cell, followed by the folded solution if the cell is an exercise, with that exercise's number."""
    cells = [(cell["cell_type"], "".join(cell["source"])) for cell in json.loads(path.read_bytes())["cells"]]
    for (kind, source), (_, following) in zip(cells, [*cells[1:], ("", "")], strict=True):
        if kind == "code":
            yield source, None
        if kind == "code" and (number := re.search(r'mark\("([\d.]+)"', source)):
            yield re.search("```python\n(.*?)```", following, re.DOTALL)[1], number[1]


@stored("*.ipynb")
def test_its_notebook_runs_and_its_solutions_are_right(path):
    steps, names, right = list(code_and_solutions(path)), {"display": repr}, []
    for source, number in steps:
        exec(source, names)
        if number:
            right.append(mark(number, names["answer"]).right)
    assert right == [True] * path.read_text(encoding="utf-8").count('mark(\\"')


def test_its_names_and_members_are_all_there():
    assert set(EXAMPLES.split()) <= set(explorer.examples.names())
    graph = explorer.examples.load("every-step")
    why = explorer.explain(graph)
    assert list(why.stages(level=1, sigma=1)) == STAGES.split(",")
    found = {
        "spanner": why.spanner,
        "level": next(explorer.levels(graph)),
        "edge": why.edge(u=0, v=1),
        "cluster": why.cluster(level=2, sigma=1, cluster=0),
        "row": why.ledger(sigma=1)[0],
        "check": explorer.audit(graph)[-1],
    }
    assert [
        name for kind, names in MEMBERS.items() for name in names.split() if not hasattr(found[kind], name)
    ] == []


def test_its_views_open():
    app = explorer.explore().show(level=2, sigma=6, stage="Step 4")
    for view in [{"tab": tab} for tab in TABS.split(",")] + [{"stage": stage} for stage in STAGES.split(",")]:
        assert app.show(**view, controls=False, large=True).level.sigma == 6
    assert len(app.spanner.edges) == 417


def test_its_options_and_flags_are_taken(tmp_path):
    points = np.random.default_rng(0).random((40, 2))
    switches = {"guard": True, "delete_removable": False, "group_high": False, "naive": True, "prune": True}
    constants = explorer.Constants(ratio=0.25, band_width=0.25, high_degree=8, g=31, removable_slack=None)
    spanner = explorer.light_spanner(
        points, k=2, eps=0.5, family="unit-disk", radius=0.5, base="complete", constants=constants, **switches
    )
    assert spanner.measure_stretch(sample=None) <= 1.5
    assert writers.to_bytes(spanner, "csv").count(b"\n") == len(spanner.edges) + 1
    flags = "--format table --kind edges --weight minutes --columns source,target --header --decimal . --encoding "
    flags += "utf-8-sig -k 1 --eps 0.5 --family general --constants visible --prune"
    for command, output in (("build --all-edges", "out.json"), ("export", "out.html")):
        assert (
            main(
                [
                    *command.split(),
                    str(FOLDER / "9e0f1ae/ferries.csv"),
                    *flags.split(),
                    "-o",
                    str(tmp_path / output),
                ]
            )
            == 0
        )


@stored("ferries.*")
def test_its_files_open_whole(path):
    ferries, dots = explorer.read(path), explorer.read(path.with_stem("dots"))
    assert {frozenset((u, v)): (data["weight"], data["fate"]) for u, v, data in ferries.edges(data=True)} == {
        frozenset(("Ash", "007")): (3, "tree"),
        frozenset(("Ash", "Birch")): (10, "tree"),
        frozenset(("Ash", "Cedar, Old")): (20, "light"),
        frozenset(("Birch", "Cedar, Old")): (12.5, "tree"),
        frozenset(("Cedar, Old", "=Elm")): (9, "tree"),
    }
    assert float(ferries["Birch"]["Cedar, Old"]["minutes"]) == 12.5
    assert sorted(dots) == list("abcde")
    assert nx.path_weight(dots, ["a", "b"], "weight") == pytest.approx(np.hypot(1, 0.25))


@stored("ferries.geojson")
def test_its_geojson_keeps_places_and_projection(path):
    ferries, dots = explorer.read(path), explorer.read(path.with_stem("dots"))
    assert ferries.nodes["Birch"] == {"longitude": 179.5, "latitude": -17}
    assert ferries.nodes["Cedar, Old"] == {"longitude": -179.25, "latitude": -16.5}
    assert (dots.nodes["b"], dots.graph["crs"]) == ({"x": 1, "y": 0.25}, "EPSG:27700")


@stored("roads.*")
def test_its_files_that_left_out_the_weight_open_with_their_lengths(path):
    roads = explorer.read(path)
    assert sorted(roads) == list("abcd")
    assert list(roads.edges(data="weight")) == [("a", "b", 5), ("b", "c", 7)]


@stored("all-edges.*")
def test_its_files_with_all_edges_open_as_the_whole_graph(path):
    edges = explorer.read(path).edges(data=True)
    assert sorted((*sorted((u, v)), data["weight"], str(data["kept"])) for u, v, data in edges) == [
        (0, 1, 1, "True"),
        (0, 2, 2.5, "False"),
        (0, 3, 2.5, "False"),
        (1, 2, 1, "True"),
        (1, 3, 2.75, "False"),
        (2, 3, 1, "True"),
    ]
