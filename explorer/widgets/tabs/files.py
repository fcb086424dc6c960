"""Upload a graph or points, and download the spanner."""

import ipywidgets as widgets

from explorer.inputs import opened
from explorer.readers import read_among
from explorer.readers.dimacs import holds_coordinates
from explorer.views.words import download_link
from explorer.widgets.settings import TIGHT
from explorer.widgets.tabs.panel import Host, Panel
from explorer.widgets.upload import Upload
from explorer.widgets.workbench import OWN, Subject
from explorer.writers import to_bytes


class Files(Panel):
    def __init__(self, host: Host) -> None:
        super().__init__(host)
        self.upload = Upload(self._receive)
        self._files: dict[str, bytes] = {}
        self.hints = widgets.Text(
            description="options",
            placeholder="such as kind=edges, weight=cost",
            continuous_update=False,
            style=TIGHT,
        )
        self.format = widgets.Dropdown(options=["csv", "graphml", "json"], description="as", style=TIGHT)
        self.download = widgets.Button(description="Make download")
        self.link = widgets.HTML()
        self.children = [
            widgets.HTML("<b>Your own</b> graph or points, as a table or in a graph format:"),
            self.upload,
            self.hints,
            widgets.HTML("<b>This spanner</b>, with each edge's fate:"),
            widgets.HBox([self.download, self.format]),
            self.link,
        ]
        self.hints.observe(lambda _: self._read(), "value")
        self.download.on_click(lambda _: self._offer())

    def rebuilt(self) -> None:
        self.link.value = ""

    def _receive(self, files: dict[str, bytes]) -> None:
        self._files = files
        self._read()

    def _read(self) -> None:
        if self._files:
            file = min(self._files, key=holds_coordinates)
            pairs = (hint.partition("=") for hint in self.hints.value.split(",") if hint.strip())
            hints = {name.strip(): value.strip(" \"'") for name, _, value in pairs}
            arguments = [repr(file), *(f"{name}={value!r}" for name, value in hints.items())]
            with self.host.status.working():
                data = read_among(file, self._files, **hints)
                self.host.open(Subject(OWN, f"explorer.read({', '.join(arguments)})", *opened(data, {})))

    def _offer(self) -> None:
        content = to_bytes(self.build.scene.run.spanner, self.format.value)
        self.link.value = download_link(f"spanner.{self.format.value}", content)
