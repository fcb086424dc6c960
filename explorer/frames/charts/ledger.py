"""The lightness proof as accounts: each level's potential, what it releases, and what that buys."""

import numpy as np

from explorer.analysis.ledger import LedgerRow, ledger
from explorer.engine.construction import Run
from explorer.engine.fates import Fate
from explorer.frames.frame import Chart, Key, Label, boxes_of
from explorer.frames.looks import Tone
from explorer.frames.sentences import size_invariant
from explorer.graph.counting import amount

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_STOCK, _TRADE = (0.1, 0.27), (0.41, 0.26)  # each column's left end, and the width of its longest bar
_MOST_LABELLED = 4  # levels
_KEY = (
    Key("potential Φ", tones=(Tone.GREY,)),
    Key("tree edges taken in", tones=(Tone.BLANK,)),
    Key("released Δ⁺", tones=(Tone.GOLD,)),
    Key("bought", tones=(Tone.ACCENT,)),
)


def ledger_chart(run: Run, sigma: int) -> Chart:
    rows, whole = ledger(run, sigma), run.prologue.tree_weight
    most = max(max(abs(row.released), row.bought + row.repaired) for row in rows) or whole
    fullest = max(whole, *(row.potential + row.corrective for row in rows))
    pitch = min(0.3, 0.87 / len(rows))
    boxes = []
    labels = [
        Label(0, 0.95, "level", Tone.GREY, "left"),
        Label(_STOCK[0] + _STOCK[1], 0.95, "w(MST)", Tone.GREY),
        Label(1, 0.95, "price λ", Tone.GREY, "right"),
    ]
    for row in rows:
        middle, half = 0.87 - (row.level - 0.5) * pitch, 0.4 * pitch
        peak, spent = row.potential + row.corrective, row.bought + row.repaired
        for (left, width), unit, start, stop, low, high, tone, name in (
            (
                _STOCK,
                fullest,
                0,
                row.potential,
                -half,
                half,
                Tone.GREY,
                f"potential {_phi(row.level)}",
            ),
            (_STOCK, fullest, row.potential, peak, -half, half, Tone.BLANK, "tree edges taken in"),
            (_STOCK, fullest, peak - max(0, row.released), peak, 0, half, Tone.GOLD, "released"),
            (_TRADE, most, 0, max(0, row.released), 0, half, Tone.GOLD, "released"),
            (_TRADE, most, 0, row.bought, -half, 0, Tone.ACCENT, "bought"),
            (_TRADE, most, row.bought, spent, -half, 0, Tone.INK, "repairs"),
        ):
            if stop - start > 1e-9 * whole:
                corners = (
                    left + width * start / unit,
                    middle + low,
                    left + width * stop / unit,
                    middle + high,
                )
                boxes.append(
                    (
                        corners,
                        tone,
                        f"level {row.level}, {name}: {amount(stop - start)}\n{_balance(row)}",
                        row.level,
                        sigma,
                    )
                )
        labels += [
            Label(0.04, middle, str(row.level), level=row.level),
            Label(1, middle, _price(row), align="right", level=row.level),
        ]
        if len(rows) <= _MOST_LABELLED:
            for reach, value, y in (
                (max(0, row.released), row.released, half / 2),
                (spent, row.bought, -half / 2),
            ):
                x = _TRADE[0] + _TRADE[1] * reach / most + 0.01
                labels.append(Label(x, middle + y, amount(value, whole), align="left", level=row.level))
    full = _STOCK[0] + _STOCK[1] * whole / fullest
    key = _KEY + (Key("repairs", tones=(Tone.INK,)),) * any(row.repaired for row in rows)
    rule = np.array([[full, 0.89], [full, 0.87 - len(rows) * pitch]])
    return Chart("", boxes_of(boxes), rule, tuple(labels), key, _sums(run, rows, sigma))


def _phi(level: int) -> str:
    return f"Φ{level}".translate(_SUBSCRIPTS)


def _balance(row: LedgerRow) -> str:
    """The sum that telescopes."""
    terms = row.potential, row.corrective, row.released, row.potential - row.change
    before, taken, released, after = (amount(term, row.potential) for term in terms)
    return (
        f"{_phi(row.level)} {before} + taken in {taken} − released {released} = {_phi(row.level + 1)} {after}"
    )


def _price(row: LedgerRow) -> str:
    return (
        ""
        if not row.bought
        else "unpaid"
        if np.isinf(row.price)
        else f"{row.price:,.2f}"
        if row.price < 1
        else amount(row.price)
    )


def _sums(run: Run, rows: list[LedgerRow], sigma: int) -> str:
    whole = run.prologue.tree_weight
    released, bought = (
        amount(sum(getattr(row, name) for row in rows), whole) for name in ("released", "bought")
    )
    share = np.bincount(run.fates, run.problem.graph.weights, len(Fate)) / whole
    terms = {
        "light": share[Fate.LIGHT],
        "bought": share[[Fate.CLUSTER_EDGE, Fate.LOW_DEGREE, Fate.CHOSEN_BY_THE_SSA]].sum(),
        "repairs": share[Fate.REPAIRED],
    }
    added = "".join(f" + {name} {value:,.2f}" for name, value in terms.items() if value >= 0.005)
    lines = (
        f"By its end this σ releases {released} and buys {bought}.",
        f"Final lightness: tree 1{added} = {(run.spanner.unpruned or run.spanner).lightness:,.2f}.",
        size_invariant(run.hierarchy(sigma)),
    )
    return "\n".join(filter(None, lines))
