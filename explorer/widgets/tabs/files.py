"""Upload a graph or points, and download the spanner."""

import ipywidgets as widgets

from explorer.inputs import opened
from explorer.readers import read_bytes
from explorer.views.words import download_link
from explorer.widgets.tabs.panel import Host, Panel
from explorer.widgets.workbench import OWN, Subject
from explorer.writers import to_bytes


class Files(Panel):
    def __init__(self, host: Host) -> None:
        super().__init__(host)
        self.upload = widgets.FileUpload(description="Upload", layout={"width": "120px"})
        self.hints = widgets.Text(
            placeholder="reader's options, such as kind=edges, weight=cost", continuous_update=False
        )
        self.format = widgets.Dropdown(options=["csv", "graphml", "json"], layout={"width": "90px"})
        self.download = widgets.Button(description="Make download", layout={"width": "130px"})
        self.link = widgets.HTML()
        controls = [self.upload, self.hints, self.format, self.download, self.link]
        self.children = [widgets.HBox(controls, layout={"flex_flow": "wrap"})]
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
