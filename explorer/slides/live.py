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

from explorer.site.cells import Cells
from explorer.site.kernel_client import RecheckingClient
from explorer.site.page import Page
from explorer.slides import extension, later_stills, markup
from explorer.views.scripts import OLD_BROWSERS
from explorer.views.words import data_url
from explorer.widgets.outputs import WIDGET


class _LivePage(Page):
    """A page with a kernel. Voilà serves no file of ours, so each goes into the page itself."""

    def __init__(self) -> None:
        super().__init__("slides", "")

    def store(self, suffix: str, content: str) -> str:
        kind = {"js": "text/javascript;charset=utf-8", "svg": "image/svg+xml"}[suffix]
        return data_url(kind, content.encode(errors="replace"))

    def drawn_by_jupyter(self, output: Any) -> str:
        model = json.dumps({**output, "trusted": True}).replace("<", "\\u003c")
        script = f'<script type="application/vnd.voila.cell-output+json">{model}</script>'
        return f'<div class="deck-widget">{script}</div>' if WIDGET in output["data"] else script


def _report(line: str) -> None:
    print(line, flush=True)


def _slides(notebook: Any, path: Path) -> str:
    return markup.body(notebook, path, _LivePage(), _report)


def _alone(notebook: Any, path: Path) -> str:
    """The page's body when it is one explorer, and no slides. By this id, player.js knows that it is alone."""
    cells = Cells(notebook, path, _LivePage(), _report)
    outputs = (f"<div>{shown.html}</div>" for cell in notebook.cells for shown in cells.outputs(cell))
    return f'{OLD_BROWSERS}<div id="rendered_cells">{"".join(outputs)}</div>'


class _SlideKernels(AsyncMappingKernelManager):
    """Starts each IPython kernel with our extensions. Another kind of kernel might refuse the flag."""

    def start_kernel(self, *arguments: Any, **options: Any) -> Any:
        assert self.kernel_spec_manager is not None
        if "ipykernel" in " ".join(self.kernel_spec_manager.get_kernel_spec(options["kernel_name"]).argv):
            options["extra_arguments"] = [f"--ext={each.__name__}" for each in (extension, later_stills)]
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
        "page_body": lambda notebook: (_slides if as_slides else _alone)(notebook, path),
    }
    config.AsyncKernelManager.client_factory = RecheckingClient
    # A cell that fails says so on its slide, and the talk goes on.
    config.VoilaExecutor.update(allow_errors=True, coalesce_streams=True)
    config.VoilaConfiguration.update(
        show_tracebacks=True, allow_template_override="NO", allow_theme_override="NO", file_denylist=[".*"]
    )
    # Without a token, anyone on this machine could run code in the kernel.
    flags = [str(path), "--token", "--Voila.ip=localhost", f"--port={port}"]
    if not open_browser:
        flags.append("--no-browser")
    SlideServer.launch_instance(argv=flags, config=config)
