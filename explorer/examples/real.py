"""The examples made from real data, which comes from other packages."""

import csv
from pathlib import Path

import networkx as nx
import numpy as np

from explorer.graph.annotated import AnnotatedGraph
from explorer.graph.points import in_space


def les_miserables() -> AnnotatedGraph:
    graph = AnnotatedGraph()
    shared = nx.les_miserables_graph().edges(data="weight")
    graph.add_weighted_edges_from((u, v, 1 / chapters) for u, v, chapters in shared)
    graph.caption = "Characters of Les Misérables (D. Knuth, through NetworkX); weight is 1 ÷ co-appearances."
    return graph


def us_airports() -> AnnotatedGraph:
    graph = AnnotatedGraph()
    # hatch_build.py writes this file when the package is built or installed.
    with Path(__file__).with_name("flights.csv").open(encoding="utf-8", newline="") as lines:
        flights = np.array(list(csv.reader(lines))).reshape(-1, 3)
    names, degrees = flights[:, 0].tolist(), flights[:, 1:].astype(float)
    for name, (longitude, latitude) in zip(names, degrees.tolist(), strict=True):
        graph.add_node(name, longitude=longitude, latitude=latitude)
    places = in_space(degrees)
    kilometres = np.linalg.norm(places[::2] - places[1::2], axis=1).tolist()
    graph.add_weighted_edges_from(zip(names[::2], names[1::2], kilometres, strict=True))
    graph.caption = (
        "Mainland US flights, in km (OurAirports and the US Bureau of Transportation Statistics, "
        "through bokeh_sampledata)."
    )
    return graph
