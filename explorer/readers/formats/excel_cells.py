"""The filled cells of a sheet in an Excel workbook, and where its formulas and merged cells are.

This uses the parser inside openpyxl. Its public `iter_rows` pads a row as far as its last formatted cell, gives either
a formula or its value but not both, and does not tell of merged cells unless the whole workbook is loaded.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

from explorer.graph.limits import MOST_BYTES
from explorer.readers.formats.libraries import imported
from explorer.readers.reading import Unreadable

# Excel's XML is slow to parse, and a small workbook can unpack to a great deal of it.
MOST_SHEET_CELLS = 2_000_000


class Cell(NamedTuple):
    row: int  # from 1, as is the column
    column: int
    text: str | None  # None for a formula with no stored value
    is_formula: bool

    @property
    def name(self) -> str:
        """Such as "C2"."""
        return f"{imported('an Excel workbook', 'openpyxl.utils').get_column_letter(self.column)}{self.row}"


class SheetCells:
    """Iterates over the cells that hold something. After that, `merged` has openpyxl's ranges of merged cells."""

    def __init__(self, sheet: Any) -> None:
        self._sheet = sheet
        self.merged: list[Any] = []

    def __iter__(self) -> Iterator[Cell]:
        count = letters = 0
        with self._sheet._get_source() as source:
            parser = _parser(self._sheet, source)
            for row, cells in parser.parse():
                for cell in cells:
                    value, is_formula = cell["value"], cell["is_formula"]
                    # A formula whose value is the empty text has the type "str".
                    if value is None and is_formula and cell["data_type"] != "str":
                        yield Cell(row, cell["column"], None, True)
                    elif value is not None and (text := str(value)).strip():
                        letters += len(text)
                        yield Cell(row, cell["column"], text, is_formula)
                    else:
                        continue
                    count += 1
                    if count > MOST_SHEET_CELLS or letters > MOST_BYTES:
                        raise Unreadable(
                            f"the sheet is past the limit of {MOST_SHEET_CELLS:,} cells. Save it as CSV."
                        )
        self.merged = list(parser.merged_cells.mergeCell) if parser.merged_cells else []


def _parser(sheet: Any, source: Any) -> Any:
    """openpyxl's parser of stored values, made to say also whether each cell has a formula."""
    internals, book = imported("an Excel workbook", "openpyxl.worksheet._reader"), sheet.parent
    parser = internals.WorkSheetParser(
        source, sheet._shared_strings, data_only=True, epoch=book.epoch, date_formats=book._date_formats
    )
    parse_cell = parser.parse_cell
    parser.parse_cell = lambda element: (
        parse_cell(element) | {"is_formula": element.find(internals.FORMULA_TAG) is not None}
    )
    return parser
