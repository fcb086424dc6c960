"""Sizes past which input is refused before memory is spent on it."""

MOST_VERTICES = 5_000_000
MOST_EDGES = 30_000_000
MOST_BYTES = 200_000_000
MOST_LINES = 15_000_000
MOST_COLUMNS = 10_000
MOST_CELLS = 60_000_000
MOST_DEPTH = 100


def check_size(what: str, vertices: int = 0, edges: int = 0, remedy: str = "Use a part of it.") -> None:
    """Refuse `what` if it has more vertices or edges than the limits allow."""
    for count, most, unit in ((vertices, MOST_VERTICES, "vertices"), (edges, MOST_EDGES, "edges")):
        if count > most:
            raise ValueError(f"{what} has {count:,} {unit}; the limit is {most:,}. {remedy}")


def check_table(rows: int = 0, columns: int = 0) -> None:
    if columns > MOST_COLUMNS:
        raise ValueError(
            f"a row has more cells than the limit of {MOST_COLUMNS:,}. Each edge or point needs a row."
        )
    if rows * columns > MOST_CELLS:
        raise ValueError(f"the table has more cells than the limit of {MOST_CELLS:,}. Use a part of it.")
