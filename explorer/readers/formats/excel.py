"""Excel's .xlsx. One sheet is read by way of CSV text, since it has titles, headers and totals just as CSV does.

The text cannot show formulas or merged cells, so this module adds to an error what it knows of those.
"""

import csv
import io
import re
from collections import defaultdict
from itertools import islice
from typing import Any

from explorer.graph.counting import counted
from explorer.graph.limits import check_table
from explorer.readers.cells import looks_numeric
from explorer.readers.delimited import parsing
from explorer.readers.formats.excel_cells import Cell, SheetCells
from explorer.readers.formats.libraries import Data, chosen_layer, library, opened_archive
from explorer.readers.guesses import caution, guess
from explorer.readers.reading import Reading, Unreadable, shown

# It stands for an unknown value, and is refused as a number and as a name.
_UNKNOWN = "#N/A"
_TO_BE_CALCULATED = re.compile(rb"""fullCalcOnLoad=["'](1|true)""")


def read_workbook(content: bytes, reading: Reading) -> Data:
    with library("an Excel workbook", "openpyxl") as openpyxl, opened_archive(content) as archive:
        book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
        sheet = SheetCells(book[_sheet_name(book, reading)])
        cells = list(sheet)
        # XlsxWriter stores 0 for every formula, and asks for the workbook to be calculated when it is opened.
        if _TO_BE_CALCULATED.search(archive.read("xl/workbook.xml")) and all(
            cell.text in ("0", None) for cell in cells if cell.is_formula
        ):
            cells = [cell._replace(text=None) if cell.is_formula else cell for cell in cells]
    unknown = [cell for cell in cells if cell.text is None]
    reading.findings.format = "table"
    try:
        data = parsing.parse(_as_csv(cells), reading)
    except Unreadable as error:
        error.line = _row_at(error.line, cells)
        raise _explained(error, unknown, sheet.merged) from None
    if unknown:
        caution(reading, f"The {_about_formulas(unknown[0], len(unknown))}")
    if sheet.merged:
        # Merged text is a title or a label, but a number may be meant for each of the cells.
        corners = {(span.min_row, span.min_col): span for span in sheet.merged}
        for cell in cells:
            if (cell.row, cell.column) in corners and looks_numeric(cell.text):
                caution(reading, _about_merging(corners[cell.row, cell.column]))
                break
    return data


def _sheet_name(book: Any, reading: Reading) -> str:
    visible = (sheet for sheet in book.worksheets if sheet.sheet_state == "visible")
    widths = {sheet.title: len({c.column for c in islice(SheetCells(sheet), 1000)}) for sheet in visible}
    # A sheet of notes has a single column.
    names = sorted((name for name in widths if widths[name]), key=lambda name: widths[name] == 1)
    if reading.layer is None and len(names) > 1:
        guess(reading, f"Of {len(names)} sheets, {shown(names[0])} is read.", layer=names[:6])
        reading.layer = names[0]
    return chosen_layer(names, reading)


def _as_csv(cells: list[Cell]) -> str:
    rows: dict[int, dict[int, str]] = defaultdict(dict)
    for row, column, text, _ in cells:
        rows[row][column] = _UNKNOWN if text is None else text
    # A table need not start in column A.
    columns = range(min(cell.column for cell in cells), max(cell.column for cell in cells) + 1)
    check_table(max(rows), len(columns))
    written = io.StringIO()
    writer = csv.writer(written, lineterminator="\n", quoting=csv.QUOTE_ALL)
    for number in range(1, max(rows) + 1):
        filled = rows.get(number, {})
        writer.writerow([filled.get(column, "") for column in columns])
    return written.getvalue()


def _row_at(line: object, cells: list[Cell]) -> object:
    """The sheet's row for a line of its CSV. They differ below a cell with a line break, as headings often have."""
    for cell in cells:
        if isinstance(line, int) and cell.row < line and cell.text:
            line -= cell.text.count("\n")
    return line


def _explained(error: Unreadable, unknown: list[Cell], merged: list[Any]) -> Unreadable:
    """The error, with any formula or merged cell that may be its cause."""
    row = error.line if isinstance(error.line, int) else 0
    if _UNKNOWN in str(error) and (cell := next((cell for cell in unknown if cell.row == row), None)):
        return Unreadable(f"the {_about_formulas(cell, len(unknown))}", row)
    causes = [f"The {_about_formulas(cell, len(unknown))}" for cell in unknown[:1]]
    causes += [_about_merging(span) for span in merged if span.min_row <= row <= span.max_row][:1]
    return Unreadable(" ".join([str(error), *causes]), error.line)


def _about_formulas(cell: Cell, count: int) -> str:
    others = f", like {counted(count - 1, 'other')}" if count > 1 else ""
    return (
        f"cell {cell.name} has a formula with no stored value{others}. "
        "Open the workbook in Excel or LibreOffice, recalculate it, and save it."
    )


def _about_merging(span: Any) -> str:
    return f"The cells {span.coord} are merged, so only the first has the value. Unmerge them, and fill each."
