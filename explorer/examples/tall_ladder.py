"""A ladder with rungs at many scales of weight. The naive scheme keeps every scale, and the paper only the first."""

import numpy as np

from explorer.engine.constants import Constants
from explorer.examples.sketch import Sketch
from explorer.graph.annotated import AnnotatedGraph

# The lightest rungs, in rail edges: their weight, and the gap between them.
_WEIGHT, _GAP = 4, 5
# A group across a rung releases about 2L, less the rung's weight. Bands this wide put every rung in hierarchy σ = 1
# and well under its level's L, so that the groups release much even though the clusters are coarse.
_CONSTANTS = Constants(band_width=1)


def tall_ladder(size: int = 3072, scales: int = 4) -> AnnotatedGraph:
    """A path of unit edges, folded in two. Each scale's rungs are four times as heavy and as rare as the last's."""
    half, sketch = size // 2, Sketch()
    # The rails wind side by side, so that a long ladder fits a page.
    along = np.sqrt(np.linspace(1, 0.08, half))
    turns = np.sqrt(size) / 9
    heading = np.exp(2j * np.pi * turns * along)
    sketch.trail(np.concatenate(((along + 0.4 / turns) * heading, (along * heading)[::-1])))
    for scale in range(scales):
        # Heavier rungs slant across a gap of their own, so that the eye tells them apart and no two edges cross.
        first, slant = (_GAP * scale + 1, _GAP - 2) if scale else (0, 0)
        weight = _WEIGHT * 4**scale
        # Near the fold the path itself would be a short detour, so the rungs stop before it.
        feet = range(first, half - 2 * weight, _GAP * 4**scale)
        sketch.join(((foot, size - 1 - foot - slant) for foot in feet), weight)
    caption = f"Designed with rungs of {scales} weights. The naive scheme buys them all; the paper, only the lightest."
    return sketch.done(caption, constants=_CONSTANTS)
