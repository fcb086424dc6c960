from explorer.arguments.data import problem_from
from explorer.engine.construction import record
from explorer.examples import load
from explorer.frames.scene import Scene


def scene_of(data, **options):
    return Scene(record(problem_from(load(data) if isinstance(data, str) else data, options)))
