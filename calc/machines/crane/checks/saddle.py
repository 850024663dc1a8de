"""The rod eye's lugs, their saddle, and the straps that carry the saddle on along the arm.

Where any plate ends on a bent tube, the tube's corners take far more than beam theory gives. The straps move those
ends away from the rod eye, where the moment is greatest.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from numpy import maximum, sqrt

from drawbar.calc.check import Check, fits
from drawbar.calc.components.saddle import under_cover
from drawbar.calc.elements import welds
from drawbar.calc.elements.allowables import allowable_local
from drawbar.calc.elements.beams import SectionForces, tube_stress
from drawbar.calc.elements.weld_fatigue import cover_plate_end
from drawbar.calc.elements.welds import Weld
from drawbar.calc.formula import Number, formula
from drawbar.calc.machines.crane.layout.arm import STRAPS
from drawbar.calc.machines.crane.loads import Crane
from drawbar.calc.outline import round_down, round_up
from drawbar.calc.search import Slot
from drawbar.calc.slots import plate_slot, weld_slot
from drawbar.calc.space import Vector

_LUG_LENGTHS = (5, 6, 7, 8, 10, 12)  # in bores of the rod eye
_STRAP_LENGTHS = (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8)  # in widths of the arm
_THICKEST_SADDLE = 0.15  # of the arm's depth, that is worth counting on before the saddle is chosen
_SIDES = {-1: "within", 1: "beyond"}
_STRAP_END, _SADDLE_END = 100 / 56, 100 / 50
"""EN 1993-1-9's category of a hot spot, over those of a thin cover plate's end and of a thick one's."""
_STRAP_ROOT = 2.15  # over the stress under a strap, where it meets the saddle; one finite-element study gave 2.07


@formula("sigma_peak", "MPa", "von Mises, with no relief from two compressions at right angles")
def corner_stress(K: Number, sigma: Number, tau: Number, q: Number, t: Number) -> Number:
    """Where a plate ends: the tube's stress raised K times, its shear, and the plate's load per mm on its wall"""
    return sqrt((K * sigma) ** 2 + 3 * tau**2 + (q / t) ** 2)


@formula("q_end", "N/mm", "fitted to finite elements")
def gathered_load(q: Number, t_s: Number, t: Number) -> Number:
    """With no strap beyond it, a saddle t_s thick digs its end into a thin wall t"""
    return q * maximum(1, 0.45 * t_s / t)


def _thrust(crane: Crane) -> Vector:
    return crane.arm_loads.from_cylinder.force


def _at_plate_end(
    crane: Crane, id: str, where: str, forces: SectionForces, factor: float, on_wall: Number = 0
) -> Check:
    """`on_wall` is what a saddle that ends here presses on each mm of a side wall."""
    arm = crane.sizes.arm_section
    stress = corner_stress(K=factor, **tube_stress(arm, forces).arguments, q=on_wall, t=arm.wall)
    limit = allowable_local(R_e=crane.steel.yield_strength(arm.wall), S=crane.cases.safety)
    return crane.cases.check(id, f"Arm's corners {where}", stress, limit)


def _at_strap_root(crane: Crane, way: int, ids: tuple[str, str]) -> Iterator[Check]:
    arm, where = crane.sizes.arm_section, f"where a strap meets the saddle, {_SIDES[way]} the eye"
    far, near = under_cover(arm, crane.strap_plate(way), crane.in_arm(crane.saddle_end(way)))
    yield _at_plate_end(crane, ids[0], where, near, _STRAP_ROOT, crane.lugs.end_load(_thrust(crane), -way))
    yield crane.checker.stress(ids[1], f"Arm {where}", tube_stress(arm, far), arm.wall)


def _over_saddle(crane: Crane, saddle: float) -> Check:
    return replace(crane.lugs, saddle=saddle).tube_check("arm.at_eye", [crane.at_eye], crane.cases)


def _saddle_room(crane: Crane, saddle: float) -> Check:
    needed = crane.least_lug_standoff - crane.sizes.saddle_plate + saddle
    remedy = "The rod eye is too near the arm. Give it more drop, or take a shallower arm."
    return fits("saddle.room", "Rod eye clear of the saddle", needed, crane.lugs.standoff, remedy=remedy)


def _saddle(crane: Crane) -> Iterator[Check]:
    yield _saddle_room(crane, crane.sizes.saddle_plate)
    yield from crane.lugs.saddle_checks(_thrust(crane), crane.cases)
    yield _over_saddle(crane, crane.sizes.saddle_plate)


def _saddle_weld(crane: Crane) -> Weld:
    return crane.lugs.saddle_weld(_thrust(crane), crane.cases)


def _strap(name: str, crane: Crane) -> Iterator[Check]:
    """One of no length leaves the saddle's own end on the bare tube."""
    arm, cases, way, length = crane.sizes.arm_section, crane.cases, STRAPS[name], getattr(crane.sizes, name)
    side, end = _SIDES[way], crane.saddle_end(way)
    forces = crane.in_arm(end + way * length)
    where = f"where the saddle or its strap ends, {side} the rod eye"
    at_end = gathered_load(q=crane.lugs.end_load(_thrust(crane), -way), t_s=crane.sizes.saddle_plate, t=arm.wall)
    raised = (_STRAP_END, 0.0) if length else (_SADDLE_END, at_end)
    yield _at_plate_end(crane, f"arm.corners_{side}", where, forces, *raised)
    bare, detail = tube_stress(arm, forces), cover_plate_end(arm.wall, arm.wall)
    yield crane.checker.stress(f"arm.{side}_eye", f"Arm {where}", bare, arm.wall)
    yield crane.work_cycles[0].member_check("arm.fatigue" + "_within" * (way < 0), f"Arm {where}", detail, bare)
    if not length:
        return
    title, near = name.replace("_", " ").capitalize(), under_cover(arm, crane.strap_plate(way), crane.in_arm(end))[1]
    yield fits(f"{name}.room", f"{title} clear of the cheeks", length, crane.strap_room(way))
    yield fits(f"{name}.length", f"{title} as long as it is wide", arm.width, length)
    yield from _at_strap_root(crane, way, (f"{name}.corners", f"{name}.arm"))
    pull = SectionForces(shear=abs(near.moment) / arm.modulus_strong * arm.width * crane.strap_plate(way))
    group, parts = welds.two_runs(length, arm.width), (crane.strap_plate(way), arm.wall)
    weld = Weld(f"{title}: welds along the corners", group, pull, parts, crane.steel, cases, "", arm.outer_radius)
    yield next(weld.checks(f"{name}.weld", crane.sizes.saddle_weld))


# Tube and lugs are first checked with the best details that they could have, which spares the search many dead ends.
# The details' own checks have the same ids, and take the place of these.


def arm_with_best_saddle(crane: Crane) -> Iterator[Check]:
    fixed, thickest = crane.design.fixed, _THICKEST_SADDLE * crane.sizes.arm_section.height
    yield _saddle_room(crane, fixed.get("saddle_plate", thickest / 2))
    yield _over_saddle(crane, fixed.get("saddle_plate", thickest))
    longer = fixed.get("lug_length", _lug_lengths(crane)[-1]) - crane.sizes.lug_length
    for name, way in STRAPS.items():
        end = crane.saddle_end(way) + way * fixed.get(name, _strap_lengths(name, crane)[-1]) + longer * (way > 0)
        yield _at_plate_end(crane, f"arm.corners_{_SIDES[way]}", "", crane.in_arm(end), _STRAP_END)


def _lug_length(crane: Crane) -> Iterator[Check]:
    least, weld = 2 * crane.lug_head + welds.ROOM, crane.work_cycles[0].wearing(_saddle_weld(crane))
    yield fits("lug.length", "Lugs longer than their heads are wide", least, crane.sizes.lug_length)
    yield crane.lugs.wall_check("arm.side_wall", _thrust(crane), crane.cases)
    for way, side in _SIDES.items():
        yield from _at_strap_root(crane, way, (f"arm.corners_{side}", f"arm.{side}_eye"))
    yield from weld.checks("saddle_weld", weld.legs[-1])


def _lug_lengths(crane: Crane) -> list[float]:
    return [round_up(each * crane.sizes.cylinder.eye_bore, 10) for each in _LUG_LENGTHS]


def _strap_lengths(name: str, crane: Crane) -> list[float]:
    """The last is the longest that there is room for."""
    width = crane.sizes.arm_section.width
    longest = round_down(min(crane.strap_room(STRAPS[name]), _STRAP_LENGTHS[-1] * width), 10)
    lengths = (round_up(each * width, 10) for each in _STRAP_LENGTHS)
    return [0.0, *(each for each in lengths if each < longest), *[longest] * (longest >= width)]


_WELDS: list[Slot[Crane]] = [
    weld_slot("saddle_weld", _saddle_weld),
    weld_slot("lug_weld", lambda crane: crane.lugs.lug_weld(_thrust(crane), crane.cases)),
]
_DETAILS: list[Slot[Crane]] = [
    plate_slot("lug_plate", lambda crane: crane.lugs.lug_checks(_thrust(crane), crane.cases)),
    plate_slot("saddle_plate", _saddle, _WELDS),
    *(Slot(name, partial(_strap_lengths, name), partial(_strap, name)) for name in STRAPS),
]
LUGS = Slot("lug_length", _lug_lengths, _lug_length, _DETAILS)
