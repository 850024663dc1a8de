"""Bolts loaded across their axis: bearing on their holes, or gripping by friction."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from numpy import minimum, pi, sqrt

from drawbar.calc.catalogue.fasteners import BOLT_CLASSES, BOLTS, Bolt, BoltClass
from drawbar.calc.catalogue.steels import STEEL_DENSITY, Steel
from drawbar.calc.check import Check
from drawbar.calc.elements.allowables import LoadCases, allowable_bearing, allowable_stress
from drawbar.calc.elements.beams import equivalent_stress
from drawbar.calc.elements.pins import bearing_pressure
from drawbar.calc.formula import Number, Term, formula


@dataclass(frozen=True)
class GradedBolt:
    size: Bolt
    grade: BoltClass

    def __str__(self) -> str:
        return f"{self.size} {self.grade.name}"

    @property
    def hole(self) -> float:
        return self.size.diameter + 1

    def mass(self, grip: float) -> float:
        """With its nut and washers."""
        size = self.size
        hexagons = 0.866 * size.across_flats**2 * (size.head_height + size.nut_height)
        washers = pi / 2 * size.washer_outside**2 * size.washer_thickness
        return float(hexagons + washers + pi / 4 * size.diameter**2 * (grip + 3 * size.pitch)) * STEEL_DENSITY

    def allowable(self, cases: LoadCases) -> Term:
        return allowable_stress(R_e=self.grade.yield_strength, S=cases.safety)


def ordinary_bolts(least: float, most: float) -> list[GradedBolt]:
    """Class 8.8, smallest first."""
    return [GradedBolt(each, BOLT_CLASSES["8.8"]) for each in BOLTS if least <= each.diameter <= most]


def parse_graded_bolt(text: str, least: float, most: float) -> GradedBolt:
    match = re.fullmatch(r"M\s*(\d+)[\s-]+(\d+\.\d)", text.strip(), re.IGNORECASE)
    sizes = {f"{each.size.diameter:g}": each.size for each in ordinary_bolts(least, most)}
    if not match or match[1] not in sizes or match[2] not in BOLT_CLASSES:
        raise ValueError(
            f"write a size ({', '.join(map(str, sizes.values()))}) and a class ({', '.join(BOLT_CLASSES)}), as M12 8.8"
        )
    return GradedBolt(sizes[match[1]], BOLT_CLASSES[match[2]])


@formula("tau", "MPa", "mean shear stress")
def shank_shear(F: Number, i: Number, d: Number) -> Number:
    """Shear stress in a plain shank that is sheared in i planes"""
    return 4 * F / (i * pi * d**2)


@formula("s", "MPa", "stress area of the thread")
def thread_stress(F: Number, A_s: Number) -> Number:
    """Stress over the thread's section"""
    return abs(F) / A_s


@formula("F_b", "N", "bolt group, elastic method")
def group_shear(V_1: Number, V_2: Number, T: Number, r: Number, n: Number) -> Number:
    """Greatest shear on one of n bolts that stand r from their centre"""
    return (sqrt(V_1**2 + V_2**2) + abs(T) / r) / n


@formula("F_p", "N", "after EN 1993-1-8, 3.9.1")
def preload(R_m: Number, R_e: Number, A_s: Number) -> Number:
    """Preload of a bolt tightened for friction; a soft class is taken no nearer to yield than 8.8 is"""
    return minimum(0.7 * R_m, 0.875 * R_e) * A_s


@formula("F_slip", "N", "after EN 1993-1-8, 3.9.1")
def slip_resistance(k_s: Number, n: Number, mu: Number, F_p: Number, S: Number) -> Number:
    """Force that n preloaded bolts hold by friction on one face; k_s is 0.63 along a slot"""
    return k_s * n * mu * F_p / S


def hole_pressure_check(
    id: str, title: str, bolt: GradedBolt, diameter: float, force: Number, plate: float, steel: Steel, cases: LoadCases
) -> Check:
    softer = min(bolt.grade.yield_strength, steel.yield_strength(plate))
    pressure = bearing_pressure(F=force, d=diameter, b=plate)
    return cases.check(id, title, pressure, allowable_bearing(R_e=softer, S=cases.safety))


def bolt_stress_checks(
    id: str, title: str, bolt: GradedBolt, shear: Number, tension: Number, cases: LoadCases
) -> Iterator[Check]:
    """One ordinary bolt in single shear, through its thread. Friction is not counted on."""
    area = bolt.size.stress_area
    stress = equivalent_stress(sigma=thread_stress(F=tension, A_s=area), tau=thread_stress(F=shear, A_s=area))
    yield cases.check(f"{id}.stress", f"{title}: shear with tension", stress, bolt.allowable(cases))


@formula("F_break", "N", "shear at 0.6 of the tensile strength, as for bolts in EN 1993-1-8")
def shearing_force(R_m: Number, i: Number, d: Number) -> Number:
    """Force that shears a pin or a bolt in i planes"""
    return 0.6 * R_m * i * pi * d**2 / 4
