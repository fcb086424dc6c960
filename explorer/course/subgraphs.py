"""`released`: a figure of one subgraph from a real run, with its diameter path and the potential that it releases."""

from collections.abc import Mapping
from itertools import pairwise
from typing import Any

import networkx as nx

from explorer.course.picture import GOLD, GREY, PURPLE, Picture, number
from explorer.course.small_graphs import HEIGHT, Tally, graph_of, links, node, places, small_level, tally
from explorer.engine.steps.grouping import Step


def colours_of(
    subgraph: nx.Graph, sums: Tally, path_colour: str = PURPLE
) -> tuple[dict[int, str], dict[tuple[int, int], str]]:
    """By node and by edge: purple on the diameter path, and gold for what is released off it."""
    steps = {frozenset(pair) for pair in pairwise(sums.path)}
    return {each: path_colour if each in sums.path else GOLD for each in subgraph}, {
        (u, v): path_colour if {u, v} in steps else GREY if band else GOLD
        for u, v, band in subgraph.edges(data="band")
    }


def coloured(subgraph: nx.Graph, at: Mapping[int, complex], sums: Tally) -> tuple[list[str], dict[int, str]]:
    """The shapes of its edges, and the colour of each node."""
    of_node, of_edge = colours_of(subgraph, sums)
    return [
        shape for pair, colour in of_edge.items() for shape in links(subgraph, at, colour, [pair])
    ], of_node


def released(data: Any, step: Step, **options: Any) -> Picture:
    """The first subgraph that `step` begins in the first band of `data`, as Step 5 leaves it, with its Δ⁺."""
    level = small_level(data, options)
    formed = level.clustering.formed_in.tolist()
    if step not in formed:
        raise ValueError(f"{Step(step)} begins no subgraph in the first band of this graph.")
    members = (level.clustering.subgraph_of == formed.index(step)).nonzero()[0].tolist()
    subgraph = graph_of(level, only_subgraphs=True).subgraph(members)
    at, sums = places(subgraph, band_length=3), tally(subgraph)
    shapes, colours = coloured(subgraph, at, sums)
    shapes += [
        node(at[each], f"{weight:.2g}", colours[each]) for each, weight in subgraph.nodes(data="weight")
    ]
    opening = (
        f"{len(members)} nodes, begun in {Step(step)}, at L = {number(level.scale)}. "
        "Nodes show their weights; thick lines are band edges."
    )
    share = f"It comes to {number(sums.released / len(members))} for each node."
    return Picture(shapes, HEIGHT, [opening, *sums.sentences(), share])
