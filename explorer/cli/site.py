"""`spanner-explorer site`: the course and the gallery as static pages."""

from argparse import ArgumentParser, Namespace
from pathlib import Path
from urllib.parse import urlsplit

from explorer import examples
from explorer.cli.copies import SHIPPED


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("-o", "--output", metavar="FOLDER", required=True, help="where to write the pages")
    parser.add_argument(
        "--binder", metavar="URL", help="a link from binder-link, for the figures that need Python"
    )


def run(arguments: Namespace) -> None:
    from explorer.site.building import build

    if arguments.binder and urlsplit(arguments.binder).scheme not in ("http", "https"):
        raise ValueError(f"--binder is {arguments.binder!r}. Give the web address that binder-link prints.")
    folder = Path(arguments.output).expanduser()
    build(
        folder,
        list(SHIPPED.glob("*.ipynb")),
        examples.names(),
        arguments.binder,
        lambda line: print(line, flush=True),
    )
    print(f"Open {folder / 'index.html'}")
