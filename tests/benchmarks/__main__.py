"""`python -m tests.benchmarks` prints the tables of docs/speed.md, and others for rarer questions."""

import argparse
from pathlib import Path

from explorer.cli import main
from tests.benchmarks import growth, interrupts, latency, peers, points, racing, reruns, saving, site

TABLES = {
    "peers": peers.table,
    "growth": growth.table,
    "proven": growth.proven,
    "rivals": racing.rivals,
    "certified": racing.certified,
    "calls": racing.calls,
    "points": points.table,
    "shapes": points.shapes,
    "rows": points.rows,
    "pruning": points.pruning,
    "dimensions": points.dimensions,
    "exploring": saving.exploring,
    "saving": saving.table,
    "latency": latency.table,
    "first-picture": latency.first_picture,
    "site": site.table,
    "reruns": reruns.table,
    "interrupts": interrupts.table,
}

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("--only", nargs="+", choices=TABLES, default=list(TABLES), help="the tables to make")
parser.add_argument("--data", type=Path, help="a folder with pr1002.tsp, pla85900.tsp and zipcodes.csv")
parser.add_argument(
    "--ogdf", help="a program of your own round OGDF's spanners; peers.py says how it is called"
)
parser.add_argument("--plot", type=Path, help="where to save time against size, as PNG")
parser.add_argument("--site", type=Path, help="a site that is already built")
arguments = parser.parse_args()

# Compile, or load the cache, before anything is timed.
main(["compile"])
for name in arguments.only:
    TABLES[name](arguments)
