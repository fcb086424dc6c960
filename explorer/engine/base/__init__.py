"""The sparse spanner of a point set that the geometric families start from (section 3.1)."""

from explorer.engine.base.bounded_degree import base_spanner

__all__ = ["base_share", "base_spanner"]


def base_share(dimension: int) -> float:
    """The base spends (1 + ε)^share of the stretch, and the framework the rest.

    Weight grows faster with less slack in higher dimensions, so there the framework gets more of it.
    """
    return 1 / max(4, 2 * dimension - 2)
