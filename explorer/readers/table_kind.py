"""Whether a table holds edges, points or a matrix."""

from explorer.graph.annotated import ArrayGraph, Points
from explorer.readers.axes import doubt_about_axes, worded_axes
from explorer.readers.cells import keyword
from explorer.readers.columns import Column, Table
from explorer.readers.edge_table import edge_table
from explorer.readers.ends import with_interactions_split, worded_pairs
from explorer.readers.geometry import geometry_column
from explorer.readers.headings import WEIGHTS, named_coordinates, named_ends
from explorer.readers.matrix_table import is_plainly_matrix, matrix_table, square_of
from explorer.readers.point_table import point_table
from explorer.readers.reading import ROWS_SHOWN, Reading, Unreadable, option

_EDGE_SUFFIXES = (".edges", ".edgelist", ".el", ".ncol", ".smat")


def from_table(table: Table, reading: Reading) -> ArrayGraph | Points:
    if not table.columns or not table.lines:
        raise Unreadable("there are no rows of data.")
    table = with_interactions_split(table)
    findings = reading.findings
    findings.titles, findings.header = table.titles, table.names is not None
    findings.rows = list(zip(*(column.sample[:ROWS_SHOWN] for column in table.columns), strict=False))
    chosen = [table.find(wanted) for wanted in reading.columns or ()]
    if len(set(chosen)) < len(chosen):
        raise Unreadable("columns names the same column twice.")
    findings.kind = reading.kind or table.kind or _kind(table, chosen, reading)
    if findings.kind == "matrix":
        return matrix_table(table, reading)
    return (edge_table if findings.kind == "edges" else point_table)(table, chosen, reading)


def _kind(table: Table, chosen: list[int], reading: Reading) -> str:
    if reading.lonlat is not None:
        return "points"
    part = table
    if chosen:
        part = Table(
            table.names and [table.names[p] for p in chosen], [table.columns[p] for p in chosen], table.lines
        )
    said, listed = _by_headings(part), reading.suffix in _EDGE_SUFFIXES
    square = None if chosen or listed else square_of(table)
    if square and (square.labelled or not said) and is_plainly_matrix(table, reading):
        return "matrix"
    if said:
        return said
    if len(part.columns) < 2:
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
    first, second = part.columns[:2]
    fractions = first.has_fractions or second.has_fractions
    unweighed = [
        column for place, column in enumerate(part.columns) if keyword(part.heading(place)) not in WEIGHTS
    ]
    if listed or (weighed and _like_ends(unweighed[:2])):
        return "edges"
    if fractions and not weighed:
        return "points"
    textual = not (first.is_numeric or second.is_numeric) and (
        len(part.columns) <= 3 or first.overlaps(second) or chosen
    )
    if textual or (weighed and not fractions):
        return "edges"
    if first.is_numeric != second.is_numeric and not weighed and (question := doubt_about_axes(part)):
        raise question
    kinds = ["edges", "points"] + ["matrix"] * (square is not None and len(table.lines) > 2)
    raise Unreadable(
        f"the {len(part.columns)} columns may be {' or '.join(kinds).replace('matrix', 'a matrix')}. "
        f"Pass {' or '.join(option('kind', kind) for kind in kinds)}."
    )


def _like_ends(pair: list[Column]) -> bool:
    return len(pair) == 2 and pair[0].overlaps(pair[1]) and not any(each.has_fractions for each in pair)


def _by_headings(table: Table) -> str | None:
    names, geometry = table.names or (), geometry_column(table)
    of_points = geometry is not None and geometry[1].endswith("point")
    if of_points and table.crs is not None:
        return "points"
    ends, axes = named_ends(names), named_coordinates(names)
    # Beside coordinates, u and v with fractions are a velocity.
    if ends and not (axes and any(table.columns[place].has_fractions for place in ends)):
        return "edges"
    places = worded_axes(table)
    if axes or len(places) == 1:
        return "points"
    if worded_pairs(table):
        return "edges"
    if places or of_points:
        return "points"
    if any(not table.columns[pair[0]].is_numeric for pair in worded_pairs(table, by_side=True)):
        return "edges"
    if geometry and (table.crs is not None or geometry[0] < 2):
        raise Unreadable(
            f"the geometry is a {geometry[1]}. Only points are read by their geometry, and edges by two columns "
            "that name their ends. Use points such as centroids, or choose those columns with columns (--columns)."
        )
    return None
