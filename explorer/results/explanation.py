"""`Explanation`, the object through which a user asks a finished run about its edges, clusters and stages."""

from collections.abc import Hashable
from dataclasses import replace
from functools import cached_property
from itertools import islice
from typing import Any, NoReturn

from explorer.analysis.cluster_story import ClusterStory, cluster_story
from explorer.analysis.edge_story import EdgeStory, edge_story
from explorer.analysis.ledger import LedgerRow, ledger
from explorer.analysis.narration import narrate
from explorer.analysis.stages import Stage
from explorer.engine.construction import Run
from explorer.results.spanner import as_spanner


class Explanation:
    """What `explorer.explain` returns. `spanner` and `levels` are the run's own."""

    def __init__(self, run: Run) -> None:
        self._run = run
        self.spanner, self.levels = as_spanner(run.spanner), run.levels

    def between(self, u: Hashable, v: Hashable) -> EdgeStory:
        """The fate of the edge between two named vertices, the rule behind it, and the path that replaces it."""
        for name in (u, v):
            if name not in self._positions:
                some = ", ".join(map(repr, islice(self._positions, 3)))
                raise ValueError(
                    f"No vertex is named {name!r}. The names are in spanner.labels, and begin {some}."
                )
        return self.edge(self._positions[u], self._positions[v])

    @cached_property
    def _positions(self) -> dict[Hashable, int]:
        return {name: position for position, name in enumerate(self.spanner.labels)}

    def edge(self, u: int, v: int) -> EdgeStory:
        """As `between`, for two positions in `spanner.labels`, such as a row of `spanner.edges`."""
        return edge_story(self._run, u, v)

    def cluster(self, level: int, sigma: int, cluster: int) -> ClusterStory:
        """A cluster's children, its augmented-diameter path, and its Φ, Δ and Δ⁺ as sums."""
        return cluster_story(self._run, level, sigma, cluster)

    def ledger(self, sigma: int) -> list[LedgerRow]:
        """One row for each level of hierarchy `sigma`, with the weight bought and the potential released."""
        self._run.level(1, sigma)
        return ledger(self._run, sigma)

    def stages(self, level: int, sigma: int) -> dict[str, str]:
        """A sentence on what each stage did, keyed by its title: first the prologue's stages, then this level's."""
        snapshot = self._run.level(level, sigma)
        return {stage.title: narrate(self._run, snapshot, stage) for stage in Stage}

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickle the run without the caller's `weight` and `ssa` functions, since a lambda cannot be pickled."""
        run, options = self._run, self._run.problem.options
        own: dict[str, Any] = {
            name: _left_behind for name in ("weight", "ssa") if callable(getattr(options, name))
        }
        problem = replace(run.problem, options=replace(options, **own))
        return Explanation, (replace(run, prologue=replace(run.prologue, problem=problem)),)

    def __repr__(self) -> str:
        return f"Explanation({len(self.levels):,} levels of {self.spanner!r})"


def _left_behind(*_: object) -> NoReturn:
    """Takes the place of a caller's function in a pickled run, which only needs to know that there was one."""
    raise RuntimeError("The run's own weight and ssa functions were not pickled with it.")
