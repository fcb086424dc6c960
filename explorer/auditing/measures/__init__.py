"""The audit's own computations on trees, paths, points and distances.

The engine uses none of them, and they use nothing of the engine, so that the two do not share a mistake.
"""
