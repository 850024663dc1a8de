"""The tool carrier, and the hooks and eyes of the tool."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from drawbar.calc.catalogue.fasteners import Pin
from drawbar.calc.catalogue.sections import HollowSection
from drawbar.calc.check import Check, fits
from drawbar.calc.components.members import Checker, greatest, shared
from drawbar.calc.elements import welds
from drawbar.calc.elements.beams import SectionForces, tube_stress
from drawbar.calc.elements.pins import bearing_pressure
from drawbar.calc.elements.welds import ROOM, Weld
from drawbar.calc.formula import Number
from drawbar.calc.free_body import section_forces
from drawbar.calc.machines.loader.checks import common
from drawbar.calc.machines.loader.layout.tools import EYE_TAIL
from drawbar.calc.machines.loader.loads.loader import Loader
from drawbar.calc.search import Slot
from drawbar.calc.side_view import spatial
from drawbar.calc.slots import pin_slot, plate_slot, weld_slot
from drawbar.calc.space import Y, Z, frame

AT_ARM, AT_HOOK = ("Tool pivot", "Link", "Stop"), ("Hook", "Locking pin")
_IN_PLATE = 1.85, -0.05, 2.85, 2.8  # peak over nominal stress in the tube's corners, for `fitted`: see docs/fea.md
_OTHER_TOOLS = "Tools made for this coupler would not fit. Change the coupler's dimension in [requirements] too."
_TOO_LIGHT = "The coupler is too light for this loader: raise requirements.coupler_bar, _gap, _pin or _depth."


def in_carrier(loader: Loader, y: float, names: tuple[str, ...] = AT_ARM + AT_HOOK) -> SectionForces:
    """Of these loads, on the tube's section at y."""
    return section_forces((loader.loads.carrier[each] for each in names), frame(spatial(loader.coupler_tube, y), Y, Z))


def _tube(loader: Loader) -> Iterator[Check]:
    tube, centre, brief = loader.sizes.coupler_section, loader.coupler_tube, loader.brief
    arms, eyes = (loader.arm.tip + brief.tube_corner).real, loader.lock.imag + brief.lock_head + 2
    yield fits("coupler_tube.arm", "Carrier's tube clear of the arms", arms, centre.real - tube.width / 2)
    yield fits("coupler_tube.lock", "Carrier's tube above the tool's eyes", eyes, centre.imag - tube.height / 2)
    hook = loader.bar.imag - loader.sizes.hook_bar - brief.gap
    yield fits("coupler_tube.hook", "Carrier's tube below the tool's hooks", centre.imag + tube.height / 2, hook)
    y, outer = min(loader.arm_y, loader.hook_y), AT_ARM if loader.arm_y > loader.hook_y else AT_HOOK
    between = tube_stress(tube, in_carrier(loader, y))
    yield loader.checker.stress("coupler_tube.stress", "Carrier's tube between the sides", between, tube.wall)
    stress = tube_stress(tube, in_carrier(loader, y, outer))
    yield loader.checker.stress("coupler_tube.end", "Carrier's tube from arm to hook", stress, tube.wall)
    factor = common.fitted(_IN_PLATE, tube.width / tube.height)
    yield loader.checker.peak("coupler_tube.corners", "Carrier's tube in a plate", factor, stress, tube.wall)
    yield common.wall_check(loader, "coupler_tube", "Carrier's tube", tube, stress, between)


def _plates(loader: Loader) -> Iterator[Check]:
    loads, sizes, head = loader.loads, loader.sizes, loader.brief.nose_head
    t, tube = sizes.coupler_plate, sizes.coupler_section
    pivot, end = loader.hinges["tool_pivot"], loader.hinges["link_end"]
    force, link, stop = abs(loads.on_arm["tool_pivot"]), abs(loads.link) / 2, abs(loads.stop) / 2
    yield from pivot.axle.joint.plate_checks("coupler.pivot", "Carrier at its pivot", force, loader.cases, head)
    yield from end.axle.joint.plate_checks("coupler.link", "Carrier at the link", 2 * link, loader.cases, loader.head)
    yield loader.checker.bearing("stop.bearing", "Horns on the tilt stop", stop, sizes.stop_bar, t, sizes.stop_bar)
    lever = max(end.centre.imag - loader.coupler_tube.imag - tube.height / 2, loader.head)
    forces, side = SectionForces(link, link, moment=link * lever), loads.carrier["Tool pivot"].force[1]
    yield loader.checker.plate("coupler.lever", "Carrier's lever at the tube", tube.width + 2 * ROOM, t, forces)
    width, lever = head + (loader.coupler_tube - loader.arm.tip).real, loader.brief.stop_distance - head
    forces = SectionForces(0, stop, side, stop * lever, side * loader.brief.tube_corner.real)
    yield loader.checker.plate("coupler.horn", "Carrier's horns", width, t, forces)


def _jaws(loader: Loader) -> Iterator[Check]:
    joint, (hook, lock), tube = loader.lock_joint, loader.loads.coupling, loader.sizes.coupler_section
    yield from joint.plate_checks("jaw.lock", "Carrier at the lock", abs(lock), loader.cases, loader.brief.lock_head)
    share, lever = joint.clevis.support_force(hook).value, loader.bar - loader.coupler_tube - 1j * tube.height / 2
    forces = SectionForces(share.imag, share.real, moment=abs(share.real * lever.imag) + abs(share.imag * lever.real))
    yield loader.checker.plate("jaw.root", "Carrier under the hook bar", loader.jaw_width, joint.plate, forces)


def _tube_weld(loader: Loader) -> Weld:
    """That of the plate which passes on most."""
    tube, sizes, share = loader.sizes.coupler_section, loader.sizes, loader.lock_joint.clevis.support_force(1.0).value
    places = in_carrier(loader, loader.arm_y, AT_ARM), in_carrier(loader, loader.hook_y, AT_HOOK)
    forces = shared(greatest(*places, signed=True), share)
    parts = tube.wall, max(sizes.coupler_plate, sizes.jaw_plate)
    return loader.checker.weld("Carrier's plates round the tube", welds.round_tube(tube), forces, *parts)


def _hook_bar(loader: Loader) -> Iterator[Check]:
    sizes, needs, d = loader.sizes, loader.brief.needs, loader.sizes.hook_bar
    smaller, larger = sorted((d, needs.coupler_bar))
    yield fits("hook_bar.fit", "Hook bar against the coupler's", larger, smaller, remedy=_OTHER_TOOLS)
    yield fits("hook_bar.room", "Hook bar and its plates behind the tool", d / 2 + ROOM, needs.coupler_depth)
    lever = (2 * needs.coupler_gap - sizes.hook_plate + 2 * min(sizes.jaw_plate, d / 2)) / 4  # As for a pin.
    bar, force = Pin(d, loader.tough_steel), abs(loader.loads.coupling[0]) / 2
    checks = common.in_bar(loader, "hook_bar", "Hook bar", bar, force, lever)
    yield from (replace(each, remedy=_TOO_LIGHT) for each in checks)


def _hook_bar_weld(loader: Loader) -> Weld:
    share, d = loader.lock_joint.clevis.support_force(1.0).value, loader.sizes.hook_bar
    force = share * loader.loads.coupling[0]
    return common.ring_weld(loader, "Hook bar", d, (loader.sizes.jaw_plate, d / 2), force)


def _lock_pin(loader: Loader) -> Iterator[Check]:
    return loader.lock_joint.pin_checks(abs(loader.loads.coupling[1]), loader.cases, _TOO_LIGHT)


def _hooks(loader: Loader) -> Iterator[Check]:
    joint, cases, t, (hook, lock) = loader.lock_joint, loader.cases, loader.sizes.hook_plate, loader.loads.coupling
    yield fits("tool_hook.room", "Hooks between the carrier's plates", t + 2, joint.inside, remedy=_TOO_LIGHT)
    pressure = bearing_pressure(F=abs(lock), d=joint.pin.diameter, b=t)
    limit = replace(joint, steel=loader.tough_steel).clevis.bearing_limit(joint.pin, cases)
    yield cases.check("tool_eye.bearing", "Tool's eyes: bearing", pressure, limit, _TOO_LIGHT)
    tough, rim, head = Checker(cases, loader.tough_steel, _TOO_LIGHT), loader.brief.hook_rim, loader.brief.lock_head
    yield tough.tear_out("tool_eye.tear_out", "Tool's eyes: tear-out", abs(lock), t, head, joint.pin.hole)
    pull = np.maximum(hook.real, 0)  # On the hook's finger. A push goes straight into the tool.
    forces = SectionForces(pull, hook.imag, moment=pull * (loader.sizes.hook_bar + rim) / 2)
    yield tough.plate("tool_hook.stress", "Tool's hooks over the bar", rim, t, forces)


def _hook_weld(loader: Loader) -> Weld:
    """The worse of the hook's and the eye's."""
    sizes, title, rail = loader.sizes, "Hooks and eyes to the tool", loader.sizes.rail_section

    def weld(force: Number, seat: float) -> Weld:
        if not loader.brief.has_bucket:
            forces = SectionForces(0, force.imag, force.real)
            return loader.checker.weld(title, welds.round_tube(rail), forces, sizes.hook_plate, rail.wall)
        forces = SectionForces(force.real, force.imag, moment=force.imag * loader.brief.needs.coupler_depth)
        parts = sizes.hook_plate, sizes.bucket_plate
        return loader.checker.weld(title, welds.two_runs(seat, sizes.hook_plate), forces, *parts)

    seats = loader.hook_seat + loader.brief.hook_rim, loader.hook_seat + EYE_TAIL
    return welds.weakest(map(weld, loader.loads.coupling, seats))


def _has_room(loader: Loader, tube: HollowSection) -> bool:
    return tube.height <= loader.brief.size and tube.width <= loader.sizes.tool_offset - loader.brief.tube_corner.real


_BAR_WELD, _TUBE_WELD = weld_slot("hook_bar_weld", _hook_bar_weld), weld_slot("coupler_weld", _tube_weld)
HOOKS = plate_slot("hook_plate", _hooks, [weld_slot("hook_weld", _hook_weld)])
CARRIER: list[Slot[Loader]] = [
    common.tube_slot(
        "coupler_section", _tube, [_TUBE_WELD], _has_room, lambda loader: in_carrier(loader, loader.hook_y)
    ),
    plate_slot("coupler_plate", _plates),
    plate_slot("jaw_plate", _jaws),
    pin_slot("lock_pin", lambda loader: loader.brief.needs.coupler_pin, _lock_pin),
    Slot("hook_bar", lambda loader: [loader.brief.needs.coupler_bar], _hook_bar, [_BAR_WELD]),
]
