"""The layout of `flood` and `race`: two SVG panels between a headline and a note, as HTML or as one still."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from explorer.views.stills import svg
from explorer.widgets import outputs

PANEL, _GAP = 430, 40  # in pixels
# The style sheet that hides a live figure's still. It usually comes with a BokehPane, but these figures have none.
_HIDES_THE_STILL = Path(outputs.__file__).with_suffix(".css").read_text(encoding="utf-8")


class WideFigure(NamedTuple):
    headline: str
    panels: Sequence[svg.Block]
    note: str

    def still(self) -> str:
        width = 2 * PANEL + _GAP
        row = "".join(panel.at(place * (PANEL + _GAP), 0) for place, panel in enumerate(self.panels))
        blocks = (
            svg.Block(svg.text(0, 13, self.headline, 18, bold=True), 26),
            svg.Block(row, max(panel.height for panel in self.panels)),
            svg.paragraph(self.note, width, 14),
        )
        return svg.document(svg.stacked(blocks), width, self.headline)

    def html(self) -> str:
        """On a narrow page the panels stack, and the words keep their size."""
        panels = svg.side_by_side(svg.inline(panel, PANEL, self.headline) for panel in self.panels)
        return (
            f'<style>{_HIDES_THE_STILL}</style><div class="spanner-picture spanner-panels" '
            'style="max-width:64em;line-height:1.4">'
            f'<div style="font-size:1.15em;font-weight:bold;margin-bottom:0.6em">{svg.safe(self.headline)}</div>'
            f'{panels}<div style="margin-top:0.4em">{svg.safe(self.note)}</div></div>'
        )
