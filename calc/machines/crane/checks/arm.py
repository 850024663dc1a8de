"""The arm, its three pins, and the plates that carry them."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy import maximum

from drawbar.calc.catalogue.sections import HollowSection
from drawbar.calc.catalogue.steels import ELASTIC_MODULUS, GRAVITY
from drawbar.calc.check import Check, check, fits
from drawbar.calc.components.pivot import worse_support
from drawbar.calc.components.taper import softening, taper_checks, taper_options
from drawbar.calc.elements.beams import SectionForces, overhang_deflection, tube_stress
from drawbar.calc.elements.buckling import beam_wall_check, strut_capacity
from drawbar.calc.elements.welds import Weld
from drawbar.calc.formula import Number, Term, formula
from drawbar.calc.machines.crane.checks.saddle import LUGS, arm_with_best_saddle
from drawbar.calc.machines.crane.layout.linkages import is_in_line
from drawbar.calc.machines.crane.loads import Crane
from drawbar.calc.machines.crane.loads.crane import BESIDE
from drawbar.calc.parts.tapers import shallower
from drawbar.calc.search import Slot
from drawbar.calc.slots import bar_pin_slot, plate_slot, section_slot, weld_slot

_OVERHUNG = 1.3  # times its mass, that an arm counts for: it loads the mast, and takes weight off the front axle
_WIDTH_COST = 1.3e-6  # kg per mm, for each mm³ of the arm's modulus; taken from sized cranes


@formula("delta_allow", "mm", "design file")
def deflection_limit(R: Number, n: Number, share: Number) -> Number:
    """Share of the deflection allowed at the hook"""
    return share * R / n


@formula("delta", "mm", "unit load method")
def with_taper(delta_0: Number, F: Number, s: Number, EJ: Number) -> Number:
    """Deflection of the parallel tube, and what its taper adds: s is the integral of x² (J/J(x) - 1)"""
    return delta_0 + F * s / EJ


@formula("k", "", "fitted to finite elements")
def cheek_share(H: Number, t: Number, t_c: Number) -> Number:
    """More for a wall t under a fortieth of the tube's depth H, and for a cheek t_c over two walls thick"""
    return 0.9 * maximum(1, H / (40 * t)) ** 0.8 * maximum(1, t_c / (2 * t)) ** 0.35


@formula("sigma_peak", "MPa", "finite elements")
def beside_cheek(sigma: Number, k: Number, F: Number, h: Number, t: Number) -> Number:
    """The tube's own stress, and a share of the force that a cheek h high hands to its wall"""
    return sigma + k * F / (h * t)


def arm_deflection(crane: Crane, tapered: bool = True) -> Term:
    """With the jib in. The whole length counts as the arm's tube."""
    arm, eye = crane.sizes.arm_section, crane.sizes.rod_eye_distance
    force, own = GRAVITY * (crane.design.requirements.load + crane.lifting.sliding.kg), GRAVITY * arm.mass_per_mm
    parallel = overhang_deflection(F=force, q=own, a=eye, c=crane.reach - eye, E=ELASTIC_MODULUS, J=arm.inertia_strong)
    softer = softening(crane.arm_taper, crane.reach) if tapered else 0.0
    return with_taper(delta_0=parallel, F=force, s=softer, EJ=ELASTIC_MODULUS * arm.inertia_strong)


def _arm(crane: Crane) -> Iterator[Check]:
    arm, cases = crane.sizes.arm_section, crane.cases
    yield from arm_with_best_saddle(crane)
    yield beam_wall_check("arm", "Arm", arm, tube_stress(arm, crane.at_eye), crane.steel, cases)
    hole = crane.pivot.outside * crane.pivot_in_tube
    yield crane.checker.tube("arm.at_pivot", "Arm at the pivot", arm, crane.in_arm(BESIDE), hole)
    if crane.pivot_in_tube:
        yield _at_pivot_cheek(crane, 2 * arm.wall)
    yield from _stiffness(crane, tapered=False)


def _stiffness(crane: Crane, tapered: bool) -> Iterator[Check]:
    """Against buckling, a tapered arm counts as if it had the section of its taper's middle all along."""
    arm, eye, factors = crane.sizes.arm_section, crane.sizes.rod_eye_distance, crane.design.factors
    arm = shallower(arm, tapered * crane.sizes.arm_taper / 2)
    strength, thrust = crane.steel.yield_strength(arm.wall), np.maximum(-crane.in_arm(eye + BESIDE).axial, 0)
    inertia = min(arm.inertia_weak, arm.inertia_strong)
    capacity = strut_capacity(2 * crane.reach, arm.area, inertia, strength, factors.safety_buckling)
    yield crane.cases.check("arm.buckling", "Arm buckling sideways", thrust, capacity)
    limit, case = deflection_limit(R=crane.reach, n=factors.deflection_ratio, share=0.5), ("rated load, arm level",)
    yield check("arm.deflection", "Deflection of the arm alone", arm_deflection(crane, tapered), limit, case)


def _tapers(crane: Crane) -> list[float]:
    """An existing crane has none, unless it says so."""
    return [0.0] if is_in_line(crane.design) else taper_options(crane.arm_taper)


def _taper(crane: Crane) -> Iterator[Check]:
    def forces(distance: float) -> SectionForces:
        return crane.in_arm(min(distance, crane.reach - BESIDE))

    yield from taper_checks("arm_taper", "Arm's taper", crane.arm_taper, forces, crane.steel, crane.cases)
    yield from _stiffness(crane, tapered=True)


def _pivot_pin(crane: Crane) -> Iterator[Check]:
    carrying = crane.pivot_sleeves.carrying_length(crane.pivot.on_support(*crane.arm_loads.on_pivot), crane.cases)
    return crane.pivot.checks(*crane.arm_loads.on_pivot, carrying, crane.cases)


def _on_pivot_cheek(crane: Crane) -> tuple[Number, Number]:
    """The force on the worse one, and the side force on each: the boss ties the two."""
    (force, moment), spacing = crane.arm_loads.on_pivot, crane.sizes.arm_section.width + crane.sizes.pivot_cheek_plate
    return worse_support(F=force, M=moment, s=spacing).value, crane.arm_loads.from_pivot.force[1] / 2


def _at_pivot_cheek(crane: Crane, plate: float) -> Check:
    """The tube is first checked with cheeks two walls thick. A thicker one's longer lever is not counted on."""
    arm, (force, moment) = crane.sizes.arm_section, crane.arm_loads.on_pivot
    cheek = {"F": worse_support(F=force, M=moment, s=arm.width + 2 * arm.wall), "h": crane.pivot_cheeks.depth}
    own = tube_stress(arm, crane.in_arm(crane.pivot_cheeks_end))
    share = cheek_share(H=arm.height, t=arm.wall, t_c=plate)
    stress = beside_cheek(sigma=own, k=share, **cheek, t=arm.wall)
    return crane.checker.unyielding("arm.at_pivot_cheek", "Arm's wall at a pivot cheek's corners", stress, arm.wall)


def _pivot_cheek(crane: Crane) -> Iterator[Check]:
    force, side_force = _on_pivot_cheek(crane)
    if crane.pivot_in_tube:
        flat, remedy = crane.sizes.arm_section.flat_height, "The arm is too shallow for its pivot."
        yield fits("pivot_cheek.room", "Pivot cheek on the arm's flat", 2 * crane.pivot_head, flat, remedy=remedy)
        yield _at_pivot_cheek(crane, crane.sizes.pivot_cheek_plate)
    across = crane.pivot_cheeks.depth if crane.pivot_in_tube else 2 * crane.pivot_head
    net, pulled = (
        (min(across, crane.pivot_cheeks.length) - crane.pivot.outside, crane.sizes.pivot_cheek_plate),
        SectionForces(force),
    )
    yield crane.checker.plate("pivot_cheek.net", "Pivot cheek beside the boss", *net, pulled)
    yield crane.pivot_cheeks.root_check(force, side_force, crane.cases)


def _boss_weld(crane: Crane) -> Weld:
    return crane.pivot.weld(*_on_pivot_cheek(crane), crane.sizes.pivot_cheek_plate, crane.cases)


def _on_hook_pin(crane: Crane) -> Number:
    """The side load pulls at the shackle's bow, below the pin. Its couple counts as if it pressed on both cheeks."""
    (along, side, square), lever = crane.arm_loads.hook.force, crane.sizes.hook.shackle_length
    return np.hypot(along, square) + 2 * abs(side) * lever / crane.hook_joint.inside


def _on_hook_cheek(crane: Crane) -> tuple[Number, Number]:
    """In its plane, and sideways. Where the arm is raised, the cheeks meet a wall before the tube's end does."""
    rammed = crane.arm_loads.driving[1] * (crane.duty.elevation > 0)
    return (_on_hook_pin(crane) + rammed) / 2, crane.arm_loads.hook.force[1]


def _hook_pin(crane: Crane) -> Iterator[Check]:
    hook, joint = crane.sizes.hook, crane.hook_joint
    yield from joint.pin_checks(_on_hook_pin(crane), crane.cases)
    yield fits("hook_pin.fit", "Hook pin in the shackle's eyes", joint.pin.diameter, hook.largest_pin)
    needed, remedy = hook.shackle_width + 2 * (crane.clearance + 1), "The tube is too narrow for the shackle."
    yield fits("hook_pin.room", "Shackle between the cheeks", needed, joint.inside, remedy=remedy)


def _hook_cheek(crane: Crane) -> Iterator[Check]:
    yield from crane.hook_joint.plate_checks("hook_cheek", "Hook cheek", _on_hook_pin(crane), crane.cases)
    yield crane.hook_cheeks.root_check(*_on_hook_cheek(crane), crane.cases)


def _hook_cheek_weld(crane: Crane) -> Weld:
    return crane.hook_cheeks.weld(*_on_hook_cheek(crane), crane.cases)


_CHEEK_WELDS: list[Slot[Crane]] = [
    weld_slot("pivot_cheek_weld", lambda crane: crane.pivot_cheeks.weld(*_on_pivot_cheek(crane), crane.cases)),
    weld_slot("boss_weld", _boss_weld),
]


def _arm_modulus(crane: Crane) -> float:
    """The saddle adds less than a quarter to it."""
    return crane.least_modulus(crane.at_eye.moment) / 1.25


def _arm_kg(crane: Crane, section: HollowSection) -> float:
    return _OVERHUNG * crane.reach * section.mass_per_mm + width_cost(crane) * section.width


def width_cost(crane: Crane) -> float:
    """What the pins, sleeves and plates that span the crane gain, in kg, for each mm of a tube's width."""
    return _WIDTH_COST * crane.weighed.likely_modulus


def arm_slot(jib: Sequence[Slot[Crane]]) -> Slot[Crane]:
    """An arm that holds a jib has no taper."""
    at_hook: list[Slot[Crane]] = [
        bar_pin_slot("hook_pin", _hook_pin),
        plate_slot("hook_cheek_plate", _hook_cheek, [weld_slot("hook_cheek_weld", _hook_cheek_weld)]),
    ]
    details = [
        *jib,
        LUGS,
        bar_pin_slot("pivot_pin", _pivot_pin),
        plate_slot("pivot_cheek_plate", _pivot_cheek, _CHEEK_WELDS),
        *(at_hook if jib else [Slot("arm_taper", _tapers, _taper, at_hook)]),
    ]
    return section_slot("arm_section", _arm, details, _arm_modulus, _arm_kg)
