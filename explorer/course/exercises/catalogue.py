"""All the exercises that `mark` knows. The questions are in the notebooks."""

from explorer.course.exercises.exercise import Exercise
from explorer.course.exercises.lab import LAB_EXERCISES
from explorer.course.exercises.numbered import RENAMED, RETIRED
from explorer.course.exercises.practice import PRACTICE_EXERCISES
from explorer.course.exercises.proof import PROOF_EXERCISES

EXERCISES = PROOF_EXERCISES | PRACTICE_EXERCISES | LAB_EXERCISES  # by name
NUMBERED = RETIRED | {number: EXERCISES[name] for number, name in RENAMED.items()}


def exercise_called(name: str) -> Exercise:
    """The exercise with this name, or with this number in a released notebook."""
    found = EXERCISES.get(name) or NUMBERED.get(name)
    if found is None:
        raise ValueError(f"There is no exercise {name!r}. The exercises are {', '.join(EXERCISES)}.")
    return found
