"""Hues for one level's territories, given those of the level above."""

import numpy as np

from explorer.frames.looks import HUES
from explorer.graph.arrays import Codes, Floats, Ints


def coloured(touching: Ints, area: Floats, into: Ints | None, above: Codes | None) -> Codes:
    """The largest child of each parent has its hue. Every other takes a hue that none of its neighbours has.

    Two heirs touch only if their parents do, so they differ too. A territory whose neighbours use all the hues
    takes the rarest among them, and is left with its border to tell it apart.
    """
    count = len(area)
    hues = np.full(count, -1, np.int8)
    if into is not None and above is not None:
        by_parent = np.lexsort((-area, into))
        heirs = by_parent[np.unique(into[by_parent], return_index=True)[1]]
        hues[heirs] = above[into[heirs]]
    landless = (area == 0) & (hues < 0)
    hues[landless] = np.flatnonzero(landless) % HUES

    both = np.concatenate((touching, touching[:, ::-1])).astype(np.int64)
    tails, heads = np.divmod(np.unique((both[:, 0] * count + both[:, 1])[both[:, 0] != both[:, 1]]), count)
    start = np.searchsorted(tails, np.arange(count + 1))
    waiting = np.flatnonzero(hues < 0)
    # Those with the most neighbours choose first. The first hue tried goes round, so that all are used alike.
    waiting = waiting[np.argsort(-np.diff(start)[waiting], kind="stable")]
    chosen, neighbours, starts = hues.tolist(), heads.tolist(), start.tolist()
    rounds = [[(first + step) % HUES for step in range(HUES)] for first in range(HUES)]
    for turn, node in enumerate(waiting.tolist()):
        taken = [chosen[each] for each in neighbours[starts[node] : starts[node + 1]]]
        chosen[node] = min(rounds[turn % HUES], key=taken.count)
    return np.array(chosen, np.int8)
