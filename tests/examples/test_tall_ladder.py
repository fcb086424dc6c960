"""The ladder shows that potential pays, and that the naive scheme buys again at every scale."""

import networkx as nx
import pytest

import explorer
from explorer.examples import load


@pytest.fixture(params=[("tall-ladder", 4, 1.5), ("tall-ladder-small", 2, 1.2)], ids=lambda case: case[0])
def case(request):
    """The ladder, its number of scales, and how much heavier the naive scheme must be."""
    name, scales, factor = request.param
    return load(name), scales, factor


def test_only_the_first_level_buys_and_it_pays(case):
    ladder, scales, _ = case
    levels = list(explorer.levels(ladder))
    # The lessons read the ledger of σ = 1.
    assert [(level.sigma, len(level.band_edges) > 0) for level in levels] == [(1, True)] * scales
    assert min(level.corrected_changes.min() for level in levels) > -1e-9
    first, *rest = explorer.explain(ladder).ledger(1)
    assert first.released >= first.bought / 2 > 0
    assert not any(row.bought for row in rest)


def test_the_naive_scheme_buys_at_every_level_and_releases_nothing(case):
    ladder, _, factor = case
    for row in explorer.explain(ladder, naive=True).ledger(1):
        assert row.bought > 0.3 * (len(ladder) - 1)
        assert row.released == pytest.approx(0, abs=1e-6)
    real, naive = (explorer.light_spanner(ladder, naive=each) for each in (False, True))
    assert naive.lightness >= factor * real.lightness
    assert real.repaired == naive.repaired == 0


def test_it_is_planar_and_owes_nothing_to_the_removable_rule(case):
    ladder, *_ = case
    assert nx.is_planar(ladder)
    real, bare = (explorer.light_spanner(ladder, delete_removable=each) for each in (True, False))
    assert bare.lightness == real.lightness
