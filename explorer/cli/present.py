"""`spanner-explorer present`: the explorer alone, in large type and with no code, through Voilà."""

import tempfile
from argparse import ArgumentParser, Namespace
from pathlib import Path

from explorer.cli.inputs import add_input_arguments, hints_from, input_from
from explorer.cli.launch import add_server_arguments
from explorer.engine.posing.options import Options
from explorer.examples import names


def add_arguments(parser: ArgumentParser) -> None:
    add_input_arguments(parser, or_example=True)
    add_server_arguments(parser, port=8866)


def _code(arguments: Namespace) -> str:
    # A bad file or option is better refused here than on the projector.
    _, options = input_from(arguments)
    Options.of(options)
    data = "None" if arguments.example == names()[0] else f"explorer.examples.load({arguments.example!r})"
    if arguments.file:
        data = f"explorer.read({str(Path(arguments.file).expanduser().resolve())!r}, **{hints_from(arguments)!r})"
    return f"from math import inf\nimport explorer\nexplorer.explore({data}, **{options!r}).show(large=True)"


def run(arguments: Namespace) -> None:
    import nbformat
    from voila.app import Voila

    cells = [nbformat.v4.new_code_cell(_code(arguments))]
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "Light spanners.ipynb"
        nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": kernel}), path)
        # Without a token, anyone on this machine could run code in the kernel.
        flags = [str(path), "--token", "--Voila.ip=localhost", f"--port={arguments.port}"]
        Voila.launch_instance(argv=flags + ["--no-browser"] * arguments.no_browser)
