import networkx as nx
import numpy as np

from explorer import light_spanner
from explorer.cli import main
from explorer.examples import load
from explorer.frames.basemap import basemap
from explorer.frames.frameset import frameset
from explorer.views.compression import compressed
from explorer.views.scripts import PLAYER, bundled
from explorer.views.stills.maps import MapState
from tests.browser.lab import chromium, on_page, press, says, settle, state, title, vertex_on_page
from tests.browser.pages import walk
from tests.browser.painting import assert_painted_alike
from tests.frames.scenes import scene_of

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
        press(page, "ArrowRight", "ArrowRight")
        before = state(page, "frame.polygons.node.length"), title(page)
        press(page, "Shift+ArrowRight")
        assert state(page, "frame.polygons.node.length") < before[0]
        assert title(page) != before[1]
        page.locator(".spanner-sigma summary").click()
        page.get_by_role("button", name="Level 2, σ = 7").click()
        assert page.inner_text(".spanner-sigma summary").startswith("σ = 7")
        page.mouse.move(*vertex_on_page(page, 99))
        page.get_by_text(LABEL).wait_for(timeout=30_000)
        assert source.name in page.inner_text("h1")
        assert page.evaluate("window.ran") is None
    assert (requests, errors) == ([output.as_uri()], [])


def test_on_a_phone_it_answers_taps_and_shows_what_k_does(tmp_path):
    output = tmp_path / "page.html"
    assert main(["export", "-o", str(output)]) == 0
    assert output.stat().st_size < 4_000_000
    with chromium(has_touch=True, is_mobile=True) as (page, errors):
        assert walk(page, output.as_uri(), 390) == 1
        for _ in range(8):
            page.get_by_role("button", name="Forward").tap()
        says(page, "Level 2: 9 bought")
        middle = (
            "['x', 'y'].map(axis => (basemap[axis][frame.edges.u[0]] + basemap[axis][frame.edges.v[0]]) / 2)"
        )
        page.touchscreen.tap(*on_page(page, *state(page, middle)))
        says(page, "(level 2; ")
        page.get_by_role("button", name="Forward").tap()
        says(page, "clusters →")
        page.touchscreen.tap(*vertex_on_page(page, 0))
        says(page, "Φ = ")
        page.get_by_label("settings").select_option("ε = 0.25, k = 3")
        says(page, "k 2 → 3: ")
        press(page, "End")
        page.get_by_role("button", name="Compare with greedy").tap()
        says(page, "Greedy keeps")
        page.get_by_role("tab", name="Terms").tap()
        assert "lightness" in page.inner_text(".spanner-terms")
        page.get_by_role("tab", name="Steps").tap()
        assert page.locator(".spanner-tick").count() == 4 + 3 * 14 + 1
    assert errors == []


def test_a_change_of_settings_is_told_from_the_setting_before_and_stills_match_the_live_map(tmp_path):
    output = tmp_path / "page.html"
    assert main(["export", "--example", "winding-road", "-o", str(output)]) == 0

    def edges(eps, k):
        return set(map(tuple, light_spanner(load("winding-road"), eps=eps, k=k).edges.tolist()))

    was = edges(0.25, 2)
    with chromium() as (page, errors):
        page.goto(output.as_uri())
        settle(page)
        for eps, k, move in (
            (0.25, 1, "k 2 → 1"),
            (0.25, 3, "k 1 → 3"),
            (0.2, 2, "ε 0.25 → 0.2, k 3 → 2"),
            (0.3, 2, "ε 0.2 → 0.3"),
            (0.25, 2, "ε 0.3 → 0.25"),
        ):
            page.get_by_label("settings").select_option(f"ε = {eps}, k = {k}")
            settle(page)
            now = edges(eps, k)
            assert title(page) == f"{move}: {len(now - was)} gained, {len(was - now)} lost"
            lit = state(page, "answer.lines.map(lines => lines.ends.length / 4)")
            assert lit == [len(was - now), len(now - was)]
            was = now

        scene = scene_of("winding-road")
        page.emulate_media(reduced_motion="reduce")
        press(page, "Home", "ArrowRight", "ArrowRight", "ArrowRight")
        for frame in frameset(scene, 1).beats[4:7]:
            press(page, "ArrowRight")
            assert title(page) == frame.title
            assert_painted_alike(page, basemap(scene, ""), MapState(frame, 1))
    assert errors == []


def test_arrays_come_through_compression_bit_for_bit():
    random = np.random.default_rng(0)
    columns = [
        random.integers(-(2**31), 2**31, 3000).astype(np.int32),
        np.cumsum(random.integers(-129, 130, 3000)).astype(np.int32),
        random.choice(random.random(500).astype(np.float32), 3000),
        np.array([1e300, -1e-300]),
        np.array([1, -1, 5], np.int8),
    ]
    read = "packed => decompressed(JSON.parse(packed)).then(columns => columns.map(each => [...each]))"
    with chromium() as (page, errors):
        page.add_script_tag(content=bundled(PLAYER.parent / "compression.js"))
        for some in (columns, []):
            assert page.evaluate(read, compressed(some)) == [each.tolist() for each in some]
    assert errors == []
