"""`python -m tests.benchmarks.animation docs/explorer.gif` films the opening example."""

import io
import sys
import tempfile
from pathlib import Path

from PIL import Image

from tests.browser.lab import at_rest, state, title, tour

# Motion follows this clock, so that a screenshot can take as long as it likes.
HOLD_THE_CLOCK = "window.clock = performance.now(); performance.now = () => clock"
# For each beat, the milliseconds between its pictures, and for how long the last one stays.
PACE = {"tree": (450, 3000), "merge": (450, 2000), "result": (450, 4500)}


def pictures(page):
    def picture():
        page.wait_for_timeout(250)
        return Image.open(io.BytesIO(page.locator(".spanner-explorer").screenshot())).convert("RGB")

    page.evaluate(HOLD_THE_CLOCK)
    page.mouse.move(0, 0)
    yield picture(), 3000
    while not title(page).startswith("Result"):
        page.get_by_role("button", name="Forward").dispatch_event("click")
        page.wait_for_timeout(100)
        step, rest = PACE.get(state(page, "frame.name"), (225, 1200))
        while page.evaluate(f"clock += {step}") and (image := picture()) and page.evaluate("painted.moving"):
            yield image, 140
        at_rest(page)
        yield image, rest


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home, tour(Path(home)) as (page, _):
        images, durations = zip(*pictures(page), strict=True)
    strip = Image.new("RGB", (images[0].width, images[0].height * len(images)))
    for place, image in enumerate(images):
        strip.paste(image, (0, place * image.height))
    palette = strip.quantize(96, Image.Quantize.FASTOCTREE)
    first, *others = (image.quantize(palette=palette, dither=Image.Dither.NONE) for image in images)
    first.save(sys.argv[1], save_all=True, append_images=others, duration=durations, loop=0, optimize=True)
