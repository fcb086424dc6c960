"""Results that a release pickled. The expected values are the answers that it gave itself."""

import pickle
from pathlib import Path

import pytest

FOLDER = Path(__file__).with_name("35b69dd")


def unpickled(name):
    return pickle.loads((FOLDER / f"{name}.pickle").read_bytes())


@pytest.mark.parametrize(
    ("name", "levels", "edges", "stretch", "potential"),
    [
        (
            "explanation-of-a-graph",
            1,
            88,
            2.413793103448276,
            64,
        ),  # pruned, and with a function for the weight
        ("explanation-of-points", 12, 98, 1.1706570514172447, 3.0264199824110083),
        ("explanation-certified", 1, 39, 1.3, 34),
    ],
)
def test_an_explanation_answers_every_question(name, levels, edges, stretch, potential):
    why = unpickled(name)
    spanner = why.spanner
    assert (len(why.levels), len(spanner.edges)) == (levels, edges)
    assert spanner.measure_stretch() == pytest.approx(stretch)
    assert why.ledger(why.levels[-1].sigma)[0].potential == pytest.approx(potential)
    stories = [why.edge(u, v) for u, v in spanner.input_edges.tolist()]
    assert [story.fate for story in stories] == spanner.fates.tolist()
    assert all(map(str, stories))
    for level in why.levels:
        assert all(why.stages(level.index, level.sigma).values())
        assert why.cluster(level.index, level.sigma, 0).potential == pytest.approx(level.potentials[0])
    assert repr(pickle.loads(pickle.dumps(why))) == repr(why)


def test_a_spanner_keeps_its_names_and_attributes(tmp_path):
    spanner = unpickled("spanner")
    assert spanner.to_networkx()["Birch"]["Cedar, Old"] == {"weight": 12.5, "fate": "tree", "minutes": 12.5}
    spanner.save(tmp_path / "again.csv")
    assert '"Ash","007",3.0,"tree",3.0' in (tmp_path / "again.csv").read_text(encoding="utf-8")
    assert "<table" in spanner._repr_html_()


def test_a_level_that_was_never_read_works_out_its_arrays():
    level = unpickled("level")
    assert (level.added_edges.tolist(), level.potentials.sum()) == ([[11, 38]], 37.5)


def test_an_audit_keeps_its_checks():
    checks = unpickled("audit")
    assert (len(checks), checks[-1].claim, checks[-1].measured) == (14, "Final stretch", 1)
    assert "followed every rule" in checks._repr_html_()
