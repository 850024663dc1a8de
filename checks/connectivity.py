"""Nothing floats: every part is held by the frame through a chain of contacts."""

from collections import defaultdict
from collections.abc import Callable
from functools import cache

import numpy as np
import shapely

from drawbar.checks.geometry.boxes import box_of
from drawbar.checks.geometry.cylinders import CylindricalFace, cylinders_of
from drawbar.checks.geometry.frames import frame_on, inverse
from drawbar.checks.geometry.shapes import PartShape, shape_of
from drawbar.checks.limits import DRIFT, RESOLUTION, Undecided
from drawbar.checks.motion.travel import rest_pose
from drawbar.checks.overlap.solids import arrangement, neighbours
from drawbar.models.assembly import Model
from drawbar.models.mesh import matrix_of
from drawbar.models.motion import Matrix

MOST_PLAY = 1.0
"""mm by which a hole may be larger than the pin it holds."""
_LEAST_ENGAGEMENT = 0.5
_Holds = Callable[[PartShape, PartShape, Matrix], bool]
_Contacts = dict[_Holds, dict[object, bool]]
"""Each kind, with what is known of it by `arrangement`."""


def floating_parts(*models: Model) -> tuple[str, ...]:
    """Instances with no chain of contacts to a frame: the heaviest connected set in the first or a mounted body.

    Several models are arrangements of one machine, and what floats in any of them counts.
    """
    cylinders = cache(lambda shape: cylinders_of(shape.solid))
    # The cheap kinds of contact go first, and most pairs are joined before the costly one is tried.
    kinds: tuple[_Holds, ...] = (
        lambda a, b, matrix: _pinned(cylinders(a), cylinders(b), matrix),
        _seated,
        lambda a, b, matrix: _fills(cylinders(a), b, matrix) or _fills(cylinders(b), a, inverse(matrix)),
        _touching,
    )
    contacts: _Contacts = {each: {} for each in kinds}
    return tuple(dict.fromkeys(name for each in models for name in _floating(each, contacts)))


def _floating(model: Model, contacts: _Contacts) -> tuple[str, ...]:
    placed = list(model.placed(rest_pose(model)))
    if not placed:
        return ()
    shapes = [shape_of(each.part) for each, _ in placed]
    matrices = [matrix_of(location) for _, location in placed]
    boxes = np.array([box_of(shape.corners, matrix) for shape, matrix in zip(shapes, matrices, strict=True)])
    pairs = [(i, j, inverse(matrices[i]) @ matrices[j]) for i, j in neighbours(boxes, RESOLUTION)]

    cluster = list(range(len(placed)))
    for holds, known in contacts.items():
        for i, j, matrix in pairs:
            if _root(cluster, i) == _root(cluster, j):
                continue
            if (key := arrangement(shapes[i], shapes[j], matrix)) not in known:
                try:
                    known[key] = holds(shapes[i], shapes[j], matrix)
                except Undecided:
                    known[key] = False
            if known[key]:
                cluster[_root(cluster, i)] = _root(cluster, j)

    mass = cache(lambda part: part.mass_kg)
    first, *others = (body for body in model.bodies if not body.reference)
    frames = set()
    for body in (first, *(each for each in others if each.mounted)):
        own = set(body.group.instances())
        weights: dict[int, float] = defaultdict(float)
        for index, (each, _) in enumerate(placed):
            weights[_root(cluster, index)] += mass(each.part) if each in own else 0.0
        frames.add(max(weights, key=weights.__getitem__))
    return tuple(each.name for index, (each, _) in enumerate(placed) if _root(cluster, index) not in frames)


def _root(cluster: list[int], index: int) -> int:
    while cluster[index] != index:
        cluster[index] = cluster[cluster[index]]
        index = cluster[index]
    return index


def _seated(a: PartShape, b: PartShape, matrix: Matrix) -> bool:
    return a.flats.distance(b.flats, matrix)[0] <= DRIFT


def _touching(a: PartShape, b: PartShape, matrix: Matrix) -> bool:
    if a.coarse.distance(b.coarse, matrix)[0] > a.coarse.error + b.coarse.error + RESOLUTION:
        return False
    near_a, near_b = box_of(b.corners, matrix), box_of(a.corners, inverse(matrix))
    return a.fine(near_a).distance(b.fine(near_b), matrix)[0] <= RESOLUTION


def _pinned(first: list[CylindricalFace], second: list[CylindricalFace], matrix: Matrix) -> bool:
    placed = [each.moved(matrix) for each in second]
    return any(_holds(a, b) or _holds(b, a) for a in first for b in placed)


def _holds(hole: CylindricalFace, pin: CylindricalFace) -> bool:
    play = hole.radius - pin.radius
    if not hole.hole or pin.hole or not -DRIFT <= play <= MOST_PLAY / 2 + DRIFT:
        return False
    length = np.linalg.norm(hole.ends[1] - hole.ends[0])
    axis = (hole.ends[1] - hole.ends[0]) / length
    along = (pin.ends - hole.ends[0]) @ axis
    inside = np.clip(along, 0, length)
    if np.ptp(inside) < min(_LEAST_ENGAGEMENT, length / 2):
        return False
    centres = pin.ends[0] + np.outer((inside - along[0]) / (along[1] - along[0]), pin.ends[1] - pin.ends[0])
    return bool(np.linalg.norm(centres - hole.ends[0] - np.outer(inside, axis), axis=1).max() <= play + RESOLUTION)


def _fills(cylinders: list[CylindricalFace], pin: PartShape, matrix: Matrix) -> bool:
    """A pin of any section, such as a split pin, that spans a hole at its middle to within the play allowed."""
    for hole in (each for each in cylinders if each.hole):
        to_hole = frame_on(hole.ends.mean(axis=0), hole.ends[1] - hole.ends[0]) @ matrix
        for outline in pin.coarse.solid.transform(to_hole[:3]).slice(0.0).to_polygons():
            inside = np.linalg.norm(outline, axis=1).max() <= hole.radius + RESOLUTION
            if inside and hole.radius - shapely.minimum_bounding_radius(shapely.multipoints(outline)) <= MOST_PLAY / 2:
                return True
    return False
