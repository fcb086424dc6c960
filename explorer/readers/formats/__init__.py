"""One reader for each named file format. `readers/detection.py` decides which a file needs.

A text format's module has `parse(text, reading)`, which returns a graph or points. `geojson.py` and `node_link.py` are
reached through `json_layouts.py`, and `xml_tree.py` serves GraphML and GEXF. `gis.py`, `parquet.py` and `excel.py`
take bytes, and share `libraries.py`.
"""
