"""Section 3.3: a minor of a minor-free graph is sparse already, so every edge is kept."""

import numpy as np

from explorer.engine.ssa.contract import Choice, HighGraph


def keep_all(graph: HighGraph) -> Choice:
    return Choice(np.ones(len(graph.ends), np.bool_))
