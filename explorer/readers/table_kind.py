"""Whether a table holds edges or points."""

from explorer.graph.annotated import AnnotatedGraph, Points
from explorer.readers.cells import (
    keyword,
)
from explorer.readers.columns import Table, named_coordinates, named_ends
from explorer.readers.edge_table import edge_table
from explorer.readers.point_table import point_table
from explorer.readers.reading import Reading, Unreadable, option
from explorer.readers.weights import WEIGHTS

_EDGE_SUFFIXES = (".edges", ".edgelist", ".el", ".ncol")


def from_table(table: Table, reading: Reading) -> AnnotatedGraph | Points:
    chosen = [table.find(wanted) for wanted in reading.columns or ()]
    if len(set(chosen)) < len(chosen):
        raise Unreadable("columns names the same column twice.")
    if (reading.kind or _kind(table, chosen, reading)) == "edges":
        return edge_table(table, chosen, reading)
    return point_table(table, chosen, reading)


def _kind(table: Table, chosen: list[int], reading: Reading) -> str:
    places = chosen or list(range(len(table.columns)))
    names = [table.names[place] for place in places] if table.names else []
    if named_ends(names):
        return "edges"
    if named_coordinates(names):
        return "points"
    if len(places) < 2:
        raise Unreadable(
            "only one column was found. Separate cells by commas, semicolons, tabs or spaces, "
            f"or pass {option('kind', 'points')} for points on a line.",
            table.lines[0],
        )
    weighed = (
        reading.weight is not None
        or reading.unweighted
        or any(keyword(n) in WEIGHTS for n in table.names or ())
    )
    if reading.suffix in _EDGE_SUFFIXES:
        return "edges"
    if any(map(table.has_fractions, places[:2])) and not weighed:
        return "points"
    first, second = (set(map(str, table.columns[place])) for place in places[:2])
    textual = not any(map(table.is_numeric, places[:2])) and (len(places) <= 3 or first & second or chosen)
    if textual or (weighed and not any(map(table.has_fractions, places[:2]))):
        return "edges"
    raise Unreadable(
        f"the {len(places)} columns may be edges or points. "
        f"Pass {option('kind', 'edges')} or {option('kind', 'points')}."
    )
