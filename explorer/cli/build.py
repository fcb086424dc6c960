"""`spanner-explorer build FILE`: build a spanner, print its figures and perhaps write it."""

import json
from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING, Any

import explorer
from explorer import writers
from explorer.cli.inputs import add_input_arguments, check_destination, input_from
from explorer.cli.progress import showing_progress
from explorer.graph.annotated import Annotated, Points
from explorer.graph.progress import report

if TYPE_CHECKING:
    from explorer.results.spanner import Spanner

# The exact stretch of points needs every pair of them, so a larger set is measured from a sample.
MOST_POINTS_MEASURED_EXACTLY = 3000
SAMPLE = 200


def add_arguments(parser: ArgumentParser) -> None:
    add_input_arguments(parser)
    results = parser.add_argument_group("results")
    results.add_argument("--json", action="store_true", help="print the figures as JSON")
    results.add_argument(
        "-o", "--output", metavar="OUT", help="write the spanner: .csv, .graphml, .json or .geojson"
    )
    results.add_argument("--all-edges", action="store_true", help="write the dropped edges to OUT too")


def run(arguments: Namespace) -> None:
    _check_output(arguments)
    try:
        figures = _build(arguments)
    except MemoryError:
        raise ValueError(
            "There is not enough memory to build this spanner. Use a part of the input."
        ) from None
    print(json.dumps(figures, indent=2) if arguments.json else _report(figures))


def _build(arguments: Namespace) -> dict[str, Any]:
    with showing_progress():
        data, options = input_from(arguments)
        spanner = explorer.light_spanner(data, **options)
        if arguments.output is not None:
            report("writing", 0, 0)
            writers.write(spanner, arguments.output, all_edges=arguments.all_edges)
        report("measuring", 0, 0)
        return _figures(data, spanner)


def _check_output(arguments: Namespace) -> None:
    if arguments.output is None:
        if arguments.all_edges:
            raise ValueError("--all-edges needs a file to write to: pass -o.")
        return
    writers.format_of(arguments.output)
    check_destination(arguments)


def _figures(data: Annotated, spanner: "Spanner") -> dict[str, Any]:
    """The spanner's figures, as `--json` prints them."""
    sampled = isinstance(data, Points) and len(data) > MOST_POINTS_MEASURED_EXACTLY
    before = spanner.unpruned
    return {
        "version": 1,
        "vertices": len(data),
        "input_edges": len(spanner.input_edges),
        "edges": len(spanner.edges),
        "weight": float(spanner.weights.sum()),
        "lightness": float(spanner.lightness),
        "stretch_bound": float(spanner.stretch_bound),
        "stretch": float(spanner.measure_stretch(sample=SAMPLE if sampled else None)),
        "stretch_is_exact": not sampled,
        "repaired": int(spanner.repaired),
        "unpruned": None
        if before is None
        else {"edges": len(before.edges), "lightness": float(before.lightness)},
        "fates": {str(fate): int(count) for fate, count in spanner.fate_counts().items() if count},
        "notes": list(data.notes),
    }


def _report(figures: dict[str, Any]) -> str:
    """The figures as a table of plain text."""
    stretch = f"{figures['stretch']:.4f}"
    rows = {
        "vertices": f"{figures['vertices']:,}",
        "edges kept": f"{figures['edges']:,} of {figures['input_edges']:,} considered",
        "weight": f"{figures['weight']:,.10g}",
        "lightness": f"{figures['lightness']:.4f}",
        "stretch promised": f"{figures['stretch_bound']:.4f}",
        "stretch measured": stretch if figures["stretch_is_exact"] else f"at least {stretch} (from a sample)",
        "edges repaired": f"{figures['repaired']:,}",
    }
    if before := figures["unpruned"]:
        rows["before pruning"] = f"{before['edges']:,} edges, lightness {before['lightness']:.4f}"
    fates = [f"  {fate:<21}{count:,}" for fate, count in figures["fates"].items()]
    table = [f"{name:<23}{value}" for name, value in rows.items()]
    return "\n".join([*figures["notes"], "", *table, "", "fates of the edges", *fates])
