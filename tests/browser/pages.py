"""What must hold on every static page."""

from urllib.parse import urljoin


def walk(page, address, width):
    """Opens it, moves each slider, steps each explorer, and returns how many explorers there are."""
    requests, folder = [], urljoin(address, ".")

    def note(request):
        requests.append(request.url)

    page.on("request", note)
    page.set_viewport_size({"width": width, "height": 768})
    page.goto(address)
    explorers = page.locator(".spanner-explorer").all()
    for explorer in explorers:
        explorer.scroll_into_view_if_needed()
        explorer.and_(page.locator("[data-painted]")).wait_for(timeout=60_000)
        timeline = explorer.locator(".spanner-timeline")
        timeline.press("Home")
        timeline.press("ArrowRight")
        assert timeline.get_attribute("aria-valuenow") == min("1", timeline.get_attribute("aria-valuemax"))
    for figure in page.locator("[data-states]").all():
        figure.scroll_into_view_if_needed()
        figure.and_(page.locator("[data-ready]")).wait_for(timeout=60_000)
        if figure.locator("[type=range]").count():
            drawings = set()
            for key in ("Home", "End"):
                figure.locator("[type=range]").press(key)
                drawings.add(figure.locator(".drawing").inner_html())
            assert len(drawings) == 2
    decoded = "all => Promise.all(all.map(image => { image.loading = 'eager'; return image.decode() }))"
    page.locator("img").evaluate_all(decoded)
    assert page.evaluate("document.documentElement.scrollWidth") <= width, address
    assert [url for url in requests if not url.startswith((folder, "data:"))] == []
    page.remove_listener("request", note)
    return len(explorers)
