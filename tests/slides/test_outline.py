import nbformat
import pytest

from explorer.cli import main
from explorer.site.folder import Folder
from explorer.slides.outline import is_shown, slides_of
from tests.slides.notebooks import code, notebook, words


def outline(book):
    """Each slide's heading, and the text of what it shows."""
    slides = [
        (
            slide.heading,
            [cell.source.strip() for cell in slide.cells if is_shown(cell) and cell.source.strip()],
        )
        for slide in slides_of(book)
    ]
    return [slide for slide in slides if slide != ("", [])]


def test_without_metadata_each_heading_begins_a_slide_and_a_comment_does_not():
    book = notebook(words("# A\n\none\n\n## B\n```\n# comment\n```"), code("# code"), words("### C"))
    assert outline(book) == [("# A", ["one"]), ("## B", ["```\n# comment\n```", "# code"]), ("### C", [])]
    assert book.cells[0].source.startswith("# A")


def test_metadata_decides_and_a_slide_with_no_heading_keeps_the_last():
    book = notebook(
        words("# A\none", "slide"),
        words("## within", "fragment"),
        words("## aside", "notes"),
        words("Run the cell.", "subslide", "jupyter-only"),
        code("figure()"),
        code("exercise()", "skip"),
    )
    assert outline(book) == [("# A", ["one", "## within"]), ("# A", ["figure()"])]


@pytest.mark.parametrize("command", ["present", "export"])
@pytest.mark.parametrize(
    ("content", "more", "cause"),
    [
        ("not JSON", [], "talk.ipynb is not a Jupyter notebook"),
        ("[]", [], "talk.ipynb is not a Jupyter notebook"),
        (None, [], "No such file"),
        (nbformat.writes(notebook(words("x", "skip"))), [], "no cell to show"),
        (nbformat.writes(notebook(words("x"))), ["--eps", "0.5"], "eps is for a data file"),
    ],
    ids=["text", "list", "missing", "empty", "option"],
)
def test_bad_input_is_refused_in_one_line(tmp_path, capsys, command, content, more, cause):
    if content:
        (tmp_path / "talk.ipynb").write_text(content)
    assert main([command, str(tmp_path / "talk.ipynb"), *more]) == 1
    (message,) = capsys.readouterr().err.splitlines()
    assert cause in message


def test_an_export_replaces_neither_a_site_nor_a_file_of_the_users(tmp_path, capsys):
    nbformat.write(notebook(words("x")), tmp_path / "talk.ipynb")
    Folder(tmp_path / "site").write({"index.html": "the site"})
    (tmp_path / "slides.html").write_text("mine")
    for folder, cause in (("site", "holds a site"), (".", "would be lost"), ("a.pdf", "are a folder")):
        assert main(["export", str(tmp_path / "talk.ipynb"), "-o", str(tmp_path / folder)]) == 1
        assert cause in capsys.readouterr().err
    assert (tmp_path / "site" / "index.html").read_text() == "the site"
    assert (tmp_path / "slides.html").read_text() == "mine"
