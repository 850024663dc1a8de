"""The outline to cut for a plate, taken from its solid."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

import cadquery as cq
from OCP.BRepTools import BRepTools_WireExplorer

from drawbar.calc.outline import Circle
from drawbar.calc.parts.forms import Prism
from drawbar.exports.once import once_per_part
from drawbar.exports.workshop.allowances import as_cut
from drawbar.exports.workshop.laying import laying_turn
from drawbar.exports.workshop.unfold import Bend, NotUnfolded, unfolded
from drawbar.models.part import Part
from drawbar.models.solids import part_solid
from drawbar.models.topology import faces_in

Contour = tuple[tuple[float, float, float], ...]
"""Closed. Each corner is x, y and the bulge to the next: the tangent of a quarter of the arc's angle."""


class NotMeasured(Exception):
    """Why a part's cutting size cannot be taken from its solid."""


@dataclass(frozen=True)
class Blank:
    """Lies in the first quadrant, against both axes. The first contour is the outer one."""

    contours: tuple[Contour, ...]
    length: float
    width: float
    placing: cq.Location
    """Takes the face that the blank was measured on from the part's coordinates to the blank's."""
    bends: tuple[Bend, ...] = ()
    bevelled: bool = False
    """Some of the blank is to be ground or machined away."""


def is_plate(part: Part) -> bool:
    return part.kind == "made" and part.stock.startswith("plate ")


def thickness_of(plate: Part) -> float:
    try:
        return float(plate.stock.split()[1])
    except ValueError:
        raise NotMeasured("its stock states no thickness") from None


def cut_blank(part: Part, k_factor: float) -> Blank:
    """With its holes at the sizes that are cut, and without those that are drilled blind or into an edge."""
    return blank_of(_as_cut(part) or part, k_factor)


@once_per_part
def _as_cut(part: Part) -> Part | None:
    """None where it is cut as it is modelled."""
    if part.spec is None or (spec := as_cut(part.spec)) == part.spec:
        return None
    return replace(part, solid=part_solid(spec), spec=spec)


def circle_of(contour: Contour) -> Circle | None:
    """The whole circle that a contour is, if it is one."""
    arcs = list(_sides(contour))
    if not all(turn for _, _, turn in arcs):
        return None
    centres = [(start + end) / 2 + 0.5j * (end - start) / math.tan(turn / 2) for start, end, turn in arcs]
    if any(abs(each - centres[0]) > 1e-3 for each in centres):
        return None
    return Circle(*(round(each, 6) for each in (centres[0].real, centres[0].imag, abs(arcs[0][0] - centres[0]))))


def perimeter(contour: Contour) -> float:
    return sum(
        abs(end - start) * (turn / 2 / math.sin(turn / 2) if turn else 1) for start, end, turn in _sides(contour)
    )


def _sides(contour: Contour) -> Iterator[tuple[complex, complex, float]]:
    """Start and end as x + iy, and the angle turned through."""
    for (x, y, bulge), (next_x, next_y, _) in zip(contour, (*contour[1:], contour[0]), strict=True):
        yield complex(x, y), complex(next_x, next_y), 4 * math.atan(bulge)


@once_per_part
def blank_of(part: Part, k_factor: float) -> Blank:
    """For a solid of the stock's thickness, flat or bent."""
    thickness, volume = thickness_of(part), part.volume
    flats = [face for face in faces_in(part.solid) if face.geomType() == "PLANE"]
    for face in sorted(flats, key=lambda each: -round(each.normalAt().z, 6)):
        if not math.isclose(face.Area() * thickness, volume, rel_tol=1e-6):
            continue
        onto_xy = onto_z(face.normalAt())
        if part.spec and isinstance(part.spec.form, Prism):
            onto_xy = cq.Location((0, 0, 0), (0, 0, 1), math.degrees(laying_turn(part.spec.form.outline))) * onto_xy
        box = part.solid.moved(onto_xy).BoundingBox()
        if math.isclose(box.zlen, thickness, abs_tol=1e-3):
            placing = cq.Location((-box.xmin, -box.ymin, -box.zmax)) * onto_xy
            return Blank(_contours(face.moved(placing)), box.xlen, box.ylen, placing)
    if not flats:
        raise NotMeasured("it has no flat face")
    # Of the largest flat's two sides, the one that faces the rest: most bends then fold up. A bevel may undercut it.
    centre = part.solid.Center()
    flats.sort(key=lambda each: (-round(each.Area(), 3), -each.normalAt().dot(centre - each.Center())))
    for seed in flats[:2]:
        onto_xy = onto_z(seed.normalAt())
        with suppress(NotUnfolded):
            flat, bends, bevelled = unfolded(part.solid, thickness, seed, onto_xy, k_factor)
            break
    else:
        raise NotMeasured("not a plate of its stock's thickness with rounded bends")
    box = flat.BoundingBox()
    corner = cq.Vector(box.xmin, box.ymin, box.zmin)
    shift = cq.Location(-corner)
    lines = tuple(replace(each, start=each.start - corner, end=each.end - corner) for each in bends)
    return Blank(_contours(flat.moved(shift)), box.xlen, box.ylen, shift * onto_xy, lines, bevelled)


def onto_z(direction: cq.Vector) -> cq.Location:
    """The rotation that takes `direction` to z."""
    guide = cq.Vector(1, 0, 0) if abs(direction.x) < 0.9 else cq.Vector(0, 1, 0)
    return cq.Location(cq.Plane((0, 0, 0), guide - direction * guide.dot(direction), direction)).inverse


def _contours(face: cq.Face) -> tuple[Contour, ...]:
    return tuple(map(_contour, (face.outerWire(), *face.innerWires())))


def _contour(wire: cq.Wire) -> Contour:
    corners = []
    explorer = BRepTools_WireExplorer(wire.wrapped)
    while explorer.More():
        edge, start = cq.Edge(explorer.Current()), cq.Vertex(explorer.CurrentVertex()).Center()
        if edge.geomType() == "LINE":
            corners.append((start.x, start.y, 0.0))
        elif edge.geomType() == "CIRCLE":
            points = [edge.positionAt(each / 4) for each in range(5)]
            if (points[0] - start).Length > (points[-1] - start).Length:
                points.reverse()
            # In halves, since one bulge cannot describe a whole circle.
            for a, middle, b in (points[:3], points[2:]):
                corners.append((a.x, a.y, 2 * (middle - a).cross(b - a).z / (b - a).Length ** 2))
        else:
            raise NotMeasured("its outline has curves other than arcs")
        explorer.Next()
    return tuple(corners)
