"""The few pieces of SVG that stills are made of. Coordinates are pixels, from the top left."""

import re
import textwrap
from collections.abc import Iterable, Sequence
from html import escape
from typing import NamedTuple

import numpy as np

from explorer.frames.frame import Key
from explorer.frames.looks import COLOURS, MARKS, STROKES, STYLE, Look, Tone
from explorer.graph.arrays import Floats

BACKGROUND = "#FFFFFF"
# No font is at hand to measure, so this is the width of a letter, in ems, in one of the widest.
LETTER = 0.56
_FINE = 4  # paths are in whole quarters of a pixel, which keeps them short
_NOT_XML = re.compile("[^\t\n\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")


class Block(NamedTuple):
    """A piece of SVG with its top left corner at (0, 0), and its height."""

    markup: str
    height: float

    def at(self, x: float, y: float) -> str:
        return f'<g transform="translate({x:.0f} {y:.0f})">{self.markup}</g>'


def stacked(blocks: Iterable[Block], gap: float = 6) -> Block:
    parts, height = [], 0.0
    for block in blocks:
        if block.height:
            parts.append(block.at(0, height))
            height += block.height + gap
    return Block("".join(parts), height)


def safe(words: str) -> str:
    """The text escaped for XML, with any character that XML forbids replaced."""
    return escape(_NOT_XML.sub("\ufffd", words))


def document(block: Block, width: float, title: str, margin: int = 10) -> str:
    """A whole SVG file, on white."""
    wide, tall = round(width + 2 * margin), round(block.height + 2 * margin)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{wide}" height="{tall}" viewBox="0 0 {wide} {tall}" '
        f'role="img" font-family="Helvetica, Arial, sans-serif" fill="{colour(Tone.FOREGROUND)}" '
        f'stroke-linecap="round" stroke-linejoin="round"><title>{safe(title)}</title>'
        f"{box(0, 0, wide, tall, BACKGROUND)}{block.at(margin, margin)}</svg>"
    )


def inline(block: Block, width: float, title: str) -> str:
    """An SVG element for a page's HTML. It fills the width that it is given, in the colour of the page's text."""
    return (
        f'<svg viewBox="0 0 {width:.0f} {block.height:.0f}" role="img" aria-label="{safe(title)}" fill="currentColor" '
        'font-family="Helvetica, Arial, sans-serif" stroke-linecap="round" '
        f'style="display:block;width:100%;overflow:visible">{block.markup}</svg>'
    )


def side_by_side(parts: Iterable[str]) -> str:
    """Pieces of HTML in equal columns, or one under another on a narrow page."""
    columns = "".join(f'<div style="flex:1 1 250px;max-width:30em">{part}</div>' for part in parts)
    return f'<div style="display:flex;flex-wrap:wrap;justify-content:center;gap:0.6em 2em">{columns}</div>'


def colour(tone: int, faded: float = 0.0) -> str:
    """The tone's colour for a white background, mixed with white by the share `faded`."""
    channels = (int(COLOURS[tone][0][at : at + 2], 16) for at in (1, 3, 5))
    return "#" + "".join(f"{round(value + (255 - value) * faded):02X}" for value in channels)


def _path(data: str, width: float, look: str) -> str:
    if not data:
        return ""
    return f'<path transform="scale({1 / _FINE})" stroke-width="{width * _FINE:.3g}" {look} d="{data}"/>'


def segments(ends: Floats, paint: str, width: float, alpha: float = 1.0, dash: Sequence[float] = ()) -> str:
    """`ends` is (r, 2, 2). A segment of no length is a dot."""
    start, stop = np.rint(ends * _FINE).astype(int).reshape(-1, 2, 2).transpose(1, 0, 2)
    # Each move is from where the last segment ended.
    moves = start - np.concatenate((np.zeros((1, 2), int), stop))[: len(start)]
    data = "".join(f"m{a} {b} {c} {d}" for a, b, c, d in np.hstack((moves, stop - start)).tolist())
    lengths = " ".join(f"{part * max(width, STYLE.least_dash_unit) * _FINE:.0f}" for part in dash)
    dashes = f' stroke-dasharray="{lengths}"' if dash else ""
    return _path(
        data.replace(" -", "-"), width, f'fill="none" stroke="{paint}" opacity="{alpha:.2g}"{dashes}'
    )


def stroked(ends: Floats, look: int, alpha: float = 1.0, among: float | None = None) -> str:
    """Edges of one `Look`. The more there are, the finer they are drawn; `among` overrides their number."""
    tone, width, own, dash = STROKES[Look(look)]
    crowding = min(1, (STYLE.few_edges / max(1, among or len(ends))) ** STYLE.thinning)
    if dash and tone != Tone.ACCENT:
        faint = crowding**STYLE.dashed_fading
    else:
        faint = min(1, STYLE.solid_boost * crowding**STYLE.solid_fading)
    return segments(ends, colour(tone), max(1, width * crowding), min(1, own * alpha * faint), dash)


def dots(places: Floats, paint: str, size: float, alpha: float = 1.0) -> str:
    return segments(np.stack((places, places), axis=1), paint, size, alpha)


def rings(points: Floats, fill: str, border: float, border_alpha: float = 1.0) -> str:
    """Each ring of `points` ends with a NaN."""
    parts = []
    for ring in np.split(points, np.flatnonzero(np.isnan(points[:, 0])) + 1)[:-1]:
        corners = np.rint(ring[:-1] * _FINE).astype(int)
        steps = np.diff(corners, axis=0)
        if moves := steps[steps.any(axis=1)].ravel().tolist():
            parts.append(f"M{corners[0, 0]} {corners[0, 1]}l{' '.join(map(str, moves))}z")
    look = f'fill="{fill}" fill-rule="evenodd" stroke="{BACKGROUND}" stroke-opacity="{border_alpha:g}"'
    return _path("".join(parts).replace(" -", "-"), border, look)


def box(
    x: float, y: float, width: float, height: float, fill: str, border: str = "none", corner: float = 0
) -> str:
    size = f'x="{x:.1f}" y="{y:.1f}" width="{width:.1f}" height="{height:.1f}"'
    return f'<rect {size} rx="{corner}" fill="{fill}" stroke="{border}"/>'


def text(
    x: float, y: float, words: str, size: float, align: str = "left", paint: str = "", bold: bool = False
) -> str:
    """`y` is the middle of the line."""
    if not words:
        return ""
    anchor = {"left": "", "center": ' text-anchor="middle"', "right": ' text-anchor="end"'}[align]
    look = (f' fill="{paint}"' if paint else "") + (' font-weight="bold"' if bold else "")
    return f'<text x="{x:.0f}" y="{y + 0.35 * size:.0f}" font-size="{size:.3g}"{anchor}{look}>{safe(words)}</text>'


def paragraph(words: str, width: float, size: float = 13, paint: str = "", bold: bool = False) -> Block:
    letters = int(width / (LETTER * size * (1.1 if bold else 0.95)))
    lines = [line for part in words.splitlines() for line in textwrap.wrap(part, letters)]
    markup = (
        text(0, (row + 0.5) * 1.35 * size, line, size, "left", paint, bold) for row, line in enumerate(lines)
    )
    return Block("".join(markup), len(lines) * 1.35 * size)


def key(entries: Iterable[Key], width: float, size: float = 12) -> Block:
    """The key, or legend, wrapped to the width."""
    parts, x, y = [], 0.0, 0.75 * size
    for entry in dict.fromkeys(entries):
        lead = 28 if entry.look is not None else 16 if entry.sign is not None else 9 * len(entry.tones) + 4
        span = lead + LETTER * size * len(entry.words)
        if x and x + span > width:
            x, y = 0.0, y + 1.5 * size
        if entry.look is not None:
            parts.append(stroked(np.array([[[x + 2, y], [x + 22, y]]]), entry.look))
        elif entry.sign is not None:
            parts.append(text(x, y, MARKS[entry.sign].symbol, size, paint=colour(MARKS[entry.sign].tone)))
        parts += (
            box(x + 9 * at, y - 6, 8, 12, colour(tone), corner=2) for at, tone in enumerate(entry.tones)
        )
        parts.append(text(x + lead, y, entry.words, size))
        x += span + 12
    return Block("".join(parts), y + 0.75 * size if parts else 0)
