"""The options that every entry point shares, checked once."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields
from typing import Any

from explorer.engine.constants import NAMED_CONSTANTS, Constants, is_number
from explorer.engine.families import FAMILIES
from explorer.graph.from_networkx import Weight


@dataclass(frozen=True)
class Options:
    """See `explorer.light_spanner`."""

    k: int = 2
    eps: float = 0.25
    family: str | None = None
    constants: str | Constants = "visible"
    weight: Weight = "weight"
    prune: bool = False
    ssa: Callable[..., Any] | None = None
    radius: float = 1.0
    base: str = "sparse"
    guard: bool | None = None
    delete_removable: bool = True
    group_high: bool = True
    naive: bool = False

    def __post_init__(self) -> None:
        k, eps, radius = self.k, self.eps, self.radius
        self._require("k", is_number(k) and 1 <= k <= 10**9 and k == int(k), "a whole number, 1 or more")
        self._require("eps", is_number(eps) and 1e-100 < eps < 1, "a number between 0 and 1, such as 0.25")
        self._require("radius", is_number(radius) and 0 < radius <= math.inf, "a positive number")
        self._require("family", self.family in (None, *FAMILIES), f"one of {', '.join(map(repr, FAMILIES))}")
        self._require("base", self.base in ("sparse", "complete"), "'sparse' or 'complete'")
        self._require(
            "constants",
            isinstance(self.constants, Constants) or self.constants in NAMED_CONSTANTS,
            f"{', '.join(map(repr, NAMED_CONSTANTS))} or an explorer.Constants",
        )
        self._require(
            "weight",
            self.weight is None or isinstance(self.weight, str) or callable(self.weight),
            "an attribute's name, a function of (u, v, attributes), or None for unit weights",
        )
        self._require("ssa", self.ssa is None or callable(self.ssa), "a function of (cluster_graph, source)")
        self._require("guard", self.guard in (None, True, False), "True, False or None")
        for switch in ("prune", "delete_removable", "group_high", "naive"):
            self._require(switch, getattr(self, switch) in (True, False), "True or False")
        for name, kind in (("k", int), ("eps", float), ("radius", float)):
            object.__setattr__(self, name, kind(getattr(self, name)))

    def _require(self, name: str, holds: bool, allowed: str) -> None:
        if not holds:
            raise ValueError(f"{name} is {getattr(self, name)!r}. It must be {allowed}.")

    @classmethod
    def of(cls, given: Mapping[str, Any]) -> "Options":
        names = [field.name for field in fields(cls)]
        for name in given:
            if name not in names:
                raise ValueError(f"There is no option {name!r}. The options are {', '.join(names)}.")
        return cls(**given)

    @property
    def breaks_the_proof(self) -> bool:
        """Whether a rule that the paper's proof relies on is switched off."""
        return self.naive or not (self.delete_removable and self.group_high)
