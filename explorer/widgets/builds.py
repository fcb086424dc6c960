"""Runs the construction for the explorer, and keeps recent results, so that moving a slider back is instant."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from explorer import examples
from explorer.arguments.data import opened
from explorer.engine.construction import record, recorded_size
from explorer.engine.options import Options
from explorer.engine.problem import problem_of
from explorer.frames.basemap import Basemap, basemap
from explorer.frames.scene import Scene
from explorer.graph.arrays import Floats
from explorer.graph.progress import report
from explorer.results.spanner import Spanner, as_spanner
from explorer.views import words

OWN = "your data"
_MOST_REMEMBERED = 12
_MOST_SIZE_REMEMBERED = 5_000_000


@dataclass(frozen=True, eq=False)
class Dataset:
    """An input to explore. `name` is its entry in the menu, and `code` is a Python expression for its data."""

    name: str
    code: str
    data: Any
    options: Mapping[str, Any]
    # Given by the Draw tab, so that the map neither moves nor rescales as points are edited.
    positions: Floats | None = None
    extent: Floats | None = None

    @classmethod
    def example(cls, name: str, /, **options: Any) -> "Dataset":
        return cls(name, f'explorer.examples.load("{name}")', *opened(examples.load(name), options))


@dataclass(frozen=True, eq=False)
class Build:
    """One run on a dataset, ready to be shown."""

    dataset: Dataset
    options: Options
    scene: Scene
    basemap: Basemap

    @cached_property
    def spanner(self) -> Spanner:
        return as_spanner(self.scene.run.spanner)


class BuildCache:
    """The latest builds of the current dataset, within limits on their number and their size."""

    def __init__(self) -> None:
        self._recent: list[Build] = []

    def build(self, dataset: Dataset, options: Options) -> Build:
        same_data = [each for each in self._recent if each.dataset is dataset]
        build = next((each for each in same_data if each.options == options), None)
        if build is None:
            run = record(problem_of(dataset.data, options))
            report("drawing", 0, 0)
            scene = same_data[0].scene.of(run) if same_data else Scene(run, dataset.positions, dataset.extent)
            build = Build(dataset, options, scene, basemap(scene, words.remarks(dataset.data)))
        self._recent = [build, *(each for each in same_data if each is not build)][:_MOST_REMEMBERED]
        while (
            sum(recorded_size(each.scene.run.prologue) for each in self._recent[1:]) > _MOST_SIZE_REMEMBERED
        ):
            self._recent.pop()
        return build
