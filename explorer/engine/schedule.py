"""The paper's order: level 1 of every hierarchy, then level 2 of every hierarchy, and so on."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from explorer.engine.chains import trimmed
from explorer.engine.extras.certificate import Certificate
from explorer.engine.hierarchy import Hierarchy, Workings
from explorer.engine.prologue import Prologue
from explorer.engine.selection import Selection
from explorer.engine.shortcut import fates_without_grouping

# The proven constants make thousands of hierarchies. Those that do not fit are rebuilt when their turn comes.
MOST_BYTES_HELD = 200_000_000


class Round(NamedTuple):
    """What the paper's rules did at one level of one hierarchy."""

    level: int
    sigma: int
    selection: Selection
    workings: Workings | Callable[[], Workings]  # a function, if the shortcut skipped working them out
    certificate: Certificate | None = None


def order(prologue: Prologue) -> list[tuple[int, int]]:
    """Every (level, σ), up to each hierarchy's last band with edges."""
    return sorted(
        (index, sigma) for sigma, top in prologue.top_levels().items() for index in range(1, top + 1)
    )


def rounds(prologue: Prologue) -> Iterator[Round]:
    """Run every level in the paper's order. A hierarchy with only one level tries the shortcut first."""
    top_levels = prologue.top_levels()
    waiting: dict[int, Hierarchy] = {}
    held = 0
    chains, trimmed_at = prologue.subdivision.chains, 0.0
    for index, sigma in order(prologue):
        if top_levels[sigma] == 1:
            # L₀ grows with σ, so ever more subtrees are too low to be cut. Drop them each time that it has doubled.
            if (scale := prologue.ladder.scale(0, sigma)) >= 2 * trimmed_at:
                chains, trimmed_at = trimmed(chains, scale), scale
            if (fates := fates_without_grouping(prologue, chains, sigma)) is not None:
                yield Round(index, sigma, Selection(fates), partial(_only_level, prologue, sigma))
                continue
        if sigma in waiting:
            hierarchy = waiting.pop(sigma)
            held -= hierarchy.bytes_held
        else:
            hierarchy = Hierarchy(prologue, sigma, top_levels[sigma])
        # A hierarchy that was not kept in memory repeats its lower levels first.
        while hierarchy.level <= index:
            selection, workings, certificate = hierarchy.advance()
        if index < top_levels[sigma] and held + hierarchy.bytes_held <= MOST_BYTES_HELD:
            waiting[sigma] = hierarchy
            held += hierarchy.bytes_held
        yield Round(index, sigma, selection, workings, certificate)


def _only_level(prologue: Prologue, sigma: int) -> Workings:
    return Hierarchy(prologue, sigma, 1).advance()[1]
