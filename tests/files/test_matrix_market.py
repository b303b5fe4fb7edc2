import numpy as np
import pytest
from scipy.io import mmwrite
from scipy.sparse import coo_array

import chunglu_lite as cl

PATTERN = "%%MatrixMarket matrix coordinate pattern symmetric\n"
REAL = "%%MatrixMarket matrix coordinate real general\n"
DENSE = "%%MatrixMarket matrix array real symmetric\n"


@pytest.mark.parametrize(
    "text",
    [
        PATTERN[1:] + "4 4 1\n3 2\n",
        "\ufeff\n" + PATTERN.upper() + "% note\r\n\r\n 4 4 1 \r\n% note\r\n3\t2 ",
        REAL + "4 4 3\n2 3 1e-3\n2 3 -1e-3\n1 4 0.0\n",
    ],
)
def test_isolated_nodes_stay_and_zeros_are_no_edges(save, text):
    graph = cl.read_network(save(text))
    assert (graph.n, graph.edges.tolist(), graph.labels) == (4, [[1, 2]], None)


@pytest.mark.parametrize("form", [np.array, coo_array])
@pytest.mark.parametrize("scale", [1, 0.5, 1j])
@pytest.mark.parametrize("mirror", [0, 1, -1])
def test_matrices_by_scipy(tmp_path, form, scale, mirror):
    half = np.random.default_rng(1).poisson(0.3, (9, 9))
    matrix = (half + mirror * half.T) * scale
    mmwrite(tmp_path / "m.mtx", form(matrix))
    adjacency = cl.read_network(tmp_path / "m.mtx").adjacency().toarray()
    assert np.array_equal(adjacency, (matrix != 0) | (matrix.T != 0))


def test_a_rectangle_is_two_mode_only_when_asked(save):
    path = save(REAL + "2 3 1\n1 3 1\n")
    with pytest.raises(ValueError, match="line 2: .*two_mode=True"):
        cl.read_network(path)
    graph = cl.read_network(path, two_mode=True)
    assert graph.labels == ("left 1", "left 2", "right 1", "right 2", "right 3")
    assert graph.edges.tolist() == [[0, 4]]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("3 3 1\n1 2\n", "line 1: expected a banner"),
        (PATTERN, "line 1: expected the numbers"),
        (PATTERN + "3 3 2\n2 1\n", "line 2: .*cut short"),
        (DENSE + "2 2\n1\n1\n", "line 2: .*cut short"),
        (PATTERN + "3 3 1\n2 1\n3 1\n", "line 2: .*too many"),
        (PATTERN + "% a\n\n3 3 2\n2 1\n4 1\n", "line 6: .*out of bounds"),
        (PATTERN + "3 3 2\n2 1\n2 1.5\n", "line 4: '2 1.5'"),
        (REAL + "3 3 1\n2 1 0,5\n", "line 3: '2 1 0,5'"),
        (REAL + "3 3 1\n2 1 nan\n", "line 3: '2 1 nan'"),
        (PATTERN + "9000000000 9000000000 0\n", "line 2.*CHUNGLU_MAX_NODES"),
        (PATTERN + "3 3 9000000000\n", "line 2.*CHUNGLU_MAX_EDGES"),
        (DENSE + "90000 90000\n", "CHUNGLU_MAX_DENSE_NODES"),
    ],
)
def test_broken_files(save, text, message):
    with pytest.raises(ValueError, match=f"m.mtx.*{message}"):
        cl.read_network(save(text, "m.mtx"))


def test_plus_signs(save):
    text = "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 +1.0e+2\n2 3 +0\n"
    assert cl.read_network(save(text)).edges.tolist() == [[0, 1]]
