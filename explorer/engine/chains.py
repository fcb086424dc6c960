"""The subdivided MST in brief: an edge at a time, and without the twigs that are too low for any cut."""

from typing import NamedTuple

import numpy as np

from explorer.graph.arrays import Flags, Floats, Ints, where
from explorer.graph.compiled import inner, kernel


class Twigs(NamedTuple):
    """By chain: what has been folded into its original vertex."""

    height: Floats  # the longest way down
    second: Floats  # the longest that leaves by another edge
    diameter: Floats  # the longest path within any one twig


class Chains(NamedTuple):
    """A chain is an original vertex and the virtual ones on the edge above it.

    Chains are numbered in preorder. A root's is one piece of no length.
    """

    above: Ints  # the chain that it hangs from; −1 at a root
    pieces: Ints
    length: Floats  # of each piece
    bottom: Ints  # its original vertex's extended number
    of_vertex: Ints  # by original vertex: its chain, or the one into which it is folded
    twigs: Twigs


def no_twigs(size: int) -> Twigs:
    return Twigs(np.zeros(size), np.zeros(size), np.zeros(size))


@inner
def climb(height: float, length: float, pieces: int, scale: float) -> tuple[int, float]:
    """Go up at most so many pieces, until the height reaches `scale`. A product would round differently."""
    climbed = 0
    while climbed < pieces and height < scale:
        height += length
        climbed += 1
    return climbed, height


@inner
def hang(height: Floats, second: Floats, chain: int, reach: float) -> None:
    """Note another way down from a chain's original vertex."""
    second[chain] = max(second[chain], min(height[chain], reach))
    height[chain] = max(height[chain], reach)


def trimmed(chains: Chains, scale: float) -> Chains:
    """Fold away every subtree lower than `scale`. The level-1 clusters stay the same for any L₀ from there up."""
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
    """By chain: whether it stays, and the new number of the nearest at or above it that does."""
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
