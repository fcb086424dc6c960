"""The kernel's side of the player: it sends frames, follows the place on show, and answers taps.

Frames travel as messages and never as widget state, so a saved notebook stays small, and a reloaded page asks for
the picture as it is now. The browser reports its place and tab through traits, and does not wait for a reply. So it
goes on playing while the kernel is busy.
"""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import traitlets

from explorer.analysis.stages import Stage
from explorer.engine.level import Level
from explorer.frames.answers import cluster_answer, edge_answer
from explorer.frames.basemap import Basemap
from explorer.frames.frame import Answer, Side
from explorer.frames.frameset import NO_HIERARCHY, FrameSet, frameset
from explorer.frames.opening import Place, frame_at
from explorer.frames.overview import RESULT, beside_greedy
from explorer.frames.packing import pack
from explorer.frames.scene import Scene
from explorer.frames.tabs import STEPS, TABS
from explorer.views.config import config
from explorer.views.scripts import PLAYER, styles
from explorer.views.stills.maps import MapState
from explorer.views.stills.pages import frame_still, still
from explorer.widgets.library import LibraryWidget


class PlayerWidget(LibraryWidget):
    """Each run that is loaded is a numbered *recording*, so that late messages about an old one can be ignored."""

    _css = styles(
        PLAYER / "player.css",
        PLAYER / "saving.css",
        PLAYER / "lesson.css",
        *map(Path(__file__).with_name, ("explorer.css", "outputs.css")),
    )

    # Where the browser is: the number of its recording, and then the three parts of a `Place`.
    at = traitlets.List(traitlets.Int()).tag(sync=True)
    # Empty until one is chosen. Until then the player opens the ledger when the story needs it.
    tab = traitlets.Unicode("").tag(sync=True)
    # For the level slider, to which the browser links them.
    level_index = traitlets.Int(1).tag(sync=True)
    level_count = traitlets.Int(1).tag(sync=True)

    scene: Scene
    _frameset: FrameSet

    def __init__(self) -> None:
        self._recording, self._watched = 0, False
        self.place = Place(NO_HIERARCHY, 1, RESULT)
        # The view, the maps side by side and whether points can be drawn, kept for a browser that connects later.
        self.overlay: dict[str, Any] = {}
        self.on_edit: Callable[[int | None, list[float] | None], None] | None = None
        super().__init__(renderer="player")
        self.add_class("spanner-player")

    @traitlets.observe("at")
    def _moved(self, _change: object) -> None:
        recording, *place = self.at
        # A report may have crossed with a newer recording.
        if recording == self._recording:
            self.place = Place(*place)
            self.overlay.pop("sides", None)

    @property
    def level(self) -> Level | None:
        run = self.scene.run
        return run.level(self.place.level, self.place.sigma) if run.levels else None

    def _frameset_of(self, sigma: int) -> FrameSet:
        """The last one is kept, since the still and the page ask for the same."""
        if self._frameset.sigma != sigma:
            self._frameset = frameset(self.scene, sigma)
        return self._frameset

    def still(self) -> str:
        """What is on show, as SVG."""
        sigma, sides = self.place.sigma, self.overlay.get("sides")
        if sides:
            states = [MapState(frame, sigma, frame.title, answer=answer) for frame, answer in sides]
            return still(self._basemap, states, "", "\n".join(side.frame.sentence for side in sides))
        whole = self._frameset_of(sigma)
        frame = frame_at(whole.stages if self.tab == STEPS else whole.beats, self.place)
        view, charts = self.overlay.get("view", "graph"), whole.charts | self._basemap.charts
        return frame_still(
            self._basemap, frame, sigma, view, None if view == "both" else charts.get(self.tab)
        )

    def later_stills(self) -> list[tuple[int, str]]:
        """The next merge and the result, each with the number of beats to it. Empty if a tab is open."""
        if self.tab or self.overlay.get("sides"):
            return []
        sigma, view = self.place.sigma, self.overlay.get("view", "graph")
        beats = list(self._frameset_of(sigma).beats)
        later = list(enumerate(beats[beats.index(frame_at(beats, self.place)) :]))[1:]
        merges = [(count, frame) for count, frame in later if frame.name == "merge"]
        return [
            (count, frame_still(self._basemap, frame, sigma, view))
            for count, frame in merges[:1] + later[-1:]
        ]

    def load(self, scene: Scene, basemap: Basemap, place: Place, same_map: bool) -> None:
        """Shows another run. With `same_map`, the zoom is kept."""
        # Made first, so that an error or an interrupt leaves the last recording whole.
        frames = frameset(scene, place.sigma)
        self.scene, self._basemap, self._frameset, self._recording = (
            scene,
            basemap,
            frames,
            self._recording + 1,
        )
        self._post("recording", basemap=basemap, frameset=frames, place=place, same_map=same_map)
        self.at = [self._recording, *place]

    def go(self, place: Place) -> None:
        self._post("show", place=place)
        self.at = [self._recording, *place]

    def turn_to(self, tab: str) -> None:
        self._post("show", tab=tab)
        self.tab = tab

    def show_answer(self, answer: Answer) -> None:
        self._post("show", answer=answer)

    def show_sides(self, sides: Sequence[Side]) -> None:
        """Shows these maps side by side, in place of the timeline's. An empty list brings that back."""
        self._set_overlay(sides=sides)

    def set_view(self, view: str) -> None:
        """Chooses "graph", "cluster graph" or "both"."""
        self._set_overlay(view=view)

    def let_draw(self, on_edit: Callable[[int | None, list[float] | None], None] | None) -> None:
        """Lets the user edit points on the map, or with None stops that.

        `on_edit` gets the vertex that was tapped or dragged, or None for a new one; and where to put it, or None to
        delete it.
        """
        self.on_edit = on_edit
        self._set_overlay(drawing=on_edit is not None)

    def _set_overlay(self, **overlay: Any) -> None:
        self.overlay |= overlay
        self._post("show", **overlay)

    def _post(self, kind: str, to: str | None = None, **content: Any) -> None:
        """Sends to the view `to`, or to all views. Nothing is sent until some view has said hello."""
        if self._watched:
            data, block = pack(content)
            self.send(
                {"kind": kind, "view": to, "recording": self._recording, "data": data},
                [block] if block else [],
            )

    def hear(self, request: dict[str, Any]) -> None:
        """Handles a message from `NotebookHost` in player.js."""
        kind, view = request["kind"], request["view"]
        if kind == "hello":
            self._watched = True
            frames = self._frameset_of(self.place.sigma)
            self._post(
                "recording",
                view,
                config=config(TABS),
                basemap=self._basemap,
                frameset=frames,
                place=self.place,
            )
            self._post("show", view, tab=self.tab, **self.overlay)
        elif request["recording"] != self._recording:
            return
        elif kind == "frameset":
            self._post("frameset", view, frameset=self._frameset_of(request["sigma"]))
        elif kind == "ask":
            answer = self._answer(request["subject"], Place(**request["place"]))
            self._post("show", view, answer=answer, serial=request["serial"])
        elif kind == "compare":
            self._post("show", view, sides=beside_greedy(self.scene))
        elif kind == "edit" and self.on_edit:
            self.on_edit(request["vertex"], request["to"])

    def _answer(self, subject: dict[str, Any], place: Place) -> Answer:
        if subject["kind"] == "edge":
            return edge_answer(self.scene, subject["u"], subject["v"])
        with_ssa = Stage.STEP_5B <= place.stage < Stage.CONTRACTION
        return cluster_answer(self.scene, subject["level"], place.sigma, subject["cluster"], with_ssa)
