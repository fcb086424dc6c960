"""Plain `spanner-explorer`: JupyterLab, on working copies of the notebooks."""

import os
from argparse import ArgumentParser, Namespace
from pathlib import Path

from explorer.writers import write_atomically

_PACKAGE = Path(__file__).resolve().parents[1]


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--folder", default="spanner-notebooks", help="where your copies of the notebooks are kept"
    )
    add_server_arguments(parser, port=8888)


def add_server_arguments(parser: ArgumentParser, port: int) -> None:
    parser.add_argument("--port", type=int, default=port, help="the first port to try")
    parser.add_argument("--no-browser", action="store_true", help="only print the address")


def copy_notebooks(folder: Path) -> None:
    """A notebook that is there already may hold a person's edits, so it stays."""
    # A wheel holds the notebooks inside the package; a checkout, beside it.
    shipped = _PACKAGE / "notebooks" if (_PACKAGE / "notebooks").is_dir() else _PACKAGE.parent / "notebooks"
    folder.mkdir(parents=True, exist_ok=True)
    for notebook in shipped.glob("*.ipynb"):
        if not os.path.lexists(folder / notebook.name):
            write_atomically(folder / notebook.name, notebook.read_bytes())


def run(arguments: Namespace) -> None:
    from jupyterlab.labapp import LabApp

    folder = Path(arguments.folder).expanduser().resolve()
    copy_notebooks(folder)
    flags = [
        "--ip=localhost",
        f"--port={arguments.port}",
        f"--ServerApp.root_dir={folder}",
        "--LabApp.default_url=/lab/tree/tour.ipynb",
    ]
    if arguments.no_browser:
        flags.append("--no-browser")
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        flags.append("--allow-root")
    LabApp.launch_instance(argv=flags)
