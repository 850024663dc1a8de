"""Fatigue of welds: a nominal stress range against a detail category, over a stated life.

The categories and the S-N curves are those of EN 1993-1-9, second-hand. No partial factor is applied: the curves lie
at 95 % survival, and the life is the user's to state.
"""

import functools
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from drawbar.calc.check import Check, LoadClass, check
from drawbar.calc.elements.beams import SectionForces
from drawbar.calc.formula import Number, Term, formula, value_of
from drawbar.calc.inputs import Quantity, declare

_DIRECTIONS = np.array([(math.cos(each), math.sin(each)) for each in np.radians(range(0, 180, 15))])
"""In which a swing is measured. One between two of them is allowed for."""
_SOURCE = "after EN 1993-1-9"
_CATEGORY_CYCLES, _KNEE_CYCLES, _CUT_OFF_CYCLES = 2e6, 5e6, 1e8
_KNEE = (_CATEGORY_CYCLES / _KNEE_CYCLES) ** (1 / 3)
_CUT_OFF = _KNEE * (_KNEE_CYCLES / _CUT_OFF_CYCLES) ** (1 / 5)
REMEDY = "It would crack within the stated life. Use a larger part or a longer weld, or move the weld to lower stress."


class Detail(NamedTuple):
    """A kind of joint. Its category is the stress range, in MPa, that it bears two million times."""

    name: str
    category: float


ROOT_NORMAL = Detail("root of a fillet", 36)
ROOT_SHEAR = Detail("root of a fillet, in shear", 80)
TUBE_ON_PLATE = Detail("tube on a plate, fillet welded", 40)
TUBE_ON_PLATE_GROUND = Detail("tube on a plate, butt welded with the toe ground", 71)


def _by_size(name: str, size: float, *steps: tuple[float, float]) -> Detail:
    return Detail(name, next(category for up_to, category in steps if size <= up_to))


def attachment_along(length: float) -> Detail:
    """On a stressed member, `length` long in the direction of the stress: a gusset, a lug, a saddle."""
    return _by_size("attachment along the stress", length, (50, 80), (80, 71), (100, 63), (math.inf, 56))


def attachment_across(width: float) -> Detail:
    """A rib or a ring, `width` from toe to toe. A wider one than 80 mm counts as lying along the stress."""
    return Detail("attachment across the stress", attachment_along(width).category)


def tee(width: float) -> Detail:
    """At the toe of a tee or cruciform joint that carries the load, `width` from toe to toe."""
    steps = (50, 80), (80, 71), (100, 63), (120, 56), (math.inf, 40)  # Beyond 120 mm: the standard's lowest.
    return _by_size("toe of a tee joint", width, *steps)


def cover_plate_end(member: float, cover: float) -> Detail:
    """By the thicknesses of the member's wall and of the plate welded on it."""
    if cover < member:
        return _by_size("end of a cover plate", member, (20, 56), (30, 50), (50, 45), (math.inf, 40))
    return _by_size("end of a cover plate", member, (20, 50), (30, 45), (50, 40), (math.inf, 36))


def life_key(cycles: str, default: float) -> Any:
    """The input that states a machine's life. `cycles` says what is counted, such as "Lifts"."""
    return declare(Quantity(f"{cycles} that the welds must last", "", 1e3, 1e10, default, assumed=True))


@dataclass(frozen=True)
class Life:
    """How often a weld is loaded, and how hard."""

    cycles: float
    spectrum: tuple[tuple[float, float], ...] = ((1.0, 1.0),)
    """Steps of (share of the full range, share of the cycles). The shares of the cycles add up to 1."""

    def __post_init__(self) -> None:
        if not math.isclose(sum(share for _, share in self.spectrum), 1):
            raise TypeError(f"the shares of the cycles in {self.spectrum} do not add up to 1")


def cycles_to_crack(ratio: float) -> float:
    """At a normal stress range of `ratio` times the category."""
    if ratio >= _KNEE:
        return _CATEGORY_CYCLES / ratio**3
    return _KNEE_CYCLES * (_KNEE / ratio) ** 5 if ratio > _CUT_OFF else math.inf


def _cycles_in_shear(ratio: float) -> float:
    """Slope 5 throughout, which is the stricter for short lives; never more than under normal stress."""
    return min(_CATEGORY_CYCLES / ratio**5, cycles_to_crack(ratio)) if ratio > _CUT_OFF else math.inf


@functools.lru_cache(maxsize=256)
def life_factor(life: Life, curve: Callable[[float], float] = cycles_to_crack) -> float:
    """The full range, over the category, at which Miner's sum reaches 1."""
    safe, cracked = 0.0, 1e3
    for _ in range(50):
        ratio = (safe + cracked) / 2
        damage = sum(life.cycles * share / curve(ratio * level) for level, share in life.spectrum)
        safe, cracked = (ratio, cracked) if damage <= 1 else (safe, ratio)
    return safe


@formula("Dsigma_allow", "MPa", _SOURCE)
def allowable_range(Dsigma_C: Number, k_N: Number) -> Number:
    """Allowable stress range: the detail category times the S-N curve's factor for this life and spectrum"""
    return Dsigma_C * k_N


@formula("Dsigma_eq", "MPa", _SOURCE)
def combined_range(Dsigma_w: Number, Dsigma_allow: Number, Dtau_w: Number, Dtau_allow: Number) -> Number:
    """Normal stress range that does the damage of the normal and the shear range together"""
    return Dsigma_allow * ((Dsigma_w / Dsigma_allow) ** 3 + (Dtau_w / Dtau_allow) ** 5) ** (1 / 3)


def allowable(detail: Detail, life: Life) -> Term:
    curve = _cycles_in_shear if detail is ROOT_SHEAR else cycles_to_crack
    return allowable_range(Dsigma_C=detail.category, k_N=life_factor(life, curve))


def swing(load: Number, among: Number = slice(None), from_rest: bool = True) -> float:
    """Greatest less least of a signed load over the load cases `among` (a mask or indices), and no load at all.

    A load that turns in a plane is a complex number. Its swing is the greatest change that it makes in any direction.
    """
    values = value_of(load)
    if type(values) is float:
        return abs(values) * from_rest
    values = np.asarray(values)
    values = values[among] if values.ndim else values
    if values.dtype.kind == "c":
        along = _DIRECTIONS @ (np.append(values, 0) if from_rest else np.ravel(values)).view(float).reshape(-1, 2).T
        return float(np.ptp(along, axis=1).max()) / math.cos(math.pi / len(_DIRECTIONS) / 2)
    highest, lowest = float(values.flat[values.argmax()]), float(values.flat[values.argmin()])
    return max(highest, 0) - min(lowest, 0) if from_rest else highest - lowest


def toe_check(
    id: str, title: str, detail: Detail, stress_range: Number, life: Life, cases: Sequence[str] = ("one working cycle",)
) -> Check:
    """A member beside a weld, whether or not the weld carries load. The range is the member's nominal one."""
    title = f"{title}: fatigue, {detail.name} (category {detail.category:g})"
    limit = allowable(detail, life)
    return check(id, title, stress_range, limit, cases, remedy=REMEDY, load_class=LoadClass.FATIGUE)


def root_check(id: str, title: str, normal: Number, shear: Number, life: Life, cases: Sequence[str]) -> Check:
    """The throat of a fillet or a flare-bevel weld, by its ranges across and along the run."""
    limit = allowable(ROOT_NORMAL, life)
    demand = combined_range(Dsigma_w=normal, Dsigma_allow=limit, Dtau_w=shear, Dtau_allow=allowable(ROOT_SHEAR, life))
    title = f"{title}: fatigue at the root"
    return check(id, title, demand, limit, cases, remedy=REMEDY, load_class=LoadClass.FATIGUE)


@dataclass(frozen=True)
class Fatigue:
    """What a `Weld` goes through in one working cycle. Ranges may be arrays, with an entry for each of `cases`."""

    life: Life
    forces: SectionForces
    """The range of each force on the weld group: see `swing`."""
    detail: Detail
    toe_stress: Number
    """The range of nominal stress in the member at the weld's toe."""
    cases: Sequence[str] = ("one working cycle",)
