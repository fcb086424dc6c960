"""The course's two levels with whole-number weights: the running example, and one for the reader to do by hand."""

import numpy as np

from explorer.examples.sketch import arc, line
from explorer.examples.whole_numbers import CONSTANTS, Roads
from explorer.graph.annotated import AnnotatedGraph


def running_example() -> AnnotatedGraph:
    """A town round a hub, a road with a side street, a hairpin bend, and a long way home."""
    roads, hub, fork = Roads(), 0j, 20 + 0j
    out, back, home = line(-4, 44, 12), line(48 - 8j, 16 - 8j, 8), line(12 - 16j, 44 - 16j, 8)
    bends = np.array([47.5 - 2j, 47.5 - 6j]), np.array([12.5 - 10j, 12.5 - 14j])
    roads.road(np.concatenate((out, bends[0], back, bends[1], home)))
    upper, lower = arc(hub, 8, 1 / 12, 5 / 12, 5), arc(hub, 8, -1 / 12, -5 / 12, 5)
    roads.road(upper, host=8)
    roads.road(lower, host=8)
    roads.road(np.array([fork + 4j]), host=fork)

    for leaf in (*upper, *lower):
        roads.chord(hub, leaf, 5)
    # The two ends of the ring are high too, so the SSA gets a triangle.
    roads.chord(upper[-1], lower[-1], 6)
    roads.chord(upper[-1], lower[-2], 8)
    roads.chord(upper[-2], lower[-1], 8)
    roads.chord(40, 40 - 8j, 5, (0, 1))  # the rung of the H
    # From a low⁺ node to a low⁻ one.
    roads.chord(16, 16 - 8j, 5, (0, 1))
    roads.chord(36 - 8j, 32 - 16j, 6)
    # Those that are dropped at once: inside a cluster, parallel, and removable.
    roads.chord(fork + 4j, fork + 4j, 5, (0, 2))
    roads.chord(44 - 16j, 44 - 16j, 6, (0, 2))
    roads.chord(40, 40 - 8j, 7, (1, 0))
    roads.chord(16, 16 - 8j, 6, (1, 0))
    roads.chord(44, 44 - 8j, 6)
    roads.chord(20 - 16j, 28 - 16j, 7)
    roads.chord(20 - 8j, 28 - 8j, 6)
    caption = (
        "The course's running example, designed to be done by hand: a star, a fork, an H and a long path."
    )
    return roads.done(caption, constants=CONSTANTS)


def practice_example() -> AnnotatedGraph:
    """A road with a hairpin bend, a side street and a crescent. Its answers do not depend on how ties are broken.

    It has the cases that the running example lacks: a node for Step 3, an edge that is removable with equality, and
    short tree paths that branch.
    """
    roads, hub = Roads(), 15 - 8j
    bend = np.array([51.5 - 2j, 51.5 - 6j])
    roads.road(np.concatenate((line(-4, 48, 13), bend, line(52 - 8j, 28 - 8j, 6))))
    roads.road(np.array([8 + 4j, 12 + 4j]), host=8)
    crescent = arc(hub, 7.5, 1 / 20, -11 / 20, 7)
    roads.road(crescent, host=24)
    roads.road(np.array([hub]), host=crescent[3])

    for leaf in np.delete(crescent, 3):
        roads.chord(hub, leaf, 5)
    roads.chord(crescent[-2], 0, 7)
    roads.chord(4, 12, 5)
    roads.chord(12 + 4j, 12 + 4j, 6, (0, 2))
    for column, weight in ((28, 8), (36, 7), (44, 6), (48, 5)):
        roads.chord(column, column - 8j, weight)
    roads.chord(44, 44 - 8j, 7, (0, 0))
    roads.chord(28, 36, 6)
    return roads.done("A level to do by hand.", constants=CONSTANTS)
