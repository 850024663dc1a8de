"""Whether two weldments are the same, or mirror images, however their parts happen to be turned in the model."""

import itertools
from collections import Counter
from collections.abc import Iterator, Sequence
from enum import Enum

import numpy as np
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps

from drawbar.exports.drawings.projection import Placed
from drawbar.exports.drawings.segments import Array
from drawbar.exports.once import once_per_part
from drawbar.models.mesh import transformed
from drawbar.models.motion import Matrix
from drawbar.models.part import Part
from drawbar.models.topology import faces_in

_CLOSE = 0.01  # mm


class Likeness(Enum):
    SAME = 1
    MIRROR_IMAGE = -1


def likeness(these: Sequence[Placed], those: Sequence[Placed]) -> Likeness | None:
    """One that is its own mirror image is the same."""
    if not these or Counter(each.part for each in these) != Counter(each.part for each in those):
        return None
    for hand in Likeness:
        for move in _moves(these, those, hand):
            pairs = [(a, b) for a in these if (b := _in_its_place(a.part, move @ a.matrix, those))]
            if len(pairs) == len(these) and all(_fills(a.part, move @ a.matrix, b.matrix) for a, b in pairs):
                return hand
    return None


def _moves(these: Sequence[Placed], those: Sequence[Placed], hand: Likeness) -> Iterator[Matrix]:
    """Those that lay one piece on a like one, as it is or turned over about its own axes."""
    flips = [each for each in itertools.product((1, -1), repeat=3) if np.prod(each) == hand.value]
    for flip in flips:
        for part, matrix in dict(these).items():
            over = np.diag([*flip, 1.0])
            over[:3, 3] = np.subtract(1, flip) * part.centre
            yield from (each.matrix @ over @ np.linalg.inv(matrix) for each in those if each.part is part)


def _in_its_place(part: Part, matrix: Matrix, others: Sequence[Placed]) -> Placed | None:
    centre = np.array([*part.centre, 1])
    like = (each for each in others if each.part is part)
    return next((each for each in like if abs((each.matrix - matrix) @ centre).max() < _CLOSE), None)


def _fills(part: Part, one: Matrix, other: Matrix) -> bool:
    """Whether, in two placings, every face lies as another does: the way that a cross hole runs can tell two hands."""
    if abs(one - other).max() < 1e-4:
        return True
    centres, spreads = _faces(part)
    these, those = (
        np.hstack([transformed(centres, each), (each[:3, :3] @ spreads @ each[:3, :3].T).reshape(-1, 9)])
        for each in (one, other)
    )
    return bool((abs(these[:, None] - those).max(axis=2).min(axis=1) < _CLOSE).all())


@once_per_part
def _faces(part: Part) -> tuple[Array, Array]:
    """The centre of each, and how it spreads round that: its moments of inertia, brought to a length."""
    centres, spreads = [], []
    for face in faces_in(part.solid):
        properties = GProp_GProps()
        BRepGProp.SurfaceProperties_s(face.wrapped, properties)
        moments = np.array([properties.MatrixOfInertia().Row(each).Coord() for each in (1, 2, 3)]) / properties.Mass()
        centres.append(properties.CentreOfMass().Coord())
        spreads.append(moments / np.sqrt(np.trace(moments)))
    return np.array(centres), np.array(spreads)
