"""The `spanner-explorer` command."""

import sys
from argparse import ArgumentParser
from collections.abc import Sequence

from explorer import __version__
from explorer.cli import binder_link, build, export, figure, launch, present, site, warm_up

_COMMANDS = (
    ("build", build, "build the spanner of a file"),
    ("export", export, "write the explorer, or slides, as HTML that runs offline"),
    ("figure", figure, "write frames as SVG, for papers and slides"),
    ("site", site, "build the course as static web pages"),
    ("present", present, "show a notebook as slides, or the explorer alone in large type"),
    ("binder-link", binder_link, "print the link and badge for Binder"),
    ("compile", warm_up, "compile the engine now, not on first use"),
)


def main(argv: Sequence[str] | None = None) -> int:
    parser = ArgumentParser(
        prog="spanner-explorer", description="With no command, open the explorer in JupyterLab."
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    launch.add_arguments(parser)
    parser.set_defaults(run=launch.run)
    commands = parser.add_subparsers(title="commands")
    for name, module, summary in _COMMANDS:
        command = commands.add_parser(name, help=summary)
        module.add_arguments(command)
        command.set_defaults(run=module.run)
    arguments = parser.parse_args(argv)
    try:
        arguments.run(arguments)
    except (ValueError, OSError) as error:
        print(f"spanner-explorer: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("spanner-explorer: interrupted", file=sys.stderr)
        return 130  # as shells report a process that SIGINT ended
    return 0
