"""A drawing as wide as a notebook, with a headline and a note. It takes the page's ink, and its still is on white."""

from pathlib import Path
from typing import NamedTuple

from explorer.views.stills import svg
from explorer.widgets import outputs

WIDTH = 900
# A Bokeh pane brings this style sheet with it, and these figures have none.
_HIDES_THE_STILL = Path(outputs.__file__).with_suffix(".css").read_text(encoding="utf-8")


class WideFigure(NamedTuple):
    headline: str
    drawing: svg.Block
    note: str

    def _block(self) -> svg.Block:
        headline = svg.Block(svg.text(0, 13, self.headline, 18, bold=True), 26)
        return svg.stacked([headline, self.drawing, svg.paragraph(self.note, WIDTH, 14)])

    def still(self) -> str:
        return svg.document(self._block(), WIDTH, self.headline)

    def html(self) -> str:
        block = self._block()
        return (
            f'<style>{_HIDES_THE_STILL}</style><svg class="spanner-picture" viewBox="0 0 {WIDTH} {block.height:.0f}" '
            f'width="{WIDTH}" role="img" aria-label="{svg.safe(self.headline)}" fill="currentColor" '
            'font-family="Helvetica, Arial, sans-serif" stroke-linecap="round" '
            f'style="display:block;max-width:100%;height:auto">{block.markup}</svg>'
        )
