"""The `spanner-explorer` command."""

import sys
from argparse import ArgumentParser
from collections.abc import Sequence

from explorer.cli import build, launch


def main(argv: Sequence[str] | None = None) -> int:
    parser = ArgumentParser(
        prog="spanner-explorer", description="With no command, open the explorer in JupyterLab."
    )
    launch.add_arguments(parser)
    parser.set_defaults(run=launch.run)
    building = parser.add_subparsers(title="commands").add_parser("build", help="build the spanner of a file")
    build.add_arguments(building)
    building.set_defaults(run=build.run)
    arguments = parser.parse_args(argv)
    try:
        arguments.run(arguments)
    except (ValueError, OSError) as error:
        print(f"spanner-explorer: {error}", file=sys.stderr)
        return 1
    return 0
