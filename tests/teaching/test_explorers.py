import itertools
import random
import warnings
from types import SimpleNamespace

import pytest

from chunglu_lite.teaching import explore
from chunglu_lite.teaching.explorers import SCENES
from chunglu_lite.teaching.explorers.explorer import Control, Explorer, Scene


def on_page(scene):
    """An explorer, and the lists that receive its pictures and its sentences."""
    explorer, pictures, sentences = Explorer(scene), [], []
    explorer.handles = [SimpleNamespace(update=each.append) for each in (pictures, sentences)]
    return explorer, pictures, sentences


def tour(scene):
    """Every corner, with every button, and then a seeded sample of what lies between."""
    values = [control.values for control in scene.controls.values()]
    corners = [v if isinstance(v[0], str) else (v[0], v[-1]) for v in values]
    rng = random.Random(1)
    between = [[rng.choice(v) for v in values] for _ in range(4)]
    return [*itertools.product(*corners), *between]


@pytest.mark.parametrize("name", SCENES)
def test_every_setting_gives_a_picture_or_a_reason(name):
    explorer, pictures, sentences = on_page(SCENES[name])
    moves = 0
    with warnings.catch_warnings(action="error", category=UserWarning):
        for setting in tour(SCENES[name]):
            for widget, value in zip(explorer.widgets.values(), setting, strict=True):
                moves += widget.value != value
                widget.value = value
        explorer.button.click()
    assert len(pictures) == len(sentences) == moves + 1  # A button swallows its exceptions.
    assert len({picture.data["image/png"] for picture in pictures}) > 3
    assert all(str(s).endswith(".") and "nan" not in str(s) for s in sentences)


def test_a_callbacks_exception_is_not_swallowed():
    explorer, _, _ = on_page(Scene(lambda *_, x: str(1 / x), {"x": Control("x", [0, 1], 1)}))
    with pytest.raises(ZeroDivisionError):
        explorer.widgets["x"].value = 0


def test_sliders_keep_the_seed_and_the_button_changes_it():
    explorer, pictures, _ = on_page(SCENES["model"])
    other, untouched, _ = on_page(SCENES["model"])
    for d in 2, 4, 2:
        explorer.widgets["d"].value = d
    explorer.button.click()
    first, moved, back, resampled = (picture.data["image/png"] for picture in pictures)
    assert first == back and len({first, moved, resampled}) == 3
    assert (other.widgets["d"].value, other.seed, untouched) == (3, 1, [])


def test_an_impossible_setting_is_explained():
    _, sentence = SCENES["model"].render(1, {"n": 20, "d": 10, "spread": 100})
    assert "would need probability" in str(sentence)


def test_an_unknown_name_lists_the_known_ones():
    with pytest.raises(ValueError, match="'hubs', 'model'"):
        explore("nothing")
