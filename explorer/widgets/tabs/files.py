"""Upload a graph or points, and download the spanner."""

import ipywidgets as widgets

from explorer.inputs import opened
from explorer.readers import read_bytes
from explorer.views.words import download_link
from explorer.widgets.settings import TIGHT
from explorer.widgets.tabs.panel import Host, Panel
from explorer.widgets.workbench import OWN, Subject
from explorer.writers import to_bytes


class Files(Panel):
    def __init__(self, host: Host) -> None:
        super().__init__(host)
        self.upload = widgets.FileUpload(description="Upload")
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
            widgets.HBox([self.upload]),
            self.hints,
            widgets.HTML("<b>This spanner</b>, with each edge's fate:"),
            widgets.HBox([self.download, self.format]),
            self.link,
        ]
        self.upload.observe(lambda _: self._read(), "value")
        self.hints.observe(lambda _: self._read(), "value")
        self.download.on_click(lambda _: self._offer())

    def rebuilt(self) -> None:
        self.link.value = ""

    def _read(self) -> None:
        if self.upload.value:
            file = self.upload.value[-1]
            pairs = (hint.partition("=") for hint in self.hints.value.split(",") if hint.strip())
            hints = {name.strip(): value.strip(" \"'") for name, _, value in pairs}
            arguments = [repr(file["name"]), *(f"{name}={value!r}" for name, value in hints.items())]
            with self.host.status.working():
                data = read_bytes(file["name"], bytes(file["content"]), **hints)
                self.host.open(Subject(OWN, f"explorer.read({', '.join(arguments)})", *opened(data, {})))

    def _offer(self) -> None:
        content = to_bytes(self.build.scene.run.spanner, self.format.value)
        self.link.value = download_link(f"spanner.{self.format.value}", content)
