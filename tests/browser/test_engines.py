"""The same pages in Chromium, Firefox and WebKit, judged by their pixels.

No window is resized after its page has loaded, since that would cure a map that opened blank. The browsers have one
text font, and none for mathematics. To look at the screenshots, run pytest with `--basetemp=FOLDER`.
"""

import shutil
import subprocess

import nbformat
import numpy as np
import pytest
from PIL import Image

from explorer.cli import main
from explorer.site.building import FRONT_PAGE
from tests.browser.engines import ENGINES, browser, program
from tests.slides.notebooks import code, notebook, words

LESSON = notebook(
    words(r"# A proof" "\n" r"$\newcommand{\Adm}{\mathrm{Adm}}$", "slide"),
    words(
        "## The bound\n\n"
        r"Each $X$ has $\Adm(X) \le gL'_i$, and $\left|\frac{a}{b}\right| \text{ don't}$, so"
        "\n\n"
        r"$$\begin{aligned} \Delta^+(X) &\ge |X| \varepsilon L - gL \\"
        r"&\ge |X| \varepsilon L / 2 \\ &> 0 \end{aligned}$$",
        "slide",
    ),
    words("## The explorer", "slide"),
    code("import explorer\nexplorer.explore(explorer.examples.load('step-4')).show(level=1, controls=False)"),
    words("## A game", "slide"),
    code("from explorer.course import predict\npredict(explorer.examples.load('every-step'))"),
    words("## A plot", "slide"),
    code(
        "from bokeh.plotting import figure, output_notebook, show\noutput_notebook()\n"
        "plot = figure(height=250)\nplot.vbar([0], top=[1], color='#00ff00')\nshow(plot)"
    ),
)
NOW = ".deck-slide[data-when=now]"


@pytest.fixture(scope="module")
def pages(tmp_path_factory):
    home = tmp_path_factory.mktemp("pages")
    nbformat.write(LESSON, home / "lesson.ipynb")
    # The front page as far as its first explorer. The figures after it take long to work out.
    front = nbformat.read(FRONT_PAGE, 4)
    del front.cells[["explore(" in cell.source for cell in front.cells].index(True) + 1 :]
    nbformat.write(front, home / "index.ipynb")
    for command in (
        ["site", home / "index.ipynb", home / "lesson.ipynb", "-o", home / "site"],
        ["export", home / "lesson.ipynb", "-o", home / "slides"],
        ["export", "--example", "step-4", "-o", home / "handout.html"],
    ):
        assert main(list(map(str, command))) == 0
    return home


@pytest.fixture(scope="module", params=ENGINES)
def running(request):
    text_font = subprocess.check_output([program("fc-match"), "--format=%{file}", "sans-serif"], text=True)
    with browser(request.param, fonts=[text_font]) as window:
        yield window


@pytest.fixture
def window(running, tmp_path):
    running.open("about:blank")
    running.size(1280, 720)
    running.errors.clear()
    yield running
    running.screenshot().save(tmp_path / "last.png")
    assert running.errors == []


def ink(image):
    """Which pixels are clearly not white."""
    return np.asarray(image.convert("L")) < 200


def scroll_to(window, selector):
    window.evaluate("name => document.querySelector(name).scrollIntoView({block: 'center'})", selector)


def assert_map_is_drawn(window, within=""):
    scroll_to(window, f"{within} .spanner-explorer")
    window.wait_for("name => document.querySelector(name) !== null", f"{within} [data-painted=still]")
    drawn = ink(window.screenshot(f"{within} .spanner-maps .spanner-figure"))
    assert min(drawn.shape) > 150
    # The graph spans most of the map one way or the other. A button in a corner would not.
    assert max(drawn.any(axis=0).mean(), drawn.any(axis=1).mean()) > 0.5


def rows_of_ink(image):
    """How many bands of ink there are, with blank rows of pixels between them."""
    return int((np.diff(ink(image).any(axis=1).astype(int), prepend=0) == 1).sum())


def green(window):
    return (np.asarray(window.screenshot()) == (0, 255, 0)).all(axis=2).sum()


def test_a_scripts_error_is_heard(window, tmp_path):
    (tmp_path / "fails.html").write_text("<!doctype html><script>missing()</script>")
    window.open(tmp_path / "fails.html")
    assert len(window.errors) == 1
    window.errors.clear()


def test_the_handout_opens_with_its_map_and_underlines_its_terms(window, pages):
    window.open(pages / "handout.html")
    assert_map_is_drawn(window)
    assert window.evaluate("document.querySelector('#stills-only')") is None
    while not window.evaluate("document.querySelector('abbr') !== null"):
        window.key("ArrowRight")
    underlined = window.screenshot(".spanner-story")
    window.evaluate("document.querySelector('abbr').style.textDecoration = 'none'")
    assert underlined != window.screenshot(".spanner-story")


def test_the_map_has_a_name_and_tab_reaches_its_buttons(window, pages):
    window.open(pages / "handout.html")
    assert_map_is_drawn(window)
    title, name = window.evaluate(
        "[document.querySelector('.spanner-story h3').textContent, document.querySelector('[role=img]').ariaLabel]"
    )
    assert title in name
    window.evaluate("document.querySelector('.spanner-maps button').focus()")
    for word in ("−", "fit", "SVG", "PNG"):
        window.key("Tab")
        shown, name = window.evaluate(
            "[document.activeElement.textContent, document.activeElement.ariaLabel]"
        )
        assert shown == word
        assert not word.isalpha() or word.lower() in name.lower()


def test_the_front_page_opens_with_its_map(window, pages):
    window.open(pages / "site" / "index.html")
    assert_map_is_drawn(window)


def test_a_proof_needs_no_mathematics_font_and_its_lines_stand_apart(window, pages):
    window.open(pages / "site" / "lesson.html")
    assert rows_of_ink(window.screenshot(".formula.display")) == 3
    # A missing letter would be a hollow box. An X is inked at its centre, and open on its left and right.
    x = ink(window.screenshot("p > .formula > svg").resize((60, 60), Image.Resampling.BILINEAR))
    assert (x[26:34, 26:34].any(), x[27:33, :12].any() or x[27:33, -12:].any()) == (True, False)


def test_a_lecturers_bokeh_plot_is_drawn_beside_our_own(window, pages):
    window.open(pages / "site" / "lesson.html")
    assert_map_is_drawn(window)
    scroll_to(window, ".wide .bk-Figure")
    assert green(window) > 50_000


def test_an_upright_game_keeps_its_numbers_and_takes_a_tap(window, pages):
    window.size(450, 900)
    window.open(pages / "site" / "lesson.html")
    assert_map_is_drawn(window)
    scroll_to(window, ".game")
    window.wait_for("document.querySelector('.game[data-ready]') !== null")
    left, top, right, bottom = window.box(".game svg")
    assert bottom - top > right - left
    parts = window.evaluate(
        "[...document.querySelectorAll('.game [data-part]')].map(each => each.dataset.part)"
    )
    discs = [window.box(f'.game [data-part="{part}"] circle') for part in parts]
    numbered = window.screenshot()
    window.evaluate("document.querySelectorAll('.game svg text').forEach(each => each.style.opacity = 0)")
    bare = window.screenshot()
    assert len(discs) > 10
    assert [disc for disc in discs if numbered.crop(disc) == bare.crop(disc)] == []
    left, top, right, bottom = discs[0]
    window.click((left + right) / 2, (top + bottom) / 2)
    assert window.evaluate("document.querySelector('.game [aria-checked=true]').dataset.part") == parts[0]


def test_slides_reveal_a_derivation_line_by_line_and_draw_their_figures(window, pages):
    def go_to(selector):
        for _ in range(8):
            if window.evaluate("name => document.querySelector(name) !== null", f"{NOW} {selector}"):
                return
            window.key("Shift+PageDown")
        pytest.fail(f"No slide has {selector}")

    window.open(pages / "slides" / "slides.html")
    go_to(".formula.display")
    lines = []
    while 3 not in lines and len(lines) < 6:
        window.evaluate("Promise.all(document.getAnimations().map(each => each.finished))")
        lines.append(rows_of_ink(window.screenshot(f"{NOW} .formula.display")))
        window.key("PageDown")
    assert lines[-3:] == [1, 2, 3]
    go_to(".spanner-explorer")
    assert_map_is_drawn(window, NOW)
    go_to("[data-root-id]")
    assert green(window) > 50_000


def as_in_another_browser(page, script, tmp_path):
    """A copy of the page in which `script` has first taken a feature away."""
    copy = shutil.copytree(page.parent, tmp_path / "copy") / page.name
    html = page.read_text(encoding="utf-8")
    copy.write_text(html.replace("<head>", f"<head><script>{script}</script>", 1), encoding="utf-8")
    return copy


@pytest.mark.parametrize("name", ["handout.html", "site/lesson.html", "slides/slides.html"])
def test_an_older_browser_gets_the_stills_and_a_sentence(window, pages, tmp_path, name):
    window.open(as_in_another_browser(pages / name, "delete window.DecompressionStream", tmp_path))
    assert ink(window.screenshot("#stills-only")).any()
    scroll_to(window, ".spanner-explorer")
    assert ink(window.screenshot(".spanner-explorer > img")).mean() > 0.005


def test_with_no_full_screen_as_on_an_iphone_its_key_does_nothing(window, pages, tmp_path):
    script = "delete Element.prototype.requestFullscreen; delete Document.prototype.fullscreenEnabled"
    window.open(as_in_another_browser(pages / "slides" / "slides.html", script, tmp_path))
    window.key("f")
    assert window.evaluate("document.querySelector('button[title^=\"Full screen\"]')") is None
    assert window.errors == []
