"""The hub's finite-element studies: the housing and the extension shaft. The axle runs along y."""

import numpy as np

from drawbar.calc.catalogue.irons import GREY_IRON
from drawbar.calc.catalogue.steels import STEELS
from drawbar.calc.components.bolt_circle import BoltCircle
from drawbar.calc.elements.shafts import shaft_bending, shaft_torsion
from drawbar.calc.formula import Number, value_of
from drawbar.calc.machine import Sizing
from drawbar.calc.machines.hub.checks.housing import trumpet_tension
from drawbar.calc.machines.hub.loads import Hub
from drawbar.calc.machines.hub.loads.wheel import LEVEL, LOWER_IN_FURROW, UPPER_IN_FURROW
from drawbar.calc.space import Y
from drawbar.calc.study import (
    Bore,
    Case,
    Metal,
    Ring,
    SeatLoad,
    Study,
    StudyCut,
    StudyPart,
    at_case,
    case_of,
    load_on,
    vector,
)

_IRON_POISSON = 0.26
_HELD = "Held on its flange's face, from the bolts' washers outwards."


def studies(sizing: Sizing[Hub]) -> tuple[Study, ...]:
    return _housing(sizing.trial), _extension_shaft(sizing.trial)


def _bolted_face(hub: Hub, position: float, circle: BoltCircle) -> Ring:
    """From the inner edge of the washers outwards. Within them, the flange is free to lift."""
    return Ring(hub.on_axle(position), circle.diameter - circle.bolts.bolt.washer_outside, circle.rim)


def _cases(hub: Hub, stress: Number) -> list[int]:
    """Where this stress is most used: on the level, with either wheel in a furrow, in braking, and of all."""
    cases = hub.duties.peak.cases
    kinds = (LEVEL.name, UPPER_IN_FURROW.name, LOWER_IN_FURROW.name, "braking", "")
    among = ([name.startswith(kind) for name in cases.names] for kind in kinds)
    return list(dict.fromkeys(int(np.where(each, stress * cases.safety, -1).argmax()) for each in among))


def _housing(hub: Hub) -> Study:
    axle, sizes, duty = hub.axle, hub.sizes, hub.duties.peak
    outer, inner = sizes.outer_bearing, sizes.inner_bearing
    outer_seat = Bore(hub.on_axle(axle.outer_cup_back + outer.cup_width / 2), outer.outside, outer.cup_width)
    inner_seat = Bore(hub.on_axle(axle.inner_cup_back - inner.cup_width / 2), inner.outside, inner.cup_width)
    outer_shoulder = Ring(hub.on_axle(axle.outer_cup_back), outer.housing_shoulder, outer.outside)
    inner_shoulder = Ring(hub.on_axle(axle.inner_cup_back), inner.housing_shoulder, inner.outside)
    ends = (hub.shafts[each].opposite() for each in ("Outer bearing", "Inner bearing and final drive"))
    on_outer, on_inner = ((each.force[0], 0.0, each.force[2]) for each in ends)
    outer_thrust, inner_thrust = (value_of(each.thrust) for each in hub.peak_bearings)

    position = (axle.web[1] + axle.collar_start) / 2
    section = StudyCut("Trumpet between the bearings", "housing", hub.on_axle(position), Y)
    by_hand = trumpet_tension(hub, position)

    def case(index: int) -> Case:
        loads = (
            SeatLoad((outer_seat,), outer_seat.centre, vector(on_outer, index)),
            SeatLoad((inner_seat,), inner_seat.centre, vector(on_inner, index)),
            SeatLoad((outer_shoulder,), outer_shoulder.centre, vector((0.0, -outer_thrust, 0.0), index)),
            SeatLoad((inner_shoulder,), inner_shoulder.centre, vector((0.0, inner_thrust, 0.0), index)),
        )
        return case_of(duty.cases, index, loads, (), {section.title: by_hand})

    set_up = f"{_HELD} Each bearing presses on one side of its seat, and its thrust on the shoulder behind it."
    members = (StudyPart("housing", axle.iron.strength, sizes.housing_wall),)
    cases = tuple(map(case, _cases(hub, by_hand)))
    held = (_bolted_face(hub, hub.design.carrier.case_face, axle.housing_circle),)
    metal = Metal(axle.iron.modulus, _IRON_POISSON, axle.iron.density, brittle=axle.iron is GREY_IRON)
    return Study("housing", "Housing", members, (section,), cases, f"{set_up} The cups stiffen nothing.", held, metal)


def _extension_shaft(hub: Hub) -> Study:
    clamp, duty, diameter, length = hub.clamp, hub.duties.peak, hub.sizes.shaft_diameter, hub.sizes.hub_length
    wheel, position = duty.wheel, (clamp.shoulder + clamp.fillet + clamp.cone_start) / 2
    bent = StudyCut("Shaft beside the shoulder, bending", "extension_shaft", hub.on_axle(position), Y)
    twisted = StudyCut("Shaft beside the shoulder, torsion", bent.part, bent.centre, Y, "torsion")
    bending = shaft_bending(M=wheel.moment(position), D=diameter, d=0.0)
    torsion = shaft_torsion(T=wheel.torque, D=diameter, d=0.0)

    def case(index: int) -> Case:
        start = clamp.cone_start + at_case(duty.slide, index)
        halves = tuple(Bore(hub.on_axle(start + share * length), diameter, length / 2) for share in (0.25, 0.75))
        loads = (load_on(halves, hub.shafts["Ground"], index),)
        return case_of(duty.cases, index, loads, (), {bent.title: bending, twisted.title: torsion})

    set_up = (
        f"{_HELD} The keyway is uppermost. The forces at the ground reach it under the two halves of the sleeve, "
        "and the torque by friction. The clamp's own pressure is left out."
    )
    members = (StudyPart(bent.part, STEELS[hub.sizes.shaft_steel], diameter),)
    cases = tuple(map(case, _cases(hub, bending.value)))
    held = (_bolted_face(hub, clamp.flange_start, clamp.flange_circle),)
    return Study("extension_shaft", "Extension shaft", members, (bent, twisted), cases, set_up, held)
