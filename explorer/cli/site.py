"""`spanner-explorer site`: the course and the gallery, or a lecturer's own notebooks, as static pages."""

import re
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from pathlib import Path
from urllib.parse import urlsplit

from explorer import examples
from explorer.cli.copies import SHIPPED
from explorer.outline import MOVED, ORDER, new_place


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "notebooks",
        metavar="NOTEBOOK",
        nargs="*",
        help="your own notebooks, or folders of them, in reading order (default: the course)",
    )
    parser.add_argument("-o", "--output", metavar="FOLDER", required=True, help="where to write the pages")
    parser.add_argument("--title", help="the site's name, on the front page and above every other")
    parser.add_argument("--gallery", action="store_true", help="add the examples to your own notebooks")
    parser.add_argument(
        "--binder", metavar="URL", help="a link from binder-link, for the figures that need Python"
    )


def _by_name(path: Path) -> list[str]:
    """A key that sorts file names with their numbers in numeric order, so that 10 comes after 9."""
    return [part.zfill(12) if part.isdigit() else part for part in re.split(r"(\d+)", path.stem.casefold())]


def _in_folder(folder: Path) -> list[Path]:
    """Its notebooks by name. A copy of the course comes first, in its own order, although it lies in subfolders."""
    own = sorted(folder.glob("[!.]*.ipynb"), key=_by_name)
    course = [path for name in ORDER if (path := folder / f"{name}.ipynb").exists()]
    if all(path.parent == folder for path in course):
        return own
    # An upgrade leaves the old lessons beside their successors.
    return [*course, *(path for path in own if path.stem not in MOVED)]


def _given(names: Sequence[str]) -> list[Path]:
    """The notebooks that these files and folders hold, in order. One that comes twice keeps its first place."""
    found: dict[Path, Path] = {}
    for path in (new_place(Path(name).expanduser()) for name in names):
        if not path.exists():
            raise ValueError(f"There is no file or folder {path}.")
        inside = _in_folder(path) if path.is_dir() else [path]
        if not inside:
            raise ValueError(f"The folder {path} has no notebook (.ipynb) in it.")
        for each in inside:
            found.setdefault(each.resolve(), each)
    return list(found.values())


def run(arguments: Namespace) -> None:
    from explorer.site.building import FRONT_PAGE, build

    if arguments.binder and urlsplit(arguments.binder).scheme not in ("http", "https"):
        raise ValueError(f"--binder is {arguments.binder!r}. Give the web address that binder-link prints.")
    course = [SHIPPED / f"{stem}.ipynb" for stem in ORDER]
    folder = Path(arguments.output).expanduser()
    build(
        folder,
        _given(arguments.notebooks) or [*course, FRONT_PAGE],
        examples.names() if arguments.gallery or not arguments.notebooks else [],
        arguments.binder,
        lambda line: print(line, flush=True),
        arguments.title,
    )
    print(f"Open {folder / 'index.html'}")
