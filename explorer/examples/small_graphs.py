"""Examples small enough for a slide, each made to show one step or rule, which its caption names.

Tree edges weigh 1. Chords (the edges outside the tree) are not drawn to scale.
"""

from itertools import combinations

import numpy as np

from explorer.engine.constants import Constants
from explorer.examples.sketch import Sketch, arc, line
from explorer.graph.annotated import AnnotatedGraph, Points

# A chord's weight, in units of w̄, that falls in the first band of level 1, where L_1 = 5w̄.
_FIRST_BAND = 4.5
_HIGH_FROM_THREE = Constants(high_degree=3)


def _hairpin(sketch: Sketch, length: int) -> tuple[list[int], list[int]]:
    """Add a U-shaped path, and return the vertices of its two arms, each listed from its free end."""
    half = length / 6
    upper = sketch.trail(line(-1 + half * 1j, length - 1 + half * 1j, length))
    bend = sketch.trail(arc(length - 1, half, 0.18, -0.18, 6), upper[-1])
    return upper, sketch.trail(line(length - half * 1j, -half * 1j, length), bend[-1])[::-1]


def step_one() -> AnnotatedGraph:
    sketch = Sketch()
    rim = sketch.trail(arc(0, 5, 0.04, 0.96, 30))
    hub = sketch.trail(line(5 + 0.5j, 0, 5), rim[0])[-1]
    sketch.band([(hub, vertex) for vertex in rim[9::4]], _FIRST_BAND)
    caption = "Step 1: a high node takes all its neighbours into one star."
    return sketch.done(caption, constants=_HIGH_FROM_THREE)


def step_two() -> AnnotatedGraph:
    sketch = Sketch()
    fork = sketch.dots([0])[0]
    arms = [sketch.trail(line(0, tip, 7), fork) for tip in arc(0, 7, 0, 2 / 3, 3)]
    sketch.band([(arms[1][-1], arms[2][-1])], _FIRST_BAND)
    return sketch.done("Step 2: a subtree grows round a fork, and one of its branches is all released.")


def step_three() -> AnnotatedGraph:
    sketch = Sketch()
    road = sketch.trail(arc(0, 12, 0.52, -0.02, 44))
    lane = sketch.trail([*line(12j, 8j, 2), *arc(4j, 4, 0.2, -0.55, 14)], road[22])
    hub = sketch.trail(line(sketch.places[-1], 4j, 4), lane[-1])[-1]
    sketch.band([(hub, lane[place]) for place in (0, 3, 6, 9)], _FIRST_BAND)
    caption = "Step 3: the long road branches only towards a star, so the branching node joins that star."
    return sketch.done(caption, constants=_HIGH_FROM_THREE, k=1)


def step_four() -> AnnotatedGraph:
    sketch = Sketch()
    upper, lower = _hairpin(sketch, 22)
    sketch.band([(upper[11], lower[11])], _FIRST_BAND)
    return sketch.done("Step 4: an edge between two blue nodes takes an interval round each of its ends.")


def step_five_a() -> AnnotatedGraph:
    sketch = Sketch()
    fork = sketch.dots([0])[0]
    arms = [sketch.trail(line(0, tip, 12), fork) for tip in arc(0, 12, 0, 2 / 3, 3)]
    for arm in arms:
        sketch.trail([sketch.places[arm[-1]] * (1 + 0.1j)], arm[-1])
    sketch.band([(arms[1][8], arms[2][8])], _FIRST_BAND)
    return sketch.done("Step 5A: the short trees that are left join the subgraph they hang from.")


def step_five_b() -> AnnotatedGraph:
    sketch = Sketch()
    fork = sketch.dots([9])[0]
    left, right = (sketch.trail(line(9, tip, 4), fork) for tip in (12 - 2j, 12 + 2j))
    sketch.trail(arc(0, np.linspace(8.8, 3.5, 52), 0.02, 1.4, 52), fork)
    sketch.band([(left[-1], right[-1])], _FIRST_BAND)
    return sketch.done("Step 5B: a long path is cut into pieces. The inner ones release nothing.")


def degenerate() -> AnnotatedGraph:
    sketch = Sketch()
    ring = sketch.trail(arc(0, 7, 0.05, 0.95, 40))
    sketch.band([(ring[0], ring[-1]), (ring[2], ring[-3])], _FIRST_BAND)
    return sketch.done(
        "The degenerate case: the tree is one long path, and every edge has an end near its tips."
    )


def removable() -> AnnotatedGraph:
    sketch = Sketch()
    # The road waves, so that the chords stand clear of it.
    road = sketch.trail(arc(0, 9 - 1.7 * np.cos((np.arange(48) - 1.5) * np.pi / 3), 0.72, -0.22, 48))
    sketch.band([(road[first], road[first + 5]) for first in range(2, 42, 3)], _FIRST_BAND)
    return sketch.done("Removable edges: each chord has a short detour along an unbranched path.")


def halperin_zwick() -> AnnotatedGraph:
    sketch = Sketch()
    centre = sketch.dots([0])[0]
    tips = [sketch.trail(line(0, tip, 4), centre)[-1] for tip in arc(0, 4, 0, 7 / 8, 8)]
    sketch.band(list(combinations(tips, 2)), 8.5)
    caption = "Halperin–Zwick: eight high nodes all know each other, and one BFS tree serves them."
    return sketch.done(caption, constants=_HIGH_FROM_THREE)


def cones() -> Points:
    places = np.concatenate((arc(0, 5, 0, 39 / 40, 40), arc(0, 1, 0, 7 / 8, 8)))
    points = np.column_stack((places.real, places.imag)) + np.random.default_rng(0).normal(0, 0.03, (48, 2))
    options = {"base": "complete", "eps": 0.75, "constants": Constants(0.125, 0.75, 4)}
    caption = "The cone SSA: a high node keeps only its nearest neighbour in each cone. Tap one."
    return Points(points, options=options, caption=caption)


def keep_all() -> AnnotatedGraph:
    sketch = Sketch()
    centre = sketch.dots([0])[0]
    tips = [sketch.trail(line(0, tip, 4), centre)[-1] for tip in arc(0, 4, 0, 6 / 7, 7)]
    sketch.band(list(zip(tips, tips[1:] + tips[:1], strict=True)), _FIRST_BAND)
    caption = "A planar wheel. Its cluster graph is planar too, so the minor-free SSA can keep every edge."
    return sketch.done(caption, family="minor-free", constants=Constants(high_degree=2))


def lone_hub() -> AnnotatedGraph:
    sketch = Sketch()
    ring = sketch.trail(arc(0, 12, 0.01, 0.99, 150))
    hub = sketch.trail(line(sketch.places[-1], 0, 8), ring[-1])[-1]
    sketch.join(((hub, vertex) for vertex in ring[2:135:6]), 3.6)
    # One level up. Step 1 has made the wheel one cluster by then, so these are all inside it.
    sketch.join(((ring[place], ring[(place + 60) % 150]) for place in range(5, 150, 10)), 14.5)
    return sketch.done(
        "Designed round a hub, or high node. Step 1 makes the wheel one cluster, so no heavy chord is bought."
    )


def horseshoe() -> AnnotatedGraph:
    sketch = Sketch()
    shoe = sketch.trail(arc(0, 11, 0.37, 1.13, 59))
    # The stem makes a fork. Step 2 grows a subtree round it, and Step 5A adds all the rest.
    sketch.trail(line(-11j, -15j, 4), shoe[29])
    sketch.join([(shoe[0], shoe[-1])], 16.0)
    caption = (
        "Designed to make a cluster too wide. The rules drop the edge inside it, and the guard puts it back."
    )
    return sketch.done(caption, k=1)


def ladder() -> AnnotatedGraph:
    sketch = Sketch()
    upper, lower = _hairpin(sketch, 45)
    sketch.band([(upper[rung], lower[rung]) for rung in range(0, 38, 2)], _FIRST_BAND)
    return sketch.done("A ladder. Clusters that ignore its rungs release no potential to pay for them.")


def every_step() -> AnnotatedGraph:
    sketch = Sketch()
    centre = sketch.dots([0])[0]
    tips = [sketch.trail(line(0, tip, 3), centre)[-1] for tip in arc(0, 4, 1 / 4, 13 / 12, 6)]
    junction = sketch.trail(line(4j, 7j, 2), tips[0])[-1]
    down = [*line(7j, -13 + 7j, 5), *line(-13 + 7j, -13 - 9j, 9)]
    west = sketch.trail([*down, *line(-13 - 9j, -7 - 9j, 3), *line(-7 - 9j, -7 + 4j, 10)], junction)
    hook = [*line(7j, 13 + 7j, 8), *line(13 + 7j, 13 - 4j, 8), *arc(7 - 5j, 6, -0.02, -0.42, 16)]
    east = sketch.trail(hook, junction)
    twigs = [sketch.trail(line(sketch.places[east[-1]], tip, 4), east[-1])[-1] for tip in (9 - 4j, -3 - 10j)]
    chords = [*combinations(tips, 2), (west[7], west[22]), (east[5], east[10]), (twigs[1], east[-6])]
    sketch.band(chords, _FIRST_BAND)
    sketch.join([(west[12], west[15])], 2.5)
    return sketch.done(
        "One level in which every clustering step has something to do.", constants=_HIGH_FROM_THREE
    )
