"""`spanner-explorer compile`: fill Numba's cache now, so that a class does not wait for it."""

from argparse import ArgumentParser, Namespace

import numpy as np

import explorer
from explorer.examples import load


def add_arguments(_parser: ArgumentParser) -> None:
    pass


def run(_arguments: Namespace) -> None:
    for name in ("town-and-trail", "planar-grid", "sensor-field"):
        explorer.audit(load(name), prune=True)
    # Only a large point set reaches the guard's routing.
    explorer.light_spanner(np.random.default_rng(0).random((2000, 2)))
    print("The engine is compiled.")
