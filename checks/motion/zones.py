"""Cutting a contact zone's cylinder out of a mesh, to leave what must keep the running clearance."""

from collections.abc import Sequence
from dataclasses import dataclass

import cadquery as cq
import manifold3d
import numpy as np

from drawbar.checks.geometry.boxes import box_gap, box_of, corners_of
from drawbar.checks.geometry.frames import frame_on, inverse
from drawbar.checks.geometry.meshes import BoundedMesh
from drawbar.models.assembly import ContactZone, location_of
from drawbar.models.motion import Matrix

_EDGE = 0.05
"""mm by which the cutter's corners pass the cylinder, so that a face drawn on its very surface is inside."""


@dataclass(frozen=True, eq=False)
class Zone:
    place: Matrix
    """From a frame with the cylinder standing on its origin."""
    length: float
    radius: float

    @classmethod
    def of(cls, zone: ContactZone) -> "Zone":
        axis = np.subtract(zone.end, zone.start, dtype=float)
        return cls(inverse(frame_on(np.array(zone.start, dtype=float), axis)), float(np.linalg.norm(axis)), zone.radius)

    def moved(self, matrix: Matrix) -> "Zone":
        return Zone(matrix @ self.place, self.length, self.radius)

    def shrunk(self, radially: float, axially: float) -> "Zone":
        lift = np.eye(4)
        lift[2, 3] = axially
        return Zone(self.place @ lift, self.length - 2 * axially, self.radius - radially)

    @property
    def ends(self) -> Matrix:
        """Homogeneous columns."""
        return self.place @ np.array([[0, 0], [0, 0], [0, self.length], [1, 1]])

    @property
    def key(self) -> bytes:
        """Equal for the same cylinder, however its frame is turned about its axis."""
        return (np.append(self.ends, self.radius).round(8) + 0.0).tobytes()

    @property
    def corners(self) -> Matrix:
        wide = self.radius + _EDGE
        return self.place @ corners_of(np.array([[-wide, -wide, -_EDGE], [wide, wide, self.length + _EDGE]]))

    def meets(self, box: Matrix) -> bool:
        return min(self.length, self.radius) > 0 and bool(box_gap(box_of(self.corners, np.eye(4)), box) <= 0)

    def exact(self) -> cq.Shape:
        """The largest cylinder in the cutter."""
        solid = cq.Solid.makeCylinder(self.radius + _EDGE / 10, self.length + _EDGE / 5, (0, 0, -_EDGE / 10))
        return solid.moved(location_of(self.place))

    def cutter(self) -> manifold3d.Manifold:
        sides = max(8, int(np.ceil(np.pi / np.arccos((self.radius + _EDGE / 10) / (self.radius + _EDGE)))))
        prism = manifold3d.Manifold.cylinder(self.length + _EDGE / 5, self.radius + _EDGE, -1.0, sides)
        return prism.translate((0, 0, -_EDGE / 10)).transform(self.place[:3])


def outside(mesh: BoundedMesh, zones: Sequence[Zone]) -> BoundedMesh:
    if not zones or not len(mesh.triangles):
        return mesh
    solid = mesh.solid
    for zone in zones:
        solid -= zone.cutter()
    left = solid.to_mesh64()
    vertices = np.array(left.vert_properties).reshape(-1, 3)
    return BoundedMesh(vertices, np.array(left.tri_verts, dtype=np.int64).reshape(-1, 3), mesh.error)
