"""From CSV, TSV or whitespace-separated text to a table of columns. `parsing.py` is the way in."""
