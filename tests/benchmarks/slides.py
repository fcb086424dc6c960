"""Walks decks with Page Down alone, reports what is cut off or too small, and photographs every press.

python -m tests.benchmarks.slides FOLDER 1280x720 class lecture-1 my.ipynb exported/slides.html

Set ENGINE to firefox or webkit for another browser than Chromium.
"""

import os
import sys
import tempfile
import time
from contextlib import nullcontext
from pathlib import Path

from tests.browser.engines import browser
from tests.browser.lab import COMMAND, server
from tests.browser.slides import CUT_OFF, NOW, READY, SMALL_TEXT, STATE

NO_MOTION = (
    "document.head.insertAdjacentHTML('beforeend', '<style>* { transition: none !important }</style>')"
)


def walk(name, size, folder):
    path = Path(name).resolve()
    width, height = map(int, size.split("x"))
    engine = os.environ.get("ENGINE", "chromium")
    with tempfile.TemporaryDirectory() as home, browser(engine, width, height) as window:
        command = [COMMAND, "present", path if path.exists() else name]
        with nullcontext(path.as_uri()) if path.suffix == ".html" else server(Path(home), command) as address:
            start = time.monotonic()
            window.open(address)
            window.wait_for(f"!!document.querySelector('{NOW}')")
            print(f"{name}: the first slide shows after {time.monotonic() - start:.0f} s")
            window.evaluate(NO_MOTION)
            before, count = None, 0
            while window.evaluate(READY) or (now := window.evaluate(STATE)) != before:
                before, count = now, count + 1
                if faults := window.evaluate(CUT_OFF) + window.evaluate(SMALL_TEXT, 20 * height / 720):
                    print(f"  {now[0]}: {faults[:3]}")
                window.screenshot().save(folder / f"{path.stem}-{now[0].split()[0]:0>2}-{count:03}.png")
                window.key("PageDown")
            print(f"  {before[0]}, in {count - 1} presses; errors {window.errors}")


if __name__ == "__main__":
    folder, size, *names = sys.argv[1:]
    Path(folder).mkdir(exist_ok=True)
    for name in names:
        walk(name, size, Path(folder))
