"""The crane's finite-element studies: the arm, and the mast on its headstock."""

from drawbar.calc.components.headstock.studies import HELD_BY_LINKS, link_supports
from drawbar.calc.elements.beams import normal_part, tube_stress
from drawbar.calc.free_body import resultant
from drawbar.calc.machine import Sizing
from drawbar.calc.machines.crane.checks.mast import in_post, pivot_sleeves
from drawbar.calc.machines.crane.loads import Crane
from drawbar.calc.space import Frame, X, Y, Z, plus, unit
from drawbar.calc.study import (
    Case,
    Patch,
    Seat,
    Study,
    StudyCut,
    Support,
    at_case,
    bore_pair,
    case_of,
    governing,
    in_boss,
    in_plates,
    load_on,
    study_parts,
    vector,
)

_ON_ARM = ("arm.at_eye", "arm.corners_within", "arm.corners_beyond", "arm.side_wall", "lug.root", "pivot_cheek.root")
_ON_MAST = (
    "post.above_yoke",
    "post.over_bridge",
    "seat.ring",
    "beam.stress",
    "bridge.stress",
    "foot_lug.toe",
    "foot_sleeve.mouth",
)
_ON_SLEEVES = ("pivot_sleeve.post_wall",)
_STEERED_ARM, _STEERED_MAST = ("arm.at_pivot",), ("post.at_pivot_sleeve", "post_ring.edge", "clevis.on_beam")


def studies(sizing: Sizing[Crane]) -> tuple[Study, ...]:
    on_arm = governing(sizing, *_ON_ARM, *_STEERED_ARM)
    on_mast = governing(sizing, *_ON_MAST, *_ON_SLEEVES, *_STEERED_MAST)
    return _arm(sizing.trial, on_arm), _mast(sizing.trial, on_mast)


def _arm(crane: Crane, cases: list[int]) -> Study:
    """The model has the arm level, so the loads are turned with it."""
    tube, pivot = crane.sizes.arm_section, crane.pivot_point
    (left, right), lugs = in_boss(crane.pivot, pivot), in_plates(crane.rod_joint, crane.link.eye)
    end = crane.jib.mouth if crane.extension else crane.reach
    low, high = (
        plus(pivot, (x - end, size, crane.arm_axis + size))
        for x, size in ((-tube.height * (not crane.extension), -tube.height), (tube.height, tube.height))
    )
    in_end: tuple[Seat, ...] = (Patch(low, high, "arm_tube"),)
    on_hook = in_end if crane.extension else in_plates(crane.hook_joint, plus(pivot, crane.hook_point))
    hook, on_tip, own = (each.placed(Frame(pivot)) for each in crane.from_tip)
    # One depth of the tube clear of the saddle, where beam theory holds.
    saddle_end = crane.saddle_end(1) + crane.sizes.outer_strap
    distance = min(saddle_end + tube.height, (end + saddle_end) / 2)
    section = StudyCut("Arm beyond the saddle", "arm_tube", crane.arm_section_at(distance).origin, X)
    by_hand = normal_part(tube_stress(crane.arm_taper.section_at(distance), crane.in_arm(distance)))

    def case(index: int) -> Case:
        supports = (
            Support("Pivot, left", (left,), left.centre, (X, Y, Z)),
            Support("Pivot, right", (right,), right.centre, (X, Z)),
            Support("Cylinder", lugs, crane.link.eye, (unit(vector(crane.lifting.to_eye, index)),)),
        )
        loads = load_on(on_hook, resultant([hook, own], pivot), index), load_on(in_end, on_tip, index)
        return case_of(crane.cases, index, loads, supports, {section.title: by_hand}, crane.duty.on_arm)

    set_up = (
        "Held at the two pivot bushes, and at the rod eye along the cylinder. The load comes through the hook pin, or "
        "from a jib or a wall into the end of the tube. The arm is drawn level and the loads are turned with it."
    )
    parts = study_parts(crane.steel, crane.bodies["arm"].members[0])
    return Study("arm", "Arm", parts, (section,), tuple(map(case, cases)), set_up)


def _mast(crane: Crane, cases: list[int]) -> Study:
    headstock, post, (mast, _, base, _) = crane.headstock, crane.sizes.post_section, crane.frame_parts
    pins = [each.placed(Frame(crane.pivot_point)) for each in crane.arm_loads.on_mast]

    # The calculation is of the worse post, which under a side load to the left is the right one.
    height = min(crane.foot_z + post.height, (crane.foot_z + crane.head_top) / 2)
    section = StudyCut("Post above the cylinder's foot", "post_right", (headstock.post_x, -headstock.post_y, height), Z)
    by_hand = normal_part(tube_stress(post, in_post(crane, height)))

    def case(index: int) -> Case:
        sleeves, force = pivot_sleeves(crane)
        length = at_case(sleeves.carrying_length(force, crane.cases), index)
        at_pivot = bore_pair(crane.pivot_point, sleeves.pin.diameter, sleeves.inside, length)
        at_foot = in_plates(crane.foot_joint, crane.link.foot)
        loads = (load_on(seats, load, index) for seats, load in zip((at_pivot, at_foot), pins, strict=True))
        supports = link_supports(crane.headstock_loads, index)
        return case_of(crane.cases, index, loads, supports, {section.title: by_hand}, crane.duty.gravity)

    set_up = (
        f"{HELD_BY_LINKS} The pivot pin presses on the inner ends of its sleeves, and the cylinder's foot pin on the "
        "whole of its own. The parking legs carry nothing here and are left out."
    )
    parts = study_parts(crane.steel, *base, *mast)
    return Study("mast", "Mast and headstock", parts, (section,), tuple(map(case, cases)), set_up)
