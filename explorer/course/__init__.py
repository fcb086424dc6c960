"""What the course's notebooks use beside the explorer: figures, games, and exercises that mark themselves."""

from explorer.course.broadcasting import broadcast
from explorer.course.detours import cone, detour
from explorer.course.diagrams import diagram
from explorer.course.evidence import measured
from explorer.course.figures import curves, draw, slide
from explorer.course.games import be_the_clustering, predict
from explorer.course.ladder import ladder_scales
from explorer.course.marking import mark
from explorer.course.proof_graph import proof_map
from explorer.course.search_flood import flood
from explorer.course.subgraphs import released
from explorer.course.work_race import race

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
