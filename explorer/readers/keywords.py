"""The hints as keyword arguments: as types for editors and type checkers, and in a function's `help()`."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from typing import Any, Literal, TypedDict, TypeVar, get_args

Function = TypeVar("Function", bound=Callable[..., Any])


class FileHints(TypedDict, total=False):
    """Every hint but `weight`, which may also be a function where a spanner is built."""

    format: str | None
    kind: Literal["edges", "points", "matrix"] | None
    columns: Sequence[str | int] | None
    lonlat: bool | None
    header: bool | None
    decimal: Literal[".", ","] | None
    encoding: str | None
    zeros: bool | None
    layer: str | None
    split: bool | None
    snap: float | None


class Hints(FileHints, total=False):
    """The keywords of `read`."""

    weight: str | int | None


def spells_out_keywords(defaults: Mapping[str, Any]) -> Callable[[Function], Function]:
    """A decorator that lists each keyword of `**keywords: Unpack[...]` in the signature, with its default or None."""

    def decorate(function: Function) -> Function:
        signature = inspect.signature(function)
        *own, packed = signature.parameters.values()
        (keywords,) = get_args(packed.annotation)
        spelt_out = [
            inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=defaults.get(name))
            for name in {**defaults, **keywords.__annotations__}
            if name in keywords.__annotations__
        ]
        vars(function)["__signature__"] = signature.replace(parameters=own + spelt_out)
        return function

    return decorate
