"""The lightness proof as a picture: potential runs down level by level, and what it releases pays for the edges."""

import numpy as np
from bokeh.layouts import row

from explorer.analysis.ledger import LedgerRow, ledger
from explorer.engine.fates import Fate
from explorer.engine.level import Level
from explorer.views.marks import Layer, column, text_layer
from explorer.views.scene import Scene
from explorer.views.style import BLUE, GREEN, GREY, ORANGE, PURPLE, VERMILION, blank_chart

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_HALF = 0.42  # of a bar's width
_MOST_LABELLED = 3  # levels; with more, only the one on show has room for its figures
_KINDS = {
    "potential Φ": BLUE,
    "tree edges taken in (the corrective term)": ORANGE,
    "released, Δ⁺": GREEN,
    "bought, w(Hᵢ)": VERMILION,
    "repairs": PURPLE,
}
_POTENTIAL, _CORRECTIVE, _RELEASED, _BOUGHT, _REPAIRS = _KINDS


class _Bars:
    """Labelled floating bars, with names under the axis."""

    def __init__(self, title: str, name: str) -> None:
        self.plot = plot = blank_chart(title, 230)
        plot.xaxis.visible = False
        plot.y_range.range_padding, plot.x_range.range_padding = 0.4, 0.15
        look = {"color": column("color"), "fill_alpha": column("alpha")}
        self._bars = Layer(plot, name, "quad", {"": "kind", "÷ w(MST)": "amount"}, **look)
        self.links = Layer(plot, f"{name} links", "segment", line_color=GREY, line_dash="dotted")
        self.above = text_layer(plot, f"{name} figures", y_offset=-3, text_font_style="bold")
        self.below = text_layer(plot, f"{name} names", y_offset=5, text_baseline="top")

    def show(self, bars: list[tuple[float, float, float, str, bool]]) -> None:
        """Each bar is its place, its two heights, its kind, and whether it is of the level on show."""
        self._bars.show(
            [((x - _HALF, start), (x + _HALF, stop)) for x, start, stop, _, _ in bars],
            kind=[bar[3] for bar in bars],
            amount=[abs(stop - start) for _, start, stop, _, _ in bars],
            color=[_KINDS[bar[3]] for bar in bars],
            alpha=[0.95 if bar[4] else 0.35 for bar in bars],
        )


def _signed(value: float) -> str:
    return f"{round(value, 2) + 0:+.2f}".replace("-", "−")


def _price(entry: LedgerRow) -> str:
    return "" if not entry.bought else "unpaid" if np.isinf(entry.price) else f"λ = {entry.price:,.1f}"


class LedgerView:
    def __init__(self) -> None:
        self._stock = _Bars("One MST funds all the potential released", "potential")
        self._trade = _Bars("Released and bought, in MSTs, and the price λ", "trade")
        self._stock.plot.hspan([1], line_color=GREY, line_dash="dashed")
        self.root = row(self._stock.plot, self._trade.plot, sizing_mode="stretch_width")

    def show(self, scene: Scene, level: Level) -> str:
        """Returns the key and the sums, as HTML."""
        entries, unit = ledger(scene.run, level.sigma), scene.run.prologue.tree_weight
        self._show_stock(entries, unit, level.index)
        self._show_trade(entries, unit, level.index)
        key = " &emsp; ".join(
            f'<span style="color:{colour}">■</span> {kind}' for kind, colour in _KINDS.items()
        )
        return f'<div style="line-height:1.6">{key}<br>{_sums(scene, entries, level.sigma)}</div>'

    def _show_stock(self, entries: list[LedgerRow], unit: float, shown: int) -> None:
        bars, links, under = [], [], []
        for entry in entries:
            x, here, start = 3.0 * entry.level, entry.level == shown, entry.potential / unit
            peak, end = start + entry.corrective / unit, start - entry.change / unit
            bars += [(x, 0.0, start, _POTENTIAL, here), (x + 1, start, peak, _CORRECTIVE, here)]
            bars.append((x + 2, peak, end, _RELEASED, here))
            links += [
                ((x + step + _HALF, y), (x + step + 1 - _HALF, y))
                for step, y in enumerate((start, peak, end))
            ]
            if here or len(entries) <= _MOST_LABELLED:
                under += [
                    ((x + 1, start), _signed(peak - start)),
                    ((x + 2, min(peak, end)), _signed(end - peak)),
                ]
        bars.append((x + 3, 0.0, end, _POTENTIAL, False))
        self._stock.show(bars)
        self._stock.links.show(links)
        self._stock.above.show([(x + 2.6, 1)], text="w(MST)")
        between = " = " if len(entries) <= _MOST_LABELLED else "\n"
        under = [(place, text) for place, text in under if text != _signed(0)]
        under += [
            ((x, 0), f"Φ{x / 3:.0f}".translate(_SUBSCRIPTS) + f"{between}{top:.2f}")
            for x, _, top, *_ in bars[::3]
        ]
        self._stock.below.show([place for place, _ in under], text=[text for _, text in under])

    def _show_trade(self, entries: list[LedgerRow], unit: float, shown: int) -> None:
        bars, tops = [], []
        for entry in entries:
            x, here, bought = 3.0 * entry.level, entry.level == shown, entry.bought / unit
            whole = bought + entry.repaired / unit
            bars += [(x, 0.0, entry.released / unit, _RELEASED, here), (x + 1, 0.0, bought, _BOUGHT, here)]
            bars += [(x + 1, bought, whole, _REPAIRS, here)] * bool(entry.repaired)
            tops.append((x + 0.5, max(whole, entry.released / unit)))
        self._trade.show(bars)
        self._trade.links.show([((1.5, 0), (x + 2.5, 0))])
        self._trade.above.show(tops, text=[_price(entry) for entry in entries])
        floors = [(3 * entry.level + 0.5, min(0, entry.released / unit)) for entry in entries]
        self._trade.below.show(floors, text=[f"level {entry.level}" for entry in entries])


def _sums(scene: Scene, entries: list[LedgerRow], sigma: int) -> str:
    run = scene.run
    unit, first, last = run.prologue.tree_weight, entries[0], entries[-1]
    changes = " ".join(_signed(entry.change / unit) for entry in entries)
    released, bought = (
        sum(getattr(entry, name) for entry in entries) / unit for name in ("released", "bought")
    )
    weight = np.bincount(run.fates, run.problem.graph.weights, len(Fate)) / unit
    levels = weight[[Fate.CLUSTER_EDGE, Fate.LOW_DEGREE, Fate.CHOSEN_BY_THE_SSA]].sum()
    return (
        f"<b>Hierarchy σ = {sigma}:</b> the changes Δ, {changes}, and the "
        f"{(last.potential - last.change) / unit:.2f} left add up to Φ₁ = <b>{first.potential / unit:.2f}</b> ≤ 1. "
        f"It releases {round(released, 2) + 0:.2f} and buys {bought:.2f}.<br>"
        f"<b>Lightness:</b> the tree 1 + light edges {weight[Fate.LIGHT]:,.2f} + all hierarchies {levels:,.2f} + "
        f"repairs {weight[Fate.REPAIRED]:,.2f} = <b>{(run.spanner.unpruned or run.spanner).lightness:,.2f}</b>"
    )
