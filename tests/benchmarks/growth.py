"""Time and memory against size, for each family."""

from bokeh.embed import file_html
from bokeh.plotting import figure
from bokeh.resources import INLINE

import explorer
from explorer.frames.looks import SERIES as LOOKS
from tests.benchmarks.inputs import (
    chorded_path,
    complete_matrix,
    in_a_square,
    planar_matrix,
    random_matrix,
    spread,
)
from tests.benchmarks.measuring import heading, peak_megabytes, row, timed
from tests.browser.lab import chromium

EDGES, POINTS = (10_000, 30_000, 100_000, 300_000, 1_000_000), (1000, 3000, 10_000, 30_000, 100_000)
SERIES = (
    ("general, weights in (0, 1)", EDGES, lambda m: random_matrix(max(200, m // 50), m, 0), "general"),
    ("general, weights in (1, 2)", EDGES, lambda m: random_matrix(max(200, m // 50), m, 1), "general"),
    ("minor-free", EDGES, planar_matrix, "minor-free"),
    ("euclidean", POINTS, in_a_square, "euclidean"),
    ("unit-disk", POINTS, lambda n: in_a_square(n, (n / 10) ** 0.5), "unit-disk"),
)


def table(arguments):
    heading("family", "size", "seconds", "growth", "MB", "growth")
    curves = []
    for name, sizes, make, family in SERIES:
        seconds = [timed(explorer.light_spanner, make(size), family=family)[1] for size in sizes]
        small, large = (
            peak_megabytes(explorer.light_spanner, make(size), family=family) for size in sizes[2::2]
        )
        span = f"{sizes[2]:,} → {sizes[4]:,} {'edges' if sizes is EDGES else 'points'}"
        times = f"{seconds[2]:.2f} → {seconds[4]:.2f}", f"{seconds[4] / seconds[2]:.1f}×"
        row(name, span, *times, f"{small:,.0f} → {large:,.0f}", f"{large / small:.1f}×")
        curves.append((name, sizes, seconds))
    if arguments.plot:
        _plot(curves, arguments.plot)


def _plot(curves, path):
    axes = {
        "x_axis_type": "log",
        "y_axis_type": "log",
        "x_axis_label": "edges, or points",
        "y_axis_label": "seconds",
    }
    plot = figure(width=760, height=380, toolbar_location=None, **axes)
    for (name, sizes, seconds), (colour, marker) in zip(curves, LOOKS, strict=True):
        plot.line(sizes, seconds, color=colour, width=2, legend_label=name)
        plot.scatter(sizes, seconds, color=colour, marker=marker, size=9, legend_label=name)
    plot.line([3e4, 1e6], [0.006, 0.2], color="grey", line_dash="dashed", legend_label="linear growth")
    plot.add_layout(plot.legend[0], "right")
    with chromium() as (page, _):
        page.set_content(file_html(plot, INLINE))
        page.wait_for_function("window.Bokeh?.documents[0]?.is_idle")
        page.locator(".bk-Figure").screenshot(path=path)


def proven(_arguments):
    edges = 1_000_000
    inputs = {name: (make(edges), family) for name, _, make, family in SERIES[:2]} | {
        "general, 2,000 vertices": (random_matrix(2000, edges, 0), "general"),
        "general, weights over e²⁰": (spread(random_matrix(20_000, edges, 0), 20), "general"),
        "complete, on 1,414 points": (complete_matrix(in_a_square(1414)), "general"),
        "minor-free, weights over e²⁵": (spread(planar_matrix(edges), 25), "minor-free"),
        "a path with chords": (chorded_path(20_000, edges), "general"),
    }
    heading("1,000,000 edges", "hierarchies", "visible, seconds", "proven, seconds", "ratio", "levels", "MB")
    for name, (matrix, family) in inputs.items():
        options = {"family": family, "constants": "proven"}
        visible = timed(explorer.light_spanner, matrix, family=family)[1]
        seconds = timed(explorer.light_spanner, matrix, **options)[1]
        sigmas, listing = timed(lambda: {level.sigma for level in explorer.levels(matrix, **options)})  # noqa: B023
        megabytes = peak_megabytes(explorer.light_spanner, matrix, **options)
        times = f"{visible:.2f}", f"{seconds:.1f}", f"{seconds / visible:.1f}×", f"{listing:.1f}"
        row(name, f"{len(sigmas):,}", *times, f"{megabytes:,.0f}")
