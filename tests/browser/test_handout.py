import networkx as nx

from explorer.cli import main
from explorer.examples import load
from tests.browser.lab import chromium, press, settle, shot, title, vertex_on_page

LABEL = "</script><img src=x onerror=window.ran=1>$title"


def test_the_page_plays_from_a_file_with_no_request_and_labels_stay_text(tmp_path):
    source, output = tmp_path / "<img src=y>.graphml", tmp_path / "page.html"
    nx.write_graphml(nx.relabel_nodes(load("town-and-trail"), {99: LABEL}), source)
    assert main(["export", str(source), "-o", str(output)]) == 0
    with chromium() as (page, errors):
        requests = []
        page.on("request", lambda request: requests.append(request.url))
        page.on("console", lambda message: message.type == "error" and errors.append(message.text))
        page.goto(output.as_uri())
        settle(page)
        before = shot(page, "frame.land.node.length"), title(page)
        press(page, "Shift+ArrowRight")
        assert shot(page, "frame.land.node.length") < before[0]
        assert title(page) != before[1]
        page.locator(".spanner-sigma summary").click()
        page.get_by_role("button", name="Level 2, σ = 7").click()
        assert page.inner_text(".spanner-sigma summary").startswith("σ = 7")
        page.mouse.move(*vertex_on_page(page, 99))
        page.get_by_text(LABEL).wait_for(timeout=30_000)
        assert source.name in page.inner_text("h1")
        assert page.evaluate("window.ran") is None
    assert (requests, errors) == ([output.as_uri()], [])
