"""Does each sampler have the model's law? Seeded; a right one fails a test about once in 10⁵."""

import numpy as np
import pytest
from scipy import stats

import chunglu_lite as cl
from chunglu_lite.sampling import tiles, tiling
from tests.oracles import METHODS, REFERENCE, RULES, probabilities

RUNS = 1500
ADMISSIBLE = [0.7, 3.3, 0, 1.5, 3.29, 0.2, 2.4]  # Unsorted, with two nearly equal.
INADMISSIBLE = [0.7, 6.0, 0, 1.5, 6.1, 0.2, 2.4]


def faults(draw, P):
    """Which of the two tests `draw(rng)` fails: pair frequencies, and the edge count's variance."""
    rng, seen, sizes = np.random.default_rng(2024), np.zeros(P.shape), []
    for _ in range(RUNS):
        edges = draw(rng).edges
        np.add.at(seen, tuple(edges.T), 1)
        sizes.append(len(edges))
    P = np.triu(P)
    tails = np.minimum(stats.binom.cdf(seen, RUNS, P), stats.binom.sf(seen - 1, RUNS, P))
    v = P * (1 - P)
    error = np.sqrt((2 * v.sum() ** 2 + np.sum(v * (1 - 6 * v))) / RUNS)
    failed = {"pairs": tails.min() < 2e-7, "variance": abs(np.var(sizes) - v.sum()) > 4.5 * error}
    return {name for name in failed if failed[name]}


@pytest.mark.parametrize("loops", [True, False])
@pytest.mark.parametrize("variant", RULES)
@pytest.mark.parametrize("method", METHODS)
def test_exact_methods(method, variant, loops):
    w = ADMISSIBLE if variant == "original" else INADMISSIBLE
    options = {"method": method, "variant": variant, "loops": loops}
    P = probabilities(w, variant, loops)
    assert not faults(lambda rng: cl.sample(w, rng=rng, **options), P)


@pytest.mark.parametrize("w", [INADMISSIBLE, sorted(INADMISSIBLE, reverse=True)])
@pytest.mark.parametrize(("variant", "loops"), [("clipped", True), ("maxent", False)])
def test_many_tiles_and_many_chunks(monkeypatch, w, variant, loops):
    monkeypatch.setattr(tiling, "WASTE", 2)
    monkeypatch.setattr(tiles, "CHUNK", 2)
    P = probabilities(w, variant, loops)
    assert not faults(lambda rng: cl.sample(w, variant=variant, loops=loops, rng=rng), P)


def test_the_same_test_rejects_ball_dropping():
    found = faults(lambda rng: cl.ball_dropping(ADMISSIBLE, rng=rng), probabilities(ADMISSIBLE))
    assert found == {"pairs", "variance"}


def test_the_variance_exposes_right_frequencies_without_independence():
    P = probabilities(ADMISSIBLE)
    found = faults(lambda rng: cl.Graph(len(P), np.argwhere(rng.random() < P)), P)
    assert found == {"variance"}


def degree_score(draw, w):
    """Chi-squared of the degrees, in standard deviations from what G(w) gives."""
    total = sum(draw(seed).degrees() for seed in range(20))
    variance = w - w**2 * np.sum(w**2) / w.sum() ** 2
    groups = np.array_split(np.argsort(w), 400)
    z = [(total[g].sum() - 20 * w[g].sum()) / np.sqrt(20 * variance[g].sum()) for g in groups]
    return (np.sum(np.square(z)) - 400) / np.sqrt(800)


def test_degrees_at_full_size():
    w = np.random.default_rng(0).permutation(cl.PowerLaw.calibrated(40_000, 2.2, 12).weights)
    assert abs(degree_score(lambda seed: cl.sample(w, rng=seed), w)) < 4.5
    assert degree_score(lambda seed: cl.sample(0.99 * w, rng=seed), w) > 4.5


@pytest.mark.parametrize("row", REFERENCE["table_1"])
def test_ball_dropping_gives_the_last_column_of_table_1(row):
    w = cl.PowerLaw.from_theorem(row["n"], row["gamma"], row["d"]).weights
    degrees = np.array([cl.ball_dropping(w, rng=seed).degrees() for seed in range(40)])
    spread = degrees.mean(axis=1).std(ddof=1)
    # Four standard errors each. The paper's figure is itself a mean of ten graphs.
    assert abs(degrees.mean() - row["paper_average_degree"]) < 4 * spread * np.sqrt(1 / 40 + 1 / 10)
    assert abs(degrees.mean() - row["ball_dropping_mean_degree"]) < 4 * spread / np.sqrt(40)
    assert abs(degrees.mean() - row["mean"]) > 4 * spread / np.sqrt(40)
    assert abs(degrees[:, 0].mean() - row["ball_dropping_hub_degree"]) < 4 * np.sqrt(220 / 40)
    explicit = cl.ball_dropping(w, balls=row["balls"], rng=0)
    assert np.array_equal(explicit.degrees(), degrees[0])
