"""Every page of the site: that it works at two widths, its size, and how soon its first figure is there."""

import re
import statistics
import tempfile
from pathlib import Path

from explorer.cli import main
from explorer.outline import MOVED, PATHS
from tests.benchmarks.measuring import heading, row
from tests.browser.lab import chromium
from tests.browser.pages import walk

# The time since the page was asked for, once the first figure is painted: live, if it can move.
FIRST_FIGURE = """async () => {
    const first = document.querySelector('figure, .card'), explorer = first?.querySelector('.spanner-explorer')
    first?.scrollIntoView()
    while (explorer && !explorer.dataset.painted) await new Promise(requestAnimationFrame)
    while (first?.dataset.states && !('ready' in first.dataset)) await new Promise(requestAnimationFrame)
    if (!explorer) await first?.querySelector('img:not([hidden])')?.decode()
    return first && performance.now() / 1000
}"""


def megabytes(page):
    """With every file that it can load, the shared script and style sheet included."""
    names = set(re.findall(r'="(figures/[^"]+|site\.js|site\.css)"', page.read_text(encoding="utf-8")))
    return sum(path.stat().st_size for path in (page, *(page.parent / name for name in names))) / 1e6


def table(arguments):
    with tempfile.TemporaryDirectory() as scratch, chromium() as (page, errors):
        folder = arguments.site or Path(scratch)
        if not arguments.site:
            main(["site", "-o", scratch])
        waits = {}
        forwarding = MOVED.keys() - PATHS.keys()
        pages = [path for path in sorted(folder.resolve().glob("*.html")) if path.stem not in forwarding]
        for path in pages:
            for width in (390, 1366):
                walk(page, path.as_uri(), width)
            page.goto("about:blank")
            page.goto(path.as_uri(), wait_until="domcontentloaded")
            waits[path.stem] = page.evaluate(FIRST_FIGURE)
        assert errors == []
        sizes = {path.stem: megabytes(path) for path in pages}
        whole = sum(path.stat().st_size for path in folder.rglob("*") if path.is_file()) / 1e6
    waits = {name: wait for name, wait in waits.items() if wait}
    heading(f"{len(sizes)} pages, {whole:.1f} MB", "median", "most")
    for name, values in (("MB a page", sizes), ("seconds to its first figure", waits)):
        most = max(values, key=values.get)
        row(name, f"{statistics.median(values.values()):.2f}", f"{values[most]:.2f} ({most})")
