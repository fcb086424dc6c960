import numpy as np
import pytest

from explorer.graph.sorting import lightest_first

WEIGHTS = {
    "any magnitude": lambda rng, size: np.exp(rng.uniform(-740, 700, size)),
    "both zeros": lambda rng, size: rng.choice([0.0, -0.0, 5e-324, 1.0], size),
    "only the last bits differ": lambda rng, size: 1 + rng.integers(2**33, size=size) * 2.0**-52,
    "short runs": lambda rng, size: 1 + rng.random(size) * size * 2.0**-26,
}


@pytest.mark.parametrize("kind", WEIGHTS)
@pytest.mark.parametrize("size", [0, 1, 100, 101, 6000])
def test_the_radix_sort_is_a_stable_sort(kind, size):
    weights = WEIGHTS[kind](np.random.default_rng(0), size)
    assert np.array_equal(lightest_first(weights), np.argsort(weights, kind="stable"))
