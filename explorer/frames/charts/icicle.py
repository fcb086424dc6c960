"""The Hierarchy tab: an icicle plot, with a row of boxes for each level and a box for each cluster.

A cluster lies under the one that it merges into, and is as wide as its share of the subdivided MST.
"""

import numpy as np

from explorer.frames.frame import Boxes, Chart, Label
from explorer.frames.looks import Tone
from explorer.frames.scene import Scene
from explorer.graph.counting import amount

_MOST_BOXES = 1200
_LEFT = 0.07


def icicle_chart(scene: Scene, sigma: int) -> Chart:
    hierarchy = scene.run.hierarchy(sigma)
    extended = hierarchy[0].extended_cluster_of
    sizes: list[np.ndarray] = [np.bincount(extended) / len(extended)]
    for each in hierarchy:
        sizes.append(np.bincount(each.clustering.subgraph_of, sizes[-1]))

    parts, left = [], np.arange(len(sizes[-1]), dtype=float)
    for index, below in zip(range(len(sizes), 0, -1), [None, *reversed(hierarchy)], strict=True):
        size, here = sizes[index - 1], scene.territories(index, sigma)
        order = np.argsort(left if below is None else left[below.clustering.subgraph_of], kind="stable")
        left = np.empty(len(size))
        left[order] = np.cumsum(size[order]) - size[order]
        shown = here.nodes.cluster
        parts.append(
            (left[shown], size[shown], np.full(len(shown), index), shown, here.tones, here.nodes.potential)
        )

    columns = [np.concatenate(column) for column in zip(*parts, strict=True)]
    drawn = np.argsort(-columns[1], kind="stable")[:_MOST_BOXES]
    left, width, level, cluster, tone, potential = (column[drawn] for column in columns)
    left, width, pitch = _LEFT + (1 - _LEFT) * left, (1 - _LEFT) * width, 1 / len(sizes)
    tips = [
        f"cluster {number} of level {index}\npotential {amount(held)}"
        for number, index, held in zip(cluster.tolist(), level.tolist(), potential.tolist(), strict=True)
    ]
    corners = np.column_stack((left, (level - 0.96) * pitch, left + width, (level - 0.04) * pitch))
    hidden = sum(map(len, sizes)) - len(drawn)
    return Chart(
        "Each level's clusters, under their parents",
        Boxes(corners, tone, tips, level, np.full(len(drawn), sigma), cluster),
        np.empty(0),
        tuple(Label(0.03, (index + 0.5) * pitch, str(index + 1), Tone.GREY) for index in range(len(sizes))),
        note=f"The {hidden:,} narrowest are not drawn." if hidden else "",
        highlight="clusters",
    )
