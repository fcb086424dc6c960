"""Live slides: serves a notebook through Voilà, with a kernel, in a page of our own that needs no network."""

import json
import tempfile
import threading
import webbrowser
from html import escape
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

from jupyter_server.services.kernels.kernelmanager import AsyncMappingKernelManager
from traitlets.config import Config
from voila.app import Voila

from explorer.slides import extension, markup
from explorer.widgets.outputs import WIDGET


def _set_output(output: Any) -> str:
    """Text and HTML go straight into the page. Voilà draws the rest, and connects widgets to the kernel."""
    data = output.get("data", {})
    if data.keys() - {"text/plain", "text/html"}:
        model = json.dumps({**output, "trusted": True}).replace("<", "\\u003c")
        script = f'<script type="application/vnd.voila.cell-output+json">{model}</script>'
        return f'<div class="deck-widget">{script}</div>' if WIDGET in data else script
    if "text/html" in data:
        return str(data["text/html"])
    if output.output_type == "error":
        return f'<pre class="deck-error">{escape(output.ename)}: {escape(output.evalue)}</pre>'
    return f"<pre>{escape(output.get('text') or data.get('text/plain', ''))}</pre>"


def _alone(notebook: Any) -> str:
    """The page's body when it is one explorer, and no slides. By this id, player.js knows that it is alone."""
    outputs = (output for cell in notebook.cells for output in cell.outputs if output.get("name") != "stderr")
    return f'<div id="rendered_cells">{"".join(f"<div>{_set_output(each)}</div>" for each in outputs)}</div>'


class _SlideKernels(AsyncMappingKernelManager):
    """Starts each IPython kernel with our extension. Another kind of kernel might refuse the flag."""

    def start_kernel(self, *arguments: Any, **options: Any) -> Any:
        assert self.kernel_spec_manager is not None
        if "ipykernel" in " ".join(self.kernel_spec_manager.get_kernel_spec(options["kernel_name"]).argv):
            options["extra_arguments"] = [f"--ext={extension.__name__}"]
        return super().start_kernel(*arguments, **options)


class SlideServer(Voila):
    def setup_template_dirs(self) -> None:
        super().setup_template_dirs()
        self.template_paths.insert(0, str(Path(__file__).parent))

    def launch_browser(self) -> None:
        """Opens the page with its token, which Voilà would leave out.

        The browser is given a private file that redirects, so that the token is not in the list of processes.
        """
        address = escape(f"{self.connection_url}?{urlencode({'token': self.identity_provider.token})}")
        self._private = tempfile.TemporaryDirectory()
        door = Path(self._private.name) / "open.html"
        door.write_text(f'<meta http-equiv="refresh" content="0;url={address}"><a href="{address}">Go on</a>')
        threading.Thread(target=webbrowser.open, args=(door.as_uri(),), daemon=True).start()


def serve(path: Path, port: int, open_browser: bool, as_slides: bool) -> None:
    """Serves until it is interrupted. Each load of the page reads the notebook afresh, and runs it in a new kernel."""
    config = Config()
    if as_slides:
        config.VoilaConfiguration.multi_kernel_manager_class = _SlideKernels
    config.VoilaExporter.filters = {
        "page_head": lambda notebook: markup.head(notebook, path),
        "page_body": (lambda notebook: markup.body(notebook, path, _set_output)) if as_slides else _alone,
    }
    # A cell that fails says so on its slide, and the talk goes on.
    config.VoilaExecutor.update(allow_errors=True, coalesce_streams=True)
    config.VoilaConfiguration.update(
        show_tracebacks=True, allow_template_override="NO", allow_theme_override="NO", file_denylist=[".*"]
    )
    # Without a token, anyone on this machine could run code in the kernel.
    flags = [str(path), "--token", "--Voila.ip=localhost", f"--port={port}"]
    SlideServer.launch_instance(argv=flags + ["--no-browser"] * (not open_browser), config=config)
