"""Where the notebooks of earlier releases have gone, and their sections. Links and commands may still name them."""

from pathlib import Path
from typing import NamedTuple

from explorer.outline.order import PATHS


class Move(NamedTuple):
    """`sections` leads from an old heading to "name#heading". A heading that it lacks is the same in `name`."""

    name: str
    sections: dict[str, str]


_ALGORITHM = "05-algorithm#The algorithm on one page"
_STEPS = "05-algorithm#A level of the running example"
_H = "06-guarantees#What an H releases"
_NEVER = "paper-notes#Two cases that never occur"
_SHAPES = "04-potential#Three shapes that pay"
_CONES = "10-families#Points and unit disks: cones"
_BALLS = "10-families#General graphs: grow balls"
_DEFAULT = "constants#The default constants, and the guard"
_PROVEN = "constants#The proven constants"

MOVED = {
    "1-spanners": Move(
        "01-spanners",
        {
            "What light spanners are for": "01-spanners#Three numbers",
            "Why greedy is sparse": "01-spanners#The greedy spanner",
            "Greedy is light, and slow": "01-spanners#Greedy is light, but slow",
        },
    ),
    "1b-results": Move(
        "02-results",
        dict.fromkeys(
            ("A question that stood for three decades", "Constant degree"), "02-results#Four theorems"
        ),
    ),
    "2-hierarchy": Move(
        "03-hierarchy",
        {
            "Try one hierarchy": "03-hierarchy#Why one hierarchy is not enough",
            "Edges that need no thought": "03-hierarchy#Bands",
            "How many levels": "03-hierarchy#Why one hierarchy is not enough",
            "Merge and go up a level": "04-potential#The potential of a new cluster",
            "What the obvious bound loses": "03-hierarchy#What the obvious plan loses",
        },
    ),
    "3-clustering": Move(
        "05-algorithm",
        {
            "What a merge releases": "04-potential#One budget for all levels",
            "A bare path releases nothing": "04-potential#A bare path releases nothing",
            "First way out: a fork": _SHAPES,
            "Second way out: a star": _SHAPES,
            "Third way out: an H shape": _SHAPES,
            "Be the clustering": _SHAPES,
            "The five steps": _ALGORITHM,
            "Step 1: high nodes": _STEPS,
            "Step 2: forks": _STEPS,
            "Step 3: tidy the long paths": _STEPS,
            "Step 4: edges between long paths": _STEPS,
            "Step 5A: short trees": _STEPS,
            "Step 5B: the long paths": _STEPS,
            "Finding g": "06-guarantees#Why g is 31",
            "A potential bounds a diameter": "04-potential#The potential of a new cluster",
            "Exercises": "05-algorithm#A level by hand",
        },
    ),
    "4-potential": Move(
        "04-potential",
        {
            "The budget": "04-potential#One budget for all levels",
            "What Step 1 releases": "06-guarantees#What a star releases",
            "What Step 2 releases": "06-guarantees#What a fork releases",
        },
    ),
    "4b-paths": Move(
        "06-guarantees",
        {
            "What Step 4 releases": _H,
            "The intervals are apart": _H,
            "The intervals overlap": _H,
            "Case 1: D takes the short cut": _H,
            "Case 2: D avoids the short cut": _NEVER,
            "Case 3: D takes the short cut, and turns back": _NEVER,
            "For each node": _H,
            "What a level releases": "06-guarantees#End pieces borrow",
        },
    ),
    "4c-lightness": Move(
        "07-lightness",
        {
            "Try handing every node to the SSA": "07-lightness#Why the SSA sees only the high nodes",
            "Who pays for the edges of an inner piece": "07-lightness#Who pays for each edge",
            "What a level buys": _ALGORITHM,
            "Predict": _DEFAULT,
            "The bill for one level": "07-lightness#The price",
            "From one level to the lightness": "07-lightness#Adding up",
            "Exercise": "07-lightness#Exercises",
        },
    ),
    "5-families": Move(
        "10-families",
        {
            "The contract": "08-stretch#Dropped by the SSA",
            "Points: cones": _CONES,
            "Unit disks: the same cones": _CONES,
            "Minor-free graphs: do nothing": "10-families#Minor-free graphs: keep everything",
            "Each family's bound": "02-results#Four theorems",
            "Write your own": "10-families#Exercises",
        },
    ),
    "6-constants": Move(
        "constants",
        {
            "Where the constants come from": _PROVEN,
            "Why a small graph keeps everything": _PROVEN,
            "At full size, it all holds": _PROVEN,
            "What the visible constants give up": _DEFAULT,
            "The guard": _DEFAULT,
        },
    ),
    "7-your-data": Move("your-data", {}),
    "8-stretch": Move(
        "08-stretch",
        {
            "Inside a cluster": "08-stretch#Inside a cluster, or removable",
            "Removable": "08-stretch#Inside a cluster, or removable",
            "Adding up": "08-stretch#Parallel",
            "From hops to weights": _BALLS,
            "The cone inequality": _CONES,
        },
    ),
    "9-running-time": Move(
        "09-running-time",
        {
            "Linear time without a minor": "10-families#Linear time without a minor",
            "Where our code differs": "constants#Where the program differs",
            "A race": "constants#A race",
        },
    ),
    "proof-map": Move("proof-map", {}),
    "notation": Move("notation", {}),
}


def new_place(path: Path) -> Path:
    """`path`, unless it is missing and names an old lesson whose successor is in the same folder of notebooks."""
    if path.suffix == ".ipynb" and path.stem in MOVED and not path.exists():
        successor = path.parent / f"{PATHS[MOVED[path.stem].name]}.ipynb"
        if successor.exists():
            return successor
    return path
