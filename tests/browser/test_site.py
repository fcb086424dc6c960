"""The front page, the tour's opening and a lecturer's lesson. `tests.benchmarks.site` walks the whole course."""

import functools
import http.server
import threading
import zipfile

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from explorer.cli.copies import SHIPPED
from explorer.course import be_the_clustering, mark, predict
from explorer.examples import load
from explorer.site.building import FRONT_PAGE, build
from tests.browser.lab import at_rest, box, chromium, open_tab, says, settle
from tests.browser.pages import walk

LABEL = "</script></title><img src=x onerror=window.ran=1>$body"
FIGURES = (
    "import explorer, ipywidgets, networkx as nx\nfrom explorer.course import *\n"
    f"graph = nx.relabel_nodes(explorer.examples.load('step-2'), {{0: {LABEL!r}}})\ngraph.caption = {LABEL!r}\n"
    f"print({LABEL!r})\nexplorer.explore(graph).show(controls=False)",
    "explorer.explore(graph).show(tab='Weights', controls=False)",
    f"slide(graph, {LABEL!r}, [1, 2, 9], lambda t: {{{LABEL!r}: explorer.greedy_spanner(graph, t)}})",
    "from explorer.course.common.tappable import LivePicture\n"
    "class Cone(LivePicture):\n    def picture(self): return cone(self.control.value, 0.9)\n"
    "Cone(ipywidgets.FloatSlider(0.2, min=0.1, max=0.4, step=0.1, description='angle'))",
    "explorer.explore(graph).show(tab='Draw', controls=False)",
    "be_the_clustering(explorer.examples.load('step-4'))",
    "predict(explorer.examples.load('every-step'))",
)
SOLUTIONS = {
    "3.4": "answer = 1 / (8 * 36)",
    "3.2": "answer = (9, 30)",
    "1.2": "answer = nx.complete_bipartite_graph(5, 5)",
    "2.2": "answer = a sketch that is not Python",
}


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    home = tmp_path_factory.mktemp("site")
    cells = [
        new_markdown_cell(
            f"# {LABEL}\n$$\\begin{{aligned}} a &\\le b \\\\ &< c \\end{{aligned}}$$ [on](tour.ipynb)"
        ),
        *map(new_code_cell, FIGURES),
        new_code_cell("print(open('beside.txt').read())"),
    ]
    for number, solution in SOLUTIONS.items():
        cells.append(new_code_cell(f'answer = ...\nmark("{number}", answer)'))
        cells.append(
            new_markdown_cell(
                f"<details><summary>Solution</summary>\n\n```python\n{solution}\n```\n\n</details>"
            )
        )
    nbformat.write(new_notebook(cells=cells), home / "mine #1.ipynb")
    (home / "beside.txt").write_text("read from beside the notebook")
    tour = nbformat.read(SHIPPED / "tour.ipynb", 4)
    del tour.cells[[cell.cell_type for cell in tour.cells].index("code") + 1 :]
    nbformat.write(tour, home / "tour.ipynb")
    notebooks, folder = [FRONT_PAGE, home / "tour.ipynb", home / "mine #1.ipynb"], home / "under" / "course"
    build(folder, notebooks, ["step-4"], "https://example.org/v2/gh/A/B/HEAD?urlpath=x", print, f"{LABEL}!")
    return folder


@pytest.fixture(scope="module")
def browser():
    with chromium(has_touch=True) as (page, errors):
        page.set_default_timeout(30_000)
        yield page, errors


@pytest.fixture
def page(browser):
    page, errors = browser
    page.set_viewport_size({"width": 1366, "height": 768})
    yield page
    assert errors == []


@pytest.fixture
def phone(page, site):
    page.set_viewport_size({"width": 390, "height": 768})
    page.goto((site / "mine #1.html").as_uri())
    return page


@pytest.mark.parametrize("width", [1366, 390])
def test_every_page_draws_and_steps_from_files(site, page, width):
    explorers = {path.stem: walk(page, path.as_uri(), width) for path in site.glob("*.html")}
    assert explorers == {"index": 1, "gallery": 0, "tour": 1, "mine #1": 2, "example-step-4": 1}


def test_under_a_sub_path_titles_stay_text_and_what_needs_python_says_so(site, page):
    handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=site.parents[1])
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as host:
        threading.Thread(target=host.serve_forever, daemon=True).start()
        page.goto(f"http://127.0.0.1:{host.server_port}/under/course/index.html")
        assert (page.title(), page.inner_text("h1"), page.evaluate("window.ran")) == (
            f"{LABEL}!",
            f"{LABEL}!",
            None,
        )
        with page.expect_download() as download:
            page.get_by_role("link", name="Download the notebooks").click()
        assert zipfile.ZipFile(download.value.path()).namelist() == [
            "notebooks/tour.ipynb",
            "notebooks/mine #1.ipynb",
        ]
        page.locator(".contents").get_by_role("link", name=LABEL).click()
        assert walk(page, page.url, 1366) == 2
        for part in ("nav", "h1", ".printed", ".spanner-caption", ".slides label", ".slides .drawing"):
            assert LABEL in page.inner_text(part)
        assert (page.title(), page.evaluate("window.ran")) == (LABEL, None)
        assert "read from beside the notebook" in page.inner_text("main")
        assert page.locator(".spoken mtr").count() == 2
        assert page.locator(".slides output").all_inner_texts() == ["9", "0.4"]
        needs = page.locator(".needs", has_text="Drawing on the map needs Python")
        assert needs.get_by_role("link", name="Binder").get_attribute("href").endswith("mine+%231.ipynb")
        with page.expect_download() as download:
            page.get_by_role("link", name="Download the notebook").click()
        assert nbformat.read(download.value.path(), 4).cells[1].source == FIGURES[0]
        page.get_by_role("link", name="on", exact=True).click()
        assert page.url.endswith("/under/course/tour.html")
        host.shutdown()


def test_figures_of_one_run_share_its_file_and_open_at_their_own_tabs(phone):
    figures = phone.locator("[data-frames]").all()
    assert len({figure.get_attribute("data-frames") for figure in figures}) == 1
    for figure, layout in zip(figures, ("none", "chart"), strict=True):
        figure.scroll_into_view_if_needed()
        figure.and_(phone.locator(f"[data-tab={layout}]")).wait_for()


# What a picture draws and says, as the browser reads it.
READ = """html => {
    const { firstChild } = Object.assign(document.createElement('div'), { innerHTML: html })
    return [...firstChild.children].map(part => part.innerHTML).filter(Boolean)
}"""


@pytest.mark.parametrize(
    ("number", "make", "name", "taps", "outcome"),
    [
        (
            0,
            lambda: be_the_clustering(load("step-4")),
            "node {}",
            [2, 1, 4, 3, 18, 17, 5, 19, 20, 0, 0],
            "Δ⁺ = −0.41",
        ),
        (1, lambda: predict(load("every-step")), "edge {}", [0, 17, 5, 9, 5], "of 18 right"),
    ],
    ids=["be_the_clustering", "predict"],
)
def test_by_touch_on_a_phone_a_game_shows_what_it_would_in_a_notebook(
    phone, number, make, name, taps, outcome
):
    figure, game = phone.locator(".game").nth(number), make()
    figure.scroll_into_view_if_needed()
    figure.and_(phone.locator("[data-ready]")).wait_for()
    for _ in range(2):
        for part in taps:
            # Edges are numbered from 1.
            spot = figure.get_by_role("checkbox", name=name.format(part + number), exact=True).bounding_box()
            phone.touchscreen.tap(spot["x"] + spot["width"] / 2 + 2, spot["y"] + spot["height"] / 2)
            game.tap(part)
            shown = figure.locator(".drawing").inner_html()
            assert phone.evaluate(READ, shown) == phone.evaluate(READ, game.children[1].html)
        if not game.control.value:
            figure.locator("input").tap()
            game.control.value = True
            assert outcome in figure.inner_text()


def test_by_touch_on_a_phone_exercises_are_marked_as_in_a_notebook(phone):
    def verdict(number, typed):
        form = phone.locator("form", has=phone.get_by_label(f"exercise {number}"))
        form.locator("input").tap()
        form.locator("input").fill(typed)
        form.get_by_role("button", name="Check").tap()
        return form.locator("output").text_content()

    for number, typed, answer in (
        ("3.4", "1/288", 1 / 288),
        ("3.4", "0,00347", 0.00347),
        ("3.4", "1,000 / 288 * 10^-3", 1 / 288),
        ("3.4", "3.4e-3", 0.0034),
        ("3.4", "1/35", 1 / 35),
        ("3.2", "(30, 9)", (30, 9)),
        ("3.2", "0 38", (0, 38)),
    ):
        assert verdict(number, typed) == repr(mark(number, answer))
    for typed in ("1/", "1/0", LABEL):
        assert "reads a number such as" in verdict("3.4", typed)
    for solution in phone.get_by_text("Solution", exact=True).all():
        solution.tap()
    values = [
        "0.003472222222",
        "(9, 30)",
        "Graph named 'complete_bipartite_graph(5, 5)' with 10 nodes and 25 edges",
    ]
    assert phone.locator(".value b").all_inner_texts() == values
    assert phone.locator(".needs", has_text="The answer is code").count() == 2


def test_the_tour_opens_with_play_in_sight_and_its_proof_can_be_broken(site, page):
    page.goto((site / "tour.html").as_uri())
    settle(page)
    assert box(page, "play")["y"] + box(page, "play")["height"] < 768
    assert "Enter" not in page.inner_text("main")
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the notebook").click()
    assert download.value.suggested_filename == "notebooks.zip"

    def warning():
        at_rest(page)
        return page.inner_text(".spanner-headline .spanner-warning")

    open_tab(page, "Break it")
    page.get_by_label("naive: clusters ignore edges").check()
    says(page, "Broken: it buys edges")
    assert (warning(), "What now fails" in page.inner_text(".spanner-kernel-panel")) == (
        "✗ proof broken",
        True,
    )
    page.get_by_title("An example: turn the guard off").click()
    says(page, "over the promised")
    assert warning() == "✗ stretch broken"
    page.get_by_label("turn the guard off").uncheck()
    assert warning() == ""
    open_tab(page, "Ledger")
    assert "640 edges" in page.inner_text(".spanner-headline")


def test_the_front_pages_play_button_runs_its_slider_from_the_start(site, page):
    page.goto((site / "index.html").as_uri())
    figure = page.locator(".slides", has=page.get_by_role("button")).first
    figure.scroll_into_view_if_needed()
    figure.and_(page.locator("[data-ready]")).wait_for()
    slider = figure.locator("input")
    slider.press("End")
    figure.get_by_role("button", name="Play").click()
    page.wait_for_function("at => 0 < at.value && Number(at.value) < at.max", arg=slider.element_handle())
    figure.get_by_role("button", name="Pause").click()
    assert 0 < int(slider.input_value()) < int(slider.get_attribute("max"))
