"""One fault, put into the source as it is imported, and the gallery run with it. No file is changed."""

import hashlib
import sys
from contextlib import ExitStack
from importlib.machinery import SourceFileLoader
from pathlib import Path
from typing import NamedTuple
from unittest.mock import patch

import numpy as np

from tests.benchmarks.shapes import SHAPES

PACKAGE = Path(__file__).parents[3] / "explorer"

# With these limits a few hundred points take the code for thousands, in the engine and in the audit.
_AS_IF_LARGE = {
    "explorer.engine.base.bounded_degree._MOST_POINTS_UNSHARED": 0,
    "explorer.search.point_network._FEWEST_POINTS": 0,
    "explorer.search.point_network._QUICK": 40,
    "explorer.search.point_network.PAIRS_WORTH_A_THREAD": 20,
    "explorer.auditing.measures.neighbours._MOST_NEIGHBOURS": 16,
    "explorer.auditing.rules.base._MOST_POINTS_COVERED": 0,
    "explorer.auditing.lemmas.stretch._MOST_POINTS_MEASURED": 0,
    "explorer.auditing.lemmas.stretch._SAMPLE": 1,
}


class Trial(NamedTuple):
    name: str  # of an example, unless there are `points`
    options: dict
    points: np.ndarray | None = None
    limits: dict | None = None
    first_for: tuple[str, ...] = ()  # to save time, faults with these in their file or name try it first


# The examples run as they are. These reach the code that no example turns on.
VARIANTS = (
    Trial("random-points", {"prune": True}, first_for=("pruning", "greedy", "api")),
    Trial("horseshoe", {"guard": False}, first_for=("measure_stretch",)),
    Trial("town-and-trail", {"family": "minor-free"}, first_for=("carried_edges",)),
    Trial(
        "certified",
        {"family": "general", "constants": "certified"},
        SHAPES["square"](150),
        None,
        ("certif",),
    ),
    Trial("certified path", {"constants": "certified", "family": "general", "k": 3}, SHAPES["spiral"](120)),
    Trial("copies", {}, np.tile(np.eye(4), (20, 1)), first_for=("copies", "copy")),
    Trial(
        "square as if large",
        {},
        SHAPES["square"](150),
        _AS_IF_LARGE,
        ("point_network", "routing", "large base"),
    ),
    Trial(
        "clusters as if large",
        {},
        SHAPES["clusters"](300)[:150],
        _AS_IF_LARGE,
        ("minimum_tree", "closest_pair"),
    ),
    Trial("hub", {"eps": 0.9}, SHAPES["circle and centre"](300), first_for=("no hub",)),
    Trial(
        "two rows as if large",
        {},
        SHAPES["two rows"](200),
        _AS_IF_LARGE,
        ("tiles", "uncovered_pairs", "crossing", "bridges", "shared", "spread"),
    ),
)
_SLOW = ("spiral-galaxy", "hub", "proven-scale")
_MOST_EDGES_EXPORTED = 500


def install(fault):
    assert "explorer" not in sys.modules
    path, load = PACKAGE / fault.file, SourceFileLoader.get_code
    source = path.read_text(encoding="utf-8").replace(fault.true, fault.false)

    def get_code(loader, name):
        return compile(source, path, "exec") if Path(loader.path) == path else load(loader, name)

    SourceFileLoader.get_code = get_code


def _as_bytes(export):
    content = export.content
    if isinstance(content, Exception):
        return repr(content).encode()
    if export.format == "SciPy":
        return content.toarray().tobytes()
    if export.format == "pandas":
        return content.to_csv().encode()
    return repr(content.adj if export.format == "NetworkX" else content).encode()


def _digest(data, options):
    """Of all that a user can read from `light_spanner`: the levels on its way, the result and its exports."""
    from explorer import light_spanner
    from explorer.engine.construction import observed_by
    from explorer.engine.level import in_full
    from explorer.results.exports import exports_of

    def plain(value):
        if isinstance(value, tuple):
            return b"".join(map(plain, value))
        return np.asarray(value, float).tobytes()

    digest = hashlib.sha256()
    with observed_by(lambda _: lambda level: digest.update(plain(tuple(vars(in_full(level)).values())))):
        spanner = light_spanner(data, **options)
    digest.update(plain((spanner.edges, spanner.weights, spanner.fates, spanner.lightness)))
    digest.update(plain((spanner.stretch_bound, spanner.max_degree)))
    if len(spanner.input_edges) <= _MOST_EDGES_EXPORTED:
        for export in exports_of(spanner):
            digest.update(_as_bytes(export))
    return digest.digest()


def _runs(about=""):
    """Each run's name, data and options. Its limits stay in force until the next is asked for."""
    from explorer.examples import load, names

    examples = [Trial(name, {}) for name in names()]
    trials = sorted((*examples, *VARIANTS), key=lambda trial: trial.name in _SLOW)
    for trial in sorted(trials, key=lambda trial: not any(word in about for word in trial.first_for)):
        with ExitStack() as stack:
            for name, value in (trial.limits or {}).items():
                stack.enter_context(patch(name, value))
            data = load(trial.name) if trial.points is None else trial.points
            yield ", ".join((trial.name, *trial.options)), data, trial.options


def _red(data, options):
    from explorer import audit

    return [check.claim for check in audit(data, **options) if check.state == "fails"]


def true_results():
    digests = {}
    for label, data, options in _runs():
        assert not _red(data, options), label
        digests[label] = _digest(data, options)
    return digests


def outcome(fault, digests):
    """The verdict, the example, and the required checks that fail on it."""
    install(fault)
    found = "changes no result", "", []
    for label, data, options in _runs(f"{fault.file} {fault.name}"):
        try:
            digest = _digest(data, options)
        except Exception:  # A faulty engine may raise anything.
            found = found if found[1] else ("stops the engine", label, [])
            continue
        if digest != digests[label]:
            if red := _red(data, options):
                return "caught", label, red
            found = "MISSED", label, []
    return found
