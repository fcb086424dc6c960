"""The course's terms. The player gives these definitions on hover, and the notation page lists them.

The player marks a term wherever its letters occur in a caption, so a term must not be an everyday phrase.
"""

GLOSSARY = {
    "stretch": "The largest factor by which a distance in the spanner exceeds the same distance in the graph.",
    "lightness": "The spanner's weight divided by that of a minimum spanning tree.",
    "MST": "Minimum spanning tree: the lightest set of edges that connects the graph. The spanner contains it.",
    "shortcut": "An edge of the input that is not in the MST. The construction chooses among these.",
    "detour": "A path in the spanner between the ends of an edge. If it is short enough, the edge can be dropped.",
    "light edge": "An edge of weight at most w̄ / ratio, where w̄ is the MST's weight per input edge. All are kept.",
    "too-long edge": "An edge heavier than the whole MST. It is dropped, since its detour in the tree is shorter.",
    "band": "The edges of nearly equal weight that one level of one hierarchy decides.",
    "hierarchy": "A sequence of levels, with clusters of its own. The bands are dealt to the hierarchies in turn.",
    "ratio": "One level's scale divided by the next one's. It is the ε of the paper, not the slack in the stretch.",
    "ψ": "The band width: a band's weights differ by a factor of at most 1 + ψ. The proof takes ψ = the ratio.",
    "virtual vertex": "A point put on a long MST edge, so that no segment of the tree weighs more than w̄.",
    "cluster": "A set of vertices that the spanner so far holds closely together. Each vertex is in one at each level.",
    "node": "A cluster, seen as one point of the cluster graph. Its weight is the cluster's potential.",
    "cluster tree": "A spanning tree of a level's nodes, whose edges are segments of the MST.",
    "cluster graph": "The cluster tree, plus the band's edges that are not inside a cluster, parallel or removable.",
    "parallel": "Joining the same two clusters as a tree edge, or as a band edge that is no heavier. It is dropped.",
    "removable": (
        "Having a short enough detour along an unbranched path of the cluster tree or, at the certified constants, "
        "along any path of the MST. It is dropped."
    ),
    "subgraph": "A connected group of nodes, with the edges that hold it together. It becomes one cluster.",
    "group": "The main timeline's word for a subgraph: clusters that are about to merge into one.",
    "diameter path": "The heaviest of a subgraph's shortest paths, counting nodes as well as edges.",
    "augmented diameter": "The weight of a subgraph's diameter path, counting nodes as well as edges.",
    "Adm": "Short for augmented diameter. A subgraph's Adm is the potential of the cluster that it becomes.",
    "potential": "A bound on a cluster's diameter. What a merge releases of it pays for the edges that are bought.",
    "price": "The weight that a unit of released potential may buy: λ. The proof fixes it beforehand, for all levels.",
    "greedy": "Take the edges from the lightest up, and keep each for which a search finds no short detour.",
    "Δ⁺": "What a subgraph releases: the weight of its nodes and tree edges, less its augmented diameter.",
    "high": "Having many band edges in the cluster graph: 2g / ratio or more in the proof. Any other node is low.",
    "low⁻": "In an inner piece of a long path, or in a degenerate level. The proof asks such a node to pay nothing.",
    "low⁺": "Neither high nor low⁻. Such a node pays for all its own band edges.",
    "degenerate": "Said of a level at which Steps 1 to 4 form no subgraph. Its few edges have their own allowance.",
    "SSA": "Sparse spanner algorithm: given edges of nearly equal weight, it keeps few, and the rest have detours.",
    "base spanner": "For points: a sparse spanner that is built first, and stands in for the graph of all pairs.",
    "guard": "Our own check, not in the paper: it puts back a dropped edge that has no detour within the stretch.",
    "repair": "An edge that the guard puts back. The proof has no budget for it, and at its constants needs none.",
}
