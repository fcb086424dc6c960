"""A view of the explorer as the line of Python that opens it."""

import os
from typing import Any

from explorer.analysis.stages import Stage
from explorer.engine.constants import Constants
from explorer.engine.level import Level
from explorer.engine.posing.options import Options
from explorer.inputs import opened


def code_for(data: Any) -> str:
    """A path speaks for itself; anything else is known only to the notebook."""
    return repr(os.fspath(data)) if isinstance(data, str | os.PathLike) else "data"


def _literal(value: Any) -> str:
    if isinstance(value, Constants):
        return f"explorer.{value!r}"
    if callable(value):
        return getattr(value, "__name__", "function").replace("<lambda>", "function")
    return 'float("inf")' if value == float("inf") else repr(value)


def view_code(
    code: str, data: Any, options: Options, level: Level | None, tab: str, stage: Stage | None
) -> str:
    """`code` is an expression for `data`. Options that the data carries itself are left out."""
    carried = vars(Options.of(opened(data, {})[1]))
    given = [f"{name}={_literal(value)}" for name, value in vars(options).items() if value != carried[name]]
    place = [] if level is None else [f"level={level.index}", f"sigma={level.sigma}"]
    place.append(f"tab={tab!r}" if stage is None else f"stage={stage.title!r}")
    return f"explorer.explore({', '.join([code, *given])}).show({', '.join(place)})"
