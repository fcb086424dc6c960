"""The colours and the SVG shapes of every figure. Each function returns markup.

A point is a complex number x + yj, in pixels from the top left of a figure that is `WIDTH` wide. A slide enlarges a
figure by about a half, and a phone shrinks it by a third, so no text is smaller than `SMALL`.
"""

import cmath
import math
import re
from collections.abc import Iterable, Sequence
from html import escape

WIDTH = 560
TALLEST = 390  # a taller figure cannot have its full width on a slide
SMALL, NORMAL, BIG, LARGE = 15, 17, 20, 23  # sizes of text

# Each colour has one meaning, and is legible on white and on black.
GOLD = "#E09A00"  # potential that is released
PURPLE = "#8F5FD0"  # a diameter path, and the potential that is its weight
RED = "#D6175A"  # an edge that is bought
GREY = "#868D96"  # the tree
BLUE = "#1F7FC9"  # a trip, or a search for one
GREEN = "#009E73"  # a right answer, or the method that a comparison is about
FOREGROUND = "currentColor"  # text, and an edge that is not decided yet. A dropped edge is dashed.
# For clusters, which are drawn pale.
HUES = ("#4F9BE0", "#3DB88F", "#F08A57", "#A5C23A", "#45C4DC", "#EE8FB0")
# The fill of a node; of one that is deep in a long path; and of one that has no share.
NODE, DEEP, HOLLOW = "#C4DDF5", "#3F76B5", "#FFFFFF"
INK = "#1F2328"  # text on a node, whose fill is the same in every theme
BACKGROUND = "var(--jp-layout-color0,#fff)"
_GOLD_TEXT = "#B87A00"  # thin strokes of GOLD are too faint on white

_NOT_XML = re.compile("[^\t\n\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")

Segment = tuple[complex, complex]


def safe(words: str) -> str:
    """The text escaped for XML, with any character that XML forbids replaced."""
    return escape(_NOT_XML.sub("\ufffd", words))


def number(value: float) -> str:
    # Adding 0 turns a rounded −0 into 0.
    return f"{round(value, 2) + 0:,g}".replace("-", "−")


def _xy(point: complex) -> str:
    return f"{round(point.real, 1):g} {round(point.imag, 1):g}"


def _stroke(data: str, colour: str, width: float, dashed: bool = False, opacity: float = 1) -> str:
    dashes = f' stroke-dasharray="{1.5 * width + 2:g} {2 * width + 2:g}"' if dashed else ""
    faint = f' opacity="{opacity:g}"' if opacity < 1 else ""
    return (
        f'<path d="{data}" fill="none" stroke="{colour}" stroke-width="{width:g}" '
        f'stroke-linecap="round" stroke-linejoin="round"{dashes}{faint}/>'
    )


def lines(
    segments: Iterable[Segment], colour: str, width: float = 2, dashed: bool = False, opacity: float = 1
) -> str:
    """Many lines as one shape. A line of no length is a dot, as wide as the line."""
    data = "".join(f"M{_xy(start)}L{_xy(stop)}" for start, stop in segments)
    return _stroke(data, colour, width, dashed, opacity) if data else ""


def line(start: complex, stop: complex, colour: str, width: float = 2, dashed: bool = False) -> str:
    return lines([(start, stop)], colour, width, dashed)


def dots(places: Iterable[complex], colour: str, width: float, opacity: float = 1) -> str:
    return lines(((at, at) for at in places), colour, width, opacity=opacity)


def curve(
    start: complex, through: complex, stop: complex, colour: str, width: float = 2, dashed: bool = False
) -> str:
    """A smooth curve whose middle is at `through`."""
    control = 2 * through - (start + stop) / 2
    return _stroke(f"M{_xy(start)}Q{_xy(control)} {_xy(stop)}", colour, width, dashed)


def loop(at: complex, through: complex, colour: str, width: float = 2, dashed: bool = False) -> str:
    """An edge from a node to itself, which reaches out as far as `through`."""
    reach = (through - at) * 4 / 3
    data = f"M{_xy(at)}C{_xy(at + reach * (1 - 0.9j))} {_xy(at + reach * (1 + 0.9j))} {_xy(at)}"
    return _stroke(data, colour, width, dashed)


def short_of(start: complex, stop: complex, gap: float) -> Segment:
    """The line between two points, less `gap` at each end. It joins the rims of two nodes of that radius."""
    step = (stop - start) * min(0.45, gap / (abs(stop - start) or 1))
    return start + step, stop - step


def along(start: complex, stop: complex, count: int = 12) -> list[complex]:
    """Evenly spaced points of a line, its ends included."""
    return [start + (stop - start) * each / (count - 1) for each in range(count)]


def clearest(spots: Iterable[complex], taken: Sequence[complex], enough: float) -> complex:
    """Where to put a label: the first of the spots that is `enough` from all that is taken, or else the farthest."""
    return max(spots, key=lambda at: min(enough, *(abs(at - other) for other in taken)))


def polygon(corners: Iterable[complex], colour: str, opacity: float = 1) -> str:
    return f'<path d="M{"L".join(map(_xy, corners))}z" fill="{colour}" fill-opacity="{opacity:g}"/>'


def wedge(apex: complex, radius: float, first: float, angle: float, hue: str) -> str:
    """A cone that covers the directions from `first` to `first + angle`."""
    rim = (apex + cmath.rect(radius, first + angle * each / 12) for each in range(13))
    return polygon([apex, *rim], hue, 0.25)


def arrow(start: complex, stop: complex, colour: str, width: float = 3) -> str:
    back = (start - stop) / abs(start - stop) * (2.2 * width + 5)
    head = polygon([stop, stop + back * (1 + 0.5j), stop + back * (1 - 0.5j)], colour)
    return line(start, stop + back, colour, width) + head


def cross(at: complex, size: float = 8) -> str:
    """Marks an edge that is dropped, or that cannot exist."""
    return lines([(at - size * turn, at + size * turn) for turn in (1 + 1j, 1 - 1j)], FOREGROUND, 3.5)


def disc(at: complex, radius: float, colour: str, opacity: float = 0.4) -> str:
    """A circle of this colour, which is filled with it at `opacity`."""
    return (
        f'<circle cx="{at.real:.1f}" cy="{at.imag:.1f}" r="{radius:.1f}" fill="{colour}" '
        f'fill-opacity="{opacity}" stroke="{colour}" stroke-width="1.5"/>'
    )


def clearing(at: complex, radius: float) -> str:
    """A circle in the page's own colour, which sets a node apart from a patch that it does not belong to."""
    return f'<circle cx="{at.real:.1f}" cy="{at.imag:.1f}" r="{radius:.1f}" style="fill:{BACKGROUND}"/>'


def node(at: complex, radius: float, fill: str = NODE, ringed: bool = False) -> str:
    """A node of the cluster graph. It hides what lies under it. A high node is `ringed`."""
    rim = f'stroke="{FOREGROUND}" stroke-width="4.5"' if ringed else f'stroke="{GREY}" stroke-width="1.2"'
    return f'<circle cx="{at.real:.1f}" cy="{at.imag:.1f}" r="{radius:.1f}" fill="{fill}" {rim}/>'


def box(corner: complex, size: complex, colour: str, opacity: float = 1, outlined: bool = False) -> str:
    """A rectangle with its top left at `corner`."""
    outline = f' stroke="{colour}" stroke-width="1.5"' if outlined else ""
    return (
        f'<rect x="{corner.real:.1f}" y="{corner.imag:.1f}" width="{size.real:.1f}" height="{size.imag:.1f}" '
        f'fill="{colour}" fill-opacity="{opacity:g}"{outline}/>'
    )


def bar(corner: complex, pieces: Iterable[tuple[float, str]], unit: float, height: float = 26) -> list[str]:
    """A box for each (length, colour), end to end from `corner`, with `unit` pixels to a length of 1."""
    boxes = []
    for length, colour in pieces:
        # A thin gap parts the pieces, and never swallows a short one.
        width = length * unit
        boxes.append(box(corner, width - min(1.2, width / 4) + height * 1j, colour))
        corner += width
    return boxes


def text(
    at: complex,
    words: str,
    anchor: str = "middle",
    size: float = NORMAL,
    colour: str = FOREGROUND,
    bold: bool = False,
    halo: bool = False,
) -> str:
    """One line, whose middle is at the height of `at`. `anchor` is "start", "middle" or "end".

    A `halo` clears the background round the letters, for a label that lies over lines.
    """
    weight = ' font-weight="bold"' if bold else ""
    cleared = f' paint-order="stroke" stroke-width="5" stroke-linejoin="round" style="stroke:{BACKGROUND}"'
    return (
        f'<text x="{at.real:.1f}" y="{at.imag + 0.35 * size:.1f}" text-anchor="{anchor}" font-size="{size:g}" '
        f'fill="{_GOLD_TEXT if colour == GOLD else colour}"{weight}{cleared if halo else ""}>{safe(words)}</text>'
    )


def label(
    at: complex, words: str, colour: str = FOREGROUND, anchor: str = "middle", size: float = NORMAL
) -> str:
    """Bold text with a halo, which names a part of the drawing in that part's colour."""
    return text(at, words, anchor, size, colour, bold=True, halo=True)


def tag(at: complex, words: str, colour: str = FOREGROUND) -> str:
    """A short label on a plate, which hides the line that it stands on: the weight of an edge."""
    width = 0.62 * NORMAL * len(words) + 6
    plate = f'x="{at.real - width / 2:.1f}" y="{at.imag - 10:.1f}" width="{width:.1f}" height="20" rx="8"'
    written = text(at, words, colour=colour, bold=True)
    return f'<g class="tag"><rect {plate} style="fill:{BACKGROUND}"/>{written}</g>'


def bracket(
    left: complex, right: complex, words: str, above: bool = False, colour: str = FOREGROUND, gap: float = 18
) -> str:
    """A labelled bracket that spans two points, `gap` pixels under or over them."""
    outward = -1j if above else 1j
    start, stop = left + gap * outward, right + gap * outward
    rule = lines([(start, stop), (start, start - 5 * outward), (stop, stop - 5 * outward)], colour, 1.3)
    return rule + text((start + stop) / 2 + 14 * outward, words, colour=colour)


def territory(
    places: Sequence[complex], links: Iterable[Segment], hue: str, width: float, opacity: float = 0.35
) -> str:
    """A pale patch that covers these places and the lines between them: a cluster, or a group of nodes."""
    return lines([*((at, at) for at in places), *links], hue, width, opacity=opacity)


def faded(shapes: Iterable[str], opacity: float = 0.25) -> str:
    """The shapes, as a background to those that the words are about."""
    return f'<g opacity="{opacity:g}">{"".join(shapes)}</g>'


def scaled(shapes: Iterable[str], corner: complex, factor: float) -> str:
    """The shapes, scaled about (0, 0) and then moved to `corner`."""
    return f'<g transform="translate({_xy(corner)}) scale({factor:.3f})">{"".join(shapes)}</g>'


def arriving(shape: str, at: complex, origin: complex, turn: float = 0, squeeze: complex = 1 + 1j) -> str:
    """A shape that glides to its place when its beat comes, as if it had been taken from elsewhere in the drawing.

    Its centre is `at`. It starts with its centre at `origin`, turned by `turn` radians, and with its width and height
    multiplied by the two parts of `squeeze`.
    """
    # A box looks the same after a half turn, so it need never turn by more than a quarter.
    turn = cmath.phase(cmath.rect(1, 2 * turn)) / 2
    start = (
        f"translate({origin.real:.0f}px,{origin.imag:.0f}px) rotate({math.degrees(turn):.0f}deg) "
        f"scale({squeeze.real:.2f},{squeeze.imag:.2f}) translate({-at.real:.0f}px,{-at.imag:.0f}px)"
    )
    end = (
        f"translate({at.real:.0f}px,{at.imag:.0f}px) rotate(0deg) scale(1,1) "
        f"translate({-at.real:.0f}px,{-at.imag:.0f}px)"
    )
    return f'<g class="arrives" style="--from:{start};--to:{end}">{shape}</g>'


def svg_file(shapes: Iterable[str], height: float, title: str, width: float = WIDTH) -> str:
    """An SVG for use as an image, which inherits no colours from the page."""
    return svg(
        [f"<title>{safe(title)}</title>", *shapes], height, title, f"color:{INK};background:#fff", width
    )


def svg_start(height: float, title: str, style: str = "", width: float = WIDTH) -> str:
    """The opening tag of an SVG element. `title` is what a screen reader says of it."""
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:.0f} {height:.0f}" width="{width:.0f}" '
        f'role="img" aria-label="{safe(title)}" font-family="Helvetica,Arial,sans-serif" '
        f'style="max-width:100%;height:auto;{style}">'
    )


def svg(shapes: Iterable[str], height: float, title: str, style: str = "", width: float = WIDTH) -> str:
    """An SVG element, for a page or a file."""
    return f"{svg_start(height, title, style, width)}{''.join(shapes)}</svg>"
