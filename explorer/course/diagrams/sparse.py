"""The three sparse spanner algorithms (SSAs): Halperin and Zwick's balls, cones, and keeping a minor's every edge."""

import math
from itertools import cycle, pairwise

import networkx as nx
import numpy as np

from explorer.drawing.beats import Beat, Drawing
from explorer.drawing.parts import (
    BIG,
    BLUE,
    FOREGROUND,
    HUES,
    RED,
    WIDTH,
    cross,
    dots,
    faded,
    label,
    line,
    lines,
    node,
    territory,
    wedge,
)
from explorer.engine.ssa.cones import sectors
from explorer.engine.ssa.contract import HighGraph
from explorer.engine.ssa.halperin_zwick import halperin_zwick


def _given(at: np.ndarray, pairs: list[tuple[int, int]]) -> HighGraph:
    """An SSA's input at k = 2, for nodes at these places."""
    nodes, ends = np.arange(len(at), dtype=np.int32), np.array(pairs, np.int32)
    return HighGraph(nodes, nodes, ends, np.ones(len(ends)), ends, lower=1, eps=1, k=2, points=None)


def balls() -> Drawing:
    """A graph that was laid out by its breadth-first layers, so that one ball serves all of it."""
    near, far = range(1, 6), range(6, 15)
    at = np.array(
        [
            40 + 165j,
            *(255 + np.linspace(45, 285, len(near)) * 1j),
            *(520 + np.linspace(16, 314, len(far)) * 1j),
        ]
    )
    pairs = [(0, each) for each in near]
    pairs += [(u, v) for u in near for v in far if abs(at[u].imag - at[v].imag) < 135]
    chosen = halperin_zwick(_given(at, pairs)).chosen
    tree = [pair for pair, is_kept in zip(pairs, chosen, strict=True) if is_kept]
    dropped = [pair for pair in pairs if pair not in tree][-1]
    stops = nx.shortest_path(nx.Graph(tree), *dropped)
    every, nodes = lines([(at[u], at[v]) for u, v in pairs], FOREGROUND, 1.5), [node(each, 11) for each in at]
    ball = territory([], [(at[0], at[each]) for each in near], HUES[1], 60)
    bought = [faded([every], 0.15), lines([(at[u], at[v]) for u, v in tree], RED, 3.5)]
    caption = WIDTH / 2 + 352j
    detour = [
        lines(pairwise(at[stops]), BLUE, 12, opacity=0.6),
        line(at[dropped[0]], at[dropped[1]], FOREGROUND, 3, dashed=True),
        cross(at[list(dropped)].mean()),
    ]
    return Drawing(
        372,
        [
            Beat(
                "All the edges weigh alike.",
                [every, *nodes, label(caption, f"{len(pairs)} edges of equal weight", size=BIG)],
                printed=True,
            ),
            Beat(
                "A ball grows from one node, for as long as each layer multiplies its size.",
                [ball, every, *nodes, label(caption, "the ball, and one layer beyond it", size=BIG)],
            ),
            Beat(
                "Only the breadth-first tree is kept.",
                [*bought, *nodes, label(caption, f"{len(tree)} edges are kept", RED, size=BIG)],
            ),
            Beat(
                "A dropped edge has a detour through the centre.",
                [
                    *detour,
                    *bought,
                    *nodes,
                    label(caption, f"a dropped edge has a detour of {len(stops) - 1} edges", BLUE, size=BIG),
                ],
            ),
        ],
    )


def cones() -> Drawing:
    """The cone SSA at one node, whose edges all lie in one band."""
    random, angle, apex = np.random.default_rng(4), math.tau / 10, WIDTH / 2 + 172j
    count = sectors(angle)
    turns = (np.arange(3 * count) + random.uniform(0.2, 0.8, 3 * count)) * math.tau / (3 * count)
    at = np.append(apex, apex + random.uniform(130, 160, len(turns)) * np.exp(1j * turns))
    # Each neighbour would keep its only edge, so the SSA's rule is applied here to the centre alone.
    cone_of = (turns / math.tau * count).astype(int)
    nearest = [min(at[1:][cone_of == each], key=lambda tip: abs(tip - apex)) for each in range(count)]
    every = lines([(apex, tip) for tip in at[1:]], FOREGROUND, 1.5)
    wedges = [wedge(apex, 170, angle * each, angle, hue) for each, hue in zip(range(count), cycle(HUES[:2]))]
    points, caption = dots(at, FOREGROUND, 10), WIDTH / 2 + 364j
    bought = [faded([every], 0.2), lines([(apex, tip) for tip in nearest], RED, 4)]
    return Drawing(
        384,
        [
            Beat(
                "One node's band edges all have nearly the same length.",
                [every, points, label(caption, f"{len(turns)} edges of one band", size=BIG)],
            ),
            Beat(
                "The directions round it are cut into narrow cones.",
                [*wedges, every, points, label(caption, "cones of angle ε", size=BIG)],
            ),
            Beat(
                "In each cone, only the edge to the nearest neighbour is kept.",
                [
                    *wedges,
                    *bought,
                    points,
                    label(caption, f"the nearest in each cone: {count} edges", RED, size=BIG),
                ],
            ),
        ],
    )


def minor() -> Drawing:
    """A planar grid, whose clusters contract to a planar graph."""
    grid = nx.triangular_lattice_graph(5, 15)
    at = {each: complex(*place) * 64 + 24 + 24j for each, place in grid.nodes(data="pos")}
    seeds = [each for each in grid if each[0] % 3 == each[1] // 2 % 2 and each[1] % 2 == 0]
    cells = [sorted(cell) for _, cell in sorted(nx.voronoi_cells(grid, seeds).items())]
    quotient = nx.quotient_graph(grid, [set(cell) for cell in cells])
    centre = {cell: complex(np.mean([at[each] for each in cell])) for cell in quotient}
    drawn = [
        lines([(at[u], at[v]) for u, v in grid.edges], FOREGROUND, 1.2),
        dots(at.values(), FOREGROUND, 8),
    ]
    patches = [
        territory(
            [at[each] for each in cell], [(at[u], at[v]) for u, v in grid.subgraph(cell).edges], hue, 40, 0.5
        )
        for cell, hue in zip(cells, cycle(HUES))
    ]
    contracted = [
        lines([(centre[u], centre[v]) for u, v in quotient.edges], RED, 3.5),
        *(node(each, 20) for each in centre.values()),
    ]
    caption = WIDTH / 2 + 346j
    count = f"still planar: {len(quotient.edges)} edges for {len(quotient)} nodes"
    return Drawing(
        366,
        [
            Beat(
                "Clusters are connected parts of a planar graph.",
                [*patches, *drawn, label(caption, "a planar graph, in clusters", size=BIG)],
                printed=True,
            ),
            Beat(
                "Contracting them leaves a planar graph, which is sparse already.",
                [*contracted, label(caption, count, RED, size=BIG)],
            ),
        ],
    )
