"""Seeded inputs to try. Each carries a `caption` and the `options` that suit it."""

from explorer.examples.gallery import GALLERY as _GALLERY
from explorer.graph.annotated import AnnotatedGraph, Points

__all__ = ["load", "names"]


def names() -> list[str]:
    """The first is the explorer's default."""
    return list(_GALLERY)


def load(name: str) -> AnnotatedGraph | Points:
    """A fresh copy of the example, valid as `data` everywhere."""
    if name not in _GALLERY:
        raise ValueError(f"There is no example {name!r}. The examples are {', '.join(_GALLERY)}.")
    return _GALLERY[name]()
