"""The geometry of a network of lines, such as streets. `tables/lines.py` chooses the columns, and calls on these.

- `polylines.py` holds all the lines in flat arrays, measures them and cuts them.
- `junctions.py` cuts them at the positions that they share, and numbers the vertices.
- `gaps.py` finds ends that nearly touch a line, to warn of them or to join them. `nearby.py` is its search.
- `attributes.py` gives each edge the attributes of its row, and its own shape.

It uses only NumPy and SciPy, since GeoJSON and well-known text are read without the optional extra.
"""
