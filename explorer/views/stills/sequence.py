"""What `explorer.stills` returns: the frames of a run as SVG figures, for papers and slides."""

import os
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from explorer.atomic import write_atomically
from explorer.frames.basemap import basemap
from explorer.frames.frame import Frame
from explorer.frames.frameset import frameset
from explorer.frames.opening import opening
from explorer.frames.scene import Scene
from explorer.views.stills.pages import animation, frame_still


@dataclass(frozen=True, repr=False)
class Still:
    """One picture, with its key and caption. It shows in a notebook."""

    svg: str

    def save(self, path: str | os.PathLike) -> None:
        if Path(path).suffix.lower() != ".svg":
            raise ValueError(f"A still is SVG, so {os.fspath(path)} should end in .svg.")
        write_atomically(path, self.svg.encode())

    def _repr_svg_(self) -> str:
        return self.svg


class Stills:
    """What `explorer.stills` returns: frames in order, by position or by name. It shows as their animation."""

    def __init__(self, scene: Scene, level: int | None, sigma: int | None, stages: bool, view: str) -> None:
        if sigma is None:
            deep = [each.sigma for each in scene.run.levels if each.index == level]
            sigma = opening(scene.run).sigma
            sigma = sigma if sigma in deep or not deep else deep[0]
        if level is not None or sigma != opening(scene.run).sigma:
            scene.run.level(1 if level is None else level, sigma)
        whole = frameset(scene, sigma)
        frames = whole.stages if stages else whole.beats
        # The start and the result belong to no level.
        self._all_frames = [
            each for each in frames if level is None or each.title.startswith(f"Level {level}:")
        ]
        # Indices and file numbers count from the frame "start". "problem" and "tree" are reached only by name.
        self._frames = [each for each in self._all_frames if each.stage >= 0]
        self._basemap, self._sigma, self._view = basemap(scene, ""), sigma, view

    @property
    def names(self) -> list[str]:
        return [frame.name for frame in self._frames]

    def __len__(self) -> int:
        return len(self._frames)

    def __iter__(self) -> Iterator[Still]:
        return (self[place] for place in range(len(self)))

    def __getitem__(self, which: int | str) -> Still:
        frame = self._named(which) if isinstance(which, str) else self._frames[which]
        return Still(frame_still(self._basemap, frame, self._sigma, self._view))

    def _named(self, name: str) -> Frame:
        found = [frame for frame in self._all_frames if frame.name.lower() == name.lower()]
        if not found:
            known = ", ".join(dict.fromkeys(frame.name for frame in self._all_frames))
            raise ValueError(f"There is no frame {name!r}. The frames are {known}.")
        if len(found) > 1:
            raise ValueError(f"{len(found)} levels have a frame {name!r}. Choose a level.")
        return found[0]

    def animation(self) -> Still:
        """One SVG that plays the frames in a loop, in a browser."""
        return Still(animation(self._basemap, self._all_frames, self._sigma, self._view))

    def save(self, folder: str | os.PathLike) -> list[Path]:
        """As numbered files, such as `02-groups.svg`. Files of those names are replaced."""
        folder = Path(folder).expanduser()
        folder.mkdir(parents=True, exist_ok=True)
        paths = [
            folder / f"{place:02}-{name.lower().replace(' ', '-')}.svg"
            for place, name in enumerate(self.names, 1)
        ]
        for path, still in zip(paths, self, strict=True):
            still.save(path)
        return paths

    def _repr_svg_(self) -> str:
        return self.animation().svg
