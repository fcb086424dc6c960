"""The explorer: controls above, pictures below."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from html import escape
from typing import Any

import ipywidgets as widgets

from explorer import examples
from explorer.engine.construction import record
from explorer.engine.level import Level
from explorer.engine.spanner import Spanner
from explorer.graph.annotated import AnnotatedGraph, Points
from explorer.inputs import opened, problem_from
from explorer.readers import read_bytes
from explorer.views import words
from explorer.views.layout import positions
from explorer.views.pictures import Pictures
from explorer.views.scene import Scene
from explorer.widgets.bridge import BokehPane
from explorer.widgets.comparison import Comparison
from explorer.widgets.files import Files
from explorer.widgets.scrubber import Scrubber
from explorer.widgets.settings import OWN, Settings


class Explorer(widgets.VBox):
    """What `explorer.explore` returns. `spanner` and `level` are what it shows now."""

    def __init__(self, data: Any, options: Mapping[str, Any]) -> None:
        self._pictures = Pictures()
        self._maps, self._potential = BokehPane(self._pictures.maps), BokehPane(self._pictures.potential)
        self._settings = Settings(self._choose_example, self._rebuild)
        self._scrubber = Scrubber(self._draw)
        self._files = Files(self._take_upload, lambda: self.spanner)
        self._status, self._headline, self._sentence, self._legend, self._caption = (
            widgets.HTML() for _ in range(5)
        )
        parts = [self._settings, self._scrubber, self._status, self._headline, self._sentence, self._maps]
        self._ssa_note = widgets.HTML()
        self._comparison = Comparison(self._keeping_the_last_picture)
        titles = ("Compare with greedy and NetworkX", "Your own file in, the spanner out")
        folds = widgets.Accordion([self._comparison, self._files], titles=titles)
        super().__init__([*parts, self._legend, self._ssa_note, self._potential, self._caption, folds])
        self._pictures.nodes.selected.on_change("indices", lambda attr, old, new: self._show_ssa(new))

        name = examples.names()[0] if data is None else OWN
        self._own = opened(examples.load(name) if data is None else data, options)
        # With no picture yet to keep, bad input raises here as it does everywhere else.
        self._build(name, *self._own, new_data=True)

    @property
    def spanner(self) -> Spanner:
        return self._scene.run.spanner

    @property
    def level(self) -> Level | None:
        """None when the settings leave no levels."""
        return self._scrubber.current

    @contextmanager
    def _keeping_the_last_picture(self) -> Iterator[None]:
        self._status.value = "Building…"
        try:
            yield
            self._status.value = ""
        # A callback's traceback would go to a log that nobody sees, and a user's SSA may raise anything.
        except (Exception, KeyboardInterrupt) as error:
            cause = escape(str(error) or type(error).__name__)
            style = "color:var(--jp-error-color1,#D55E00);line-height:1.5"
            self._status.value = f'<div role="alert" style="{style}"><b>Not changed:</b> {cause}</div>'
            self._reflect()

    def _choose_example(self, name: str) -> None:
        with self._keeping_the_last_picture():
            self._build(name, *(self._own if name == OWN else opened(examples.load(name), {})), new_data=True)

    def _take_upload(self, name: str, content: bytes, hints: Mapping[str, str]) -> None:
        with self._keeping_the_last_picture():
            uploaded = opened(read_bytes(name, content, **hints), {})
            self._build(OWN, *uploaded, new_data=True)
            self._own = uploaded

    def _rebuild(self) -> None:
        with self._keeping_the_last_picture():
            self._build(self._name, self._data, {**self._options, **self._settings.chosen}, new_data=False)

    def _build(self, name: str, data: Any, options: Mapping[str, Any], new_data: bool) -> None:
        run = record(problem_from(data, options))
        scene: Scene = Scene(run, positions(run.problem.graph) if new_data else self._scene.positions)
        self._headline.value = words.headline(run)
        self._name: str = name
        self._data: Any = data
        self._options: Mapping[str, Any] = options
        self._scene: Scene = scene
        remarks = (data.caption, *data.notes) if isinstance(data, AnnotatedGraph | Points) else ()
        self._caption.value = escape(" ".join(remarks))
        self._files.link.value = ""
        self._comparison.follow(data, scene)
        self._reflect()
        self._scrubber.offer(run.levels, stay=not new_data)

    def _reflect(self) -> None:
        self._settings.reflect(self._name, self._scene.run.problem)

    def _draw(self) -> None:
        run, level = self._scene.run, self.level
        with self._maps.batch(), self._potential.batch():
            hidden = self._pictures.show(self._scene, level)
            self._pictures.nodes.selected.indices = []
            self._show_ssa([])
        sentence = words.why_no_levels(run) if level is None else words.level_sentence(run, level)
        self._sentence.value = f'<div style="line-height:1.6">{sentence}</div>'
        self._legend.value = words.legend(level, hidden)

    def _show_ssa(self, tapped_rows: list[int]) -> None:
        tapped = int(self._pictures.nodes.data["cluster"][tapped_rows[0]]) if tapped_rows else None
        note = self._pictures.ssa.show(self._scene, self.level, tapped)
        self._ssa_note.value = note + (
            words.size_invariant(self._scene.run, self.level) if self.level else ""
        )
