"""Helpers for the checks of Steps 3, 5A and 5B, each of which ties nodes to an earlier subgraph by one tree edge.

A host is a node that was already in a subgraph before the step.
"""

import numpy as np

from explorer.auditing.facts import Facts
from explorer.auditing.measures.pairs import NEVER, group_min
from explorer.graph.arrays import Flags


def attaching_edges(facts: Facts, joining: Flags, hosts: Flags) -> np.ndarray:
    """For each joining node, its lowest-numbered tree edge to a host. `NEVER` for a node with none."""
    child, above = facts.tree.edges.T
    up, down = joining[child] & hosts[above], joining[above] & hosts[child]
    return group_min(facts.node_count, np.append(child[up], above[down]), np.append(child[up], child[down]))


def seed_across(facts: Facts, edges: np.ndarray, hosts: Flags, otherwise: np.ndarray) -> np.ndarray:
    """For each tree edge, the seed of the subgraph at its host's end; or `otherwise`, where the edge is `NEVER`."""
    child = np.where(edges == NEVER, 0, edges)
    host = np.where(hosts[child], child, facts.tree.parent[child])
    return np.where(edges == NEVER, otherwise, facts.seed_of[host])
