"""Turned parts with true fillets, and their holes. Each runs along its own z axis; its y axis points up."""

import itertools
import math
from collections.abc import Iterable, Iterator

import cadquery as cq
import numpy as np

from drawbar.calc.machines.hub.turning import BoltCircle, Corner, Profile
from drawbar.calc.outline import Circle
from drawbar.models.part import Instance
from drawbar.models.parts.bolts import screw
from drawbar.models.parts.shapes import DOWN, Z, chained, frame, one_solid, rod

_SMALLEST = 1e-6


def revolved(profile: Profile) -> cq.Solid:
    corners = _true_corners(profile)
    bends = [_bend(corners[index - 1], each, corners[(index + 1) % len(corners)]) for index, each in enumerate(corners)]
    edges = []
    for bend, following in zip(bends, (*bends[1:], bends[0]), strict=True):
        if len(bend) > 1:
            edges.append(cq.Edge.makeThreePointArc(*bend) if len(bend) == 3 else cq.Edge.makeLine(*bend))
        edges.append(cq.Edge.makeLine(bend[-1], following[0]))
    return cq.Solid.revolve(chained(edges), [], 360, (0, 0, 0), Z)


def pressed(profile: Profile, facets: int) -> cq.Solid:
    """Like `revolved`, but with flat panels. The diameters are across their flats."""
    turns = [math.tau * (index + 0.5) / facets for index in range(facets + 1)]
    rings = [
        [(*Circle(0, 0, each.diameter / 2 / math.cos(math.pi / facets)).at(turn), each.position) for turn in turns]
        for each in (*profile, profile[0])
    ]
    panels = [
        cq.Face.makeFromWires(cq.Wire.makePolygon([a[index], a[index + 1], b[index + 1], b[index]], close=True))
        for a, b in itertools.pairwise(rings)
        for index in range(facets)
    ]
    return one_solid(cq.Solid.makeSolid(cq.Shell.makeShell(panels)).clean())


def drilled(solid: cq.Solid, *holes: Iterable[cq.Solid]) -> cq.Solid:
    return one_solid(solid.cut(*(each for pattern in holes for each in pattern)))


def drills(holes: Iterable[Circle], start: float, end: float) -> list[cq.Solid]:
    return [rod(2 * each.radius, (each.x, each.y, start), (each.x, each.y, end)) for each in holes]


def clearance_holes(circle: BoltCircle) -> list[cq.Solid]:
    return drills(circle.holes(circle.bolts.hole), circle.seat - circle.grip - 1, circle.seat + 1)


def tapped_holes(circle: BoltCircle, depth: float) -> list[cq.Solid]:
    face = circle.seat - circle.grip
    return drills(circle.holes(circle.bolts.bolt.diameter), face - depth, face + 1)


def screws(name: str, circle: BoltCircle) -> Iterator[Instance]:
    bolts = circle.bolts
    for number, hole in enumerate(circle.holes(bolts.hole), 1):
        seat = frame((hole.x, hole.y, circle.seat), DOWN)
        yield from screw(f"{name}_{number}", bolts.bolt, bolts.grade.name, circle.length, seat, full_thread=True)


def _point(corner: Corner) -> np.ndarray:
    return np.array([corner.diameter / 2, 0.0, corner.position])


def _true_corners(profile: Profile) -> list[Corner]:
    """Without those that repeat a point or lie on a straight edge, as where a step has shrunk to nothing."""
    corners = list(profile)
    for corner in profile:
        index = corners.index(corner)
        before, after = (_point(corners[(index + step) % len(corners)]) - _point(corner) for step in (-1, 1))
        if np.linalg.norm(np.cross(before, after)) < _SMALLEST:
            del corners[index]
    return corners


def _bend(before: Corner, corner: Corner, after: Corner) -> list[cq.Vector]:
    """The corner itself, the ends of its chamfer, or three points on its fillet. Both shrink to fit a short edge."""
    point = _point(corner)
    if not (corner.fillet or corner.chamfer):
        return [cq.Vector(*point)]
    edges = [_point(each) - point for each in (before, after)]
    lengths = [float(np.linalg.norm(each)) for each in edges]
    back, ahead = edges[0] / lengths[0], edges[1] / lengths[1]
    half = math.acos(back @ ahead) / 2
    room = min(
        length * (0.45 if each.fillet or each.chamfer else 0.95)
        for length, each in zip(lengths, (before, after), strict=True)
    )
    if corner.chamfer:
        return [cq.Vector(*(point + each * min(corner.chamfer, room))) for each in (back, ahead)]
    run = min(corner.fillet / math.tan(half), room)
    crown = (back + ahead) / np.linalg.norm(back + ahead) * run * (1 - math.sin(half)) / math.cos(half)
    return [cq.Vector(*(point + each)) for each in (back * run, crown, ahead * run)]
