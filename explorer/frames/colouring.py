"""Colours a level's territories so that neighbours differ, and so that a colour lasts from level to level."""

import numpy as np

from explorer.frames.looks import HUES
from explorer.graph.arrays import Codes, Floats, Ints


def coloured(touching: Ints, area: Floats, into: Ints | None, above: Codes | None) -> Codes:
    """A hue for each cluster. Levels are coloured from the top down.

    `touching` lists neighbouring clusters. `into` is the cluster of the next level that each merges into, and
    `above` has the hues of those; both are None at the top.

    The largest child of each parent is its heir, and takes its hue. Two heirs touch only if their parents do, so
    they differ too. Every other cluster takes the hue that is rarest among its neighbours.
    """
    count = len(area)
    hues = np.full(count, -1, np.int8)
    if into is not None and above is not None:
        by_parent = np.lexsort((-area, into))
        heirs = by_parent[np.unique(into[by_parent], return_index=True)[1]]
        hues[heirs] = above[into[heirs]]
    unseen = (area == 0) & (hues < 0)
    hues[unseen] = np.flatnonzero(unseen) % HUES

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
