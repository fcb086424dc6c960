"""The paper's order: level 1 of every hierarchy, then level 2 of every hierarchy, and so on."""

from collections.abc import Iterator

from explorer.engine.hierarchy import Hierarchy, Round
from explorer.engine.prologue import Prologue

# The proven constants make thousands of hierarchies. Those that do not fit are rebuilt when their turn comes.
MOST_BYTES_HELD = 200_000_000


def order(prologue: Prologue) -> list[tuple[int, int]]:
    """Every (level, σ), up to each hierarchy's last band with edges."""
    return sorted(
        (index, sigma) for sigma, top in prologue.top_levels().items() for index in range(1, top + 1)
    )


def rounds(prologue: Prologue) -> Iterator[Round]:
    top_levels = prologue.top_levels()
    waiting: dict[int, Hierarchy] = {}
    held = 0
    for index, sigma in order(prologue):
        if sigma in waiting:
            hierarchy = waiting.pop(sigma)
            held -= hierarchy.bytes_held
        else:
            hierarchy = Hierarchy(prologue, sigma)
        while hierarchy.level <= index:
            done = hierarchy.advance()
        if index < top_levels[sigma] and held + hierarchy.bytes_held <= MOST_BYTES_HELD:
            waiting[sigma] = hierarchy
            held += hierarchy.bytes_held
        yield done
