"""The `spanner-explorer` command.

Each subcommand is a module of this package with two functions: `add_arguments(parser)` and `run(arguments)`.
"""

import io
import sys
from argparse import ArgumentParser
from collections.abc import Sequence
from importlib import import_module

from explorer import __version__
from explorer.cli import launch

# Each command's name, its module in this package, and its line in the help.
_COMMANDS = (
    ("build", "build", "build the spanner of a file"),
    ("export", "export", "write the explorer, or slides, as HTML that runs offline"),
    ("figure", "figure", "write frames as SVG, for papers and slides"),
    ("site", "site", "build the course as static web pages"),
    ("present", "present", "show a notebook as slides, or the explorer alone in large type"),
    ("binder-link", "binder_link", "print the link and badge for Binder"),
    ("compile", "warm_up", "compile the engine now, not on first use"),
)


def _parser(argv: Sequence[str]) -> ArgumentParser:
    parser = ArgumentParser(
        prog="spanner-explorer", description="With no command, open the explorer in JupyterLab."
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    launch.add_arguments(parser)
    parser.set_defaults(run=launch.run)
    commands = parser.add_subparsers(title="commands")
    for name, module_name, summary in _COMMANDS:
        command = commands.add_parser(name, help=summary)
        # Most commands import the engine, which takes a second, so only one that is named is loaded.
        if name in argv:
            module = import_module(f"{__name__}.{module_name}")
            module.add_arguments(command)
            command.set_defaults(run=module.run)
    return parser


def _escape_unprintable_characters() -> None:
    """Messages quote files and their names, and a Windows code page, for one, has no σ. It is then written \\u03c3."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def main(argv: Sequence[str] | None = None) -> int:
    argv = sys.argv[1:] if argv is None else argv
    _escape_unprintable_characters()
    try:
        arguments = _parser(argv).parse_args(argv)
        arguments.run(arguments)
    except (ValueError, OSError) as error:
        print(f"spanner-explorer: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("spanner-explorer: interrupted", file=sys.stderr)
        return 130  # as shells report a process that SIGINT ended
    return 0
