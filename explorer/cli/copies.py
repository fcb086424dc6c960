"""Copies the shipped notebooks into the user's folder, for JupyterLab to open.

After an upgrade, a copy with no edits is replaced. An edited one is never touched, and the new version goes beside it.
Edits are detected by comparing a copy's fingerprint with the one that was stamped in it when it was made. A copy of a
notebook that is no longer shipped under that name is left alone.
"""

import hashlib
import json
import os
from collections.abc import Iterator
from itertools import count
from pathlib import Path
from typing import Any

from explorer.atomic import write_atomically
from explorer.outline import MOVED, PATHS

_PACKAGE = Path(__file__).resolve().parents[1]
# A wheel holds the notebooks inside the package; a checkout, beside it.
SHIPPED = _PACKAGE / "notebooks" if (_PACKAGE / "notebooks").is_dir() else _PACKAGE.parent / "notebooks"
# A copy's metadata records, under this name, the fingerprint of the cells that it was made with.
_STAMP = "spanner_explorer"
# The fingerprints of every notebook that was shipped without a stamp.
_UNSTAMPED = frozenset(
    """
    0259a0c60801 1387dd274123 2726b431d459 2de0185d195f 2eb061794a33 31945749fe62 3b9c958986d3 4955d30a2961
    4dfb8917ee1a 4e2f65e51c0e 52784a30f09c 5e3ebc06c460 6e1744b16d7c 740d48a28f1b 95a02955cc1a a1a071bfc8a0
    a2a5bebe5bba b409541cb3bd c1045845ed05 c427c114d80d e8ec097cdcef
    """.split()  # noqa: SIM905
)


def fingerprint(notebook: Any) -> str:
    """A short hash of the cells' text, slide types and tags.

    Outputs and empty cells are left out, because running a notebook adds them, and that is no edit.
    """
    cells = [
        (
            cell["cell_type"],
            "".join(cell["source"]),
            *filter(None, map(cell["metadata"].get, ("slideshow", "tags"))),
        )
        for cell in notebook["cells"]
    ]
    return hashlib.sha256(json.dumps([cell for cell in cells if cell[1]]).encode()).hexdigest()[:12]


def _history(path: Path) -> tuple[str | None, str | None]:
    """A copy's fingerprint now, and the one stamped in it. Each is None if it cannot be read."""
    try:
        notebook = json.loads(path.read_bytes())
        return fingerprint(notebook), notebook["metadata"].get(_STAMP, {}).get("shipped")
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        return None, None


def _places(first: Path) -> Iterator[Path]:
    """The paths to try for a copy, in order: NAME, NAME-new, NAME-new-2, and so on."""
    yield first
    yield first.with_stem(f"{first.stem}-new")
    for number in count(2):
        yield first.with_stem(f"{first.stem}-new-{number}")


def _news_of_the_move(folder: Path) -> list[str]:
    """Says where the course is, to someone who has its old layout. Once the new one is copied, there is no need."""
    old = any((folder / f"{name}.ipynb").exists() for name in MOVED)
    if not old or any((folder / f"{PATHS[move.name]}.ipynb").exists() for move in MOVED.values()):
        return []
    return [
        "The course is now in the folders lessons, labs and reference, and still starts at tour.ipynb. "
        "Your earlier lessons stay where they are. They still run, but are no longer updated."
    ]


def copy_notebooks(folder: Path) -> list[str]:
    """Bring the copies in `folder` up to date.

    Returns a message for each notebook that was refreshed, or whose new version went beside an edited copy; and one
    for a course that has moved.
    """
    folder.mkdir(parents=True, exist_ok=True)
    news = _news_of_the_move(folder)
    # A folder whose name begins with a dot holds Jupyter's checkpoints.
    for source in sorted([*SHIPPED.glob("*.ipynb"), *SHIPPED.glob("[!.]*/*.ipynb")]):
        name = source.relative_to(SHIPPED)
        if os.path.lexists(folder / name.parent) and not (folder / name.parent).is_dir():
            line = f"Your {name.parent} is not a folder, so the notebooks that belong in it were not copied."
            if line not in news:
                news.append(line)
            continue
        (folder / name.parent).mkdir(exist_ok=True)
        notebook = json.loads(source.read_bytes())
        newest = fingerprint(notebook)
        notebook["metadata"][_STAMP] = {"version": 1, "shipped": newest}
        for path in _places(folder / name):
            now, made = _history(path)
            if newest in (now, made):
                break
            exists = os.path.lexists(path)
            if exists and (path.is_symlink() or now is None or (now != made and now not in _UNSTAMPED)):
                continue
            write_atomically(path, json.dumps(notebook, indent=1, ensure_ascii=False).encode())
            if path.name != source.name:
                news.append(f"Your {name} has edits and is left as it is. The new version is {path.name}.")
            elif exists:
                news.append(f"Updated {name}, which had no edits.")
            break
    return news
