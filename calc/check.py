"""The one result type of every calculation: a demand set against a limit, in the worst load case."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import TypeAlias

import numpy as np

from drawbar.calc.formula import Number, Step, Term, in_case, value_of


class LoadClass(StrEnum):
    """How often a load comes, which decides what it is held to."""

    REGULAR = "regular"
    """Rated work times the dynamic factor, on the stated slope."""
    OCCASIONAL = "occasional"
    """Happens in ordinary work: relief pressure, a stall, digging with a corner."""
    EXCEPTIONAL = "exceptional"
    """Misuse and accidents: a snagged hook, ramming on a bottomed piston."""
    FATIGUE = "fatigue"
    """Welds and turning parts over the stated life."""
    FUNCTION = "function"
    """Reach, room, capacity, stability and the ratings of bought parts."""


LoadClasses: TypeAlias = LoadClass | Sequence[LoadClass]
"""One class for all load cases, or one for each."""


@dataclass(slots=True, unsafe_hash=True)  # Never changed. A frozen one takes four times as long to make.
class Check:
    """Passes when `demand` is at most `limit`. Make one with `check`."""

    id: str
    title: str
    demand: float
    limit: float
    unit: str
    case: str
    source: str
    remedy: str
    """What a failure means physically, and what would cure it."""
    terms: tuple[Term, ...] = field(repr=False, compare=False)
    case_index: int = field(repr=False, compare=False)
    geometric: bool = False
    """About room or fit rather than strength: standing close to its limit says nothing about safety."""
    load_class: LoadClass = LoadClass.FUNCTION
    """That of the governing case."""

    @property
    def utilisation(self) -> float:
        """Infinite where the figures make no sense (NaN, no capacity at all), so that such a check fails."""
        if not (self.limit > 0 and math.isfinite(self.limit) and math.isfinite(self.demand)):
            return math.inf
        return self.demand / self.limit

    @property
    def passed(self) -> bool:
        return self.utilisation <= 1

    @property
    def steps(self) -> list[Step]:
        """The working in the worst case: the demand's, then the limit's. Empty where two given figures are compared."""
        return list(dict.fromkeys(step for term in self.terms for step in term.steps(self.case_index)))


def check(
    id: str,
    title: str,
    demand: Number,
    limit: Number,
    cases: Sequence[str] = ("any",),
    *,
    unit: str = "",
    source: str = "",
    remedy: str = "",
    load_class: LoadClasses = LoadClass.FUNCTION,
) -> Check:
    """Compare demand and limit in every load case and keep the worst. Unit and source default to the formula's."""
    demands, limits = value_of(demand), value_of(limit)
    index = 0
    if len(cases) > 1:
        index = _worst_case(demands, limits)
    elif np.size(demands) > 1 or np.size(limits) > 1:
        raise ValueError(f"check {id} has several load cases but no names for them")
    terms = tuple([each for each in (demand, limit) if type(each) is Term])
    if terms:
        unit, source = unit or terms[0].formula.unit, source or terms[0].formula.source
    governing = load_class if isinstance(load_class, LoadClass) else load_class[index]
    demanded, allowed = in_case(demands, index), in_case(limits, index)
    return Check(id, title, demanded, allowed, unit, cases[index], source, remedy, terms, index, False, governing)


def _worst_case(demands: Number, limits: Number) -> int:
    """argmax takes a NaN for the greatest value, which is what a check needs."""
    limits = np.asarray(limits)
    if limits.item(limits.argmin()) > 0 and limits.item(limits.argmax()) < math.inf:
        return int((demands / limits).argmax())
    with np.errstate(divide="ignore", invalid="ignore"):
        return int(np.where((limits > 0) & (limits < np.inf), np.divide(demands, limits), np.inf).argmax())


def worst(checks: Iterable[Check]) -> Check:
    """Of the same check in several places."""
    return max(checks, key=lambda each: each.utilisation)


def fits(id: str, title: str, needed: float, available: float, *, unit: str = "mm", remedy: str = "") -> Check:
    """A check that there is room, or that two sizes go together."""
    return Check(id, title, float(needed), float(available), unit, "any", "geometry", remedy, (), 0, geometric=True)


def clear_by(id: str, title: str, needed: float, gap: Number, remedy: str = "There is no room for this.") -> Check:
    """Written so that a gap below zero still ranks by how far it misses."""
    least = float(np.min(gap))
    return fits(id, title, needed - min(least - 1, 0), max(least, 1), remedy=remedy)
