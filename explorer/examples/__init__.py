"""Seeded inputs to try. Each carries a `caption` and the `options` that suit it."""

from typing import Any

from explorer.examples.gallery import GALLERY as _GALLERY

__all__ = ["load", "names"]


def names() -> list[str]:
    """The examples' names.

    Returns
    -------
    list of str
        The first is the explorer's default.
    """
    return list(_GALLERY)


def load(name: str) -> Any:
    """A fresh copy of the example with one of the `names()`.

    Returns
    -------
    networkx.Graph or Points
        It is valid as `data` everywhere, and its `options` take the place of the defaults.
    """
    if name not in _GALLERY:
        raise ValueError(f"There is no example {name!r}. The examples are {', '.join(_GALLERY)}.")
    return _GALLERY[name]()
