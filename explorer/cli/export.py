"""`spanner-explorer export`: one HTML file in which the explorer runs offline, or a folder of slides."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from explorer.arguments.data import problem_from
from explorer.atomic import write_atomically
from explorer.cli.decks import add_subject_arguments, names_slides, notebook_from
from explorer.cli.inputs import check_destination, input_from
from explorer.cli.progress import showing_progress
from explorer.engine.construction import record
from explorer.graph.progress import report, watched_by


def add_arguments(parser: ArgumentParser) -> None:
    add_subject_arguments(parser)
    parser.add_argument(
        "-o",
        "--output",
        metavar="OUT",
        help="by default spanner.html; for slides a folder, by default NAME-slides",
    )


def run(arguments: Namespace) -> None:
    (_export_slides if names_slides(arguments) else _export_explorer)(arguments)


def _export_slides(arguments: Namespace) -> None:
    from explorer.slides.static import FRONT, export

    path = notebook_from(arguments)
    folder = Path(arguments.output or f"{path.stem}-slides").expanduser()
    if folder.suffix.lower() in (".html", ".htm", ".pdf"):
        raise ValueError(
            f"Slides are a folder, so {folder.name} will not do for -o. For a PDF, print its {FRONT}."
        )
    print(f"Running {path.name}", flush=True)
    export(path, folder, lambda line: print(line, flush=True))
    print(f"Open {folder / FRONT}")


def _export_explorer(arguments: Namespace) -> None:
    from explorer.frames.scene import Scene
    from explorer.views.handout import handout

    arguments.output = arguments.output or "spanner.html"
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
