"""`spanner-explorer present`: a notebook as slides, or the explorer alone in large type."""

import tempfile
from argparse import ArgumentParser, Namespace
from pathlib import Path

from explorer.cli.decks import add_subject_arguments, names_slides, notebook_from
from explorer.cli.inputs import hints_from, input_from
from explorer.cli.launch import add_server_arguments
from explorer.engine.options import Options
from explorer.examples import names


def add_arguments(parser: ArgumentParser) -> None:
    add_subject_arguments(parser)
    add_server_arguments(parser, port=8866)


def _code(arguments: Namespace) -> str:
    """The code of the notebook cell that opens the explorer on this input, in large type."""
    # A bad file or option is better refused here than on the projector.
    _, options = input_from(arguments)
    Options.of(options)
    data = "None" if arguments.example == names()[0] else f"explorer.examples.load({arguments.example!r})"
    if arguments.file:
        data = f"explorer.read({str(Path(arguments.file).expanduser().resolve())!r}, **{hints_from(arguments)!r})"
    return f"from math import inf\nimport explorer\nexplorer.explore({data}, **{options!r}).show(large=True)"


def run(arguments: Namespace) -> None:
    import nbformat

    from explorer.slides.live import serve

    if names_slides(arguments):
        serve(notebook_from(arguments), arguments.port, not arguments.no_browser, as_slides=True)
        return
    cells = [nbformat.v4.new_code_cell(_code(arguments))]
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "Light spanners.ipynb"
        nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": kernel}), path)
        serve(path, arguments.port, not arguments.no_browser, as_slides=False)
