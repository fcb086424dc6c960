"""Frees the memory of a figure when it is closed, or when the cell that made it is run again.

ipywidgets keeps every widget until it is closed, and IPython keeps every result in `Out`. A figure that its user
still holds stays whole: its attributes work, and showing it again reopens it.

This is the only place where the package touches the garbage collector or IPython's results.
"""

import gc
import sys
from collections.abc import Iterator
from typing import Any

import ipywidgets as widgets
from IPython import get_ipython

from explorer.widgets.kernel import request
from explorer.widgets.showing import ShownAnywhere

# By cell: each figure that is open, and the number of the execution that made it.
_made: dict[str, dict["Figure", int]] = {}


def _held_by(value: Any, seen: set[int]) -> Iterator[widgets.Widget]:
    """A widget and those in its state, each after all that it needs."""
    if isinstance(value, list | tuple):
        for each in value:
            yield from _held_by(each, seen)
    elif isinstance(value, widgets.Widget) and id(value) not in seen:
        seen.add(id(value))
        yield from _held_by([getattr(value, name) for name in value.keys], seen)
        yield value


def close_whole(*roots: widgets.Widget) -> None:
    """Closes widgets with their children, layouts and styles, which `Widget.close` leaves open."""
    for part in reversed(list(_held_by(roots, set()))):
        widgets.Widget.close(part)


class Figure(ShownAnywhere):
    """The base of every live figure. It is closed when its cell runs again, unless it is still on show somewhere."""

    def __init__(self, children: list[widgets.Widget]) -> None:
        # With a count of 0, and not None, the browser keeps it up to date.
        super().__init__(children, _view_count=0)
        self._enlist()

    def _hidden_parts(self) -> list[widgets.Widget]:
        """Widgets of its own that are not among its children just now."""
        return []

    def _enlist(self) -> None:
        """Notes which cell made this figure, and closes those that earlier runs of the cell left behind."""
        shell, asked = get_ipython(), request()
        content = asked.get("content", {})
        # Where cells have no ids, the same code is taken for the same cell. But Voilà and nbconvert, which
        # allow no input, run each cell once, so there it is another cell.
        cell = asked.get("metadata", {}).get("cellId") or (content.get("allow_stdin") and content.get("code"))
        if shell is None or not cell:
            return
        figures = _made.setdefault(cell, {})
        stale = [
            each for each, run in figures.items() if run != shell.execution_count and not each._view_count
        ]
        figures[self] = shell.execution_count
        if stale:
            while stale:
                stale.pop().close()
            # Their parts refer to one another, and the collector sees too few new objects to come by itself.
            gc.collect()

    def close(self) -> None:
        if self.comm is None or sys.is_finalizing():
            return
        close_whole(self, *self._hidden_parts())
        # `Widget.close` sets one of these to None, by its version, which would keep the figure from being shown again.
        for name in ("_repr_mimebundle_", "_ipython_display_"):
            self.__dict__.pop(name, None)
        for figures in _made.values():
            figures.pop(self, None)
        if shell := get_ipython():
            self._leave_the_output_cache(shell)

    def _leave_the_output_cache(self, shell: Any) -> None:
        """Without this, each run of a cell would leave its whole construction in memory until the kernel stops."""
        results = shell.user_ns.get("Out")
        if not isinstance(results, dict):
            return
        for number in [number for number, result in results.items() if result is self]:
            del results[number]
            shell.drop_by_id({f"_{number}": self})

    def _repr_mimebundle_(self, **options: Any) -> Any:
        if self.comm is None:
            self._view_count = 0
            for part in _held_by([self, *self._hidden_parts()], set()):
                # The browser remembers the old id as closed.
                part._model_id = None
                part.open()
            self._enlist()
        return super()._repr_mimebundle_(**options)
