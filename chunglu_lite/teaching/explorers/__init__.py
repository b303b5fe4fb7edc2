"""The lessons' explorers, one to a file. `explorer.py` holds what they share."""

from ..._arguments import as_choice
from . import admissibility, construction, exponent, giant, hubs, methods, model, naive
from .explorer import Explorer

SCENES = {
    "hubs": hubs.SCENE,
    "model": model.SCENE,
    "admissibility": admissibility.SCENE,
    "naive": naive.SCENE,
    "construction": construction.SCENE,
    "giant": giant.SCENE,
    "methods": methods.SCENE,
    "exponent": exponent.SCENE,
}


def explore(name: str) -> None:
    """Show controls above a live picture. Each call makes an explorer with its own state.

    The names, in lesson order, are "hubs", "model", "admissibility", "naive", "construction",
    "giant", "methods" and "exponent".
    """
    Explorer(SCENES[as_choice(name, "name", SCENES)]).show()
