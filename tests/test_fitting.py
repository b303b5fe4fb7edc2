import itertools

import numpy as np
import pytest
from scipy.optimize import linprog

import chunglu_lite as cl
from tests.oracles import probabilities


def fitted_degrees(degrees, loops):
    return probabilities(cl.fit_weights(degrees, loops=loops), "maxent", loops).sum(axis=1)


@pytest.mark.parametrize("loops", [True, False])
@pytest.mark.parametrize("seed", range(12))
def test_weights_are_recovered_from_their_expected_degrees(seed, loops):
    rng = np.random.default_rng(seed)
    w = np.append(rng.pareto(1.2, 60) * 10 ** rng.uniform(-3, 2.5), 0)
    degrees = probabilities(w, "maxent", loops).sum(axis=1)
    assert fitted_degrees(degrees, loops) == pytest.approx(degrees, abs=1e-6)
    assert cl.fit_weights(degrees, loops=loops) == pytest.approx(w, rel=1e-4)


def room_to_spare(degrees, loops):
    """By linear programming: how far inside (0, 1) all the probabilities can be kept."""
    choose = itertools.combinations_with_replacement if loops else itertools.combinations
    pairs = list(choose(range(len(degrees)), 2))
    eye, ones = np.eye(len(pairs)), np.ones((len(pairs), 1))
    found = linprog(
        [0] * len(pairs) + [-1],
        A_ub=np.block([[-eye, ones], [eye, ones]]),
        b_ub=[0] * len(pairs) + [1] * len(pairs),
        A_eq=[[i in pair for pair in pairs] + [0] for i in range(len(degrees))],
        b_eq=degrees,
    )
    return -found.fun if found.success else 0


@pytest.mark.parametrize("loops", [True, False])
@pytest.mark.parametrize("n", [2, 3, 4, 5])
def test_exactly_the_reachable_sequences_are_fitted(n, loops):
    for degrees in itertools.combinations_with_replacement([0.5, 1, 2, 3, 4], n):
        if room_to_spare(degrees, loops) > 1e-9:
            assert fitted_degrees(degrees, loops) == pytest.approx(degrees, abs=1e-6)
        else:
            with pytest.raises(ValueError, match="no weights give these degrees"):
                cl.fit_weights(degrees, loops=loops)


def test_a_large_inadmissible_sequence():
    degrees = np.floor(cl.PowerLaw(100_000, 2.2, 20_000).weights)
    assert not cl.is_admissible(degrees)
    w = cl.fit_weights(degrees, loops=False)
    assert np.abs(cl.expected_degrees(w, variant="maxent", loops=False) - degrees).max() < 1e-6


def test_isolated_nodes_get_weight_zero():
    assert cl.fit_weights([0, 0]).tolist() == [0, 0]


def test_the_discrete_exponent():
    degrees = np.repeat([*range(1, 10), 11, 15, 18], [233, 33, 13, 10, 2, 3, 2, 2, 1, 1, 1, 1])
    assert cl.fit_exponent(degrees, 1).gamma == pytest.approx(2.595, abs=1e-3)
    assert cl.fit_exponent([8, 8, 3, 3, 0, 0], 3).gamma == pytest.approx(2.545, abs=1e-3)


def test_the_standard_error_is_the_spread_over_samples():
    rng = np.random.default_rng(1)
    fits = [cl.fit_exponent(rng.zipf(2.5, 4000), 2) for _ in range(300)]
    gammas, error = [fit.gamma for fit in fits], np.mean([fit.standard_error for fit in fits])
    assert np.mean(gammas) == pytest.approx(2.5, abs=0.015)  # Five standard errors of the mean.
    assert np.std(gammas) == pytest.approx(error, rel=0.15)  # Nearly four of the spread.


@pytest.mark.parametrize(
    ("degrees", "k_min", "message"),
    [
        ([1, 2.5], 1, r"degrees\[1\] is 2.5"),
        ([3, 3, 1], 3, "below the largest degree, 3"),
        ([1, 2], 0, "k_min must be"),
        ([1000] * 50 + [1001], 1000, "no power law"),
    ],
)
def test_exponents_that_cannot_be_fitted(degrees, k_min, message):
    with pytest.raises(ValueError, match=message):
        cl.fit_exponent(degrees, k_min)
