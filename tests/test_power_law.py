import math

import numpy as np
import pytest

import chunglu_lite as cl
from tests.oracles import REFERENCE


@pytest.mark.parametrize(
    ("gamma", "printed"),
    [(2.3, "25.1698 2.3032 7.4814"), (2.6, "13.4303 3.7469 9.1560"), (2.9, "5.5979 4.7354 9.7028")],
)
def test_table_1_to_every_printed_digit(gamma, printed):
    law = cl.PowerLaw.from_theorem(10_000, gamma, 10)
    assert f"{law.i0:.4f} {law.weights[-1]:.4f} {law.weights.mean():.4f}" == printed


@pytest.mark.parametrize(
    ("build", "row"),
    [(cl.PowerLaw.from_theorem, row) for row in REFERENCE["table_1"] + REFERENCE["theorem_mean"]]
    + [(cl.PowerLaw.calibrated, row) for row in REFERENCE["calibrated"]],
)
def test_reference_values(build, row):
    law = build(row["n"], row["gamma"], row["d"])
    w = law.weights
    ours = {"c": law.c, "i0": law.i0, "w_1": w[0], "w_n": w[-1], "mean": w.mean()}
    ours["admissible"] = cl.is_admissible(w)
    for key in ours.keys() & row.keys():
        assert ours[key] == pytest.approx(row[key], rel=1e-8)
    assert law.mean == pytest.approx(w.mean(), rel=1e-13)
    assert ("not admissible" not in repr(law)) == cl.is_admissible(w)


@pytest.mark.parametrize("row", REFERENCE["naive_last_n"])
def test_the_last_n_at_which_naive_weights_have_mean_above_one(row):
    gamma, n = row["gamma"], row["last_n"]
    slack = n // 10**9  # At 2·10¹² nodes, one more changes the mean only in its 14th digit.
    assert cl.PowerLaw(n - slack, gamma, cl.c_sharp(n - slack, gamma)).mean > 1
    assert cl.PowerLaw(n + 1 + slack, gamma, cl.c_sharp(n + 1 + slack, gamma)).mean <= 1
    p = cl.PowerLaw(n, gamma, 1).p
    assert (1 - p) ** (-2 / (2 * p - 1)) == pytest.approx(row["paper_bound"], rel=1e-8)


@pytest.mark.parametrize("gamma", [1.05, 1.5, 2, 2.3, 3, 7])
@pytest.mark.parametrize("n", [1, 2, 100, 2001, 50_000])
@pytest.mark.parametrize("i0", [-0.9, 0, 25, 3000])
def test_the_limits_on_c(gamma, n, i0):
    p, sharp = 1 / (gamma - 1), cl.c_sharp(n, gamma, i0)
    by_hand = (i0 + 1) ** (2 * p) * math.fsum((i0 + np.arange(1.0, n + 1)) ** -p)
    assert sharp == pytest.approx(by_hand, rel=1e-12)
    assert cl.is_admissible(cl.PowerLaw(n, gamma, sharp, i0).weights)
    assert not cl.is_admissible(cl.PowerLaw(n, gamma, sharp * (1 + 1e-9), i0).weights)
    assert cl.c_max(n, gamma, i0) < sharp
    assert cl.c_sharp(n, gamma) <= cl.c_hat(n, gamma)


@pytest.mark.parametrize("gamma", [2 - 1e-13, 2, 2 + 1e-13])
def test_the_limits_are_continuous_through_gamma_2(gamma):
    assert cl.c_max(100, gamma) == pytest.approx(math.log(101), rel=1e-11)
    assert cl.c_max(100, gamma, 4) == pytest.approx(25 * math.log(105 / 5), rel=1e-11)
    assert cl.c_hat(100, gamma) == pytest.approx(1 + math.log(100), rel=1e-11)


def test_the_papers_formulas():
    p = 1 / 1.5
    assert cl.c_max(50, 2.5, 3) == pytest.approx(4 ** (2 * p) * (54 ** (1 - p) - 4 ** (1 - p)) * 3)
    assert cl.c_hat(50, 2.5) == pytest.approx((50 ** (1 - p) - p) / (1 - p))
    assert cl.c_sharp(100, 1.5) == pytest.approx(1.63498, abs=1e-5)
    assert cl.PowerLaw(9, 3, 5).alpha == pytest.approx(50)


@pytest.mark.parametrize("seed", range(40))
def test_calibration_hits_the_mean_and_the_hub(seed):
    rng = np.random.default_rng(seed)
    n, gamma, d = int(10 ** rng.uniform(1, 5)), rng.uniform(1.2, 4), 10 ** rng.uniform(-1, 1.5)
    M = d * n ** rng.uniform(0.01, 0.5)
    w = cl.PowerLaw.calibrated(n, gamma, d, M).weights
    assert (w.mean(), w.max()) == pytest.approx((d, M), rel=1e-9)
    assert cl.is_admissible(w) == (n * d >= M * M)


@pytest.mark.parametrize("gamma", [1.5, 2.3, 3, 4])
@pytest.mark.parametrize("n", [100, 10**4, 10**6])
def test_a_hub_exactly_at_the_cut_off_is_admissible(gamma, n):
    assert cl.is_admissible(cl.PowerLaw.calibrated(n, gamma, 2, math.sqrt(2 * n)).weights)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: cl.PowerLaw(0, 3, 1), "n must be a whole number.*got 0"),
        (lambda: cl.PowerLaw(2.5, 3, 1), "n must be a whole number.*got 2.5"),
        (lambda: cl.PowerLaw(math.nan, 3, 1), "n must be a whole number.*got nan"),
        (lambda: cl.PowerLaw(9, 1, 1), "gamma must be .* above 1; got 1"),
        (lambda: cl.PowerLaw(9, 3, math.nan), "c must be .*got nan"),
        (lambda: cl.PowerLaw(9, 3, 1, -1), "i0 must be .* above -1"),
        (lambda: cl.PowerLaw.from_theorem(100, 2, 5), "gamma must be above 2"),
        (lambda: cl.PowerLaw.from_theorem(100, 3, 5, 4), "d ≤ M ≤ n"),
        (lambda: cl.PowerLaw.from_theorem(10**4, 40, 10), "smaller M or gamma"),
        (lambda: cl.PowerLaw.calibrated(10, 3, 10), "between M/n and the largest"),
        (lambda: cl.PowerLaw.calibrated(10**4, 1.001, 10), "further from 1"),
    ],
)
def test_impossible_requests(call, message):
    with pytest.raises(ValueError, match=message):
        call()
