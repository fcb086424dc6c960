"""The sparse spanner of a point set that the geometric families start from (section 3.1)."""

from explorer.engine.base.bounded_degree import base_spanner

# The base spends (1 + ε)^BASE_SHARE of the stretch, and the framework the rest.
BASE_SHARE = 0.25

__all__ = ["BASE_SHARE", "base_spanner"]
