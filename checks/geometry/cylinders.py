"""The round holes and pins of a solid."""

from collections import defaultdict
from dataclasses import dataclass

import cadquery as cq
import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.TopAbs import TopAbs_REVERSED

from drawbar.checks.geometry.frames import Array
from drawbar.models.mesh import transformed
from drawbar.models.motion import Matrix
from drawbar.models.topology import faces_in

_MORE_THAN_HALF = np.pi * 1.05


@dataclass(frozen=True)
class CylindricalFace:
    """A cylindrical surface that goes more than half way round its axis."""

    ends: Array
    radius: float
    hole: bool

    def moved(self, matrix: Matrix) -> "CylindricalFace":
        return CylindricalFace(transformed(self.ends, matrix), self.radius, self.hole)


def cylinders_of(solid: cq.Shape) -> list[CylindricalFace]:
    """Faces on one cylinder count together, since a hole is often made of two halves."""
    patches: dict[tuple[float, ...], list[tuple[float, Array]]] = defaultdict(list)
    for face in faces_in(solid):
        if face.geomType() != "CYLINDER":
            continue
        surface = BRepAdaptor_Surface(face.wrapped)
        cylinder = surface.Cylinder()
        span = surface.FirstVParameter(), surface.LastVParameter()
        ends = cylinder.Location().Coord() + np.outer(span, cylinder.Axis().Direction().Coord())
        hole = (face.wrapped.Orientation() == TopAbs_REVERSED) == cylinder.Direct()
        key = (cylinder.Radius(), hole, *ends.mean(axis=0).round(1), *np.abs(ends[1] - ends[0]).round(1))
        patches[key].append((surface.LastUParameter() - surface.FirstUParameter(), ends))
    return [
        CylindricalFace(faces[0][1], key[0], bool(key[1]))
        for key, faces in patches.items()
        if sum(angle for angle, _ in faces) > _MORE_THAN_HALF
    ]
