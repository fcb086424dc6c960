"""The door: whatever the user passes as `data`, with the options that it carries."""

import os
import sys
from collections.abc import Mapping
from typing import Any

from explorer.engine.posing.options import Options
from explorer.engine.posing.problem import Problem, pose
from explorer.graph.annotated import AnnotatedGraph, Points
from explorer.readers import from_frame, read


def opened(data: Any, given: Mapping[str, Any]) -> tuple[Any, dict[str, Any]]:
    """A graph, a sparse matrix or points, and its own options overridden by the `given` ones."""
    options = dict(given)
    pandas = sys.modules.get("pandas")
    is_frame = pandas is not None and isinstance(data, pandas.DataFrame)
    if is_frame or isinstance(data, str | os.PathLike):
        # For a file or a table, `weight` names the column; the reader then calls that column "weight".
        named = "weight" in options and not callable(options["weight"])
        hints = {"weight": options.pop("weight")} if named else {}
        data = from_frame(data, **hints) if is_frame else read(data, **hints)
    carried = data.options if isinstance(data, AnnotatedGraph | Points) else {}
    return data, {**carried, **options}


def problem_from(data: Any, given: Mapping[str, Any]) -> Problem:
    data, options = opened(data, given)
    return pose(data, Options.of(options))
