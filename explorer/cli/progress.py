"""The line on a terminal that says how far a command has come."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from explorer.views.meter import Line, metered

_BAR = 20
_USUAL_COLUMNS = 80


def _text(line: Line, width: int) -> str:
    """The progress line, in at most `width` characters. On a narrow terminal the bar is shortened first."""
    end = f" {line.seconds} s" + (" (compiling, only once)" if line.compiling else "")
    if line.percent is None:
        return f"{line.words}...{end}"[:width]
    end = f" {line.percent:3}% {end}"
    length = min(_BAR, width - len(f"{line.words} []{end}"))
    bar = f" [{'#' * (length * line.percent // 100):.<{length}}]" if length >= _BAR // 4 else ""
    return f"{line.words}{bar}{end}"[:width]


def _overwrite(line: Line | None) -> None:
    """Replace the terminal's current line, or blank it. Spaces erase it, since not every console knows escape codes."""
    # A terminal that has gone is no reason to lose the work.
    with suppress(OSError):
        # Writing in the last column would wrap.
        width = (os.get_terminal_size(sys.stderr.fileno()).columns or _USUAL_COLUMNS) - 1
        sys.stderr.write(f"\r{_text(line, width) if line else '':{width}}\r")
        sys.stderr.flush()


@contextmanager
def showing_progress() -> Iterator[None]:
    """Show a progress line on stderr, if that is a terminal, and erase it however the block ends.

    Nothing else should be printed inside the block.
    """
    if sys.stderr is None or not sys.stderr.isatty():
        yield
        return
    shown = False

    def show(line: Line) -> None:
        nonlocal shown
        shown = True
        _overwrite(line)

    try:
        with metered(show):
            yield
    finally:
        if shown:
            _overwrite(None)
