"""The Draw tab: add, drag and delete points on the map."""

import ipywidgets as widgets
import numpy as np

from explorer.frames.opening import ending, opening
from explorer.graph.annotated import Points
from explorer.graph.arrays import Floats
from explorer.widgets.builds import Dataset
from explorer.widgets.tabs.panel import Host, Panel

MOST_POINTS = 500
_HOW = "On the map: <b>tap</b> an empty place to add a point, <b>drag</b> a point, or <b>tap</b> it to delete it."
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

    def _start(self, count: int) -> None:
        extent = np.array([1, 0.66])
        points = (np.random.default_rng(0).random((count, 2)) * extent).round(4)
        self._open(Points(points), {"family": "general"}, points, extent, stay=False)

    def _open(self, points: Points, options: dict, positions: Floats, extent: Floats, stay: bool) -> None:
        with self.host.status.working():
            # A new drawing gets a new name, so that earlier ones stay in the menu.
            name = self.build.dataset.name
            if not (stay and name in self._names):
                name = f"your drawing {len(self._names) + 1}"
                self._names.append(name)
            code = str(points.coordinates.tolist()) if len(points) else "explorer.Points([])"
            self.host.open(Dataset(name, code, points, options, positions, extent), stay)

    def shown(self) -> None:
        scene = self.build.scene
        source = scene.run.problem.graph.source
        flat = source.points is not None and source.points.shape[1] == 2 and source.longitude_latitude is None
        drawable = flat and len(scene.positions) <= MOST_POINTS
        self.note.value = _HOW if drawable else _NOT_POINTS
        if drawable and self.host.player.place == opening(scene.run):
            # Whoever draws wants to see the spanner, and not only its tree.
            self.host.player.go(ending(scene.run))
        self.host.player.let_draw(self._edited if drawable else None)

    def leave(self) -> None:
        self.host.player.let_draw(None)

    def _edited(self, vertex: int | None, to: list[float] | None) -> None:
        rows = np.arange(len(self.build.scene.positions))
        if vertex is not None and to is None:
            self._edit(np.delete(rows, vertex), np.empty((0, 2)))
        elif vertex is not None:
            self._edit(rows, np.array([to]), replacing=np.array([vertex]))
        elif len(rows) < MOST_POINTS:
            self._edit(rows, np.array([to]))

    def _edit(self, staying: np.ndarray, places: Floats, replacing: np.ndarray | None = None) -> None:
        """Rebuilds with the points in the rows `staying`. `places` are added, or move the points in `replacing`."""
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
