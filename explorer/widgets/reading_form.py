"""The form in the Files tab that shows how an upload was read, and lets the user correct it.

It has the file's first rows, and a menu for each hint that `explorer.read` takes.
"""

from collections.abc import Callable, Sequence
from html import escape
from typing import Any

import ipywidgets as widgets

from explorer.readers.reading import FORMATS, KINDS, Findings, Reading

_AUTOMATIC, _UNWEIGHTED = "automatic", "none: all 1"
_YES_OR_NO = {"yes": True, "no": False}
_ENCODINGS = (
    "utf-8",
    "utf-16",
    "cp1252",
    "cp1250",
    "cp1251",
    "cp1253",
    "cp1254",
    "mac-roman",
    "shift-jis",
    "gbk",
)
_AXES = ("first", "second", "third")
_MOST_COLUMNS_SHOWN, _LONGEST_CELL = 30, 24
# A change to one hint may make nonsense of these others.
_DEPENDENTS = {
    "kind": ("columns", "weight", "lonlat", "zeros", "split", "snap"),
    "lonlat": ("snap",),
    "header": ("columns", "weight"),
    "encoding": ("columns", "weight"),
    "format": ("kind", "columns", "weight", "lonlat", "header", "zeros", "split", "snap"),
    "layer": ("kind", "columns", "weight", "lonlat", "header", "zeros", "split", "snap"),
}


class ReadingForm(widgets.VBox):
    """`file` and `hints` are what the user has chosen. A menu that is left alone shows what the reader decided."""

    def __init__(self, on_change: Callable[[], None]) -> None:
        self.file = ""
        self.hints: dict[str, Any] = {}
        self._on_change, self._showing = on_change, False
        self._files: Sequence[str] = ()
        self._shapes: str | None = None
        # What each entry of each menu stands for.
        self._meanings: dict[str, list[Any]] = {}
        names: tuple[str, ...] = ("file", "layer", "kind", "header", *_AXES, "weight", "zeros", "lonlat")
        names += ("split", "snap", "format", "decimal", "encoding")
        self.menus = {name: widgets.Dropdown(layout={"display": "none"}) for name in names}
        for name, menu in self.menus.items():
            menu.observe(lambda _, name=name: self._chosen(name), "index")
        self.preview = widgets.HTML().add_class("spanner-preview")
        self.notes = widgets.HTML().add_class("spanner-notes")
        grid = widgets.Box(list(self.menus.values())).add_class("spanner-hints")
        super().__init__([self.preview, grid, self.notes])

    def start(self, files: Sequence[str]) -> None:
        self._files, self.file, self.hints = files, files[0], {}

    def show(self, reading: Reading) -> None:
        found = reading.findings
        self._shapes, self.preview.value = found.shapes, _preview(found)
        self.notes.value = " ".join(
            f"<b>A guess: {escape(note)}</b>" if note in reading.guesses else escape(note)
            for note in reading.notes
        )
        self._showing = True
        try:
            shown = self._fill_menus(found)
            for name, menu in self.menus.items():
                menu.layout.display = None if name in shown else "none"
        finally:
            self._showing = False

    def _fill_menus(self, found: Findings) -> list[str]:
        """Fills the menus that apply to this file, and returns their names."""
        shown = []

        def offer(name: str, entries: Sequence[tuple[str, Any]], value: Any, label: str = "") -> None:
            menu, self._meanings[name] = self.menus[name], [meaning for _, meaning in entries]
            menu.description, menu.options = label or name, [text for text, _ in entries]
            menu.index = self._meanings[name].index(value) if value in self._meanings[name] else 0
            shown.append(name)

        def offer_hint(name: str, entries: Sequence[tuple[str, Any]], decided: Any = None) -> None:
            offer(
                name, [(_AUTOMATIC, ...), *entries], self.hints.get(name, ... if decided is None else decided)
            )

        if len(self._files) > 1:
            offer("file", _named(self._files), self.file)
        if len(found.layers) > 1:
            offer_hint("layer", _named(found.layers))
        if found.titles or "kind" in self.hints:
            offer_hint("kind", _named(KINDS), found.kind)
        if found.format == "table":
            offer_hint("header", list(_YES_OR_NO.items()), found.header)
        if found.titles and found.kind != "matrix":
            labels = {"edges": ("from", "to"), "points": ("x", "y", "z")}.get(found.kind or "", _AXES[:2])
            chosen = self.hints.get("columns", found.columns)
            # Three menus cannot show more coordinates than that.
            chosen = chosen if len(chosen) <= len(labels) else []
            for place, label in enumerate(("lon", "lat") if found.lonlat else labels):
                entries = [("none" if place == 2 and chosen else _AUTOMATIC, ...), *_named(found.titles)]
                offer(_AXES[place], entries, chosen[place] if place < len(chosen) else ..., label)
        if found.kind == "edges":
            weights = [(_UNWEIGHTED, None), *_named(found.titles or found.attributes)]
            offer_hint("weight", weights, found.weight)
        if found.kind == "matrix":
            offer_hint("zeros", [("are edges", True), ("are no edges", False)], found.zeros)
        if (
            found.kind == "points"
            or (found.kind == "edges" and found.titles and not found.columns)
            or "lonlat" in self.hints
        ):
            offer_hint("lonlat", list(_YES_OR_NO.items()), found.lonlat)
        if found.split is not None or self.hints.keys() & {"split", "snap"}:
            offer_hint("split", list(_YES_OR_NO.items()), found.split)
            distances = sorted({*found.snaps, self.hints.get("snap", 0)} - {0})
            offer_hint("snap", [("no", 0), *((f"{each:g}", each) for each in distances)])
        offer_hint("format", _named(FORMATS), found.format)
        offer_hint("decimal", [("point", "."), ("comma", ",")])
        offer_hint("encoding", _named(_ENCODINGS))
        return shown

    def _meaning(self, name: str) -> Any:
        """The value chosen in a menu. An ellipsis stands for no choice, since None is a choice of weight."""
        menu = self.menus[name]
        return (
            self._meanings[name][menu.index]
            if menu.layout.display is None and menu.index is not None
            else ...
        )

    def _chosen(self, name: str) -> None:
        if self._showing:
            return
        value = self._meaning(name)
        if name == "file":
            self.file, self.hints = value, {}
        elif name in _AXES:
            columns = [each for each in map(self._meaning, _AXES) if each is not ...]
            if value is not ... and value == self._shapes:
                columns = [value]  # which says that no columns name the ends of the lines
            elif value is not ... and (len(set(columns)) < len(columns) or len(columns) < 2):
                return  # another menu is yet to be set, as when two are being swapped
            self._set("columns", ... if value is ... and name != "third" else columns or ...)
            if "columns" in self.hints and self._meaning("kind") is not ...:
                self._set("kind", self._meaning("kind"))
            if self.hints.get("weight") in columns:
                self._set("weight", ...)
        else:
            self._set(name, value)
            for dependent in _DEPENDENTS.get(name, ()):
                self._set(dependent, ...)
        self._on_change()

    def _set(self, hint: str, value: Any) -> None:
        if value is ...:
            self.hints.pop(hint, None)
        else:
            self.hints[hint] = value


def _named(names: Sequence[str]) -> list[tuple[str, Any]]:
    return [(name, name) for name in names]


def _preview(found: Findings) -> str:
    """The table, with the columns in use marked; or else the first lines."""
    if not found.titles:
        return f"<pre>{escape(chr(10).join(found.lines))}</pre>" if found.lines else ""
    used = [title in (*found.columns, found.weight) for title in found.titles[:_MOST_COLUMNS_SHOWN]]

    def row(tag: str, cells: Sequence[Any]) -> str:
        marked = zip(cells, used, strict=False)
        return "".join(f"<{tag}{' class=used' if on else ''}>{_short(cell)}</{tag}>" for cell, on in marked)

    rows = [row("th", found.titles), *(row("td", cells) for cells in found.rows)]
    return f"<table><tr>{'</tr><tr>'.join(rows)}</tr></table>"


def _short(cell: Any) -> str:
    text = "" if cell is None else str(cell.get("coordinates", cell) if isinstance(cell, dict) else cell)
    return escape(text if len(text) <= _LONGEST_CELL else text[: _LONGEST_CELL - 1] + "…")
