"""Where users' copies of the 0.2 front page find `clocked`. Nothing in the package imports this."""

from explorer.course.figures.search_flood import clocked

__all__ = ["clocked"]
