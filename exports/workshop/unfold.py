"""One side of a bent plate, laid flat."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field

import cadquery as cq
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepExtrema import BRepExtrema_DistShapeShape

from drawbar.models.topology import edges_in, faces_in

_CLOSE = 1e-3
_STEP = 0.5
"""The length, in mm, of the lines that replace a curved edge within a bend."""


class NotUnfolded(Exception):
    pass


@dataclass(frozen=True)
class Bend:
    """The middle of a bend. A positive angle, in degrees, folds towards the viewer."""

    start: cq.Vector
    end: cq.Vector
    angle: float
    inner_radius: float
    allowance: float


@dataclass
class _Flat:
    k_factor: float
    edges: list[cq.Edge] = field(default_factory=list)
    bends: list[Bend] = field(default_factory=list)
    volume: float = 0.0


def unfolded(
    solid: cq.Solid, thickness: float, seed: cq.Face, onto_xy: cq.Location, k_factor: float
) -> tuple[cq.Face, list[Bend], bool]:
    """Follows tangent edges from `seed`. Refuses unless those faces, at this thickness, hold the whole solid.

    Gives the flat face, its bends, and whether the solid is less than its blank, as where an edge is bevelled.
    """
    owners: dict[cq.Edge, list[cq.Face]] = {}
    for face in faces_in(solid):
        for edge in edges_in(face):
            owners.setdefault(edge, []).append(face)
    flat, seen, waiting = _Flat(k_factor), [seed], [(seed, onto_xy, seed.Center())]
    while waiting:
        face, placing, entry = waiting.pop()
        if face.geomType() not in ("PLANE", "CYLINDER"):
            raise NotUnfolded
        unroll = _unroll(face, placing, entry, thickness, flat) if face.geomType() == "CYLINDER" else None
        if not unroll:
            flat.volume += face.Area() * thickness
        for edge in edges_in(face):
            middle = edge.positionAt(0.5)
            other = next((each for each in owners[edge] if each != face), None)
            if other is None or other.normalAt(middle).dot(face.normalAt(middle)) < 1 - 1e-6:
                flat.edges += _unrolled_edge(edge, unroll) if unroll else [edge.moved(placing)]
            elif other not in seen:
                seen.append(other)
                waiting.append((other, unroll(middle) if unroll else placing, middle))
    bevelled = not math.isclose(flat.volume, solid.Volume(), rel_tol=1e-4)
    if bevelled and not (solid.Volume() < flat.volume and _lies_under(solid, seen, thickness)):
        raise NotUnfolded
    wires = sorted(cq.Wire.combine(flat.edges, 1e-3), key=lambda each: -each.BoundingBox().DiagonalLength)
    if not all(each.IsClosed() for each in wires):
        raise NotUnfolded
    return cq.Face.makeFromWires(wires[0], wires[1:]), flat.bends, bevelled


def _lies_under(solid: cq.Solid, skin: list[cq.Face], thickness: float) -> bool:
    """Whether the ends and middles of its edges lie straight under the faces, to exactly this thickness at most."""
    search, deepest = BRepExtrema_DistShapeShape(), 0.0
    search.LoadS1(cq.Compound.makeCompound(skin).wrapped)
    own = {edge for face in skin for edge in edges_in(face)}
    points = {each.toTuple() for edge in edges_in(solid) if edge not in own for each in edge.positions([0, 0.5, 1])}
    for point in points:
        search.LoadS2(cq.Vertex.makeVertex(*point).wrapped)
        if not search.Perform():
            return False
        foot, depth = cq.Vector(search.PointOnShape1(1)), search.Value()
        if not any((foot - face.normalAt(foot) * depth - cq.Vector(point)).Length < _CLOSE for face in skin):
            return False
        deepest = max(deepest, depth)
    return abs(deepest - thickness) < _CLOSE


def _moved(point: cq.Vector, location: cq.Location) -> cq.Vector:
    return cq.Vector(point.toPnt().Transformed(location.wrapped.Transformation()))


def _unrolled_edge(edge: cq.Edge, unroll: Callable[[cq.Vector], cq.Location]) -> list[cq.Edge]:
    def laid(count: int) -> list[cq.Vector]:
        return [_moved(each, unroll(each)) for each in edge.positions([i / count for i in range(count + 1)])]

    points = laid(4)
    along = (points[-1] - points[0]).normalized() if not edge.IsClosed() else None
    straight = along is not None and all((each - points[0]).cross(along).Length < 1e-4 for each in points)
    points = points[::4] if straight else laid(max(8, math.ceil(edge.Length() / _STEP)))
    return list(map(cq.Edge.makeLine, points, points[1:]))


def _unroll(
    face: cq.Face, placing: cq.Location, entry: cq.Vector, thickness: float, flat: _Flat
) -> Callable[[cq.Vector], cq.Location]:
    """Records the bend, and gives for a point on it the placing that lays its tangent plane flat."""
    cylinder = BRepAdaptor_Surface(face.wrapped).Cylinder()
    centre, axis, radius = cq.Vector(cylinder.Location()), cq.Vector(cylinder.Axis().Direction()), cylinder.Radius()
    radial = (entry - centre - axis * (entry - centre).dot(axis)).normalized()
    if (face.Center() - entry).dot(axis.cross(radial)) < 0:
        axis = -axis
    onward = axis.cross(radial)
    outside = face.normalAt(entry).dot(radial) > 0
    inner = radius - thickness * outside
    neutral = inner + flat.k_factor * thickness

    def angle(point: cq.Vector) -> float:
        return (math.atan2((point - centre).dot(onward), (point - centre).dot(radial)) + 1e-4) % math.tau - 1e-4

    def unroll(point: cq.Vector) -> cq.Location:
        turn = cq.Location((0, 0, 0), axis, -math.degrees(angle(point)))
        return placing * cq.Location(centre + onward * angle(point) * neutral) * turn * cq.Location(-centre)

    corners = [each.Center() for each in face.Vertices()]
    sweep, reach = max(map(angle, corners)), [(each - entry).dot(axis) for each in corners]
    start, end = (_moved(entry + axis * at + onward * sweep * neutral / 2, placing) for at in (min(reach), max(reach)))
    flat.bends.append(Bend(start, end, math.degrees(-sweep if outside else sweep), inner, sweep * neutral))
    flat.volume += face.Area() * thickness * (inner + thickness / 2) / radius
    return unroll
