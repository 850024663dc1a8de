"""A body's parts as the motion check sees them: less the contact zones, and as boxes."""

from dataclasses import dataclass, field
from functools import cached_property
from weakref import WeakKeyDictionary

import numpy as np

from drawbar.checks.geometry.boxes import box_gap, box_of, corners_of, enclosing
from drawbar.checks.geometry.frames import Array, inverse
from drawbar.checks.geometry.meshes import BoundedMesh
from drawbar.checks.geometry.shapes import PartShape, shape_of
from drawbar.checks.motion.travel import CellTransform
from drawbar.checks.motion.zones import Zone, outside
from drawbar.models.assembly import Body
from drawbar.models.mesh import matrix_of
from drawbar.models.motion import Matrix

AXES = np.eye(4)[:3]
_trimmed: WeakKeyDictionary[PartShape, dict[tuple[bytes, ...], BoundedMesh]] = WeakKeyDictionary()


@dataclass(eq=False)
class TrimmedPart:
    """What lies of an instance outside some contact zones."""

    name: str
    shape: PartShape
    at: Matrix
    """From the part to its body."""
    back: Matrix
    """The inverse of `at`."""
    zones: list[Zone] = field(default_factory=list)
    """Those that keep their place on the part, in its coordinates."""
    passing: list[Zone] = field(default_factory=list)
    """Those that travel along or past it, in the other body's coordinates."""

    @cached_property
    def coarse(self) -> BoundedMesh:
        """Repeats of a part, such as the arms of a rotor, have their zones in the same places, and share one mesh."""
        known, key = _trimmed.setdefault(self.shape, {}), tuple(each.key for each in self.zones)
        if key not in known:
            known[key] = outside(self.shape.coarse, self.zones)
        return known[key]

    def swept(self, transform: CellTransform, corners: Array) -> Array:
        """The box, in the part's coordinates, that points of the other body keep to in all the cells."""
        boxes = enclosing(*transform.enclose(corners, self.back[:3]))
        return np.array([boxes[:, 0].min(axis=0), boxes[:, 1].max(axis=0)])

    def covering(self, transform: CellTransform) -> tuple[list[Zone], list[Zone]]:
        """Where the passing zones are at a single cell's centre, and what of them stays put throughout the cell."""
        now, always = [], []
        for zone in self.passing:
            here = zone.moved(transform.terms[0, 0])
            axes = inverse(here.place)[:3]
            radially = np.linalg.norm(transform.enclose(zone.ends, axes)[1][0, :2], axis=0).max()
            axially = transform.enclose(zone.corners, axes)[1][0, 2].max()
            now.append(here.moved(self.back))
            if np.isfinite(radially + axially):
                always.append(now[-1].shrunk(radially, axially))
        first, second = ([each for each in zones if each.meets(self.shape.box)] for zones in (now, always))
        return first, second


class Boxes:
    """Boxes on one body. Each of `own` is in coordinates of its own, which `at` places in the body's."""

    def __init__(self, at: Array, own: Array) -> None:
        self.at, self.back, self.own = at, inverse(at), own
        self.corners = at @ np.array([corners_of(each) for each in own])
        self.in_body = enclosing(self.corners[:, :3], 0.0)


class BodyParts(Boxes):
    """The parts of one body, in arrays."""

    def __init__(self, body: Body) -> None:
        instances = list(body.group.instances())
        self.names, self.shapes = [each.name for each in instances], [shape_of(each.part) for each in instances]
        super().__init__(
            np.array([matrix_of(each.location) for each in instances]), np.array([each.box for each in self.shapes])
        )
        self.all_corners = corners_of(box_of(np.hstack(self.corners), np.eye(4)))

    def part(self, index: int) -> TrimmedPart:
        return TrimmedPart(self.names[index], self.shapes[index], self.at[index], self.back[index])

    def swept(self, transform: CellTransform) -> Array:
        """A box for each part and cell."""
        carried = transform.enclose(np.hstack(self.corners), AXES)
        return enclosing(*(each.reshape(len(each), 3, -1, 8).transpose(2, 0, 1, 3) for each in carried))

    def met_by(self, corners: Array) -> Array:
        """The parts whose own boxes meet the hull of these points of the body."""
        return np.flatnonzero(box_gap(enclosing(self.back[:, :3] @ corners, 0.0), self.own) <= 0)

    def passed_by(self, corners: Array, transform: CellTransform) -> list[int]:
        """The parts whose own boxes may meet the hull of these points of the other body, in any of the cells."""
        near = box_gap(enclosing(*transform.enclose(corners, AXES))[:, None], self.in_body).min(axis=0) <= 0
        rows = np.flatnonzero(near).tolist()
        return [each for each in rows if box_gap(self.part(each).swept(transform, corners), self.own[each]) <= 0]
