"""The sleeves and lugs of the cylinder's foot. The plate that they stand on is checked as the headstock's bridge."""

from collections.abc import Iterator

from drawbar.calc.check import Check
from drawbar.calc.elements.welds import Weld
from drawbar.calc.machines.crane.loads import Crane
from drawbar.calc.outline import round_up
from drawbar.calc.search import Slot
from drawbar.calc.slots import plate_slot, weld_slot
from drawbar.calc.space import Vector

_LENGTHS = (0.9, 1.1, 1.3, 1.5, 1.8, 2.1, 2.5, 3.0, 3.5)  # of a sleeve, in bores of the eye


def _thrust(crane: Crane) -> Vector:
    return crane.arm_loads.on_mast[1].force


def _lengths(crane: Crane) -> list[float]:
    return [round_up(each * crane.sizes.cylinder.eye_bore, 1) for each in _LENGTHS]


def _bearing(crane: Crane) -> Iterator[Check]:
    return crane.foot_lugs.bearing_checks(_thrust(crane), crane.cases)


def _sleeve(crane: Crane) -> Iterator[Check]:
    return crane.foot_lugs.sleeve_checks(_thrust(crane), crane.cases)


def _lug_weld(crane: Crane) -> Weld:
    return crane.foot_lugs.lug_weld(_thrust(crane), crane.cases, crane.sizes.bridge_plate)


_WELDS: list[Slot[Crane]] = [
    weld_slot("foot_sleeve_weld", lambda crane: crane.foot_lugs.sleeve_weld(_thrust(crane), crane.cases)),
    weld_slot("foot_lug_weld", _lug_weld),
]
_LUGS = plate_slot("foot_lug_plate", lambda crane: crane.foot_lugs.lug_checks(_thrust(crane), crane.cases), _WELDS)
_SLEEVE = Slot("foot_sleeve", lambda crane: crane.foot_lugs.sleeves(crane.stock), _sleeve, [_LUGS])
FOOT = Slot("foot_sleeve_length", _lengths, _bearing, [_SLEEVE])
