"""Keeps the addresses of earlier releases' sites working: each old page forwards to the lesson that replaced it."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from string import Template

from explorer.outline import MOVED, PATHS, Move, place_of

_PAGE = Template(Path(__file__).with_name("moved.html").read_text(encoding="utf-8"))


def _forwarding_page(move: Move) -> str:
    sections = {
        heading.replace(" ", "-"): target.replace("#", ".html#").replace(" ", "-")
        for heading, target in move.sections.items()
    }
    return _PAGE.substitute(page=f"{move.name}.html", sections=json.dumps(sections))


def old_addresses(notebooks: Sequence[Path], downloads: Mapping[str, bytes]) -> dict[str, str | bytes]:
    """The old page and the old download of each of the course's lessons that is among `notebooks`, by file name."""
    places, pages = set(map(place_of, notebooks)), {path.stem.casefold() for path in notebooks}
    files: dict[str, str | bytes] = {}
    for old, move in MOVED.items():
        place = f"{PATHS[move.name]}.ipynb"
        if place in places:
            files[f"notebooks/{old}.ipynb"] = downloads[f"notebooks/{place}"]
            if old not in pages:
                files[f"{old}.html"] = _forwarding_page(move)
    return files
