"""What the machine must do: its widths, the hay that it gathers, and the drag that it is made for."""

import math
from collections.abc import Iterator
from functools import partial

from drawbar.calc.catalogue.steels import GRAVITY
from drawbar.calc.check import Check, check, clear_by, fits
from drawbar.calc.machines.rake.layout.ground import unevenness
from drawbar.calc.machines.rake.layout.tines import RADII
from drawbar.calc.machines.rake.loads.drive import IN_HEAP
from drawbar.calc.machines.rake.loads.rake import Rake
from drawbar.calc.outline import round_down, round_up
from drawbar.calc.search import Slot
from drawbar.calc.slots import steps

_WIDEST_SWING = 48.0  # degrees; beyond it the strut's lever shrinks fast
_SKIDDING = 0.8  # a tyre's grip on stubble. Assumed.
_TOO_SHORT = "The arms are too short for this width."


def _radii(rake: Rake) -> list[float]:
    """The largest rotor that fits does the most work, so here the search runs downwards."""
    largest = min(round_down(rake.design.requirements.width_min / 4, 5), RADII[1])
    return steps(RADII[0], largest, 5)[::-1]


def _radius(rake: Rake) -> Iterator[Check]:
    tines, needs = rake.tines, rake.design.requirements
    remedy = "Two rotors of this size cannot turn side by side in so little width: allow a greater least width."
    yield fits("width.least", "Least working width", 2 * (rake.inner_y + tines.radius), needs.width_min, remedy=remedy)
    remedy = "Even with its tine arms off it is too wide for the road: allow more, or ask for smaller rotors."
    yield fits("width.road", "Width on the road", rake.road_width, needs.road_width, remedy=remedy)
    remedy = "The rotor is too small to hold its tools outside the carrier and the castor: allow a greater least width."
    yield fits("rotor.tools", "Room for the tools on each arm", tines.least_room, tines.room, remedy=remedy)
    inside = tines.roots[-1] - tines.tip_radius - rake.gap
    yield fits("rotor.castor", "Castor's circle inside the tines", rake.castor_radius, inside, remedy=remedy)


def clean_speed_checks(rake: Rake) -> Iterator[Check]:
    """Only a speed that the user has asked for is binding. Otherwise a slow rake gets a remark."""
    if "requirements.forward_speed" not in rake.design.assumed:
        speeds, source = (rake.design.requirements.forward_speed, rake.clean_speed), "the tips' paths"
        remedy = "It would leave hay lying: drive slower, turn the rotors faster, or allow a greater least width."
        yield check("rotor.clean_speed", "Forward speed", *speeds, unit="km/h", source=source, remedy=remedy)


def ground_check(rake: Rake) -> Check:
    remedy = "The tines would dig into such ground: allow for less, ask for less width, or mount it at the rear."
    heights, source = (rake.design.requirements.unevenness, unevenness(rake)), "the tips' paths over waves"
    return check("rotor.ground", "Unevenness that the tines follow", *heights, unit="mm", source=source, remedy=remedy)


def _length(rake: Rake) -> Iterator[Check]:
    (inner, outer), length, needs = rake.stops, rake.sizes.arm_length, rake.design.requirements
    room = partial(fits, remedy=_TOO_SHORT)
    yield room("arm.swing", "Arm's angle, right out", math.degrees(outer), _WIDEST_SWING, unit="deg")
    yield room("width.greatest", "Greatest working width", needs.width_max, rake.width_at(outer))
    needed = 2 * rake.tines.swept_radius + rake.design.factors.rotor_gap
    yield room("rotor.apart", "Swept circles and their gap, arms in", needed, 2 * rake.rotor_at(inner)[1])
    needed = rake.guard_reach + rake.sizes.guard_tube / 2 + rake.tail_room(rake.hinge)
    yield room("arm.rotor_room", "Guard behind the hinges", needed, length * math.cos(outer) + rake.towing)
    needed = rake.eye_along + rake.lugs.length
    yield room("arm.saddle_room", "Saddle on the arm", needed, length - rake.tail(rake.guide))
    title = "Strut beside the arm's tail, right out"
    yield clear_by("arm.strut_room", title, rake.clearance, rake.strut_beside_tail, _TOO_SHORT)


def _drag(rake: Rake) -> float:
    """What a driver can cause whatever is stated: the castor skids as it swings round, with the tines in a heap."""
    skidding = _SKIDDING * GRAVITY * rake.weighed.masses.head.kg + IN_HEAP * float(rake.tine_force[0])
    return max(skidding, rake.design.requirements.drag)


def _rated_drag(rake: Rake) -> Iterator[Check]:
    rated, remedy = rake.sizes.rated_drag, "The frame is not made for this drag."
    yield check("drag.rated", "Drag on each head", _drag(rake), rated, unit="N", source="statics", remedy=remedy)


RADIUS: Slot[Rake] = Slot("tine_radius", _radii, _radius)
LENGTH: Slot[Rake] = Slot("arm_length", lambda _: steps(700, 3000, 25), _length)
DRAG: Slot[Rake] = Slot("rated_drag", lambda rake: [round_up(_drag(rake), 50)], _rated_drag)
