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
        explorer.light_spanner(load(name)).measure_stretch()
    explorer.audit(load("town-and-trail"), constants="certified")
    # Only a large point set reaches the guard's routing, and only an uneven one the base's bridges.
    angles = np.linspace(0, 2 * np.pi, 2000, endpoint=False)
    explorer.light_spanner(np.vstack((np.column_stack((np.cos(angles), np.sin(angles))), (0, 0))))
    print("The engine is compiled.")
