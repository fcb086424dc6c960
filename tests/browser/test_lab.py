"""The explorer in JupyterLab: the timeline, the maps and the tabs."""

import re

import pytest

from explorer.analysis.stages import Stage
from explorer.examples import load
from explorer.examples.groups import GROUPS
from tests.browser.lab import (
    CUT,
    MAP_PLOT,
    at_rest,
    changed_by,
    choose,
    execute,
    nudge,
    on_page,
    open_tab,
    press,
    says,
    settle,
    state,
    title,
    tour,
    vertex_on_page,
)

RANGE = f"number => {{ const {{start, end}} = ({MAP_PLOT})(number).model.x_range; return [start, end] }}"
NOTE_WAITS = """() => {
    const wait = setTimeout
    window.waits = []
    window.setTimeout = (then, milliseconds, ...rest) => (waits.push(milliseconds), wait(then, milliseconds, ...rest))
}"""
FILLS = f"number => new Set(({MAP_PLOT})(number).model.document.get_model_by_name('areas').data.fill).size"


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    with tour(tmp_path_factory.mktemp("lab")) as opened:
        yield opened


@pytest.fixture
def page(lab):
    page, errors = lab
    page.mouse.move(0, 0)
    choose(page, "winding-road")
    open_tab(page, "Ledger")
    press(page, "Home", "ArrowRight", "ArrowRight")
    page.get_by_role("button", name="Show the graph").click()
    at_rest(page)
    yield page
    assert errors == []
    assert "Javascript Error" not in page.inner_text(".jp-Notebook")
    assert "Traceback" not in page.inner_text(".jp-Notebook")


def width_shown(page, number=0):
    start, end = page.evaluate(RANGE, number)
    return end - start


def test_the_tour_opens_in_view_on_the_question_and_ends_one_tap_from_greedy(lab):
    page, _ = lab
    box = page.locator(".spanner-timeline").bounding_box()
    assert box["y"] + box["height"] < 745
    assert title(page) == "Which of these 640 edges are worth building?"
    assert not re.search("[σλΦΔ]", page.inner_text(".spanner-explorer"))
    assert not page.locator(".spanner-chart").is_visible()
    press(page, *["ArrowRight"] * 6)
    assert "however many levels" in page.inner_text(".spanner-note")
    assert "stretch" not in page.inner_text(".spanner-headline")
    press(page, "End")
    settle(page)
    assert "stretch 3.12, of 3.75 allowed" in page.inner_text(".spanner-headline")
    assert state(page, "frame.edges.u.length", 0) == 640 - 279
    assert page.locator(".spanner-explorer").evaluate(CUT) == []
    page.get_by_role("button", name="Compare with greedy").click()
    says(page, "Greedy keeps 13 shortcuts")
    assert page.locator(".spanner-map-title").count() == 3


def test_play_waits_for_the_words_at_the_chosen_speed_and_merges_clusters(page):
    page.evaluate(NOTE_WAITS)
    assert title(page) == "Start: a tree in 139 clusters"
    page.get_by_role("button", name="Play", exact=True).click()
    words = len(page.inner_text(".spanner-story p").split())
    page.get_by_label("Speed").select_option("8")
    assert {1500 + 230 * words, (1500 + 230 * words) / 8} <= set(page.evaluate("waits"))
    says(page, "139 clusters → 52")
    assert state(page, "frame.polygons.node.length") == 52
    assert "so far 6 of " in page.inner_text(".spanner-headline")
    press(page, " ")
    paused = title(page)
    page.wait_for_timeout(2600)
    assert title(page) == paused


def test_a_merge_moves_unless_motion_is_unwanted(page):
    counting = "window.paints = 0; window.count ??= () => { paints++ }; addEventListener('spanner-paint', count, true)"
    paints = []
    for motion in ("reduce", "no-preference"):
        page.emulate_media(reduced_motion=motion)
        page.evaluate(counting)
        press(page, "ArrowRight")
        paints.append(page.evaluate("paints"))
    assert paints[0] == 1 < paints[1]


def test_the_slider_and_the_timeline_follow_each_other_also_after_a_reload(page):
    level = page.get_by_role("slider", name="level")
    assert changed_by(page, lambda: nudge(page, "level"))
    assert title(page).startswith("Level 2")
    press(page, "Shift+ArrowRight", "PageDown")
    assert (level.get_attribute("aria-valuetext"), title(page)[:7]) == ("3", "Level 3")
    settle(page)
    shown = title(page)
    execute(page, "docmanager:save")
    page.reload()
    says(page, shown)
    assert changed_by(page, lambda: nudge(page, "level", "ArrowLeft"))
    track = page.locator(".spanner-timeline")
    track.click(position={"x": track.bounding_box()["width"] - 8, "y": 30})
    assert title(page).startswith("Result")


def test_eps_and_k_show_what_they_did(page):
    assert changed_by(page, lambda: nudge(page, "k"))
    says(page, "k 2 → 3: 0 gained, 5 lost")
    assert changed_by(page, lambda: nudge(page, "k", "ArrowLeft"))
    assert changed_by(page, lambda: nudge(page, "eps"))
    says(page, "ε 0.25 → 0.3")
    assert page.get_by_role("slider", name="ε").get_attribute("aria-valuetext") == "0.3"
    assert changed_by(page, lambda: nudge(page, "eps", "ArrowLeft"))


def test_pointing_lights_one_cluster_on_every_view_and_a_tap_asks_why(page):
    press(page, "Shift+ArrowRight")
    open_tab(page, "Hierarchy")
    page.get_by_role("button", name="Show both").click()
    settle(page)
    fills = page.evaluate(FILLS, 0)
    node = on_page(page, *state(page, "[frame.nodes.x[7], frame.nodes.y[7]]"), 1)
    chart = page.locator(".spanner-chart .spanner-figure").screenshot()
    page.mouse.move(*node)
    at_rest(page)
    assert [state(page, "subject.cluster", number) for number in (0, 1)] == [7, 7]
    assert page.evaluate(FILLS, 0) == fills + 1
    assert page.locator(".spanner-chart .spanner-figure").screenshot() != chart
    page.mouse.click(*node)
    says(page, "Φ = ")
    assert title(page) == "Cluster 7 of level 2"


def test_charts_take_taps(page):
    for tab, (x, y), expected in (
        ("Hierarchy", (0.2, 0.1), "of level 4"),
        ("Weights", (0.62, 0.75), "Level 2"),
    ):
        open_tab(page, tab)
        chart = page.locator(".spanner-chart .spanner-figure")
        box = chart.bounding_box()
        chart.click(position={"x": x * box["width"], "y": y * box["height"]})
        says(page, expected)


def test_a_keyboard_chooses_an_edge_and_a_cluster(page):
    press(page, "ArrowRight", "e", "Enter")
    says(page, "It weighs 2.24")
    press(page, "c", "c", "Enter")
    says(page, "a small subtree of the MST")
    assert page.locator(".spanner-story [aria-live=polite]").inner_text().startswith("Cluster 1 of level 1")
    press(page, "Escape")
    assert (
        title(page)
        == page.locator(".spanner-timeline").get_attribute("aria-valuetext")
        == "Level 1: 12 edges arrive"
    )


def test_tapping_an_edge_gives_its_reason_and_its_path(page):
    choose(page, "every-step")
    press(page, *["ArrowRight"] * 5)
    middle = """(row => ['x', 'y'].map(
        axis => (basemap[axis][frame.edges.u[row]] + basemap[axis][frame.edges.v[row]]) / 2))(
        frame.edges.fate.indexOf(5))"""
    assert changed_by(page, lambda: page.mouse.click(*on_page(page, *state(page, middle))))
    says(page, "Added up with no search")
    assert state(page, "answer.lines[0].ends.length / 4") == 5


def test_the_grid_goes_to_another_hierarchy_and_the_papers_order_takes_turns(page):
    choose(page, "town-and-trail")
    press(page, "ArrowRight", "ArrowRight")
    page.locator(".spanner-sigma summary").click()
    page.get_by_label("Play in the paper's order").check()
    page.get_by_role("button", name="Level 2, σ = 5").click()
    page.locator(".spanner-sigma summary", has_text="σ = 5").wait_for(timeout=30_000)
    press(page, *["ArrowRight"] * 4)
    page.locator(".spanner-sigma summary", has_text="σ = 6").wait_for(timeout=30_000)
    assert title(page).startswith("Level 2")
    page.locator(".spanner-sigma summary").click()
    page.get_by_label("Play in the paper's order").uncheck()
    page.locator(".spanner-sigma summary").click()


def test_two_maps_zoom_together_until_the_input_changes(page):
    page.get_by_role("button", name="Show both").click()
    settle(page)
    whole = width_shown(page)
    page.mouse.move(*vertex_on_page(page, 100))
    page.keyboard.down("Control")
    page.mouse.wheel(0, -300)
    page.keyboard.up("Control")
    page.mouse.down()
    page.mouse.move(500, 300, steps=6)
    page.mouse.up()
    settle(page)
    zoomed = page.evaluate(RANGE, 0)
    assert width_shown(page) < 0.95 * whole
    press(page, "ArrowRight")
    assert page.evaluate(RANGE, 0) == pytest.approx(zoomed) == page.evaluate(RANGE, 1)
    choose(page, "step-4")
    choose(page, "winding-road")
    press(page, "ArrowRight", "ArrowRight")
    settle(page)
    assert width_shown(page) == pytest.approx(whole)


def test_stepping_through_a_level_lights_each_line_in_turn_and_in_view(page):
    choose(page, "every-step")
    open_tab(page, "Steps")
    press(page, "Home")
    drawn, script = set(), page.locator(".spanner-script").bounding_box()
    for stage in Stage:
        line = page.locator(".spanner-script [aria-selected=true]")
        assert title(page).endswith(stage.title)
        assert line.inner_text().startswith(stage.title)
        box = line.bounding_box()
        assert script["y"] - 1 <= box["y"] <= script["y"] + script["height"] - box["height"] + 1
        drawn.add(page.locator(".spanner-maps").screenshot())
        press(page, "ArrowRight")
    assert len(drawn) == len(Stage)


def test_the_menu_has_headings_and_the_arrow_keys_pass_over_them(page):
    menu, (first, second, *_) = page.get_by_label("example"), GROUPS.values()
    headings = menu.locator("optgroup").evaluate_all("groups => groups.map(group => group.label)")
    assert headings[-len(GROUPS) :] == list(GROUPS)
    choose(page, first[-1])
    assert changed_by(page, lambda: menu.press("ArrowDown"))
    assert menu.input_value() == second[0]
    assert state(page, "basemap.x.length") == len(load(second[0]))


def test_break_it_shows_two_maps_until_the_timeline_moves(page):
    open_tab(page, "Break it")
    page.get_by_role("button", name="show me").first.click()
    says(page, "Side by side")
    settle(page)
    assert [text[:6] for text in page.locator(".spanner-map-title").all_inner_texts()] == ["Intact", "Broken"]
    press(page, "ArrowRight")
    assert page.locator(".spanner-map-title").count() == 1


def test_an_uploaded_label_stays_text_and_the_spanner_downloads(page, tmp_path):
    label = "</script><img src=x onerror=window.ran=1>"
    path = tmp_path / "roads.csv"
    path.write_text(f"source,target,weight\n{label},b,1\nb,c,1\nc,d,1\n")
    open_tab(page, "Files")
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Upload…").click()
    assert changed_by(page, lambda: chooser.value.set_files(path))
    ends = vertex_on_page(page, 0), vertex_on_page(page, 1)
    page.mouse.move(*ends[0])
    page.locator(".spanner-tip", has_text=label).wait_for(timeout=30_000)
    page.mouse.click(*((a + b) / 2 for a, b in zip(*ends, strict=True)))
    says(page, "minimum spanning tree.")
    assert label in title(page)
    assert page.evaluate("window.ran") is None

    page.get_by_role("button", name="Make download").click()
    with page.expect_download(timeout=30_000) as download:
        page.get_by_text("Save spanner.csv").click()
    assert label in download.value.path().read_text(encoding="utf-8-sig")


def test_points_are_added_dragged_and_deleted(page):
    open_tab(page, "Draw")
    choose(page, "cones")
    count = state(page, "basemap.x.length")
    x, y = vertex_on_page(page, 0)
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x - 50, y, steps=8)
    page.mouse.up()
    own = page.get_by_label("example").locator("optgroup[label='Your own']")
    own.locator("option:checked", has_text="your drawing").wait_for(state="attached")
    settle(page)
    assert vertex_on_page(page, 0) == pytest.approx([x - 50, y], abs=8)
    assert changed_by(page, lambda: page.mouse.click(x - 50, y + 40))
    assert state(page, "basemap.x.length") == count + 1
    assert changed_by(page, lambda: page.mouse.click(x - 50, y + 40))
    assert state(page, "basemap.x.length") == count


@pytest.mark.parametrize(("name", "mark"), [("SVG", b"<path"), ("PNG", b"PNG")])
@pytest.mark.parametrize(("figure", "least"), [("maps", 20_000), ("chart", 3_000)])
def test_a_figure_saves(page, name, mark, figure, least):
    with page.expect_download(timeout=30_000) as download:
        page.locator(f".spanner-{figure}").get_by_role("button", name=name).click()
    content = download.value.path().read_bytes()
    assert mark in content
    assert len(content) > least


def test_the_handout_button(page):
    open_tab(page, "Share")
    page.get_by_role("button", name="Make handout").click()
    with page.expect_download(timeout=60_000) as download:
        page.get_by_text("Save spanner.html").click()
    assert "level by level" in download.value.path().read_text(encoding="utf-8")
