"""The rockers with their hinges, and the pin and the brackets that they turn on."""

from collections.abc import Iterator
from dataclasses import replace

from numpy import hypot, maximum

from drawbar.calc.check import Check, fits, worst
from drawbar.calc.components.headstock.checks import fatigue_checks
from drawbar.calc.components.headstock.layout import TORCH_ROOM
from drawbar.calc.components.headstock.link_ends import clamped_length, corner_factor, wall_under_plate
from drawbar.calc.components.members import greatest, shared
from drawbar.calc.elements.beams import SectionForces, plate_stress, tube_stress
from drawbar.calc.elements.bolts_in_shear import GradedBolt
from drawbar.calc.elements.buckling import wall_check
from drawbar.calc.elements.weld_fatigue import cover_plate_end
from drawbar.calc.elements.welds import ROOM, Weld, round_tube, two_runs
from drawbar.calc.formula import Number
from drawbar.calc.machines.rake.checks.shared import FRAME_BOLTS, in_frame
from drawbar.calc.machines.rake.checks.wing import WELD_ON_BOSS, boss_checks, pin_hole_checks
from drawbar.calc.machines.rake.layout.head import BOLT_CLASS
from drawbar.calc.machines.rake.layout.rocker import END_RIM, PLATE_PLAY
from drawbar.calc.machines.rake.layout.wing import head_radius
from drawbar.calc.machines.rake.loads.rake import Rake
from drawbar.calc.parts.bolts import clearance_hole
from drawbar.calc.search import Slot
from drawbar.calc.slots import bar_pin_slot, plate_slot, section_slot, weld_slot

_LEVER_PEAK, _HINGE_PEAK = 2.3, 2.0
"""Beside a hole, over the mean pressure in it. Finite elements gave up to 2.3 for levers, and 1.95 at a hinge."""
_LONGEST_CLAMP = 7.5  # walls, as under the lower clevises, which are pushed sideways in the same way


def _hinge_pin(rake: Rake) -> Iterator[Check]:
    force, moment, _ = rake.loads.at_hinge
    yield from rake.hinge.checks(force, moment, rake.sizes.hinge_plate, rake.cases)
    yield from boss_checks("hinge_pin", rake.hinge, rake, force, moment)


def _tube(rake: Rake) -> Iterator[Check]:
    tube, needed = rake.sizes.rocker_section, rake.sizes.arm_section.height + 2 * WELD_ON_BOSS
    yield fits("rocker.depth", "Arm between the hinge plates", needed, rake.hinge.length, remedy="It is too shallow.")
    yield wall_check("rocker", "Rocker", tube, rake.steel)
    # The hinge plates run along it, and take their share of the bending.
    forces, plate = rake.loads.in_rocker, rake.sizes.hinge_plate
    strong = 1 + plate * tube.width * (tube.height + plate) ** 2 / (2 * tube.inertia_strong)
    weak = 1 + plate * tube.width**3 / (6 * tube.inertia_weak)
    stress = tube_stress(tube, forces._replace(moment=forces.moment / strong, moment_weak=forces.moment_weak / weak))
    yield in_frame(rake).stress("rocker.stress", "Rocker in bending with torsion", stress, tube.wall)
    detail = cover_plate_end(tube.wall, rake.sizes.hinge_plate)
    yield from fatigue_checks(rake, "rocker.fatigue", "Rocker at the hinge plates", detail, stress)


def _on_hinge_plate(rake: Rake) -> tuple[Number, Number, Number]:
    """From the hinge: along the tractor, across it and upright. One plate takes all of the arm's weight or lift."""
    _, _, (x, y, z), (roll, pitch, _) = rake.loads.left.rocker["Hinge"]
    apart = rake.hinge.inside + rake.sizes.hinge_plate
    return abs(x) / 2 + abs(pitch) / apart, abs(y) / 2 + abs(roll) / apart, abs(z)


def _hinge_plates(rake: Rake) -> Iterator[Check]:
    frame, plate, pin, (start, end) = in_frame(rake), rake.sizes.hinge_plate, rake.sizes.hinge_pin, rake.plate_span
    (x, y, _), (along, across, upright), link = rake.hinge_point, _on_hinge_plate(rake), rake.loads.link_force / 2
    yield from pin_hole_checks("hinge_plate", "Hinge plates", rake, plate, pin, hypot(along, across))
    yield frame.hole_edge("hinge_plate.at_hole", "Hinge plates", _HINGE_PEAK, hypot(along, across), pin.diameter, plate)
    # The load spreads at 45° from the pin.
    reach = rake.rocker_back - x
    near, far = max(start, y - head_radius(pin) - reach), min(end, y + head_radius(pin) + reach)
    beside = abs((near + far) / 2 - y)
    forces = SectionForces(along, across, upright, across * reach + along * beside, upright * reach, upright * beside)
    stress = plate_stress(max(far - near, 1), plate, forces)
    yield frame.stress("hinge_plate.root", "Hinge plates at the rocker", stress, plate)
    yield frame.peak("hinge_plate.fillet", "Hinge plates where they widen", _HINGE_PEAK, stress, plate)
    forces, width = (
        SectionForces(link, link, moment=link * (rake.link_point[1] - end)),
        2 * head_radius(rake.sizes.link_pin),
    )
    yield frame.plate("hinge_plate.link", "Hinge plates behind the lever", width, plate, forces)


def _hinge_weld(rake: Rake) -> Weld:
    """In the grooves of the tube's corners."""
    tube, (start, end), (along, across, upright) = rake.sizes.rocker_section, rake.rocker_span, _on_hinge_plate(rake)
    (behind, beside), (link_behind, link_beside) = (
        (rake.pivot_x - x, abs((start + end) / 2 - y)) for x, y, _ in (rake.hinge_point, rake.link_point)
    )
    link_x, link_y, _ = (abs(each) / 2 for each in rake.loads.left.rocker["Link"].force)
    torque = along * beside + across * behind + link_x * link_beside + link_y * link_behind
    forces = SectionForces(upright, across + link_y, along + link_x, upright * beside, upright * behind, torque)
    title, runs = "Welds of each hinge plate to the rocker", two_runs(end - start, tube.width)
    weld = in_frame(rake).weld(title, runs, forces, rake.sizes.hinge_plate, tube.wall, tube.outer_radius)
    return replace(weld, follows=rake.loads.tilting)


def _at_anchor(rake: Rake) -> SectionForces:
    """On either pair of the lugs' edges. The strut points nearly at their corner, which leaves little moment."""
    x, y, _ = rake.loads.left.rocker["Strut"].force
    return SectionForces(shear=maximum(abs(x), abs(y)), moment=(x + y) * rake.anchor_room)


def _anchor_weld(rake: Rake) -> Weld:
    runs, title = two_runs(2 * rake.anchor_room - END_RIM, rake.strut_joint.outside), "Welds of the strut's anchor"
    weld = in_frame(rake).weld(title, runs, _at_anchor(rake), rake.sizes.lug_plate, rake.sizes.rocker_section.wall)
    return replace(weld, follows=rake.loads.strut_thrust)


def _on_stop(rake: Rake) -> Number:
    return hypot(*rake.loads.left.rocker["Stop"].force[::2])


def _on_pivots(rake: Rake) -> tuple[Number, Number]:
    """Square to the pin: the outer end's, and the inner one's."""
    outer, inner = (hypot(*rake.loads.left.rocker[each].force[::2]) for each in ("Outer pivot", "Inner pivot"))
    return outer, inner


def _holes(id: str, title: str, rake: Rake, plate: float, on_pin: Number) -> Iterator[Check]:
    frame, pin, bolt, force = in_frame(rake), rake.sizes.rocker_pin, rake.sizes.rocker_bolt, _on_stop(rake)
    holes = {
        "pin": (on_pin, pin.diameter, head_radius(pin), pin.hole),
        "stop": (force, bolt.diameter, rake.round_stop, clearance_hole(bolt)),
    }
    for name, (force, d, edge, bore) in holes.items():
        yield frame.bearing(f"{id}.bearing_{name}", f"{title} at the {name}: bearing", force, d, plate)
        yield frame.hole_edge(f"{id}.at_{name}", f"{title} at the {name}", _LEVER_PEAK, force, d, plate)
        yield frame.tear_out(f"{id}.tear_out_{name}", f"{title} at the {name}: tear-out", force, plate, edge, bore)


def _offset(rake: Rake) -> float:
    """Between the middles of an end plate and its bracket."""
    return (rake.sizes.rocker_plate + rake.sizes.bracket_plate) / 2 + PLATE_PLAY


def _end_plates(rake: Rake) -> Iterator[Check]:
    frame, plate, tube, force = in_frame(rake), rake.sizes.rocker_plate, rake.sizes.rocker_section, _on_stop(rake)
    yield from _holes("rocker_plate", "Rocker's end plates", rake, plate, maximum(*_on_pivots(rake)))
    length = hypot(rake.to_stop[0], rake.to_stop[2] + tube.height / 2)
    forces = SectionForces(shear=force, moment=force * length, torque=force * _offset(rake) / 2)
    yield frame.plate("rocker_plate.lever", "Rocker's lever", 2 * rake.lever_half, plate, forces)
    lugs = _at_anchor(rake)
    forces = SectionForces(axial=lugs.shear, moment_weak=lugs.moment)
    yield frame.plate("rocker_plate.anchor", "Rocker's end plate at the strut's anchor", tube.height, plate, forces)


def _end_weld(rake: Rake) -> Weld:
    """The lever's, which hands the stop's moment to the tube."""
    tube, title = rake.sizes.rocker_section, "Weld of each end plate round the rocker"
    forces = rake.loads.beyond_lever(rake.rocker_span[1])
    return in_frame(rake).weld(title, round_tube(tube), forces, tube.wall, rake.sizes.rocker_plate)


def _pin(rake: Rake) -> Iterator[Check]:
    force = maximum(*_on_pivots(rake))
    return in_frame(rake).pin("rocker_pin", "Rockers' pin", rake.sizes.rocker_pin, force * _offset(rake), force)


def _bolt(rake: Rake) -> Iterator[Check]:
    bolt = GradedBolt(rake.sizes.rocker_bolt, BOLT_CLASS)
    return in_frame(rake).bolt("rocker_bolt", "Bolt of each rocker's stops", bolt, _on_stop(rake))


def _brackets(rake: Rake) -> Iterator[Check]:
    frame, plate, headstock = in_frame(rake), rake.sizes.bracket_plate, rake.headstock
    needed, remedy = (
        headstock.seat_width / 2 + TORCH_ROOM,
        "The hitch is too narrow for the wings: use a higher category.",
    )
    yield fits("hinge.room", "Outer brackets between mast and clevis", needed, rake.bracket_y, remedy=remedy)
    outer, inner = _on_pivots(rake)
    yield from _holes("bracket", "Brackets", rake, plate, maximum(outer, 2 * inner))
    half = rake.sizes.beam_section.width / 2
    outer, middle = half - rake.to_stop[2], half + ROOM + rake.bracket_top - rake.hitch_height
    cuts = zip((outer, middle), rake.loads.in_brackets(rake.beam_back), strict=True)
    yield worst(frame.plate("bracket.root", "Brackets at the beam", depth, plate, forces) for depth, forces in cuts)
    beam, side = rake.sizes.beam_section, rake.loads.left.rocker["Outer pivot"].force[1]
    spread = clamped_length(b=middle, t_p=plate, t=beam.wall, n=_LONGEST_CLAMP)
    corner = wall_under_plate(F=side, e=rake.beam_back - rake.pivot_x + beam.wall, l_c=spread, t=beam.wall)
    title, peak = "Cross beam's corners under a bracket", corner_factor(h=beam.width, t=beam.wall)
    yield frame.peak("bracket.on_beam", title, peak, corner, beam.wall)


def _bracket_weld(rake: Rake) -> Weld:
    """Each force at its greatest, on one of a bracket's two faces."""
    beam, title = rake.sizes.beam_section, "Welds of each bracket round the beam"
    along, upright, side, pitch, yaw, roll = greatest(*rake.loads.in_brackets(rake.headstock.beam_x), signed=True)
    forces = shared(SectionForces(side, along, upright, yaw, roll, pitch), 1 / 2)
    return in_frame(rake).weld(title, round_tube(beam), forces, rake.sizes.bracket_plate, beam.wall)


_ON_ROCKER: list[Slot[Rake]] = [
    plate_slot("hinge_plate", _hinge_plates),
    weld_slot("hinge_weld", _hinge_weld),
    weld_slot("anchor_weld", _anchor_weld),
    weld_slot("rocker_weld", _end_weld),
]
ROCKER: list[Slot[Rake]] = [
    bar_pin_slot("hinge_pin", _hinge_pin, 25, 60),
    section_slot("rocker_section", _tube, _ON_ROCKER),
    Slot("rocker_bolt", lambda _: FRAME_BOLTS, _bolt),
    bar_pin_slot("rocker_pin", _pin, 20, 50),
    plate_slot("rocker_plate", _end_plates),
]
BRACKETS: Slot[Rake] = plate_slot("bracket_plate", _brackets, [weld_slot("bracket_weld", _bracket_weld)])
