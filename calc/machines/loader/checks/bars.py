"""Rockers and links, levelling cranks and rods, and their pins."""

from collections.abc import Iterator

import numpy as np

from drawbar.calc.check import Check, fits
from drawbar.calc.elements.beams import SectionForces
from drawbar.calc.elements.buckling import strut_capacity
from drawbar.calc.elements.lugs import sleeve_stress
from drawbar.calc.elements.welds import Weld
from drawbar.calc.formula import Number
from drawbar.calc.machines.loader.loads.loader import Loader
from drawbar.calc.search import Slot
from drawbar.calc.side_view import cross, unit
from drawbar.calc.slots import bar_pin_slot, plate_slot, weld_slot

_LEAST_PIN = 20.0
_HELD_ENDS = 0.8  # buckling length of a bar whose long boss holds one end square (AISC's design value)


def _on_hinge(loader: Loader, name: str) -> Number:
    """For a link or a levelling rod, its pull on the rocker or the crank."""
    if name in ("link_top", "link_end"):
        return -loader.loads.link
    if name in ("crank_top", "tower_ear"):
        return loader.loads.tilt_pull * loader.loads.duty.poses.on_crank
    return loader.loads.on_arm[name.replace("crank", "tilt")]


def _link_pins(loader: Loader) -> Iterator[Check]:
    hinges = [each for each in loader.hinges.values() if each.id.startswith("link_pin")]
    yield fits("link_pin.room", "Link pins' bosses and welds in the plates", hinges[0].least_head, loader.head)
    for each in hinges:
        force = abs(_on_hinge(loader, each.name))
        yield from each.pin_checks(force, loader.cases)
        if bar := {"link_end": "link", "tower_ear": "level_rod"}.get(each.name):
            moment = force * (each.over_bushes - each.bush.length) / 4
            stress = sleeve_stress(each.outside, each.bush.outside, moment, force / 2)
            yield loader.checker.stress(f"{bar}.boss", f"{each.title}: boss in bending", stress, each.outside)


def _slot(name: str, boss: str, checks: Number) -> Slot[Loader]:
    def weld(loader: Loader) -> Weld:
        plate = getattr(loader.sizes, f"{name}_plate")
        return loader.hinges[boss].weld(_on_hinge(loader, boss) / 2, 0.0, plate, loader.cases)

    return plate_slot(f"{name}_plate", checks, [weld_slot(f"{name}_weld", weld)])


def _lever(name: str, eye: str, foot: str, top: str) -> Slot[Loader]:
    def checks(loader: Loader) -> Iterator[Check]:
        """It bends most at the cylinder's pin."""
        head, title, pins = loader.head, name.capitalize(), loader.loads.duty.poses.pins
        joint, at_top, link = loader.eye(eye).joint, loader.hinges[top].axle.joint, _on_hinge(loader, top)
        pull, at_eye = abs(loader.loads.tilt_pull), loader.eye_head
        yield from joint.plate_checks(f"{name}.rod", f"{title} at the cylinder", pull, loader.cases, at_eye)
        yield from at_top.plate_checks(f"{name}.link", f"{title} at its top", abs(link), loader.cases, head)
        lever = pins.link_top - pins.rod_eye if name == "rocker" else pins.crank_top - pins.cylinder_foot
        width = head + max(at_eye + getattr(loader.sizes, f"{name}_eye_offset"), head)
        net = 1 - 3 * joint.pin.hole / width * (1 - 2 * at_eye / width) ** 2 - (joint.pin.hole / width) ** 3
        forces = SectionForces(abs(link) / 2, abs(link) / 2, moment=cross(lever, link) / (2 * net))
        yield loader.checker.plate(f"{name}.stress", f"{title} in bending", width, joint.plate, forces)
        rim, forces = max(2 * head - loader.hinges[foot].outside, 1), SectionForces(abs(_on_hinge(loader, foot)) / 2)
        yield loader.checker.plate(f"{name}.boss", f"{title} beside its boss", rim, joint.plate, forces)

    return _slot(name, foot, checks)


def _link(name: str, title: str, short: str, long: str) -> Slot[Loader]:
    def checks(loader: Loader) -> Iterator[Check]:
        t, width, pins = getattr(loader.sizes, f"{name}_plate"), loader.link_width(name), loader.loads.duty.poses.pins
        pull, boss = _on_hinge(loader, short), loader.hinges[long]
        rim, length = max(width - boss.outside, 1), _HELD_ENDS * abs(boss.centre - loader.hinges[short].centre)
        yield loader.checker.plate(f"{name}.stress", f"{title} beside a boss", rim, t, SectionForces(abs(pull)))
        way = unit(pins.link_top - pins.link_end if name == "link" else pins.crank_top - pins.ear)
        limit = strut_capacity(length, width * t, width * t**3 / 12, loader.steel.yield_strength(t), loader.buckling)
        yield loader.cases.check(f"{name}.buckling", f"{title}: buckling", np.maximum((pull / way).real, 0), limit)

    return _slot(name, long, checks)


def bar_slots(levels: bool) -> list[Slot[Loader]]:
    front = _link("link", "Link", "link_top", "link_end"), _lever("rocker", "tilt_eye", "rocker_foot", "link_top")
    rod = _link("level_rod", "Levelling rod", "crank_top", "tower_ear")
    crank = _lever("crank", "tilt_foot", "crank_foot", "crank_top")
    return [bar_pin_slot("link_pin", _link_pins, _LEAST_PIN), *front, *(rod, crank) * levels]
