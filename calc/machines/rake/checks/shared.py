"""The sets of load cases that the rake's parts are checked in, and the slots that several members share."""

from collections.abc import Callable, Iterable

from drawbar.calc.catalogue.fasteners import BOLTS
from drawbar.calc.catalogue.sections import HollowSection
from drawbar.calc.check import Check, LoadClass
from drawbar.calc.components.cylinder import buckling_safety
from drawbar.calc.components.members import Checker
from drawbar.calc.formula import Number
from drawbar.calc.machines.rake.loads.rake import Rake
from drawbar.calc.search import Slot
from drawbar.calc.slots import from_order

TOO_HARD = "The rotor cannot take the motor's torque: set the relief valve lower, or ask for less tine force."
TOO_HEAVY = "The machine is too heavy for its castors: ask for less width or less drag."
FRAME_BOLTS = tuple(each for each in BOLTS if 12 <= each.diameter <= 20)
"""From the size of the motors' screws, which is bought anyway."""
_WORTH_A_SIZE = 2.7e-3  # kg/mm by which a tube may be heavier, if another member is cut from it too
_ROUND_TUBES = (25.0, 30.0, 35.0, 40.0, 50.0)
DEFLECTION_RATIO = 600.0
"""A tine arm or axle may bend by its length over this: Miholić (Zagreb 2016), 9.6.1."""


def round_tube_slot(key: str, checks: Callable[[Rake], Iterable[Check]]) -> Slot[Rake]:
    """The tine arms' tube is bought anyway, so it is taken wherever it will do."""
    return Slot(key, lambda rake: [rake.arm_tube, *(each for each in _ROUND_TUBES if each > rake.arm_tube)], checks)


def sharing_tubes(slot: Slot[Rake]) -> Slot[Rake]:
    """A somewhat heavier tube is taken if that saves buying a size."""

    def bought(rake: Rake) -> set[HollowSection]:
        others = {key: each for key, each in vars(rake.sizes).items() if key.endswith("_section") and key != slot.key}
        strut = others.pop("strut_section")
        return {*others.values(), *(() if rake.hydraulic else (strut, rake.strut_sleeve))}

    return from_order(slot, bought, saving=_WORTH_A_SIZE)


def in_drive(rake: Rake, remedy: str = TOO_HARD) -> Checker:
    return Checker(rake.drive_cases, rake.steel, remedy)


def in_frame(rake: Rake, remedy: str = "") -> Checker:
    return Checker(rake.cases, rake.steel, remedy)


def in_castor(rake: Rake) -> Checker:
    return Checker(rake.duty.castor_cases, rake.steel, TOO_HEAVY)


def when(rake: Rake, case: str, load_class: LoadClass, remedy: str = "") -> Checker:
    """For a part that has one load case of its own."""
    return Checker(rake.design.factors.load_cases((case,), load_class), rake.steel, remedy)


def against_buckling(rake: Rake) -> Number:
    """The safety in each of the frame's cases."""
    return buckling_safety(rake.design.factors.safety_buckling, rake.design.factors, rake.cases)
