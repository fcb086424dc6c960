"""Turns a `Table`, whatever it came from, into a graph or points. Start at `table_kind.py`.

- `columns.py` defines the table. `arrays.py`, `data_frames.py` and `records.py` make one from data in memory.
- `headings.py` and `geometry.py` find headings and shapes. `ends.py` and `axes.py` choose columns by them.
- `edge_table.py`, `lines.py`, `point_table.py` and `matrix_table.py` each read one kind of table.
  `matrix_block.py` finds a matrix among titles and labels, and `surrounded.py` decides whether to use it.

Throughout, a `place` is a column's index from 0, and `chosen` lists those of the user's `columns` hint.
"""
