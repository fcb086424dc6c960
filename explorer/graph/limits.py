"""Sizes past which input is refused before memory is spent on it."""

MOST_VERTICES = 5_000_000
MOST_EDGES = 30_000_000
MOST_BYTES = 200_000_000


def check_size(what: str, vertices: int = 0, edges: int = 0, remedy: str = "Use a part of it.") -> None:
    """Refuse `what` if it has more vertices or edges than the limits allow."""
    for count, most, unit in ((vertices, MOST_VERTICES, "vertices"), (edges, MOST_EDGES, "edges")):
        if count > most:
            raise ValueError(f"{what} has {count:,} {unit}; the limit is {most:,}. {remedy}")
