"""Upload a graph or points, and download the spanner."""

import base64
from collections.abc import Callable

import ipywidgets as widgets

from explorer.engine.spanner import Spanner
from explorer.writers import to_bytes


class Files(widgets.HBox):
    def __init__(
        self, on_upload: Callable[[str, bytes, dict[str, str]], None], spanner: Callable[[], Spanner]
    ) -> None:
        self._on_upload, self._spanner = on_upload, spanner
        self.upload = widgets.FileUpload(description="Upload", layout={"width": "120px"})
        self.hints = widgets.Text(
            placeholder="reader's options, such as kind=edges, weight=cost", continuous_update=False
        )
        self.format = widgets.Dropdown(options=["csv", "graphml", "json"], layout={"width": "90px"})
        self.download = widgets.Button(description="Make download", layout={"width": "130px"})
        self.link = widgets.HTML()
        super().__init__(
            [self.upload, self.hints, self.format, self.download, self.link], layout={"flex_flow": "wrap"}
        )
        self.upload.observe(lambda _: self._read(), "value")
        self.hints.observe(lambda _: self._read(), "value")
        self.download.on_click(lambda _: self._offer())

    def _read(self) -> None:
        if self.upload.value:
            file = self.upload.value[-1]
            pairs = (hint.partition("=") for hint in self.hints.value.split(",") if hint.strip())
            hints = {name.strip(): value.strip(" \"'") for name, _, value in pairs}
            self._on_upload(file["name"], bytes(file["content"]), hints)

    def _offer(self) -> None:
        name = f"spanner.{self.format.value}"
        content = base64.b64encode(to_bytes(self._spanner(), self.format.value)).decode()
        address = f"data:application/octet-stream;base64,{content}"
        self.link.value = (
            f'<a download="{name}" href="{address}" style="text-decoration:underline">Save {name}</a>'
        )
