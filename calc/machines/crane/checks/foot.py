"""The sleeves and lugs of the cylinder's foot. The plate that they stand on is checked as the headstock's bridge."""

import math
from collections.abc import Iterator
from dataclasses import replace

from drawbar.calc.check import Check
from drawbar.calc.elements.welds import Weld
from drawbar.calc.machines.crane.loads import Crane
from drawbar.calc.outline import round_up
from drawbar.calc.search import Slot
from drawbar.calc.slots import plate_slot, weld_slot
from drawbar.calc.space import Vector

_LENGTHS = (0.9, 1.1, 1.3, 1.5, 1.8, 2.1, 2.5, 3.0, 3.5)  # of a sleeve, in bores of the eye
_THICKEST_LUG = 1.5  # the same, that is worth counting on


def _thrust(crane: Crane) -> Vector:
    return crane.arm_loads.on_mast[1].force


def _lengths(crane: Crane) -> list[float]:
    return [round_up(each * crane.sizes.cylinder.eye_bore, 1) for each in _LENGTHS]


def _bearing(crane: Crane) -> Iterator[Check]:
    return crane.foot_lugs.bearing_checks(_thrust(crane), crane.cases)


def _sleeve(crane: Crane) -> Iterator[Check]:
    return crane.foot_lugs.sleeve_checks(_thrust(crane), crane.cases)


def best_lugs(crane: Crane) -> Iterator[Check]:
    """For the posts, whose depth leaves the lugs their room. The checks of the chosen sizes replace these."""
    lugs, fixed = crane.foot_lugs, crane.design.fixed
    yield lugs.room_check(crane.stock.bar(lugs.least_sleeve))
    thickest = fixed.get("foot_lug_plate", _THICKEST_LUG * crane.sizes.cylinder.eye_bore)
    yield replace(lugs, thickness=thickest, sleeve=math.inf).toe_check(_thrust(crane), crane.cases)


def _lug_weld(crane: Crane) -> Weld:
    return crane.foot_lugs.lug_weld(_thrust(crane), crane.cases, crane.sizes.bridge_plate)


_WELDS: list[Slot[Crane]] = [
    weld_slot("foot_sleeve_weld", lambda crane: crane.foot_lugs.sleeve_weld(_thrust(crane), crane.cases)),
    weld_slot("foot_lug_weld", _lug_weld),
]
_LUGS = plate_slot("foot_lug_plate", lambda crane: crane.foot_lugs.lug_checks(_thrust(crane), crane.cases), _WELDS)
_SLEEVE = Slot("foot_sleeve", lambda crane: crane.foot_lugs.sleeves(crane.stock), _sleeve, [_LUGS])
FOOT = Slot("foot_sleeve_length", _lengths, _bearing, [_SLEEVE])
