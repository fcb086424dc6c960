"""The explorer's terms. The player gives these definitions on hover, wherever its sentences use a term."""

GLOSSARY = {
    "lightness": "The spanner's weight divided by that of a minimum spanning tree.",
    "stretch": "The largest factor by which a distance in the spanner exceeds the same distance in the graph.",
    "cluster": "A set of vertices that the spanner holds close together. A level's clusters partition the graph.",
    "band": "The edges of nearly equal weight that one level of one hierarchy decides.",
    "hierarchy": "One sequence of levels, with clusters of its own. The bands are dealt out to the hierarchies.",
    "potential": "A bound on a cluster's diameter. What a merge releases of it pays for the edges that are bought.",
    "high": "A cluster with many edges in the cluster graph. The SSA chooses among the edges between high clusters.",
    "SSA": "Sparse spanner algorithm: given edges of nearly equal weight, it keeps few and leaves ways round the rest.",
    "guard": "Our own check, not in the paper: it puts back a dropped edge that has no way round within the stretch.",
}
