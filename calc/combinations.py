"""Load cases as every combination of a few things that vary: poses, slopes, heights of the linkage."""

import math
from collections.abc import Sequence
from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray


class Combinations(Sequence[str]):
    """The names of the cases, put together only when asked for.

    Each axis is a list of names; the last varies fastest.
    """

    def __init__(self, *axes: Sequence[str]) -> None:
        self.axes, self.shape = axes, tuple(map(len, axes))

    def __len__(self) -> int:
        return math.prod(self.shape)

    @overload
    def __getitem__(self, index: int) -> str: ...
    @overload
    def __getitem__(self, index: slice) -> list[str]: ...
    def __getitem__(self, index: int | slice) -> str | list[str]:
        if isinstance(index, slice):
            return [self[each] for each in range(len(self))[index]]
        rest, names = range(len(self))[index], []
        for axis in reversed(self.axes):
            rest, place = divmod(rest, len(axis))
            names.append(axis[place])
        return ", ".join(filter(None, reversed(names)))

    def spread(self, axis: int, values: ArrayLike) -> NDArray[Any]:
        """From one value for each name of this axis, one for each case."""
        return np.tile(np.repeat(values, math.prod(self.shape[axis + 1 :])), math.prod(self.shape[:axis]))
