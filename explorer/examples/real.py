"""Real data that other packages ship."""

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
    from bokeh_sampledata.airport_routes import airports, routes

    mainland = airports[airports.Longitude.between(-125, -66) & airports.Latitude.between(24, 50)]
    row_of = {airport: row for row, airport in enumerate(mainland.AirportID)}
    names, degrees = list(mainland.IATA), mainland[["Longitude", "Latitude"]].to_numpy()
    places = in_space(degrees)
    graph = AnnotatedGraph()
    for ends in zip(routes.SourceID, routes.DestinationID, strict=True):
        rows = [row_of[airport] for airport in ends if airport in row_of]
        if len(set(rows)) == 2:
            for row in rows:
                graph.add_node(names[row], longitude=float(degrees[row, 0]), latitude=float(degrees[row, 1]))
            kilometres = float(np.linalg.norm(places[rows[0]] - places[rows[1]]))
            graph.add_edge(names[rows[0]], names[rows[1]], weight=kilometres)
    graph.caption = (
        "Mainland US flights, in km (OurAirports and the US Bureau of Transportation Statistics, "
        "through bokeh_sampledata)."
    )
    return graph
