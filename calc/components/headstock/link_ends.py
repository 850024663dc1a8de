"""Where the three links take hold: the lower clevises, the top yoke, and their pins."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from numpy import maximum, minimum

from drawbar.calc.catalogue.fasteners import Pin
from drawbar.calc.check import Check, fits
from drawbar.calc.components.clevis import ClevisJoint
from drawbar.calc.components.headstock.layout import BUSH_STOCK
from drawbar.calc.components.headstock.mounted import Mounted
from drawbar.calc.components.members import peak_check, plate_check, shared
from drawbar.calc.elements import welds
from drawbar.calc.elements.allowables import allowable_bearing
from drawbar.calc.elements.beams import SectionForces
from drawbar.calc.elements.pins import bearing_pressure
from drawbar.calc.elements.welds import Weld
from drawbar.calc.formula import Number, formula
from drawbar.calc.outline import round_up
from drawbar.calc.search import Slot
from drawbar.calc.slots import commonest_alloy, pin_slot, plate_slot, weld_slot

_LONGEST_CLAMP = 7.5  # walls; a stiffer plate only digs in at the corner, as one finite-element study showed
_BUSH_SIZES = 4  # of bar, whose first and last are tried; a larger bush's head would foul the link
_BUSH_WALL = 3.0  # assumed, to be pressed in without collapsing
_YOKE_HEIGHTS = (5.0, 6.0, 7.0, 8.0)  # in diameters of the top pin
_CLEVIS_SPREAD = 4.0  # head radii, over which a clevis plate's force spreads at the most


@formula("l_c", "mm", "a beam on an elastic foundation")
def clamped_length(b: Number, t_p: Number, t: Number, n: Number) -> Number:
    """Over which a tube's two walls, t thick, take the sideways moment of a plate that is b high and t_p thick"""
    return minimum((b * t_p**3 / (6 * t)) ** (1 / 3), n * t)


@formula("sigma", "MPa", "a beam on an elastic foundation")
def wall_under_plate(F: Number, e: Number, l_c: Number, t: Number) -> Number:
    """At the front edge of each of those walls, with the side force F acting e ahead of it"""
    return abs(F) * (1 + e / l_c) / (l_c * t)


@formula("K", "", "finite elements: four beams with h/t from 20 to 33, which gave 1.06 to 1.67")
def corner_factor(h: Number, t: Number) -> Number:
    """A slender front wall, h high, gives way under the plate and leaves more to the corners"""
    return maximum(1.15, h / (19 * t))


def _in_clevis_plate(trial: Mounted, lever: float) -> SectionForces:
    """The ball stands against this plate, which takes the whole side force as well."""
    loads, clevis = trial.headstock_loads, trial.headstock.lower_joint.clevis
    along, upright = (clevis.support_force(each).value for each in (loads.lower_x, loads.lower_z))
    return SectionForces(along, upright, loads.side_force, upright * lever, loads.side_force * lever)


def _clevis(trial: Mounted) -> Iterator[Check]:
    headstock, loads, joint = trial.headstock, trial.headstock_loads, trial.headstock.lower_joint
    yield from joint.plate_checks("clevis", "Lower clevis", loads.lower_link, loads.cases)
    depth = min(headstock.clevis_height, _CLEVIS_SPREAD * joint.head_radius)
    forces = _in_clevis_plate(trial, headstock.link_room)
    yield plate_check("clevis.root", "Lower clevis at the beam", (depth, joint.plate), forces, trial.steel, loads.cases)
    wall = headstock.sizes.beam_section.wall
    spread = clamped_length(b=depth, t_p=joint.plate, t=wall, n=_LONGEST_CLAMP)
    corner = wall_under_plate(F=loads.side_force, e=headstock.link_room + wall, l_c=spread, t=wall)
    title, strength = "Cross beam's corners under a clevis plate", trial.steel.yield_strength(wall)
    peak = corner_factor(h=headstock.sizes.beam_section.width, t=wall)
    yield peak_check("clevis.on_beam", title, peak, corner, strength, loads.cases)
    if loads.on_clevises:
        yield from _behind_beam(trial)


def _behind_beam(trial: Mounted) -> Iterator[Check]:
    """Each plate takes half of a pad's force. The inner one leads it round the beam, whose walls get no credit."""
    headstock, loads, plate = trial.headstock, trial.headstock_loads, trial.headstock.sizes.clevis_plate
    beam, (along, side, upright) = headstock.sizes.beam_section, (each / 2 for each in loads.on_clevis)
    back = headstock.beam_x - beam.height / 2 - headstock.seat_back
    sections = {
        "back": (headstock.clevis_height, SectionForces(along, upright, side, upright * back, side * back)),
        "strip": (back, SectionForces(shear=along / 2, moment=along * beam.width / 8)),
        "rims": (2 * headstock.clevis_rim, SectionForces(along)),
    }
    titles = "Lower clevis behind the beam", "Lower clevis across the beam's back", "Lower clevis over the beam"
    for (name, (width, forces)), title in zip(sections.items(), titles, strict=True):
        yield plate_check(f"clevis.{name}", title, (width, plate), forces, trial.steel, loads.cases)


def _clevis_weld(trial: Mounted) -> Weld:
    sizes, plate = trial.headstock.sizes, _in_clevis_plate(trial, trial.headstock.beam_x)
    forces = SectionForces(plate.shear_weak, plate.axial, plate.shear, moment=plate.moment_weak, torque=plate.moment)
    group, parts = welds.round_tube(sizes.beam_section), (sizes.clevis_plate, sizes.beam_section.wall)
    title, loads = "Weld of each clevis plate round the beam", trial.headstock_loads
    return Weld(title, group, forces, parts, trial.steel, loads.cases, follows=loads.on_lower_links)


def hitch_too_small(trial: Mounted) -> str:
    name = trial.headstock.category.name
    return f"The category {name} hitch is too small for this load: use a higher category, or carry less or closer."


def _yoke_heights(trial: Mounted) -> list[float]:
    return [round_up(each * trial.headstock.category.top_pin, 10) for each in _YOKE_HEIGHTS]


def _yoke_height(trial: Mounted) -> Iterator[Check]:
    least, height = _YOKE_HEIGHTS[0] * trial.headstock.category.top_pin, trial.headstock.sizes.yoke_height
    yield fits("yoke.height", "Top yoke high enough to spread its load", least, height)


def _yoke(trial: Mounted) -> Iterator[Check]:
    headstock, loads, joint = trial.headstock, trial.headstock_loads, trial.headstock.yoke_joint
    remedy, widest = hitch_too_small(trial), headstock.category.yoke_outside
    if np.isfinite(widest):
        yield fits("yoke.width", "Top yoke, outside", joint.outside, widest, remedy=remedy)
    yield fits("yoke.bend", "Top yoke, least bend radius", joint.plate, headstock.yoke_bend_radius, remedy=remedy)
    yield from joint.plate_checks("yoke", "Top yoke", loads.top_link, loads.cases, remedy=remedy)
    leg = shared(loads.at_yoke_back, 1 / 2)  # Each leg pulls along its middle and is welded on its outer face.
    size, forces = (headstock.sizes.yoke_height, joint.plate), leg._replace(moment_weak=leg.axial * joint.plate / 2)
    yield plate_check("yoke.root", "Top yoke at its bends", size, forces, trial.steel, loads.cases, remedy)


def _yoke_weld(trial: Mounted) -> Weld:
    headstock, loads, joint = trial.headstock, trial.headstock_loads, trial.headstock.top_joint
    group, parts = (
        welds.two_runs(headstock.sizes.yoke_height, joint.outside),
        (joint.plate, headstock.sizes.bridge_plate),
    )
    title, bend = "Welds of the yoke's bends to the bridge", headstock.yoke_bend_radius + joint.plate
    return Weld(title, group, loads.at_yoke_back, parts, trial.steel, loads.cases, hitch_too_small(trial), bend)


def _hitch_pin(trial: Mounted, joint: ClevisJoint, force: Number) -> Iterator[Check]:
    best, own = (each.yield_strength(joint.pin.bar) for each in (trial.stock.pin_steels[-1], joint.pin.steel))
    for each in joint.pin_checks(force, trial.headstock_loads.cases, "The pin needs a stronger steel."):
        beyond_any_steel = not each.geometric and each.utilisation > best / own
        yield replace(each, remedy=hitch_too_small(trial)) if beyond_any_steel else each


def _lower_pin(trial: Mounted) -> Iterator[Check]:
    return _hitch_pin(trial, trial.headstock.lower_joint, trial.headstock_loads.lower_link)


def _top_pin(trial: Mounted) -> Iterator[Check]:
    joint, loads, bush = trial.headstock.top_joint, trial.headstock_loads, trial.headstock.sizes.yoke_bush
    yield from _hitch_pin(trial, joint, loads.top_link)
    if bush:
        yield fits("yoke_bush.wall", "Top yoke's bushes, least wall", _BUSH_WALL, (bush - joint.pin.hole) / 2)
        pressure = bearing_pressure(F=joint.clevis.support_force(loads.top_link), d=joint.pin.diameter, b=joint.plate)
        limit = allowable_bearing(R_e=joint.pin.steel.yield_strength(bush + BUSH_STOCK), S=loads.cases.safety)
        yield loads.cases.check("yoke_bush.bearing", "Top link pin in its bushes", pressure, limit)


def _bush_sizes(trial: Mounted) -> list[float]:
    hole = Pin(trial.headstock.category.top_pin, trial.steel).hole
    turned = (each - BUSH_STOCK for each in trial.stock.bars)
    bars = [each for each in turned if each >= hole + 2 * _BUSH_WALL][:_BUSH_SIZES]
    return [0.0, *sorted({*bars[:1], *bars[-1:]})]


def _top_pins(trial: Mounted, bush: float) -> list[Pin]:
    """Bushes are easier to come by than a steel beyond the commonest alloy, so every bush is tried before one."""
    steels = trial.stock.pin_steels
    if bush != _bush_sizes(trial)[-1] and "yoke_bush" not in trial.design.fixed:
        steels = steels[: steels.index(commonest_alloy(steels)) + 1]
    return [Pin(trial.headstock.category.top_pin, each) for each in steels]


def _yoke_bushes(trial: Mounted) -> list[float]:
    """To save time, without those whose best pin bends even between the thinnest legs that its pressure allows."""
    force, cases, top = trial.headstock_loads.top_link, trial.headstock_loads.cases, trial.headstock.top_joint

    def may_do(bush: float) -> bool:
        pin = trial.design.fixed.get("top_pin") or _top_pins(trial, bush)[-1]
        legs = (replace(top, pin=Pin(bush or pin.diameter, pin.steel), plate=each) for each in trial.stock.plates)
        thinnest = next(
            (each for each in legs if each.hole_check("", "", force, trial.headstock_loads.cases).passed), None
        )
        checks = replace(thinnest, pin=pin).pin_checks(force, cases) if thinnest else ()
        return all(each.passed for each in checks if each.id == "top_pin.bending")

    *smaller, largest = _bush_sizes(trial)
    return [*filter(may_do, smaller), largest]


_YOKE_PLATE = plate_slot("yoke_plate", _yoke, [weld_slot("yoke_weld", _yoke_weld)])
_TOP_PIN: Slot[Mounted] = Slot("top_pin", lambda trial: _top_pins(trial, trial.headstock.sizes.yoke_bush), _top_pin)
YOKE = Slot(
    "yoke_bush", _yoke_bushes, None, [Slot("yoke_height", _yoke_heights, _yoke_height, [_YOKE_PLATE, _TOP_PIN])]
)
CLEVIS = plate_slot("clevis_plate", _clevis, [weld_slot("clevis_weld", _clevis_weld)])
LOWER_PIN = pin_slot("lower_pin", lambda trial: trial.headstock.category.lower_pin, _lower_pin)
