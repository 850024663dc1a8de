"""Groups of fillet and flare-bevel welds, treated as lines."""

import functools
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from numpy import minimum, sqrt

from drawbar.calc.catalogue.sections import HollowSection
from drawbar.calc.catalogue.steels import Steel
from drawbar.calc.check import Check, fits
from drawbar.calc.elements.allowables import LoadCases
from drawbar.calc.elements.beams import SectionForces
from drawbar.calc.elements.weld_fatigue import Fatigue, root_check, toe_check
from drawbar.calc.formula import Number, Term, formula

LEGS = (3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 10.0, 12.0)
ROOM = 12.0
"""Flat, in mm, that a layout leaves beside a joint for the largest fillet."""

_LEG_PER_THICKNESS = 1.2  # up to here a fillet at its allowable does not overload the thinner part in shear
_LEAST_LEG = ((6, 3), (12, 5), (20, 6), (math.inf, 8))  # by the thicker part, against quench cracks: after AWS D1.1


@dataclass(frozen=True)
class WeldGroup:
    """Properties per mm of throat. `modulus` resists `SectionForces.moment`, in the plane of the group's depth."""

    length: float
    modulus: float
    modulus_weak: float
    modulus_polar: float
    closed: bool = True
    """It runs all round, so that a torque shears it along its run."""


def _symmetric(quarter: Iterable[tuple[float, float, float, float]]) -> WeldGroup:
    """From the straight runs (across, deep, across, deep) in one quarter of a doubly symmetric group."""
    length = strong = weak = half_depth = half_breadth = radius = 0.0
    for x1, y1, x2, y2 in quarter:
        run = 4 * math.hypot(x2 - x1, y2 - y1)
        length += run
        strong += run * (y1**2 + y1 * y2 + y2**2) / 3
        weak += run * (x1**2 + x1 * x2 + x2**2) / 3
        half_depth, half_breadth = max(half_depth, y1, y2), max(half_breadth, x1, x2)
        radius = max(radius, math.hypot(x1, y1), math.hypot(x2, y2))
    return WeldGroup(length, strong / half_depth, weak / half_breadth, (strong + weak) / radius)


@functools.lru_cache(maxsize=1024)
def two_runs(length: float, spacing: float) -> WeldGroup:
    """Two parallel runs, as on both sides of a lug. Their length is the group's depth."""
    return replace(_symmetric([(spacing / 2, 0, spacing / 2, length / 2)]), closed=False)


@functools.lru_cache(maxsize=1024)
def all_round(depth: float, breadth: float, radius: float = 0.0, carrying: float = 1.0) -> WeldGroup:
    """Round a rectangle; a corner's arc counts as its chord. Only a share `carrying` of the deep sides counts."""
    x, y = breadth / 2, depth / 2
    return _symmetric(
        [(0, y, x - radius, y), (x - radius, y, x, y - radius), (x, y - radius, x, (y - radius) * (1 - carrying))]
    )


def round_tube(section: HollowSection, carrying: float = 1.0) -> WeldGroup:
    return all_round(section.height, section.width, section.outer_radius, carrying)


def ring(diameter: float) -> WeldGroup:
    modulus = math.pi * diameter**2 / 4
    return WeldGroup(math.pi * diameter, modulus, modulus, 2 * modulus)


@formula("a", "mm", "equal-leg fillet")
def throat(z: Number) -> Number:
    """Throat of a fillet of leg z"""
    return z / sqrt(2)


@formula("a", "mm", "after AWS D1.1, for any welding process")
def flare_throat(z: Number, R: Number) -> Number:
    """Throat of a flare-bevel weld, filled flush: that of a fillet of leg z, but no more than the corner R can hold"""
    return minimum(z / sqrt(2), 5 * R / 16)


@formula("tau_n", "MPa", "weld treated as a line (Shigley, ch. 9)")
def stress_across(N: Number, L: Number, M_y: Number, W_y: Number, M_z: Number, W_z: Number, a: Number) -> Number:
    """Throat stress square to the joint face"""
    return (abs(N) / L + abs(M_y) / W_y + abs(M_z) / W_z) / a


@formula("tau_s", "MPa", "weld treated as a line (Shigley, ch. 9)")
def stress_along(V_z: Number, V_y: Number, L: Number, T: Number, W_p: Number, a: Number) -> Number:
    """Throat stress in the joint face"""
    return (sqrt(V_z**2 + V_y**2) / L + abs(T) / W_p) / a


@formula("sigma_w", "MPa", "weld factors of ČSN 05 0120, as used by Trš (Prague 2019)")
def weld_equivalent(tau_n: Number, tau_s: Number) -> Number:
    """Weld stress, to be set against the parent steel's allowable"""
    return sqrt((tau_n / 0.75) ** 2 + (tau_s / 0.65) ** 2)


@formula("Dsigma_w", "MPa", "after EN 1993-1-9")
def range_across_run(tau_n: Number, tau_t: Number) -> Number:
    """Range of throat stress across the run: square to the joint face, and in it"""
    return sqrt(tau_n**2 + tau_t**2)


def weld_throat(leg: float, flare_radius: float = 0.0) -> Term:
    return flare_throat(z=leg, R=flare_radius) if flare_radius else throat(z=leg)


def _across(group: WeldGroup, a: Term, forces: SectionForces) -> Term:
    return stress_across(
        N=forces.axial,
        L=group.length,
        M_y=forces.moment,
        W_y=group.modulus,
        M_z=forces.moment_weak,
        W_z=group.modulus_weak,
        a=a,
    )


def _along(group: WeldGroup, a: Term, forces: SectionForces) -> Term:
    return stress_along(
        V_z=forces.shear, V_y=forces.shear_weak, L=group.length, T=forces.torque, W_p=group.modulus_polar, a=a
    )


def weld_stress(group: WeldGroup, leg: float, forces: SectionForces, flare_radius: float = 0.0) -> Term:
    a = weld_throat(leg, flare_radius)
    return weld_equivalent(tau_n=_across(group, a, forces), tau_s=_along(group, a, forces))


def root_ranges(group: WeldGroup, a: Term, ranges: SectionForces) -> tuple[Term, Term]:
    """Across the run and along it. A force that lies across one run of the group and along another counts in both."""
    if group.closed:
        across, along = ranges._replace(torque=0.0), ranges
    else:
        across, along = ranges._replace(shear=0.0), ranges._replace(shear_weak=0.0)
    return range_across_run(tau_n=_across(group, a, ranges), tau_t=_along(group, a, across)), _along(group, a, along)


def suitable_legs(thinner: float, thicker: float) -> list[float]:
    """For a fillet between parts of these thicknesses, least first."""
    least = min(thinner, next(leg for up_to, leg in _LEAST_LEG if thicker <= up_to))
    return [leg for leg in LEGS if least <= leg <= _LEG_PER_THICKNESS * thinner + 1e-9] or [LEGS[0]]


@dataclass(frozen=True)
class Weld:
    """A welded joint, apart from the leg that sizing chooses for it."""

    title: str
    group: WeldGroup
    forces: SectionForces
    thicknesses: tuple[float, float]
    steel: Steel
    cases: LoadCases
    remedy: str = ""
    flare_radius: float = 0.0
    """Makes it a flare-bevel weld: the outer radius of the tube's corner or the bend that the plate lies against.
    Its size is then the leg of the fillet with the same throat."""
    fatigue: Fatigue | None = None
    follows: Number = None
    """Where `forces` are magnitudes, which hide a reversal: the load that causes them, signed or complex."""

    @property
    def legs(self) -> list[float]:
        legs = suitable_legs(*sorted(self.thicknesses))
        if not self.flare_radius:
            return legs
        full = flare_throat(z=math.inf, R=self.flare_radius).value * math.sqrt(2)
        filling = next((leg for leg in LEGS if leg >= full), LEGS[-1])
        return [leg for leg in legs if leg <= filling] or [filling]

    def checks(self, id: str, leg: float) -> Iterator[Check]:
        allowable = self.cases.allowable(self.steel, max(self.thicknesses))
        stress = weld_stress(self.group, leg, self.forces, self.flare_radius)
        yield self.cases.check(f"{id}.stress", self.title, stress, allowable, self.remedy)
        if cycle := self.fatigue:
            yield toe_check(f"{id}.fatigue_toe", self.title, cycle.detail, cycle.toe_stress, cycle.life, cycle.cases)
            across, along = root_ranges(self.group, weld_throat(leg, self.flare_radius), cycle.forces)
            yield root_check(f"{id}.fatigue_root", self.title, across, along, cycle.life, cycle.cases)
        legs = self.legs
        if self.flare_radius:
            remedy = "The groove beside this corner cannot hold so large a weld."
            yield fits(f"{id}.leg", f"{self.title}: size against the groove", leg, legs[-1], remedy=remedy)
        else:
            largest = round(_LEG_PER_THICKNESS * min(self.thicknesses), 6)
            remedy = "The thinner part would tear beside a fillet this large."
            yield fits(f"{id}.leg", f"{self.title}: leg against the thinner part", leg, largest, remedy=remedy)
        remedy = "So small a weld cools too fast on steel this thick, and may crack."
        yield fits(f"{id}.least_leg", f"{self.title}: least leg on the thicker part", legs[0], leg, remedy=remedy)


def weakest(several: Iterable[Weld], leg: int = 0) -> Weld:
    """Of welds that share a size, each at the least of its legs (0) or at the largest (-1)."""
    return max(several, key=lambda each: next(each.checks("", each.legs[leg])).utilisation)
