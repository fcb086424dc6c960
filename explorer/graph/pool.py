"""Working memory that tasks borrow and give back."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Generic, TypeVar

Item = TypeVar("Item")


class Pool(Generic[Item]):
    """A search's arrays are as long as the input, so making them afresh for each small task would be quadratic work.

    A pool makes only as many as are in use at once. Threads can share it, since `pop` and `append` are atomic.
    """

    def __init__(self, make: Callable[[], Item]) -> None:
        self._make = make
        self.idle: list[Item] = []  # the one given back last is at the end

    @contextmanager
    def borrowed(self) -> Iterator[Item]:
        try:
            item = self.idle.pop()
        except IndexError:
            item = self._make()
        yield item
        self.idle.append(item)
