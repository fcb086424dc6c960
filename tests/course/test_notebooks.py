"""What the notebooks say, and their exercises. tests/browser/test_course.py runs each from top to bottom."""

import re
from itertools import pairwise
from pathlib import Path

import nbformat
import networkx as nx
import pytest
from nbclient import NotebookClient

from explorer.course import mark
from explorer.course.exercises.catalogue import EXERCISES, NUMBERED
from explorer.course.figures.proof_graph import RESULTS
from explorer.frames.glossary import GLOSSARY
from explorer.outline import MOVED, ORDER, PATHS

FOLDER = Path(__file__).parents[2] / "notebooks"
NOTEBOOKS = [FOLDER / f"{name}.ipynb" for name in ORDER]
LESSONS = sorted(FOLDER.glob("lessons/*.ipynb"))
EVERY_EXERCISE = EXERCISES | NUMBERED


def prose_of(path):
    return "\n".join(cell.source for cell in nbformat.read(path, 4).cells if cell.cell_type == "markdown")


def exercises_in(notebook):
    """Each exercise's name, with its folded solution."""
    text = "\n".join(cell.source for cell in notebook.cells)
    return re.findall(r'mark\("([\w-]+)", answer\)\n<details>.*?```python\n(.*?)```', text, re.DOTALL)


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


def test_the_tour_is_alone_at_the_top_and_the_lessons_read_on_in_the_order_of_their_names():
    shipped = {
        path for path in FOLDER.rglob("*.ipynb") if path.parent.name not in ("decks", ".ipynb_checkpoints")
    }
    assert shipped == set(NOTEBOOKS)
    assert [path.name for path in FOLDER.glob("*.ipynb")] == ["tour.ipynb"]
    assert NOTEBOOKS[1 : len(LESSONS) + 1] == LESSONS
    listed = re.findall(r"^\| \[.*?\((.*\.ipynb)\)", prose_of(FOLDER / "tour.ipynb"), re.MULTILINE)
    assert [FOLDER / name for name in listed] == LESSONS
    for path, following in pairwise(LESSONS):
        assert f"({following.name})" in prose_of(path).splitlines()[-1]


def test_the_two_hour_route_takes_two_hours():
    bold = re.findall(r"^\| \[\*\*.* (\d+) \|$", prose_of(FOLDER / "tour.ipynb"), re.MULTILINE)
    assert (len(bold), 20 + sum(map(int, bold))) == (4, 120)


def test_the_lessons_teach_only_the_papers_algorithm():
    for path in [FOLDER / "tour.ipynb", *LESSONS]:
        assert re.findall(r"\b(?:certified|guard|naive|audit|way round)\b", prose_of(path)) == [], path.name


def test_every_exercise_is_set_once_under_its_name():
    marked = [name for path in NOTEBOOKS for name, _ in exercises_in(nbformat.read(path, 4))]
    assert sorted(marked) == sorted(EXERCISES)
    prose = "\n".join(map(prose_of, NOTEBOOKS))
    assert re.findall(r"\*\*Exercise `(.*?)`\.", prose) == marked
    proofs = re.findall(r"\*\*Exercise `(.*?)`, a proof", prose)
    assert len({*proofs, *marked}) - len(marked) == prose.count("<summary>Model answer")
    teaching = (FOLDER.parent / "docs" / "teaching.md").read_text(encoding="utf-8")
    assert all(f"`{name}`" in teaching for name in proofs)


@pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)
def test_the_folded_solutions_are_right(path):
    for name, solution in exercises_in(nbformat.read(path, 4)):
        names = {}
        exec(solution, names)
        assert mark(name, names["answer"]).right, name


@pytest.mark.parametrize("name", EVERY_EXERCISE)
def test_a_wrong_answer_gets_the_hint(name):
    for answer in (2, "<b>", (0, 38), lambda *given: 1):
        result = mark(name, answer)
        assert result.right is False
        assert EVERY_EXERCISE[name].hint in repr(result)
        assert "<b>" not in result._repr_html_()
    assert mark(name, ...).right is None


def test_an_unknown_exercise_gets_the_names():
    with pytest.raises(ValueError, match=r"no exercise '4\.9'.*idle-chord"):
        mark("4.9", 1)


def test_an_ssa_that_keeps_all_or_too_little_is_wrong():
    assert not mark("own-ssa", lambda graph, source: graph.edges).right
    assert not mark("own-ssa", lambda graph, source: []).right


def leads_somewhere(path, anchor):
    headings = re.findall(r"^#+ (.*)", prose_of(path), re.MULTILINE)
    return not anchor or anchor.replace(" ", "-") in [heading.replace(" ", "-") for heading in headings]


def test_every_link_leads_to_a_notebook_and_its_heading():
    links = [(path.parent, link) for path in NOTEBOOKS for link in re.findall(r"\]\((.*?)\)", prose_of(path))]
    links += [(FOLDER / "reference", result.address) for result in RESULTS.values()]
    for folder, link in links:
        name, _, anchor = link.partition("#")
        assert leads_somewhere(folder / name, anchor), link


def test_every_released_notebook_and_every_moved_section_has_a_new_place():
    released = {path.stem for path in (FOLDER.parent / "tests" / "released").glob("*/*.ipynb")}
    assert released - {"tour", "index"} <= set(MOVED)
    for move in MOVED.values():
        for target in (move.name, *move.sections.values()):
            name, _, heading = target.partition("#")
            assert leads_somewhere(FOLDER / f"{PATHS[name]}.ipynb", heading), target


def test_the_notation_page_is_the_glossary():
    rows = re.findall(
        r"^\| \*\*(.*)\*\* \| (.*) \|$", prose_of(FOLDER / "reference" / "notation.ipynb"), re.MULTILINE
    )
    assert dict(rows) == GLOSSARY


def test_every_result_on_the_map_leads_down_to_the_theorem():
    uses = nx.DiGraph((name, used) for name, result in RESULTS.items() for used in result.uses)
    assert all(RESULTS[name].row > RESULTS[used].row for name, used in uses.edges)
    assert nx.descendants(uses, "The theorem") | {"The theorem"} == set(RESULTS)


@pytest.mark.parametrize("name", [name for name, each in EVERY_EXERCISE.items() if each.slip])
def test_the_likely_slip_is_explained(name):
    answer, remark = EVERY_EXERCISE[name].slip
    assert mark(name, answer).right is False
    assert remark in repr(mark(name, answer))
