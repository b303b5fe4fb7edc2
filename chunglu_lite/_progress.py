"""A progress bar that appears only when the wait is long enough to need one."""

from collections.abc import Iterable
from typing import TypeVar

T = TypeVar("T")


def progress(items: Iterable[T], label: str = "", *, total: int | None = None) -> Iterable[T]:
    """Loop over `items`, with a bar from the first second on. It is cleared at the end.

    >>> list(progress(range(3), "counting"))
    [0, 1, 2]
    """
    from tqdm.auto import tqdm  # Late, because in a notebook it loads ipywidgets.

    return tqdm(items, desc=label, total=total, delay=1, leave=False)
