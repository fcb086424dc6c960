"""The table of all the audit's claims: each one's name, its group, and what it says in plain words.

The group is "rules" for what the construction must do, and "stretch" or "lightness" for the paper's lemmas that lead
to those two bounds. `Auditor.finish` copies the group and the statement into each row of the report, so every claim
that a checker names must be listed here. Users look claims up by name, so the names must not change.

The statements use the paper's terms, which docs/paper.md explains. In short, each level groups its clusters (*nodes*)
into *subgraphs* in five steps, and the fall in the clusters' *potential* pays for the edges that the level keeps.
"""

from typing import NamedTuple


class Statement(NamedTuple):
    group: str
    statement: str


_RULES = {
    "Constants": "The constants are those that the options ask for.",
    "Input": "Of the input, only loops and heavier parallel edges were left out.",
    "Distances": "Each edge between points weighs its length, and is within the radius.",
    "Base spanner": "Each point is joined to exactly those points that no edge to a nearer one covers.",
    "Copies": "Duplicates of a point form a chain, and only the first has other edges.",
    "Tree of the points": "No pair of points, in the base or not, would make the tree lighter.",
    "Minimum tree": "The tree is the minimum spanning tree.",
    "Edge classes": "Every other edge is light, heavy or too long, as its weight says.",
    "Bands": "Every heavy edge is in the band that holds its weight.",
    "Subdivision": "Each tree edge is cut into the fewest equal segments of at most w̄.",
    "Records": "The run's records fit together.",
    "Level-1 clusters": "A subtree became a cluster as soon as its height reached L₀.",
    "Cluster tree": "Each cluster's parent is the cluster just above its first vertex in the minimum tree.",
    "Carried edges": "Later edges are contracted along with the clusters.",
    "Loops and parallels": "Edges inside a cluster, and all but the lightest between two clusters, were dropped.",
    "Removable edges": "An edge was removed exactly when its detour along the tree was short enough.",
    "Step 1": "High nodes formed stars, and their neighbours joined in two rounds.",
    "Step 2": "Each branching node in turn grouped the tree around it, out to distance Lᵢ.",
    "Step 3": "Each branching node on a long path joined the subgraph beside it.",
    "Step 4": "Each edge between blue nodes grouped the intervals around its ends.",
    "Step 5A": "Each short tree joined the subgraph beside it.",
    "Step 5B": "Long paths were cut into the shortest pieces that reach Lᵢ.",
    "Partition": "Each node is high, low⁺ or low⁻, according to its degree and its place in the tree.",
    "Kept edges": "Each edge of the cluster graph has the fate given by the first selection step that applies.",
    "SSA": "The SSA kept the edges that its rule keeps, and no others.",
    "Order": "Every level ran, by level and then by hierarchy.",
    "Repairs": "Each repair was needed: its edge had no short detour.",
    "Dropped edges": "Each dropped edge had a detour within the stretch.",
    "Sums": "Each dropped edge's sum is the potentials, edges and tree paths along a detour.",
    "Certified drops": "Each dropped edge's sum is within the stretch.",
    "Certified repairs": "Each edge that was put back had no sum within the stretch.",
    "Pruning": "Pruning kept exactly the edges that greedy needs.",
    "Union": "The spanner is exactly the tree, the light edges, the levels' edges and the repairs.",
    "Figures": "The spanner reports its lightness, stretch and other figures correctly.",
    "Exports": "The exported graphs, tables and files hold the spanner's edges, weights and fates.",
    "Ledger": "The spanner weighs what the ledger adds up to.",
    "P1": "Each level's clusters are unions of those below, and share no vertex.",
    "Definition 4.15(1)": "The cluster graph is simple, and its edges come from the band.",
    "Definition 4.15(2)": "Segments of the minimum tree join all the clusters.",
    "Lemma 4.25": "A cluster's potential is the weight of the diameter path of its subgraph.",
    "Claim 4.18": "The subgraphs' changes add up to the level's fall in potential.",
    "Definition 4.20": "A subgraph releases its nodes' potential and tree edges, less its own potential.",
    "Lemma 4.26": "A level keeps its subgraphs' edges, those at low nodes, and the SSA's.",
}
_STRETCH = {
    "Lemma 4.10, upper": "A level-1 cluster's diameter is at most 7L₀.",
    "PD invariant": "A cluster's diameter is at most its potential.",
    "P3": "A cluster's diameter is small compared with the edges of the next level.",
    "Lemma 6.1(1)": "Step 1 makes trees.",
    "Lemma 6.1(3), upper": "Step 1's subgraphs have a small diameter.",
    "Lemma 6.2(2), upper": "Step 2's subgraphs have a small diameter.",
    "Lemma 6.3": "Step 3 adds little to a subgraph's diameter.",
    "Lemma 6.4(2), upper": "Step 4's subgraphs have a small diameter.",
    "Claim 6.5(a), upper": "An interval spans at most 2Lᵢ.",
    "Lemma 6.8(1)": "Step 5B's pieces are paths of the tree.",
    "Lemma 6.8(2), upper": "Step 5B's pieces are short.",
    "Lemma 4.21(5), P1′": "Every subgraph is connected.",
    "Lemma 4.21(5), P3′, upper": "Every finished subgraph has a small diameter.",
    "Theorem 3.5": "An edge that the SSA drops has a detour of at most 2k − 1 edges.",
    "SSA stretch": "An edge given to the SSA has a short detour in the spanner.",
    "Claim 4.30": "Even without repairs, each band's edges have short detours.",
    "Base stretch": "The base spanner uses no more than its share of the stretch.",
    "Final stretch": "No distance grows by more than the promised stretch.",
}
_LIGHTNESS = {
    "Observation 4.1": "The light edges together weigh little.",
    "Observation 4.4": "Subdividing adds few vertices.",
    "Lemma 4.10, lower": "Every level-1 cluster has a diameter, and so a potential, of at least L₀.",
    "Lemma 4.11": "The potential starts at no more than the tree's weight.",
    "Definition 4.15(3)": "No edge is left that an unbranched tree path could replace.",
    "Section 5, size invariant": "The carried edges stay as sparse as the input's minors.",
    "Lemma 6.1(2)": "Step 1 groups exactly the high nodes and their neighbours.",
    "Lemma 6.1(3), lower": "Step 1's subgraphs span at least Lᵢ.",
    "Lemma 6.1(4)": "Step 1's subgraphs have many nodes.",
    "Lemma 6.2(1)": "Step 2's subgraphs branch, so a node lies off their diameter path.",
    "Lemma 6.2(2), lower": "Step 2's subgraphs span at least Lᵢ.",
    "Lemma 6.2(3)": "Step 2's subgraphs have many nodes.",
    "Lemma 6.2(4)": "After Step 2, every long tree is a path.",
    "Lemma 6.3(2)": "After Step 3, nothing branches off a long path.",
    "Lemma 6.4(1)": "A Step 4 subgraph has exactly one edge of the band.",
    "Lemma 6.4(2), lower": "Step 4's subgraphs span at least Lᵢ.",
    "Lemma 6.4(3), lower": "Step 4's subgraphs have many nodes.",
    "Lemma 6.4(3), upper": "Step 4's subgraphs do not have too many nodes.",
    "Lemma 6.4(4)": "Step 4's shortcut releases potential for each of its nodes.",
    "Lemma 6.4(5)": "After Step 4, no edge joins two blue nodes.",
    "Claim 6.5(a), lower": "An interval spans nearly 2Lᵢ.",
    "Claim 6.5(b), diameter": "Each half of an interval spans nearly Lᵢ.",
    "Claim 6.5(b), lower": "Each half of an interval has many nodes.",
    "Claim 6.5(b), upper": "Neither half of an interval has too many nodes.",
    "Lemma 6.8(2), lower": "Step 5B's pieces span at least Lᵢ.",
    "Lemma 6.8(3), lower": "Step 5B's pieces have many nodes.",
    "Lemma 6.8(3), upper": "Step 5B's pieces do not have too many nodes.",
    "Lemma 6.10, a path": "If Steps 1 to 4 form nothing, the tree is a path.",
    "Lemma 4.21(4), 6.10, few edges": "If Steps 1 to 4 form nothing, there are few edges.",
    "Lemma 6.10, a short tree": "A short tree that becomes one cluster pays for all but a few of its edges.",
    "Lemma 4.21(1)": "The high nodes are those with many edges.",
    "Lemma 4.21(2), 6.11(1)": "A subgraph is wholly low⁻, or not at all.",
    "Lemma 4.21(4), 6.11(2)": "No edge joins a high node to a low⁻ node, which may release no potential.",
    "Lemma 4.21(4), 6.11(3)": "Every edge has an end outside low⁻, whose released potential pays for it.",
    "Lemma 4.21(5), P2, P2′": "Each cluster is made of many from the level below.",
    "Lemma 4.21(5), P3′, lower": "Every finished subgraph spans at least Lᵢ.",
    "Lemma 4.21(5), few edges": "A subgraph has at most one edge of the band for each node.",
    "Lemma 6.12": "Step 1's subgraphs release potential for each node.",
    "Lemma 6.13": "Step 2's subgraphs release potential for each node.",
    "Lemma 6.14": "Step 4's subgraphs release potential for each node.",
    "Lemma 4.21(3), 6.15, sign": "No subgraph releases a negative amount of potential.",
    "Lemma 4.21(3), 6.15, average": "On average, a node outside low⁻ releases enough potential to pay for its edges.",
    "SSA sparsity": "The SSA keeps few edges for each node.",
    "Claim 4.31": "The potential that a level releases pays for the edges that it keeps.",
    "Lemma 4.26, Σaᵢ": "The weight that the fall in potential does not pay for has a bounded total.",
    "Lemma 4.8": "Each hierarchy weighs a bounded multiple of the tree.",
    "Base degree": "No point has many edges in the base spanner.",
    "Theorem 1.2": "No point has many edges in the spanner.",
    "Theorem 1.7": "The whole spanner weighs a bounded multiple of the tree.",
}
STATEMENTS = {
    claim: Statement(group, words)
    for group, claims in {"rules": _RULES, "stretch": _STRETCH, "lightness": _LIGHTNESS}.items()
    for claim, words in claims.items()
}
