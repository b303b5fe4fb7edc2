from dataclasses import astuple

import networkx as nx
import numpy as np
import pytest

import chunglu_lite as cl
from tests.oracles import REFERENCE

FRACTIONS = ["weight_fraction", "node_fraction", "volume_fraction"]


@pytest.mark.parametrize("row", REFERENCE["giant"])
def test_reference_values(row):
    w = cl.PowerLaw.from_theorem(row["n"], row["gamma"], row["d"]).weights
    assert (w.mean(), cl.second_order_mean(w)) == pytest.approx((row["mean"], row["mean_2"]), 1e-8)
    assert astuple(cl.predict_giant(w)) == pytest.approx([row[key] for key in FRACTIONS], rel=1e-8)


@pytest.mark.parametrize("seed", range(6))
def test_measurement_against_networkx(seed):
    w = np.random.default_rng(seed).uniform(0, 3, 300)
    graph = cl.sample(w, rng=seed)
    peer = graph.to_networkx()
    giant, *rest = sorted(nx.connected_components(peer), key=len, reverse=True)
    measured = cl.measure_giant(graph, w)
    assert measured.node_fraction == len(giant) / 300
    assert measured.weight_fraction == pytest.approx(w[list(giant)].sum() / w.sum())
    volume = sum(len(peer[i]) for i in giant) / sum(len(peer[i]) for i in peer)
    assert measured.volume_fraction == pytest.approx(volume)
    assert measured.fragment_sizes.tolist() == [len(part) for part in rest]


def test_poisson_weights_of_mean_one_half_have_a_giant():
    w = np.random.default_rng(1).poisson(0.5, 200_000)
    predicted, measured = cl.predict_giant(w), cl.measure_giant(cl.sample(w, rng=2), w)
    assert predicted.node_fraction == pytest.approx(0.18, abs=0.01)
    for key in FRACTIONS:  # About four standard deviations.
        assert getattr(measured, key) == pytest.approx(getattr(predicted, key), abs=0.025)


def test_the_extremes():
    assert astuple(cl.predict_giant([0, 0])) == astuple(cl.predict_giant([1] * 1000)) == (0, 0, 0)
    assert astuple(cl.predict_giant([100] * 1000)) == pytest.approx((1, 1, 1))
    assert cl.predict_giant([1 + 1e-6] * 10).weight_fraction == pytest.approx(2e-6, rel=1e-4)
    assert cl.measure_giant(cl.Graph(2, []), [0, 0]).volume_fraction == 0
    assert cl.measure_giant(cl.Graph(2, [(0, 1)]), [1, 1]).fragment_sizes.size == 0


def test_misuse_is_reported():
    with pytest.warns(UserWarning, match="not admissible"):
        cl.predict_giant([9, 1])
    with pytest.raises(ValueError, match="each of the 2 nodes; got 3"):
        cl.measure_giant(cl.Graph(2, []), [1, 1, 1])
