"""The explorer: controls above, the maps, and tabs of detail below."""

from collections.abc import Mapping
from dataclasses import replace
from html import escape
from typing import Any

import ipywidgets as widgets

from explorer import examples
from explorer.analysis.stages import Stage
from explorer.engine.level import Level
from explorer.engine.posing.options import Options
from explorer.engine.spanner import Spanner
from explorer.inputs import opened
from explorer.views.code import code_for
from explorer.views.words import remarks
from explorer.widgets.board import Board
from explorer.widgets.scrubber import Scrubber
from explorer.widgets.settings import Settings
from explorer.widgets.status import Status
from explorer.widgets.tabs import Tabs
from explorer.widgets.tabs.panel import Host
from explorer.widgets.workbench import OWN, Build, Subject, Workbench


class Explorer(widgets.VBox):
    """What `explorer.explore` returns. `spanner` and `level` are what it shows now."""

    _build: Build

    def __init__(self, data: Any, options: Mapping[str, Any]) -> None:
        self._settings = Settings(self._choose_example, self._change)
        self._scrubber = Scrubber(self._draw)
        self._status = Status(self._reflect)
        self._board = Board()
        self._workbench = Workbench(self._status.progress)
        self._headline, self._caption = widgets.HTML(), widgets.HTML()
        self._subjects: dict[str, Subject] = {}
        host = Host(self._board, self._status, self._workbench, self._scrubber.go, self._open, self._change)
        self._tabs = Tabs(host)
        parts = [self._settings, self._scrubber, self._status, self._headline, self._board, self._tabs]
        super().__init__([*parts, self._caption])
        self.add_class("spanner-explorer")

        if data is None:
            subject = Subject.example(examples.names()[0])
            subject = replace(subject, options={**subject.options, **options})
        else:
            subject = Subject(OWN, code_for(data), *opened(data, options))
        # With no picture yet to keep, bad input raises here as it does everywhere else.
        self._open(subject)

    @property
    def spanner(self) -> Spanner:
        return self._build.scene.run.spanner

    @property
    def level(self) -> Level | None:
        """None when the settings leave no levels."""
        return self._scrubber.current

    def show(
        self,
        level: int | None = None,
        sigma: int | None = None,
        *,
        tab: str | None = None,
        stage: str | None = None,
        controls: bool = True,
        large: bool = False,
    ) -> "Explorer":
        """Turn to a level, a tab, or a stage of the "Steps" tab, and return the explorer.

        With `controls=False` only the maps and that tab are left, as a figure for a lesson. `large` is for a projector.
        """
        if level is not None or sigma is not None:
            here = (1, 1) if self.level is None else (self.level.index, self.level.sigma)
            index = here[0] if level is None else level
            self._scrubber.go(self._build.scene.run.level(index, here[1] if sigma is None else sigma))
        if stage is not None:
            self._tabs.open_at(Stage.titled(stage))
        if tab is not None:
            self._tabs.turn_to(tab)
        if large:
            self.add_class("spanner-large")
            self._board.pane.enlarge()
            self._tabs.large = True
        (self.remove_class if controls else self.add_class)("spanner-lesson")
        panel = self._tabs.panel
        scrubber = [self._scrubber] * (controls or len(self._build.scene.run.levels) > 1)
        tabs: list[widgets.Widget] = [self._tabs] if controls else [panel] if tab or stage else []
        parts = [*scrubber, self._status, self._headline, self._board, *tabs, self._caption]
        self.children = [self._settings, *parts] if controls else parts
        return self

    def _choose_example(self, name: str) -> None:
        with self._status.working():
            self._open(self._subjects.get(name) or Subject.example(name))

    def _open(self, subject: Subject, stay: bool = False) -> None:
        self._take(self._workbench.build(subject, Options.of(subject.options)), stay)
        if subject.name not in examples.names():
            self._subjects[subject.name] = subject

    def _change(self, **options: Any) -> None:
        with self._status.working():
            self._take(
                self._workbench.build(self._build.subject, replace(self._build.options, **options)), True
            )

    def _take(self, build: Build, stay: bool) -> None:
        self._build = build
        self._headline.value = build.headline
        self._caption.value = escape(remarks(build.subject.data))
        self._settings.reflect(build.subject.name, build.scene.run.problem)
        self._scrubber.offer(build.scene.run.levels, stay)

    def _reflect(self) -> None:
        self._settings.reflect(self._build.subject.name, self._build.scene.run.problem)
        self._tabs.reflect()

    def _draw(self) -> None:
        self._board.show(self._build.scene, self.level)
        self._tabs.follow(self._build, self.level)
