"""What the course's notebooks use beside the explorer: figures, games, and exercises that mark themselves."""

from explorer.course.diagrams import diagram
from explorer.course.exercises.marking import mark
from explorer.course.figures.broadcasting import broadcast
from explorer.course.figures.detours import cone, detour
from explorer.course.figures.evidence import measured
from explorer.course.figures.ladder import ladder_scales
from explorer.course.figures.plots import curves, draw, slide
from explorer.course.figures.proof_graph import proof_map
from explorer.course.figures.race_bars import race
from explorer.course.figures.search_flood import flood
from explorer.course.figures.subgraphs import released
from explorer.course.games import be_the_clustering, predict

__all__ = [
    "be_the_clustering",
    "broadcast",
    "cone",
    "curves",
    "detour",
    "diagram",
    "draw",
    "flood",
    "ladder_scales",
    "mark",
    "measured",
    "predict",
    "proof_map",
    "race",
    "released",
    "slide",
]
