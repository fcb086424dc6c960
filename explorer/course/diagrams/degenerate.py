"""A degenerate level, from a run on a hairpin that was designed to have one."""

from explorer.course.diagrams.level_map import LevelMap
from explorer.drawing.beats import Beat, Drawing
from explorer.drawing.parts import BIG, GOLD, RED, WIDTH, label, number
from explorer.engine.constants import Constants
from explorer.engine.steps.grouping import Step
from explorer.examples.sketch import Sketch, arc, line

_CAPTION = WIDTH / 2 + 238j


def degenerate() -> Drawing:
    sketch = Sketch()
    road = sketch.trail([*line(-1 + 3j, 20 + 3j, 21), *arc(20, 3, 0.2, -0.2, 8), *line(21 - 3j, -3j, 21)])
    sketch.band([(road[0], road[-1]), (road[3], road[-1]), (road[3], road[-6]), (road[6], road[-3])], 6.5)
    drawn = LevelMap(sketch.done("", constants=Constants(1 / 4, 1)), top=56, radius=13, margin=20)
    level = drawn.level
    pieces = [*drawn.groups(Step.FIVE_B), drawn.tree()]
    marked = [
        *drawn.nodes(drawn.deep(Step.THREE)),
        label(8 + 18j, "dark: deep, over L from both tips", anchor="start", size=BIG),
    ]
    released = number(level.corrected_changes.sum())
    return Drawing(
        260,
        [
            Beat(
                "The tree is one bare path, so the merges release nothing.",
                [
                    *pieces,
                    *drawn.edges(drawn.rows),
                    *drawn.nodes(),
                    label(_CAPTION, f"no star, fork or H: it releases {released}", GOLD, size=BIG),
                ],
            ),
            Beat(
                "Every band edge has an end near a tip, or Step 4 would have made an H of it.",
                [
                    drawn.tree(),
                    *drawn.edges(drawn.rows),
                    *marked,
                    label(_CAPTION, "every edge has an end near a tip", size=BIG),
                ],
            ),
            Beat(
                "So there are few edges, however long the path is, and all are bought.",
                [
                    drawn.tree(),
                    *drawn.edges(drawn.rows, RED, 5),
                    *marked,
                    label(_CAPTION, "few edges, however long the path", RED, size=BIG),
                ],
            ),
        ],
    )
