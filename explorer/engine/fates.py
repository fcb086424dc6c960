"""What became of an edge. Arrays hold these as int8 codes; `str(Fate(code))` is the name in words."""

from enum import IntEnum

import numpy as np

from explorer.graph.arrays import Codes, Flags


class Fate(IntEnum):
    TREE = 0
    LIGHT = 1
    TOO_LONG = 2
    INSIDE_A_CLUSTER = 3
    PARALLEL = 4
    REMOVABLE = 5
    CLUSTER_EDGE = 6
    LOW_DEGREE = 7
    CHOSEN_BY_THE_SSA = 8
    DROPPED_BY_THE_SSA = 9
    REPAIRED = 10
    PRUNED = 11

    def __str__(self) -> str:
        return self.name.lower().replace("_", " ").replace("ssa", "SSA").replace("low ", "low-")

    def __format__(self, specification: str) -> str:
        return format(str(self), specification)

    @property
    def kept(self) -> bool:
        """Whether an edge with this fate is in the spanner."""
        return self.name in ("TREE", "LIGHT", "CLUSTER_EDGE", "LOW_DEGREE", "CHOSEN_BY_THE_SSA", "REPAIRED")


_KEPT = np.array([fate.kept for fate in Fate])


def kept(fates: Codes) -> Flags:
    return _KEPT[fates]
