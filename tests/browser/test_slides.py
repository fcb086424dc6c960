import re

import nbformat
import pytest
from PIL import Image
from playwright.sync_api import expect

from explorer.cli import main
from tests.browser.lab import COMMAND, chromium, server
from tests.browser.slides import CUT_OFF, NOW, SEEN, SMALL_TEXT, open_deck, presses, state, text
from tests.slides.notebooks import code, notebook, words

HOSTILE = '</title><img src=x onerror="window.hacked=1">'
MEASURE_PRINTED_IMAGES = """addEventListener('beforeprint', () => {
    window.heights = [...document.querySelectorAll('.deck-sheets img')].map(each => each.getBoundingClientRect().height)
})"""
TALK = notebook(
    words(f"# {HOSTILE}", "slide"),
    code("import explorer; print('unseen')", "skip"),
    words(
        "## Steps\n\nfirst\n\n1. second\n2. third\n\n$$\\begin{aligned}a&=b\\\\&=c\\end{aligned}$$", "slide"
    ),
    words("Run the cell.", None, "jupyter-only"),
    words("Say $x$ slowly.", "notes"),
    code("print(6 * 7)", "fragment", "show-code"),
    words("## Figure", "slide"),
    code("explorer.explore(explorer.examples.load('step-4'))", None, "beats-2"),
    # The same code again, which must not be taken for a second run of the same cell.
    code("explorer.explore(explorer.examples.load('step-4'))", "skip"),
    words("## Long\n\n" + "\n\n".join(f"line {number}" for number in range(14)), "slide"),
    words("$$" + "x+" * 90 + "y$$\n\n</div></div>\n\n![a dot](dot.png)", "subslide"),
    words("## Sliders", "slide"),
    code("from explorer.course import broadcast; broadcast()", None, "beats-2"),
    code("broadcast()", "subslide"),
    code("from explorer.widgets.kernel import front_end; print(front_end())", "notes"),
    title=HOSTILE,
)


@pytest.fixture(params=["live", "static"])
def talk(request, tmp_path):
    """The address of its slides."""
    path = tmp_path / "talk.ipynb"
    nbformat.write(TALK, path)
    Image.new("RGB", (900, 2000)).save(tmp_path / "dot.png")
    if request.param == "live":
        with server(tmp_path, [COMMAND, "present", path]) as address:
            yield address
    else:
        assert main(["export", str(path), "-o", str(tmp_path / "out")]) == 0
        yield ((tmp_path / "out").rename(tmp_path / "stick") / "slides.html").as_uri()


def test_a_clicker_drives_a_talk_there_and_back_with_notes_and_it_prints(talk):
    with chromium() as (page, errors):
        outside = open_deck(page, talk)
        assert page.title() == page.locator(f"{NOW} h1").inner_text() == HOSTILE
        front_end = "batch" if talk.startswith("file:") else "slides"
        assert page.locator("aside").last.text_content().strip() == front_end
        seen = []
        for now in presses(page):
            assert page.evaluate(CUT_OFF) == [], now
            seen.append((now, text(page), page.locator(f"{SEEN} [data-step]:not(.deck-later)").count()))
        steps = [(shown, rows) for now, shown, rows in seen if now.page == "2 / 7"]
        assert [shown for shown, _ in steps[:3]] == ["first", "first second", "first second third"]
        assert [rows for _, rows in steps] == [0, 0, 0, 1, 2, 2, 2]
        assert steps[-1][0].endswith("print(6 * 7) 42")
        assert [now.beats for now, *_ in seen if now.page == "3 / 7"] == ["0", "1", "2"]
        # Only the slider whose cell gives it beats is moved. In a notebook both open at 8, of 16.
        assert [now.beats for now, *_ in seen if now.page in ("6 / 7", "7 / 7")] == ["0", "8", "16", "8"]
        pages = {now.page: shown for now, shown, _ in seen}
        assert re.findall(r"\d+", f"{pages['4.1 / 7']} {pages['4.2 / 7']}") == [*map(str, range(14))]
        assert not re.search("unseen|Run the cell|slowly|import", str(seen))
        assert page.locator("img[alt='a dot']").evaluate("image => image.naturalHeight") == 2000
        assert list(presses(page, "PageUp")) == [now for now, *_ in reversed(seen)]

        with page.expect_popup() as opening:
            page.keyboard.press("n")
        notes = opening.value
        notes.keyboard.press("PageDown")
        assert re.search(
            r"0:\d\d elapsed.*2 / 7.*Say.*slowly.*Next:\s+Figure", notes.inner_text("body"), re.DOTALL
        )
        assert notes.locator(".deck-preview img").bounding_box()["width"] > 150
        notes.close()

        # Neither kind of clicker changes a setting that has been touched.
        page.keyboard.press("Shift+PageDown")
        state(page)
        setting = page.locator(".spanner-k .noUi-handle, .spanner-setting select")
        expect(setting).to_be_hidden()
        page.keyboard.press("c")
        expect(setting).to_be_visible()
        value = "control => control.ariaValueNow ?? control.value"
        before = setting.evaluate(value)
        setting.focus()
        for key in ("PageDown", "ArrowDown"):
            page.keyboard.press(key)
        assert (state(page).beats, setting.evaluate(value)) == ("2", before)

        # The picture follows the slider, which takes the kernel if there is one.
        page.evaluate("location.hash = 6")
        expect(page.locator(NOW).get_by_text("still waiting: 35")).to_have_count(3, timeout=30_000)
        for _ in range(2):
            page.keyboard.press("PageDown")
        expect(page.locator(NOW).get_by_text("still waiting: 0")).to_have_count(3, timeout=30_000)

        page.evaluate(MEASURE_PRINTED_IMAGES)
        assert len(re.findall(rb"/Type /Page\b", page.pdf(prefer_css_page_size=True))) == len(pages)
        # The tall picture and the three figures' stills each take most of a sheet, which is 720 high.
        assert [400 < height < 660 for height in page.evaluate("window.heights")] == [True] * 4
        assert page.evaluate("window.hacked") is None
    assert (errors, outside) == ([], [])


def test_page_down_alone_walks_a_whole_lecture_with_nothing_cut_off(tmp_path):
    with chromium() as (page, errors), server(tmp_path, [COMMAND, "present", "lecture-3"]) as address:
        outside = open_deck(page, address)
        slides = page.locator(".deck-slide").count()
        for width, height in ((1920, 1080), (1280, 720)):
            page.set_viewport_size({"width": width, "height": height})
            page.keyboard.press("Home")
            reached = set()
            for now in presses(page):
                assert page.evaluate(CUT_OFF) + page.evaluate(SMALL_TEXT, 20 * height / 720) == [], now
                reached.add(int(float(now.page.split()[0])))
            assert (reached, now.hidden) == (set(range(1, slides + 1)), 0)
        assert page.locator(".printed.error").all_text_contents() == []
    assert (errors, outside) == ([], [])
