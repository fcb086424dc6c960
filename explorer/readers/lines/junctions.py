"""Where lines meet: at their ends, and at any other position that two of them have in common.

That is OpenStreetMap's rule. A way runs on through its junctions, where it shares a node with other ways, while a
bridge shares none with the road below.
"""

import numpy as np

from explorer.graph.arrays import Flags, Floats, Ints, where
from explorer.readers.lines.polylines import Polylines


def numbered(places: Floats) -> tuple[Ints, Ints]:
    """A number for each row, which equal rows share, in order of first appearance; and each number's first row."""
    order = np.lexsort(places.T)
    ordered, is_new = places[order], np.ones(len(order), np.bool_)
    is_new[1:] = (ordered[1:] != ordered[:-1]).any(axis=1)
    firsts = order[is_new]
    is_first = np.zeros(len(order), np.bool_)
    is_first[firsts] = True
    numbers = np.empty(len(order), np.int32)
    numbers[order] = (np.cumsum(is_first) - 1)[firsts][np.cumsum(is_new) - 1]
    return numbers, where(is_first)


def vertices_of(lines: Polylines) -> tuple[Ints, Floats]:
    """Each line's two ends as vertices, and each vertex's place."""
    tips = lines.places[lines.tips.ravel()]
    numbers, firsts = numbered(tips)
    return numbers.reshape(-1, 2), tips[firsts]


def shared_middles(lines: Polylines) -> tuple[Ints, int]:
    """The positions inside lines that some line has again, and how many different places those are.

    A copy of a whole line does not count, or a street listed once for each direction would be cut at every bend.
    """
    numbers, firsts = numbered(lines.places)
    uses = np.bincount(numbers[_is_original(lines, numbers, len(firsts))], minlength=len(firsts))
    shared = uses[numbers] > 1
    shared[lines.tips] = False
    return where(shared), len(np.unique(numbers[shared]))


def _is_original(lines: Polylines, numbers: Ints, count: int) -> Flags:
    """By position: whether its line is the first with just these places, as a sum of random codes for them tells."""
    codes = np.random.default_rng(0).integers(2**64, size=count, dtype=np.uint64)
    starts, lasts = lines.tips.T
    original = np.zeros(len(starts), np.bool_)
    original[np.unique(np.add.reduceat(codes[numbers], starts), return_index=True)[1]] = True
    return np.repeat(original, lasts - starts + 1)


def is_reversed(ends: Ints, tips: Ints) -> Flags:
    """By line: whether it is drawn from its second named end to its first, as in an undirected graph it may be.

    `tips` numbers the places at which the lines begin and end. A vertex lies at the tip that its lines have in common,
    so each line votes for both its tips as the place of both its ends.
    """
    pairings = ends.astype(np.int64)[:, [0, 1, 0, 1]] << 32 | tips[:, [0, 1, 1, 0]]
    _, pairing, counts = np.unique(pairings.ravel(), return_inverse=True, return_counts=True)
    votes = counts[pairing].reshape(-1, 2, 2).sum(axis=2)
    return votes[:, 1] > votes[:, 0]
