"""What every reader is handed: the user's hints, a place for notes, and a way to say what is wrong."""

import codecs
import math
import re
import traceback
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from numbers import Real
from pathlib import Path, PurePath
from typing import Any

HINTS = (
    *("format", "kind", "weight", "columns", "lonlat", "header", "decimal", "encoding", "zeros", "layer"),
    *("split", "snap"),
)
FORMATS = (
    *("table", "tsplib", "dimacs", "steinlib", "graphml", "gml", "pajek", "matrix-market", "json"),
    *("geojson", "gexf", "metis", "triangle", "sif"),
)
ROWS_SHOWN = 3
KINDS = ("edges", "points", "matrix")
CHOICES = {
    "format": FORMATS,
    "kind": KINDS,
    "decimal": (".", ","),
    "header": (True, False),
    "lonlat": (True, False),
    "zeros": (True, False),
    "split": (True, False),
}
Hints = dict[str, Any]


class Unreadable(ValueError):
    """A fault in the input, at `line` if that is known. `blaming` adds the input's name."""

    def __init__(self, cause: str, line: object = None) -> None:
        super().__init__(cause)
        self.line = line


@contextmanager
def blaming(name: str, unit: str = "", guesses: Sequence[str] = ()) -> Iterator[None]:
    """Start the message of any ValueError with the input's name and the line. The `guesses` may be its cause."""
    reserve = bytes(2**22)  # freed on a MemoryError, so that there is room to report it
    try:
        yield
    except ValueError as error:
        line = getattr(error, "line", None)
        word = unit or ("line" if isinstance(line, int) else "at")
        place = "" if line is None else f", {word} {line}"
        raise ValueError(" ".join([f"{name}{place}: {error}", *guesses])) from None
    except MemoryError as error:
        del reserve
        traceback.clear_frames(error.__traceback__)  # which hold what filled the memory
        raise ValueError(f"{name}: there is not enough memory to read this. Use a part of it.") from None


def option(**hints: Any) -> str:
    """The hints as a message shows them, both for Python and for the command line: "header=True (--header)"."""
    python = ", ".join(f"{name}={value!r}" for name, value in hints.items())
    return f"{python} ({' '.join(map(flag_for, hints, hints.values()))})"


def flag_for(name: str, value: Any) -> str:
    if value is None:
        return "--unweighted"
    if isinstance(value, bool):
        return f"--{name}" if value else f"--no-{name}"
    word = ",".join(map(str, value)) if isinstance(value, list) else str(value)
    return f"--{name} {word}" if re.fullmatch(r"[\w,.-]+", word) else f'--{name} "{word}"'


def shown(value: object) -> str:
    """A piece of the input, quoted and short enough for a message."""
    text = repr(value)
    return text if len(text) <= 60 else text[:57] + "..."


def suffix_of(name: str) -> str:
    """The file's extension in lower case, ignoring a final .gz."""
    return PurePath(name.lower().removesuffix(".gz")).suffix


@dataclass
class Findings:
    """What the reader saw and decided, as far as it got. The explorer shows it beside its menus."""

    format: str | None = None
    lines: list[str] = field(default_factory=list)  # the first of the text
    titles: list[str] = field(default_factory=list)  # of a table's columns
    rows: list[tuple[Any, ...]] = field(default_factory=list)  # its first
    header: bool | None = None
    kind: str | None = None
    columns: list[str] = field(default_factory=list)
    lonlat: bool | None = None
    attributes: list[str] = field(default_factory=list)  # of the edges
    weight: str | None = None
    zeros: bool | None = None
    layers: list[str] = field(default_factory=list)
    shapes: str | None = None  # the title of the column of lines
    split: bool | None = None  # None unless lines were joined by their coordinates
    snaps: list[float] = field(default_factory=list)  # distances that suit these lines


@dataclass
class Reading:
    """The state of reading one input: the user's hints, and the notes and guesses made so far.

    A hint that the user left open is None. So `weight=None`, which asks for unit weights, is kept as `unweighted`.
    """

    format: str | None = None
    kind: str | None = None
    weight: str | int | None = None
    unweighted: bool = False
    columns: Sequence[str | int] | None = None
    lonlat: bool | None = None
    header: bool | None = None
    decimal: str | None = None
    encoding: str | None = None
    zeros: bool | None = None
    layer: str | None = None
    split: bool | None = None
    snap: float | None = None
    semicolons: bool = False  # the table's separator is ";", which suggests decimal commas
    name: str = ""
    path: Path | None = None
    beside: Mapping[str, bytes] = field(default_factory=dict)  # the files uploaded with this one
    notes: list[str] = field(default_factory=list)
    guesses: list[str] = field(default_factory=list)  # those of the notes that are not sure
    assumed: Hints = field(default_factory=dict)  # the hints that would confirm them
    findings: Findings = field(default_factory=Findings)

    @classmethod
    def with_hints(cls, hints: Mapping[str, Any]) -> "Reading":
        given = {name: _checked(name, value) for name, value in hints.items()}
        return cls(**given, unweighted="weight" in hints and hints["weight"] is None)

    @property
    def suffix(self) -> str:
        return suffix_of(self.name)

    @property
    def commas_likely(self) -> bool:
        """Whether the decimal mark is likely to be a comma, so that 1.234 may mean 1234."""
        return self.semicolons or self.decimal == ","

    def refuse_hints(self, names: Sequence[str], subject: str) -> None:
        """Raise an error if the user gave any of these hints, which mean nothing for `subject`."""
        for name in names:
            if getattr(self, name) is not None:
                raise Unreadable(f"the option {name} does not apply to {subject}.")

    def note(self, sentence: str) -> None:
        """Record a decision, once, for the `notes` of the result."""
        if sentence not in self.notes:
            self.notes.append(sentence)


def _checked(name: str, value: Any) -> Any:
    if name not in HINTS:
        raise ValueError(f"{name!r} is not a hint for reading; the hints are {', '.join(HINTS)}.")
    if value is None:
        return None
    if name in CHOICES and value not in CHOICES[name]:
        raise ValueError(f"{name} must be one of {', '.join(map(repr, CHOICES[name]))}, not {shown(value)}.")
    if name == "weight" and not _names_a_column(value):
        raise ValueError(f"weight must be a name, a column's number or None, not {shown(value)}.")
    if name == "snap":
        if isinstance(value, bool) or not isinstance(value, Real) or not 0 <= float(value) < math.inf:
            raise ValueError(f"snap must be a distance, zero or more, not {shown(value)}.")
        return float(value)
    if name == "columns":
        columns = [part.strip() for part in value.split(",")] if isinstance(value, str) else value
        if not (isinstance(columns, list | tuple) and columns and all(map(_names_a_column, columns))):
            raise ValueError(f"columns must be a list of names or of numbers from 1, not {shown(value)}.")
        return columns
    if name == "encoding":
        try:
            "".encode(codecs.lookup(value).name)
        except (LookupError, TypeError):
            raise ValueError(f"encoding must name one, such as 'cp1252', not {shown(value)}.") from None
    return value


def _names_a_column(value: object) -> bool:
    return isinstance(value, str | int) and not isinstance(value, bool) and value != ""
