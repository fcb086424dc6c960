"""The questions on the level that the reader does by hand. Every answer is read off the engine's run."""

from explorer.course.diagrams.practice import practice
from explorer.course.exercises.exercise import Choice, Exercise, exactly
from explorer.engine.steps.grouping import Step


def _nodes_of(step: Step) -> Choice:
    """The test of the nodes that a step takes, in any order."""
    return Choice(
        lambda answer: sorted(answer) == practice().taken_in(step),
        lambda: [practice().taken_in(step)],
        "1, 2",
    )


PRACTICE_EXERCISES = {
    "by-hand-drops": Exercise(
        exactly(lambda: practice().dropped_at_once()),
        "A tree path of p nodes weighs 4p − 1. The rule allows equality, but no node of the path may branch.",
        (29, "That includes the edge from 2 to 4. Its tree path is short, but it branches."),
    ),
    "by-hand-fork": Exercise(
        _nodes_of(Step.TWO),
        "Do Step 1 first. Then count the fork's own weight, and end each branch at the first node that reaches 9.",
    ),
    "by-hand-junction": Exercise(
        exactly(lambda: practice().taken_in(Step.THREE)[0]),
        "Find the long path of free nodes. Which of its nodes has three edges in the whole tree?",
        (3, "That node is no longer free, since Step 2 took it."),
    ),
    "by-hand-h": Exercise(
        _nodes_of(Step.FOUR),
        "Take the lightest edge between deep nodes, and then see which nodes are still deep.",
    ),
    "by-hand-release": Exercise(
        exactly(lambda: sum(practice().first_releases())),
        "Add a shape's nodes and its own tree edges, and subtract its diameter path. A star has no tree edge.",
    ),
    "by-hand-cost": Exercise(
        exactly(lambda: practice().cost()),
        "Every edge of the cluster graph with a low end is bought. Does any edge join two high nodes?",
    ),
}
