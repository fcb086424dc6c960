"""The line that says what is being built, how far it is, and what went wrong."""

import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from html import escape
from typing import TypeVar

import ipywidgets as widgets
from IPython import get_ipython
from IPython.display import display

from explorer.graph.compiled import on_compiling

Item = TypeVar("Item")

COMPILING = "Compiling the engine. This happens once, and takes some seconds…"
_SECONDS_BETWEEN_REPORTS = 0.25


@contextmanager
def announcing_compilation() -> Iterator[None]:
    """For a first build, when there is no explorer on the page yet: a line of its own, gone afterwards."""
    shown = []

    def announce() -> None:
        if get_ipython() is not None:
            shown.append(display({"text/plain": COMPILING}, raw=True, display_id=True))

    try:
        with on_compiling(announce):
            yield
    finally:
        for line in shown:
            line.update({"text/plain": ""}, raw=True)


class Status(widgets.HTML):
    def __init__(self, on_error: Callable[[], None]) -> None:
        super().__init__()
        self._on_error, self._reported = on_error, 0.0

    @contextmanager
    def working(self) -> Iterator[None]:
        """An error or an interrupt inside is shown here, and the last picture stays."""
        self.value, self._reported = "Building…", time.monotonic()
        try:
            with on_compiling(lambda: setattr(self, "value", COMPILING)):
                yield
            self.value = ""
        # A callback's traceback would go to a log that nobody sees, and a user's SSA may raise anything.
        except (Exception, KeyboardInterrupt) as error:
            cause = "you interrupted it." if isinstance(error, KeyboardInterrupt) else str(error)
            cause = escape(cause or type(error).__name__)
            style = "color:var(--jp-error-color1,#D55E00)"
            self.value = f'<div role="alert" style="{style}"><b>Not changed:</b> {cause}</div>'
            self._on_error()

    def progress(self, done: int, total: int) -> None:
        if self.value and time.monotonic() > self._reported + _SECONDS_BETWEEN_REPORTS:
            self._reported = time.monotonic()
            bar = f'<progress value="{done}" max="{total}"></progress>'
            self.value = f"Building… {bar} {done:,} of {total:,}. Interrupt the kernel to stop."

    def counting(self, items: Iterable[Item], total: int) -> Iterator[Item]:
        for done, item in enumerate(items, 1):
            self.progress(done, total)
            yield item
