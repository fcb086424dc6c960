import networkx as nx
import pytest

from explorer.cli import main
from explorer.examples import load
from tests.browser.lab import COMMAND, PLOTTED, chromium, place_of, plotted, server

LABEL = "</script><img src=x onerror=window.ran=1>$title"


def test_the_page_scrubs_from_a_file_with_no_request_and_labels_stay_text(tmp_path):
    source, output = tmp_path / "<img src=y>.graphml", tmp_path / "page.html"
    nx.write_graphml(nx.relabel_nodes(load("town-and-trail"), {99: LABEL}), source)
    assert main(["export", str(source), "-o", str(output)]) == 0
    with chromium() as (page, errors):
        requests = []
        page.on("request", lambda request: requests.append(request.url))
        page.on("console", lambda message: message.type == "error" and errors.append(message.text))
        page.goto(output.as_uri())
        before = plotted(page, "nodes"), page.inner_text("#sentence")
        page.locator("#turn").press("ArrowRight")
        assert plotted(page, "nodes") != before[0]
        assert page.inner_text("#sentence") != before[1]
        page.mouse.move(*place_of(page, "The graph", "vertices", "label", LABEL), steps=5)
        page.get_by_text(LABEL).wait_for(timeout=30_000)
        assert source.name in page.inner_text("h1")
        assert page.evaluate("window.ran") is None
    assert (requests, errors) == ([output.as_uri()], [])


def test_presenting_shows_large_type_and_no_code(tmp_path):
    with (
        chromium() as (page, errors),
        server(tmp_path, [COMMAND, "present", "--example", "step-4"]) as address,
    ):
        assert "token" in page.request.get(address.partition("?")[0]).text().lower()
        page.goto(address)
        page.wait_for_function(PLOTTED, arg="nodes")
        size = page.locator(".spanner-answer").evaluate("line => parseFloat(getComputedStyle(line).fontSize)")
        assert size == pytest.approx(19)
        assert "import explorer" not in page.inner_text("body")
    assert errors == []
