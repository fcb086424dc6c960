"""Turns whatever the user passes as `data` into a graph or points, and settles the options to run it with.

Paths and data frames go through `explorer.readers`, and so do arrays and lists that come with a hint on how to read
them. Anything else goes to the engine as it is.
"""

import os
from collections.abc import Mapping
from typing import Any

from explorer.engine.options import Options
from explorer.engine.problem import Problem, is_graph, problem_of
from explorer.graph.annotated import Annotated, Points
from explorer.graph.crs import is_geographic
from explorer.graph.from_matrix import is_sparse
from explorer.readers.guesses import warn, warn_of_guesses
from explorer.readers.reading import HINTS, Reading
from explorer.readers.sources import read_source
from explorer.readers.tables.arrays import guess_about
from explorer.readers.tables.data_frames import is_frame


def opened(data: Any, given: Mapping[str, Any]) -> tuple[Any, dict[str, Any]]:
    """The data as a graph, a sparse matrix or points, and the options to run it with.

    The options are those that the data carries, as an example does, overridden by the `given` ones. Hints for reading
    are used here, and are not among them.
    """
    hints = hints_for(data, given)
    options = {name: value for name, value in given.items() if name not in HINTS or name == "weight"}
    if (
        is_sparse(data)
        and hints
        and hints.keys() <= {"kind", "zeros"}
        and hints.get("kind", "matrix") == "matrix"
    ):
        if not hints.get("zeros"):
            data = data.tocsr(copy=True)
            data.eliminate_zeros()
    elif hints and (is_graph(data) or isinstance(data, Points)):
        name, value = next(iter(hints.items()))
        raise ValueError(f"{name}={value!r} says how to read a file or a table, not a {type(data).__name__}.")
    elif hints or _is_for_reading(data):
        data = read_source(data, Reading.with_hints(hints))
        if "weight" in hints:
            del options["weight"]  # the reader has called that column "weight"
    else:
        reading = Reading(name=f"The {type(data).__name__}")
        guess_about(data, reading)
        warn_of_guesses(reading)
    if isinstance(data, Points) and data.longitude_latitude is None and is_geographic(data.crs):
        warn(
            f"The system {data.crs} is geographic, but Points are measured in a plane. "
            "For distances on the globe, pass explorer.read(coordinates, lonlat=True).",
            UserWarning,
        )
    carried = data.options if isinstance(data, Annotated) else {}
    return data, {**carried, **options}


def hints_for(data: Any, given: Mapping[str, Any]) -> dict[str, Any]:
    """Those of the options that say how to read `data`. `weight` is one if it names a column of a table."""
    hints = {
        name: value
        for name, value in given.items()
        if name in HINTS and name != "weight" and value is not None
    }
    if "weight" in given and not callable(given["weight"]):
        rows = hints and not is_graph(data) and given["weight"] != "weight"
        if rows or _is_for_reading(data):
            hints["weight"] = given["weight"]
    return hints


def _is_for_reading(data: Any) -> bool:
    return isinstance(data, str | os.PathLike) or is_frame(data)


def problem_from(data: Any, given: Mapping[str, Any]) -> Problem:
    """The engine's `Problem` for the `data` and the keywords that a public function was given."""
    data, options = opened(data, given)
    return problem_of(data, Options.of(options))
