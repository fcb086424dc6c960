"""Rungs at many scales, on which the naive scheme pays for every scale and the construction for one."""

import numpy as np

from explorer.examples.sketch import Sketch
from explorer.graph.annotated import AnnotatedGraph


def tall_ladder(size: int = 3072, scales: int = 4) -> AnnotatedGraph:
    """A path of unit edges, folded in two. Each scale's rungs are four times as heavy and as rare as the last's."""
    half, sketch = size // 2, Sketch()
    # The rails wind side by side, so that a long ladder fits a page.
    along = np.sqrt(np.linspace(1, 0.08, half))
    turns = np.sqrt(size) / 9
    heading = np.exp(2j * np.pi * turns * along)
    sketch.trail(np.concatenate(((along + 0.4 / turns) * heading, (along * heading)[::-1])))
    for scale in range(scales):
        # Near the fold the path itself would be a short way round, so the rungs stop before it.
        feet = range(scale, half - 3 * 4 ** (scale + 1), 2 * 4**scale)
        sketch.join(((foot, size - 1 - foot) for foot in feet), 3.5 * 4**scale)
    return sketch.done(
        f"A ladder with rungs at {scales} scales. The naive scheme buys every scale; the construction, one."
    )
