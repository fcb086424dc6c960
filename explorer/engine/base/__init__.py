"""The base spanner: the sparse t-spanner of a point set that the geometric families start from (section 3.1).

An edge rs *covers* the pair pq if t|pr| + |rs| + t|sq| ≤ t|pq|. The pairs pr and sq are shorter than pq, so if every
pair is covered, induction on distance gives stretch t. Near pairs are covered by *arcs*, which each point chooses
for itself. Far pairs are covered by *bridges*, which many points share. The induction uses only shorter pairs, so
stopping at the radius gives a spanner of the unit ball graph.

    stretch_budget.py       chooses t
    bounded_degree.py       the whole construction; start here
      covering.py           the arcs
        fan.py              what the arcs out of one point cover
      bridges.py            the bridges
        tiles.py            groups the far pairs into pairs of boxes
        crossing.py         the bridges between two such boxes
        uncovered_pairs.py  which of their pairs the earlier edges leave uncovered
        minimum_tree.py     adds what is missing of the minimum spanning tree
        closest_pair.py     the closest pair between two boxes

Some names are the same in all these files:

    box, node   a node of a `BoxTree`, with the bounding box of its points
    cosine      1/t. Far away, an edge covers the cone round it whose half-angle has this cosine.
    slack       (1 − 1/t)|rs|: by how much the rest of a path through rs may exceed the straight line
    radius      for unit disks, the longest pair that needs a path; otherwise infinite. A box's is `tree.radius`.
    horizon     by point: its arcs cover every point nearer than this, and the rest are left to the bridges

Points have at least three axes (see `padded`). Inner loops take those three at once and any others in a pass of
their own, so that the usual dimensions compile to vector instructions.
"""

from explorer.engine.base.bounded_degree import base_spanner
from explorer.engine.base.stretch_budget import base_stretch_for

__all__ = ["base_spanner", "base_stretch_for"]
