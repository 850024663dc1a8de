"""A pin in two sleeves, each welded through both taller walls of one of two tubes side by side.

The pin is the y axis.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from drawbar.calc.catalogue.fasteners import Pin
from drawbar.calc.catalogue.sections import HollowSection
from drawbar.calc.catalogue.steels import Steel
from drawbar.calc.check import Check, fits
from drawbar.calc.components.members import peak_check, tube_check
from drawbar.calc.elements import welds
from drawbar.calc.elements.allowables import LoadCases, allowable_bearing
from drawbar.calc.elements.beams import SectionForces, lever_moment
from drawbar.calc.elements.lugs import sleeve_stress
from drawbar.calc.elements.pins import Clevis, bearing_pressure, carrying_length
from drawbar.calc.elements.welds import Weld
from drawbar.calc.formula import Number, Term, formula, value_of
from drawbar.calc.outline import round_up
from drawbar.calc.parts.features import Feature, Seam, reamed
from drawbar.calc.parts.forms import turned
from drawbar.calc.parts.pins import KeptPin
from drawbar.calc.parts.shop import Shop
from drawbar.calc.parts.spec import Member, PartSpec, placed
from drawbar.calc.space import across, at

STICK_OUT = 10.0
"""Of a sleeve or boss beyond the wall that it is welded into."""
_PIN_BORE = "E9"  # ISO 286: with a pin of h9 it goes together by hand through two sleeves
LEAST_WALL = 6.0
_LARGEST = 3.0  # times the least outside, up to which bars are offered
_SHANK, _LEAST_STEP = 0.65, 8.0  # of the outside; and in mm, that is worth turning off
EDGE_PEAK = 3.4
"""At the mouth of a sleeve, over the mean pressure. Finite-element studies gave 2.6 to 3.37."""
_HOLE_PEAK = 2.0  # in a beam's wall beside a sleeve, over its mean pressure: see docs/fea.md
_FILLET_ROOM = 2.4  # walls of the tube's flat, for the weld on both sides of a sleeve


@formula("F_wall", "N", "statics")
def inner_wall_force(V: Number, e: Number, s: Number) -> Number:
    """Force on the inner of two walls s apart, from a sleeve loaded e beyond it"""
    return V * (1 + e / s)


@dataclass(frozen=True)
class PinSleeves:
    """`force` is that on the worse sleeve."""

    name: str
    """The keys, parts and checks are <name>_sleeve, <name>_sleeve_weld and <name>_pin."""
    title: str
    pin: Pin
    outside: float
    tube: HollowSection
    gap: float
    """Between the tubes."""
    inside: float
    """Between the sleeves' inner ends."""
    shop: Shop

    @property
    def shank(self) -> float:
        """What passes through the tube. Only the inner end bears much, and its shoulder is welded to the wall."""
        slimmed = max(self.least_outside, round_up(_SHANK * self.outside, 1))
        return self.outside if self.outside - slimmed < _LEAST_STEP else slimmed

    @property
    def grip(self) -> float:
        return self.gap + 2 * (self.tube.width + STICK_OUT)

    @property
    def length(self) -> float:
        return (self.grip - self.inside) / 2

    @property
    def least_outside(self) -> float:
        return self.pin.diameter + 2 * LEAST_WALL

    @property
    def options(self) -> list[float]:
        least, stock = self.least_outside, self.shop.stock
        return [each for each in stock.bars if least <= each <= _LARGEST * least] or [stock.bar(least)]

    @property
    def kept(self) -> KeptPin:
        """The left sleeve stands out further, for the keeper's bolt."""
        return KeptPin(f"{self.name}_pin", self.pin, self.grip - STICK_OUT)

    def _sleeve(self, hand: str, length: float, tube: str, *features: Feature) -> PartSpec:
        name, shoulder = f"{self.name}_sleeve", (self.gap - self.inside) / 2
        seams = (Seam((tube,), f"{name}_weld", "All round, outside both walls", all_round=True),)
        bore = replace(reamed(0, 0, self.pin.diameter, _PIN_BORE), depth=length)
        features = bore, *features
        if self.shank == self.outside:
            return self.shop.bar(f"{name}_{hand}", self.outside, length, *features, seams=seams, checks=(name,))
        steps = (self.outside, 0), (self.outside, shoulder), (self.shank, shoulder), (self.shank, length)
        form = turned((0, 0), *steps, (0, length))
        return self.shop.turned(f"{name}_{hand}", form, *features, seams=seams, checks=(name,))

    def parts(self, tube: str) -> list[Member]:
        longer = self.length + self.kept.collar_length - STICK_OUT
        left = self._sleeve("left", longer, tube, self.kept.keeper_hole(self.shank, longer))
        right = self._sleeve("right", self.length, tube)
        return [left.at(across((0, self.inside / 2, 0))), right.at(across((0, -self.inside / 2, 0), -1))]

    def pin_parts(self) -> list[Member]:
        return placed(at(y=-STICK_OUT / 2), *self.kept.parts(self.shop, self.shank))

    def carrying_length(self, force: Number, cases: LoadCases) -> Term:
        limit = Clevis(self.inside, self.inside, self.length, self.shop.steel).bearing_limit(self.pin, cases)
        at_edge = self.shop.steel.yield_strength(self.outside) / EDGE_PEAK
        return carrying_length(t=self.length, V=force, d=self.pin.diameter, p_allow=np.minimum(limit.value, at_edge))

    def _overhang(self, force: Number, cases: LoadCases) -> Number:
        """From the middle of the tube's inner wall to the middle of the pin's pressure."""
        return np.maximum(self.gap + self.tube.wall - self.inside - self.carrying_length(force, cases).value, 0) / 2

    def _on_inner_wall(self, force: Number, cases: LoadCases) -> Term:
        return inner_wall_force(V=force, e=self._overhang(force, cases), s=self.tube.width - self.tube.wall)

    def _on_outer_wall(self, force: Number, cases: LoadCases) -> Number:
        return value_of(force) * self._overhang(force, cases) / (self.tube.width - self.tube.wall)

    def checks(self, force: Number, cases: LoadCases) -> Iterator[Check]:
        id, title, steel = f"{self.name}_sleeve", f"{self.title} sleeve", self.shop.steel
        pin, tube, outside = self.pin, self.tube, self.outside
        yield fits(f"{id}.wall", f"{title}: wall round the pin", self.least_outside, outside)
        room = outside + _FILLET_ROOM * tube.wall
        yield fits(f"{id}.room", f"{title} and its weld on the tube's flat", room, tube.flat_height)
        if outside > pin.hole:
            stress = sleeve_stress(self.shank, pin.hole, lever_moment(F=force, L=self._overhang(force, cases)), force)
            yield cases.check(f"{id}.stress", title, stress, cases.allowable(steel, outside))
        pressure, limit = (
            bearing_pressure(F=self._on_inner_wall(force, cases), d=outside, b=tube.wall),
            cases.allowable(steel, tube.wall),
        )
        yield cases.check(f"{id}.post_wall", f"{title}: pressure on the tube's inner wall", pressure, limit)
        if self.shank < outside:
            pressure = bearing_pressure(F=self._on_outer_wall(force, cases), d=self.shank, b=tube.wall)
            yield cases.check(f"{id}.outer_wall", f"{title}: pressure on the tube's outer wall", pressure, limit)
        softer = min(steel.yield_strength(outside), pin.steel.yield_strength(pin.diameter))
        pressure = bearing_pressure(F=force, d=pin.diameter, b=tube.width)
        yield cases.check(f"{id}.bearing", f"{title}: bearing", pressure, allowable_bearing(R_e=softer, S=cases.safety))

    def weld(self, force: Number, cases: LoadCases) -> Weld:
        parts = (self.tube.wall, max(self.shank - self.pin.diameter, 1) / 2)
        # The weld on the outer wall is shorter, and counts as this one with more force.
        on_outer = self._on_outer_wall(force, cases) * self.outside / self.shank
        forces = SectionForces(shear=np.maximum(self._on_inner_wall(force, cases).value, on_outer))
        title = f"{self.title} sleeve: weld to each wall"
        return Weld(title, welds.ring(self.outside), forces, parts, self.shop.steel, cases)


def sleeve_wall_force(root: SectionForces, beam: HollowSection) -> Term:
    """From a bar that is cantilevered from a sleeve through a beam's two narrow walls.

    `root` is at the sleeve's end.
    """
    shear, moment = np.hypot(root.shear, root.shear_weak), np.hypot(root.moment, root.moment_weak)
    lever = moment / np.maximum(shear, np.finfo(float).tiny) + STICK_OUT + beam.wall / 2
    return inner_wall_force(V=shear, e=lever, s=beam.height - beam.wall)


def sleeve_in_beam_checks(
    outside: float,
    bore: float,
    beam: HollowSection,
    root: SectionForces,
    in_beam: SectionForces,
    steel: Steel,
    cases: LoadCases,
) -> Iterator[Check]:
    """Of such a sleeve, and of the beam at its holes."""
    yield fits("sleeve.wall", "Sleeve: wall round its bore", bore + 2 * LEAST_WALL, outside)
    yield fits(
        "sleeve.room", "Sleeve and its weld on the beam's flat", outside + _FILLET_ROOM * beam.wall, beam.flat_width
    )
    force, allowable = sleeve_wall_force(root, beam), cases.allowable(steel, beam.wall)
    if outside > bore:
        stress = sleeve_stress(outside, bore, force.value * STICK_OUT, force)
        yield cases.check("sleeve.stress", "Sleeve", stress, cases.allowable(steel, outside))
    pressure, strength = bearing_pressure(F=force, d=outside, b=beam.wall), steel.yield_strength(beam.wall)
    yield cases.check("sleeve.beam_wall", "Sleeve: pressure on the beam's wall", pressure, allowable)
    yield peak_check("sleeve.at_hole", "Beam's wall at the edge of a sleeve", _HOLE_PEAK, pressure, strength, cases)
    on_edge = HollowSection(beam.width, beam.height, beam.wall)
    turned = SectionForces(
        in_beam.axial, in_beam.shear_weak, in_beam.shear, in_beam.moment_weak, in_beam.moment, in_beam.torque
    )
    yield tube_check("beam.at_sleeve", "Cross beam at a sleeve's holes", on_edge, turned, steel, cases, outside)


def sleeve_in_beam_weld(
    outside: float, bore: float, beam: HollowSection, root: SectionForces, steel: Steel, cases: LoadCases
) -> Weld:
    forces = SectionForces(root.axial / 2, sleeve_wall_force(root, beam).value)
    walls = beam.wall, max(outside - bore, 1) / 2
    return Weld("Weld of each sleeve to each wall", welds.ring(outside), forces, walls, steel, cases)
