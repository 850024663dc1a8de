"""The telescopic jib, where it bears on the arm, and what holds it out."""

import dataclasses
from collections.abc import Callable, Iterator

import numpy as np

from drawbar.calc.catalogue.cylinders import Cylinder
from drawbar.calc.catalogue.sections import HollowSection
from drawbar.calc.check import Check, LoadClass, fits, worst
from drawbar.calc.components.saddle import SaddleLugs
from drawbar.calc.elements.allowables import LoadCases, allowable_bearing
from drawbar.calc.elements.beams import SectionForces
from drawbar.calc.elements.buckling import strut_capacity, wall_check
from drawbar.calc.elements.cylinders import rod_capacity
from drawbar.calc.elements.pins import bearing_pressure, pin_checks
from drawbar.calc.elements.welds import Weld, weakest
from drawbar.calc.machines.crane.inputs import jib_cylinders
from drawbar.calc.machines.crane.layout.jib import JIB_PLAY, LEAST_PAD, LEAST_SLOP
from drawbar.calc.machines.crane.loads import Crane
from drawbar.calc.search import Slot
from drawbar.calc.slots import bar_pin_slot, pin_slot, plate_slot, section_slot, weld_slot
from drawbar.calc.space import Vector

_MOST_SLOP = 16.0  # sideways and above the pad; with more, the jib would flop over as the slope changes
_SPREAD = 5.0  # walls, by which a line load spreads through a corner: after EN 1993-1-8, table 7.11


def _fit(crane: Crane, inner: HollowSection) -> Iterator[Check]:
    arm, remedy = crane.sizes.arm_section, "The jib does not suit the arm that it slides in."
    beside, above = arm.width - 2 * arm.wall - inner.width, arm.height - 2 * arm.wall - inner.height - JIB_PLAY
    yield fits("jib.fit", "Jib within the arm", 2 * LEAST_SLOP, min(beside, 2 * above), remedy=remedy)
    yield fits("jib.slop", "Jib's play in the arm", beside, _MOST_SLOP, remedy=remedy)
    round_off = inner.outer_radius + beside / 2
    yield fits("jib.corners", "Jib's corners clear of the arm's", arm.inner_radius, round_off, remedy=remedy)


def _jib(crane: Crane) -> Iterator[Check]:
    jib, inner, arm = crane.jib, crane.sizes.jib_section, crane.sizes.arm_section
    cases, steel = crane.cases, crane.steel
    yield from _fit(crane, inner)
    yield fits("jib.pad", "Play over the jib's pad", jib.headroom - jib.pad, _MOST_SLOP)
    if not jib.hydraulic:
        yield fits("jib.stop", "Jib's pad, for the stop screw to catch", LEAST_PAD, jib.pad)
    taken = (crane.arm_tail + crane.pivot.outside / 2) * crane.pivot_in_tube
    remedy = "The arm is too short to hold this jib. Ask for less extension, or more reach."
    needed = jib.overlap + jib.extension + crane.clearance + taken
    yield fits("jib.length", "Jib, drawn in, within the arm", needed, crane.arm_length, remedy=remedy)
    yield wall_check("jib", "Jib", inner, steel)
    forces, (on_floor, on_pad) = crane.at_mouth, crane.jib_bearing
    forces = forces._replace(shear=np.maximum(on_pad, abs(forces.shear)))
    hole = 0 if jib.hydraulic else jib.lock_hole
    yield crane.checker.tube("jib.stress", "Jib at the arm's mouth", inner, forces, hole)
    bearing = 2 * (jib.collar[1] + _SPREAD * (arm.wall + inner.wall))
    pressed = SectionForces(on_floor)
    yield crane.checker.plate("jib.walls", "Jib's side walls on the mouth", bearing, inner.wall, pressed)
    strength, length = steel.yield_strength(inner.wall), 2 * (crane.reach + crane.extension)
    capacity = strut_capacity(length, inner.area, inner.inertia_weak, strength, crane.design.factors.safety_buckling)
    yield cases.check("jib.buckling", "Jib and arm buckling sideways", np.maximum(-forces.axial, 0), capacity)
    # The roof is held at both side walls, and bends between them and the pad's edges.
    (pad_length, pad_width), half = jib.pad_size, on_pad / 2
    bent = SectionForces(shear_weak=half, moment_weak=half * (arm.width - arm.wall - pad_width) / 4)
    yield crane.checker.plate("arm.roof", "Arm's roof over the jib's pad", pad_length + arm.width, arm.wall, bent)
    between = crane.in_arm(max(jib.mouth - jib.span, crane.sizes.rod_eye_distance + 1))._replace(shear=on_floor)
    yield crane.checker.tube("arm.round_jib", "Arm round the jib", arm, between)


def _mouth(crane: Crane) -> Iterator[Check]:
    """The collar and the floor span the arm's side walls, and the jib's side walls press on them."""
    arm, inner, (width, thickness) = crane.sizes.arm_section, crane.sizes.jib_section, crane.jib.collar
    half = crane.jib_bearing[0] / 2
    bent = SectionForces(shear=half, moment=half * (arm.width - arm.wall - inner.flat_width) / 2)
    yield crane.checker.plate("mouth.bending", "Collar round the arm's mouth", width + arm.wall, thickness, bent)


def _lock_pin(crane: Crane) -> Iterator[Check]:
    """It holds the load's pull along the arm with no help from friction."""
    pin, arm, inner, cases = crane.sizes.lock_pin, crane.sizes.arm_section, crane.sizes.jib_section, crane.cases
    half = abs(crane.at_mouth.axial) / 2
    yield from pin_checks(
        "lock_pin", "Lock pin", pin, half * (arm.width - arm.wall - inner.width + inner.wall) / 2, half, cases
    )
    wall = min(arm.wall, inner.wall)
    limit = allowable_bearing(
        R_e=min(crane.steel.yield_strength(wall), pin.steel.yield_strength(pin.diameter)), S=cases.safety
    )
    yield cases.check(
        "lock_pin.bearing", "Lock pin in the tubes' walls", bearing_pressure(F=half, d=pin.diameter, b=wall), limit
    )
    apart, remedy = crane.jib.steps[1], "The extension is too short."
    yield fits("lock_pin.room", "Lock pin's holes apart", 3 * crane.jib.lock_hole, apart, remedy=remedy)


def _stalled(crane: Crane) -> tuple[Vector, LoadCases]:
    """The force on the lugs when the jib jams, or when the load hangs on the cylinder."""
    circuit, factors = crane.jib_circuit, crane.design.factors
    held = float(np.max(abs(crane.at_mouth.axial) * crane.cases.safety)) / factors.safety_static
    force = max(circuit.greatest_push, circuit.greatest_pull, held) * np.array([1.0, -1.0])
    return (force, 0.0, 0.0), factors.load_cases(("jib jammed going out", "jib jammed coming in"), LoadClass.OCCASIONAL)


def _cylinders(crane: Crane) -> list[Cylinder]:
    long_enough = [each for each in jib_cylinders(crane.stock) if each.longest_stroke >= crane.extension]
    return sorted(long_enough or crane.stock.cylinders, key=lambda each: each.mass(crane.extension))


def _cylinder(crane: Crane) -> Iterator[Check]:
    cylinder, circuit, jib = crane.sizes.jib_cylinder, crane.jib_circuit, crane.jib
    yield fits(
        "jib_cylinder.stroke", "Jib cylinder: stroke within the maker's range", crane.extension, cylinder.longest_stroke
    )
    remedy = "The arm is too short for this cylinder. Ask for less extension, or more reach."
    yield fits(
        "jib_cylinder.room", "Jib cylinder on the arm", jib.foot_lugs.length, jib.foot + crane.arm_tail, remedy=remedy
    )
    out, back = crane.to_move_jib
    yield circuit.push_check(
        "jib_cylinder.push", "Jib cylinder: force to push the rated load out", out, crane.cases.names
    )
    yield circuit.pull_check("jib_cylinder.pull", "Jib cylinder: force to draw it in", back, crane.cases.names)
    (force, _, _), cases = _stalled(crane)
    capacity = rod_capacity(cylinder, cylinder.dead_length + 2 * crane.extension, crane.design.factors.safety_buckling)
    yield cases.check("jib_cylinder.buckling", "Jib cylinder: rod buckling", force, capacity, "The rod is too slender.")
    yield from circuit.checks()


def _lugs(crane: Crane) -> Iterator[Check]:
    for lugs in (crane.jib.foot_lugs, crane.jib.rod_lugs):
        yield from lugs.lug_checks(*_stalled(crane))
        yield from lugs.saddle_checks(*_stalled(crane))
        yield lugs.wall_check(f"{lugs.names[1]}.side_wall", *_stalled(crane))


def _weld_slot(key: str, weld: Callable[[SaddleLugs, Vector, LoadCases], Weld]) -> Slot[Crane]:
    """The two ends share a size. The grooves of their tubes differ, so which is the weaker depends on that size."""

    def both(crane: Crane) -> list[Weld]:
        return [weld(each, *_stalled(crane)) for each in (crane.jib.foot_lugs, crane.jib.rod_lugs)]

    def checks(crane: Crane) -> Iterator[Check]:
        _, *sizes = slot.own_checks(crane)
        yield worst(next(each.checks(key, getattr(crane.sizes, key))) for each in both(crane))
        yield from sizes

    slot: Slot[Crane] = weld_slot(key, lambda crane: weakest(both(crane), -1))
    return dataclasses.replace(slot, checks=checks)


def _pins(crane: Crane) -> Iterator[Check]:
    (force, _, _), cases = _stalled(crane)
    return crane.jib.joint.pin_checks(abs(force), cases)


def jib_slot(hydraulic: bool) -> Slot[Crane]:
    welds = _weld_slot("jib_lug_weld", SaddleLugs.lug_weld), _weld_slot("jib_saddle_weld", SaddleLugs.saddle_weld)
    lugs = plate_slot("jib_lug_plate", _lugs, welds)
    pins = pin_slot("jib_pin", lambda crane: crane.sizes.jib_cylinder.eye_bore, _pins)
    holding = (
        Slot("jib_cylinder", _cylinders, _cylinder, [pins, lugs]) if hydraulic else bar_pin_slot("lock_pin", _lock_pin)
    )
    slot = section_slot("jib_section", _jib, [plate_slot("mouth_plate", _mouth), holding])

    def fitting(crane: Crane) -> list[HollowSection]:
        arm = crane.sizes.arm_section
        narrower = (each for each in slot.options(crane) if 0 < arm.width - 2 * arm.wall - each.width <= _MOST_SLOP)
        return [each for each in narrower if all(check.passed for check in _fit(crane, each))]

    return dataclasses.replace(slot, options=fitting)
