"""Works out what an explorer needs to be a figure on the site: its recordings, and the cases of its Break it tab."""

from collections.abc import Sequence
from functools import cache
from typing import Any

from explorer import examples
from explorer.arguments.data import problem_from
from explorer.auditing import Audit, audit_levels
from explorer.engine.construction import Run, record, recorded_size
from explorer.engine.problem import problem_of
from explorer.frames.basemap import basemap
from explorer.frames.frameset import frameset
from explorer.frames.offline import recordings
from explorer.frames.opening import Place, opening
from explorer.frames.overview import PROBLEM
from explorer.frames.scene import Scene
from explorer.frames.sides import damage
from explorer.frames.tabs import BREAK_IT, OFFLINE_TABS
from explorer.results.exports import exports_of
from explorer.views.breaking import INVITATION, SWITCHES, broken_in, losses, switched
from explorer.views.compression import compressed
from explorer.views.config import config
from explorer.views.words import remarks

_MOST_ANSWERS = 400
# Each switch costs a run and an audit. Past this `recorded_size`, only the switches' own examples are offered.
_MOST_SIZE_BROKEN = 60_000


def _audited(run: Run) -> tuple[Run, Audit]:
    return run, audit_levels(run.prologue, run.levels, run.spanner, exports_of(run.spanner))


def _beats_only(scene: Scene, data: Any) -> dict[str, Any]:
    """As much of a recording as shows while the Break it tab is open: one hierarchy's beats, and no answers."""
    place, whole = opening(scene.run), basemap(scene, remarks(data))
    return {
        "basemap": whole._replace(bands=[band for band in whole.bands if band.sigma == place.sigma]),
        "framesets": [frameset(scene, place.sigma)._replace(stages=[], charts={})],
        "place": place,
        "answers": {},
    }


def _cases(scene: Scene, data: Any, switches: Sequence[str]) -> list[dict[str, Any]]:
    """A case for the run as it is, one for it intact, and one with each of `switches` alone broken.

    The first has no recording, since the figure has that already.
    """
    options = scene.run.problem.options
    scenes = {tuple(broken_in(options)): scene}
    for broken in ((), *((name,) for name in switches)):
        if broken not in scenes:
            scenes[broken] = scene.of(record(problem_of(data, switched(options, broken))))
    intact = _audited(scenes[()].run) if len(scenes) > 1 else None
    return [
        {
            "broken": broken,
            "recording": None if each is scene else _beats_only(each, data),
            "sides": damage(scenes[()], each) if broken else [],
            "lost": losses(intact, _audited(each.run)) if broken and intact else INVITATION,
        }
        for broken, each in scenes.items()
    ]


@cache
def _demonstrations() -> str:
    """For "show me": each switch's words, and the cases of its example. Every figure shares them."""
    switches = []
    for name, switch in SWITCHES.items():
        data = examples.load(switch.example)
        scene = Scene(record(problem_from(data, {name: switch.intact})))
        cases = _cases(scene, data, [name])
        cases[0]["recording"] = _beats_only(scene, data)
        switches.append({"name": name, "words": switch.words, "cases": cases})
    return compressed(switches)


def embedded(
    scene: Scene,
    data: Any,
    place: Place,
    tab: str = "",
    view: str = "graph",
    classes: Sequence[str] = (),
    breakable: bool = True,
) -> dict[str, Any]:
    """An explorer as `Page.figure` takes it.

    The CSS `classes` make it a lesson's figure, which has no row of tabs and no choice of settings.
    """
    # The stage is left out of the frames, so that figures which differ only in where they open share one file.
    start = place._replace(stage=PROBLEM) if scene.run.levels else place
    runs = recordings(scene, remarks(data), start, _MOST_ANSWERS, None if classes else data)
    interactive = {
        "frames": compressed({"config": config(OFFLINE_TABS), "recordings": runs}),
        "opening": {"place": place._asdict(), "tab": tab, "view": view},
        "classes": list(classes),
    }
    if tab == BREAK_IT or (breakable and not classes):
        small = recorded_size(scene.run.prologue) <= _MOST_SIZE_BROKEN
        interactive["cases"] = compressed(_cases(scene, data, list(SWITCHES) * small))
        interactive["switches"] = _demonstrations()
    return interactive
