"""Which notebooks the course has, and has had. It is apart from `course`, which is too slow for a command to import."""

from explorer.outline.moved import MOVED, Move, new_place
from explorer.outline.order import ORDER, PATHS, place_of

__all__ = ["MOVED", "ORDER", "PATHS", "Move", "new_place", "place_of"]
