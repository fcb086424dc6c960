"""Uploads through a server with its default limit on messages."""

import pytest

from tests.browser.lab import CUT, changed_by, open_tab, state, tour

# Every text that the upload shows, in order.
WATCH = """upload => {
    window.said = []
    const note = () => said.push(upload.querySelector('span').textContent)
    new MutationObserver(note).observe(upload, {childList: true, subtree: true})
}"""


@pytest.fixture(scope="module")
def page(tmp_path_factory):
    with tour(tmp_path_factory.mktemp("upload")) as (page, errors):
        open_tab(page, "Files")
        yield page
    assert errors == []


def choose_files(page, *paths):
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Upload…").click()
    chooser.value.set_files(paths)


def test_a_file_past_the_limit_is_refused_in_the_browser(page, tmp_path):
    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(200_000_001)
    choose_files(page, tmp_path / "huge.csv")
    refusal = page.locator(".spanner-upload [role=alert]").inner_text()
    assert refusal == "Not uploaded: huge.csv has 200.1 MB; the limit is 200 MB."


def test_a_graph_larger_than_a_message_arrives_whole_with_its_coordinates(page, tmp_path):
    padding = ("c " + "x" * 997 + "\n") * 6000
    (tmp_path / "t.gr").write_text(f"p sp 3 3\na 1 2 3\n{padding}a 2 3 4\n{padding}a 1 3 5\n")
    (tmp_path / "t.co").write_text("p aux sp co 3\nv 1 0 0\nv 2 3 0\nv 3 3 4\n")
    page.locator(".spanner-upload").evaluate(WATCH)
    assert changed_by(page, lambda: choose_files(page, tmp_path / "t.co", tmp_path / "t.gr"))
    assert state(page, "[...basemap.x]") == pytest.approx([0, 0.75, 0.75])
    said = page.evaluate("said")
    assert "5.3 MB of 12.1 MB" in said
    assert said[-1] == ""


def test_a_wide_table_fits_the_panel_stays_text_and_obeys_its_menus(page, tmp_path):
    heading = "<img src=x onerror=window.ran=1>"
    rows = "".join(f"{n},{n + 1},{n * 2},{n}.5,{'long ' * 30}\n" for n in range(6))
    (tmp_path / "roads.csv").write_text(f"from_node_id,to_node_id,{heading},length,remarks\n{rows}")
    assert changed_by(page, lambda: choose_files(page, tmp_path / "roads.csv"))
    assert heading[:20] in page.locator(".spanner-preview").inner_text()
    assert page.locator(".spanner-explorer").evaluate(CUT) == []
    assert changed_by(page, lambda: page.get_by_label("to", exact=True).select_option(heading))
    assert heading in page.locator(".spanner-notes").inner_text()
    assert page.locator(".spanner-explorer").evaluate(CUT) == []
    assert page.evaluate("window.ran") is None
