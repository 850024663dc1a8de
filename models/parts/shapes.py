"""The few operations that parts are made with, and the frames they are placed in."""

import math
from collections.abc import Iterable, Sequence

import cadquery as cq
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeWire

from drawbar.calc.outline import Circle, Outline
from drawbar.models.motion import Point
from drawbar.models.part import Group, Instance

X: Point = (1, 0, 0)
Y: Point = (0, 1, 0)
Z: Point = (0, 0, 1)
BACK: Point = (-1, 0, 0)
RIGHT: Point = (0, -1, 0)
DOWN: Point = (0, 0, -1)
SIDES = (("left", 1), ("right", -1))


def frame(origin: Point, z: Point = Z, x: Point = X) -> cq.Location:
    """Puts a part's own origin and axes at these."""
    return cq.Location(cq.Plane(origin=origin, xDir=x, normal=z))


def across(origin: Point, side: int = 1) -> cq.Location:
    """For round parts: their axis points to the left (1) or the right (-1)."""
    return frame(origin, (0, side, 0))


def moved(group: Group, location: cq.Location) -> Group:
    members = (
        moved(each, location) if isinstance(each, Group) else Instance(each.name, each.part, location * each.location)
        for each in group.members
    )
    return Group(group.name, tuple(members), group.welded)


def wire(outline: Outline) -> cq.Wire:
    """The outer edge, in the XY plane."""
    corners = outline.corners
    if len(corners) == 1:
        return circle(corners[0].circle)
    edges = []
    for (round_, start, end), following in zip(corners, (*corners[1:], corners[0]), strict=True):
        if round_.radius > 0:
            edges.append(cq.Edge.makeThreePointArc(*(round_.at(each) for each in (start, (start + end) / 2, end))))
        edges.append(cq.Edge.makeLine(round_.at(end), following.circle.at(following.start)))
    return chained(edges)


def chained(edges: Sequence[cq.Edge]) -> cq.Wire:
    """From edges in any order. Given them all at once, the kernel rounds their corners differently from run to run."""
    ends = {index: (each.startPoint().toTuple(), each.endPoint().toTuple()) for index, each in enumerate(edges)}
    maker, here = BRepBuilderAPI_MakeWire(), ends[0][0]
    while ends:
        # Of the two edges at the first corner, the one given first sets the direction.
        _, index, end = min((round(math.dist(here, at[k]), 6), index, k) for index, at in ends.items() for k in (0, 1))
        here = ends.pop(index)[1 - end]
        maker.Add(edges[index].wrapped)
        if not maker.IsDone():
            raise ValueError("the edges of an outline do not meet")
    return cq.Wire(maker.Wire())


def circle(round_: Circle) -> cq.Wire:
    return cq.Wire.makeCircle(round_.radius, (round_.x, round_.y, 0), Z)


def prism(outline: Outline, length: float, windows: Iterable[Outline] = ()) -> cq.Solid:
    """From z = 0 upwards. Holes are drawn in the outline, which is far quicker than cutting them."""
    inner = [*map(circle, outline.holes), *map(wire, windows)]
    return cq.Solid.extrudeLinear(wire(outline), inner, (0, 0, length))


def turned(profile: Sequence[tuple[float, float]]) -> cq.Solid:
    """A closed polygon of (diameter, z) revolved about the z axis."""
    points = [(diameter / 2, 0, z) for diameter, z in profile]
    return cq.Solid.revolve(cq.Wire.makePolygon(points, close=True), [], 360, (0, 0, 0), Z)


def rod(diameter: float, start: Point, end: Point) -> cq.Solid:
    direction = cq.Vector(end) - cq.Vector(start)
    return cq.Solid.makeCylinder(diameter / 2, math.dist(start, end), start, direction)


def one_solid(shape: cq.Shape) -> cq.Solid:
    """The result of a boolean, which must not have fallen apart or vanished."""
    solids = shape.Solids()
    if len(solids) != 1:
        raise ValueError(f"a part came out as {len(solids)} solids instead of one")
    return solids[0]


def fused(first: cq.Solid, *others: cq.Solid) -> cq.Solid:
    return one_solid(first.fuse(*others).clean())
