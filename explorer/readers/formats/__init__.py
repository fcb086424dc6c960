"""One reader for each named file format. `readers/detection.py` decides which a file needs."""
