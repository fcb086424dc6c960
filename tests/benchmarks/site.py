"""Every page of the site: that it works at two widths, and how soon its first figure is there."""

import statistics
import tempfile
from pathlib import Path

from explorer.cli import main
from tests.benchmarks.measuring import heading, row
from tests.browser.lab import chromium
from tests.browser.pages import walk

# The time since the page was asked for, once the first figure is painted: live, if it is an explorer.
FIRST_FIGURE = """async () => {
    const first = document.querySelector('figure, .card'), explorer = first?.querySelector('.spanner-explorer')
    first?.scrollIntoView()
    while (explorer && !explorer.dataset.painted) await new Promise(requestAnimationFrame)
    if (!explorer) await first?.querySelector('img:not([hidden])').decode()
    return first && performance.now() / 1000
}"""


def table(arguments):
    with tempfile.TemporaryDirectory() as scratch, chromium() as (page, errors):
        folder = arguments.site or Path(scratch)
        if not arguments.site:
            main(["site", "-o", scratch])
        waits = {}
        for path in sorted(folder.resolve().glob("*.html")):
            for width in (390, 1366):
                walk(page, path.as_uri(), width)
            page.goto("about:blank")
            page.goto(path.as_uri(), wait_until="domcontentloaded")
            waits[path.stem] = page.evaluate(FIRST_FIGURE)
        assert errors == []
    waits = {name: wait for name, wait in waits.items() if wait}
    slowest = max(waits, key=waits.get)
    heading("seconds to a page's first figure", "median", "slowest")
    row(
        f"{len(waits)} pages", f"{statistics.median(waits.values()):.2f}", f"{waits[slowest]:.2f} ({slowest})"
    )
