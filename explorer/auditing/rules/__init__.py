"""Checks that the construction followed each of its rules. These hold at any constants, so a failure is always a fault.

A checker works out from the engine's records what a step should have done, and lists the ways in which the record
could differ from that. The engine must do all that a rule demands, and nothing more. In the construction's order:

- `problem` and `base`: the constants, the input graph, and the base spanner of a point set.
- `section_4_1`: the minimum spanning tree, the bands of edges, and the tree's subdivision.
- `clusters` and `fates`: each level's clusters, and the edges that it drops and keeps.
- `high_nodes`, `forks`, `blue_pairs` and `leftovers`: clustering Steps 1, 2 and 3, 4, and 5. `attaching` has helpers.
- `ssa` and `sums`: the sparse spanner algorithm, and the detours at the certified constants.
- `result` and `exports`: the finished spanner, and the files made from it. `refusals` helps with the files.
"""
