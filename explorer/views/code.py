"""For the Share tab: writes the line of Python that opens the explorer as it is now."""

import os
from collections.abc import Mapping
from typing import Any

from explorer.analysis.stages import Stage
from explorer.arguments.data import hints_for, opened
from explorer.engine.constants import Constants
from explorer.engine.options import Options
from explorer.frames.opening import Place
from explorer.frames.tabs import LEDGER, STEPS


def code_for(data: Any, options: Mapping[str, Any]) -> str:
    """The arguments that name the data: its path, or else the placeholder `data`, and then any hints for reading it."""
    hints = [f"{name}={value!r}" for name, value in hints_for(data, options).items()]
    return ", ".join([repr(os.fspath(data)) if isinstance(data, str | os.PathLike) else "data", *hints])


def _literal(value: Any) -> str:
    if isinstance(value, Constants):
        return f"explorer.{value!r}"
    if callable(value):
        return getattr(value, "__name__", "function").replace("<lambda>", "function")
    return 'float("inf")' if value == float("inf") else repr(value)


def view_code(code: str, data: Any, options: Options, place: Place | None, tab: str) -> str:
    """`code` is an expression for `data`. Options that the data carries itself are left out."""
    carried = vars(Options.of(opened(data, {})[1]))
    given = [f"{name}={_literal(value)}" for name, value in vars(options).items() if value != carried[name]]
    if place is not None and place.stage < Stage.MST:
        place = None  # the explorer opens on the problem by itself
    view = [] if place is None else [f"level={place.level}", f"sigma={place.sigma}"]
    # Given only a level, `show` opens at `Stage.GUARD`. Given a stage, it also opens the Steps tab.
    staged = place is not None and place.stage < len(Stage) and (tab == STEPS or place.stage != Stage.GUARD)
    if place is not None and staged:
        view.append(f"stage={Stage(place.stage).title!r}")
        # Any other tab must then be named, also the one that had opened by itself.
        tab = "" if tab == STEPS else tab or LEDGER
    if tab:
        view.append(f"tab={tab!r}")
    return f"explorer.explore({', '.join([code, *given])}).show({', '.join(view)})"
