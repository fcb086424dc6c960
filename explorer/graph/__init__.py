"""Graphs as arrays: validation, spanning forests and searches."""
