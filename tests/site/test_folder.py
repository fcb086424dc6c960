import pytest

from explorer.cli import main
from explorer.site.folder import MANIFEST, Folder


def contents(folder):
    return {
        str(path.relative_to(folder)): path.read_text()
        for path in folder.rglob("*.*")
        if path.name != MANIFEST
    }


def test_its_own_files_are_replaced_or_removed_and_no_others(tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    Folder(tmp_path).write({"index.html": "1", "figures/a.svg": "1", "old.html": "1"})
    (tmp_path / "old.html").write_text("edited")
    Folder(tmp_path).write({"index.html": "2"})
    assert contents(tmp_path) == {"notes.txt": "mine", "index.html": "2", "old.html": "edited"}


@pytest.mark.parametrize("written_before", [False, True])
def test_a_file_that_is_not_as_it_was_written_stops_everything(tmp_path, written_before):
    if written_before:
        Folder(tmp_path).write({"index.html": "1"})
    (tmp_path / "index.html").write_text("mine")
    with pytest.raises(ValueError, match=r"index\.html is not as this command wrote it"):
        Folder(tmp_path).write({"a.html": "2", "index.html": "2"})
    assert contents(tmp_path) == {"index.html": "mine"}


def test_the_command_refuses_before_it_runs_a_notebook(tmp_path, capsys):
    (tmp_path / "index.html").write_text("mine")
    for arguments, cause in (
        (["-o", str(tmp_path)], "would be lost"),
        (["-o", "x", "--binder", "javascript:1"], "web address"),
    ):
        assert main(["site", *arguments]) == 1
        printed = capsys.readouterr()
        assert (printed.out, cause in printed.err) == ("", True)
