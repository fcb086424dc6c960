"""Decides whether a table holds edges, lines, points or a matrix, and hands it to the reader of that kind.

The user's hint comes first, and then what the source says about itself. After those the evidence is a square shape, the
headings, and last the cells.
"""

from explorer.graph.annotated import ArrayGraph, Points
from explorer.readers.cells import keyword
from explorer.readers.guesses import guess, question
from explorer.readers.reading import ROWS_SHOWN, Reading, Unreadable
from explorer.readers.shapes import is_line
from explorer.readers.tables.axes import worded_axes
from explorer.readers.tables.columns import Table
from explorer.readers.tables.edge_table import edge_table
from explorer.readers.tables.ends import with_interactions_split, worded_pairs
from explorer.readers.tables.geometry import geometry_column
from explorer.readers.tables.headings import WEIGHTS, named_coordinates, named_ends
from explorer.readers.tables.lines import holds_lines, line_table, without_tags
from explorer.readers.tables.matrix_table import condensed_size, is_matrix, matrix_table, square_of
from explorer.readers.tables.point_table import point_table
from explorer.readers.tables.surrounded import matrix_in_frame


def from_table(table: Table, reading: Reading) -> ArrayGraph | Points:
    if not table.columns or not table.lines:
        raise Unreadable("there are no rows of data.")
    table = with_interactions_split(table)
    if reading.kind != "points":
        table = without_tags(table)
    findings = reading.findings
    findings.titles, findings.header = table.titles, table.names is not None
    findings.rows = list(zip(*(column.sample[:ROWS_SHOWN] for column in table.columns), strict=False))
    chosen = [table.find(wanted) for wanted in reading.columns or ()]
    if len(set(chosen)) < len(chosen):
        raise Unreadable("columns names the same column twice.")
    findings.kind = reading.kind or table.kind or _kind(table, chosen, reading)
    if findings.kind == "matrix":
        return matrix_table(matrix_in_frame(table, reading) or table, reading)
    if findings.kind == "points":
        return point_table(table, chosen, reading)
    return (line_table if holds_lines(table, chosen, reading) else edge_table)(table, chosen, reading)


def _kind(table: Table, chosen: list[int], reading: Reading) -> str:
    """One of "edges", "points" and "matrix", for a table whose kind was not given. Lines count as edges."""
    part = table
    if chosen:
        names = table.names and [table.names[place] for place in chosen]
        part = Table(names, [table.columns[place] for place in chosen], table.lines)
    weighed = reading.weight is not None or reading.unweighted
    weighed = weighed or any(keyword(name) in WEIGHTS for name in table.headings)
    said = _by_headings(part, weighed, reading)
    if reading.lonlat is not None:
        return "edges" if said == "edges" and holds_lines(table, chosen, reading) else "points"
    square = None if chosen or geometry_column(table) else square_of(table, reading)
    # Headings such as X1, X2, X3, X4, X5 are also those that R gives a matrix.
    if square and (square.labelled or not said or len(square.labels) > 4) and is_matrix(square, reading):
        return "matrix"
    if said:
        return said
    if len(part.columns) < 2:
        doubt = "no commas, semicolons, tabs or spaces part the cells. Are these points on a line?"
        matrix = ["matrix"] if condensed_size(len(table.lines)) and part.columns[0].has_fractions else []
        raise question(doubt, kind=["points", *matrix], line=table.lines[0])
    matrix = ["matrix"] if square is not None and len(table.lines) > 2 and table.columns[1].is_numeric else []
    if (kind := _by_cells(part, weighed, bool(chosen))) is None:
        doubt = f"the {len(part.columns)} columns may be edges or points{' or a matrix' if matrix else ''}."
        raise question(doubt, kind=["edges", "points", *matrix])
    if kind == "edges" and not chosen:
        points = ["points"] if sum(column.is_numeric for column in table.columns) > 1 else []
        guess(reading, "Each row is taken for an edge.", kind=["edges", *points, *matrix])
    elif not chosen:
        edges = (
            ["edges"] if len(table.columns) == 3 and sum(c.has_fractions for c in table.columns) == 1 else []
        )
        if edges or matrix:
            guess(reading, "Each row is taken for a point.", kind=["points", *edges, *matrix])
    return kind


def _by_cells(table: Table, weighed: bool, chosen: bool) -> str | None:
    """The kind that the first two columns suggest, or None. Names or a weight suggest edges, and fractions points."""
    first, second = table.columns[:2]
    fractions = first.has_fractions or second.has_fractions
    if weighed:
        return "edges" if not fractions or _starts_with_ends(table) else None
    if not (first.is_numeric or second.is_numeric):
        return "edges" if len(table.columns) <= 3 or first.overlaps(second) or chosen else None
    named = first.is_numeric != second.is_numeric and sum(each.has_fractions for each in table.columns) > 1
    return "points" if fractions or named else None


def _starts_with_ends(table: Table) -> bool:
    """Whether the first two columns, weights aside, look like ends: they share values, and have no fractions."""
    pair = [each for p, each in enumerate(table.columns) if keyword(table.heading(p)) not in WEIGHTS][:2]
    return len(pair) == 2 and pair[0].overlaps(pair[1]) and not any(each.has_fractions for each in pair)


def _by_headings(table: Table, weighed: bool, reading: Reading) -> str | None:
    """The kind that the headings and any shapes suggest, or None. `weighed` says that a weight is named or hinted."""
    names = table.headings
    column, shape = geometry_column(table) or (0, "")
    if shape.endswith("point") and table.crs is not None:
        return "points"
    ends, axes, places = named_ends(names), named_coordinates(names), worded_axes(table)
    # Beside coordinates, u and v with fractions are a velocity.
    if ends and not (axes and any(table.columns[place].has_fractions for place in ends)):
        return "edges"
    directed, sided = worded_pairs(table), worded_pairs(table, by_side=True)
    lines = is_line(shape)
    if lines and (table.crs is not None or not (axes or len(places) == 1)):
        return "edges"
    if axes or len(places) == 1 or (shape.endswith("point") and not directed):
        joined = any(table.columns[one].overlaps(table.columns[two]) for one, two in directed + sided)
        if weighed and (directed or joined):
            return "edges"
        if (joined or directed or lines or (weighed and _starts_with_ends(table))) and reading.lonlat is None:
            guess(reading, "Each row is taken for a point, as it has coordinates.", kind=["points", "edges"])
        return "points"
    if directed or (len(places) == 2 and weighed):
        return "edges"
    if places:
        return "points"
    if any(weighed or not table.columns[one].is_numeric for one, _ in sided):
        return "edges"
    if shape and (table.crs is not None or column < 2):
        raise Unreadable(
            f"the geometry is a {shape}. Load it with GeoPandas, and pass the frame's centroid for points, "
            "or its boundary for a network of the borders that the shapes share."
        )
    return None
