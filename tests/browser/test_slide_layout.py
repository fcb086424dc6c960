"""A figure stays large while words build beside it, in anyone's notebook."""

import re

import nbformat
import pytest
from playwright.sync_api import expect

from explorer.cli import main
from explorer.course.diagrams import DIAGRAMS
from explorer.drawing.parts import svg
from tests.browser.lab import chromium
from tests.browser.slides import CUT_OFF, NOW, SEEN, SMALL_TEXT, open_deck, presses, state, text
from tests.slides.notebooks import code, notebook, words

PLOT = "from PIL import Image; Image.new('RGB', (640, 480))"
TALK = notebook(
    words("## Bullets\n\n- one\n- two\n- three", "slide"),
    code(PLOT),
    words("## Code", "slide"),
    code("\n".join(f"x{number} = {number}" for number in range(40)), None, "show-code"),
    words("## Explorer", "slide"),
    code("import explorer; explorer.explore(explorer.examples.load('running-example')).show(level=1)"),
    words("## Beats", "slide"),
    code("from explorer.course import diagram; diagram('example: star')"),
    words("few\n\nenough"),
)
SHEETS = """addEventListener('beforeprint', () => {
    window.beats = [...document.querySelectorAll('.deck-sheets > .deck:has(.spanner-drawing)')].map(sheet => [
        sheet.querySelector(':checked').value, sheet.querySelectorAll('.deck-words > :not(.deck-later)').length,
    ])
    const stills = [...document.querySelectorAll('.deck-sheets .deck-still')]
    window.stills = stills.map(still => atob(still.src.split(',')[1]))
})"""
# The labels of each figure that reach outside it, or lie on one another.
MISPLACED = """() => [...document.querySelectorAll('svg')].flatMap(figure => {
    const frame = figure.getBoundingClientRect()
    const labels = [...figure.querySelectorAll('text')].filter(each => each.textContent)
    const boxes = labels.map(each => each.getBoundingClientRect())
    const overlap = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 2
        && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 7
    return labels.filter((_, at) => {
        const box = boxes[at]
        const outside = box.left < frame.left - 1 || box.right > frame.right + 1 || box.top < frame.top - 3
        return outside || box.bottom > frame.bottom + 3 || boxes.slice(0, at).some(other => overlap(box, other))
    }).map(each => `${figure.ariaLabel}: ${each.textContent}`)
})"""


@pytest.fixture(scope="module")
def walked(tmp_path_factory):
    """The page, and at each press: the state, the words, and the boxes of the figure and of the words."""
    folder = tmp_path_factory.mktemp("talk")
    nbformat.write(TALK, folder / "talk.ipynb")
    assert main(["export", str(folder / "talk.ipynb"), "-o", str(folder / "out")]) == 0
    with chromium() as (page, errors):
        page.set_viewport_size({"width": 1280, "height": 720})
        open_deck(page, (folder / "out" / "slides.html").as_uri())
        seen = []
        for now in presses(page):
            assert page.evaluate(CUT_OFF) + page.evaluate(SMALL_TEXT, 20) == [], now
            parts = page.locator(
                f"{SEEN} :is(.deck-figure img, .spanner-drawing > svg), {NOW} .deck-words"
            ).all()
            seen.append((now, text(page), [part.bounding_box() for part in parts]))
        yield page, seen
    assert errors == []


def test_three_bullets_build_beside_their_plot(walked):
    steps = [(shown, boxes) for now, shown, boxes in walked[1] if now.page == "1 / 4"]
    assert [shown for shown, _ in steps] == ["one", "one two", "one two three"]
    for _, (plot, bullets) in steps:
        assert 700 < plot["width"] < bullets["x"] - plot["x"]


def test_long_code_continues_on_further_pages(walked):
    pages = [shown for now, shown, _ in walked[1] if now.page.startswith("2.")]
    assert len(pages) > 1
    assert " ".join(pages) == " ".join(f"x{number} = {number}" for number in range(40))


def test_a_press_moves_the_words_and_the_drawing_together_both_ways(walked):
    page, seen = walked
    steps = [(now.beats, "few" in shown, "enough" in shown) for now, shown, _ in seen if now.page == "4 / 4"]
    assert steps == [("1", True, False), ("2", True, True), ("3", True, True)]
    assert list(presses(page, "PageUp")) == [now for now, *_ in reversed(seen)]


def test_the_pdf_keeps_a_beat_that_the_last_does_not_show(walked):
    page, _ = walked
    page.evaluate(SHEETS)
    page.pdf(prefer_css_page_size=True)
    assert page.evaluate("window.beats") == [["1", 1], ["3", 2]]
    titles = [re.search("<title>(.*?)<", still)[1] for still in page.evaluate("window.stills")]
    assert [title.split()[:3] for title in titles] == [
        ["Level", "1:", "15"],
        ["Level", "1:", "43"],
        ["Result:", "15", "of"],
    ]


def test_the_explorer_is_its_map_and_one_line_and_a_tap_brings_the_payment(walked):
    page, seen = walked
    assert all(len(shown.split()) < 25 for now, shown, _ in seen if now.page == "3 / 4")
    page.evaluate("location.hash = 3")
    page.locator(f"{NOW} .spanner-story h3").wait_for()
    box = page.locator(f"{NOW} .spanner-maps").bounding_box()
    assert box["width"] * box["height"] > 0.6 * 1280 * 720
    page.keyboard.press("PageDown")
    state(page)
    # The star, whose ring fills the upper left of the map.
    page.mouse.click(box["x"] + 0.215 * box["width"], box["y"] + 0.14 * box["height"])
    expect(page.locator(f"{NOW} .spanner-payment")).to_contain_text("Δ⁺ = 22")


def test_a_bokeh_plot_prints_once_it_has_been_shown(walked, tmp_path):
    plot = "from bokeh.plotting import figure, output_notebook, show; output_notebook(); show(figure())"
    nbformat.write(
        notebook(words("# A", "slide"), code(plot, "slide"), words("# B", "slide")), tmp_path / "a.ipynb"
    )
    assert main(["export", str(tmp_path / "a.ipynb"), "-o", str(tmp_path / "out")]) == 0
    page = walked[0].context.browser.new_page()
    open_deck(page, (tmp_path / "out" / "slides.html").as_uri())
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert "has not been drawn yet" in page.locator(".deck-sheets").text_content()
    page.keyboard.press("PageDown")
    page.wait_for_function("Object.values(Bokeh.index).some(view => view.has_finished?.())")
    page.keyboard.press("PageDown")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert page.locator(".deck-sheets img[alt='A plot']").count() == 1


def test_no_label_of_any_diagram_is_cut_off_or_covered(walked):
    page = walked[0].context.browser.new_page()
    figures = (
        svg(beat.shapes, drawing.height, f"{name}, beat {count}")
        for name, drawing in ((name, draw()) for name, draw in DIAGRAMS.items())
        for count, beat in enumerate(drawing.sequence, 1)
    )
    page.set_content("".join(figures))
    assert page.evaluate(MISPLACED) == []
