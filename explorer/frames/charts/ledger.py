"""The Ledger tab: the proof of lightness as accounts, with a row for each level.

On the left is the potential that remains. On the right, what the level released is set against what it bought.
"""

from itertools import pairwise

import numpy as np

from explorer.analysis.ledger import LedgerRow, ledger, one_price, stock_left
from explorer.frames.frame import Chart, Key, Label, boxes_of
from explorer.frames.looks import Tone
from explorer.frames.scene import Scene
from explorer.frames.sentences import size_invariant
from explorer.graph.counting import amount

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_STOCK, _TRADE = (0.1, 0.25), (0.4, 0.27)  # each column's left end, and its longest bar's width
_MOST_LABELLED = 4  # levels
_MOST_WITH_ROOM_FOR_A_PRODUCT = 100_000
_KEY = {Tone.GREY: "potential left", Tone.GOLD: "released", Tone.ACCENT: "bought", Tone.FOREGROUND: "repairs"}


def ledger_chart(scene: Scene, sigma: int) -> Chart:
    run = scene.run
    rows, whole = ledger(run, sigma), run.prologue.tree_weight
    price, stocks = one_price(rows), stock_left(rows, whole)
    # What is released is drawn as the weight that it can buy.
    worth = price or 1
    most = max(max(worth * row.released, row.bought + row.repaired) for row in rows)
    stock, trade = (_STOCK[0], _STOCK[1] / whole), (_TRADE[0], _TRADE[1] / (most or whole))
    pitch, full = min(0.3, 0.87 / len(rows)), sum(_STOCK)
    boxes, rules = [], [(full, 0.89), (full, 0.87 - len(rows) * pitch)]
    labels = [Label(0, 0.95, "level", Tone.GREY, "left"), Label(full, 0.95, "one tree", Tone.GREY)]
    for row, (before, after) in zip(rows, pairwise(stocks), strict=True):
        middle, half = 0.87 - (row.level - 0.5) * pitch, 0.4 * pitch
        released, spent = max(0, row.released), row.bought + row.repaired
        for (left, unit), start, stop, low, high, tone in (
            (stock, 0, after, -half, half, Tone.GREY),
            (stock, after, before, -half, half, Tone.GOLD),
            (trade, 0, worth * released, 0, half, Tone.GOLD),
            (trade, 0, row.bought, -half, 0, Tone.ACCENT),
            (trade, row.bought, spent, -half, 0, Tone.FOREGROUND),
        ):
            if stop - start > 1e-9 * whole:
                corners = left + unit * start, middle + low, left + unit * stop, middle + high
                size = amount(released if tone == Tone.GOLD else stop - start)
                tip = f"level {row.level}, {_KEY[tone]}: {size}\n{_balance(row)}"
                boxes.append((corners, tone, tip, row.level, sigma))
        labels.append(Label(0.04, middle, str(row.level), level=row.level))
        unpaid = np.isinf(row.price)
        if len(rows) <= _MOST_LABELLED or unpaid:
            limit = ": unpaid" * bool(unpaid)
            x = _TRADE[0] + trade[1] * spent + 0.01
            words = amount(row.bought, whole) + limit
            labels.append(Label(x, middle - half / 2, words, align="left", level=row.level))
        if len(rows) <= _MOST_LABELLED:
            x = _TRADE[0] + trade[1] * worth * released + 0.01
            product = f" = {amount(price * released)}" * bool(released < _MOST_WITH_ROOM_FOR_A_PRODUCT)
            words = amount(released, whole) + f" × λ{product}" * (0 < row.price < np.inf)
            labels.append(Label(x, middle + half / 2, words, align="left", level=row.level))
    drawn = {tone for _, tone, *_ in boxes}
    key = tuple(Key(words, tones=(tone,)) for tone, words in _KEY.items() if tone in drawn)
    note = "\n".join(filter(None, (_conclusion(rows), size_invariant(run.hierarchy(sigma)))))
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


def _phi(level: int) -> str:
    return f"Φ{level}".translate(_SUBSCRIPTS)


def _balance(row: LedgerRow) -> str:
    """The level's equation of potential. Summed over the levels, these telescope."""
    terms = row.potential, row.corrective, row.released, row.potential - row.change
    before, taken, released, after = (amount(term, row.potential) for term in terms)
    here, above = _phi(row.level), _phi(row.level + 1)
    return f"{here} {before} + tree edges taken in {taken} − released {released} = {above} {after}"


def _conclusion(rows: list[LedgerRow]) -> str:
    """The bound on weight that follows from the hierarchy's price λ, or why there is none."""
    unpaid = [str(row.level) for row in rows if np.isinf(row.price)]
    if unpaid:
        which = f"Level {unpaid[0]} buys" if len(unpaid) == 1 else f"Levels {', '.join(unpaid)} buy"
        return (
            f"{which} without releasing. No price covers that, so here potential sets no limit on the weight."
        )
    price = amount(one_price(rows))
    if price == "0":
        return "No level of this hierarchy buys an edge, so it needs no price."
    return (
        f"No level here buys more than λ = {price} a unit; the paper proves a larger cap. The stock is one tree, so "
        f"however many levels there are, together they buy at most {price} × the tree's weight."
    ) + " Repairs come on top." * any(row.repaired for row in rows)
