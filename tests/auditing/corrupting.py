"""Recorded runs, ways to tamper with them, and what the audit then says."""

from dataclasses import replace
from functools import cache

import explorer
from explorer.arguments.data import problem_from
from explorer.auditing import audit_levels
from explorer.engine.construction import record
from explorer.examples import load


@cache
def run(name="proven-scale", **options):
    return record(problem_from(load(name), options))


def edited(level, **changes):
    """The level with arrays replaced, wherever in it they live."""

    def own(part):
        return {name: changes[name] for name in part._fields if name in changes}

    graph = level.cluster_graph
    graph = graph._replace(tree=graph.tree._replace(**own(graph.tree)), **own(graph))
    plain = {name: value for name, value in changes.items() if hasattr(level, name)}
    return replace(
        level, cluster_graph=graph, clustering=level.clustering._replace(**own(level.clustering)), **plain
    )


def states(prologue, levels, spanner):
    return {check.claim: check.state for check in audit_levels(prologue, levels, spanner)}


def faults(data, **options):
    return [str(check) for check in explorer.audit(data, **options) if check.state == "fails"]
