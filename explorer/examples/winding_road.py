"""A road with a few shortcuts: one hierarchy, three levels deep, drawn to scale."""

from collections.abc import Iterator

from explorer.engine.constants import Constants
from explorer.examples.sketch import Sketch
from explorer.graph.annotated import AnnotatedGraph

# Pairs of vertices, numbered along the road, by the level whose band holds them. A search chose them together for
# the properties in tests/examples/test_gallery.py. Their number sets w̄, so adding one moves every band.
# fmt: off
_SHORTCUTS = (
    # Level 1: knight's moves.
    (30, 35), (56, 113), (59, 68), (59, 70), (88, 93), (123, 128),
    (144, 149), (163, 186), (186, 191), (186, 193), (209, 268), (239, 262),
    # Level 2, lengths 3.6 to 5.4: a knot whose high nodes give the SSA a choice,
    (176, 205), (176, 225), (176, 264), (207, 264), (225, 253), (225, 264), (253, 264), (253, 277),
    # and lone shortcuts, several with a detour so near the promised stretch that a notch of ε decides them.
    (14, 29), (36, 51), (62, 75), (80, 87), (102, 116), (141, 232), (145, 154), (164, 195),
    # Level 3, lengths 7.6 to 9.8.
    (44, 259), (51, 165), (68, 251), (86, 153), (114, 159), (188, 215), (199, 259),
)
# fmt: on

# Scales only double, so three levels fit on the map, and the bands are wide enough for σ = 1 to hold every shortcut.
_CONSTANTS = Constants(ratio=0.5, band_width=0.6, high_degree=3)


def winding_road() -> AnnotatedGraph:
    """A path of unit edges through a 20 × 14 grid. Each shortcut weighs its length."""
    sketch = Sketch()
    sketch.trail(road_places())
    sketch.join(_SHORTCUTS)
    caption = "One winding road and 35 possible shortcuts: short, medium and long. Which are worth building?"
    return sketch.done(caption, constants=_CONSTANTS)


def road_places() -> Iterator[complex]:
    """The places of the road's vertices, in order: a Hilbert curve through the 20 × 14 grid."""
    return _hilbert(0, 20, 14j)


def _hilbert(corner: complex, along: complex, across: complex) -> Iterator[complex]:
    """J. Červený's generalised Hilbert curve: unit steps through a rectangle whose sides are even."""
    length, width = round(abs(along)), round(abs(across))
    ahead, aside = along / length, across / width
    if width == 1:
        yield from (corner + step * ahead for step in range(length))
    elif length == 1:
        yield from (corner + step * aside for step in range(width))
    elif 2 * length > 3 * width:
        half = ahead * _even_half(length)
        yield from _hilbert(corner, half, across)
        yield from _hilbert(corner + half, along - half, across)
    else:
        half, rise = ahead * (length // 2), aside * _even_half(width)
        yield from _hilbert(corner, rise, half)
        yield from _hilbert(corner + rise, along, across - rise)
        yield from _hilbert(corner + along - ahead + rise - aside, -rise, half - along)


def _even_half(side: int) -> int:
    """About half of `side`, rounded up to an even number unless the side is at most 2."""
    half = side // 2
    return half + half % 2 if side > 2 else half
