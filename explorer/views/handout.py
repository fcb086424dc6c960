"""The handout: the explorer for one input, as a single HTML file that needs no Python and no network."""

from html import escape
from pathlib import Path
from string import Template
from typing import Any

from explorer.frames.offline import recordings
from explorer.frames.opening import Place, frame_at, opening
from explorer.frames.scene import Scene
from explorer.frames.tabs import OFFLINE_TABS
from explorer.views import words
from explorer.views.compression import compressed
from explorer.views.config import config
from explorer.views.scripts import OLD_BROWSERS, PLAYER, as_classic_script, bundled, styles, with_bokeh
from explorer.views.stills.pages import frame_still

# Edges and clusters whose explanation is worked out ahead. A tap on any other gives only its tooltip.
_MOST_ANSWERS = 1000


def handout(scene: Scene, title: str, data: Any, place: Place | None = None) -> str:
    """The page's HTML. `data` is the input, which is run again at the neighbouring values of ε and k."""
    runs = recordings(scene, words.remarks(data), place or opening(scene.run), _MOST_ANSWERS, data)
    whole, start = runs[0]["basemap"], runs[0]["place"]
    frame = frame_at(runs[0]["framesets"][0].beats, start)
    here = Path(__file__)
    return Template(here.with_suffix(".html").read_text(encoding="utf-8")).substitute(
        title=escape(title),
        settings=escape(words.settings(scene.run.problem, varied=len(runs) > 1)),
        notice=OLD_BROWSERS,
        still=words.data_url(
            "image/svg+xml", frame_still(whole, frame, start.sigma, "graph").encode(errors="replace")
        ),
        still_title=escape(frame.title),
        styles=styles(PLAYER / "player.css", PLAYER / "saving.css"),
        frames=compressed({"config": config(OFFLINE_TABS), "recordings": runs}),
        player=as_classic_script(with_bokeh(bundled(here.with_suffix(".js")))),
    )
