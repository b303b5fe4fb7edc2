import tracemalloc

import numpy as np
import pytest

import chunglu_lite as cl

PAST_A_LIMIT = {
    "NODES": [
        lambda: cl.sample(range(10**10)),
        lambda: cl.sample(np.broadcast_to(1, 10**9)),
        lambda: cl.PowerLaw.calibrated(10**12, 2.5, 10).weights,
        lambda: cl.Graph(10**9, []),
    ],
    "EDGES": [
        lambda: cl.sample(np.full(10**5, 1e4)),
        lambda: cl.sample(np.full(10**5, 1e9), variant="maxent"),
        lambda: cl.ball_dropping([1, 1], balls=10**10),
        lambda: cl.ball_dropping([1e200, 1e200]),
    ],
    "DENSE_NODES": [
        lambda: cl.edge_probabilities(np.ones(5001)),
        lambda: cl.fit_weights(np.linspace(1, 2, 6000)),
    ],
    "PAIRWISE_NODES": [lambda: cl.sample(np.ones(10**5 + 1), method="pairwise")],
}


@pytest.mark.parametrize(
    ("name", "call"), [(name, call) for name, calls in PAST_A_LIMIT.items() for call in calls]
)
def test_refused_before_memory_is_taken(name, call):
    tracemalloc.start()
    try:
        with pytest.raises(ValueError, match=f"past the limit.* CHUNGLU_MAX_{name}$"):
            call()
        assert tracemalloc.get_traced_memory()[1] < 20e6
    finally:
        tracemalloc.stop()


def test_a_huge_hub_with_few_edges_is_within_the_limit():
    assert len(cl.sample([1e30] + [1] * 50, variant="clipped", rng=0).edges) == 51


def test_the_environment_moves_a_limit(monkeypatch):
    monkeypatch.setenv("CHUNGLU_MAX_DENSE_NODES", "2")
    with pytest.raises(ValueError, match="limit of 2;"):
        cl.edge_probabilities([1, 1, 1])
    monkeypatch.setenv("CHUNGLU_MAX_DENSE_NODES", "3e0")
    assert cl.edge_probabilities([1, 1, 1]).shape == (3, 3)
    monkeypatch.setenv("CHUNGLU_MAX_DENSE_NODES", "lots")
    with pytest.raises(ValueError, match="DENSE_NODES must be a positive number.*'lots'"):
        cl.edge_probabilities([1, 1, 1])
