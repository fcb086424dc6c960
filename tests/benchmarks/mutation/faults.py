"""Deliberate faults. By file of `explorer/`: what is wrong, the true text, and the text put in its place."""

from typing import NamedTuple


class Fault(NamedTuple):
    file: str
    name: str
    true: str
    false: str


_BY_FILE = {
    "graph/sorting.py": [
        (
            "ties go to the later edge",
            "words[place - 1] > word:",
            "words[place - 1] >> _HALF >= word >> _HALF:",
        ),
        ("the last bits are not sorted", "if stop > first + 1:", "if False:"),
    ],
    "graph/graph.py": [
        ("no edge is parallel", "last_seen_from[upper_at[slot]] = lower", "pass"),
    ],
    "graph/spanning.py": [
        (
            "a maximum spanning tree",
            "(graph.ends, graph.size, np.ones(len(graph.ends), np.bool_))",
            "(graph.ends[::-1].copy(), graph.size, np.ones(len(graph.ends), np.bool_))[::-1]",
        ),
        ("Borůvka stops after a round", "while len(edges):", "for _ in range(1):"),
    ],
    "graph/points.py": [
        ("distances are 1% long", "return np.sqrt(squares, out=squares)", "return np.sqrt(squares) * 1.01"),
        ("one coordinate makes a copy", "order[:-1]]).all(axis=1)", "order[:-1]]).any(axis=1)"),
    ],
    "search/network.py": [
        ("every doubtful edge is repaired", "bound, bound, False) > bound:", "bound, bound, False) >= 0:"),
        (
            "the guard forgets its repairs",
            "            link(adjacency, ends[edge, 0], ends[edge, 1], weights[edge])\n            added",
            "            added",
        ),
        (
            "landmarks count one leg",
            "distance[ends[pair, 0]] + distance[ends[pair, 1]] >",
            "distance[ends[pair, 0]] >",
        ),
    ],
    "search/point_network.py": [
        ("the guard forgets its repairs", "            link(adjacency, u, v, weight)", "            pass"),
        (
            "quick routes may be 5% too long",
            "stretch * weights[pair], stretch,",
            "1.05 * stretch * weights[pair], stretch,",
        ),
        ("the exact search gives up", "weight, 1.0, np.inf)", "weight, 1.0, 10.0)"),
        ("a shared search counts one leg", "way = ball.distance[vertex] + ", "way = "),
        ("edges take their turns by vertex", "= np.argsort(rows), 0", "= np.arange(len(rows)), 0"),
    ],
    "search/routing.py": [
        ("routes are cut off early", "bound * (1 + 1e-12)", "bound * 0.97"),
        (
            "a route's edges are 2% short",
            "so_far + adjacency.length[slot]\n            if length <= bound",
            "so_far + 0.98 * adjacency.length[slot]\n            if length <= bound",
        ),
        ("a spread leaves out its middle edge", "distance(points, a, b) / 2, 0.0", "0.0, 0.0"),
        ("vertices stay scanned", "ball.distance[vertex] == np.inf or ", ""),
    ],
    "search/dijkstra.py": [("searches give up early", "covered > limit:", "covered > 0.7 * limit:")],
    "search/heap.py": [
        ("the heap ignores its right children", "below += (keys[other] < keys[below]) |", "below += False &")
    ],
    "graph/adjacency.py": [
        ("a vertex's edges are reversed", "range(len(ends) - 1, -1, -1)", "range(len(ends))")
    ],
    "search/greedy.py": [("greedy skips its first edges", "first = 0", "first = 50")],
    "engine/options.py": [("a step seems switched off", "return self.naive or not", "return self.naive or")],
    "engine/problem.py": [
        (
            "the removable bound is doubled",
            "return self.edge_stretch if slack is None else",
            "return 2 * self.edge_stretch if slack is None else",
        ),
        (
            "the base's share is spent twice",
            "return self.promised_stretch / self.base_stretch",
            "return self.promised_stretch",
        ),
        (
            "the guard is off",
            'return self.options.constants != "proven" or self.proven_edge_stretch is None',
            "return False",
        ),
        ("the disk's radius is too small", "return options.radius if", "return 0.9 * options.radius if"),
        ("the sparse base is complete", "base_stretch if sparse else None", "None"),
        ("the certified ratio is doubled", "ratio=k / 24", "ratio=k / 12"),
    ],
    "engine/constants.py": [
        ("nodes are high too late", "math.ceil(2 / eps)", "math.ceil(3 / eps)"),
        ("a hierarchy too few", "- 1e-9))", "- 1))"),
    ],
    "engine/families.py": [
        ("the promise is 2k + 1", "(2 * k - 1 if self.uses_k else 1)", "(2 * k + 1 if self.uses_k else 1)"),
        ("general graphs keep all", 'Family("general", halperin_zwick', 'Family("general", keep_all'),
        ("ρ is too large", "10 * g)", "20 * g)"),
    ],
    "engine/base/stretch_budget.py": [("the base spends half the stretch", "max(4, 2 * dimension - 2)", "2")],
    "engine/base/bounded_degree.py": [
        (
            "the base loses an edge in ten",
            "np.concatenate((near, bridges",
            "np.concatenate((near[np.arange(len(near)) % 10 > 0], bridges",
        ),
        ("ordinary points are hubs", "_HUB = 4", "_HUB = 0.6"),
        ("no hub is spared", "if not is_hub.any():", "if True:"),
        (
            "a large base loses its hundredth shortest edge",
            "    edges = np.concatenate((near,",
            "    if len(order) > _MOST_POINTS_UNSHARED:\n"
            "        near = np.delete(near, distances(tree.points, near).argsort()[99], axis=0)\n"
            "    edges = np.concatenate((near,",
        ),
        (
            "copies are joined to everything",
            "distinct = np.sort(distinct)",
            "distinct = np.arange(len(points), dtype=np.int32)",
        ),
    ],
    "engine/base/minimum_tree.py": [
        ("the tree is the bridges' own", "boxes[uncrossed]", "boxes[:0]"),
        ("longer edges count as crossing a tile", "gaps, join=False", "1.1 * gaps, join=False"),
    ],
    "engine/base/closest_pair.py": [
        ("a pair within 1% is taken as closest", "_ROUNDING = 1 + 1e-14", "_ROUNDING = 1.01"),
        ("a tile's far half is not searched", "for half in (far, near):", "for half in (near,):"),
    ],
    "graph/box_tree.py": [
        ("boxes are too small", "after, low, high, np", "after, (low + high) / 2, high, np")
    ],
    "engine/base/covering.py": [
        (
            "a covered point gets an arc",
            "elif not covers_point(fan, 0, degree,",
            "elif not covers_point(fan, 0, max(0, degree - 1),",
        )
    ],
    "engine/base/tiles.py": [("cells are too large", "gap / 12", "gap * 12")],
    "engine/base/uncovered_pairs.py": [
        (
            "points are taken to have a way across",
            "if state == COVERED:",
            "if state == COVERED or degree == 0:",
        )
    ],
    "engine/base/crossing.py": [
        ("bridges cover too much", "scale = _PARTS * inverse", "scale = _PARTS / 4 * inverse")
    ],
    "engine/base/bridges.py": [
        (
            "only the first bridge is kept",
            "    base = np",
            "    built = [np.concatenate(built)[:1]]\n    base = np",
        )
    ],
    "engine/base/fan.py": [("arcs cover too little", "+ rest <= length", "+ rest <= 0.99 * length")],
    "engine/prologue.py": [
        (
            "the light cut is four times too high",
            "weights, ladder.light_cut,",
            "weights, 4 * ladder.light_cut,",
        ),
        ("w̄ is taken over the vertices", "max(1, len(graph.weights))", "graph.size"),
        ("useful edges are too long", "weights, tree_weight, side", "weights, tree_weight / 20, side"),
        ("no edge is too long", "weights, tree_weight, side", "weights, np.inf, side"),
    ],
    "engine/bands.py": [
        (
            "bands are too wide",
            "(1 + self.constants.band_width) ** sigma",
            "(1 + 1.1 * self.constants.band_width) ** sigma",
        ),
        ("a band takes the next one's first edge", "ladder.span(*band)[1]))", "ladder.span(*band)[1])) + 1"),
        (
            "a level's last band overlaps the next",
            "last = sigma == self.constants.hierarchies",
            "last = False",
        ),
    ],
    "engine/subdivision.py": [
        (
            "pieces are too long",
            "np.ceil(weight[long] / mean_weight)",
            "np.floor(weight[long] / mean_weight)",
        ),
        (
            "a piece too many",
            "np.ceil(weight[long] / mean_weight)",
            "np.ceil(weight[long] / mean_weight) + 1",
        ),
    ],
    "engine/level_one.py": [
        ("level-1 clusters are cut late", "length, pieces, scale)", "length, pieces, 1.3 * scale)"),
        (
            "the root's remainder stays alone",
            "if reach < scale and first < most",
            "if False and first < most",
        ),
        ("level-1 potentials are too high", "node], longest)", "node], 1.05 * longest)"),
    ],
    "engine/chains.py": [("twigs are folded too soon", "or reach >= scale:", "or reach >= 2 * scale:")],
    "engine/membership.py": [
        (
            "representatives are last vertices",
            "= min(lowest[merged_into[child]], representatives[child])",
            "= representatives[child] if representatives[child] < len(link) else lowest[merged_into[child]]",
        )
    ],
    "engine/shortcut.py": [
        ("the shortcut overlooks high nodes", "graph.degrees.max() >= problem", "0 >= problem"),
        ("the shortcut overlooks blue pairs", ".all(axis=1).any():", ".all(axis=1).sum() < 0:"),
    ],
    "engine/tree.py": [
        ("tree edges weigh nothing", "Tree(potential, parent, length,", "Tree(potential, parent, 0 * length,")
    ],
    "engine/paths.py": [
        ("paths leave their edges out", "weight += tree.length[max(node, onward)]", "pass"),
        ("paths run the other way", "for end in range(size):", "for end in range(size - 1, -1, -1):"),
    ],
    "engine/cluster_graph.py": [
        (
            "the heaviest parallel edge is kept",
            "rows = rows[first_between_each_pair(ends.take(rows, axis=0), len(tree.parent))]",
            "rows = rows[first_between_each_pair(ends[rows[::-1]], len(tree.parent))[::-1]]",
        ),
        (
            "an edge beside a tree edge stays",
            "rows = rows[tree.parent[np.maximum(u, v)] != np.minimum(u, v)]",
            "pass",
        ),
        (
            "removable across two paths",
            "rows = rows[paths.path[first[rows]] == paths.path[last[rows]]]",
            "pass",
        ),
        ("leaves are on no path", "np.diff(tree.start) <= 2", "np.diff(tree.start) == 2"),
    ],
    "engine/carried_edges.py": [
        ("parallel edges are carried", "first_between_each_pair(ends, clusters)", "ends[:, 0] != ends[:, 1]"),
        ("a band's last edge is left behind", "self.rows < band_size", "self.rows < band_size - 1"),
    ],
    "engine/steps/grouping.py": [
        ("long means 12L", "LONG = 6 ", "LONG = 12 "),
        ("long means 5L", "LONG = 6 ", "LONG = 5 "),
    ],
    "engine/steps/step1.py": [
        ("Step 1 attaches within a round", "grouping.seed.copy()", "grouping.seed"),
        (
            "Step 1 attaches by the heaviest edge",
            "for edge in range(len(ends)):",
            "for edge in range(len(ends) - 1, -1, -1):",
        ),
        ("Step 1 skips its second round", "    _attach(graph.ends, high, grouping)\n", ""),
        (
            "Step 1 takes every neighbour",
            "_attach(graph.ends, beside_high,",
            "_attach(graph.ends, high | True,",
        ),
        ("Step 1 forms one star", "for centre in high:", "for centre in high[:1]:"),
    ],
    "engine/steps/step2.py": [
        ("Step 2 grows too far", "if so_far >= scale:", "if so_far >= 1.2 * scale:"),
        ("Step 2 needs four branches", "if degree < 3:", "if degree < 4:"),
        ("Step 2 counts grouped neighbours", "degree += not marked[tree.neighbour[slot]]", "degree += 1"),
        ("Step 2 groups short trees", "if radius >= scale:", "if radius >= 0:"),
        (
            "Step 2 leaves the centre's weight out",
            "centre, tree.potential[centre], True",
            "centre, 0.0, True",
        ),
    ],
    "engine/steps/step3.py": [
        ("Step 3 does nothing", "tree.start[node] < 3:", "tree.start[node] < 99:"),
        ("Step 3 takes path nodes", "tree.start[node] < 3:", "tree.start[node] < 2:"),
    ],
    "engine/steps/step4.py": [
        ("Step 4's intervals are short", "centre, forwards, scale)", "centre, forwards, scale / 2)"),
        ("Step 4 does not recolour", "blue[paths.node[place]] = False", "pass"),
        ("Step 4 is red too far", "paths.after[place] > scale and", "paths.after[place] > 2 * scale and"),
        (
            "Step 4 stops after one pair",
            "if not (blue[ends[edge, 0]]",
            "if formed or not (blue[ends[edge, 0]]",
        ),
    ],
    "engine/steps/step5.py": [
        (
            "Step 5A takes the last link",
            "for node in range(len(top) - 1, -1, -1):",
            "for node in range(len(top)):",
        ),
        ("Step 5B's pieces are long", "paths.before[first] < scale:", "paths.before[first] < 1.5 * scale:"),
        ("Step 5B leaves a light remainder", "last = end\n", "pass\n"),
        ("Step 5B attaches nothing", "paths.node[first], False", "paths.node[first], True"),
        ("a path's last piece is internal", "paths.start[path] and last < end", "paths.start[path]"),
    ],
    "engine/augmented_diameter.py": [
        ("Adm goes the long way round", "min(arc, around - arc)", "max(arc, around - arc)"),
        ("Adm leaves a node out", "reach + potential[stem] + hanging[stem]", "reach + hanging[stem]"),
    ],
    "engine/clustering.py": [
        ("high needs one more edge", "graph.degrees >= high_degree", "graph.degrees > high_degree"),
        ("degenerate nodes are low⁺", "internal | degenerate,", "internal,"),
        (
            "the next potentials are too low",
            "make_tree(clustering.augmented_diameter,",
            "make_tree(0.9 * clustering.augmented_diameter,",
        ),
    ],
    "engine/selection.py": [
        ("the SSA never runs", "if high.any():", "if False:"),
        (
            "the SSA may drop a cluster's edge",
            "fates[graph.band_rows[clustering.uses_edge]] = Fate.CLUSTER_EDGE",
            "pass",
        ),
    ],
    "engine/ssa/halperin_zwick.py": [
        ("balls stop too soon", "size ** (1 / graph.k)", "2 * size ** (1 / graph.k)"),
        ("balls grow too far", "<= growth * (inside - first):", "<= inside - first:"),
        (
            "a certified way's edges are short",
            "graph.weights[arrival], 0)",
            "0.9 * graph.weights[arrival], 0)",
        ),
    ],
    "engine/extras/certificate.py": [
        (
            "an edge inside a cluster has half its sum",
            "= tree.potential[ends[inside, 0]]",
            "= tree.potential[ends[inside, 0]] / 2",
        ),
        ("a removable edge has no sum", "if len(removable := where(", "if 0 * len(removable := where("),
        ("sums may be 5% too long", "sure_stretch(problem.edge", "sure_stretch(1.05 * problem.edge"),
        ("sums must be 5% short", "sums, sums > limits,", "sums, sums > 0.95 * limits,"),
        ("the fork of a way is left out", "        sums[row] += potential[visits.cluster[a]]\n", ""),
        (
            "a parallel edge counts one potential",
            "tree.potential[a] + tree.potential[b]",
            "tree.potential[a]",
        ),
        ("a dropped twin is taken as kept", "by_potentials if dropped else", "by_potentials if False else"),
        ("the tree edge between twins is left out", "both + tree.length[b] if", "both if"),
    ],
    "engine/tree_paths.py": [
        ("a certified path's jumps weigh nothing", "weight + jump_weight[a], wide(", "weight, wide(")
    ],
    "engine/ssa/cones.py": [
        ("the cone SSA keeps nothing", "% len(graph.ends)] = True", "% len(graph.ends)] = False"),
        (
            "the cone SSA keeps the farthest",
            "(np.square(directions).sum(axis=1),",
            "(-np.square(directions).sum(axis=1),",
        ),
        ("cones are twice as wide", "_cones(directions, graph.eps)", "_cones(directions, 2 * graph.eps)"),
    ],
    "engine/ssa/keep_all.py": [
        ("keep-all drops an edge", "np.ones(len(graph.ends), np.bool_)", "np.arange(len(graph.ends)) > 0")
    ],
    "engine/hierarchy.py": [
        (
            "clustering uses twice the scale",
            "cluster(graph, scale, problem",
            "cluster(graph, 2 * scale, problem",
        ),
        (
            "removable edges stay",
            "= options.delete_removable and not",
            "= not options.delete_removable and not",
        ),
    ],
    "engine/schedule.py": [
        (
            "no hierarchy passes level 2",
            "for index in range(1, top + 1)\n",
            "for index in range(1, top + 1)\n        if index < 3\n",
        ),
        (
            "the heaviest band runs first",
            "in order(prologue):",
            "in sorted(order(prologue), key=lambda band: (band[0], -band[1])):",
        ),
    ],
    "engine/level.py": [
        ("Δ⁺ counts every tree edge", "tree.length * self.clustering.uses_tree_edge", "tree.length"),
        ("repairs count as the paper's edges", "edges[kept(self.rule_fates)]", "edges[kept(fates)]"),
    ],
    "engine/fates.py": [
        ("removable edges count as kept", '("TREE", "LIGHT",', '("TREE", "REMOVABLE", "LIGHT",')
    ],
    "engine/extras/guard.py": [
        ("the guard is too strict", "prologue.problem.edge_stretch", "0.9 * prologue.problem.edge_stretch"),
        ("the guard is too lax", "prologue.problem.edge_stretch", "1.05 * prologue.problem.edge_stretch"),
        ("the guard does not see Hᵢ", "self._add(band[in_spanner])", "pass"),
    ],
    "engine/extras/pruning.py": [
        ("pruning is too timid", "graph, edges, stretch,", "graph, edges, 0.9 * stretch,"),
        ("pruning does not confirm", "needed(dropped,", "needed(dropped[:0],"),
    ],
    "engine/construction.py": [
        (
            "the spanner stops after level 1",
            "for _ in self._rounds:\n            pass",
            "for done, _ in self._rounds:\n            if done.level > 1:\n                break",
        ),
        ("certified sums are ignored", "if done.certificate is not None:", "if False:"),
        ("light edges are dropped", "light_edges] = Fate.LIGHT", "light_edges] = Fate.TOO_LONG"),
        (
            "repairs are not recorded",
            "            yield done, fates",
            "            self.fates[band] = done.selection.fates\n            yield done, fates",
        ),
    ],
    "engine/subgraph.py": [
        ("the degree counts one end", "np.bincount(self.edges.ravel())", "np.bincount(self.edges[:, 0])"),
        ("the spanner is the whole input", "where(kept(fates))", "where(fates >= 0)"),
        (
            "lightness is understated",
            "float(weights.sum()) / tree_weight",
            "float(weights[1:].sum()) / tree_weight",
        ),
        (
            "measure_stretch clamps to the bound",
            "return most_stretched(self, sample)[0]",
            "return min(most_stretched(self, sample)[0], self.stretch_bound)",
        ),
    ],
    "results/spanner.py": [
        (
            "the graph's computed weights are rounded",
            'setdefault("weight", weight)',
            'setdefault("weight", round(weight, 6))',
        ),
        ("the graph has other edges' attributes", "self.host.source_rows[self.host_rows]", "self.host_rows"),
        ("to_scipy misaligns the weights", "np.tile(self.weights, 2)", "np.repeat(self.weights, 2)"),
        ("to_pandas inverts all_edges", "data_frame(self, all_edges)", "data_frame(self, not all_edges)"),
        ("the graph has other edges' fates", "Fate(self.fates[row])", "Fate(self.fates[row - 1])"),
    ],
    "api.py": [
        (
            "light_spanner returns the unpruned spanner",
            "as_spanner(Construction(problem_from(data, options)).spanner())",
            "as_spanner((result := Construction(problem_from(data, options)).spanner()).unpruned or result)",
        )
    ],
    "writers/table.py": [
        ("files lose their first edge", "slice(first, first +", "slice(first or 1, first +"),
        ("written numbers are rounded", "{before}{value!r}{after}", "{before}{round(value, 6)!r}{after}"),
        ("files have other edges' fates", "spanner.fates[rows]", "spanner.fates[np.sort(rows)]"),
    ],
    "writers/csv.py": [
        ("the CSV writer always fails", "ends, columns = edge_list(", "ends, columns, _ = edge_list(")
    ],
    "writers/geojson.py": [("GeoJSON refuses points in the plane", "not in (2, 3)", "not in (3,)")],
}
FAULTS = [Fault(file, *fault) for file, faults in _BY_FILE.items() for fault in faults]
