"""Edge layers and keys, as the frames of beats, stages and comparisons all make them."""

from collections.abc import Mapping

import numpy as np

from explorer.frames.frame import Edges, Key
from explorer.frames.looks import Look
from explorer.graph.arrays import Codes, Flags, Floats, Ints

# Of a band, and of the input and the result, which people zoom into to check a place.
MOST_EDGES_SENT, MOST_OF_A_WHOLE_GRAPH = 30_000, 1_000_000
CLUSTER = Key("a cluster", tones=(0, 1, 2))
TREE = Key("the tree", Look.TREE)
# Added by whichever draws the map, the player or a still, since only it knows whether they apply.
KEPT_EARLIER, NODE_AREA = Key("kept earlier", Look.EARLIER), Key("node area: potential")


def sample(count: int, first: Flags | None = None, most: int = MOST_EDGES_SENT) -> np.ndarray:
    """Rows in a seeded order, so that any number of the leading ones is a fair sample. `first` rows lead."""
    rows = np.random.default_rng(0).permutation(count)
    if first is not None:
        rows = rows[np.argsort(~first[rows], kind="stable")]
    return rows[:most]


def edge_layer(
    ends: Ints, weights: Floats, look: Look | Codes, fates: Codes | None = None, most: int = MOST_EDGES_SENT
) -> Edges:
    looks = np.broadcast_to(np.asarray(look, np.int8), len(ends))
    rows = sample(len(ends), looks > Look.FAINT, most)
    fate = None if fates is None else fates[rows]
    return Edges(
        ends[rows, 0], ends[rows, 1], weights[rows], looks[rows], fate, left_out=len(ends) - len(rows)
    )


def key_of(looks: Codes, words: Mapping[Look, str]) -> tuple[Key, ...]:
    """The strokes that occur, with their counts."""
    counts = np.bincount(looks, minlength=len(Look))
    return tuple(Key(f"{text}: {counts[look]:,}", look) for look, text in words.items() if counts[look])
