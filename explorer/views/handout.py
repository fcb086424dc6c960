"""The explorer without Python: its frames as JSON for any page, and the handout, which is one HTML file."""

import base64
import json
from html import escape
from pathlib import Path
from string import Template
from typing import Any

from explorer.frames.offline import films
from explorer.frames.opening import Place, opening
from explorer.frames.packing import pack
from explorer.frames.scene import Scene
from explorer.views import words
from explorer.views.kit import kit
from explorer.views.scripts import PLAYER, linked, styles, with_bokeh

OFFLINE_TABS = ("Ledger", "Steps", "Terms", "Weights", "Hierarchy")
_MOST_ANSWERS = 1000


def offline_json(runs: list[dict[str, Any]], tab: str = "", view: str = "graph") -> str:
    """What `playOffline` takes. With no "<" in it, no label can end a script."""
    data, block = pack({"kit": kit(OFFLINE_TABS), "films": runs, "tab": tab, "view": view})
    packed = {"data": data, "block": base64.b64encode(block).decode()}
    return json.dumps(packed, separators=(",", ":")).replace("<", "\\u003c")


def handout(scene: Scene, title: str, data: Any, place: Place | None = None) -> str:
    runs = films(scene, words.remarks(data), place or opening(scene.run), _MOST_ANSWERS, data)
    here = Path(__file__)
    return Template(here.with_suffix(".html").read_text(encoding="utf-8")).substitute(
        title=escape(title),
        settings=escape(words.settings(scene.run.problem, varied=len(runs) > 1)),
        styles=styles(PLAYER / "player.css", PLAYER / "saving.css"),
        frames=offline_json(runs),
        player=with_bokeh(linked(here.with_suffix(".js"))),
    )
