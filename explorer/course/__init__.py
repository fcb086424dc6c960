"""What the course's notebooks use beside the explorer: a few figures, and exercises that mark themselves."""

from explorer.course.figures import curves, draw, slide
from explorer.course.marking import mark

__all__ = ["curves", "draw", "mark", "slide"]
