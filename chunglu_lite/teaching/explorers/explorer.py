"""Controls wired to one picture, which is updated in place."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import ipywidgets
import matplotlib
from IPython.display import DisplayHandle

from ..output import Output, picture, words
from ..style import STYLE, new_figure, short


class Impossible(Exception):
    """A setting has no picture. The message tells the reader why."""


@dataclass(frozen=True)
class Control:
    """A slider over numbers, or buttons for words. The values are listed, so tests can try them."""

    label: str
    values: Sequence[Any]
    start: Any

    def widget(self) -> Any:
        common = {"description": self.label, "value": self.start}
        style = {"description_width": "215px"}
        if isinstance(self.start, str):
            style["button_width"] = "auto"
            return ipywidgets.ToggleButtons(options=self.values, style=style, **common)
        return ipywidgets.SelectionSlider(
            options=[(short(value), value) for value in self.values],
            continuous_update=False,
            style=style,
            layout={"width": "620px", "max_width": "98%"},
            **common,
        )


def steps(first: float, last: float, step: float) -> list[float]:
    """Evenly spaced values for a slider, both ends included."""
    return [round(first + k * step, 6) for k in range(round((last - first) / step) + 1)]


@dataclass(frozen=True)
class Scene:
    """`draw(left, right, seed, **settings)` fills two panels and returns a sentence on them."""

    draw: Callable[..., str]
    controls: Mapping[str, Control]
    button: str = "Draw a new sample"

    def render(self, seed: int, settings: Mapping[str, Any]) -> tuple[Output, Output]:
        with matplotlib.rc_context(STYLE):
            # Fixed margins keep the axes still as labels change, and halve the drawing time.
            figure, (left, right) = new_figure(2, height=3.9, layout=None)
            figure.subplots_adjust(left=0.075, right=0.98, bottom=0.125, top=0.92, wspace=0.24)
            try:
                sentence = self.draw(left, right, seed, **settings)
            except Impossible as reason:
                sentence = str(reason)
                figure.clear()
                figure.text(0.5, 0.5, "No picture for this setting: see below.", ha="center")
            alt = f"{left.get_title('left')}. {right.get_title('left')}. {sentence}".lstrip(". ")
            return picture(figure, alt), words(sentence)


class Explorer:
    """One scene on the page, with its own controls and seed."""

    def __init__(self, scene: Scene) -> None:
        self.scene, self.seed = scene, 1
        self.handles = DisplayHandle(), DisplayHandle()
        self.widgets = {name: control.widget() for name, control in scene.controls.items()}
        self.button = ipywidgets.Button(description=scene.button, layout={"width": "200px"})
        for widget in self.widgets.values():
            widget.observe(self._redraw, names="value")
        self.button.on_click(self._resample)

    def show(self) -> None:
        DisplayHandle().display(ipywidgets.VBox([*self.widgets.values(), self.button]))
        for handle, output in zip(self.handles, self._render(), strict=True):
            handle.display(output)

    def _render(self) -> tuple[Output, Output]:
        return self.scene.render(self.seed, {name: w.value for name, w in self.widgets.items()})

    def _redraw(self, _: object) -> None:
        for handle, output in zip(self.handles, self._render(), strict=True):
            handle.update(output)

    def _resample(self, event: object) -> None:
        self.seed += 1
        self._redraw(event)
