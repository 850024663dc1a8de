"""Load cases for a rigid machine on a headstock, and the most that its tractor can do to it."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from drawbar.calc.catalogue.steels import GRAVITY
from drawbar.calc.check import LoadClass
from drawbar.calc.components.headstock.inputs import Tractor
from drawbar.calc.components.headstock.linkage import Linkage, gravity, slopes
from drawbar.calc.elements.allowables import Factors
from drawbar.calc.formula import Number
from drawbar.calc.inputs import Design, assumed
from drawbar.calc.machine import Condition

_HEAVIEST = {"1N": 1500.0, "1": 2800.0, "2N": 6000.0, "2": 6000.0, "3N": 12_000.0, "3": 12_000.0, "4": 25_000.0}
"""The heaviest tractor, in kg, that is commonly sold with each category. Assumed. Its pins hold none much heavier."""


def adhesion_key() -> Any:
    return assumed("Greatest pull of the tyres over their load", "", 0.7, 1.2, 0.7)


class Situation(NamedTuple):
    work: str
    load_class: LoadClass
    factor: float = 1.0
    """On every weight."""
    rise: float = 0.0
    slope: tuple[str, float, float] = ("", 0.0, 0.0)


def on_slopes(work: str, factors: Factors, rise: float = 0.0) -> list[Situation]:
    """Regular work, on the stated slope in every direction."""
    falls = zip(*slopes(factors.side_load), strict=True)
    return [Situation(work, LoadClass.REGULAR, factors.dynamic, rise, each) for each in falls]


def in_transport(tractor: Tractor, factors: Factors) -> list[Situation]:
    heights = zip(*Linkage(tractor).heights(), strict=True)
    return [each for name, rise in heights for each in on_slopes(f"transport, {name}", factors, rise)]


class RigidDuty:
    """Each array has an entry for each situation."""

    def __init__(self, tractor: Tractor, factors: Factors, situations: Iterable[Situation]) -> None:
        works, classes, factor, rise, falls = zip(*situations, strict=True)
        (slope, forwards, leftwards), linkage = zip(*falls, strict=True), Linkage(tractor)
        names = [", ".join(filter(None, each)) for each in zip(works, slope, strict=True)]
        self._works, self.cases = np.array(works), factors.load_cases(names, classes)
        self.regular = np.array([each is LoadClass.REGULAR for each in classes])
        self.gravity = gravity(linkage.tilt(np.array(rise)), *map(np.array, (forwards, leftwards, factor)))
        self.top_slope = linkage.top_slope(np.array(rise))

    def when(self, *works: str) -> Number:
        """1 in the cases of these kinds of work, and 0 in the others."""
        return sum(1.0 * (self._works == each) for each in works)


@dataclass(frozen=True, eq=False)
class TractorLimits:
    """In N, on a machine that is held fast."""

    design: Design[Any, Any, Any]
    ballast: float
    overhung: float = 0.0
    """Of the machine's own mass, in kg, what is known to hang at the lower pins or behind them."""

    @property
    def share(self) -> float:
        """Of the tractor's strength that is allowed for: all of it, unless it is too heavy for its hitch's category."""
        return min(1.0, _HEAVIEST[self.design.carrier.hitch_category] / self.design.most("mass"))

    def pull(self, carried_kg: float) -> float:
        """At which the wheels spin."""
        on_wheels = self.share * self.design.most("mass") + self.ballast + carried_kg
        return self.design.factors.adhesion * GRAVITY * on_wheels

    def lift(self, behind_pins: Number, rise: Number = 0.0) -> Number:
        """At which the linkage stalls, or the front wheels leave the ground."""
        design, linkage = self.design, Linkage(self.design.carrier)
        by_linkage = design.most("lift_capacity") / (1 + behind_pins * linkage.tilt_rate(rise))
        return GRAVITY * self.share * np.minimum(by_linkage, self._holding / (linkage.overhang(rise) + behind_pins))

    def drag(self, height: Number, carried_kg: float) -> Number:
        """Of a level pull so high above the ground, at which the wheels spin or the front ones rise."""
        return np.minimum(self.pull(carried_kg), GRAVITY * self.share * self._holding / np.maximum(height, 1))

    def push(self, height: Number, carried_kg: float) -> Number:
        """Of reversing against something so high above the ground, at which the wheels spin or the rear ones rise."""
        tipping = self._on_axles(carried_kg)[1] * self.design.most("wheelbase") / np.maximum(height, 1)
        return np.minimum(self.pull(carried_kg), tipping)

    def steer(self, behind_pins: Number, carried_kg: float = 0.0) -> Number:
        """Of a sideways push so far back, at which the tyres slide under the tractor and what it carries."""
        wheelbase, behind = self.design.most("wheelbase"), self.design.carrier.hitch_overhang + behind_pins
        front, rear = self._on_axles(carried_kg)
        return self.design.factors.adhesion * wheelbase * np.minimum(front / behind, rear / (wheelbase + behind))

    def roll(self, height: Number, carried_kg: float) -> Number:
        """Of a sideways push so high up, at which a rear wheel rises. The front axle rocks, and so holds nothing."""
        return self._on_axles(carried_kg)[1] * self.design.most("track") / (2 * np.maximum(height, 1))

    def _on_axles(self, carried_kg: float) -> tuple[float, float]:
        """The front one and the rear one."""
        front = GRAVITY * self.share * self._holding / self.design.most("wheelbase")
        return front, self.pull(carried_kg) / self.design.factors.adhesion - front

    @property
    def _holding(self) -> float:
        """In kg mm about the rear axle."""
        design, tractor = self.design, self.design.carrier
        own = design.most("front_share") * design.most("mass") * design.most("wheelbase")
        ballast = self.ballast * (tractor.wheelbase + tractor.ballast_overhang)
        return max(own + ballast - self.overhung * tractor.hitch_overhang, 0.0)

    def conditions(self, carried_kg: float) -> list[Condition]:
        text = (
            f"This tractor is stronger than category {self.design.carrier.hitch_category} is made for. Never lift "
            "against a fixed object. Work in the ground needs a shear bolt that gives at "
            f"{self.pull(carried_kg):.0f} N."
        )
        return [Condition("strong_tractor", text)] * (self.share < 1)
