"""The line that says what is being built, how far it is, and what went wrong."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, nullcontext
from html import escape
from typing import TypeVar

import ipywidgets as widgets
from IPython.display import DisplayHandle

from explorer.graph.progress import report, watched_by
from explorer.views.meter import Line, metered, words_for
from explorer.widgets.kernel import front_end, request

Item = TypeVar("Item")

_COMPILING = "Compiling the engine too. This happens once, and takes some seconds."


def _html(line: Line) -> str:
    """The line as HTML, of fixed width so that nothing jumps. It may come before any style sheet, so needs none."""
    bar = ""
    # A bar with no value would start its animation again at each new line.
    if line.percent is not None:
        filled = f'<progress value="{line.percent}" max="100" style="width:8em"></progress>'
        bar = f'<span style="width:11.5em">{filled} {line.percent}%</span>'
    notes = [f"{line.seconds} s so far. Interrupt the kernel to stop."]
    if line.compiling:
        notes.append(_COMPILING)
    return (
        '<div class="spanner-progress" style="width:30em;max-width:100%">'
        '<div style="display:flex;flex-wrap:wrap;justify-content:space-between">'
        f"<b>{escape(line.words)}…</b>{bar}</div>"
        f'<div style="font-size:0.9em;opacity:0.75">{"<br>".join(notes)}</div></div>'
    )


@contextmanager
def opening_line() -> Iterator[None]:
    """Shows the progress of work that is done before any widget exists, in an output that is emptied afterwards."""
    output, shown = DisplayHandle(), False

    def show(line: Line) -> None:
        nonlocal shown
        send, shown = output.update if shown else output.display, True
        send({"text/html": _html(line), "text/plain": f"{line.words}…"}, raw=True)

    try:
        with metered(show) if request() and front_end() != "batch" else nullcontext():
            yield
    finally:
        if shown:
            output.update({"text/plain": ""}, raw=True)


class Status(widgets.HTML):
    """The explorer's status line. `on_error` is called after an error has been shown."""

    def __init__(self, on_error: Callable[[], None]) -> None:
        super().__init__()
        self._on_error, self._busy = on_error, False

    @contextmanager
    def working(self, stage: str = "building") -> Iterator[None]:
        """An error or an interrupt inside is shown here, and the last picture stays."""
        try:
            with nullcontext() if self._busy else self._showing_progress(stage):
                yield
        # A callback's traceback would go to a log that nobody sees, and a user's SSA may raise anything.
        except (Exception, KeyboardInterrupt) as error:
            cause = "you interrupted it." if isinstance(error, KeyboardInterrupt) else str(error)
            cause = escape(cause or type(error).__name__)
            style = "color:var(--jp-error-color1,#D55E00)"
            self.value = f'<div role="alert" style="{style}"><b>Not changed:</b> {cause}</div>'
            self._on_error()

    @contextmanager
    def _showing_progress(self, stage: str) -> Iterator[None]:
        try:
            self._busy, self.value = True, f'<div class="spanner-progress">{words_for(stage)}…</div>'
            with metered(lambda line: setattr(self, "value", _html(line))):
                report(stage, 0, 0)
                yield
        finally:
            self._busy, self.value = False, ""

    def counting(self, stage: str, items: Iterable[Item], total: int) -> Iterator[Item]:
        """Yields the items, with one progress bar for them all. The progress within each item is not shown."""
        rest = iter(items)
        for done in range(total):
            report(stage, done, total)
            with watched_by(lambda *_: None):
                item = next(rest)
            yield item
