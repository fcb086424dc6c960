"""The site of a few lessons and examples. `tests.benchmarks.site` puts every page through the same."""

import functools
import http.server
import threading

import nbformat
import pytest

from explorer.cli.copies import SHIPPED
from explorer.site.building import build
from tests.browser.lab import chromium
from tests.browser.pages import walk

LABEL = "</script><img src=x onerror=window.ran=1>"
CELLS = (
    "import explorer, networkx as nx\nfrom explorer.course import *\n"
    f"graph = nx.relabel_nodes(explorer.examples.load('step-2'), {{0: {LABEL!r}}})\ngraph.caption = {LABEL!r}\n"
    f"print({LABEL!r})\nexplorer.explore(graph)",
    f"slide(graph, {LABEL!r}, [1, 2, 9], lambda t: {{{LABEL!r}: explorer.greedy_spanner(graph, t)}})",
    "explorer.explore(graph, naive=True).show(tab='Break it', controls=False)",
)


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    home = tmp_path_factory.mktemp("site")
    prose = nbformat.v4.new_markdown_cell(
        "# Mine\n$$\\begin{aligned} a &\\le b \\\\ &< c \\end{aligned}$$ [on](tour.ipynb)"
    )
    nbformat.write(
        nbformat.v4.new_notebook(cells=[prose, *map(nbformat.v4.new_code_cell, CELLS)]), home / "mine.ipynb"
    )
    notebooks = [home / "mine.ipynb", SHIPPED / "tour.ipynb"]
    build(
        home / "under" / "course",
        notebooks,
        ["step-4"],
        "https://example.org/v2/gh/A/B/HEAD?urlpath=x",
        print,
    )
    return home / "under" / "course"


@pytest.mark.parametrize("width", [1366, 390])
def test_every_page_draws_and_steps_from_files(site, width):
    with chromium() as (page, errors):
        explorers = {path.stem: walk(page, path.as_uri(), width) for path in site.glob("*.html")}
    assert explorers.pop("tour") >= 2
    assert explorers == {"index": 0, "gallery": 0, "mine": 1, "example-step-4": 1}
    assert errors == []


def test_under_a_sub_path_labels_stay_text_and_what_needs_python_says_so(site):
    handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=site.parents[1])
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as host, chromium() as (page, errors):
        threading.Thread(target=host.serve_forever, daemon=True).start()
        assert walk(page, f"http://127.0.0.1:{host.server_port}/under/course/mine.html", 1366) == 1
        for part in (".printed", ".spanner-caption", ".slides label"):
            assert LABEL in page.inner_text(part)
        assert page.evaluate("window.ran") is None
        assert page.locator("math mtr").count() == 2
        page.locator(".slides input").press("ArrowRight")
        assert page.locator(".slides img:visible").get_attribute("data-value") == "9"
        assert page.get_by_role("link", name="Open it on Binder").get_attribute("href").endswith("mine.ipynb")
        page.get_by_role("link", name="on", exact=True).click()
        assert page.url.endswith("/under/course/tour.html")
        host.shutdown()
    assert errors == []
