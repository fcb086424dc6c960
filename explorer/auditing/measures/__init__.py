"""The audit's own computations on trees, paths, points and distances.

The audit checks the *engine*, which builds the spanner. The engine uses none of this code, and this code uses none of
the engine's, so that the two cannot share a mistake.
"""
