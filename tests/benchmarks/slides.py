"""Walks decks with Page Down alone, reports what is cut off, and photographs each page once it is complete.

python -m tests.benchmarks.slides FOLDER 1280x720 class lecture-1 my.ipynb exported/slides.html
"""

import sys
import tempfile
import time
from contextlib import nullcontext
from pathlib import Path

from tests.browser.lab import COMMAND, chromium, server
from tests.browser.slides import CUT_OFF, open_deck, presses


def walk(name, size, folder):
    path = Path(name).resolve()
    width, height = map(int, size.split("x"))
    with tempfile.TemporaryDirectory() as home, chromium() as (page, errors):
        command = [COMMAND, "present", path if path.exists() else name]
        with nullcontext(path.as_uri()) if path.suffix == ".html" else server(Path(home), command) as address:
            page.set_viewport_size({"width": width, "height": height})
            start = time.monotonic()
            outside = open_deck(page, address)
            print(f"{name}: the first slide shows after {time.monotonic() - start:.0f} s")
            pages, count = {}, 0
            for now in presses(page):
                count += 1
                number = pages.setdefault(now.page, len(pages))
                if cut := page.evaluate(CUT_OFF):
                    print(f"  {now.page} is cut off: {cut[:3]}")
                if not now.hidden or "." in now.page:
                    page.screenshot(path=folder / f"{path.stem}-{size}-{number:03}.jpg")
            errors += page.locator(".deck-error").all_text_contents()
            print(f"  {len(pages)} pages, {count - 1} presses; errors {errors}; outside requests {outside}")


if __name__ == "__main__":
    folder, size, *names = sys.argv[1:]
    Path(folder).mkdir(exist_ok=True)
    for name in names:
        walk(name, size, Path(folder))
