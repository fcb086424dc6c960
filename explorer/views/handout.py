"""One HTML file in which the player runs with no Python and no network."""

import base64
import json
from collections import Counter
from html import escape
from pathlib import Path
from string import Template

from explorer.frames.atlas import atlas
from explorer.frames.opening import Place, opening
from explorer.frames.packing import pack
from explorer.frames.reel import reel
from explorer.frames.scene import Scene
from explorer.views import words
from explorer.views.kit import kit
from explorer.views.scripts import PLAYER, linked, styles, with_bokeh

MOST_LEVELS = 80
_TABS = ("Ledger", "Steps", "Hierarchy")


def _hierarchies(scene: Scene, first: int) -> list[int]:
    """`first`, and then those with the most edges, while their levels fit."""
    tops, edges = scene.run.prologue.top_levels(), Counter[int]()
    for level in scene.run.levels:
        edges[level.sigma] += len(level.fates)
    sigmas, levels = [first], tops.get(first, 0)
    for sigma, _ in edges.most_common():
        if sigma != first and levels + tops[sigma] <= MOST_LEVELS:
            sigmas.append(sigma)
            levels += tops[sigma]
    return sigmas


def handout(scene: Scene, title: str, caption: str, place: Place | None = None) -> str:
    run = scene.run
    place = place or opening(run)
    sigmas, all_sigmas = _hierarchies(scene, place.sigma), len(run.prologue.top_levels())
    if len(sigmas) < all_sigmas:
        caption += f" Of {all_sigmas:,} hierarchies, this page has the {len(sigmas)} with the most edges."
    whole = atlas(scene, caption)
    frames, columns = pack(
        {
            "kit": kit(_TABS),
            "atlas": whole._replace(bands=[band for band in whole.bands if band.sigma in sigmas]),
            "reels": [reel(scene, sigma) for sigma in sigmas],
            "place": place,
        }
    )
    here = Path(__file__)
    return Template(here.with_suffix(".html").read_text(encoding="utf-8")).substitute(
        title=escape(title),
        settings=escape(words.settings(run.problem)),
        styles=styles(PLAYER / "player.css", PLAYER / "saving.css"),
        # With no "<" in it, no label can end the script.
        frames=json.dumps(frames, separators=(",", ":")).replace("<", "\\u003c"),
        columns=base64.b64encode(columns).decode(),
        player=with_bokeh(linked(here.with_suffix(".js"))),
    )
