"""What the checks of several bodies share."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from drawbar.calc.catalogue.fasteners import Pin
from drawbar.calc.catalogue.sections import HollowSection
from drawbar.calc.check import Check, fits, worst
from drawbar.calc.components.clevis import HOLE_PEAK
from drawbar.calc.components.linkage_joints import renamed
from drawbar.calc.elements import welds
from drawbar.calc.elements.allowables import allowable_bearing
from drawbar.calc.elements.beams import SectionForces
from drawbar.calc.elements.buckling import wall_pair_check
from drawbar.calc.elements.pins import pin_checks
from drawbar.calc.elements.welds import Weld
from drawbar.calc.formula import Number, Term
from drawbar.calc.machines.loader.loads.loader import Loader
from drawbar.calc.search import Slot
from drawbar.calc.slots import bar_pin_slot, plate_slot, section_slot, weld_slot

_NEARLY = 0.85  # of the modulus needed: weaker tubes are not tried
_ON_ORDER = 0.85  # of its weight, that a tube counts for if another part is cut from it too
_THICKEST_BAR, _THICKEST_PIN = 100.0, 70.0
_USUAL_PLATE = 0.053  # of the joints' size; from sized loaders
_MOST_WALLS = 52.0  # in a tube's depth. No thinner one is sold, and the local stresses in one have not been studied.
Checks = Callable[[Loader], Iterable[Check]]


def wall_check(loader: Loader, member: str, title: str, tube: HollowSection, *stresses: Term) -> Check:
    """Each is from `tube_stress`. A wall that is bent or sheared in its plane may be thinner than a crushed one."""
    slender = fits(f"{member}.wall", f"{title}: wall against its depth", tube.height / _MOST_WALLS, tube.wall)
    walls = ((stress, axis) for stress in stresses for axis in "yz")
    checks = (wall_pair_check(member, title, tube, *each, loader.steel, loader.cases) for each in walls)
    return worst((*checks, slender)) if not slender.passed else worst(checks)


def fitted(line: tuple[float, float, float, float], ratio: float) -> float:
    """A stress concentration, from its least, a constant, a slope and its most."""
    least, constant, slope, most = line
    return min(max(constant + slope * ratio, least), most)


def pin_slot(key: str, checks: Checks, least: float, on_plate: Callable[[Loader], Number]) -> Slot[Loader]:
    """A thin pin needs thick plates, which weigh more than it saves. So such pins come last, thickest first."""
    slot = bar_pin_slot(key, checks, least, _THICKEST_PIN)

    def options(loader: Loader) -> list[Pin]:
        strength = loader.steel.yield_strength(1)
        limit = np.minimum(allowable_bearing(R_e=strength, S=loader.cases.safety).value, strength / HOLE_PEAK)
        enough = np.max(on_plate(loader) / limit) / (_USUAL_PLATE * loader.brief.size)
        plain = loader.stock.pin_steels[0]  # It is softer than the plates.
        return sorted(slot.options(loader), key=lambda each: (max(enough - each.diameter, 0), each.steel == plain))

    return replace(slot, options=options)


def in_bar(loader: Loader, id: str, title: str, bar: Pin, force: Number, lever: float) -> Iterator[Check]:
    """At the plate that it is welded through."""
    return pin_checks(id, title, bar, force * lever, force, loader.cases)


def ring_weld(loader: Loader, title: str, diameter: float, parts: tuple[float, float], force: Number) -> Weld:
    """`force` is signed, or complex if it turns."""
    weld = loader.checker.weld(f"{title}: weld all round", welds.ring(diameter), SectionForces(0, abs(force)), *parts)
    return replace(weld, follows=force)


def tube_slot(
    key: str,
    checks: Checks,
    then: Sequence[Slot[Loader]] = (),
    suits: Callable[[Loader, HollowSection], bool] = lambda *_: True,
    bears: Callable[[Loader], SectionForces] | None = None,
    spanned: tuple[float, float] = (0.0, 0.0),
) -> Slot[Loader]:
    """`suits` and `bears` only save time: `checks` fails every tube that does not suit, or is far too weak for that.

    `spanned` is what the parts that span the tube weigh, as the thickness of one more wall along its height and of one
    along its width, in frame depths.
    """
    slot = section_slot(key, checks, then)

    def options(loader: Loader) -> list[HollowSection]:
        tubes = [each for each in slot.options(loader) if suits(loader, each)] or list(slot.options(loader))
        (tall, wide), ordered = (each * loader.brief.depth for each in spanned), loader.tubes_before(key)
        tubes.sort(
            key=lambda each: each.area * (_ON_ORDER if each in ordered else 1) + tall * each.height + wide * each.width
        )
        if not bears:
            return tubes
        forces, strength = bears(loader), loader.steel.yield_strength(1) / loader.cases.safety / _NEARLY
        bending, twisting = (np.max(abs(each) / strength) for each in (forces.moment, math.sqrt(3) * forces.torque))
        strong = [each for each in tubes if each.modulus_strong >= bending and each.torsion_modulus >= twisting]
        return strong or [max(tubes, key=lambda each: each.torsion_modulus)]

    return replace(slot, options=options)


def bar_slot(key: str, least: float, checks: Checks, then: Sequence[Slot[Loader]] = ()) -> Slot[Loader]:
    def held(loader: Loader) -> Iterator[Check]:
        if (size := getattr(loader.sizes, key)) < least:
            yield fits(f"{key}.least", f"Least diameter for {key}", least, size, remedy="So thin a bar is soon bent.")
        yield from checks(loader)

    def options(loader: Loader) -> list[float]:
        return [each for each in loader.stock.bars if least <= each <= _THICKEST_BAR] or [least]

    return Slot(key, options, held, then)


def bracket_slots(name: str, in_tube: Checks = lambda _: ()) -> list[Slot[Loader]]:
    def loaded(loader: Loader) -> tuple[Number, Number]:
        """The bracket, and the force on its pin as the bracket is drawn."""
        bracket, on_arm, turned = loader.bracket(name), loader.loads.on_arm, loader.loads.duty.poses.arm_turn
        return bracket, bracket.local(-on_arm["lift_eye"] if name == "lift_foot" else on_arm[name] / turned)

    def lugs(loader: Loader) -> Iterator[Check]:
        bracket, force = loaded(loader)
        return renamed(bracket.lug_checks(force, loader.cases), f"{name}_lug", name)

    def saddle(loader: Loader) -> Iterator[Check]:
        bracket, force = loaded(loader)
        title = f"{bracket.title}: saddle under the lugs' head"
        yield fits(f"{name}.room", title, bracket.saddle + bracket.head, bracket.standoff)
        yield from renamed(bracket.saddle_checks(force, loader.cases), f"{name}_saddle.bending", f"{name}.saddle")
        yield bracket.wall_check(f"{name}.wall", force, loader.cases)
        yield from in_tube(loader)

    def weld(which: str, loader: Loader) -> Weld:
        bracket, force = loaded(loader)
        return getattr(bracket, which)(force, loader.cases)

    return [
        plate_slot(f"{name}_saddle_plate", saddle),
        weld_slot(f"{name}_saddle_weld", lambda loader: weld("saddle_weld", loader)),
        plate_slot(f"{name}_plate", lugs, [weld_slot(f"{name}_weld", lambda loader: weld("lug_weld", loader))]),
    ]
