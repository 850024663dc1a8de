"""The two moving bodies of a cylinder."""

import functools
from collections.abc import Mapping, Sequence

import numpy as np

from drawbar.calc.components.cylinder import CylinderLink
from drawbar.calc.formula import Number
from drawbar.calc.space import minus, plus, times, unit
from drawbar.models.assembly import Body
from drawbar.models.builder import Builder
from drawbar.models.motion import Drive, Slide, Turn


def add_cylinder(
    builder: Builder,
    link: CylinderLink,
    bodies: tuple[str, str],
    between: tuple[Body, Body],
    turn: Drive,
    insides: tuple[float, float],
    offsets: Sequence[float] = (0.0,),
) -> tuple[Body, Body]:
    """`bodies` names the trial's barrel and rod, which hang `between` the foot's body and the rod eye's.

    `insides` is the room between the supports at foot and eye. Cylinders side by side lie `offsets` along their pins.
    """
    triangle, cylinder, along = link.triangle, link.cylinder, unit(minus(link.eye, link.foot))
    angle, length = float(triangle.at_foot(0.0)), float(triangle.length(0.0))
    swing = Turn(link.foot, link.axis, lambda pose: angle - triangle.at_foot(turn(pose)))
    barrel = builder.body(bodies[0], swing, between[0])
    rod = builder.body(bodies[1], Slide(along, lambda pose: triangle.length(turn(pose)) - length), barrel)
    gland = (0.0, 0.0, link.closed_length - cylinder.neck + builder.trial.clearance)
    for number, offset in enumerate(offsets, 1):
        name = bodies[0] + f"_{number}" * (len(offsets) > 1)
        foot, eye = (link.frame_at(plus(each, times(link.axis, offset))) for each in (link.foot, link.eye))
        builder.hinge(f"{name}_foot", between[0], barrel, foot, insides[0], cylinder.neck)
        builder.hinge(f"{name}_rod_eye", between[1], rod, eye, insides[1], cylinder.neck)
        builder.zone(f"{name}_bore", barrel, rod, (0.0, 0.0, 0.0), gland, (cylinder.bore + cylinder.barrel) / 4, foot)
    return barrel, rod


def drawn_out(stroke: Drive, holes: Sequence[float], withdrawn: float, between: tuple[float, float]) -> Drive:
    """Of the pin that locks a telescope. It comes out `between` two distances from the nearest hole, in mm."""
    lined_up, out_of_line = between

    def drive(pose: Mapping[str, Number]) -> Number:
        off = functools.reduce(np.minimum, (np.abs(stroke(pose) - each) for each in holes))
        return withdrawn * np.clip((off - lined_up) / (out_of_line - lined_up), 0.0, 1.0)

    return drive
