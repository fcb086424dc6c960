"""`spanner-explorer present`: the explorer alone, in large type and with no code, through Voilà."""

import tempfile
import threading
import webbrowser
from argparse import ArgumentParser, Namespace
from html import escape
from pathlib import Path
from urllib.parse import urlencode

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

    class WithToken(Voila):
        def launch_browser(self) -> None:
            """Voilà's own leaves out the token. Going through a private file keeps it off the list of processes."""
            address = escape(f"{self.connection_url}?{urlencode({'token': self.identity_provider.token})}")
            door = Path(folder) / "open.html"
            door.write_text(
                f'<meta http-equiv="refresh" content="0;url={address}"><a href="{address}">Go on</a>'
            )
            threading.Thread(target=webbrowser.open, args=(door.as_uri(),), daemon=True).start()

    cells = [nbformat.v4.new_code_cell(_code(arguments))]
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "served" / "Light spanners.ipynb"
        path.parent.mkdir()
        nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": kernel}), path)
        # Without a token, anyone on this machine could run code in the kernel.
        flags = [str(path), "--token", "--Voila.ip=localhost", f"--port={arguments.port}"]
        WithToken.launch_instance(argv=flags + ["--no-browser"] * arguments.no_browser)
