"""The explorer: a row of controls, the player, and the tabs that need the kernel."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

import ipywidgets as widgets

from explorer import examples
from explorer.analysis.stages import Stage
from explorer.arguments.data import opened
from explorer.auditing import Audit
from explorer.engine.construction import Run
from explorer.engine.level import Level
from explorer.engine.options import Options
from explorer.frames.difference import SYMBOLS, difference
from explorer.frames.opening import Place, carried_over, liveliest, opening
from explorer.frames.tabs import BREAK_IT, OFFLINE_TABS, STEPS
from explorer.results.spanner import Spanner
from explorer.views.code import code_for
from explorer.widgets.builds import OWN, Build, BuildCache, Dataset
from explorer.widgets.embedding import embedded
from explorer.widgets.outputs import FigureWithStill
from explorer.widgets.player import PlayerWidget
from explorer.widgets.settings import Settings
from explorer.widgets.status import Status
from explorer.widgets.tabs import Tabs
from explorer.widgets.tabs.audit import AuditPanel
from explorer.widgets.tabs.panel import Host

# `explore().show(level, sigma)` may name a band that only one of these has, since each once was the default.
_FALLBACK_EXAMPLES = ("winding-road", "town-and-trail")


def _band_of(run: Run, index: int | None, sigma: int | None, otherwise: Level | None) -> Level:
    usual = (1, 1) if otherwise is None else (otherwise.index, otherwise.sigma)
    return run.level(usual[0] if index is None else index, usual[1] if sigma is None else sigma)


class Explorer(FigureWithStill):
    """What `explorer.explore` returns. `spanner` and `level` are what it shows now."""

    _build: Build

    def __init__(self, data: Any, options: Mapping[str, Any]) -> None:
        self._settings = Settings(self._choose_example, self._change)
        self._status = Status(self._reflect).add_class("spanner-status")
        self._player = PlayerWidget()
        self._builds = BuildCache()
        self._datasets: dict[str, Dataset] = {}
        self._tabs = Tabs(Host(self._player, self._status, self._builds, self._open, self._change))
        self._links = (
            widgets.jsdlink((self._player, "level_count"), (self._settings.level, "max")),
            widgets.jslink((self._player, "level_index"), (self._settings.level, "value")),
        )
        super().__init__([self._settings, self._player, self._tabs, self._status], self._player.still)
        self.add_class("spanner-explorer")

        # With no picture yet to keep, bad input raises here as it does everywhere else.
        try:
            if data is None:
                self._open(Dataset.example(examples.names()[0], **options))
            else:
                self._open(Dataset(OWN, code_for(data, options), *opened(data, options)))
        except BaseException:
            self.close()
            raise
        self._default = (self._build, options) if data is None else None

    def _hidden_parts(self) -> list[widgets.Widget]:
        return [self._settings, *self._tabs.panels.values(), *self._links]

    def _repr_page_(self) -> dict[str, Any]:
        """For the site: the whole explorer, or else the name of the open tab if that needs Python."""
        player, panel = self._player, self._tabs.panel
        if player.tab and player.tab not in (*OFFLINE_TABS, BREAK_IT):
            return {
                "needs": player.tab,
                **({"table": Audit(panel.checks)._repr_html_()} if isinstance(panel, AuditPanel) else {}),
            }
        classes = [name for name in self._dom_classes if name in ("spanner-lesson", "spanner-bare")]
        view = player.overlay.get("view", "graph")
        return embedded(player.scene, self._build.dataset.data, player.place, player.tab, view, classes)

    def _repr_later_stills_(self) -> list[tuple[int, str]]:
        """For the PDF of slides: see `slides/later_stills.py`."""
        return self._player.later_stills()

    @property
    def spanner(self) -> Spanner:
        return self._build.spanner

    @property
    def level(self) -> Level | None:
        """None when the settings leave no levels."""
        return self._player.level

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
        step = None if stage is None else Stage.titled(stage)
        if level is not None or sigma is not None or ((stage or not controls) and self.level):
            chosen = self._level_named(level, sigma)
            self._player.go(Place.of(chosen) if step is None else Place.of(chosen, step))
        if stage is not None:
            self._tabs.turn_to(STEPS)
        if tab is not None:
            self._tabs.turn_to(tab)
        if large:
            self.add_class("spanner-large")
        bare = not controls and (tab is None or self._player.tab == STEPS)
        for name, wanted in (("spanner-lesson", not controls), ("spanner-bare", bare)):
            (self.add_class if wanted else self.remove_class)(name)
        if bare and self.level and (step is None or step >= Stage.CLUSTER_GRAPH):
            self._player.set_view("both")
        always = [self._player, self._tabs, self._status]
        self.children = [self._settings, *always] if controls else always
        return self

    def _level_named(self, index: int | None, sigma: int | None) -> Level:
        """What is left out is taken from the level on show or, if nobody has moved yet, from the liveliest."""
        run = self._build.scene.run
        here = liveliest(run.levels) if run.levels and self._player.place == opening(run) else self.level
        try:
            return _band_of(run, index, sigma, here)
        except ValueError:
            if self._default is None or self._default[0] is not self._build:
                raise
            for name in _FALLBACK_EXAMPLES:
                dataset = Dataset.example(name, **self._default[1])
                with suppress(ValueError):
                    run = self._builds.build(dataset, Options.of(dataset.options)).scene.run
                    found = _band_of(run, index, sigma, liveliest(run.levels))
                    self._open(dataset)
                    return found
            raise

    def _choose_example(self, name: str) -> None:
        with self._status.working():
            self._open(self._datasets.get(name) or Dataset.example(name))

    def _open(self, dataset: Dataset, stay: bool = False) -> None:
        self._take(self._builds.build(dataset, Options.of(dataset.options)), stay)
        if dataset.name not in examples.names():
            self._datasets[dataset.name] = dataset

    def _change(self, **options: Any) -> None:
        with self._status.working():
            before = self._build
            self._take(self._builds.build(before.dataset, replace(before.options, **options)), True)
            if options.keys() <= SYMBOLS.keys() and not self._player.overlay.get("sides"):
                self._player.show_answer(difference(before.scene.run, self._build.scene))

    def _take(self, build: Build, stay: bool) -> None:
        """Shows a build. With `stay`, the zoom and the place on the timeline are kept."""
        run = build.scene.run
        place = carried_over(self._player.place, run) if stay else opening(run)
        self._player.load(build.scene, build.basemap, place, same_map=stay)
        self._build = build
        self._settings.reflect(build.dataset.name, run.problem, bool(run.levels))
        self._tabs.follow(build)

    def _reflect(self) -> None:
        """After a change has failed, puts the controls back to what is on show."""
        run = self._build.scene.run
        self._settings.reflect(self._build.dataset.name, run.problem, bool(run.levels))
        self._tabs.reflect()
