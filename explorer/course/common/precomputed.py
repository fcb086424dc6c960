"""Draws every state of a lesson's figure ahead, for a page with no kernel. `site/states.js` shows them.

A figure has one control, and its HTML is stored for each position of that.

A game also has parts that a tap switches on and off, and there are too many sets of parts to draw each. So its HTML
is cut into layers. Each layer gives the parts weights, and depends only on the sum of the weights of those that are
on. A layer that draws one part gives weight to that part alone. A score weighs each part 1 or −1. A layer that
needs the whole set weighs the parts by powers of two.
"""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import ipywidgets as widgets

from explorer.views.compression import compressed


class Table(NamedTuple):
    """A layer's HTML, by the sum of the weights. A sum that it lacks gets `otherwise`."""

    weights: Mapping[int, int]
    cases: Mapping[int, str]
    otherwise: str = ""

    @classmethod
    def fixed(cls, html: str) -> "Table":
        return cls({}, {}, html)


def _positions(control: widgets.ValueWidget) -> tuple[str, list[Any]]:
    """The trait that moves the control, and all its values."""
    if isinstance(control, widgets.Checkbox):
        return "value", [False, True]
    if isinstance(control, widgets.SelectionSlider):
        return "index", list(range(len(control.options)))
    steps = round((control.max - control.min) / control.step)
    notches = (round(control.min + control.step * step, 9) for step in range(steps + 1))
    return "value", sorted({*notches, control.value})


def _by_elements(tables: Sequence[Table]) -> dict[str, Any]:
    """Shortens the tables. Drawings share most of their HTML elements, so each is listed once and given a number."""
    elements: dict[str, int] = {}

    def numbered(html: str) -> list[int]:
        return [elements.setdefault(each, len(elements)) for each in re.split("(?=<)", html) if each]

    layers = [
        {
            # As text, since they may be too large for a JavaScript number.
            "weights": {part: str(weight) for part, weight in table.weights.items()},
            "cases": {total: numbered(html) for total, html in table.cases.items()},
            "otherwise": numbered(table.otherwise),
        }
        for table in tables
    ]
    return {"layers": layers, "elements": list(elements)}


def worked_out(
    control: widgets.ValueWidget,
    html: Callable[[], str],
    layers: Callable[[], Sequence[Table]] | None = None,
    chosen: Iterable[int] = (),
    labels: Sequence[str] = (),
) -> dict[str, Any]:
    """The figure in all its states, as `Page.figure` takes it.

    The control is moved to each of its values in turn, which `labels` may name. At each, `html` draws the figure. A
    game gives `layers` too, which draw it for any taps, and the parts `chosen` at first.
    """
    trait, values = _positions(control)
    now, distinct, states, readouts = getattr(control, trait), list[Table](), [], []
    for value in values:
        setattr(control, trait, value)
        readouts.append(control.label if trait == "index" else f"{value:g}")
        tables = layers() if layers else [Table.fixed(html())]
        distinct += (table for table in tables if table not in distinct)
        states.append([distinct.index(table) for table in tables])
    setattr(control, trait, now)
    return {
        "html": html(),
        "control": {
            "name": control.description,
            "is_switch": isinstance(control, widgets.Checkbox),
            "labels": list(labels or readouts),
            "start": values.index(now),
        },
        "states": compressed({**_by_elements(distinct), "states": states, "chosen": sorted(chosen)}),
    }
