"""The payment of a tapped cluster: what its children held, what it keeps, and the shares of what is released."""

from collections import Counter
from itertools import pairwise

from explorer.analysis.cluster_story import ClusterStory
from explorer.drawing import payment
from explorer.drawing.parts import svg
from explorer.drawing.payment import Bars, Kind, Payment, Piece
from explorer.engine.construction import Run

_WIDTH = 470
_MOST_SHARES = 40  # more would be too small to see


def payment_of(run: Run, story: ClusterStory) -> Payment:
    """The tree edges off the diameter path come as one piece."""
    kinds = [Kind.TREE_EDGE] * len(story.path_edges)
    if story.level > 1:
        parent = run.level(story.level - 1, story.sigma).cluster_graph.tree.parent
        # The cluster graph is simple, so no band edge lies beside a tree edge.
        kinds = [
            Kind.TREE_EDGE if parent[max(step)] == min(step) else Kind.BAND_EDGE
            for step in pairwise(story.path)
        ]
    edges = list(map(Piece, story.path_edges, kinds))
    path = [Piece(story.path_potentials[0], Kind.NODE)]
    for edge, potential in zip(edges, story.path_potentials[1:], strict=True):
        path += [edge, Piece(potential, Kind.NODE)]
    others = Counter(story.child_potentials) - Counter(story.path_potentials)
    tree = story.corrective - sum(edge.weight for edge in edges if edge.kind == Kind.TREE_EDGE)
    off_path = [Piece(potential, Kind.NODE) for potential in others.elements()]
    return Payment(path, [*off_path, Piece(max(0.0, tree), Kind.TREE_EDGE)])


def payment_picture(run: Run, story: ClusterStory) -> str:
    """As SVG. A cluster of level 1 came from no merge, so it has the two bars and releases nothing."""
    sums = payment_of(run, story)
    bars, height = Bars(sums, 0, width=_WIDTH), payment.HEIGHT
    shapes = [*bars.held(), *bars.kept()]
    if story.level > 1:
        shapes += bars.overhang()
    if story.level > 1 and sums.released > 0:
        shapes.append(bars.share_in_words())
        if sums.nodes <= _MOST_SHARES:
            step = min(24, (_WIDTH - 16) / sums.nodes)
            places = [_WIDTH - 8 - step * (each + 0.5) + (height + 6) * 1j for each in range(sums.nodes)]
            shapes += bars.shares(places[::-1], 0.42 * step)
            height += 20
    return svg(shapes, height, "Two bars: what the cluster's parts held, and its diameter path", width=_WIDTH)
