"""The Files tab: upload a graph or points, and download the spanner."""

import hashlib
import warnings
from itertools import chain, count

import ipywidgets as widgets

from explorer import examples
from explorer.readers.formats.dimacs import holds_coordinates
from explorer.readers.guesses import GuessWarning
from explorer.readers.reading import Reading
from explorer.readers.sources import read_content
from explorer.views.words import download_link
from explorer.widgets.builds import OWN, Dataset
from explorer.widgets.reading_form import ReadingForm
from explorer.widgets.settings import TIGHT
from explorer.widgets.tabs.panel import Host, Panel
from explorer.widgets.upload import Upload
from explorer.writers import FORMATS, to_bytes


class Files(Panel):
    def __init__(self, host: Host) -> None:
        super().__init__(host)
        self._files: dict[str, bytes] = {}
        # Each file's entry in the menu of examples, and the content behind every entry so far.
        self._titles: dict[str, str] = {}
        self._digests: dict[str, bytes] = {}
        self.upload = Upload(self._receive)
        self.form = ReadingForm(self._read)
        self.format = widgets.Dropdown(options=FORMATS, description="as", style=TIGHT)
        self.download = widgets.Button(description="Make download")
        self.link = widgets.HTML()
        self.children = [
            widgets.HTML("<b>Your own</b> table, graph or points:"),
            self.upload,
            self.form,
            widgets.HTML("<b>This spanner</b>, with each edge's fate:"),
            widgets.HBox([self.download, self.format]),
            self.link,
        ]
        self.download.on_click(lambda _: self._offer())

    def rebuilt(self) -> None:
        self.link.value = ""

    def _receive(self, files: dict[str, bytes]) -> None:
        self._files, self._titles = files, {name: self._title(name, files[name]) for name in files}
        self.form.start(sorted(files, key=holds_coordinates))
        self._read()

    def _title(self, name: str, content: bytes) -> str:
        """The file's name, with a number if other data has that name already."""
        digest, reserved = hashlib.sha256(content).digest(), {OWN, *examples.names()}
        titles = chain([name], (f"{name} ({number})" for number in count(2)))
        return next(
            each
            for each in titles
            if each not in reserved and self._digests.setdefault(each, digest) == digest
        )

    def _read(self) -> None:
        name, hints = self.form.file, self.form.hints
        arguments = [repr(name), *(f"{hint}={value!r}" for hint, value in hints.items())]
        with self.host.status.working("reading"):
            reading = Reading.with_hints(hints)
            reading.beside = self._files
            # The menus matter most when the reader has stopped to ask.
            try:
                # The form shows each guess beside the menu that settles it.
                with warnings.catch_warnings(action="ignore", category=GuessWarning):
                    data = read_content(name, self._files[name], reading)
            finally:
                self.form.show(reading)
            self.host.open(Dataset(self._titles[name], f"explorer.read({', '.join(arguments)})", data, {}))

    def _offer(self) -> None:
        self.link.value = ""
        with self.host.status.working("writing"):
            content = to_bytes(self.build.scene.run.spanner, self.format.value)
            self.link.value = download_link(f"spanner.{self.format.value}", content)
