"""A graph large enough to reach every step at the paper's own constants."""

import math
from itertools import combinations

import numpy as np

from explorer.engine.constants import Constants
from explorer.examples.sketch import Sketch, arc, line
from explorer.graph.annotated import AnnotatedGraph


def proven_scale() -> AnnotatedGraph:
    """The example "proven-scale", which is not drawn to scale.

    Tree edges weigh 1, and all others share one band, in which L_1 is about 70.
    """
    constants, sketch = Constants.paper(1 / 256), Sketch()
    # Step 1 and the SSA: four hubs that know each other and a whole crowd.
    size = math.ceil(constants.high_degree) + 100
    crowd = sketch.trail(arc(0, np.linspace(0.55, 1, size), 0, 6, size))
    hubs = [sketch.trail(line(0.55, place, 60), crowd[0])[-1] for place in arc(0, 0.3, 1 / 8, 7 / 8, 4)]
    chords = [*combinations(hubs, 2), *((hub, member) for hub in hubs for member in crowd[9:])]
    # Step 2: a fork, with a short branch for Step 5A.
    trunk = sketch.trail(line(1, 2, 900), crowd[-1])
    sketch.trail(line(2, 2.35, 200), trunk[-1])
    upper, lower = (
        sketch.trail([*line(2, 2 + side, 60), *line(2 + side, 4.4 + side, 3000)], trunk[-1])
        for side in (0.5j, -0.5j)
    )
    # Step 3: a long path that branches only towards a hub's neighbour.
    chords.append((hubs[0], sketch.trail([1.5 + 0.2j], trunk[450])[0]))
    # Step 4, across the arms; a removable edge; and one from a red node. Step 5B cuts up the rest.
    chords += [(upper[1000], lower[1000]), (upper[2000], upper[2200]), (upper[-1], lower[2300])]
    sketch.band(chords, (1 + constants.band_width / 2) / constants.ratio)
    caption = (
        "The paper's own constants (g = 31, ε = 1/256) and no guard: every step runs, and every lemma holds."
    )
    return sketch.done(caption, constants=constants, guard=False)
