import json
import shutil
from pathlib import Path

import pytest

from explorer.cli import copies
from explorer.cli.copies import copy_notebooks, fingerprint
from explorer.outline import ORDER

RELEASED = Path(__file__).parents[1] / "released" / "9e0f1ae"


def read(path):
    return json.loads(path.read_bytes())


def rewrite(path, change):
    notebook = read(path)
    change(notebook["cells"])
    path.write_text(json.dumps(notebook))
    return path.read_bytes()


def edit(path):
    return rewrite(path, lambda cells: cells[0]["source"].append("my note"))


@pytest.fixture
def upgrade(tmp_path, monkeypatch):
    """Ships a tour that differs from the last one."""
    monkeypatch.setattr(copies, "SHIPPED", shutil.copytree(copies.SHIPPED, tmp_path / "shipped"))
    return lambda: rewrite(copies.SHIPPED / "tour.ipynb", lambda cells: cells[0]["source"].append("news"))


def test_released_copies_are_refreshed_even_if_they_were_run(tmp_path):
    folder = shutil.copytree(RELEASED, tmp_path / "mine")
    empty = {"cell_type": "code", "source": [], "outputs": [], "metadata": {}}
    rewrite(folder / "tour.ipynb", lambda cells: (cells.append(empty), cells[1].update(execution_count=1)))
    assert "Updated tour.ipynb, which had no edits." in copy_notebooks(folder)
    for name in (*ORDER, "decks/class"):
        assert fingerprint(read(folder / f"{name}.ipynb")) == fingerprint(
            read(copies.SHIPPED / f"{name}.ipynb")
        )
    assert copy_notebooks(folder) == []


@pytest.mark.parametrize(
    "release", sorted(RELEASED.parent.glob("*/tour.ipynb")), ids=lambda path: path.parent.name
)
def test_an_upgrade_leaves_the_old_lessons_and_says_once_where_the_course_is(tmp_path, release):
    folder = shutil.copytree(release.parent, tmp_path / "mine")
    old = {path: path.read_bytes() for path in folder.glob("*.ipynb") if path.stem != "tour"}
    assert sum("The course is now in" in line for line in copy_notebooks(folder)) == 1
    assert copy_notebooks(folder) == []
    assert {path: path.read_bytes() for path in old} == old


def test_an_edited_lesson_gets_its_new_version_in_its_own_folder(tmp_path, upgrade):
    folder, name = tmp_path / "mine", Path("lessons", "01-spanners.ipynb")
    copy_notebooks(folder)
    edit(folder / name)
    rewrite(copies.SHIPPED / name, lambda cells: cells.pop())
    (line,) = copy_notebooks(folder)
    assert line.startswith(f"Your {name} has edits")
    assert (folder / "lessons" / "01-spanners-new.ipynb").exists()


def test_a_file_with_the_name_of_a_folder_is_left_alone(tmp_path):
    (tmp_path / "labs").write_text("mine")
    (line,) = copy_notebooks(tmp_path)
    assert "labs is not a folder" in line
    assert (tmp_path / "labs").read_text() == "mine"


def test_a_copy_whose_only_edit_is_to_its_slides_is_kept(tmp_path, upgrade):
    copy_notebooks(tmp_path)
    mine = rewrite(
        tmp_path / "tour.ipynb", lambda cells: cells[0]["metadata"].update(slideshow={"slide_type": "skip"})
    )
    upgrade()
    assert "has edits" in copy_notebooks(tmp_path)[0]
    assert (tmp_path / "tour.ipynb").read_bytes() == mine


def test_an_edited_copy_stays_whole_and_each_new_version_goes_beside_it_once(tmp_path, upgrade):
    folder = tmp_path / "new" / "mine"
    assert copy_notebooks(folder) == []
    mine = edit(folder / "tour.ipynb")
    assert copy_notebooks(folder) == []
    for _ in range(2):
        upgrade()
        (line,) = copy_notebooks(folder)
        assert line.endswith("The new version is tour-new.ipynb.")
        assert copy_notebooks(folder) == []
    second = edit(folder / "tour-new.ipynb")
    upgrade()
    copy_notebooks(folder)
    assert [(folder / name).read_bytes() for name in ("tour.ipynb", "tour-new.ipynb")] == [mine, second]
    assert fingerprint(read(folder / "tour-new-2.ipynb")) == fingerprint(read(copies.SHIPPED / "tour.ipynb"))


@pytest.mark.parametrize("content", ["mine", "[]", '{"cells": 3}'])
def test_what_is_no_notebook_is_left_alone(tmp_path, content):
    (tmp_path / "tour.ipynb").write_text(content)
    (tmp_path / "labs").mkdir()
    (tmp_path / "labs" / "constants.ipynb").symlink_to(tmp_path / "nowhere")
    assert len(copy_notebooks(tmp_path)) == 2
    assert (tmp_path / "tour.ipynb").read_text() == content
    assert not (tmp_path / "nowhere").exists()
