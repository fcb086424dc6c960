"""`python -m tests.benchmarks.animation docs/explorer.gif` films the opening example, and redraws the tour's still."""

import base64
import io
import sys
import tempfile
from pathlib import Path

import nbformat
from PIL import Image

import explorer
from explorer.cli.copies import SHIPPED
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


def attach_to_the_tour(page):
    """As PNG, since Jupyter shows no SVG in a notebook that it does not yet trust."""
    frames = explorer.stills(explorer.examples.load(explorer.examples.names()[0]), level=2)
    page.goto("about:blank")
    page.set_content(f'<div style="display:inline-flex">{frames["choice"].svg}{frames["merge"].svg}</div>')
    png = io.BytesIO()
    image = Image.open(io.BytesIO(page.locator("div").screenshot())).convert("RGB")
    image.quantize(64, Image.Quantize.FASTOCTREE).save(png, "PNG", optimize=True)
    notebook = nbformat.read(SHIPPED / "tour.ipynb", 4)
    (cell,) = (cell for cell in notebook.cells if "attachment:beats.png" in cell.source)
    cell["attachments"] = {"beats.png": {"image/png": base64.b64encode(png.getvalue()).decode()}}
    nbformat.write(notebook, SHIPPED / "tour.ipynb")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home, tour(Path(home)) as (page, _):
        images, durations = zip(*pictures(page), strict=True)
        attach_to_the_tour(page)
    strip = Image.new("RGB", (images[0].width, images[0].height * len(images)))
    for place, image in enumerate(images):
        strip.paste(image, (0, place * image.height))
    palette = strip.quantize(96, Image.Quantize.FASTOCTREE)
    first, *others = (image.quantize(palette=palette, dither=Image.Dither.NONE) for image in images)
    first.save(sys.argv[1], save_all=True, append_images=others, duration=durations, loop=0, optimize=True)
