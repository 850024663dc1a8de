"""The length and end cuts of a tube or bar, and the axis of any part but a plate, taken from its solid."""

import math
import re
from dataclasses import dataclass

import cadquery as cq
import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Surface

from drawbar.calc.catalogue.sections import parse_section
from drawbar.calc.parts.forms import Prism, Tube, Turned
from drawbar.exports.once import once_per_part
from drawbar.exports.workshop.blank import NotMeasured, onto_z
from drawbar.exports.workshop.extent import extent
from drawbar.models.mesh import matrix_of
from drawbar.models.part import Part
from drawbar.models.topology import edges_in, faces_in

_STOCK = re.compile(r"[RS]HS ([\d.]+)x([\d.]+)x[\d.]+|CHS ([\d.]+)x[\d.]+|round bar ([\d.]+)")
_CLOSE = 1e-3
_TURNED_SHARE = 0.3  # of its surface that must be round about one axis for a part to count as turned


@dataclass(frozen=True)
class SawCut:
    length: float
    """Over the longest points."""
    angles: tuple[float | None, float | None]
    """Degrees from square; None where an end is not one flat cut."""
    axis: cq.Vector
    """From the first end to the second."""


def is_sawn(part: Part) -> bool:
    return bool(_stock_sizes(part))


def is_tube(part: Part) -> bool:
    """A straight one."""
    return part.kind == "made" and part.stock.startswith(("RHS", "SHS", "HSS", "CHS")) and "bent" not in part.stock


def _stock_sizes(part: Part) -> list[float]:
    """Across a tube or round bar, the least first."""
    if part.stock.startswith("HSS"):
        section = parse_section(part.stock)
        return sorted((section.height, section.width))
    stock = _STOCK.fullmatch(part.stock)
    return sorted(float(each) for each in stock.groups() if each) if stock else []


def finished_size(part: Part) -> tuple[float, float]:
    """Along its axis, and the most across it."""
    *across, length = np.ptp(extent(part, matrix_of(onto_z(axis_of(part)[1]))), axis=0).tolist()
    return length, max(across)


@once_per_part
def axis_of(part: Part) -> tuple[cq.Vector | None, cq.Vector]:
    """A point on the axis about which it is turned, or None if it is not turned; and the direction of its length."""
    if part.stock.startswith(("RHS", "SHS", "HSS")):
        return None, _lengthwise(part)[0]
    areas: dict[tuple[float, ...], float] = {}
    axes = {}
    for face in faces_in(part.solid):
        if line := turning_axis(face):
            key = tuple(round(each, 3) for vector in line for each in vector.toTuple())
            areas[key], axes[key] = areas.get(key, 0) + face.Area(), line
    is_round = part.stock.startswith(("round bar", "CHS"))
    if areas and (is_round or max(areas.values()) > _TURNED_SHARE * part.solid.Area()):
        return axes[max(areas, key=lambda key: areas[key])]
    return None, next(iter(_straight_directions(part)), cq.Vector(0, 0, 1))


def turning_axis(face: cq.Face) -> tuple[cq.Vector, cq.Vector] | None:
    """Of a cylinder, cone or torus: its point nearest the origin, and its direction."""
    if (kind := face.geomType()) not in ("CYLINDER", "CONE", "TORUS"):
        return None
    axis = getattr(BRepAdaptor_Surface(face.wrapped), kind.title())().Axis()
    point, along = cq.Vector(axis.Location()), _forwards(cq.Vector(axis.Direction()))
    return point - along * point.dot(along), along


def _forwards(along: cq.Vector) -> cq.Vector:
    return along if max(along.toTuple(), key=lambda each: round(abs(each), 6)) > 0 else -along


def _lengthwise(part: Part) -> list[cq.Vector]:
    """The directions in which its stock may run. A tube or bar may well be shorter than it is wide."""
    if part.spec and isinstance(part.spec.form, Tube | Turned | Prism):
        return [cq.Vector(0, 0, 1)]
    return _straight_directions(part)


@once_per_part
def _straight_directions(part: Part) -> list[cq.Vector]:
    """That with the most straight edge first."""
    directions: dict[tuple[float, ...], list[cq.Vector]] = {}
    for edge in edges_in(part.solid):
        if edge.geomType() == "LINE":
            run = _forwards(edge.endPoint() - edge.startPoint())
            directions.setdefault(tuple(round(each, 5) for each in run.normalized().toTuple()), []).append(run)
    ranked = sorted(directions.values(), key=lambda runs: -sum(each.Length for each in runs))
    return [runs[0].normalized() for runs in ranked]


@once_per_part
def saw_cut(part: Part) -> SawCut:
    """The axis is the direction of the most straight edge, among those along which the part fits its stock."""
    if not (sizes := _stock_sizes(part)):
        raise NotMeasured("not a tube, round bar or plate")
    rounds = [line[1] for face in faces_in(part.solid) if (line := turning_axis(face))]
    for axis in _lengthwise(part):
        low, high = extent(part, matrix_of(onto_z(axis))).tolist()
        across = sorted((high[0] - low[0], high[1] - low[1]))
        fits = across[0] <= sizes[0] + _CLOSE and across[1] <= sizes[-1] + _CLOSE
        if fits and any(abs(each.dot(axis)) > 1 - 1e-6 for each in rounds):
            upright = part.solid.moved(onto_z(axis))
            return SawCut(high[2] - low[2], (_angle(upright, low[2], -1), _angle(upright, high[2], 1)), axis)
    raise NotMeasured("no straight length of its stock was found to hold it")


def _angle(upright: cq.Shape, end: float, side: int) -> float | None:
    angles = set()
    for face in faces_in(upright):
        if face.geomType() == "PLANE" and (outwards := side * face.normalAt().z) > _CLOSE:
            box = face.BoundingBox()
            if abs((box.zmax if side > 0 else box.zmin) - end) < _CLOSE:
                angles.add(round(math.degrees(math.acos(min(outwards, 1))), 1))
    return angles.pop() if len(angles) == 1 else None
