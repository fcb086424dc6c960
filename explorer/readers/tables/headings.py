"""Recognises what a table's columns hold from their headings alone.

There are two strengths of evidence. The `named_` functions match a whole heading, such as source or lat. The `worded_`
functions match one word in it, as in from_stop or stop_lat. Both return columns by their indices.
"""

import re
from collections.abc import Sequence

from explorer.readers.cells import keyword
from explorer.readers.lonlat import LATITUDES, LONGITUDES

WEIGHTS = ("weight", "length", "distance", "value", "cost", "dist", "weights", "w")
LABELS = ("id", "label", "node", "vertex", "point", "code", "name", "index", "")


def _in_pairs(text: str) -> list[list[str]]:
    return [pair.split() for pair in text.split(",")]


_DIRECTIONS = _in_pairs(
    "source target, src dst, src dest, src tgt, from to, u v, origin destination, origin dest, tail head, "
    "start end, i j, orig dest, source destination, source dest, source sink, begin end, init term"
)
# These may as well number two features, so alone they mark ends only beside a word for a vertex.
_SIDES = _in_pairs("0 1, 1 2, a b, f t, s t")
_VERTEX = "(?:node|vertex|junction|bus)"
_NAMING = "(?:id|idx|index|no|nr|num|number|name|label|key)"
_IDENTIFYING = re.compile(r"[fogu]?id|objectid|osmid|index|idx|no|nr|key|code")
_OF_AN_EDGE = re.compile(rf"(edge|link|arc|segment){_NAMING}?|row{_NAMING}|objectid|[fog]id")
_MEASURES = {*WEIGHTS, *LONGITUDES, *LATITUDES, "x", "y", "z", "time", "date", "day", "year", "hour", "score"}
_NOT_OF_PLACE = {"n", "normal", "norm", "v", "vel", "velocity", "d", "error", "err", "size", "scale"}
_NO_COORDINATES = re.compile(r"pop(ulation)?|year|demand|class|cluster|normal|n[xyz]|zip")
_TOTAL = re.compile(r"(grand |row |column )?(total|sum)s?:?|all", re.IGNORECASE)


def words(name: str) -> list[str]:
    """The words of a heading in lower case, less a unit in brackets: 'decimalLatitude (°)' gives decimal, latitude."""
    bare = re.split(r"[(\[]", name)[0]
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])", " ", bare)
    return re.findall(r"[^\W\d_]+|\d+", spaced.casefold())


def is_identifier(name: str) -> bool:
    """Whether the heading is that of an id, such as stop_id or pandas' "Unnamed: 0"."""
    said = words(name)
    return bool(said) and (bool(_IDENTIFYING.fullmatch(said[-1])) or said[0] == "unnamed")


def is_label(name: str) -> bool:
    """Whether a column so headed names its rows. An empty heading says nothing."""
    return bool(name) and (keyword(name) in LABELS or is_identifier(name))


def is_total(name: object) -> bool:
    return _TOTAL.fullmatch(str(name)) is not None


def is_measure(name: str) -> bool:
    """Whether the heading has a word for a quantity, such as a weight, a coordinate or a time."""
    return not _MEASURES.isdisjoint(words(name))


def identifies_edges(name: str) -> bool:
    return _OF_AN_EDGE.fullmatch(keyword(name)) is not None


def is_no_coordinate(name: str) -> bool:
    return not keyword(name) or is_label(name) or any(map(_NO_COORDINATES.fullmatch, words(name)))


def recognised(names: Sequence[str]) -> bool:
    """Whether whole headings name the ends of edges, or the coordinates of points."""
    return bool(named_ends(names) or named_coordinates(names))


def suggestive(names: Sequence[str]) -> bool:
    """Whether words within the headings suggest the ends of edges, or coordinates."""
    return bool(worded_ends(names) or worded_globes(names) or worded_planes(names))


def named_ends(names: Sequence[str]) -> list[int]:
    """The two columns whose headings name the ends of an edge, as source and target or node1 and node2 do; or []."""
    keys = list(map(keyword, names))
    directed = [re.sub(rf"^{_VERTEX}(?=.)|(?<=.){_VERTEX}?{_NAMING}?$", "", key) for key in keys]
    # Of from_name and from_id, the id is surer to be one vertex's alone.
    order = sorted(range(len(keys)), key=lambda place: keys[place].endswith(("name", "label")))
    sided = [re.sub(rf"^{_NAMING}", "", role) for role in directed]
    sided = [sided[p] if re.search(rf"{_VERTEX}|^id\d$", key) else "" for p, key in enumerate(keys)]
    for roles, pairs in ((directed, _DIRECTIONS), (sided, _SIDES)):
        places = {roles[place]: place for place in reversed(order)}
        for first, second in pairs:
            if first in places and second in places:
                return [places[first], places[second]]
    return []


def worded_ends(names: Sequence[str], by_side: bool = False) -> list[list[int]]:
    """The pairs of columns headed like from_stop and to_stop or, with `by_side`, like city_a and city_b."""
    pairs = _twins(names, _SIDES[:3] if by_side else _DIRECTIONS, _MEASURES | {"valid"})
    return [pair for pair in pairs if is_identifier(names[pair[0]])] or pairs


def worded_globes(names: Sequence[str]) -> list[list[int]]:
    """The pairs of columns, [longitude, latitude], whose headings have those words, as stop_lon and stop_lat do."""
    roles = [[longitude, latitude] for longitude in LONGITUDES for latitude in LATITUDES]
    # Some headings run their words together, as the US census does in INTPTLAT.
    parted = [re.sub(rf"(?i)({'|'.join(LONGITUDES + LATITUDES)})(?=\d*$)", r" \1 ", name) for name in names]
    if pairs := _twins(names, roles, _NOT_OF_PLACE - {"d"}) or _twins(parted, roles, _NOT_OF_PLACE):
        return pairs
    lone = [[p for p, name in enumerate(names) if axis in words(name)] for axis in ("longitude", "latitude")]
    return [lone[0] + lone[1]] if len(lone[0]) == len(lone[1]) == 1 and lone[0] != lone[1] else []


def named_coordinates(names: Sequence[str]) -> list[int]:
    """The columns headed longitude and latitude; or x, y and perhaps z; or x1, x2 and so on. Otherwise []."""
    keys = [re.sub(r"coord(inate)?|pos(ition)?", "", keyword(name)) for name in names]
    if not set(LONGITUDES).isdisjoint(keys) and not set(LATITUDES).isdisjoint(keys):
        return [next(keys.index(word) for word in axis if word in keys) for axis in (LONGITUDES, LATITUDES)]
    if "x" in keys and "y" in keys:
        return [keys.index(axis) for axis in "xyz" if axis in keys]
    indexed = [place for place, key in enumerate(keys) if re.fullmatch(r"x\d+", key)]
    return indexed if len(indexed) > 1 and len(indexed) >= len(keys) - 1 else []


def worded_planes(names: Sequence[str]) -> list[list[int]]:
    """The sets of columns headed like POINT_X and POINT_Y, or easting and northing, each with its z if it has one."""
    heights = {pair[0]: pair[1] for pair in _twins(names, [["x", "z"]], _NOT_OF_PLACE)}
    roles = _in_pairs("x y, easting northing, eastings northings, east north")
    pairs = _twins(names, roles, _NOT_OF_PLACE)
    return [[*pair, heights[pair[0]]] if pair[0] in heights else pair for pair in pairs]


def _twins(names: Sequence[str], roles: Sequence[Sequence[str]], barred: set[str]) -> list[list[int]]:
    """Pairs of headings that differ only in one word, which is a pair of `roles`, and have no `barred` word."""
    places = {tuple(words(name)): place for place, name in reversed(list(enumerate(names)))}
    pairs = []
    for said, place in places.items():
        for first, second in roles:
            if first in said:
                before, after = said[: said.index(first)], said[said.index(first) + 1 :]
                twin = places.get((*before, second, *after))
                if twin is not None and barred.isdisjoint(before + after):
                    pairs.append([place, twin])
    return sorted(pairs)
