"""The tiller's bent plates."""

import itertools
import math

import cadquery as cq

from drawbar.calc.machines.tiller.blade import EDGE, Blade
from drawbar.calc.machines.tiller.folds import Folds
from drawbar.models.motion import Point
from drawbar.models.parts.shapes import Z, chained, one_solid, rod

_BEVEL_STEP = math.radians(15)
_OVERSHOOT = 0.15


def folded(folds: Folds, width: float) -> cq.Solid:
    """The folds' points are (x, z); the plate runs `width` along y, half to each side."""
    y = -width / 2

    def beside(point: tuple[float, float], heading: float, along: float, left: float) -> Point:
        cos, sin = math.cos(heading), math.sin(heading)
        return point[0] + along * cos - left * sin, y, point[1] + along * sin + left * cos

    headings, middle = folds.headings, folds.radius + folds.thickness / 2
    edges, starts, ends = [], [], []
    for left in (folds.thickness / 2, -folds.thickness / 2):
        here = beside(folds.points[0], headings[0], 0, left)
        starts.append(here)
        for corner, heading, turn in zip(folds.points[1:], headings, folds.turns, strict=False):
            back, sign = folds.setback(turn), math.copysign(1, turn)
            centre = beside(corner, heading, -back, sign * middle)[::2]
            arc = [beside(centre, heading + share * turn, 0, left - sign * middle) for share in (0, 0.5, 1)]
            edges += [cq.Edge.makeLine(here, arc[0]), cq.Edge.makeThreePointArc(*arc)]
            here = arc[-1]
        ends.append(beside(folds.points[-1], headings[-1], 0, left))
        edges.append(cq.Edge.makeLine(here, ends[-1]))
    outline = chained([*edges, cq.Edge.makeLine(*starts), cq.Edge.makeLine(*ends)])
    return cq.Solid.extrudeLinear(outline, [], (0, width, 0))


def blade_solid(blade: Blade) -> cq.Solid:
    """Pointing up from a drum on the y axis, with its foot to the left. Turned round, it is the right-hand blade."""
    t = blade.thickness
    blank = folded(blade.folds, blade.width).rotate((0, 0, 0), Z, 90)
    hole = rod(blade.hole, (0, -t, blade.bolt_radius), (0, t, blade.bolt_radius))
    return one_solid(blank.cut(hole, _bevel(blade, 1), _bevel(blade, -1)))


def _bevel(blade: Blade, sign: int) -> cq.Solid:
    """What is ground off one edge. It goes round the bend in flats, so a blade has only flat and cylindrical faces."""
    t, half, over = blade.thickness, blade.width / 2, _OVERSHOOT
    rise, centre = t - EDGE, t / 2 + blade.bend_radius
    outer, inner = half + over * blade.bevel, blade.bend_radius - over * rise
    # Across the blade, and from the axis of the bend.
    wedge = [(outer, blade.bend_radius + (1 + over) * rise), (half - (1 + over) * blade.bevel, inner), (outer, inner)]

    def section(angle: float, beyond: float = 0.0) -> list[Point]:
        cos, sin = math.cos(angle), math.sin(angle)
        y, z = centre + beyond * sin, blade.bend_start + beyond * cos
        return [(sign * x, y - radius * cos, z + radius * sin) for x, radius in wedge]

    steps = round(blade.bend / _BEVEL_STEP)
    sections = [
        section(0, blade.bevel_start - blade.bend_start),
        *(section(blade.bend * each / steps) for each in range(steps + 1)),
        section(blade.bend, blade.foot + 1),
    ]
    sides = ([a[i - 1], a[i], b[i], b[i - 1]] for a, b in itertools.pairwise(sections) for i in range(len(wedge)))
    faces = (
        cq.Face.makeFromWires(cq.Wire.makePolygon(each, close=True)) for each in (sections[0], sections[-1], *sides)
    )
    return cq.Solid.makeSolid(cq.Shell.makeShell(faces))
