"""A compact form of the subdivided MST, from which the level-1 clusters are found (level_one.py).

There can be thousands of hierarchies, each with its own L₀, and a pass over every virtual vertex for each would take
most of the run. Two things make the tree smaller.

A tree edge is cut into equal *pieces*, so one record describes it, with no virtual vertices. That record is a
*chain*: an original vertex together with the virtual vertices on the edge up to its parent.

    parent ●───○───○───● vertex        a chain of 3 pieces, with 2 virtual vertices

And a subtree whose height is under L₀ is never cut off as a cluster: it goes with the vertex that it hangs from.
Such a subtree, a *twig*, can be left out. That vertex keeps the three lengths that its cluster's diameter depends
on.
"""

from typing import NamedTuple

import numpy as np

from explorer.graph.arrays import Flags, Floats, Ints, where
from explorer.graph.compiled import inner, kernel


class Twigs(NamedTuple):
    """By chain: a summary of the twigs that hang from its original vertex. All three are 0 if there are none."""

    height: Floats  # the longest path from the vertex down into a twig
    second: Floats  # the longest such path into a different twig
    diameter: Floats  # the longest path within any one twig


class Chains(NamedTuple):
    """The chains in preorder, so that parents come first. A root's chain is one piece of length 0."""

    above: Ints  # by chain: the chain that it hangs from; −1 at a root
    pieces: Ints  # by chain: their number
    length: Floats  # by chain: the length of each piece
    bottom: Ints  # by chain: the number of its original vertex in the `Subdivision`
    of_vertex: Ints  # by original vertex: its chain, or the chain that its twig hangs from
    twigs: Twigs


def no_twigs(size: int) -> Twigs:
    return Twigs(np.zeros(size), np.zeros(size), np.zeros(size))


@inner
def climb(height: float, length: float, pieces: int, scale: float) -> tuple[int, float]:
    """Go up a chain from a subtree of this height, until the height reaches `scale` or the pieces run out.

    Returns the pieces climbed and the new height. The lengths are added one by one, because a product would round
    differently from a walk up the subdivided tree, and could move a cut.
    """
    climbed = 0
    while climbed < pieces and height < scale:
        height += length
        climbed += 1
    return climbed, height


@inner
def hang(height: Floats, second: Floats, chain: int, reach: float) -> None:
    """Update the two longest paths down from a chain's original vertex with one more, of length `reach`."""
    second[chain] = max(second[chain], min(height[chain], reach))
    height[chain] = max(height[chain], reach)


def trimmed(chains: Chains, scale: float) -> Chains:
    """The chains without the subtrees lower than `scale`. They give the same level-1 clusters for any L₀ ≥ `scale`."""
    twigs = Twigs(*(array.copy() for array in chains.twigs))
    stays, number = _fold(chains, scale, twigs)
    rows = where(stays)
    above = chains.above[rows]
    return Chains(
        np.where(above >= 0, number[above], above),
        chains.pieces[rows],
        chains.length[rows],
        chains.bottom[rows],
        number[chains.of_vertex],
        Twigs(*(array[rows] for array in twigs)),
    )


@kernel
def _fold(chains: Chains, scale: float, twigs: Twigs) -> tuple[Flags, Ints]:
    """Add each subtree lower than `scale` to the `twigs` of the chain that it hangs from.

    Returns, by chain, whether it stays; and the new number of the nearest chain at or above it that does.
    """
    height, second, diameter = twigs
    stays = np.zeros(len(height), np.bool_)
    for chain in range(len(stays) - 1, -1, -1):
        above = chains.above[chain]
        reach = climb(height[chain], chains.length[chain], chains.pieces[chain], scale)[1]
        if above < 0:
            stays[chain] = True
        elif stays[chain] or reach >= scale:
            stays[chain] = stays[above] = True
        else:
            hang(height, second, above, reach)
            diameter[above] = max(diameter[above], diameter[chain], height[chain] + second[chain])
    number, count = np.empty(len(stays), np.int32), 0
    for chain in range(len(stays)):
        number[chain] = count if stays[chain] else number[chains.above[chain]]
        count += stays[chain]
    return stays, number
