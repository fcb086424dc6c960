"""Make your own: add, drag and delete points on the map."""

import ipywidgets as widgets
import numpy as np
from bokeh.models import PointDrawTool

from explorer.graph.annotated import Points
from explorer.graph.arrays import Floats
from explorer.views.marks import Layer
from explorer.views.style import LIT
from explorer.widgets.tabs.panel import Host, Panel
from explorer.widgets.workbench import Subject

MOST_POINTS = 500
_NEAR = 8  # pixels
_HOW = "On the left map: <b>tap</b> an empty place to add a point, <b>drag</b> a point, or <b>tap</b> it to delete it."
_NOT_POINTS = (
    f"Only points in the plane can be drawn on, up to {MOST_POINTS} of them. Start with one of these."
)


class Drawing(Panel):
    def __init__(self, host: Host) -> None:
        super().__init__(host)
        self._names: list[str] = []
        self.note = widgets.HTML()
        self.scatter, self.blank = (
            widgets.Button(description=text) for text in ("30 random points", "A blank map")
        )
        self.children = [self.note, widgets.HBox([self.scatter, self.blank])]
        self.scatter.on_click(lambda _: self._start(30))
        self.blank.on_click(lambda _: self._start(0))
        self._plot, self._pane = host.board.maps.graph.plot, host.board.pane
        with self._pane.batch():
            ring = {"size": 2 * _NEAR, "fill_alpha": 0, "line_color": LIT, "line_alpha": 0.6}
            self.handles = Layer(self._plot, "handles", "scatter", **ring)
            self._tool = PointDrawTool(renderers=[self.handles.renderer], add=False, visible=False)
            self._plot.add_tools(self._tool)
        self._pane.on_drag(self.handles.source, self.dragged)

    def _start(self, count: int) -> None:
        extent = np.array([1, 0.66])
        points = (np.random.default_rng(0).random((count, 2)) * extent).round(4)
        self._open(Points(points), {"family": "general"}, points, extent, stay=False)

    def _open(self, points: Points, options: dict, positions: Floats, extent: Floats, stay: bool) -> None:
        with self.host.status.working():
            # A new drawing gets a new name, so that earlier ones stay in the menu.
            name = self.build.subject.name
            if not (stay and name in self._names):
                name = f"your drawing {len(self._names) + 1}"
                self._names.append(name)
            code = str(points.coordinates.tolist()) if len(points) else "explorer.Points([])"
            self.host.open(Subject(name, code, points, options, positions, extent), stay)

    def moved(self) -> None:
        scene = self.build.scene
        source = scene.run.problem.graph.source
        flat = source.points is not None and source.points.shape[1] == 2 and source.longitude_latitude is None
        if not flat or len(scene.positions) > MOST_POINTS:
            self.note.value = _NOT_POINTS
            self.leave()
            return
        self.note.value, self.host.board.graph_tap = _HOW, self.tapped
        with self._pane.batch():
            self.handles.show(scene.positions)
            self._plot.toolbar.active_drag = self._tool

    def reflect(self) -> None:
        self.moved()

    def leave(self) -> None:
        self.host.board.graph_tap = None
        with self._pane.batch():
            self.handles.clear()
            self._plot.toolbar.active_drag = "auto"

    def tapped(self, place: Floats, pixel: float) -> None:
        rows = np.arange(len(self.build.scene.positions))
        distance, row = self.handles.nearest(place)
        if distance <= _NEAR * pixel:
            self._edit(np.delete(rows, row), np.empty((0, 2)))
        elif len(rows) < MOST_POINTS:
            self._edit(rows, place[None])

    def dragged(self, x: list[float], y: list[float]) -> None:
        places, before = np.column_stack((x, y)), self.build.scene.positions
        # A drag that crossed with another edit is of points that are gone.
        if places.shape == before.shape and (moved := (abs(places - before) > 1e-6).any(axis=1)).any():
            self._edit(np.arange(len(before)), places[moved], replacing=np.flatnonzero(moved))

    def _edit(self, staying: np.ndarray, places: Floats, replacing: np.ndarray | None = None) -> None:
        """`places` on the map are new points, or the new places of those they are `replacing`."""
        scene = self.build.scene
        source, at = scene.run.problem.graph.source, scene.positions
        assert source.points is not None
        # The map is the points, shifted and scaled.
        spread = np.ptp(at, axis=0).max() if len(at) else 0
        scale = np.ptp(source.points, axis=0).max() / spread if spread else 1.0
        origin = source.points[0] - scale * at[0] if len(at) else np.zeros(2)
        fresh = (origin + scale * places).round(4 - int(np.floor(np.log10(scale) + 1e-9)))
        points, labels = source.points[staying], [source.labels[row] for row in staying]
        if replacing is None:
            points = np.concatenate((points, fresh))
            labels += [
                next(f"new {n}" for n in range(1, len(labels) + 2) if f"new {n}" not in labels) for _ in fresh
            ]
        else:
            points[replacing] = fresh
        drawn = Points(points, None if isinstance(source.labels, range) else labels)
        self._open(drawn, vars(self.build.options), (points - origin) / scale, scene.extent, stay=True)
