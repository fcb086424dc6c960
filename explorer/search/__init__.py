"""Shortest paths: the searches behind the guard, the greedy spanner, measured stretch and diameters.

Nearly all of it answers one question, millions of times: does this growing subgraph join u and v by a path no longer
than a given bound?

    network.py          asks it of any graph, with the bidirectional search of dijkstra.py
    point_network.py    asks it of many points, with the A* search of routing.py
    greedy.py           the greedy spanner, on either kind of network
    growing.py          the adjacency lists that both keep
    diameters.py        exact diameters of clusters, with SciPy's searches
    heap.py             a plain priority queue, for the base spanner of a point set

An *arc* is an edge in one direction, from its tail to its head. A search *reaches* a vertex when it first finds a
path to it, and *scans* it when it follows its arcs. *Work* is a count of what was scanned, so it does not depend on
the machine.
"""
