"""Steps 3, 5A and 5B each tie a group of nodes to an earlier subgraph by one tree edge."""

import numpy as np

from explorer.auditing.facts import Facts
from explorer.auditing.measures.pairs import NEVER, least
from explorer.graph.arrays import Flags


def ties(facts: Facts, joining: Flags, hosts: Flags) -> np.ndarray:
    """By joining node, its first tree edge to a host, or NEVER."""
    child, above = facts.tree.edges.T
    up, down = joining[child] & hosts[above], joining[above] & hosts[child]
    return least(facts.size, np.append(child[up], above[down]), np.append(child[up], child[down]))


def owner_across(facts: Facts, edges: np.ndarray, hosts: Flags, otherwise: np.ndarray) -> np.ndarray:
    """The seed of the subgraph at the host's end of each of those edges, where there is one."""
    child = np.where(edges == NEVER, 0, edges)
    host = np.where(hosts[child], child, facts.tree.parent[child])
    return np.where(edges == NEVER, otherwise, facts.owner[host])
