"""From a table of columns, whatever it came from, to a graph or points. `table_kind.py` is the way in."""
