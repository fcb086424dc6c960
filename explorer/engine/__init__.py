"""The construction of sections 3 to 6 of the paper, a part to a file, and its results: `Level` and `Subgraph`.

"The paper" is Le and Solomon's *A Unified Framework of Light Spanners I*, and numbers such as "Lemma 4.10" are its.

To follow a run, read problem.py, prologue.py, construction.py, schedule.py and hierarchy.py, in that order.
docs/paper.md leads from each part of the paper to its file.

A *vertex* belongs to the input. An *extended vertex* is an original or a virtual vertex of the subdivided MST. A
*node* is a cluster, as a member of a level's cluster graph. A *band* is the edges of one level of one hierarchy. An
array "by node" has an entry for each node, and `ends` is always an (r, 2) array with a row for each edge.
"""
