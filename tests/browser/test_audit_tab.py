"""The Audit tab's sections fold, and the keys move through them."""

from tests.browser.lab import CUT, says, tour


def test_failures_show_at_once_and_the_rest_unfold(tmp_path):
    with tour(tmp_path, 'import explorer\nexplorer.explore().show(tab="Audit")') as (page, errors):
        rows = page.locator(".spanner-sections [role=option]:visible")
        rows.first.wait_for()
        failures = rows.count()
        assert all("and here it is 1/2" in text for text in rows.all_inner_texts())

        heading = page.get_by_role("button", name="Rules followed")
        heading.click()
        rows.first.click()
        says(page, "Constants")
        assert page.locator(".spanner-explorer").evaluate(CUT) == []
        heading.click()
        assert rows.count() == failures

        rows.first.click()
        page.keyboard.press("ArrowUp")
        says(page, "Final stretch")
        assert page.locator(".spanner-sections [aria-selected=true]").is_visible()
    assert errors == []
