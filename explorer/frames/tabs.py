"""The explorer's tabs. The notebook, the handout, the site, the slides and the stills all take them from `TABS`.

To add a chart tab, write a function that returns a `Chart` in `frames/charts/`, and give it a line in `TABS`.
"""

from collections.abc import Callable
from typing import Literal, NamedTuple

from explorer.frames.charts.icicle import icicle_chart
from explorer.frames.charts.ledger import ledger_chart
from explorer.frames.charts.weights import weight_chart
from explorer.frames.frame import Chart
from explorer.frames.scene import Scene


class Tab(NamedTuple):
    """What a tab shows. A chart tab has one of the two functions.

    The browser draws a "chart", the pseudocode of the "steps" and the glossary of "terms" by itself. A "kernel" tab
    holds ipywidgets, and needs a running Python.
    """

    kind: Literal["chart", "steps", "terms", "kernel"]
    of_hierarchy: Callable[[Scene, int], Chart] | None = None  # called with the σ of each hierarchy on show
    of_run: Callable[[Scene], Chart] | None = None  # called once a run, even one with no levels


# The tabs that other code opens. The ledger opens by itself after the first merge, unless the user has chosen a tab.
LEDGER, STEPS, BREAK_IT = "Ledger", "Steps", "Break it"

# By title, in the order shown. The first three are buttons, and the rest are in a menu.
TABS = {
    LEDGER: Tab("chart", of_hierarchy=ledger_chart),
    STEPS: Tab("steps"),
    "Audit": Tab("kernel"),
    "Weights": Tab("chart", of_run=weight_chart),
    "Hierarchy": Tab("chart", of_hierarchy=icicle_chart),
    BREAK_IT: Tab("kernel"),
    "Draw": Tab("kernel"),
    "Compare": Tab("kernel"),
    "Files": Tab("kernel"),
    "Share": Tab("kernel"),
    "Terms": Tab("terms"),
}
# Those of a page with no kernel. Its reader has no notebook to look terms up in, so the glossary gets a button.
OFFLINE_TABS = {
    title: TABS[title] for title in (LEDGER, STEPS, "Terms", *TABS) if TABS[title].kind != "kernel"
}
