"""The crane: a frame on the hitch, an arm, the cylinder that lifts it, and the hook."""

import math
from collections.abc import Mapping

import numpy as np

from drawbar.calc.components.headstock.tractor import ground_under
from drawbar.calc.elements import welds
from drawbar.calc.formula import Number
from drawbar.calc.machine import Sizing
from drawbar.calc.machines.crane.loads import Crane
from drawbar.calc.space import BACK, ORIGIN, Frame, Y, at
from drawbar.models.assembly import Body, Model
from drawbar.models.builder import Builder
from drawbar.models.cylinder import add_cylinder, drawn_out
from drawbar.models.headstock import add_tractor, hitch_dimensions
from drawbar.models.motion import Slide, Turn
from drawbar.models.notes import Dimension, Notes
from drawbar.models.solids import solid_of
from drawbar.models.tapers import tapered_tube

solid_of.register(tapered_tube)

_DRAWN_BETWEEN = 0.02, 0.1
"""Between these distances from a hole, in mm, the lock pin is drawn out. Both are well within its play."""
_ASSEMBLY = (
    "Stand the frame on its legs. Press the bushes into the arm's boss, and screw in the grease nipple.",
    "Hoist the arm between the posts. Push the pivot pin in from the left, and put its keeper bolt through.",
    "Fit the cylinder with its ports down: the foot first, with its pin through the hole in a post, then the rod eye.",
    "Hang the hook in the shackle, and the shackle on the hook pin.",
)
_JIB_ASSEMBLY = ("Grease the jib and slide it into the arm. Fit its lock pin, or its cylinder with the ports up.",)


def elevation(pose: Mapping[str, Number]) -> Number:
    return pose["lift"] * (np.pi / 180)


def build(sizing: Sizing[Crane]) -> Model:
    builder, crane = Builder(sizing), sizing.trial
    pivot = Frame(crane.pivot_point)
    tip = pivot @ Frame(crane.hook_point)
    base = builder.body("frame")
    arm = builder.body("arm", Turn(pivot.origin, Y, elevation))
    builder.hinge(
        "pivot", base, arm, pivot, crane.pivot.inside, max(crane.pivot.outside, crane.sizes.pivot_sleeve) / 2 + 1
    )
    insides = crane.foot_joint.inside, crane.rod_joint.inside
    add_cylinder(builder, crane.link, ("cylinder", "cylinder_ram"), (base, arm), elevation, insides)
    holder = _add_jib(builder, crane, arm) if crane.extension else arm
    hook = builder.body("swivel_hook", Turn(tip.origin, Y, lambda pose: -elevation(pose)), holder)
    radius = crane.hook_joint.spacer_outside(crane.shop) / 2 + crane.clearance
    builder.hinge("hook_eye", holder, hook, tip, crane.hook_joint.eye_width, radius)
    add_tractor(builder, crane.headstock, base)
    builder.reference(ground_under(crane.design.carrier, behind=1.5 * crane.reach + crane.extension))
    dimensions = (
        *hitch_dimensions(crane.headstock),
        Dimension("Arm's pivot to the hook", "x", pivot.origin, tip.origin, "y"),
        Dimension("Arm's pivot to the rod's pin", "x", pivot.origin, crane.link.eye, "y"),
        Dimension("Hitch pins to the arm's pivot", "x", (0, 0, crane.headstock.lower_z), pivot.origin, "y"),
        Dimension("Arm's pivot above the cylinder's foot", "z", crane.link.foot, pivot.origin, "y"),
    )
    tables, assembly = tuple(each.title for each in sizing.tables), _ASSEMBLY + _JIB_ASSEMBLY * bool(crane.extension)
    return builder.model(Notes(dimensions=dimensions, pose={"lift": 0.0}, tables=tables, assembly=assembly))


def _add_jib(builder: Builder, crane: Crane, arm: Body) -> Body:
    jib, tube, pivot = crane.jib, crane.sizes.arm_section, Frame(crane.pivot_point)
    body = builder.body("jib", Slide(BACK, lambda pose: pose["extension"]), arm)
    tail, mouth = (crane.arm_tail, 0.0, crane.arm_axis), (-jib.mouth - crane.clearance, 0.0, crane.arm_axis)
    builder.zone("telescope", arm, body, tail, mouth, math.hypot(tube.height, tube.width) / 2 + welds.ROOM, pivot)
    if jib.hydraulic:
        cylinder, foot = crane.sizes.jib_cylinder, pivot @ jib.pin_frame(jib.foot)
        gland = (cylinder.neck - cylinder.dead_length - crane.extension - crane.clearance, 0.0, 0.0)
        builder.zone("jib_cylinder_bore", arm, body, ORIGIN, gland, (cylinder.bore + cylinder.barrel) / 4, foot)
        return body

    pin = crane.sizes.lock_pin
    withdrawn = tube.width + 2 * pin.diameter
    drawn = drawn_out(lambda pose: pose["extension"], jib.steps, withdrawn, _DRAWN_BETWEEN)
    lock = builder.body("jib_lock", Slide(Y, drawn), arm)
    builder.hinge("lock_pin", arm, lock, pivot @ at(-jib.lock, 0, jib.axis), 2 * withdrawn, pin.end.head)
    start, end = ((-each, 0.0, jib.axis) for each in (jib.tail, jib.mouth))
    builder.zone("lock_pin_in_jib", body, lock, start, end, math.hypot(tube.height, tube.width) / 2, pivot)
    return body
