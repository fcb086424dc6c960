from tests.browser.lab import COMMAND, CUT, box, chromium, says, server, settle, title


def test_presenting_opens_past_the_login_fills_the_screen_and_a_clicker_drives_it(tmp_path, monkeypatch):
    browser, opened = tmp_path / "browser", tmp_path / "opened"
    browser.write_text(f'#!/bin/sh\necho "$1" > "{opened}.part" && mv "{opened}.part" "{opened}"\n')
    browser.chmod(0o700)
    monkeypatch.setenv("BROWSER", str(browser))
    with chromium() as (page, errors), server(tmp_path, [COMMAND, "present"], flags=()) as address:
        assert "token" in page.request.get(address.partition("?")[0]).text().lower()
        for _ in range(100):
            page.wait_for_timeout(0 if opened.exists() else 200)
        assert address.partition("=")[2] not in opened.read_text()
        page.goto(opened.read_text().strip())
        settle(page)
        assert title(page).startswith("Which of these")
        for _ in range(3):
            page.keyboard.press("PageDown")
        says(page, "edges arrive")
        k = page.locator(".spanner-k .noUi-handle")
        before = k.get_attribute("aria-valuenow")
        k.press("PageUp")
        assert (title(page)[:5], k.get_attribute("aria-valuenow")) == ("Start", before)
        sizes = []
        for width, height in ((1920, 1080), (1280, 720)):
            page.set_viewport_size({"width": width, "height": height})
            settle(page)
            assert box(page, "explorer") == {"x": 0, "y": 0, "width": width, "height": height}
            assert page.evaluate(
                "[document.documentElement.scrollWidth, document.documentElement.scrollHeight]"
            ) == [width, height]
            assert page.locator(".spanner-explorer").evaluate(CUT) == []
            lines = "Math.max(...painted.bokeh.documents.flatMap(doc => doc.get_model_by_name('areas').data.width))"
            text = page.locator(".spanner-story p").evaluate(
                "line => parseFloat(getComputedStyle(line).fontSize)"
            )
            sizes.append((text, page.evaluate(lines)))
        assert sizes[0][0] > 22 > sizes[1][0] > 16
        assert sizes[0][1] > 1.3 * sizes[1][1]
        assert "import explorer" not in page.inner_text("body")
    assert errors == []
