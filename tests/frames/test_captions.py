"""The captions are short, and what they leave out is in the Steps tab."""

import re
from itertools import takewhile

import numpy as np
import pytest

from explorer import Fate
from explorer.analysis.stages import Stage
from explorer.examples import names
from explorer.frames.answers import edge_answer
from explorer.frames.frameset import frameset
from explorer.frames.glossary import GLOSSARY
from explorer.frames.opening import opening
from tests.frames.scenes import scene_of


def test_play_reaches_the_first_merge_of_the_opening_example_in_under_half_a_minute():
    # Pressing Play leaves the first frame at once.
    _, *beats = frameset(scene_of(names()[0]), 1).beats
    waits = [beat.seconds for beat in takewhile(lambda beat: beat.name != "merge", beats)]
    assert len(waits) == 5
    assert sum(waits) < 29


@pytest.mark.parametrize(
    ("name", "options"),
    [
        *((name, {}) for name in ("tangle", "dense-network", "spiral-galaxy", "degenerate", "islands")),
        ("tangle", {"k": 1}),
        ("tangle", {"naive": True}),
        ("les-miserables", {"prune": True}),
        ("random-graph", {"constants": "certified"}),
    ],
    ids=str,
)
def test_a_caption_is_short_and_names_no_price(name, options):
    scene = scene_of(name, **options)
    for beat in frameset(scene, opening(scene.run).sigma).beats:
        assert len(beat.sentence.split()) <= 36, beat.sentence
        assert not re.search("price|λ|a unit", beat.sentence)


def test_the_steps_tab_counts_every_fate_of_a_band():
    scene = scene_of("every-step")
    (level,), frames = scene.run.levels, frameset(scene, 1).stages
    counts = np.bincount(level.fates, minlength=len(Fate))
    for stage, fate, words in (
        (Stage.CLUSTER_GRAPH, Fate.PARALLEL, "{} edges? (is|are) parallel"),
        (Stage.CLUSTER_GRAPH, Fate.REMOVABLE, "{} edges? (is|are) removable"),
        (Stage.CLUSTER_EDGES, Fate.CLUSTER_EDGE, "used {} band edge"),
        (Stage.LOW_EDGES, Fate.LOW_DEGREE, "adds {} more edge"),
        (Stage.SSA, Fate.DROPPED_BY_THE_SSA, "drops {} edge"),
    ):
        assert re.search(words.format(counts[fate]), frames[stage].sentence)


def test_the_result_mentions_the_guard_if_it_repaired_and_the_steps_tab_always_does():
    quiet, repaired = (frameset(scene_of("tangle", k=k), 1) for k in (2, 1))
    assert "guard" not in quiet.beats[-1].sentence
    assert "it put back no edges" in quiet.stages[-1].sentence
    assert re.search(r"it put back \d+ edges", repaired.beats[-1].sentence)
    assert "Greedy reaches" in repaired.stages[-1].sentence


def test_a_sum_that_is_too_long_is_not_explained_as_an_edge_heavier_than_the_tree():
    scene = scene_of("tangle")
    texts = (edge_answer(scene, u, v).text for u, v in scene.run.levels[1].band_edges.tolist())
    text = next(each for each in texts if "too long" in each)
    assert not [term for term in GLOSSARY if term in text and "whole MST" in GLOSSARY[term]]
