"""The sparse spanner of a point set that the geometric families start from (section 3.1)."""

from explorer.engine.base.bounded_degree import base_spanner
from explorer.engine.base.stretch_budget import base_stretch_for

__all__ = ["base_spanner", "base_stretch_for"]
