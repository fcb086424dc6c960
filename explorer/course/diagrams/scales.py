"""The scales of the hierarchy: bands, the first clusters, the sizes of nodes, and how the levels shrink."""

import math
from itertools import cycle, pairwise

import networkx as nx
import numpy as np

import explorer
from explorer.analysis.cluster_story import cluster_story
from explorer.analysis.level_graphs import tree_edges
from explorer.arguments.data import problem_from
from explorer.course.diagrams.level_map import LevelMap
from explorer.drawing.beats import Beat, Drawing
from explorer.drawing.parts import (
    BIG,
    FOREGROUND,
    GREY,
    HUES,
    LARGE,
    PURPLE,
    RED,
    WIDTH,
    along,
    arriving,
    arrow,
    box,
    bracket,
    clearest,
    dots,
    label,
    line,
    lines,
    node,
    number,
    scaled,
    territory,
    text,
)
from explorer.engine.constants import Constants
from explorer.engine.prologue import make_prologue
from explorer.examples import load
from explorer.examples.sketch import Sketch
from explorer.examples.sketch import line as row_of

_LEVELS = 3


def bands() -> Drawing:
    """The edges of a random graph on the axis of weight, at an ε for which four equal bands span 1/ε."""
    random = np.random.default_rng(0)
    graph = nx.gnm_random_graph(60, 260, seed=0)
    nx.set_edge_attributes(graph, dict(zip(graph.edges, 150 ** random.random(260), strict=True)), "weight")
    prologue = make_prologue(problem_from(graph, {"constants": Constants(0.325, 0.325)}))
    ladder, weights = prologue.ladder, prologue.problem.graph.weights
    count, left, right = ladder.constants.hierarchies, 122, WIDTH - 14
    lowest, highest = ladder.light_cut, ladder.scale(_LEVELS + 1, 0)
    every = [(index, sigma) for index in range(1, _LEVELS + 1) for sigma in range(1, count + 1)]

    def x(weight: float) -> float:
        return left + (right - left) * math.log(weight / lowest) / math.log(highest / lowest)

    def layers(axis: complex, tall: complex) -> tuple[list[str], list[str], list[str]]:
        """The axis with its ticks; the light edges; and the bands, which go under the ticks."""

        def ticks(upper: float, colour: str) -> str:
            places = [x(each) for each in weights if lowest / 2.3 <= each < upper]
            return lines([(each + axis - 4j, each + axis - tall) for each in places], colour, 1.3)

        edges = [
            ticks(highest, FOREGROUND),
            arrow(8 + axis, WIDTH - 2 + axis, FOREGROUND, 1.5),
            text(WIDTH - 4 + axis + 20j, "weight, on a log scale", "end"),
        ]
        light = [ticks(lowest, RED), label(left / 2 + 12 + axis + 20j, "light edges", RED)]
        spans = ((sigma, map(x, ladder.span(index, sigma))) for index, sigma in every)
        boxes = [
            box(start + 1 + axis - tall - 6j, stop - start - 2 + tall + 4j, HUES[sigma - 1], 0.5)
            for sigma, (start, stop) in spans
        ]
        return edges, light, boxes

    edges, light, boxes = layers(290j, 150j)
    start, stop = map(x, ladder.span(2, 1))
    one = [
        bracket(start + 142j, stop + 142j, "", above=True),
        label(start - 4 + 112j, "L/(1+ε)", anchor="end", size=BIG),
        label(stop + 4 + 112j, "L", anchor="start", size=BIG),
        label((start + stop) / 2 + 72j, "one band", size=LARGE),
    ]
    small_edges, small_light, small_boxes = layers(80j, 60j)
    dealt, first = [*small_boxes, *small_edges, *small_light], []
    for index, sigma in every:
        start, stop = map(x, ladder.span(index, sigma))
        size, row = stop - start - 2 + 44j, start + 1 + (106 + 56 * sigma) * 1j
        dealt.append(arriving(box(row, size, HUES[sigma - 1], 0.6), row + size / 2, (start + stop) / 2 + 48j))
        if sigma == 1:
            first.append(label(row + size.real / 2 - 16j, f"level {index}", size=BIG))
    dealt += [
        text(4 + (128 + 56 * sigma) * 1j, f"hierarchy {sigma}", "start") for sigma in range(1, count + 1)
    ]
    for index in range(1, _LEVELS):
        tail, head = x(ladder.span(index, 1)[1]) + 6 + 192j, x(ladder.span(index + 1, 1)[0]) - 5 + 192j
        first += [arrow(tail, head, FOREGROUND, 2), text((tail + head) / 2 - 14j, "× 1/ε")]
    return Drawing(
        380,
        [
            Beat(
                "Each tick is an edge, placed by its weight.",
                [*edges, label(WIDTH / 2 + 100j, "a tick for each edge", size=LARGE)],
            ),
            Beat("The light edges weigh little even together, so all are bought.", edges + light),
            Beat(
                "The others are cut into bands, within which weights differ by a factor 1 + ε.",
                boxes + edges + light + one,
            ),
            Beat("The bands are dealt in turn to a few hierarchies.", dealt),
            Beat(
                "The bands of one hierarchy are its levels. Each is 1/ε times as heavy as the last.",
                dealt + first,
            ),
        ],
    )


def first_clusters() -> Drawing:
    sketch = Sketch()
    trunk = sketch.trail([0, 1 + 0.3j, 2, 3 + 0.3j, 4])
    far = sketch.dots([8 + 0.6j])
    sketch.join([(trunk[-1], far[0])], 4)
    east = sketch.trail(row_of(8 + 0.6j, 10.5 + 2.2j, 3), far[0])
    south = sketch.trail(row_of(8 + 0.6j, 9.5 - 2.2j, 3), far[0])
    north = sketch.trail(row_of(2, 1 + 2.8j, 3), trunk[2])
    sketch.trail(row_of(3 + 0.3j, 3.6 - 2.4j, 3), trunk[3])
    sketch.trail([9.9 + 0.5j], east[0])
    sketch.trail([2.4 + 2.1j], north[1])
    sketch.trail([7.6 - 1.6j], south[1])
    sketch.trail([10.9 + 3.1j], east[-1])
    # These make w̄ exactly 1, so that only the long edge is cut. They are not drawn.
    sketch.join([(north[-1], east[-1]), (trunk[0], south[-1]), (north[-1], south[-1])], 5)
    drawn = LevelMap(sketch.done("", constants=Constants(1 / 3, 1)), top=28, margin=28)
    subdivision, at = drawn.run.prologue.subdivision, drawn.vertices
    links = tree_edges(subdivision.parent, subdivision.length)[0]
    tree = [lines(map(tuple, at[links]), GREY, 4), dots(at[subdivision.place], FOREGROUND, 11)]
    added = np.delete(at, subdivision.place)
    virtual = [dots(added, GREY, 10)]
    patches, trips, numbers = [], [], []
    taken = [each for ends in at[links] for each in along(*ends)]
    for cluster, hue in zip(range(len(drawn.at)), cycle(HUES)):
        inside = links[(drawn.owner[links] == cluster).all(axis=1)]
        patches.append(territory([], map(tuple, at[inside]), hue, 38))
        story = cluster_story(drawn.run, 1, drawn.level.sigma, cluster)
        stops = at[list(story.path)]
        trips.append(lines(pairwise(stops), PURPLE, 7))
        heading = (stops[-1] - stops[0]) / abs(stops[-1] - stops[0])
        spots = [stops.mean() + gap * heading * side for gap in (38, 48, 58) for side in (1j, -1j)]
        numbers.append(label(clearest(spots, taken, 36), number(story.potential), PURPLE, size=LARGE + 3))
    height = at.imag.max() + 66
    caption = WIDTH / 2 + (height - 16) * 1j
    return Drawing(
        height,
        [
            Beat(
                "A minimum spanning tree, with one long edge.", [*tree, label(caption, "the MST", size=BIG)]
            ),
            Beat(
                "Virtual vertices cut the long edge into short segments.",
                [*tree, *virtual, label(added.mean() + 30j, "virtual vertices", size=BIG)],
            ),
            Beat(
                "The tree is cut into clusters, each about εL wide.",
                [*patches, *tree, *virtual, label(caption, "clusters: small subtrees", size=BIG)],
            ),
            Beat(
                "A cluster's potential starts as the length of the longest trip inside it.",
                [
                    *patches,
                    tree[0],
                    *trips,
                    tree[1],
                    *virtual,
                    *numbers,
                    label(caption, "potential: the longest trip inside", PURPLE, size=BIG),
                ],
            ),
        ],
    )


def node_sizes() -> Drawing:
    """A band edge between the smallest and the largest node allowed, over a path of the tree that is as long."""
    small, large = 40 + 110j, 490 + 110j
    edge = [
        line(small, large, FOREGROUND, 3),
        node(small, 11),
        node(large, 40),
        label((small + large) / 2 - 20j, "a band edge: about L", size=BIG),
    ]
    sizes = [
        bracket(small - 11, small + 11, "≥ εL", above=True, gap=22),
        bracket(large - 40, large + 40, "≤ gεL", above=True, gap=50),
        text(small + 32j - 30, "the lightest node", "start"),
        text(large + 58j + 60, "the heaviest", "end"),
    ]
    radii = (11, 22, 14, 30, 11, 18, 26, 13, 20)
    centres = 52 + 240j + np.cumsum([0, *(a + b + 13 for a, b in pairwise(radii))])
    path = [
        lines(pairwise(centres), GREY, 3),
        *(node(at, radius) for at, radius in zip(centres, radii, strict=True)),
        bracket(
            centres[0] - radii[0], centres[-1] + radii[-1], "a tree path of weight L: about 1/ε nodes", gap=42
        ),
    ]
    return Drawing(
        320,
        [
            Beat("A band edge weighs about L.", edge),
            Beat("A node weighs between εL and gεL, where g is a constant.", edge + sizes),
            Beat("So about 1/ε nodes make a path as heavy as one band edge.", edge + sizes + path),
        ],
    )


def wide_clusters() -> Drawing:
    """Why a hierarchy must skip bands."""
    bend = [60 + 34j, 215 + 34j, 345 + 116j, 215 + 198j, 60 + 198j]
    merged = [
        territory(bend, pairwise(bend), HUES[1], 54),
        lines(pairwise(bend), RED, 4),
        dots(bend, FOREGROUND, 12),
        label(bend[1] - 78 + 42j, "L", RED, size=BIG),
        label(465 + 116j, "one cluster", size=BIG),
    ]
    inside = [
        line(bend[0], bend[-1], FOREGROUND, 3, dashed=True),
        label(72 + 122j, "the next band's edge", anchor="start"),
    ]
    shrunk = [
        line(60 + 285j, 501 + 285j, FOREGROUND, 3),
        *(scaled(merged[:3], corner, 0.14) for corner in (12 + 269j, 492 + 269j)),
        label(280 + 264j, "an edge of weight L/ε", size=BIG),
    ]
    return Drawing(
        315,
        [
            Beat("A cluster that was merged along edges of weight L is several times L wide.", merged),
            Beat("An edge of the next band can lie inside it, and have only a long detour.", merged + inside),
            Beat("The cluster is small again only beside edges of weight L/ε.", merged + inside + shrunk),
        ],
    )


def shrinking_levels() -> Drawing:
    """The nodes of each level of `tangle`, and then all of them end to end."""
    levels = list(explorer.levels(load("tangle")))
    counts = [len(level.potentials) for level in levels] + [len(levels[-1].corrected_changes)]
    unit, step = (WIDTH - 16) / (2 * counts[0]), 66
    rows, total, at = [], [], 8 + (44 + step * len(counts)) * 1j
    for index, count in enumerate(counts):
        corner, size = 8 + (30 + step * index) * 1j, count * unit - 1 + 30j
        name = f"level {index + 1}" if index < len(levels) else "at the end"
        rows += [
            label(corner - 15j, f"{name}: {count} nodes", anchor="start", size=BIG),
            box(corner, size, HUES[0]),
        ]
        total.append(arriving(box(at, size, HUES[0]), at + size / 2, corner + size / 2))
        at += count * unit
    total += [
        box(8 + at.imag * 1j, WIDTH - 16 + 30j, GREY, 0, outlined=True),
        label(
            8 + (at.imag - 16) * 1j, f"all levels: {sum(counts)} < 2 × {counts[0]}", anchor="start", size=BIG
        ),
    ]
    return Drawing(
        at.imag + 36,
        [
            Beat("A level works only on its own nodes and its own band.", rows[:2]),
            Beat("Every merge divides the number of nodes.", rows),
            Beat("So all the levels together cost little more than the first.", rows + total),
        ],
    )
