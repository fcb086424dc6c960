"""The accounts of the proof of lightness: one node's price, the stock that all levels spend, and the allowances."""

import cmath

import explorer
from explorer.analysis.ledger import stock_left
from explorer.drawing.beats import Beat, Drawing
from explorer.drawing.parts import (
    BIG,
    FOREGROUND,
    GOLD,
    GREY,
    HUES,
    INK,
    LARGE,
    PURPLE,
    RED,
    WIDTH,
    arriving,
    bar,
    box,
    bracket,
    label,
    line,
    lines,
    node,
    short_of,
    text,
)
from explorer.engine.constants import G
from explorer.examples import load
from explorer.graph.counting import amount


def price() -> Drawing:
    """Two facts about one node, and their ratio."""
    at = 150 + 132j
    share = [
        node(at, 30, GOLD),
        label(at - 92 - 14j, "its share:", GOLD, size=BIG),
        label(at - 92 + 16j, "≥ cε²L", GOLD, size=LARGE),
    ]
    charges = []
    for first, count, words, meaning in (
        (-0.82, 1, "1", "to hold its subgraph"),
        (-0.27, 6, "2g/ε", "if it is low, or"),
        (0.6, 3, "χ", "the SSA's, if high"),
    ):
        tips = [at + cmath.rect(135, first + 0.11 * each) for each in range(count)]
        middle = (sum(tips) / count).imag * 1j
        charges += [
            lines([short_of(at, tip, 0) for tip in tips], RED, 3),
            label(322 + middle, words, RED, size=LARGE),
            text(358 + middle, meaning, "start"),
        ]
    centre = 320 + 322j
    ratio = [
        label(centre - 140, "price ≤", anchor="end", size=LARGE),
        label(centre - 22j, "(1 + 2g/ε + χ) · L", RED, size=LARGE),
        line(centre - 120, centre + 120, FOREGROUND, 2),
        label(centre + 24j, "cε² · L", GOLD, size=LARGE),
        label(centre + 140, "= λ", anchor="start", size=LARGE),
    ]
    return Drawing(
        372,
        [
            Beat("A node that pays has a share of at least cε²L.", share),
            Beat("It is charged for at most 1 + 2g/ε + χ edges, each of weight under L.", charges + share),
            Beat("L cancels, so one price λ serves every level.", charges + share + ratio),
        ],
    )


def stock() -> Drawing:
    """The levels of `tangle`, each taking what it releases from what is left of the tree."""
    why = explorer.explain(load("tangle"))
    rows, whole = why.ledger(1), why.spanner.tree_weight
    unit, step, tall = (WIDTH - 16) / whole, 76, 34
    left = stock_left(rows, whole)
    shapes = [
        label(8 + 14j, f"the MST: {amount(whole)}", anchor="start", size=BIG),
        box(8 + 30j, whole * unit + tall * 1j, GREY),
    ]
    beats, total = [Beat(f"A hierarchy starts with the weight of the MST, {amount(whole)}.", shapes)], []
    last = 8 + (30 + step * (len(rows) + 1)) * 1j
    for row in rows:
        corner, size = 8 + (30 + step * row.level) * 1j, row.released * unit + tall * 1j
        gold = corner + left[row.level] * unit
        shapes = [
            *shapes,
            label(corner - 16j, f"level {row.level}", anchor="start", size=BIG),
            label(corner + 130 - 16j, f"buys {amount(row.bought)}", RED, "start", BIG),
            label(WIDTH - 8 + (corner.imag - 16) * 1j, f"releases {amount(row.released)}", GOLD, "end", BIG),
            box(corner, left[row.level] * unit + tall * 1j, GREY),
            box(gold, size, GOLD),
        ]
        words = f"Level {row.level} releases {amount(row.released)}, and buys edges of weight {amount(row.bought)}."
        beats.append(Beat(words, shapes))
        landing = complex(gold.real, last.imag)
        total.append(arriving(box(landing, size - 1, GOLD), landing + size / 2, gold + size / 2))
    released, bought = amount(sum(row.released for row in rows)), amount(sum(row.bought for row in rows))
    total += [
        box(last, whole * unit + tall * 1j, GREY, 0, outlined=True),
        label(last - 16j, "all levels", anchor="start", size=BIG),
        label(last + 130 - 16j, f"buy {bought}", RED, "start", BIG),
        label(WIDTH - 8 + (last.imag - 16) * 1j, f"release {released} ≤ {amount(whole)}", GOLD, "end", BIG),
    ]
    beats.append(
        Beat("Nothing is released twice, so all the levels together release at most the MST.", shapes + total)
    )
    return Drawing(last.imag + tall + 6, beats)


def allowances() -> Drawing:
    """A geometric series, drawn at ε = 1/3."""
    unit, step = (WIDTH - 16) / 1.5, 62
    names = ("the top level: L is at most about one MST", "the level below: εL", "ε²L", "ε³L")
    lengths = [3.0**-each for each in range(len(names))]
    rows, total, at = [], [], 8 + (30 + step * len(names) + 14) * 1j
    for count, (name, length) in enumerate(zip(names, lengths, strict=True)):
        corner, size = 8 + (30 + step * count) * 1j, length * unit - 1 + 26j
        rows += [label(corner - 15j, name, anchor="start"), box(corner, size, RED)]
        total.append(arriving(box(at, size, RED), at + size / 2, corner + size / 2))
        at += length * unit
    total.append(
        label(8 + (at.imag - 16) * 1j, "all levels: at most twice the top one", anchor="start", size=BIG)
    )
    return Drawing(
        at.imag + 34,
        [
            Beat("Each level's allowance is in proportion to its scale L.", rows),
            Beat("They form a geometric series, which the top level dominates.", rows + total),
        ],
    )


def finding_g() -> Drawing:
    """The widest that a subgraph can get, with what each step adds at both ends of its diameter path."""
    unit, centre = (WIDTH - 16) / G, WIDTH / 2
    stages = (
        ("Step 1, 2 or 4", 13, HUES[1], "A star, a fork or an H is at most 13L wide."),
        ("Step 3", 2, HUES[2], "Step 3 adds a node and a tree edge at each end, at most 2L."),
        ("Step 5", 7, HUES[3], "Step 5 adds a short tree and its edge at each end, at most 7L."),
    )
    pieces: list[tuple[float, str]] = []
    shapes, beats = list[str](), []
    for count, (name, length, hue, words) in enumerate(stages):
        pieces = [(length, hue), *pieces, (length, hue)] if pieces else [(length, hue)]
        width = sum(each for each, _ in pieces)
        corner = centre - width * unit / 2 + (36 + 82 * count) * 1j
        ends = {corner + length * unit / 2, corner + (width - length / 2) * unit}
        shapes = [
            *shapes,
            label(centre + (corner.imag - 18) * 1j, f"after {name}: {width:g}L", size=BIG),
            *bar(corner, pieces, unit, 36),
            *(text(end + 18j, f"{length}L", colour=INK, bold=True) for end in sorted(ends, key=abs)),
        ]
        beats.append(Beat(words, shapes))
    whole = bracket(corner + 36j, corner + 36j + G * unit, f"so g = {G}", colour=PURPLE)
    beats[-1] = Beat(f"{beats[-1].words} So g = {G}.", [*shapes, whole])
    return Drawing(corner.imag + 84, beats)
