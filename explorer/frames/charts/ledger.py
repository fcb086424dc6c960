"""The Ledger tab: the proof of lightness as accounts, with a row for each level.

On the left is the potential that remains. On the right, what the level released is set against what it bought, and all
those bars have one scale.
"""

from itertools import pairwise

import numpy as np

from explorer.analysis.ledger import LedgerRow, Shortfall, ledger, shortfall, stock_left
from explorer.frames.frame import Chart, Key, Label, boxes_of
from explorer.frames.looks import Tone
from explorer.frames.scene import Scene
from explorer.frames.sentences import size_invariant
from explorer.graph.counting import amount

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_STOCK, _TRADE = (0.1, 0.25), (0.4, 0.25)  # each column's left end, and its longest bar's width
_MOST_LABELLED = 4  # levels
_KEY = {Tone.GREY: "potential left", Tone.GOLD: "released", Tone.ACCENT: "bought", Tone.FOREGROUND: "repairs"}
# What follows the weight that a level bought, if it released nothing.
_REMARKS: dict[Shortfall | None, str] = {
    Shortfall.DEGENERATE: ": allowance",
    Shortfall.NAIVE: ": unpaid",
    Shortfall.HIGH_NOT_GROUPED: ": unpaid",
    Shortfall.REMOVABLE_KEPT: ": unpaid",
}


def ledger_chart(scene: Scene, sigma: int) -> Chart:
    run = scene.run
    hierarchy, rows, whole = run.hierarchy(sigma), ledger(run, sigma), run.prologue.tree_weight
    causes = [shortfall(run, level, row) for level, row in zip(hierarchy, rows, strict=True)]
    most = max(max(row.released, row.bought + row.repaired) for row in rows)
    stock, trade = (_STOCK[0], _STOCK[1] / whole), (_TRADE[0], _TRADE[1] / max(most, 1e-9 * whole))
    pitch, full = min(0.3, 0.87 / len(rows)), sum(_STOCK)
    boxes, rules = [], [(full, 0.89), (full, 0.87 - len(rows) * pitch)]
    labels = [Label(0, 0.95, "level", Tone.GREY, "left"), Label(full, 0.95, "one tree", Tone.GREY)]
    for row, cause, (before, after) in zip(rows, causes, pairwise(stock_left(rows, whole)), strict=True):
        middle, half = 0.87 - (row.level - 0.5) * pitch, 0.4 * pitch
        released, spent = max(0, row.released), row.bought + row.repaired
        for (left, unit), start, stop, low, high, tone in (
            (stock, 0, after, -half, half, Tone.GREY),
            (stock, after, before, -half, half, Tone.GOLD),
            (trade, 0, released, 0, half, Tone.GOLD),
            (trade, 0, row.bought, -half, 0, Tone.ACCENT),
            (trade, row.bought, spent, -half, 0, Tone.FOREGROUND),
        ):
            if stop - start > 1e-9 * whole:
                corners = left + unit * start, middle + low, left + unit * stop, middle + high
                size = amount(released if tone == Tone.GOLD else stop - start)
                tip = f"level {row.level}, {_KEY[tone]}: {size}\n{_balance(row)}"
                boxes.append((corners, tone, tip, row.level, sigma))
        labels.append(Label(0.04, middle, str(row.level), level=row.level))
        ends = []  # of the bars that get a label
        if len(rows) <= _MOST_LABELLED:
            ends.append((released, middle + half / 2, amount(row.released, whole)))
        if len(rows) <= _MOST_LABELLED or cause in _REMARKS:
            ends.append((spent, middle - half / 2, _spending(row, cause, whole)))
        labels += (
            Label(_TRADE[0] + trade[1] * length + 0.01, y, words, align="left", level=row.level)
            for length, y, words in ends
        )
    drawn = {tone for _, tone, *_ in boxes}
    key = tuple(Key(words, tones=(tone,)) for tone, words in _KEY.items() if tone in drawn)
    note = "\n".join(filter(None, (_conclusion(rows, causes), size_invariant(hierarchy))))
    return Chart(
        "",
        boxes_of(boxes),
        np.array(rules),
        tuple(labels),
        key,
        note,
        highlight="levels reached",
        hint="",
        gaps=False,
    )


def _spending(row: LedgerRow, cause: Shortfall | None, whole: float) -> str:
    """The label of a level's lower bar. It has a number for each part of the bar."""
    repairs = f" + {amount(row.repaired)}" if row.repaired else ""
    return f"{amount(row.bought, whole)}{repairs}{_REMARKS.get(cause, '')}"


def _phi(level: int) -> str:
    return f"Φ{level}".translate(_SUBSCRIPTS)


def _balance(row: LedgerRow) -> str:
    """The level's equation of potential. Summed over the levels, these telescope."""
    terms = row.potential, row.corrective, row.released, row.potential - row.change
    before, taken, released, after = (amount(term, row.potential) for term in terms)
    here, above = _phi(row.level), _phi(row.level + 1)
    return f"{here} {before} + tree edges taken in {taken} − released {released} = {above} {after}"


def _release_nothing(levels: list[int]) -> str:
    if len(levels) == 1:
        return f"Level {levels[0]} releases nothing"
    return f"Levels {', '.join(map(str, levels[:-1]))} and {levels[-1]} release nothing"


def _conclusion(rows: list[LedgerRow], causes: list[Shortfall | None]) -> str:
    """What the accounts show. `causes` has each level's `shortfall`."""

    def levels(*kinds: Shortfall) -> list[int]:
        return [row.level for row, cause in zip(rows, causes, strict=True) if cause in kinds]

    if unpaid := levels(Shortfall.NAIVE, Shortfall.HIGH_NOT_GROUPED, Shortfall.REMOVABLE_KEPT):
        return (
            f"{_release_nothing(unpaid)} to pay for the edges bought. With this part of the construction "
            "switched off, potential sets no limit on the weight."
        )
    if small := levels(Shortfall.SMALL_CONSTANTS):
        summary = (
            f"{_release_nothing(small)}, as these constants make groups too small. At the paper's constants only "
            "degenerate levels do so, and they have their own allowance."
        )
    elif degenerate := levels(Shortfall.DEGENERATE):
        summary = (
            f"{_release_nothing(degenerate)}, being degenerate. The proof has an allowance for that (Lemma 6.10), "
            "and other levels share one tree's potential."
        )
    else:
        summary = (
            "One tree's potential pays, however many levels there are, though degenerate levels need their own "
            f"allowance. {_measurement(rows)}"
        )
    return f"{summary} Repairs (+) come on top." if any(row.repaired for row in rows) else summary


def _measurement(rows: list[LedgerRow]) -> str:
    """The most that a level bought for a unit released. Every level that bought must have released something."""
    most = max(row.price for row in rows)
    if not most:
        return "No level here buys an edge."
    return f"As measured on this run, a level buys at most {amount(most)} for each unit released."
