"""Lemma 4.21 at the paper's own constants, with no guard anywhere near."""

import networkx as nx
import numpy as np
import pytest

from explorer import Step
from explorer.engine.clustering import Part, cluster, next_tree
from tests.engine.steps.graphs import augmented_diameter, build, hang, path, subgraphs

G, EPS, L = 31, 1 / 256, 256.0  # so L(i−1) is 1
HIGH = int(2 * G / EPS)


def generated(seed):
    rng = np.random.default_rng(seed)
    parents = path(HIGH + 50)
    edges = [(0, node) for node in range(2, HIGH + 50)]
    # A long path that branches only towards a neighbour of the hub, for Step 3.
    suspended = hang(parents, 100, 3000)
    edges += [(0, hang(parents, suspended[1500], 1)[0])]
    legs = [hang(parents, int(rng.integers(HIGH)), 7000) for _ in range(6)]
    for leg in legs[:3]:
        hang(parents, leg[int(rng.integers(1000, 6000))], int(rng.integers(1, 400)))
    for leg in legs:
        for first in rng.integers(6900, size=6).tolist():
            edges += [
                (leg[first], leg[first + int(rng.integers(15, 45))]),
                (leg[first], int(rng.choice(legs[0]))),
            ]
    size = len(parents)
    weights = np.sort(rng.uniform(L / (1 + EPS), L, len(edges)))
    potentials, lengths = rng.uniform(1, rng.uniform(20, G), size), rng.uniform(0.5, 1, size)
    return build(parents, rng.permutation(edges), weights, potentials, lengths, 1 + 6 * G * EPS)[0]


@pytest.mark.parametrize("seed", range(3))
def test_every_item(seed):
    graph = generated(seed)
    done = cluster(graph, L, HIGH)
    parts = subgraphs(graph, done)
    assert len(done.part) >= 60_000
    assert set(done.joined_in.tolist()) == set(Step) - {Step.NONE}
    assert any(not nx.is_tree(part) for part in parts), "no Step 4 subgraph has a cycle"

    # (1)
    assert ((done.part == Part.HIGH) == (graph.degrees >= HIGH)).all()
    assert set(done.part.tolist()) == set(Part)
    # (4)
    for pair in done.part[graph.ends].tolist():
        assert sorted(pair) not in ([Part.LOW_MINUS, Part.HIGH], [Part.LOW_MINUS, Part.LOW_MINUS])

    paying_nodes = released = 0
    for part, step, recorded in zip(parts, done.formed_in, done.augmented_diameter, strict=True):
        diameter = augmented_diameter(part)
        assert recorded == pytest.approx(diameter)
        # (5): P3′; P2′, as each node with its edge weighs at most g + 1; and few edges of ℰ_i.
        assert L <= diameter <= G * L
        assert len(part) >= 1 / ((G + 1) * EPS)
        band_edges = sum(not tree for *_, tree in part.edges(data="tree"))
        assert band_edges < len(part) if step == Step.ONE else band_edges == (step == Step.FOUR)
        # (2)
        low_minus = done.part[list(part)] == Part.LOW_MINUS
        assert low_minus.all() or not low_minus.any()
        # (3), with Lemma 6.12's constant, and what the proofs of Lemmas 6.13 and 6.14 give: a node, or gεL.
        tree_weight = sum(data["weight"] for *_, data in part.edges(data=True) if data["tree"])
        corrected = graph.tree.potential[list(part)].sum() + tree_weight - diameter
        least = {
            Step.ONE: len(part) * EPS * L / 2,
            Step.TWO: EPS * L,
            Step.FOUR: G * EPS * L,
            Step.FIVE_B: -1e-9,
        }
        assert corrected >= least[step]
        if not low_minus.any():
            paying_nodes, released = paying_nodes + len(part), released + corrected
    assert released >= paying_nodes * EPS**2 * L / G

    above = next_tree(graph.tree, done).parent
    assert above[0] == -1
    assert ((above[1:] >= 0) & (above[1:] < np.arange(1, len(above)))).all()
