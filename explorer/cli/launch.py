"""Plain `spanner-explorer`: JupyterLab, on working copies of the notebooks."""

import os
from argparse import ArgumentParser, Namespace
from pathlib import Path

from explorer.cli.copies import copy_notebooks


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--folder", default="spanner-notebooks", help="where your copies of the notebooks are kept"
    )
    add_server_arguments(parser, port=8888)


def add_server_arguments(parser: ArgumentParser, port: int) -> None:
    parser.add_argument("--port", type=int, default=port, help="the first port to try")
    parser.add_argument("--no-browser", action="store_true", help="only print the address")


def run(arguments: Namespace) -> None:
    from jupyterlab.labapp import LabApp

    folder = Path(arguments.folder).expanduser().resolve()
    for line in copy_notebooks(folder):
        print(line, flush=True)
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
