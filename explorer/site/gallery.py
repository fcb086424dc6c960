"""The site's gallery: a page with a small picture of each example, which leads to a page with its explorer."""

from collections.abc import Sequence
from html import escape

from explorer import examples
from explorer.analysis.stages import Stage
from explorer.arguments.data import problem_from
from explorer.engine.construction import record
from explorer.examples.groups import GROUPS
from explorer.frames.basemap import basemap
from explorer.frames.frameset import frameset
from explorer.frames.opening import Place, frame_at, liveliest, opening
from explorer.frames.scene import Scene
from explorer.site.page import Page
from explorer.views.breaking import SWITCHES
from explorer.views.stills import svg
from explorer.views.stills.maps import MapState, MapStill
from explorer.views.stills.pages import frame_still
from explorer.views.words import remarks
from explorer.widgets.embedding import embedded

_CARD = 400, 280


def gallery_of(names: Sequence[str]) -> tuple[Page, list[Page]]:
    """The gallery, with a heading for each group that has one of these examples, and the examples' own pages."""
    gallery, pages = Page("gallery", "The gallery"), []
    gallery.parts.append("<h1>The gallery</h1>")
    for heading, group in GROUPS.items():
        if chosen := [name for name in group if name in names]:
            gallery.parts.append(f'<section class="cards"><h2>{heading}</h2>')
            pages += [_example(name, gallery) for name in chosen]
            gallery.parts.append("</section>")
    return gallery, pages


def _example(name: str, gallery: Page) -> Page:
    """Returns the example's own page, and adds its card to `gallery`."""
    data = examples.load(name)
    scene, caption = Scene(record(problem_from(data, {}))), remarks(data)
    place, whole = opening(scene.run), basemap(scene, caption)
    beats = frameset(scene, place.sigma).beats
    page = Page(f"example-{name}", name)
    page.parts.append(f"<h1>{escape(name)}</h1>")
    interactive = embedded(
        scene, data, place, breakable=any(name == each.example for each in SWITCHES.values())
    )
    still = frame_still(whole, frame_at(beats, place), place.sigma, "graph")
    page.parts.append(page.figure(still, interactive))

    best = frame_at(beats, Place.of(liveliest(scene.run.hierarchy(place.sigma)), Stage.GUARD))
    card = svg.document(
        MapStill(whole, MapState(best, place.sigma), *_CARD).block, _CARD[0], best.title, margin=0
    )
    image = gallery.image(card, ' loading="lazy"')
    gallery.parts.append(
        f'<a class="card" href="{page.name}.html">{image}<b>{escape(name)}</b> {escape(caption)}</a>'
    )
    return page
