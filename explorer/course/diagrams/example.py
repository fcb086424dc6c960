"""The running example, one level from its vertices to its bill. Every number and every choice is the engine's."""

from functools import cache

import numpy as np

from explorer.analysis.detour_sum import detour_sum
from explorer.analysis.level_graphs import tree_edges
from explorer.course.diagrams.level_map import LevelMap
from explorer.drawing.beats import Beat, Drawing
from explorer.drawing.parts import (
    BIG,
    BLUE,
    FOREGROUND,
    GOLD,
    GREY,
    HOLLOW,
    HUES,
    INK,
    LARGE,
    RED,
    WIDTH,
    arrow,
    cross,
    curve,
    dots,
    faded,
    label,
    line,
    lines,
    node,
    number,
    short_of,
    territory,
    text,
)
from explorer.engine.fates import Fate, kept
from explorer.engine.steps.grouping import Step
from explorer.examples.running import running_example

HEIGHT = 340
_CAPTION = WIDTH / 2 + (HEIGHT - 18) * 1j


@cache
def example() -> LevelMap:
    return LevelMap(running_example(), top=28)


def _caption(words: str, colour: str = FOREGROUND) -> str:
    return label(_CAPTION, words, colour, size=BIG)


def _band(drawn: LevelMap) -> list[str]:
    """The tree and the band edges of the cluster graph, with no nodes."""
    return [drawn.tree(), *drawn.edges(drawn.rows)]


def clusters() -> Drawing:
    drawn = example()
    subdivision, level = drawn.run.prologue.subdivision, drawn.level
    links = tree_edges(subdivision.parent, subdivision.length)[0]
    real = drawn.vertices[subdivision.place]
    tree = lines(map(tuple, drawn.vertices[links]), GREY, 3)
    graph = [tree]
    for row, (start, stop) in enumerate(real[level.band_edges]):
        # It bends as it will between the nodes, or it would lie along the road.
        bend = drawn.middle(row) - drawn.centre_of(drawn.ends[row])
        if len(set(drawn.ends[row])) == 1:  # it is inside a cluster, and bends sideways
            bend = 20j * (stop - start) / abs(stop - start)
        graph.append(curve(start, (start + stop) / 2 + (bend if abs(bend) > 1 else 0), stop, FOREGROUND, 1.5))
    graph.append(dots(real, FOREGROUND, 6))
    inside = links[drawn.owner[links[:, 0]] == drawn.owner[links[:, 1]]]
    patches = [
        territory([], map(tuple, drawn.vertices[inside[drawn.owner[inside[:, 0]] == each]]), hue, 17, 0.6)
        for each, hue in zip(range(len(drawn.at)), np.resize(HUES, len(drawn.at)), strict=True)
    ]
    weights = f"{number(level.band_weights.min())} to {number(level.band_weights.max())}"
    nodes = [drawn.tree(), *drawn.edges(range(len(drawn.ends))), *drawn.nodes(numbered=True)]
    return Drawing(
        HEIGHT,
        [
            Beat(
                f"The MST is grey. The black edges are one band, with weights from {weights}.",
                [*graph, _caption(f"one band: weights {weights}, and L = {number(level.scale)}")],
                printed=True,
            ),
            Beat(
                f"The MST is cut into {len(drawn.at)} clusters.",
                [*patches, *graph, _caption(f"{len(drawn.at)} clusters, each of length 3")],
            ),
            Beat(
                "Each cluster shrinks to a node, which weighs its potential.",
                [*nodes, _caption("nodes weigh 3, and tree edges 1")],
            ),
        ],
    )


def drops() -> Drawing:
    drawn = example()
    nodes, left = drawn.nodes(numbered=True), list(range(len(drawn.ends)))

    def about(fate: Fate, words: str, *more: str) -> list[str]:
        rows = drawn.rows_with(fate)
        for row in rows:
            left.remove(row)
        gone = [drawn.edge(row, FOREGROUND, 3, dashed=True) for row in rows]
        crosses = [cross(drawn.middle(row), 6) for row in rows]
        return [
            *more,
            drawn.tree(),
            faded(drawn.edges(left, width=1.2), 0.45),
            *gone,
            *nodes,
            *crosses,
            _caption(words),
        ]

    beats = [
        Beat(
            "Some of these band edges have a short detour that can be seen at once.",
            [drawn.tree(), *drawn.edges(left), *nodes, _caption(f"{len(left)} band edges")],
        ),
        Beat("An edge inside a cluster is dropped.", about(Fate.INSIDE_A_CLUSTER, "inside a cluster")),
        Beat(
            "Of parallel edges, only the lightest stays.", about(Fate.PARALLEL, "parallel to a lighter edge")
        ),
    ]
    # The removable edge with the longest path is the closest call.
    sums = {row: detour_sum(drawn.level, row) for row in drawn.rows_with(Fate.REMOVABLE)}
    row, path = max(((row, path) for row, path in sums.items() if path), key=lambda each: each[1].total)
    weight, allowed = drawn.level.band_weights[row], drawn.run.problem.removable_stretch
    test = f"{number(path.total)} ≤ {number(allowed)} × {number(weight)}"
    removable = about(
        Fate.REMOVABLE,
        f"removable: path {number(path.total)} ≤ stretch {number(allowed)} × edge {number(weight)}",
        drawn.highlight(path.clusters, BLUE),
    )
    beats += [
        Beat(
            f"An edge is removable if its tree path is short and does not branch. For the blue path, {test}.",
            [*removable, label(drawn.middle(row) - 19, number(weight))],
            printed=True,
        ),
        Beat(
            f"What is left is the cluster graph, with {len(left)} band edges.",
            [*_band(drawn), *nodes, _caption(f"the cluster graph: {len(left)} band edges are left")],
        ),
    ]
    return Drawing(HEIGHT, beats)


def _names(drawn: LevelMap) -> list[str]:
    names = (Step.ONE, "star", 102j), (Step.TWO, "fork", 45 - 34j), (Step.FOUR, "H", -68j)
    return [
        label(drawn.centre_of(drawn.joined_in(step)) + shift, words, size=LARGE)
        for step, words, shift in names
    ]


def _pieces(drawn: LevelMap) -> list[str]:
    """The names of the long path's pieces."""
    cut, inner = drawn.joined_in(Step.FIVE_B), drawn.level.low_minus.tolist()
    first, last = cut[: cut.index(inner[0])], cut[cut.index(inner[-1]) + 1 :]
    return [
        label(drawn.centre_of(first) - 31j, "end piece"),
        label(drawn.centre_of(last) + 31j, "end piece"),
        label(drawn.at[inner[4]] + 20 + 31j, "inner pieces"),
    ]


def steps() -> Drawing:
    drawn = example()
    level, high = drawn.level, drawn.level.high.tolist()
    band, nodes = _band(drawn), drawn.nodes(ringed=high)
    names = _names(drawn)

    def after(step: Step, words: str, named: int, fills: dict[int, str] | None = None) -> list[str]:
        return [*drawn.groups(step), *band, *drawn.nodes(fills, high), *names[:named], _caption(words)]

    tips = [label(drawn.at[each] - 26j, "tip") for each in drawn.tips(Step.THREE)]
    threshold = number(drawn.run.problem.constants.high_degree)
    count, diameters = len(level.corrected_changes), level.clustering.augmented_diameter
    centres = [drawn.centre_of(np.flatnonzero(level.clustering.subgraph_of == each)) for each in range(count)]
    crossing = level.clustering.subgraph_of[
        [(top, level.cluster_graph.tree.parent[top]) for top in level.clustering.top[1:]]
    ]
    merged = [lines([(centres[u], centres[v]) for u, v in crossing], GREY, 3)]
    for centre, diameter in zip(centres, diameters, strict=True):
        merged += [
            node(centre, 6 * diameter**0.5),
            text(centre, number(diameter), size=BIG, colour=INK, bold=True),
        ]
    return Drawing(
        HEIGHT,
        [
            Beat(
                f"The ringed nodes are high: here, they have {threshold} or more band edges.",
                [*band, *nodes, _caption(f"ringed: high. Here from {threshold} edges, but really far more")],
            ),
            Beat(
                "Step 1: a high node takes its neighbours into a star.", after(Step.ONE, "Step 1: stars", 1)
            ),
            Beat("Step 2: a subtree of radius L grows round a fork.", after(Step.TWO, "Step 2: forks", 2)),
            Beat(
                "One long path is left. Its dark nodes are deep: they are over L from both its tips.",
                [*after(Step.THREE, "dark: deep, over L from both tips", 2, drawn.deep(Step.THREE)), *tips],
            ),
            Beat(
                "Step 4: a band edge between two deep nodes takes the path within L of each end.",
                after(Step.FOUR, "Step 4: now no band edge joins deep nodes", 3, drawn.deep(Step.FOUR)),
                printed=True,
            ),
            Beat(
                "Step 5A: each short tree that is left joins a subgraph beside it.",
                after(Step.FIVE_A, "Step 5A: short leftovers join a neighbour", 3),
            ),
            Beat(
                "Step 5B: the long path is cut into pieces that weigh at least L.",
                [*after(Step.FIVE_B, "Step 5B: the long path is cut into pieces", 3), *_pieces(drawn)],
                printed=True,
            ),
            Beat(
                f"The {count} subgraphs are the next level's nodes. Each weighs its diameter path.",
                [*merged, _caption(f"the next level: {count} nodes in place of {len(drawn.at)}")],
            ),
        ],
    )


def _by_share(drawn: LevelMap) -> list[str]:
    """The nodes: gold if they have a share, and hollow if they are low⁻."""
    fills = dict.fromkeys(range(len(drawn.at)), GOLD) | dict.fromkeys(drawn.level.low_minus.tolist(), HOLLOW)
    return drawn.nodes(fills, drawn.level.high.tolist())


def _kinds(drawn: LevelMap) -> list[str]:
    return [
        label(drawn.at[drawn.level.high[0]] + 100j, "high: ringed", size=BIG),
        label(drawn.centre_of(drawn.joined_in(Step.TWO)) + 125 - 30j, "low⁺: a share", GOLD, size=BIG),
        label(drawn.at[drawn.level.low_minus[3]] - 20 + 18j, "low⁻: no share", anchor="end", size=BIG),
    ]


def shares() -> Drawing:
    drawn = example()
    level, ground = drawn.level, [*drawn.groups(Step.FIVE_B), drawn.tree(), faded(drawn.edges(drawn.rows))]
    subgraph_of, released = level.clustering.subgraph_of, level.corrected_changes
    own = {each: GOLD if released[group] > 0 else HOLLOW for each, group in enumerate(subgraph_of.tolist())}
    borrowers = [each for each, fill in own.items() if fill == HOLLOW and each not in level.low_minus]
    lenders = [each for each in drawn.joined_in(Step.FIVE_B) if own[each] == GOLD]
    loan = arrow(*short_of(drawn.centre_of(lenders), drawn.centre_of(borrowers), 26), GOLD, 4)
    high = level.high.tolist()
    return Drawing(
        HEIGHT,
        [
            Beat(
                "The star, the fork and the H release potential, so each of their nodes has a share.",
                [
                    *ground,
                    *drawn.nodes(own, high),
                    *_names(drawn),
                    *_pieces(drawn),
                    _caption("gold: it has a share", GOLD),
                ],
                printed=True,
            ),
            Beat(
                "The piece at one end of the long path has joined the H. It lends to the piece at the other end.",
                [
                    *ground,
                    *_by_share(drawn),
                    loan,
                    *_pieces(drawn),
                    _caption("one end piece lends to the other", GOLD),
                ],
            ),
            Beat(
                "Only the nodes of the inner pieces have no share. They are called low⁻.",
                [drawn.tree(), faded(drawn.edges(drawn.rows), 0.5), *_by_share(drawn), *_kinds(drawn)],
            ),
        ],
    )


def kept_edges() -> Drawing:
    drawn = example()
    nodes, bought = drawn.nodes(ringed=drawn.level.high.tolist()), list[int]()

    def buying(words: str, *fates: Fate, more: tuple[str, ...] = ()) -> list[str]:
        earlier, new = drawn.edges(bought, RED, 2), drawn.rows_with(*fates)
        bought.extend(new)
        waiting = faded(drawn.edges(row for row in drawn.rows if row not in bought))
        return [
            drawn.tree(),
            waiting,
            *earlier,
            *drawn.edges(new, RED, 5),
            *more,
            *nodes,
            _caption(words, RED),
        ]

    beats = [
        Beat(
            "Buy the edges that hold a subgraph together.",
            buying("edges that hold a subgraph together", Fate.CLUSTER_EDGE),
        ),
        Beat("Buy every edge that has a low end.", buying("edges with a low end", Fate.LOW_DEGREE)),
    ]
    (row,) = drawn.rows_with(Fate.DROPPED_BY_THE_SSA)
    chosen = [each for each in bought if set(drawn.ends[each]) <= set(drawn.level.high.tolist())]
    triangle = (
        *drawn.edges(chosen, RED, 6),
        drawn.edge(row, FOREGROUND, 3, dashed=True),
        cross(drawn.middle(row), 6),
    )
    last = buying("the SSA keeps two sides of the ringed triangle", Fate.CHOSEN_BY_THE_SSA, more=triangle)
    words = "The three high nodes make a triangle. The SSA keeps two of its edges, and drops the third."
    return Drawing(HEIGHT, [*beats, Beat(words, last)])


def who_pays() -> Drawing:
    drawn = example()
    level, nodes = drawn.level, _by_share(drawn)
    poor, rows = level.low_minus.tolist(), np.flatnonzero(kept(level.rule_fates)).tolist()
    at_poor = [row for row in rows if set(drawn.ends[row]) & set(poor)]
    others = faded(drawn.edges((row for row in rows if row not in at_poor), RED), 0.55)
    ground = [drawn.tree(), others]
    arrows = []
    for row in at_poor:
        start, stop = sorted(drawn.ends[row], key=lambda each: each not in poor)
        arrows.append(arrow(*short_of(drawn.at[start], drawn.at[stop], drawn.radius), RED, 5))
        arrows.append(label(drawn.at[stop] - 10 - 25j, "pays", RED, size=BIG))
    # Two low⁻ nodes that face one another across the bend of the long path.
    start, stop = drawn.at[poor[0]], drawn.at[poor[5]]
    impossible = [
        line(start, stop, FOREGROUND, 3, dashed=True),
        cross((start + stop) / 2),
        label((start + stop) / 2 + 14, "never", anchor="start"),
    ]
    kinds = _kinds(drawn)[1:]
    return Drawing(
        HEIGHT,
        [
            Beat(
                "Each of the two bold edges ends at a low⁻ node, which has no share.",
                [
                    *ground,
                    *drawn.edges(at_poor, RED, 5),
                    *nodes,
                    *kinds,
                    _caption("who pays for these two?", RED),
                ],
            ),
            Beat(
                "The other end is low⁺, and pays.",
                [*ground, *nodes, *arrows, *kinds, _caption("the bill goes to the other end", RED)],
            ),
            Beat(
                "No edge joins two low⁻ nodes: it would have been removable, or Step 4 would have made an H of it.",
                [
                    *ground,
                    *impossible,
                    *nodes,
                    *arrows,
                    *kinds,
                    _caption("low⁻ nodes are deep, so no edge joins two"),
                ],
            ),
        ],
    )


def by_hand() -> Drawing:
    """The whole level with its weights, before anything is decided."""
    drawn = example()
    rows = range(len(drawn.ends))
    shapes = [
        drawn.tree(),
        *drawn.edges(rows, width=1.5),
        *drawn.nodes(numbered=True),
        *drawn.weights(),
    ]
    words = f"L = {number(drawn.level.scale)}, and every tree edge weighs 1"
    return Drawing(
        HEIGHT,
        [Beat("The running example's nodes and band edges, with their weights.", [*shapes, _caption(words)])],
    )
