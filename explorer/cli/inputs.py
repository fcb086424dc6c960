"""The command-line arguments that several commands share: the input file, how to read it, and the spanner's options."""

import sys
import warnings
from argparse import SUPPRESS, ArgumentParser, BooleanOptionalAction, Namespace
from pathlib import Path
from typing import Any

from explorer import examples
from explorer.engine.constants import NAMED_CONSTANTS
from explorer.graph.annotated import Annotated
from explorer.graph.progress import report
from explorer.readers.guesses import GuessWarning
from explorer.readers.reading import FORMATS, HINTS, KINDS, Reading, flag_for
from explorer.readers.sources import read_source

_OPTIONS = ("k", "eps", "family", "radius", "base", "constants", "prune")


def add_input_arguments(parser: ArgumentParser, or_example: bool = False) -> None:
    source = parser.add_mutually_exclusive_group() if or_example else parser
    source.add_argument(
        "file", metavar="FILE", nargs="?" if or_example else None, help="a graph or a set of points"
    )
    if or_example:
        source.add_argument(
            "--example", metavar="NAME", default=examples.names()[0], help="an example instead"
        )

    # With SUPPRESS, an argument that is not given is absent from the result, so the library's own default applies.
    hints = parser.add_argument_group("reading the file", argument_default=SUPPRESS)
    hints.add_argument("--format", choices=FORMATS, help="by default, the extension or the content tells")
    hints.add_argument("--kind", choices=KINDS, help="what a table's rows are")
    weight = hints.add_mutually_exclusive_group()
    weight.add_argument("--weight", metavar="NAME", help="the attribute or column that holds the weights")
    weight.add_argument(
        "--unweighted", dest="weight", action="store_const", const=None, help="give every edge weight 1"
    )
    hints.add_argument(
        "--columns", metavar="A,B", help="the edges' ends or the coordinates: names, or numbers from 1"
    )
    hints.add_argument(
        "--lonlat", action=BooleanOptionalAction, help="whether the coordinates are longitude and latitude"
    )
    hints.add_argument(
        "--header", action=BooleanOptionalAction, help="whether the first row names the columns"
    )
    hints.add_argument(
        "--decimal", choices=(".", ","), metavar="MARK", help="the decimal mark: a point or a comma"
    )
    hints.add_argument("--encoding", metavar="NAME", help="such as cp1250")
    hints.add_argument("--zeros", action=BooleanOptionalAction, help="whether a zero in a matrix is an edge")
    hints.add_argument(
        "--layer", metavar="NAME", help="the layer of a GeoPackage, or the sheet of a workbook"
    )
    hints.add_argument(
        "--split",
        action=BooleanOptionalAction,
        help="whether lines meet at the middle vertices that they share",
    )
    hints.add_argument(
        "--snap",
        type=float,
        metavar="DISTANCE",
        help="join a line's end to lines this near; in km on the globe",
    )

    options = parser.add_argument_group("the spanner", argument_default=SUPPRESS)
    options.add_argument("-k", type=int, help="general graphs get stretch (2k - 1)(1 + eps)")
    options.add_argument("--eps", type=float, help="the slack in the stretch, between 0 and 1")
    options.add_argument("--family", metavar="NAME", help="general, euclidean, unit-disk or minor-free")
    options.add_argument("--radius", type=float, help="the unit-disk graph's radius")
    options.add_argument("--base", metavar="NAME", help="the base spanner to start from, for points")
    options.add_argument(
        "--constants",
        choices=NAMED_CONSTANTS,
        help="what holds the stretch: searches, sums of potentials, or the theorem",
    )
    options.add_argument("--prune", action="store_true", help="finish with a greedy pass (not in the paper)")


def hints_from(arguments: Namespace) -> dict[str, Any]:
    return {name: value for name, value in vars(arguments).items() if name in HINTS}


def input_from(arguments: Namespace) -> tuple[Annotated, dict[str, Any]]:
    """The file's content or the example, and the options that were given for `light_spanner`."""
    hints = hints_from(arguments)
    if arguments.file is None and hints:
        flag = flag_for(*hints.popitem()).split()[0]
        raise ValueError(f"{flag} says how to read a file, and no FILE is given.")
    report("reading", 0, 0)
    data: Annotated
    if arguments.file is None:
        data = examples.load(arguments.example)
    else:
        # Python's own report of a warning quotes a line of source, which means nothing to a user of the command.
        with warnings.catch_warnings(record=True, action="always", category=GuessWarning) as caught:
            data = read_source(arguments.file, Reading.with_hints(hints))
        for warning in caught:
            print(f"spanner-explorer: {warning.category.__name__}: {warning.message}", file=sys.stderr)
    report("building", 0, 0)
    return data, {name: value for name, value in vars(arguments).items() if name in _OPTIONS}


def check_destination(arguments: Namespace) -> None:
    """Refuse a bad `output` before the work is done."""
    output = Path(arguments.output).expanduser()
    if not output.parent.is_dir():
        raise ValueError(f"There is no folder {output.parent} to write {output.name} in.")
    if arguments.file and output.exists() and output.samefile(Path(arguments.file).expanduser()):
        raise ValueError(f"{output.name} is the input, which would be lost. Choose another name for -o.")
