"""Finds the tree edge by which a node should attach to an earlier subgraph, for the audit of Steps 3, 5A and 5B.

Each level of the construction groups the nodes of a tree into *subgraphs*, in five steps. Step 3 (Lemma 6.3) and
Step 5 (Lemma 6.8) enlarge earlier subgraphs: a node or a piece of the tree joins one across a single tree edge. The
paper allows any such edge. The engine takes the lowest-numbered, and the functions here find that edge again, so that
forks.py and leftovers.py can compare it with the record.

- A *host* is a node that was already in a subgraph before the step. `joining` and `hosts` are masks over the nodes.
- A tree edge has the number of its child node. `NEVER`, which is above every such number, stands for no edge.
- `Facts` (auditing/facts.py) holds the engine's record of one level, and the audit's own measurements of it.
  `facts.seed_of[node]` names the node's subgraph by its *seed*, the node at which it began.
"""

import numpy as np

from explorer.auditing.facts import Facts
from explorer.auditing.measures.pairs import NEVER, group_min
from explorer.graph.arrays import Flags


def attaching_edges(facts: Facts, joining: Flags, hosts: Flags) -> np.ndarray:
    """For each joining node, its lowest-numbered tree edge to a host. `NEVER` for a node with none."""
    child, parent = facts.tree.edges.T
    host_above, host_below = joining[child] & hosts[parent], joining[parent] & hosts[child]
    nodes = np.append(child[host_above], parent[host_below])
    edges = np.append(child[host_above], child[host_below])
    return group_min(facts.node_count, nodes, edges)


def seed_across(facts: Facts, edges: np.ndarray, hosts: Flags, otherwise: np.ndarray) -> np.ndarray:
    """For each tree edge, the seed of the subgraph at its host's end; or `otherwise`, where the edge is `NEVER`."""
    child = np.where(edges == NEVER, 0, edges)
    host = np.where(hosts[child], child, facts.tree.parent[child])
    return np.where(edges == NEVER, otherwise, facts.seed_of[host])
