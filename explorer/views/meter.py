"""Turns the engine's reports of progress into one steady line, for the explorer's status and for a terminal."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import copy_context
from typing import NamedTuple

from explorer.graph.compiled import on_compiling
from explorer.graph.progress import watched_by

_SECONDS_OF_SILENCE, _SECONDS_BETWEEN_LINES = 0.5, 0.2
_WORDS = {
    "reading": "Reading the input",
    "base spanner": "Linking nearby points",
    "bridges": "Linking distant points",
    "tree": "Finding the minimum spanning tree",
    "levels": "Choosing and checking edges",
    "pruning": "Pruning spare edges",
    "measuring": "Measuring the stretch",
    "drawing": "Drawing the map",
    "writing": "Writing the spanner",
    "audit": "Checking the paper's claims",
    "comparison": "Comparing the methods",
}


def words_for(stage: str) -> str:
    return _WORDS.get(stage, stage.capitalize())


class Line(NamedTuple):
    words: str
    percent: int | None  # of this stage, if it knows its length
    seconds: int  # since the work began
    compiling: bool


class Meter:
    """Keeps the latest report of progress. It only stores it, so frequent reports cost next to nothing."""

    def __init__(self) -> None:
        self._began, self._compiling = time.monotonic(), False
        # The stage, done and total are one value, so that the thread which reads them never sees a mixture.
        self._state, self._before_guard = ("building", 0, 0), 0

    def hear(self, stage: str, done: int, total: int) -> None:
        current, reached, whole = self._state
        if stage != "guard":
            self._state, self._before_guard = (stage, done, total), done
        # The guard runs after each level. It gets no bar of its own, but moves that of the levels on.
        elif current == "levels":
            self._state = current, max(reached, self._before_guard + done), whole

    def note_compiling(self) -> None:
        self._compiling = True

    def line(self) -> Line:
        stage, done, total = self._state
        percent = min(100, 100 * done // total) if total else None
        seconds = round(time.monotonic() - self._began)
        return Line(words_for(stage), percent, seconds, self._compiling)


@contextmanager
def metered(show: Callable[[Line], None]) -> Iterator[None]:
    """If the work inside takes long, `show` gets each new line, a few times a second at most, and none afterwards.

    It is called from a thread, so that the line also appears during a stage that reports nothing.
    """
    meter, finished = Meter(), threading.Event()

    def tick() -> None:
        shown, pause = None, _SECONDS_OF_SILENCE
        while not finished.wait(pause):
            if (line := meter.line()) != shown:
                show(line)
            shown, pause = line, _SECONDS_BETWEEN_LINES

    # A kernel knows from the context which cell an output belongs to.
    ticker = threading.Thread(target=copy_context().run, args=(tick,), daemon=True)
    try:
        ticker.start()
        with watched_by(meter.hear), on_compiling(meter.note_compiling):
            yield
    finally:
        finished.set()
        if ticker.is_alive():
            ticker.join()
