"""For the Compare tab: the measurements of each method as a table, and as curves over a range of ε or k."""

from collections.abc import Callable, Sequence
from typing import Any

from bokeh.layouts import column
from bokeh.models import ColumnDataSource

from explorer.analysis.comparison import METHODS, Entry
from explorer.frames.looks import SERIES, SERIES_SYMBOLS
from explorer.views import words
from explorer.views.style import blank_chart

_LOOKS = dict(zip(METHODS, SERIES, strict=True))
_FIGURES: dict[str, Callable[[Entry], float]] = {
    "edges": lambda entry: len(entry.spanner.edges),
    "lightness": lambda entry: entry.spanner.lightness,
    "stretch": lambda entry: entry.stretch,
    "degree": lambda entry: entry.spanner.max_degree,
    "seconds": lambda entry: entry.seconds,
}
_LOG_TICKS = [float(f"{digit}e{power}") for power in range(-4, 8) for digit in (1, 3)]
KEY = " &ensp; ".join(
    f'<span style="color:{colour}">{SERIES_SYMBOLS[marker]}</span>&nbsp;{name}'
    for name, (colour, marker) in _LOOKS.items()
)


def table(entries: Sequence[Entry]) -> str:
    def shown(value: float) -> str:
        return f"{value:,}" if isinstance(value, int) else f"{value:,.2f}"

    rows = [[entry.method, *(shown(of(entry)) for of in _FIGURES.values())] for entry in entries]
    framework, pruned, greedy = (entry.spanner for entry in entries[:3])
    return (
        f"{words.table([['', *_FIGURES], *rows])}"
        f"At stretch {greedy.stretch_bound:.2f} the framework weighs "
        f"<b>{framework.lightness / greedy.lightness:.2f}×</b> as much as greedy, and "
        f"{pruned.lightness / greedy.lightness:.2f}× once pruned, which is no part of the paper. "
        "NetworkX rounds the stretch down to an odd number. The MST promises no stretch."
    )


class SweepView:
    def __init__(self) -> None:
        columns = ("setting", *_FIGURES)
        self._sources = {
            name: ColumnDataSource({each: [] for each in columns}, name=name) for name in METHODS
        }
        self._plots: list[Any] = []
        for figure in _FIGURES:
            plot = blank_chart(figure, 210, y_axis_type="log")
            plot.yaxis.ticker = _LOG_TICKS
            plot.yaxis.major_label_overrides = {tick: f"{tick:,g}" for tick in _LOG_TICKS}
            for method, (colour, marker) in _LOOKS.items():
                plot.line("setting", figure, source=self._sources[method], color=colour, width=2)
                plot.scatter(
                    "setting", figure, source=self._sources[method], color=colour, marker=marker, size=8
                )
            self._plots.append(plot)
        self.root = column(*self._plots, sizing_mode="stretch_width")

    def show(self, symbol: str, results: Sequence[tuple[float, Entry]]) -> None:
        for plot in self._plots:
            plot.xaxis.axis_label = symbol
            plot.xaxis.ticker = sorted({value for value, _ in results})
        for method, source in self._sources.items():
            own = [(value, entry) for value, entry in results if entry.method == method]
            figures = {name: [of(entry) for _, entry in own] for name, of in _FIGURES.items()}
            source.data = {"setting": [value for value, _ in own], **figures}
