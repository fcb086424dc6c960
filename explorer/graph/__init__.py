"""Graphs and points as arrays: their validation, their spanning forests, and how loops over them are compiled."""
