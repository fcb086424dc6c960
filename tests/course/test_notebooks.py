"""Every notebook runs from top to bottom, and every exercise's solution is marked right."""

import re
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

from explorer.course import mark
from explorer.course.exercises import EXERCISES

FOLDER = Path(__file__).parents[2] / "notebooks"
NOTEBOOKS = sorted(FOLDER.glob("*.ipynb"))


def exercises_in(notebook):
    """Each exercise's number, with its folded solution."""
    text = "\n".join(cell.source for cell in notebook.cells)
    return re.findall(r'mark\("([\d.]+)", answer\)\n<details>.*?```python\n(.*?)```', text, re.DOTALL)


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_it_runs_and_its_solutions_are_right(path, tmp_path):
    notebook = nbformat.read(path, 4)
    assert not any(cell.get("outputs") or cell.get("execution_count") for cell in notebook.cells)
    for target in re.findall(
        r"\]\((.*?)\)", " ".join(cell.source for cell in notebook.cells if "outputs" not in cell)
    ):
        assert (FOLDER / target).exists()
    for number, solution in exercises_in(notebook):
        notebook.cells.append(nbformat.v4.new_code_cell(f'{solution}\nassert mark("{number}", answer).right'))
    NotebookClient(notebook, timeout=120, resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert [output.text for output in outputs if output.get("name") == "stderr"] == []
    assert "Not changed" not in str(notebook.metadata.widgets)


def test_every_exercise_is_set_once():
    numbers = [number for path in NOTEBOOKS for number, _ in exercises_in(nbformat.read(path, 4))]
    assert sorted(numbers) == list(EXERCISES)


@pytest.mark.parametrize("number", EXERCISES)
def test_a_wrong_answer_gets_the_hint(number):
    for answer in (2, "<b>", (0, 38), lambda *given: 1):
        result = mark(number, answer)
        assert result.right is False
        assert EXERCISES[number].hint in repr(result)
        assert "<b>" not in result._repr_html_()
    assert mark(number, ...).right is None


def test_an_ssa_that_keeps_all_or_too_little_is_wrong():
    assert not mark("5.1", lambda graph, source: graph.edges).right
    assert not mark("5.1", lambda graph, source: []).right
