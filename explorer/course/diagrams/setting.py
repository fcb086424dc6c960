"""The problem, and what was known: the sixty towns, greedy, the girth bound, and a network that is sparse but heavy."""

import cmath
import math
from itertools import combinations, pairwise

import networkx as nx
import numpy as np

import explorer
from explorer.course.common.towns import AT, MAP_HEIGHT, TOWNS, network, roads, trip, worst_trip
from explorer.drawing.beats import Beat, Drawing
from explorer.drawing.parts import (
    BLUE,
    FOREGROUND,
    GREY,
    LARGE,
    RED,
    WIDTH,
    along,
    box,
    clearest,
    cross,
    curve,
    dots,
    label,
    line,
    lines,
)

_HEIGHT = MAP_HEIGHT + 40
_LEFT, _RIGHT = 8 + (_HEIGHT - 18) * 1j, WIDTH - 8 + (_HEIGHT - 18) * 1j
_STRETCH = 1.5


def _length(u: int, v: int) -> float:
    return float(np.linalg.norm(TOWNS[u] - TOWNS[v]))


def _cost(trees: float) -> str:
    words = "cost: 1 tree" if trees == 1 else f"cost: {trees:.1f} trees"
    return label(_LEFT, words, FOREGROUND if trees == 1 else RED, "start", LARGE)


def _worst(spanner: explorer.Spanner) -> list[str]:
    words = f"worst trip: {spanner.measure_stretch():.1f} × direct"
    return [*worst_trip(spanner), label(_RIGHT, words, BLUE, "end", LARGE)]


def towns() -> Drawing:
    tree, spanner = (explorer.greedy_spanner(TOWNS, stretch) for stretch in (1000, _STRETCH))
    pairs = list(combinations(range(len(TOWNS)), 2))
    every = sum(_length(*pair) for pair in pairs) / tree.tree_weight
    cheapest = [*network(tree.edges, tree), _cost(1)]
    light = [*network(spanner.edges, tree), _cost(spanner.lightness)]
    return Drawing(
        _HEIGHT,
        [
            Beat(
                f"A road between every two towns costs {every:.0f} times as much as the MST.",
                [
                    roads(pairs, RED, 0.5, 0.6),
                    dots(AT, FOREGROUND, 8),
                    label(_LEFT, f"cost: {every:.0f} × the cheapest network", RED, "start", LARGE),
                ],
                printed=True,
            ),
            Beat("The minimum spanning tree is the cheapest network.", cheapest),
            Beat(
                "But some of its trips are far longer than the direct road.",
                cheapest + _worst(tree),
                printed=True,
            ),
            Beat("A light spanner adds a few roads to the tree.", light),
            Beat(f"No trip is now more than {_STRETCH} times the direct road.", light + _worst(spanner)),
        ],
    )


def greedy() -> Drawing:
    """Two of greedy's decisions, each with the roads that it had built by then."""
    stretch, tree = 2, explorer.greedy_spanner(TOWNS, 1000)
    spanner = explorer.greedy_spanner(TOWNS, stretch)
    built = set(map(frozenset, spanner.edges.tolist()))
    bought = max(zip(spanner.weights.tolist(), map(tuple, spanner.edges.tolist()), strict=True))[1]
    lighter = (pair for pair in combinations(range(len(TOWNS)), 2) if _length(*pair) < _length(*bought))
    dropped = max((pair for pair in lighter if set(pair) not in built), key=lambda pair: _length(*pair))
    beats = []
    for pair in (dropped, bought):
        earlier = spanner.edges[spanner.weights < _length(*pair) * (1 - 1e-9)]
        so_far = nx.Graph((u, v, {"weight": _length(u, v)}) for u, v in earlier.tolist())
        length, stops = nx.single_source_dijkstra(so_far, *pair)
        ratio = label(_LEFT, f"detour: × {length / _length(*pair):.1f}", BLUE, "start", LARGE)
        shapes = [*network(earlier, tree), *trip(stops), ratio]
        if pair == dropped:
            taken = [at for ends in AT[earlier] for at in along(*ends)]
            verdict = [
                cross(clearest(along(*AT[list(pair)])[2:-2], taken, 20)),
                label(_RIGHT, f"within × {stretch}: drop it", anchor="end", size=LARGE),
            ]
            beats.append(
                Beat("This road has a short detour, so greedy drops it.", shapes + verdict, printed=True)
            )
        else:
            verdict = [roads([pair], RED, 7), label(_RIGHT, f"over × {stretch}: buy it", RED, "end", LARGE)]
            beats.append(Beat("This one has none, so greedy buys it.", shapes + verdict))
    return Drawing(_HEIGHT, beats)


def edges_suffice() -> Drawing:
    stops = [30 + 190j, 170 + 190j, 390 + 190j, 530 + 190j]
    ends = [
        dots(stops, FOREGROUND, 14),
        label(stops[0] + 26j, "u", size=LARGE),
        label(stops[-1] + 26j, "v", size=LARGE),
    ]
    middles = [(a + b) / 2 for a, b in pairwise(stops)]
    weights = [label(at + 22j, f"w{mark}", size=LARGE) for at, mark in zip(middles, "₁₂₃", strict=True)]
    detours = []
    for (a, b), middle, mark in zip(pairwise(stops), middles, "₁₂₃", strict=True):
        top = middle - 0.62j * abs(b - a)
        detours += [curve(a, top, b, BLUE, 5), label(top - 22j, f"≤ t·w{mark}", BLUE, size=LARGE)]
    total = label(WIDTH / 2 + 268j, "in all: ≤ t·(w₁ + w₂ + w₃)", BLUE, size=LARGE)
    dropped = [lines(pairwise(stops), FOREGROUND, 3, dashed=True), *detours, *weights, *ends]
    return Drawing(
        290,
        [
            Beat(
                "A shortest path is a chain of edges.",
                [lines(pairwise(stops), FOREGROUND, 3), *weights, *ends],
            ),
            Beat("Suppose that each edge has a detour within t times its weight.", dropped),
            Beat("Then the detours, chained, serve the whole path within t.", [*dropped, total]),
        ],
    )


def girth() -> Drawing:
    """The Heawood graph, which has no cycle of fewer than six edges."""
    graph = nx.heawood_graph()
    at = [WIDTH / 2 + 172j + cmath.rect(158, math.tau * each / len(graph)) for each in graph]
    whole = lines([(at[u], at[v]) for u, v in graph.edges], FOREGROUND, 2)
    shortest, vertices = nx.girth(graph), dots(at, FOREGROUND, 14)
    graph.remove_edge(0, 5)
    stops = nx.shortest_path(graph, 0, 5)
    detour = [
        lines([(at[u], at[v]) for u, v in graph.edges], FOREGROUND, 2),
        lines([(at[u], at[v]) for u, v in pairwise(stops)], BLUE, 7),
        line(at[0], at[5], FOREGROUND, 3, dashed=True),
        vertices,
        label(
            WIDTH / 2 + _LEFT.imag * 1j, f"its shortest detour has {len(stops) - 1} edges", BLUE, size=LARGE
        ),
    ]
    caption = label(WIDTH / 2 + _LEFT.imag * 1j, f"no cycle has fewer than {shortest} edges", size=LARGE)
    return Drawing(
        _HEIGHT,
        [
            Beat(
                f"Every edge weighs 1, and the shortest cycle has {shortest} edges.",
                [whole, vertices, caption],
            ),
            Beat("So dropping any edge stretches it by a factor 5.", detour),
        ],
    )


def river() -> Drawing:
    """Two networks of the same stretch and of like density, and very different weights. It was designed so."""
    count, width = 43, 0.45
    houses = np.array([(place / (count - 1), bank) for bank in (0, width) for place in range(count)])
    at = houses @ (520, 520j) + 20 + 40j
    banks = [(house, house + 1) for house in range(2 * count - 1) if house != count - 1]
    water = box(at[0] - 12 + 8j, 544 + (520 * width - 16) * 1j, BLUE, 0.12)
    beats = []
    for gap, words in (
        (1, "A bridge at every house is sparse, but heavy."),
        (7, "A few bridges give the same stretch."),
    ):
        bridges = [(house, house + count) for house in range(0, count, gap)]
        graph = nx.Graph(
            (u, v, {"weight": float(np.linalg.norm(houses[u] - houses[v]))}) for u, v in banks + bridges
        )
        far = nx.floyd_warshall_numpy(graph, range(2 * count))
        apart = np.linalg.norm(houses[:, None] - houses, axis=2) + np.eye(2 * count)
        lightness = graph.size("weight") / nx.minimum_spanning_tree(graph).size("weight")
        shapes = [
            water,
            lines([(at[u], at[v]) for u, v in bridges], RED, 2.5),
            lines([(at[u], at[v]) for u, v in banks], GREY, 3),
            dots(at, FOREGROUND, 8),
            label(
                8 + 16j,
                f"{len(graph.edges) / len(graph):.1f} edges for each house",
                anchor="start",
                size=LARGE,
            ),
            label(8 + 304j, f"lightness {lightness:.1f}", RED, "start", LARGE),
            label(WIDTH - 8 + 304j, f"stretch {(far / apart).max():.1f}", BLUE, "end", LARGE),
        ]
        beats.append(Beat(words, shapes, printed=True))
    return Drawing(324, beats)
