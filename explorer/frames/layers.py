"""Helpers for making frames: layers of edges, sampled if they are large, and entries of the key."""

from collections.abc import Mapping

import numpy as np

from explorer.frames.frame import Edges, Key
from explorer.frames.looks import Look
from explorer.graph.arrays import Codes, Flags, Floats, Ints

# The most edges in a layer. The input and the result get more, since people zoom into them to check a place.
MOST_EDGES_SENT, MOST_OF_A_WHOLE_GRAPH = 30_000, 1_000_000
CLUSTER = Key("a cluster", tones=(0, 1, 2))
TREE = Key("the tree", Look.TREE)
# Added by whichever draws the map, the player or a still, since only it knows whether they apply.
KEPT_EARLIER, NODE_AREA = Key("kept earlier", Look.EARLIER), Key("node area: potential")


def sample(count: int, first: Flags | None = None, most: int = MOST_EDGES_SENT) -> np.ndarray:
    """At most `most` of `count` rows, shuffled with a fixed seed, so that any leading part is a fair sample.

    The rows marked in `first` come before all others.
    """
    rows = np.random.default_rng(0).permutation(count)
    if first is not None:
        rows = rows[np.argsort(~first[rows], kind="stable")]
    return rows[:most]


def edge_layer(
    ends: Ints, weights: Floats, look: Look | Codes, fates: Codes | None = None, most: int = MOST_EDGES_SENT
) -> Edges:
    """These edges, or a sample of them in which faint ones are the first to be left out."""
    looks = np.broadcast_to(np.asarray(look, np.int8), len(ends))
    rows = sample(len(ends), looks > Look.FAINT, most)
    fate = None if fates is None else fates[rows]
    return Edges(
        ends[rows, 0], ends[rows, 1], weights[rows], looks[rows], fate, left_out=len(ends) - len(rows)
    )


def key_of(looks: Codes, words: Mapping[Look, str]) -> tuple[Key, ...]:
    """An entry for each look that occurs, with its count."""
    counts = np.bincount(looks, minlength=len(Look))
    return tuple(Key(f"{text}: {counts[look]:,}", look) for look, text in words.items() if counts[look])
