"""Turns CSV, TSV or whitespace-separated text into a table of columns. Start at `parsing.py`, which calls the rest."""
