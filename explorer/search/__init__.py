"""Shortest paths: the searches behind the guard, greedy, measured stretch and diameters."""
