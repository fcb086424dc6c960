"""What the notebooks say, and their exercises. tests/browser/test_course.py runs each from top to bottom."""

import re
from itertools import pairwise
from pathlib import Path

import nbformat
import networkx as nx
import pytest
from nbclient import NotebookClient

from explorer.course import mark
from explorer.course.exercises import EXERCISES
from explorer.course.outline import ORDER
from explorer.course.proof_exercises import PROOF_EXERCISES
from explorer.course.proof_graph import RESULTS
from explorer.frames.glossary import GLOSSARY

FOLDER = Path(__file__).parents[2] / "notebooks"
NOTEBOOKS = sorted(FOLDER.glob("*.ipynb"))


def prose_of(path):
    return "\n".join(cell.source for cell in nbformat.read(path, 4).cells if cell.cell_type == "markdown")


def exercises_in(notebook):
    """Each exercise's number, with its folded solution."""
    text = "\n".join(cell.source for cell in notebook.cells)
    return re.findall(r'mark\("([\d.]+)", answer\)\n<details>.*?```python\n(.*?)```', text, re.DOTALL)


def test_none_is_shipped_with_outputs():
    cells = [cell for path in NOTEBOOKS for cell in nbformat.read(path, 4).cells]
    assert not any(cell.get("outputs") or cell.get("execution_count") for cell in cells)


def test_a_run_with_no_browser_leaves_a_still_of_each_figure(tmp_path):
    sources = (
        "import explorer.course; explorer.explore()",
        "explorer.course.curves('x', [1, 2], 'y', {'z': [3, 4]})",
    )
    notebook = nbformat.v4.new_notebook(cells=[*map(nbformat.v4.new_code_cell, sources)])
    NotebookClient(notebook, timeout=120, resources={"metadata": {"path": tmp_path}}).execute()
    for cell in notebook.cells:
        assert set(cell.outputs[-1].data) == {"image/svg+xml", "text/plain"}


def test_the_proof_reads_on_from_lesson_to_lesson_and_each_asks_for_a_proof():
    assert sorted(ORDER) == sorted(path.stem for path in NOTEBOOKS)
    proof = ORDER[1 : ORDER.index("proof-map") + 1]
    assert (
        tuple(re.findall(r"^\| \[.*?\((.*)\.ipynb", prose_of(FOLDER / "tour.ipynb"), re.MULTILINE))
        == proof[:-1]
    )
    for name, following in pairwise(proof):
        prose = prose_of(FOLDER / f"{name}.ipynb")
        assert f"({following}.ipynb)" in prose.splitlines()[-1]
        assert name == "1b-results" or re.search(r", a proof\.\*\*.*<summary>Model answer", prose, re.DOTALL)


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


def test_every_link_leads_to_a_notebook_and_its_heading():
    links = [link for path in NOTEBOOKS for link in re.findall(r"\]\((?!attachment:)(.*?)\)", prose_of(path))]
    for link in links + [result.address for result in RESULTS.values()]:
        name, _, anchor = link.partition("#")
        headings = re.findall(r"^#+ (.*)", prose_of(FOLDER / name), re.MULTILINE)
        assert not anchor or anchor in [heading.replace(" ", "-") for heading in headings], link


def test_the_notation_page_is_the_glossary():
    rows = re.findall(r"^\| \*\*(.*)\*\* \| (.*) \|$", prose_of(FOLDER / "notation.ipynb"), re.MULTILINE)
    assert dict(rows) == GLOSSARY


def test_every_result_on_the_map_leads_down_to_the_theorem():
    uses = nx.DiGraph((name, used) for name, result in RESULTS.items() for used in result.uses)
    assert all(RESULTS[name].row > RESULTS[used].row for name, used in uses.edges)
    assert nx.descendants(uses, "The theorem") | {"The theorem"} == set(RESULTS)


def test_every_lesson_has_two_exercises_on_the_argument():
    for lesson in "123456789":
        assert sum(number[0] == lesson for number in PROOF_EXERCISES) >= 2


@pytest.mark.parametrize("number", [number for number, each in EXERCISES.items() if each.slip])
def test_the_likely_slip_is_explained(number):
    answer, remark = EXERCISES[number].slip
    assert mark(number, answer).right is False
    assert remark in repr(mark(number, answer))
