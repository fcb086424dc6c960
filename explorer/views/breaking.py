"""The content of the Break it tab, for both the notebook and the site.

Each of four switches takes one idea out of the construction. The tab then says which of the paper's claims fail.
"""

from collections.abc import Collection
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from explorer.auditing import Audit
from explorer.engine.construction import Run
from explorer.engine.options import Options
from explorer.frames.sentences import shortcuts
from explorer.views.words import table


class Switch(NamedTuple):
    """Its label, the two values of its option, and the example on which it matters."""

    words: str
    intact: Any
    broken: bool
    example: str


# The switch that does the most damage comes first. The guard comes last: on many graphs it has nothing to repair.
SWITCHES = {
    "naive": Switch("naive: clusters ignore edges", False, True, "tall-ladder-small"),
    "delete_removable": Switch("keep removable edges", True, False, "removable"),
    "group_high": Switch("do not group high nodes", True, False, "lone-hub"),
    "guard": Switch("turn the guard off", None, False, "horseshoe"),
}
INVITATION = "Each switch takes one idea out. <b>Show me</b> opens a graph on which it matters."
# What it means when a claim fails, the gravest first. The audit's own statements assume the lessons' words.
_FAILURES = {
    "A detour is longer than promised": ("Final stretch",),
    "A level releases too little to pay for its edges": ("Claim 4.31", "Lemma 4.21(3), 6.15, average"),
    "Edges are bought that the tree could replace": ("Definition 4.15(3)",),
    "Clusters do not merge across the edges that they buy": ("Lemma 6.4(5)",),
    "A hub is not merged with its neighbours": ("Lemma 6.1(2)",),
    "A hub’s edges lead to clusters that cannot pay": ("Lemma 4.21(4), 6.11(2)",),
    "A merge releases too little potential, or even costs some": (
        "Lemma 6.4(4)",
        "Lemma 6.14",
        "Lemma 4.21(3), 6.15, sign",
    ),
    "Clusters with few edges are treated as hubs": ("Lemma 4.21(1)",),
    "Clusters that must pay are merged with ones that cannot": ("Lemma 4.21(2), 6.11(1)",),
}


def switched(options: Options, broken: Collection[str] = ()) -> Options:
    """With these switches broken, and the others intact."""
    changes: dict[str, Any] = {
        name: each.broken if name in broken else each.intact for name, each in SWITCHES.items()
    }
    return replace(options, **changes)


def broken_in(options: Options) -> list[str]:
    return [name for name, switch in SWITCHES.items() if getattr(options, name) == switch.broken]


def _figures(run: Run, audit: Audit) -> list[str]:
    stretch = next(check for check in audit if check.claim == "Final stretch")
    measured = f"{stretch.measured:,.2f}"
    return [
        f"{shortcuts(run, run.spanner):,}",
        f"{run.spanner.lightness:,.2f}",
        measured if stretch.holds else f'<b class="spanner-warning">✗ {measured}, broken</b>',
    ]


def _failures(intact: Audit, broken: Audit) -> str:
    """The claims that fail only in the broken run, in words. Empty if there are none."""
    before = {check.claim for check in intact if check.holds is False}
    failed = {check.claim: check for check in broken if check.holds is False and check.claim not in before}
    items = []
    for words, claims in _FAILURES.items():
        if names := [claim for claim in claims if failed.pop(claim, None)]:
            items.append((words, "; ".join(names)))
    items += [(f"“{check.statement}” is false", claim) for claim, check in failed.items()]
    lines = "".join(f"<div>✗ {words} <small>({names})</small></div>" for words, names in items)
    return f"<b>What now fails</b>{lines}" if items else ""


def _harmless(intact: Run, broken: Run) -> str:
    """What to say when the switches make no claim false."""
    if not np.array_equal(intact.spanner.edges, broken.spanner.edges):
        outcome = "The spanner changes, but no further claim fails on this graph."
    elif broken_in(broken.problem.options) == ["guard"]:
        outcome = "The guard has nothing to repair on this graph, so the spanner is the same without it."
    else:
        outcome = "On this graph the spanner stays the same, and no further claim fails."
    return f"{outcome} <b>Show me</b> opens a graph on which a switch matters."


def losses(intact: tuple[Run, Audit], broken: tuple[Run, Audit]) -> str:
    """As HTML: the figures of both runs, and the claims that the switches made false."""
    rows = [
        ("", "shortcuts", "lightness", f"stretch ≤ {intact[0].spanner.stretch_bound:,.2f}"),
        ("intact", *_figures(*intact)),
        ("broken", *_figures(*broken)),
    ]
    return table(rows) + (_failures(intact[1], broken[1]) or _harmless(intact[0], broken[0]))
