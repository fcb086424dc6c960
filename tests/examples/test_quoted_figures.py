"""Each figure that a lesson quotes from a run is worked out here, and looked for in the lesson's own words."""

import re

import numpy as np
import pytest

import explorer
from explorer import Constants, Fate, Step
from explorer.course import diagram
from explorer.course.diagrams.example import example
from explorer.course.diagrams.practice import practice
from explorer.engine.constants import G
from explorer.engine.families import FAMILIES
from explorer.engine.fates import kept
from explorer.engine.steps.step4 import Colour
from explorer.examples.tall_ladder import tall_ladder
from explorer.outline import PATHS
from tests.course.test_notebooks import FOLDER, prose_of


def says(name, *phrases):
    prose = prose_of(FOLDER / f"{PATHS[name]}.ipynb")
    assert [phrase for phrase in phrases if phrase not in prose] == []


def test_the_tours_towns_and_its_h():
    towns = diagram("towns")
    (everything,) = re.findall(r"costs (\d+) times", repr(towns))
    (light,) = re.findall(r"cost: ([\d.]+) trees", "".join(towns.sequence[-1].shapes))
    held, diameter, released = re.search(r"(\d+) − (\d+) = (\d+)", repr(diagram("example: H"))).groups()
    says(
        "tour",
        f"would cost {everything} trees",
        f"for {light} trees",
        f"come to {held} and the longest trip to {diameter}, which releases {released}",
    )


def test_the_running_example_from_its_drops_to_its_merge():
    drawn = example()
    level, bought = drawn.level, kept(drawn.level.fates)
    says("03-hierarchy", f"{len(drawn.rows)} of the {len(drawn.ends)} band edges survive")
    says(
        "05-algorithm",
        f"buys {bought.sum()} edges, of weight {level.band_weights[bought].sum():g}",
        f"long path of {len(drawn.joined_in(Step.FIVE_B))} nodes",
        f"in place of {len(drawn.at)}",
        "potentials {:g}, {:g} and {:g}".format(*level.clustering.augmented_diameter),
        "release {:g}, {:g} and {:g}".format(*level.corrected_changes),
    )
    assert drawn.joined_in(Step.THREE) == []
    deep = level.clustering.pairing.colours == Colour.BLUE
    assert level.cluster_graph.weights[deep[level.cluster_graph.ends].all(axis=1)].tolist() == [5, 6]


def test_the_level_by_hand_is_as_its_lesson_describes_it():
    drawn = practice()
    level = drawn.level
    assert (level.scale, set(level.potentials), set(level.cluster_graph.tree.length[1:])) == (9, {3}, {1})
    assert [drawn.numbers[node] for node in level.high] == [31]
    deep = np.flatnonzero(level.clustering.pairing.colours == Colour.BLUE)
    assert sorted(drawn.numbers[node] for node in deep) == list(range(10, 20))
    assert drawn.first_releases() == [21 - 19, 27 - 19, 22 - 20]
    ends = [sorted(drawn.numbers[node] for node in pair) for pair in drawn.ends]
    assert sorted(ends[row] for row in drawn.rows_with(Fate.REMOVABLE)) == [[8, 10], [13, 16]]
    assert level.repaired_edges.size == 0


def test_on_the_ladder_only_step_4_forms_a_shape():
    first = next(explorer.levels(tall_ladder(scales=3)))
    assert len(first.high) == 0
    assert set(first.clustering.formed_in) - {Step.FIVE_B} == {Step.FOUR}


def test_the_proofs_constants():
    eps = 1 / (8 * (G + 1))
    price = (1 + 2 * G / eps) * (G + 1) * (3 * G + 4) / eps**2
    assert Constants.paper(eps).hierarchies * price > 1e15
    says("07-lightness", "over $10^{15}$")
    ratio = FAMILIES["general"].proven_ratio(0.25)
    assert (1 / ratio, Constants.paper(ratio).high_degree) == pytest.approx((1240, 76_880))
    says("constants", "1/1240", "76{,}880")
