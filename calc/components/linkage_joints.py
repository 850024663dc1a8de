"""Joints of a linkage that moves in one plane. Their parts lie about y = 0; points are in side view."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy import pi

from drawbar.calc.catalogue.bushes import Bush, bush_for
from drawbar.calc.catalogue.fasteners import Pin
from drawbar.calc.catalogue.sections import HollowSection
from drawbar.calc.check import Check
from drawbar.calc.components.clevis import END_PLAY, ClevisJoint
from drawbar.calc.components.members import plate_check
from drawbar.calc.components.pivot import BushedPivot, pivot_pin_moment
from drawbar.calc.components.saddle import SaddleLugs
from drawbar.calc.elements import welds
from drawbar.calc.elements.allowables import LoadCases
from drawbar.calc.elements.beams import SectionForces
from drawbar.calc.elements.pins import round_bending
from drawbar.calc.elements.welds import Weld
from drawbar.calc.formula import Number, formula
from drawbar.calc.outline import round_up
from drawbar.calc.parts.bushes import BUSH_SEAT, flanged_bush, grease_nipple, nipple_hole
from drawbar.calc.parts.features import Hole, Purpose, Seam, SeamKind, hole, reamed
from drawbar.calc.parts.pins import KeptPin
from drawbar.calc.parts.shop import Shop
from drawbar.calc.parts.spec import Member, Occurrence, group, paired, placed
from drawbar.calc.side_view import circle, laid, spatial
from drawbar.calc.space import BACK, Vector, Z, across

LEDGE = 8.0
"""Beside a fillet on a thin part: how far a boss stands out, or a plate stays within an edge."""
_LEAST_HEAD = 1.4  # in diameters of its hole: with less, a plate tears out long before it is crushed
_ALIKE = 1.6  # times the thinnest pin: up to which one keeper bolt serves
_GREASE_WAY, _GREASE_OUTLET, _NIPPLE_DEPTH = 4.0, 3.0, 8.0
_GREASE_POCKET, _BUSH_LENGTH = 4.0, 1.2  # the least between two bushes, in mm; and the longest bush, in pin diameters


@formula("M_eq", "N mm", "beam theory, to first order in w")
def drilled_moment(M: Number, d: Number, w: Number) -> Number:
    """Moment that stresses a whole pin as M does one with a radial hole w wide"""
    return M / (1 - 4 * w / (pi * d))


def renamed(checks: Iterable[Check], old: str, new: str) -> Iterator[Check]:
    return (replace(each, id=each.id.replace(old, new, 1)) for each in checks)


def along_corners(tube: HollowSection) -> SeamKind:
    return SeamKind.FLARE_BEVEL if tube.outer_radius else SeamKind.FILLET


def full_lap(tube: HollowSection) -> float:
    """In heights of the tube. Height times wall times this length is about the modulus of tube and of welds."""
    return tube.width / tube.height + 1 / 3


def lap_width(tube: HollowSection) -> float:
    """Of a plate on a tube's side. A box has no groove at its corners, so there the plate leaves room for a fillet."""
    return tube.height - (0 if tube.outer_radius else 2 * LEDGE)


@dataclass(frozen=True)
class Axle:
    """A pin that its keeper holds in two plates."""

    name: str
    joint: ClevisJoint
    centre: complex
    shop: Shop
    pins: tuple[Pin, ...]
    """All of the machine's that have a keeper."""

    @property
    def kept(self) -> KeptPin:
        pins, pin = sorted(self.pins, key=lambda each: each.diameter), self.joint.pin
        thin = _ALIKE * pins[0].diameter
        alike = tuple(each for each in pins if (each.diameter <= thin) == (pin.diameter <= thin))
        return KeptPin(f"{self.name}_pin", pin, self.joint.outside, alike)

    @property
    def hole(self) -> Hole:
        return self.joint.hole(self.centre.real, self.centre.imag)

    def collar(self, plate: str) -> Occurrence:
        return self.kept.collar(self.shop, plate).placed(laid(self.centre))

    def parts(self, *, greased: bool = False) -> list[Member]:
        """A greased pin is fed from its inner end. One that is not carries a ball eye, between spacers."""
        (pin, *keeper), joint = self.kept.parts(self.shop), self.joint
        part = replace(pin.part, checks=(joint.name,))
        if greased:
            start, radius = part.finishes[0].start, joint.pin.diameter / 2
            ways = (
                nipple_hole((0, 0, start), Z, _NIPPLE_DEPTH, blind=True),
                Hole(_GREASE_WAY, Purpose.PLAIN, (0, 0, start), _GREASE_WAY - start, Z, blind=True),
                Hole(_GREASE_OUTLET, Purpose.PLAIN, (radius, 0, 0), radius, BACK, blind=True),
            )
            part = replace(part, features=(*part.features, *ways))
            others: list[Member] = [grease_nipple().at(across((0, start, 0), -1), f"{self.name}_grease_nipple")]
        else:
            others = [each for each in replace(joint, name=self.name).parts(self.shop) if "spacer" in each.name]
        return placed(laid(self.centre), replace(pin, part=part), *keeper, *others)


@dataclass(frozen=True)
class Hinge(BushedPivot):
    """A bushed boss on a greased pin. Its checks begin with `id`, and that with the pin's key."""

    id: str
    centre: complex
    plate: float
    """The thickness of each support."""
    pins: tuple[Pin, ...]

    @cached_property
    def bush(self) -> Bush:
        """Its flange lies outside the boss."""
        within = (self.length - _GREASE_POCKET) / 2 + bush_for(self.pin.diameter).flange_thickness
        return bush_for(self.pin.diameter, max(min(_BUSH_LENGTH * self.pin.diameter, within), LEDGE))

    @cached_property
    def axle(self) -> Axle:
        key, steel = self.id.partition(".")[0], self.shop.steel
        joint = ClevisJoint(key, self.title, self.pin, self.over_bushes, self.inside, self.plate, steel)
        return Axle(self.name, joint, self.centre, self.shop, self.pins)

    @property
    def least_head(self) -> float:
        """Radius of the plates that the boss is welded in, and of those that hold the pin."""
        return max(self.outside / 2 + LEDGE, _LEAST_HEAD * self.pin.hole)

    @property
    def seat(self) -> Hole:
        """For the boss, in a plate."""
        return hole(self.centre.real, self.centre.imag, self.outside, Purpose.SLIP)

    def welded(self, to: str, key: str, runs: str = "") -> Occurrence:
        """On both sides of the plate, unless `runs` says on which one."""
        seam = Seam((to,), key, runs or "All round, on both sides", all_round=True, both_sides=not runs)
        bore = reamed(0, 0, self.bush.outside, BUSH_SEAT)
        note = "Ream the bore after welding, then press the bushes in."
        boss = self.shop.bar(f"{self.name}_boss", self.outside, self.length, bore, seams=(seam,), note=note)
        return boss.at(across(spatial(self.centre, -self.length / 2)))

    @property
    def bushes(self) -> list[Member]:
        bush = flanged_bush(f"{self.name}_bush", self.bush, (f"{self.id}.bush",))
        return paired(bush.at(across(spatial(self.centre, self.over_bushes / 2), -1)))

    def pin_checks(self, force: Number, cases: LoadCases) -> Iterator[Check]:
        """Each support is taken to be thick, so that choosing a plate does not change the pin."""
        d = self.pin.diameter
        carried = replace(self.axle.joint.clevis, support=d).carrying_length(self.pin, force, cases)
        yield from renamed(self.checks(force, 0.0, carried, cases), f"{self.name}_pin", self.id)
        moment = pivot_pin_moment(V=force / 2, a=carried, c=END_PLAY / 2, b=self.bush.length)
        stress = round_bending(M=drilled_moment(M=moment, d=d, w=_GREASE_OUTLET), d=d)
        title = f"{self.title} pin: bending at its grease way"
        yield cases.check(f"{self.id}.grease_way", title, stress, cases.allowable(self.pin.steel, d))


def boss_length(pin: Pin, inside: float) -> float:
    """Between supports that are this far apart."""
    return inside - END_PLAY - 2 * bush_for(pin.diameter).flange_thickness


@dataclass(frozen=True, kw_only=True)
class Bracket(SaddleLugs):
    """Its keys are <name>_plate, <name>_weld and <name>_saddle_weld."""

    lean: Number = 0
    name: str
    axle: Axle
    inwards: complex
    """From the pin towards the tube."""

    @property
    def width(self) -> float:
        return max(super().width, self.tube.width + (0 if self.tube.outer_radius else 2 * LEDGE))

    def local(self, force: Number) -> Vector:
        return spatial(force / (-1j * self.inwards))

    def welded(self, shop: Shop, tube: str) -> list[Member]:
        keys = f"{self.name}_weld", f"{self.name}_saddle_weld"
        saddle, *lugs = group("", *self.parts(shop, tube, keys)).occurrences()
        seam = replace(saddle.part.seams[0], kind=along_corners(self.tube))
        saddle = replace(saddle, part=replace(saddle.part, seams=(seam,), checks=(self.name,)))
        lugs = [replace(each, part=replace(each.part, checks=(self.name,))) for each in lugs]
        return [*placed(laid(self.axle.centre, -1j * self.inwards), saddle, *lugs), self.axle.collar(self.names[0])]


@dataclass(frozen=True)
class EndCheeks:
    """Two plates that lap the sides of a tube, and run on beyond its end."""

    title: str
    tube: HollowSection
    end: complex
    outwards: complex
    thickness: float
    lap_share: float
    """Of the tube's height."""
    shop: Shop

    @property
    def lap(self) -> float:
        return round_up(self.lap_share * self.tube.height, 5)

    def corners(self, beyond: float = 0.0) -> list[tuple[float, float, float]]:
        """Of the lap, anticlockwise from the tube's end."""
        half = lap_width(self.tube) / 2
        points = (beyond + 1j * half, 1j * half - self.lap, -1j * half - self.lap, beyond - 1j * half)
        return [circle(self.end + self.outwards * each) for each in points]

    @property
    def middle(self) -> complex:
        """Of the lap."""
        return self.end - self.outwards * self.lap / 2

    def seam(self, tube: str, key: str) -> Seam:
        return Seam((tube,), key, "Along both long edges of the lap; seal its ends", along_corners(self.tube))

    def _on_one(self, both: SectionForces) -> SectionForces:
        """A twist, and a sideways moment beyond what the plates bend by, are couples between the two."""
        apart = self.tube.width + self.thickness
        axial = np.copysign(abs(both.axial) / 2 + abs(both.moment_weak) / apart, both.axial)
        shear = np.copysign(abs(both.shear) / 2 + abs(both.torque) / apart, both.shear)
        return SectionForces(axial, shear, both.shear_weak / 2, both.moment / 2)

    def root_check(self, id: str, at_end: SectionForces, free: float, cases: LoadCases) -> Check:
        """The plates are tied together again `free` beyond the tube."""
        one, size = self._on_one(at_end), (lap_width(self.tube), self.thickness)
        forces = one._replace(moment_weak=one.shear_weak * free / 2)
        return plate_check(id, f"{self.title} at the tube's end", size, forces, self.shop.steel, cases)

    def weld(self, at_middle: SectionForces, cases: LoadCases) -> Weld:
        one, group = self._on_one(at_middle), welds.two_runs(self.lap, lap_width(self.tube))
        forces = SectionForces(one.shear_weak, one.axial, one.shear, torque=one.moment)
        title, parts = f"{self.title}: welds along the tube", (self.thickness, self.tube.wall)
        return Weld(title, group, forces, parts, self.shop.steel, cases, flare_radius=self.tube.outer_radius)
