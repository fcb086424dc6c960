"""The explorer without Python: its frames as JSON for any page, and the handout, which is one HTML file."""

import base64
import json
import zlib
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
    """What `playOffline` takes. Answers repeat their words, so compression makes it several times smaller.

    Base 64 has no "<", so no label can end a script.
    """
    data, block = pack({"kit": kit(OFFLINE_TABS), "films": runs, "tab": tab, "view": view})
    parts = {"data": json.dumps(data, separators=(",", ":")).encode(), "block": block}
    return json.dumps({name: base64.b64encode(zlib.compress(part)).decode() for name, part in parts.items()})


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
