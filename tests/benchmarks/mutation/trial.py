"""One fault, put into the source as it is imported, and the gallery run with it. No file is changed."""

import hashlib
import sys
from importlib.machinery import SourceFileLoader
from pathlib import Path

import numpy as np

from tests.benchmarks.shapes import SHAPES

PACKAGE = Path(__file__).parents[3] / "explorer"


# The examples run as they are. These reach the code that no example turns on; none changes the constants.
VARIANTS = (
    ("random-points", {"prune": True}),
    ("town-and-trail", {"family": "minor-free"}),
    ("two rows", {}),
)


def install(fault):
    assert "explorer" not in sys.modules
    path, load = PACKAGE / fault.file, SourceFileLoader.get_code
    source = path.read_text(encoding="utf-8").replace(fault.true, fault.false)

    def get_code(loader, name):
        return compile(source, path, "exec") if Path(loader.path) == path else load(loader, name)

    SourceFileLoader.get_code = get_code


def _digest(run):
    """Of all that a user can read from the run."""

    def plain(value):
        if isinstance(value, tuple):
            return b"".join(map(plain, value))
        return np.asarray(value, float).tobytes()

    spanner = run.spanner
    results = [spanner.edges, spanner.weights, spanner.fates, spanner.lightness, spanner.stretch_bound]
    results += [tuple(vars(level).values()) for level in run.levels]
    return hashlib.sha256(plain(tuple(results))).digest()


def _runs():
    from explorer.engine.construction import record
    from explorer.examples import load, names
    from explorer.inputs import problem_from

    for name, options in (*((name, {}) for name in names()[:-1]), *VARIANTS, (names()[-1], {})):
        label = ", ".join((name, *options))
        try:
            yield label, record(problem_from(SHAPES[name](1100) if name in SHAPES else load(name), options))
        except Exception as error:  # A faulty engine may raise anything.
            yield label, error


def _red(run):
    from explorer.analysis.audit import audit_levels

    checks = audit_levels(run.prologue, run.levels, lambda: run.spanner)
    return [check.claim for check in checks if check.state == "fails"]


def true_results():
    digests = {}
    for label, run in _runs():
        if isinstance(run, Exception):
            raise run
        assert not _red(run), label
        digests[label] = _digest(run)
    return digests


def outcome(fault, digests):
    """The verdict, the example, and the required checks that fail on it."""
    install(fault)
    found = "changes no result", "", []
    for label, run in _runs():
        if isinstance(run, Exception):
            found = found if found[1] else ("stops the engine", label, [])
        elif _digest(run) != digests[label]:
            if red := _red(run):
                return "caught", label, red
            found = "MISSED", label, []
    return found
