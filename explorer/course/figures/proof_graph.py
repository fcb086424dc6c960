"""`proof_map`: a diagram and a table of the proof's results, and of which uses which."""

from html import escape
from typing import NamedTuple

from explorer.course.common.picture import Page, table
from explorer.course.figures.evidence import checks_of, comparison
from explorer.drawing.parts import BLUE, GREY, disc, line
from explorer.outline import PATHS


class Result(NamedTuple):
    """A lemma or a theorem. `column` and `row` place its box in the diagram."""

    source: str  # in the paper
    uses: tuple[str, ...]
    notebook: str
    heading: str  # of the section that has its proof and its figure
    claim: str  # in the audit; empty if nothing measures it
    column: float
    row: int

    @property
    def address(self) -> str:
        """From any notebook that is one folder down, as the map's own page and the labs are."""
        return f"../{PATHS[self.notebook]}.ipynb#{self.heading.replace(' ', '-')}"


_BANDS, _BUDGET, _STEPS, _COST, _STRETCH, _TIME = (
    "03-hierarchy",
    "04-potential",
    "06-guarantees",
    "07-lightness",
    "08-stretch",
    "09-running-time",
)
_FIVE = ("The five steps",)
RESULTS = {
    "First clusters": Result("Lemma 4.10", (), _BANDS, "The first clusters", "Lemma 4.10", 3, 0),
    "Node sizes": Result(
        "P3′", ("First clusters",), _BANDS, "The size of a node", "Lemma 4.21(5), P3′", 3, 1
    ),
    "The five steps": Result("Lemma 6.9", ("Node sizes",), _STEPS, "Why g is 31", "P3", 3, 2),
    "No removable edge": Result(
        "Definition 4.15", (), _BANDS, "The cluster graph", "Removable edges", 4.3, 1
    ),
    "Degenerate levels": Result("Lemma 6.10", _FIVE, _COST, "Degenerate levels", "Lemma 4.26, Σaᵢ", 0, 3),
    "Who pays": Result("Lemma 6.11", _FIVE, _COST, "Who pays for each edge", "Lemma 4.21(4), 6.11(3)", 1, 3),
    "Stars pay": Result("Lemma 6.12", _FIVE, _STEPS, "What a star releases", "Lemma 6.12", 2, 3),
    "Forks pay": Result("Lemma 6.13", _FIVE, _STEPS, "What a fork releases", "Lemma 6.13", 3, 3),
    "H shapes pay": Result(
        "Lemma 6.14", (*_FIVE, "No removable edge"), _STEPS, "What an H releases", "Lemma 6.14", 4, 3
    ),
    "Diameters": Result("Lemma 4.17", _FIVE, _BUDGET, "The potential of a new cluster", "PD invariant", 5, 3),
    "Levels shrink": Result("P2", _FIVE, _TIME, "The levels shrink", "Lemma 4.21(5), P2", 6, 3),
    "Shares": Result(
        "Lemma 6.15",
        ("Stars pay", "Forks pay", "H shapes pay"),
        _STEPS,
        "End pieces borrow",
        "Lemma 4.21(3), 6.15, average",
        3,
        4,
    ),
    "The SSA": Result(
        "Lemmas 3.2, 3.6, 3.8", ("Diameters",), _STRETCH, "Dropped by the SSA", "SSA sparsity", 4.2, 4
    ),
    "Light edges": Result("Observation 4.1", (), _BANDS, "Bands", "Observation 4.1", 0, 5),
    "The budget": Result("Lemma 4.11", (), _BUDGET, "One budget for all levels", "Lemma 4.11", 1, 5),
    "One level's cost": Result(
        "Claim 4.31",
        ("Degenerate levels", "Who pays", "Shares", "The SSA"),
        _COST,
        "The price",
        "Claim 4.31",
        2,
        5,
    ),
    "Lightness": Result(
        "Lemma 4.8",
        ("Light edges", "The budget", "One level's cost"),
        _COST,
        "Adding up",
        "Lemma 4.8",
        1,
        6,
    ),
    "Stretch": Result("Claim 4.30", ("Diameters", "The SSA"), _STRETCH, "Parallel", "Claim 4.30", 5, 6),
    "Time": Result("Lemma 4.8", ("Levels shrink", "The SSA"), _TIME, "The total", "", 6, 6),
    "The theorem": Result(
        "Theorem 1.7", ("Lightness", "Stretch", "Time"), "proof-map", "The theorem", "Theorem 1.7", 3, 7
    ),
}
_COLUMN, _ROW, _BOX = 120, 72, 34
_WIDTH, _HEIGHT = 7 * _COLUMN, 7 * _ROW + _BOX + 10


def _corner(result: Result) -> complex:
    return complex(_COLUMN * result.column, _ROW * result.row)


def _scaled(pixels: float) -> str:
    """A length in the full-size diagram, as a CSS length that shrinks with it."""
    return f"{100 * pixels / _WIDTH:.2f}cqw"


def _graph() -> str:
    """The boxes are HTML over the SVG, since JupyterLab follows only HTML links to other notebooks."""
    lines, boxes = [], []
    for name, result in RESULTS.items():
        corner, middle = _corner(result), _COLUMN / 2 - 6
        for used in result.uses:
            start = _corner(RESULTS[used]) + middle + _BOX * 1j
            lines += [line(start, corner + middle, GREY, 1.2), disc(corner + middle, 2, GREY, 1)]
        boxes.append(
            f'<a href="{result.address}" title="{result.source}" style="position:absolute;'
            f"left:{_scaled(corner.real)};top:{_scaled(corner.imag)};width:{_scaled(_COLUMN - 12)};"
            f"font:{_scaled(12)}/{_scaled(_BOX - 2)} sans-serif;text-align:center;white-space:nowrap;"
            f'border:1px solid {BLUE};border-radius:6px;background:#e6f1fa;color:#0b4670">{escape(name)}</a>'
        )
    # Below its least width the labels could not be read, so it scrolls instead.
    box = f"position:relative;container-type:inline-size;min-width:680px;max-width:{_WIDTH}px"
    drawing = f'<svg viewBox="0 0 {_WIDTH} {_HEIGHT}" style="display:block;width:100%">{"".join(lines)}</svg>'
    return f'<div style="overflow-x:auto"><div style="{box}">{drawing}{"".join(boxes)}</div></div>'


def _evidence(claim: str) -> str:
    if not claim:
        return "none on this run"
    check = checks_of(claim)[-1]
    return escape(f"{check.claim}. {check.quantity}: {comparison(check)}")


def proof_map(audit: bool = True) -> Page:
    """The results of the proof, each under those that it uses, with links to their lessons.

    With `audit`, a table under the diagram gives the check that measures each, on a run at the paper's constants.
    """
    words = "\n".join(
        f"{name} ({each.source}) uses: {', '.join(each.uses) or 'nothing'}" for name, each in RESULTS.items()
    )
    if not audit:
        return Page(_graph(), words)
    rows = [
        (f'<a href="{each.address}">{escape(name)}</a>', each.source, _evidence(each.claim))
        for name, each in RESULTS.items()
    ]
    return Page(
        _graph() + table(("proof and figure", "in the paper", "audit check on proven-scale"), rows), words
    )
