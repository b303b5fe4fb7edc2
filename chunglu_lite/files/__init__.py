"""Reading and writing files. docs/files.md gives the rules, and the formats that we write.

`source` turns a file into clean text, and `table` cuts that into rows. `edge_list`, `weights` and
`matrix_market` give the rows their meaning. `node_list` is what we add to keep a graph whole.
"""

from .reading import read_network
from .weights import read_weights
from .writing import write_edges

__all__ = ["read_network", "read_weights", "write_edges"]
