"""The key under the maps, as HTML. It names only what the stage on show draws."""

import numpy as np

from explorer.analysis.stages import UNDECIDED, Stage, fates_at, shows_partition
from explorer.engine.clustering import Part
from explorer.engine.level import Level
from explorer.views.style import (
    CLUSTER_COLOURS,
    FATES,
    GREY,
    PARTS,
    PATH_COLOURS,
    PENDING,
    PROLOGUE,
    SPANNER,
    TREE,
    Mark,
    Stroke,
)
from explorer.views.words import flowing

_DASHES = {"solid": "none", "dashed": "6", "dotted": "2 4", "dotdash": "2 4 6 4", "dashdot": "6 4 2 4"}
_CLUSTER = Stroke(CLUSTER_COLOURS[0], 7)


def _key(stroke: Stroke, text: str) -> str:
    line = (
        f'<line x2="26" y1="5" y2="5" stroke="{stroke.colour}" stroke-width="{stroke.width}" '
        f'stroke-dasharray="{_DASHES[stroke.dash]}"/>'
    )
    return f'<svg width="26" height="10">{line}</svg> {text}'


def _sign(mark: Mark, count: int | np.integer | None = None) -> str:
    return f'<span style="color:{mark.colour}">{mark.symbol}</span> {mark.name} {"" if count is None else f"{count:,}"}'


def _nodes(level: Level, stage: Stage | None) -> list[str]:
    if shows_partition(stage):
        return [_sign(mark, np.count_nonzero(level.clustering.part == part)) for part, mark in PARTS.items()]
    if stage is None or not stage.step:
        return []
    keys = [_sign(PARTS[Part.HIGH]._replace(colour=GREY)), "○ ungrouped"]
    if stage == Stage.STEP_4:
        keys += map(_sign, PATH_COLOURS.values())
    return [*keys, f"strong halo: {'the intervals' if stage == Stage.STEP_4 else 'grouped in this step'}"]


def legend(level: Level | None, hidden: int, stage: Stage | None = None) -> str:
    rows = [[_key(SPANNER, "spanner so far")]]
    if stage is not None and stage.in_prologue:
        # The empty rows keep the controls below from jumping.
        rows = [
            [_key(stroke, name) for name, stroke in {**PROLOGUE, "a cluster": _CLUSTER}.items()],
            ["&nbsp;"],
        ]
        rows.append(["&nbsp;"])
    elif level is not None:
        rows[0] += [_key(_CLUSTER, "a cluster"), _key(TREE, "cluster tree"), *_nodes(level, stage)]
        rows[0] += ["node area: potential"] * (stage is None)
        counts = np.bincount(fates_at(level, stage), minlength=UNDECIDED + 1)
        for title, keeps in (("Kept", True), ("Dropped", False)):
            keys = [
                _key(look, f"{fate} {counts[fate]:,}") for fate, look in FATES.items() if fate.kept == keeps
            ]
            rows.append([f"<b>{title}</b>", *keys])
        if stage is not None:
            rows[1].append(_key(PENDING, f"undecided {counts[UNDECIDED]:,}"))
    if hidden:
        rows.append([f"{hidden:,} marks are left out: a few thousand are drawn, the band first."])
    return "".join(flowing(row, 16) for row in rows)
