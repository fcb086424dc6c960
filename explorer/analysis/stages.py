"""The stages in which a run is shown: four of the prologue, and then those of a level, with titles and pseudocode.

The engine records which step took each node and edge, so the state after any stage can be read from the finished level,
and nothing is run twice.
"""

from enum import IntEnum

import numpy as np

from explorer.engine.fates import Fate
from explorer.engine.level import Level
from explorer.engine.steps.grouping import Step
from explorer.graph.arrays import Codes

UNDECIDED = len(Fate)


class Stage(IntEnum):
    MST = 0
    LIGHT_EDGES = 1
    SUBDIVISION = 2
    LEVEL_ONE = 3
    BAND = 4
    CLUSTER_GRAPH = 5
    STEP_1 = 6
    STEP_2 = 7
    STEP_3 = 8
    STEP_4 = 9
    STEP_5A = 10
    STEP_5B = 11
    PARTITION = 12
    CLUSTER_EDGES = 13
    LOW_EDGES = 14
    SSA = 15
    GUARD = 16
    CONTRACTION = 17

    @property
    def title(self) -> str:
        return SCRIPT[self][0]

    @property
    def in_prologue(self) -> bool:
        return self < Stage.BAND

    @property
    def step(self) -> Step | None:
        """The clustering step that this stage shows, if it shows one."""
        return Step(self - Stage.CLUSTER_GRAPH) if Stage.STEP_1 <= self <= Stage.STEP_5B else None

    @classmethod
    def titled(cls, title: str) -> "Stage":
        """The stage with this title, in upper or lower case."""
        for stage in cls:
            if stage.title.lower() == str(title).lower():
                return stage
        raise ValueError(
            f"There is no stage {title!r}. The stages are {', '.join(each.title for each in cls)}."
        )


# Each stage's title, and its line of pseudocode.
SCRIPT = {
    Stage.MST: ("MST", "H ← a minimum spanning tree"),
    Stage.LIGHT_EDGES: ("light edges", "add each edge up to w̄ ÷ ratio"),
    Stage.SUBDIVISION: ("subdivision", "cut tree edges into segments of at most w̄"),
    Stage.LEVEL_ONE: ("level-1 clusters", "for each σ, cut subtrees of height L₀"),
    Stage.BAND: ("band", "take the edges just under Lᵢ"),
    Stage.CLUSTER_GRAPH: ("cluster graph", "drop loops, parallel, removable"),
    Stage.STEP_1: ("Step 1", "group high nodes with their neighbours"),
    Stage.STEP_2: ("Step 2", "grow a subtree round each fork"),
    Stage.STEP_3: ("Step 3", "move branching nodes off the long paths"),
    Stage.STEP_4: ("Step 4", "pair the intervals at blue–blue edges"),
    Stage.STEP_5A: ("Step 5A", "attach the short trees"),
    Stage.STEP_5B: ("Step 5B", "cut the long paths into pieces"),
    Stage.PARTITION: ("partition", "label nodes high, low⁺ or low⁻"),
    Stage.CLUSTER_EDGES: ("cluster edges", "add the subgraphs' own edges"),
    Stage.LOW_EDGES: ("low edges", "add each edge at a low node"),
    Stage.SSA: ("SSA", "add the SSA's choice among high nodes"),
    Stage.GUARD: ("guard", "repair any stretch (not in the paper)"),
    Stage.CONTRACTION: ("contraction", "contract each subgraph; Φ ← Adm"),
}

_DECIDED_AT = np.full(len(Fate), Stage.CLUSTER_GRAPH)
_DECIDED_AT[Fate.CLUSTER_EDGE] = Stage.CLUSTER_EDGES
_DECIDED_AT[Fate.LOW_DEGREE] = Stage.LOW_EDGES
_DECIDED_AT[[Fate.CHOSEN_BY_THE_SSA, Fate.DROPPED_BY_THE_SSA]] = Stage.SSA


def fates_at(level: Level, stage: Stage) -> Codes:
    """The fates of the band's edges as they are known after `stage`, with `UNDECIDED` for the rest."""
    if stage >= Stage.GUARD:
        return level.fates
    return np.where(_DECIDED_AT[level.rule_fates] <= stage, level.rule_fates, np.int8(UNDECIDED))
