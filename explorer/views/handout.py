"""One HTML file in which the levels scrub with no Python and no network."""

import json
from html import escape
from pathlib import Path
from string import Template
from typing import Any

import numpy as np
from bokeh.core.json_encoder import serialize_json
from bokeh.document import Document
from bokeh.layouts import column
from bokeh.models import ColumnDataSource

from explorer.engine.level import Level
from explorer.views import words
from explorer.views.ledger_view import LedgerView
from explorer.views.legend import legend
from explorer.views.maps import Maps
from explorer.views.scene import Scene, liveliest
from explorer.views.style import BOKEH_SCRIPT

MOST_LEVELS = 80


class _Shelf:
    """Most columns are the same at many levels, so each is stored once."""

    def __init__(self) -> None:
        self.places: dict[str, int] = {}

    def place_of(self, values: Any) -> int:
        if isinstance(values, np.ndarray) and values.dtype.kind == "f":
            values = [float(f"{value:.5g}") for value in values.tolist()]
        text = json.dumps(
            values.tolist() if isinstance(values, np.ndarray) else values, separators=(",", ":")
        )
        return self.places.setdefault(text, len(self.places))


def _script_safe(text: str) -> str:
    """JSON that no label can break out of."""
    return text.replace("<", "\\u003c")


def handout(scene: Scene, title: str, caption: str, opening: Level | None = None) -> str:
    run, maps, ledger, shelf = scene.run, Maps(), LedgerView(), _Shelf()
    opening = opening or (liveliest(run.levels) if run.levels else None)
    by_interest = sorted(run.levels, key=lambda level: (level is not opening, -len(level.band_edges)))
    levels: list[Level | None] = [level for level in run.levels if level in by_interest[:MOST_LEVELS]] or [
        None
    ]
    document = Document()
    roots = [maps.root, ledger.root] if run.levels else [maps.root]
    for root in roots:
        document.add_root(column(root, sizing_mode="stretch_width"))
    sources: list[Any] = [each for each in document.select({"type": ColumnDataSource}) if each.name]

    frames = []
    for level in levels:
        hidden = maps.show(scene, level)
        texts = {
            "sentence": words.why_no_levels(run) if level is None else words.level_sentence(run, level),
            "legend": legend(level, hidden),
            "sums": "" if level is None else ledger.show(scene, level),
        }
        data = {
            each.name: {name: shelf.place_of(values) for name, values in each.data.items()}
            for each in sources
        }
        frames.append({"texts": texts, "sources": data})

    # A glyph's own settings are not among the frames, so they are those of the level that opens.
    maps.show(scene, opening)
    if len(run.levels) > MOST_LEVELS:
        caption += f" Of {len(run.levels):,} levels, this page has the {MOST_LEVELS} with the most edges."
    return Template(Path(__file__).with_suffix(".html").read_text(encoding="utf-8")).substitute(
        title=escape(title),
        settings=escape(words.settings(run.problem)),
        headline=words.headline(run),
        caption=escape(caption),
        last=len(levels) - 1,
        opening=levels.index(opening),
        library=BOKEH_SCRIPT.read_text(encoding="utf-8"),
        document=_script_safe(serialize_json(document.to_json(deferred=False))),
        frames=_script_safe(json.dumps(frames)),
        columns=_script_safe(f"[{','.join(shelf.places)}]"),
    )
