"""The charts beside the map, one to a file. Each returns a `Chart`, and has a line in `frames/tabs.py`."""
