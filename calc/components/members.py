"""Tubes and plates at a cut through a free body."""

from collections.abc import Iterator
from functools import reduce
from typing import NamedTuple

import numpy as np

from drawbar.calc.catalogue.fasteners import Pin
from drawbar.calc.catalogue.sections import HollowSection
from drawbar.calc.catalogue.steels import Steel
from drawbar.calc.check import Check
from drawbar.calc.elements.allowables import LoadCases, allowable_bearing, allowable_local
from drawbar.calc.elements.beams import SectionForces, plate_stress, tube_stress
from drawbar.calc.elements.bolts_in_shear import GradedBolt, bolt_stress_checks
from drawbar.calc.elements.buckling import strut_capacity
from drawbar.calc.elements.lugs import tear_out_capacity
from drawbar.calc.elements.pins import bearing_pressure, pin_checks
from drawbar.calc.elements.welds import Weld, WeldGroup
from drawbar.calc.formula import Number, Term, formula


def tube_check(
    id: str, title: str, section: HollowSection, forces: SectionForces, steel: Steel, cases: LoadCases, hole: float = 0
) -> Check:
    """`hole` is the diameter of one through both of the taller walls."""
    return cases.check(id, title, tube_stress(section, forces, hole), cases.allowable(steel, section.wall))


def plate_check(
    id: str,
    title: str,
    size: tuple[float, float],
    forces: SectionForces,
    steel: Steel,
    cases: LoadCases,
    remedy: str = "",
) -> Check:
    """`size` is the width and the thickness."""
    return cases.check(id, title, plate_stress(*size, forces), cases.allowable(steel, size[1]), remedy)


@formula("sigma_peak", "MPa", "stress concentration")
def peak_stress(K: Number, sigma: Number) -> Number:
    """Greatest stress on the surface, K times the nominal one"""
    return K * sigma


def peak_check(id: str, title: str, factor: Number, nominal: Term, strength: float, cases: LoadCases) -> Check:
    """No load may make a smooth surface yield. That is the limit of the finite-element check too."""
    return cases.check(id, title, peak_stress(K=factor, sigma=nominal), strength)


def local_check(id: str, title: str, factor: Number, nominal: Term, strength: float, cases: LoadCases) -> Check:
    """Beside a weld's toe, with the limit that the finite-element check has there."""
    limit = allowable_local(R_e=strength, S=cases.safety)
    return cases.check(id, title, peak_stress(K=factor, sigma=nominal), limit)


def shared(forces: SectionForces, share: float) -> SectionForces:
    return SectionForces(*(share * each for each in forces))


def greatest(*cuts: SectionForces, signed: bool = False) -> SectionForces:
    """Each force at the largest that it is in any of these cuts, case by case. A range of stress needs its sign."""

    def larger(one: Number, other: Number) -> Number:
        return np.where((abs(one) >= abs(other)) | np.isnan(one), one, other)

    largest = (reduce(larger, each) for each in zip(*cuts, strict=True))
    return SectionForces(*(largest if signed else map(abs, largest)))


class Checker(NamedTuple):
    """For parts that share load cases, a steel and a remedy. A `size` is the thickness that decides its strength."""

    cases: LoadCases
    steel: Steel
    remedy: str = ""

    def of(self, steel: Steel) -> "Checker":
        return Checker(self.cases, steel, self.remedy)

    def check(self, id: str, title: str, demand: Number, limit: Number) -> Check:
        return self.cases.check(id, title, demand, limit, self.remedy)

    def stress(self, id: str, title: str, stress: Number, size: float) -> Check:
        return self.check(id, title, stress, self.cases.allowable(self.steel, size))

    def plate(self, id: str, title: str, width: float, thickness: float, forces: SectionForces) -> Check:
        return self.stress(id, title, plate_stress(width, thickness, forces), thickness)

    def tube(self, id: str, title: str, section: HollowSection, forces: SectionForces, hole: float = 0) -> Check:
        return self.stress(id, title, tube_stress(section, forces, hole), section.wall)

    def bearing(self, id: str, title: str, force: Number, diameter: float, length: float, size: float = 0) -> Check:
        """Of a pin in a hole. The size is the hole's length unless it is given."""
        limit = allowable_bearing(R_e=self.steel.yield_strength(size or length), S=self.cases.safety)
        return self.check(id, title, bearing_pressure(F=force, d=diameter, b=length), limit)

    def hole_edge(self, id: str, title: str, peak: float, force: Number, diameter: float, plate: float) -> Check:
        """`peak` is the greatest stress beside a pin over the mean pressure under it: see docs/fea.md."""
        pressure, strength = bearing_pressure(F=force, d=diameter, b=plate), self.steel.yield_strength(plate)
        return peak_check(id, f"{title}: edge of the hole", peak, pressure, strength, self.cases)

    def local(self, id: str, title: str, factor: Number, nominal: Term, size: float) -> Check:
        return local_check(id, title, factor, nominal, self.steel.yield_strength(size), self.cases)

    def peak(self, id: str, title: str, factor: Number, nominal: Term, size: float) -> Check:
        return peak_check(id, title, factor, nominal, self.steel.yield_strength(size), self.cases)

    def unyielding(self, id: str, title: str, peak: Term, size: float) -> Check:
        return self.check(id, title, peak, self.steel.yield_strength(size))

    def tear_out(self, id: str, title: str, force: Number, thickness: float, edge: float, hole: float) -> Check:
        allowable = self.cases.allowable(self.steel, thickness)
        return self.check(id, title, force, tear_out_capacity(t=thickness, R=edge, d_0=hole, sigma_allow=allowable))

    def buckling(self, id: str, title: str, force: Number, tube: HollowSection, length: float, safety: Number) -> Check:
        capacity = strut_capacity(length, tube.area, tube.inertia_weak, self.steel.yield_strength(tube.wall), safety)
        return self.check(id, f"{title} against buckling", force, capacity)

    def pin(self, id: str, title: str, pin: Pin, moment: Number, shear: Number) -> Iterator[Check]:
        return pin_checks(id, title, pin, moment, shear, self.cases, self.remedy)

    def bolt(self, id: str, title: str, bolt: GradedBolt, shear: Number) -> Iterator[Check]:
        return bolt_stress_checks(id, title, bolt, shear, 0.0, self.cases)

    def weld(self, title: str, runs: WeldGroup, forces: SectionForces, a: float, b: float, flare: float = 0) -> Weld:
        """Between parts `a` and `b` thick; `flare` is the radius of a tube's corner that it lies beside."""
        return Weld(title, runs, forces, (a, b), self.steel, self.cases, flare_radius=flare)
