"""An ordinary notebook, which knows nothing of this package, through `site` and `export`."""

import re
from contextlib import redirect_stdout
from io import StringIO

import nbformat
import pytest

from explorer.cli import main
from tests.slides.notebooks import code, notebook, words

ORDINARY = notebook(
    words(r"$\newcommand{\half}{\frac12}$", "skip", "jupyter-only"),
    words(
        "# Mine\n\n<img src='photo.png'> <IMG width=9 SRC=photo.png> ![](gone.png) ![](attachment:lost.png)\n\n"
        "[data](data.ipynb.zip), <a href='mine.ipynb#Mine'>top</a>, [far](https://example.org/a.ipynb), $\\half$",
        "slide",
    ),
    code("import ipywidgets\n_ = ipywidgets.interact(lambda n=3: print('square', n * n))"),
    code("ipywidgets.IntSlider()"),
    code("import warnings; warnings.warn('beware'); print('\\x1b[31mred\\x1b[0m'); print('1%\\r100%')"),
    code("raise ValueError('<on purpose>')", None, "raises-exception"),
    code("display({'application/vnd.other+json': {}, 'text/plain': '<Other>'}, raw=True)"),
    code("display({'image/png': 'cGxvdA==\\n'}, metadata={'image/png': {'width': 40}}, raw=True)"),
    code("from IPython.display import *\nHTML(\"<img src='photo.png'> $z$\")"),
    code("Math(r'\\half q_i_1')"),
    code("JSON({'key': 1})"),
    code("from bokeh.plotting import *\noutput_notebook()\nplot = figure()\nplot.line([0], [0])\nshow(plot)"),
)


@pytest.fixture(
    scope="module", params=[("site", "mine.html"), ("export", "slides.html")], ids=lambda it: it[0]
)
def built(request, tmp_path_factory):
    """The page without its folded code, and what the command printed."""
    (command, name), home = request.param, tmp_path_factory.mktemp("ordinary")
    nbformat.write(ORDINARY, home / "mine.ipynb")
    (home / "photo.png").write_bytes(b"dot")
    with redirect_stdout(StringIO()) as printed:
        assert main([command, str(home / "mine.ipynb"), "-o", str(home / "out")]) == 0
    html = re.search("<main.*</main>", (home / "out" / name).read_text(encoding="utf-8"), re.DOTALL)[0]
    return re.sub('<details class="code".*?</details>', "", html, flags=re.DOTALL), printed.getvalue()


def test_text_is_clean_and_an_expected_error_is_shown_without_its_traceback(built):
    html, _ = built
    assert [each.split() for each in re.findall("<pre.*?>(.*?)</pre>", html, re.DOTALL)] == [
        ["square", "9"],
        ["red", "100%"],
        ["ValueError:", "&lt;on", "purpose&gt;"],
        ["{", "&quot;key&quot;:", "1", "}"],
    ]
    assert not re.search("beware|ipykernel|\x1b", html)


def test_images_are_embedded_however_they_are_quoted_and_only_links_to_notebooks_change(built):
    html, _ = built
    assert html.count('="data:image/png;base64,ZG90"') == 3
    assert '<img src="data:image/png;base64,cGxvdA==" alt="A figure" width="40">' in html
    links = re.findall('<a href="([^"]*)">', html)
    assert links == ["data.ipynb.zip", "mine.html#Mine", "https://example.org/a.ipynb"]


def test_a_hidden_cells_macro_is_known_and_outputs_have_mathematics(built):
    assert re.findall("<math>.*?<(mfrac|mi)>", built[0]) == ["mfrac", "mi"]


def test_a_bokeh_plot_keeps_its_script_and_needs_no_network(built):
    html, _ = built
    assert re.search(
        r'data-root-id=.*?</div>\s*(<script src="figures/\w+\.js"></script>){2}</div>', html, re.DOTALL
    )
    assert "Loading BokehJS" not in html


def test_what_cannot_be_shown_is_said_on_the_page_and_by_the_command(built):
    html, printed = built
    for words_on_page in (
        "gone.png was not found",
        "lost.png was not found",
        "Working its controls needs Python",
        "This figure needs Python",
        "(application/vnd.other+json) needs Python",
        "q_i_1$</code>",
    ):
        assert words_on_page in html
    said = re.findall(r'^mine\.ipynb, cell (\d+) \(".*?"\): (.*)', printed, re.MULTILINE)
    causes = ["gone.png", "lost.png", "first showed", "left out", "beware", "vnd.other", "Double subscripts"]
    assert [int(cell) for cell, _ in said] == [2, 2, 3, 4, 5, 7, 10]
    assert [cause for cause, (_, line) in zip(causes, said, strict=True) if cause not in line] == []
