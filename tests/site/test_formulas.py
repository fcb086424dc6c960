import re
from html import unescape
from pathlib import Path

import pytest

from explorer.site.cells import Cells
from explorer.site.formulas import with_shared_glyphs
from explorer.site.page import Page
from tests.slides.notebooks import notebook, words


def rendered(*sources):
    """The HTML of each Markdown cell, and the lines that the command would print."""
    book, said = notebook(*map(words, sources)), []
    cells = Cells(book, Path("talk.ipynb"), Page("talk", ""), said.append)
    return [cells.text(cell) for cell in book.cells], said


def spoken(html):
    """The MathML of each formula, which is what a screen reader gets."""
    return [unescape(each) for each in re.findall("<math.*?>(.*?)</math>", html)]


def test_primes_bars_and_apostrophes_are_set_as_tex_sets_them():
    (html,), said = rendered(r"$x'_i$, $\left|\frac ab\right|$ and $\text{don't}$ when $a<b$")
    prime, bars, text, less = spoken(html)
    assert re.fullmatch("<msubsup><mi>x</mi><mi>i</mi><mo.*>′</mo></msubsup>", prime)
    assert (bars.count("<mo>|</mo>"), text, less) == (
        2,
        "<mtext>don’t</mtext>",
        "<mi>a</mi><mo><</mo><mi>b</mi>",
    )
    # Every symbol is an outline, so no font is needed.
    assert (html.count("<path"), "<text" in html, said) == (15, False, [])


def test_macros_and_labels_carry_from_cell_to_cell_but_not_to_another_notebook():
    (defined, used, cited), said = rendered(
        r"$\newcommand{\R}{\mathbb{R}}$", r"$$\R^2 \tag{7} \label{plane}$$", r"By $\eqref{plane}$"
    )
    assert (defined, said) == ("", [])
    assert '"double-struck">R<' in used
    assert [re.sub("<.*?>", "", each) for each in spoken(used + cited)] == ["R2(7)", "(7)"]
    assert "Undefined control sequence \\R" in rendered(r"$\R$")[1][0]


@pytest.mark.parametrize(
    ("tex", "cause"),
    [
        ("L_i_1", "Double subscripts"),
        (r"\frac{<b>}{", "Missing close brace"),
        (r"\eqref{later}", "no earlier formula"),
        (r"\def\a{\a}\a", "recursive macro"),
    ],
)
def test_a_bad_formula_shows_its_source_and_its_cell_is_named(tex, cause):
    (_, html), (line,) = rendered("Fine: $x$", f"Oops: ${tex}$ and $y$")
    assert unescape(re.search('class="bad-formula"[^>]*>([^<]*)</code>', html)[1]) == f"${tex}$"
    assert spoken(html) == ["<mi>y</mi>"]
    assert line.startswith('talk.ipynb, cell 2 ("Oops: ')
    assert f"${tex}$ is shown as its source" in line
    assert cause in line


@pytest.mark.parametrize(
    ("source", "steps"),
    [
        (r"$$\begin{aligned}a&=b\\&=c\\&=d\end{aligned}.$$", "012"),
        (r"$$\begin{aligned}a&=b\\&=c\end{aligned}\tag{1}$$", "01"),
        (r"\begin{align}a&=b\\&=c\tag{1}\end{align}", "011"),
        (r"$$\begin{aligned}a&=\begin{cases}1\\2\\3\end{cases}\\&=c\end{aligned}$$", "01"),
        (r"$$\begin{pmatrix}a\\b\end{pmatrix}\begin{matrix}a\\b\end{matrix}$$", ""),
    ],
)
def test_the_lines_of_a_derivation_are_numbered_with_their_tags_and_a_matrix_is_whole(source, steps):
    (html,), said = rendered(source)
    assert ("".join(re.findall(r'data-step="(\d)"', html)), said) == (steps, [])


def test_mathematics_is_found_in_headings_and_in_html_but_not_in_code():
    (html,), _ = rendered(
        "## On $a$\n\n<details><summary title='$no$'>Why $b$ costs \\$5 <code>$no$</code></summary>"
        "\n\n`$no$`\n\n</details>"
    )
    assert spoken(html) == ["<mi>a</mi>", "<mi>b</mi>"]
    assert ('id="On-$a$"' in html, "costs $5" in html, html.count("$no$")) == (True, True, 3)


def test_a_formula_keeps_its_comma():
    (html,), _ = rendered("$a$ and $b$, so")
    before, _, after = html.partition('<span style="white-space:nowrap">')
    assert (before.count("<math"), after.count("<math"), ",</span> so" in after) == (1, 1, True)


def test_a_page_holds_each_outline_once():
    (html,), _ = rendered("$x$ and $x^x$")
    shared = with_shared_glyphs(html)
    assert (html.count("<path"), shared.count('<path id="glyph-0"'), shared.count("<path")) == (3, 1, 1)
    assert shared.count('<use href="#glyph-0"') == 3
