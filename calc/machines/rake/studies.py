"""The finite-element studies of the rake's left arm, which is drawn at its inner stop, and of its rocker."""

from dataclasses import replace

from drawbar.calc.elements.beams import normal_part, tube_stress
from drawbar.calc.machine import Sizing
from drawbar.calc.machines.rake.loads.rake import Rake
from drawbar.calc.parts.bolts import clearance_hole
from drawbar.calc.space import X, Y, Z, cross, plus, unit
from drawbar.calc.study import (
    Bore,
    Case,
    Study,
    StudyCut,
    Support,
    bore_pair,
    case_of,
    governing,
    in_boss,
    in_plates,
    load_on,
    study_parts,
    vector,
)

_CHECKS = ("arm.at_strut", "arm.at_hinge", "arm.at_guide", "boss_weld.stress", "lug.root")
_SET_UP = (
    "Held at the two bushes of the hinge, and at the lugs along the strut. The head's forces and moments act through "
    "the two bushes of the guide. The right arm is its mirror image."
)


def studies(sizing: Sizing[Rake]) -> tuple[Study, ...]:
    return _arm(sizing), _rocker(sizing)


def _arm(sizing: Sizing[Rake]) -> Study:
    rake = sizing.trial
    loads, tube, joint, moved = rake.loads, rake.sizes.arm_section, rake.strut_joint, rake.loads.moved[0]
    (upper, lower), guide = in_boss(rake.hinge, rake.hinge_point, Z), in_boss(rake.guide, rake.kingpin_point, Z)
    lugs = in_plates(joint, rake.strut.eye, Z)

    # One depth of the tube clear of the saddle, where beam theory holds.
    along = rake.eye_along + rake.lugs.middle + rake.lugs.length / 2 + tube.height
    section = StudyCut("Arm beyond the strut", "left_arm_tube", rake.arm_frame.point((along, 0, 0)), rake.arm_frame.x)
    by_hand = normal_part(tube_stress(tube, loads.in_arm(along)))
    strut = moved.local_direction(rake.strut.direction(moved))

    def case(index: int) -> Case:
        supports = (
            Support("Hinge, upper bush", (upper,), upper.centre, (X, Y)),
            Support("Hinge, lower bush", (lower,), lower.centre, (X, Y, Z)),
            Support("Strut", lugs, rake.strut.eye, (unit(vector(strut, index)),)),
        )
        load, gravity = load_on(guide, loads.left.arm["Kingpin"], index), moved.local_direction(rake.duty.gravity)
        return case_of(rake.cases, index, [load], supports, {section.title: by_hand}, gravity)

    welded = study_parts(rake.steel, rake.bodies["left_wing"].members[0])
    members = tuple(replace(x, steel=rake.hinge.shop.steel) if x.parts.endswith("_boss") else x for x in welded)
    return Study("arm", "Arm", members, (section,), tuple(map(case, governing(sizing, *_CHECKS))), _SET_UP)


def _rocker(sizing: Sizing[Rake]) -> Study:
    rake, sizes = sizing.trial, sizing.trial.sizes
    body, joint, (start, end), plate = rake.loads.left.rocker, rake.strut_joint, rake.rocker_span, sizes.rocker_plate
    over_plates = rake.hinge.inside, sizes.hinge_plate, Z
    seats = {
        "Hinge": bore_pair(rake.hinge_point, sizes.hinge_pin.hole, *over_plates),
        "Link": bore_pair(rake.link_point, sizes.link_pin.hole, *over_plates),
        "Strut": in_plates(joint, rake.anchor_point, Z),
    }
    inner, outer = (
        Bore(rake.on_pivot(y), sizes.rocker_pin.hole, plate, Y) for y in (start - plate / 2, end + plate / 2)
    )
    stop = Bore(plus(outer.centre, rake.to_stop), clearance_hole(sizes.rocker_bolt), plate, Y)
    supports = (
        Support("Inner pivot", (inner,), inner.centre, (X, Z)),
        Support("Outer pivot", (outer,), outer.centre, (X, Y, Z)),
        Support("Stop", (stop,), stop.centre, (unit(cross(Y, rake.to_stop)),)),
    )

    def case(index: int) -> Case:
        loads = (load_on(bores, body[name], index) for name, bores in seats.items())
        return case_of(rake.cases, index, loads, supports, {})

    members = study_parts(rake.steel, rake.bodies["left_rocker"].members[0])
    checks = "rocker.stress", "hinge_plate.root", "hinge_plate.bearing", "hinge_weld.stress", "rocker_plate.anchor"
    set_up = "Held at both ends of its pin and at the lever's bolt, and loaded at the pins of arm, link and strut."
    return Study("rocker", "Rocker", members, (), tuple(map(case, governing(sizing, *checks))), set_up)
