"""The functions that `explorer` exports."""

import warnings
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any, Unpack

from explorer.analysis import baselines
from explorer.arguments.data import opened, problem_from
from explorer.arguments.keywords import GraphKeywords, Keywords, takes_options
from explorer.auditing import Audit, Auditor
from explorer.engine.construction import Construction, observed_by, record
from explorer.engine.level import Level
from explorer.engine.options import Options
from explorer.engine.problem import family_of, graph_of
from explorer.engine.prologue import Prologue
from explorer.graph.progress import report
from explorer.results.explanation import Explanation
from explorer.results.exports import exports_of
from explorer.results.spanner import Spanner, as_spanner

if TYPE_CHECKING:
    from explorer.views.stills.sequence import Stills
    from explorer.widgets.app import Explorer


@takes_options
def explore(data: Any = None, **options: Unpack[Keywords]) -> "Explorer":
    """The interactive explorer, for the last line of a notebook cell. With no data, the default example.

    {parameters}

    Returns
    -------
    Explorer
        A widget. Its `spanner` and `level` are what it shows now, and `show` turns it to a level or a tab.
    """
    # Imported here so that `import explorer` loads no Bokeh or Jupyter code.
    from explorer.widgets.app import Explorer
    from explorer.widgets.background import compile_in_background
    from explorer.widgets.status import opening_line

    with opening_line():
        app = Explorer(data, options)
    compile_in_background()
    return app


@takes_options
def light_spanner(data: Any, **options: Unpack[Keywords]) -> Spanner:
    """Build a light spanner with the framework of Le and Solomon [1]_.

    The stretch is (2k − 1)(1 + eps) for general graphs, and 1 + eps for the other families.

    {parameters}

    Returns
    -------
    Spanner
        The kept edges, their `lightness`, and the fate of every edge of the input. `to_networkx`, `to_pandas`,
        `to_scipy` and `save` hand it on.

    Raises
    ------
    ValueError
        If the data or an option is not valid. The message names it.

    Examples
    --------
    >>> import networkx as nx
    >>> spanner = light_spanner(nx.les_miserables_graph(), k=2, eps=0.25)
    >>> spanner.measure_stretch() <= spanner.stretch_bound
    True

    References
    ----------
    .. [1] H. Le and S. Solomon, "A Unified Framework of Light Spanners I: Fast (Yet Optimal) Constructions".
    """
    return as_spanner(Construction(problem_from(data, options)).spanner())


@takes_options
def levels(data: Any, **options: Unpack[Keywords]) -> Iterator[Level]:
    """The levels of `light_spanner(data, **options)`, lazily, in the paper's order: by level, then by σ.

    Each hierarchy runs up to its last band with edges; one with no edges at all is skipped.

    {parameters}

    Returns
    -------
    iterator of Level
        Each is a read-only snapshot of one level's clusters, potentials and edges.
    """
    return Construction(problem_from(data, options)).levels()


@takes_options
def audit(data: Any, **options: Unpack[Keywords]) -> Audit:
    """The paper's claims, measured on `light_spanner(data, **options)`.

    It calls `light_spanner`, follows that run level by level, and judges what it returns and the exports of that.
    Each check reports its tightest or offending case. A claim with no case in this run is left out.

    {parameters}

    Returns
    -------
    tuple of Check
        One for each claim. The tuple has a `verdict`, and shows as a table in a notebook.
    """
    auditors: list[Auditor] = []

    def follow(prologue: Prologue) -> Callable[[Level], None]:
        auditors.append(Auditor(prologue))
        return auditors[0].take

    with observed_by(follow):
        spanner = light_spanner(data, **options)
    return auditors[0].finish(spanner, exports_of(spanner))


@takes_options
def explain(data: Any, **options: Unpack[Keywords]) -> Explanation:
    """`light_spanner(data, **options)` with every level kept, to be asked about an edge, a cluster or a level.

    {parameters}

    Returns
    -------
    Explanation
        Ask it `between(u, v)` for two vertices' names, or for a `cluster`, a `ledger` or a level's `stages`.
    """
    return Explanation(record(problem_from(data, options)))


@takes_options
def greedy_spanner(data: Any, stretch: float, **options: Unpack[GraphKeywords]) -> Spanner:
    """The exact path-greedy spanner.

    Parameters
    ----------
    data
        As for `light_spanner`. Points mean their complete graph, or their disk graph with `family="unit-disk"`.
    stretch : float
        1 or more.
    weight, family, radius : optional
        They define the graph, as for `light_spanner`. Its other options are ignored, with a warning.
    kind, format, columns, lonlat, header, decimal, encoding, zeros, layer, split, snap : optional
        The hints of `explorer.read`.

    Returns
    -------
    Spanner
        Its `fates` are None.
    """
    stretch = baselines.checked_stretch(stretch)
    data, given = opened(data, options)
    checked = Options.of(given)
    family_of(data, checked)
    # Those that an example carries are not the caller's doing.
    if ignored := [name for name in options if name in given and name not in ("weight", "family", "radius")]:
        warnings.warn(
            f"greedy_spanner ignores {', '.join(ignored)}: its result depends only on the graph and on stretch.",
            stacklevel=2,
        )
    return as_spanner(baselines.greedy(graph_of(data, checked), stretch))


@takes_options
def stills(
    data: Any,
    *,
    level: int | None = None,
    sigma: int | None = None,
    stages: bool = False,
    view: str = "graph",
    **options: Unpack[Keywords],
) -> "Stills":
    """The explorer's frames as SVG, made with no browser.

    Parameters
    ----------
    data, **options
        As for `light_spanner`.
    level : int, optional
        Only this level's frames. By default a whole hierarchy, from "start" to "result".
    sigma : int, optional
        The hierarchy. By default the one that the explorer opens on.
    stages : bool
        The stages of the Steps tab, in place of the beats "band", "groups", "choice" and "merge".
    view : {"graph", "cluster graph", "both"}

    Returns
    -------
    Stills
        The frames, by position or by name. It has `save(folder)` and `animation()`, and each frame `save(path)`.
    """
    # Imported here so that `import explorer` loads no drawing code.
    from explorer.frames.scene import Scene
    from explorer.views.stills.pages import VIEWS
    from explorer.views.stills.sequence import Stills

    if view not in VIEWS:
        raise ValueError(f"view is {view!r}. It must be one of {', '.join(map(repr, VIEWS))}.")
    run = record(problem_from(data, options))
    report("drawing", 0, 0)
    return Stills(Scene(run), level, sigma, stages, view)
