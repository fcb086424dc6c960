"""Numbers the vertices that a table's two columns of ends name, in the order in which they first appear."""

import unicodedata
from collections import defaultdict
from collections.abc import Hashable, Iterable
from itertools import chain, count

import numpy as np

from explorer.graph.arrays import Ints
from explorer.readers.cells import SPREADSHEET_ERROR, as_integer, is_blank, labels_of
from explorer.readers.guesses import caution
from explorer.readers.reading import Reading, Unreadable, shown
from explorer.readers.tables.columns import Table

MISSING = -1
# Ways to write a missing value. They count as that only when the other ends are integers, since among names NA may be
# Namibia. The exception is the databases' \N, which is never a name.
_NULLS = {"\\n", "null", "na", "n/a", "nan", "none", "nil", "<na>", "<null>"}


def named_vertices(table: Table, places: list[int], reading: Reading) -> tuple[list[Hashable], Ints]:
    """The vertices' names, and each row's two ends as positions among them. An end that is a null is `MISSING`."""
    sources, targets = (table.columns[place].integers() for place in places)
    # In our own files 1.0 is another name than 1.
    spelt = table.ours and any(np.asarray(table.columns[place].values).dtype.kind != "i" for place in places)
    if sources is not None and targets is not None and not spelt:
        labels, ends = _of_integers(np.column_stack((sources, targets)).ravel())
    else:
        labels, ends = _of_cells(table, places, reading)
    if table.bipartite:
        reading.note("The graph is bipartite, so left 1 and right 1 are different vertices.")
        sided, ends = _of_integers((2 * ends.astype(np.int64).reshape(-1, 2) + (0, 1)).ravel())
        missing = np.array(sided) < 0
        labels = [f"{('left', 'right')[each % 2]} {labels[each // 2]}" for each in sided if each >= 0]
        ends = np.where(missing, MISSING, np.cumsum(~missing) - 1).astype(np.int32)[ends]
    elif table.vertex_count is not None:
        present = set(labels)
        first = 0 if 0 in present else 1
        # Numbers from 0 to the count itself leave no telling which are absent.
        if first or table.vertex_count not in present:
            labels += [each for each in range(first, first + table.vertex_count) if each not in present]
    return labels, ends.reshape(-1, 2)


def _of_integers(names: np.ndarray) -> tuple[list, Ints]:
    """The distinct integers in order of first appearance, and each entry's position among them.

    `names` may be overwritten.
    """
    low, high = int(names.min()), int(names.max())
    if high - low < 2 * len(names):
        distinct, slots = np.arange(high - low + 1) + low, np.subtract(names, low, out=names)
    else:
        distinct, slots = np.unique(names, return_inverse=True)
    first_seen = np.full(len(distinct), len(slots), np.int32)
    np.minimum.at(first_seen, slots, np.arange(len(slots), dtype=np.int32))
    order = np.argsort(first_seen)[: np.count_nonzero(first_seen < len(slots))]
    position = np.empty(len(distinct), np.int32)
    position[order] = np.arange(len(order))
    return distinct[order].tolist(), position[slots]


def _in_order(cells: Iterable[Hashable]) -> tuple[list[Hashable], Ints]:
    """The distinct cells in order of first appearance, and each cell's position among them."""
    position: dict[Hashable, int] = defaultdict(count().__next__)
    positions = np.fromiter(map(position.__getitem__, cells), np.int32)
    return list(position), positions


def _of_cells(table: Table, places: list[int], reading: Reading) -> tuple[list[Hashable], Ints]:
    """The names and the positions for ends that are not held as integers. Bad names are refused, and nulls found."""

    def cells() -> Iterable[Hashable]:
        return chain.from_iterable(zip(*(table.columns[place].cells for place in places), strict=True))

    try:
        spellings, ends = _in_order(cells())
        if table.ours and None not in spellings:
            integers = labels_of(spellings)
            return integers if list(map(str, integers)) == list(map(str, spellings)) else spellings, ends
        sound = not any(map(_is_no_name, spellings))
    except TypeError:
        sound = False
    if not sound:
        at, cell = next((at, cell) for at, cell in enumerate(cells()) if _is_no_name(cell))
        fault = "empty" if is_blank(cell) else f"{shown(cell)}, which cannot name a vertex"
        raise Unreadable(
            f"an end of the edge ({table.listing([places[at % 2]])}) is {fault}.", table.lines[at // 2]
        )
    nulls = {cell for cell in spellings if isinstance(cell, str) and cell.casefold() in _NULLS}
    if len(nulls) == len(spellings) or None in map(as_integer, set(spellings) - nulls):
        nulls &= {"\\N"}
    labels, merged = _in_order(labels_of([cell for cell in spellings if cell not in nulls]))
    position = np.full(len(spellings), MISSING, np.int32)
    position[[cell not in nulls for cell in spellings]] = merged
    _note_oddities([label for label in labels if isinstance(label, str)], reading)
    return labels, position[ends]


def _is_no_name(cell: object) -> bool:
    try:
        hash(cell)
    except TypeError:
        return True
    return is_blank(cell) or (isinstance(cell, str) and SPREADSHEET_ERROR.fullmatch(cell) is not None)


def _note_oddities(names: list[str], reading: Reading) -> None:
    """Note names that may be slips: a few words among numbers, or two that differ only in case or Unicode form."""
    odd = [name for name in names if as_integer(name) is None]
    if 0 < len(odd) < len(names) / 2:
        reading.note(f"Most vertices are numbers, but {shown(odd[0])} is a name, so all were kept as text.")
    spellings: dict[str, str] = {}
    for name in names:
        if (twin := spellings.setdefault(unicodedata.normalize("NFKC", name).casefold(), name)) != name:
            # Two Unicode forms of one letter print alike, so those are shown by their codes.
            same = unicodedata.normalize("NFC", twin) == unicodedata.normalize("NFC", name)
            pair = " and ".join(ascii(each[:50]) if same else shown(each) for each in (twin, name))
            caution(
                reading,
                f"Names such as {pair} differ only in letter case or Unicode form, and are kept apart. "
                "If they are one vertex, spell them alike.",
            )
            break
