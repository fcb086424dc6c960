"""`spanner-explorer export`: one HTML file in which the explorer runs offline."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from explorer.cli.inputs import add_input_arguments, check_destination, input_from
from explorer.cli.progress import showing_progress
from explorer.engine.construction import record
from explorer.graph.progress import report, watched_by
from explorer.inputs import problem_from
from explorer.writers import write_atomically


def add_arguments(parser: ArgumentParser) -> None:
    add_input_arguments(parser, or_example=True)
    parser.add_argument(
        "-o", "--output", metavar="OUT", default="spanner.html", help="by default spanner.html"
    )


def run(arguments: Namespace) -> None:
    from explorer.frames.scene import Scene
    from explorer.views.handout import handout

    if Path(arguments.output).suffix.lower() not in (".html", ".htm"):
        raise ValueError(f"The page is HTML, so {arguments.output} should end in .html.")
    check_destination(arguments)
    title = Path(arguments.file).name if arguments.file else arguments.example
    with showing_progress():
        data, options = input_from(arguments)
        built = record(problem_from(data, options))
        report("drawing", 0, 0)
        # The runs at other values of ε and k are small, and would only make the line flicker.
        with watched_by(lambda *_: None):
            page = handout(Scene(built), title, data)
    write_atomically(arguments.output, page.encode(errors="replace"))
    print(f"Wrote {arguments.output}")
