"""How a body moves relative to its parent.

A drive is a function from the pose (joint name to value) to an angle or a distance. Write it with arithmetic and NumPy
functions only, and no branches: the interference check also calls it with intervals, to bound the motion between poses.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from drawbar.calc.formula import Number

Point: TypeAlias = tuple[float, float, float]
Pose: TypeAlias = Mapping[str, float]
Drive: TypeAlias = Callable[[Mapping[str, Number]], Number]
Matrix: TypeAlias = NDArray[np.float64]
"""A rigid 4 x 4 transform."""


@dataclass(frozen=True, eq=False)
class Turn:
    """Right-handed rotation about the unit vector `axis` through `origin`, by `drive` radians."""

    origin: Point
    axis: Point
    drive: Drive

    def __post_init__(self) -> None:
        _require_unit(self.axis)

    def matrix(self, pose: Pose) -> Matrix:
        angle = float(self.drive(pose))
        x, y, z = self.axis
        cross = np.array([(0, -z, y), (z, 0, -x), (-y, x, 0)], dtype=float)
        matrix = np.eye(4)
        matrix[:3, :3] += np.sin(angle) * cross + (1 - np.cos(angle)) * cross @ cross
        matrix[:3, 3] = self.origin - matrix[:3, :3] @ self.origin
        return matrix


@dataclass(frozen=True, eq=False)
class Slide:
    """Translation along the unit vector `axis`, by `drive` mm."""

    axis: Point
    drive: Drive

    def __post_init__(self) -> None:
        _require_unit(self.axis)

    def matrix(self, pose: Pose) -> Matrix:
        matrix = np.eye(4)
        matrix[:3, 3] = float(self.drive(pose)) * np.array(self.axis)
        return matrix


def _require_unit(axis: Point) -> None:
    """Any other axis would stretch the body, and void the bounds on its motion."""
    if not abs(np.linalg.norm(axis) - 1) < 1e-9:
        raise ValueError(f"a joint's axis must be a unit vector, not {axis}")
