"""How far a long stage has come, told to whoever is watching."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

# The stage's name, the steps done, and the steps in all.
Watcher = Callable[[str, int, int], None]

_watcher: ContextVar[Watcher | None] = ContextVar("watcher", default=None)


@contextmanager
def watched_by(watcher: Watcher) -> Iterator[None]:
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)


def report(stage: str, done: int, total: int) -> None:
    """Tell the watcher, if there is one. A total of 0 means unknown. In a worker thread this does nothing."""
    if watcher := _watcher.get():
        watcher(stage, done, total)
