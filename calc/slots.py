"""The kinds of size that machines have in common: their keys in [fixed], and their slots in the search.

Whatever a slot will not choose also fails as a fixed size.
"""

import dataclasses
import math
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from functools import cache, partial
from typing import Any, TypeVar

import numpy as np

from drawbar.calc.catalogue.cylinders import parse_cylinder
from drawbar.calc.catalogue.fasteners import Pin, parse_pin
from drawbar.calc.catalogue.sections import HollowSection, parse_section
from drawbar.calc.catalogue.steels import Steel
from drawbar.calc.check import Check, fits
from drawbar.calc.elements.bolts_in_shear import ordinary_bolts, parse_graded_bolt
from drawbar.calc.elements.welds import LEGS, Weld
from drawbar.calc.inputs import Item, Quantity, declare, keys_of
from drawbar.calc.outline import round_up
from drawbar.calc.search import Slot

T = TypeVar("T")
SizesT = TypeVar("SizesT")

THINNEST_WALL = 2.9
"""A nominal 3 mm, or 1/8 in at its design thickness. Thinner tube dents and burns through in a farm workshop."""
THINNEST_PLATE = 6.0
"""Of a loaded plate. A thinner one is bent by the knocks of farm work, whatever its calculated load."""
_FIRST_WELD, _FIRST_PLATE = 4.0, 10.0


def section_key(about: str) -> Any:
    return declare(Item(about, "RHS 160x80x8", lambda text, _: parse_section(text)))


def pin_key(about: str) -> Any:
    return declare(Item(f"{about}: diameter and steel", "35 mm C45", lambda text, _: parse_pin(text)))


def plate_key(about: str) -> Any:
    return declare(Quantity(f"Thickness of {about}", "mm", 2, 100))


def weld_key(about: str) -> Any:
    return declare(Quantity(f"Weld size, {about}", "mm", LEGS[0], LEGS[-1]))


def cylinder_key(about: str) -> Any:
    example = "Hydraulics 63/40"
    return declare(
        Item(f"{about}: series, bore and rod", example, lambda text, stock: parse_cylinder(text, stock.cylinders))
    )


def bolt_key(about: str, least: float = 8, most: float = 30) -> Any:
    return declare(Item(f"{about}: thread and class", "M16 8.8", lambda text, _: parse_graded_bolt(text, least, most)))


def plate_count_key(default: int) -> Any:
    """For a machine's [factors], as `plate_thicknesses`; pass it to `Trial.search`."""
    return declare(Quantity("Most plate thicknesses to buy; fewer make a heavier machine", "", 1, 20, default))


def first_guess(table: type[SizesT], **sizes: Any) -> SizesT:
    """These sizes, and light ones for the welds and plates that are left out."""
    light = {key: _FIRST_WELD for key in keys_of(table) if key.endswith("_weld")}
    light |= {key: _FIRST_PLATE for key in keys_of(table) if key.endswith("_plate")}
    return table(**light | sizes)


def section_slot(
    key: str,
    checks: Callable[[T], Iterable[Check]],
    then: Sequence[Slot[T]] = (),
    least_modulus: Callable[[T], float] = lambda _: 0.0,
    cost: Callable[[T, HollowSection], float] | None = None,
) -> Slot[T]:
    """`least_modulus` saves time: a strong-axis modulus below which `checks` is certain to fail.

    `cost` orders the sections where other parts grow with them, so that the lightest tube is not the lightest choice.
    """

    def options(trial: Any) -> Sequence[Any]:
        weldable = [each for each in trial.stock.sections if each.wall >= THINNEST_WALL] or trial.stock.sections
        least = min(least_modulus(trial), max(each.modulus_strong for each in weldable))
        strong = [each for each in weldable if each.modulus_strong >= least]
        return sorted(strong, key=partial(cost, trial)) if cost else strong

    remedy = "So thin a wall dents, and burns through when it is welded."
    return _held_to(Slot(key, options, checks, then, _strength), "wall", THINNEST_WALL, lambda each: each.wall, remedy)


@cache
def _strength(tube: HollowSection) -> tuple[float, ...]:
    moduli = tube.modulus_strong, tube.modulus_weak, tube.torsion_modulus, tube.inertia_strong, tube.inertia_weak
    return *moduli, tube.area, tube.wall**2, tube.wall / tube.height  # the last two: a wall's bending and buckling


def plate_slot(key: str, checks: Callable[[T], Iterable[Check]], then: Sequence[Slot[T]] = ()) -> Slot[T]:
    def options(trial: Any) -> Sequence[float]:
        return [each for each in trial.stock.plates if each >= THINNEST_PLATE] or trial.stock.plates

    remedy = "So thin a plate is bent by the knocks of farm work."
    return _held_to(Slot(key, options, checks, then), "thickness", THINNEST_PLATE, float, remedy)


def weld_slot(key: str, weld: Callable[[T], Weld]) -> Slot[T]:
    def checks(trial: Any) -> Iterator[Check]:
        joint, cycles = weld(trial), getattr(trial, "work_cycles", ())
        cycle = next((each for each in cycles if each.cases is joint.cases and not joint.fatigue), None)
        return (cycle.wearing(joint) if cycle else joint).checks(key, getattr(trial.sizes, key))

    return Slot(key, lambda trial: weld(trial).legs, checks)


def pin_slot(key: str, diameter: Callable[[T], float], checks: Callable[[T], Iterable[Check]]) -> Slot[T]:
    """For a pin whose diameter is that of a bought eye or ball, so that only its steel is chosen."""

    def options(trial: Any) -> list[Pin]:
        return [Pin(diameter(trial), each) for each in trial.stock.pin_steels]

    return Slot(key, options, checks)


def commonest_alloy(steels: Sequence[Steel]) -> Steel:
    """Of the stock's pin steels, the first that is not sold as the plain carbon ones are."""
    return next((each for each in steels if each.condition != steels[0].condition), steels[-1])


def bar_pin_slot(key: str, checks: Callable[[T], Iterable[Check]], least: float = 16, most: float = 100) -> Slot[T]:
    """For a pin cut from any stock bar: plain carbon steel, or the commonest alloy."""

    def options(trial: Any) -> list[Pin]:
        bars, steels = [each for each in trial.stock.bars if least <= each <= most], trial.stock.pin_steels
        alloy = commonest_alloy(steels)
        return [Pin(diameter, steel) for diameter in bars or [least] for steel in (steels[0], alloy)]

    remedy = "So thin a pin wears loose."
    return _held_to(Slot(key, options, checks), "diameter", least, lambda each: each.diameter, remedy)


def bolt_slot(
    key: str, checks: Callable[[T], Iterable[Check]], then: Sequence[Slot[T]] = (), least: float = 8, most: float = 30
) -> Slot[T]:
    """Give `bolt_key` the same range."""
    return Slot(key, lambda _: ordinary_bolts(least, most), checks, then)


def _held_to(slot: Slot[T], what: str, least: float, measure: Callable[[Any], float], remedy: str) -> Slot[T]:
    """The check is listed only where it fails, since it would otherwise stand beside every tube and plate."""
    (key,) = slot.keys

    def checks(trial: Any) -> Iterator[Check]:
        if (size := measure(getattr(trial.sizes, key))) < least:
            yield fits(f"{key}.least", f"Least {what} for {key}", least, size, remedy=remedy)
        yield from slot.own_checks(trial)

    return dataclasses.replace(slot, checks=checks)


def steps(least: float, most: float, step: float) -> list[float]:
    """The multiples of `step` from `least` to `most`, as a slot's options."""
    return np.arange(round_up(least, step), most + step / 2, step, dtype=float).tolist()


def square_slot(
    key: str, checks: Callable[[T], Iterable[Check]], then: Sequence[Slot[T]] = (), widest: float = math.inf
) -> Slot[T]:
    slot = section_slot(key, checks, then)

    def options(trial: Any) -> list[HollowSection]:
        offered = list(slot.options(trial))
        return [each for each in offered if each.height == each.width <= widest] or [getattr(trial.sizes, key)]

    return dataclasses.replace(slot, options=options)


def from_order(slot: Slot[T], on_order: Callable[[T], Collection[Any]], share: float = 1, saving: float = 0) -> Slot[T]:
    """A tube that is bought anyway counts for this share of its weight, less so many kg/mm, and so comes earlier."""

    def options(trial: T) -> list[HollowSection]:
        bought, tubes = on_order(trial), list(slot.options(trial))
        weights = {each: each.mass_per_mm * share - saving for each in bought}
        return sorted(tubes, key=lambda each: weights.get(each, each.mass_per_mm)) if bought else tubes

    return dataclasses.replace(slot, options=options)


def welds_slot(key: str, joints: Callable[[T], Mapping[str, Weld]], id: str = "") -> Slot[T]:
    """One leg for several joints, each by the word that its checks' ids take."""

    def legs(trial: Any) -> list[float]:
        suited = [each.legs for each in joints(trial).values()]
        most = min(each[-1] for each in suited)
        return [leg for leg in LEGS if min(max(each[0] for each in suited), most) <= leg <= most]

    def checks(trial: Any) -> Iterator[Check]:
        for name, weld in joints(trial).items():
            cycle = next(each for each in trial.work_cycles if each.cases is weld.cases)
            yield from cycle.wearing(weld).checks(f"{id or key}.{name}", getattr(trial.sizes, key))

    return Slot(key, legs, checks)
