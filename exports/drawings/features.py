"""Holes and turned surfaces, measured on the exact faces of a solid."""

import math
from dataclasses import dataclass, replace

import cadquery as cq
import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Surface

from drawbar.exports.drawings.segments import Array
from drawbar.exports.once import once_per_part
from drawbar.exports.workshop.saw_cut import turning_axis
from drawbar.models.mesh import mesh_of, transformed
from drawbar.models.motion import Matrix
from drawbar.models.part import Part
from drawbar.models.topology import faces_in


@dataclass(frozen=True, eq=False)
class Round:
    """A surface of revolution between two points of its axis."""

    start: Array
    end: Array
    diameters: tuple[float, float]
    inside: bool
    sweep: float
    """How far round the axis it goes, in radians."""
    fillet: float = 0.0

    @property
    def is_cylinder(self) -> bool:
        return not self.fillet and abs(self.diameters[0] - self.diameters[1]) < 1e-4

    @property
    def is_hole(self) -> bool:
        return self.inside and self.is_cylinder and self.sweep > 1.5 * math.pi

    @property
    def is_slot_end(self) -> bool:
        return self.inside and self.is_cylinder and abs(self.sweep - math.pi) < 0.01

    @property
    def direction(self) -> Array:
        return (self.end - self.start) / np.linalg.norm(self.end - self.start)

    def moved(self, matrix: Matrix) -> "Round":
        return replace(self, start=transformed(self.start, matrix), end=transformed(self.end, matrix))


@once_per_part
def rounds_of(part: Part) -> list[Round]:
    """In the part's coordinates. Faces that are pieces of one surface are joined."""
    mesh, found = mesh_of(part), dict[tuple[float, ...], list[Round]]()
    for index, face in enumerate(faces_in(part.solid)):
        if (axis := turning_axis(face)) and len(triangles := mesh.triangles[mesh.faces == index]):
            point, along = (np.array(each.toTuple()) for each in axis)
            if piece := _round(face, mesh.vertices[triangles] - point, point, along):
                found.setdefault((*point.round(3), *along.round(5), piece.inside), []).append(piece)
    return [each for pieces in found.values() for each in _joined(pieces)]


def _round(face: cq.Face, corners: Array, point: Array, along: Array) -> Round | None:
    """`corners` are those of its triangles, from `point`; they lie exactly on the face."""
    heights = corners @ along
    outwards = corners - heights[..., None] * along
    radii = np.linalg.norm(outwards, axis=2)
    low, high = heights.argmin(), heights.argmax()
    if heights.flat[high] - heights.flat[low] < 1e-6:
        return None
    inside = (np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]) * outwards[:, 0]).sum() < 0
    surface = BRepAdaptor_Surface(face.wrapped)
    return Round(
        point + along * heights.flat[low],
        point + along * heights.flat[high],
        (2 * float(radii.flat[low]), 2 * float(radii.flat[high])),
        bool(inside),
        surface.LastUParameter() - surface.FirstUParameter(),
        surface.Torus().MinorRadius() if face.geomType() == "TORUS" else 0.0,
    )


def _joined(pieces: list[Round]) -> list[Round]:
    """They share an axis. Those side by side round it, or end to end with one slope, become one."""
    along = pieces[0].direction

    def slope(piece: Round) -> float:
        return (piece.diameters[1] - piece.diameters[0]) / float((piece.end - piece.start) @ along)

    joined: list[Round] = []
    for piece in sorted(pieces, key=lambda each: round(float(each.start @ along), 4)):
        for index, other in enumerate(joined):
            overlap, offset = float((other.end - piece.start) @ along), float((piece.start - other.start) @ along)
            in_line = abs(other.diameters[0] + slope(other) * offset - piece.diameters[0]) < 1e-3
            if overlap > -1e-4 and in_line and abs(slope(other) - slope(piece)) < 1e-4 and other.fillet == piece.fillet:
                last = max(other, piece, key=lambda each: float(each.end @ along))
                sweep = other.sweep + piece.sweep if overlap > 1e-4 else max(other.sweep, piece.sweep)
                diameters = other.diameters[0], last.diameters[1]
                joined[index] = replace(other, end=last.end, diameters=diameters, sweep=sweep)
                break
        else:
            joined.append(piece)
    return joined
