"""Two lugs on the back of an upright plate. They reach up above its edge, to a pin that lies in a sleeve in each.

The pin is the y axis, and the plate lies ahead of it. Forces are those on the pin.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from numpy import hypot

from drawbar.calc.catalogue.stock import Stock
from drawbar.calc.check import Check, fits
from drawbar.calc.components.clevis import ClevisJoint
from drawbar.calc.components.members import Checker, peak_check, plate_check
from drawbar.calc.components.sleeves import EDGE_PEAK, LEAST_WALL
from drawbar.calc.elements import welds
from drawbar.calc.elements.allowables import LoadCases
from drawbar.calc.elements.beams import SectionForces, plate_stress
from drawbar.calc.elements.lugs import sleeve_stress
from drawbar.calc.elements.pins import bearing_pressure
from drawbar.calc.elements.welds import Weld
from drawbar.calc.formula import Number
from drawbar.calc.outline import Circle, Outline, rectangle
from drawbar.calc.parts.features import Purpose, Seam, hole
from drawbar.calc.parts.shop import Shop
from drawbar.calc.parts.spec import Member, paired
from drawbar.calc.space import Vector, across

_RIM, _LEAST_RIM = 18.0, 8.0  # of a lug round its sleeve; the least is for the weld
_PROUD = 6.0  # of a sleeve beyond each face of its lug, at the least
_LARGEST_SLEEVE = 2.5  # pin diameters
_NECK_PEAK = 1.5  # where a lug leaves the plate's edge, over its nominal stress


def _half(force: Vector) -> Number:
    return hypot(force[0], force[2]) / 2


@dataclass(frozen=True)
class SleevedLugs:
    name: str
    """The keys, parts and checks are <name>_sleeve and <name>_lug, each with its weld."""
    title: str
    joint: ClevisJoint
    """Its `plate` is the length of a sleeve, which stands out alike on both faces of its lug, so as not to bend it."""
    sleeve: float
    thickness: float
    ahead: float
    """From the pin to the plate's back."""
    rise: float
    """From the plate's top edge to the pin."""
    base: float
    """The length over which the lugs lie on the plate."""
    largest_head: float

    @property
    def head(self) -> float:
        return min(self.sleeve / 2 + _RIM, self.largest_head, self.ahead)

    @property
    def least_sleeve(self) -> float:
        return self.joint.pin.diameter + 2 * LEAST_WALL

    def sleeves(self, stock: Stock) -> list[float]:
        least, most = self.least_sleeve, _LARGEST_SLEEVE * self.joint.pin.diameter
        return [each for each in stock.bars if least <= each <= most] or [stock.bar(least)]

    @property
    def inside(self) -> float:
        """Between the lugs."""
        return self.joint.inside + self.joint.plate - self.thickness

    def parts(self, shop: Shop, plate: str) -> list[Member]:
        """To be welded to the part named `plate`."""
        lug_name, sleeve_name, joint = f"{self.name}_lug", f"{self.name}_sleeve", self.joint
        foot = rectangle(self.ahead - welds.ROOM, -self.rise - self.base, self.ahead, -self.rise)
        seam = Seam((plate,), f"{lug_name}_weld", "Down the outer face of each lug")
        outline, bore = Outline((*foot, Circle(0, 0, self.head))), hole(0, 0, self.sleeve, Purpose.SLIP)
        lug = shop.plate(lug_name, outline, self.thickness, bore, seams=(seam,))
        seam = Seam((lug_name,), f"{sleeve_name}_weld", "All round, on both faces", all_round=True, both_sides=True)
        sleeve = shop.bar(sleeve_name, self.sleeve, joint.plate, joint.hole(), seams=(seam,))
        return paired(lug.lengthwise(self.inside / 2), sleeve.at(across((0, joint.inside / 2, 0))))

    def room_check(self, sleeve: float) -> Check:
        title, remedy = f"{self.title} sleeve and its weld on the lug", "It is too large for the room beside the plate."
        room = min(self.largest_head, self.ahead)
        return fits(f"{self.name}_sleeve.room", title, sleeve / 2 + _LEAST_RIM, room, remedy=remedy)

    def sleeve_checks(self, force: Vector, cases: LoadCases) -> Iterator[Check]:
        id, title, joint = f"{self.name}_sleeve", f"{self.title} sleeve", self.joint
        half = _half(force)
        yield fits(f"{id}.wall", f"{title}: wall round the pin", self.least_sleeve, self.sleeve)
        yield self.room_check(self.sleeve)
        if self.sleeve > joint.pin.hole:
            stress = sleeve_stress(self.sleeve, joint.pin.hole, half * (joint.plate - self.thickness) / 4, half)
            yield cases.check(f"{id}.stress", title, stress, cases.allowable(joint.steel, self.sleeve))

    def bearing_checks(self, force: Vector, cases: LoadCases) -> Iterator[Check]:
        id, title, joint = f"{self.name}_sleeve", f"{self.title} sleeve", self.joint
        pressure = bearing_pressure(F=_half(force), d=joint.pin.diameter, b=joint.plate)
        yield cases.check(f"{id}.bearing", f"{title}: bearing", pressure, joint.clevis.bearing_limit(joint.pin, cases))
        strength = joint.steel.yield_strength(_LARGEST_SLEEVE * joint.pin.diameter)
        yield peak_check(f"{id}.mouth", f"{title} at its mouth", EDGE_PEAK, pressure, strength, cases)

    def sleeve_weld(self, force: Vector, cases: LoadCases) -> Weld:
        wall = max(self.sleeve - self.joint.pin.diameter, 1) / 2
        forces, title = SectionForces(shear=_half(force) / 2), f"{self.title} sleeve: weld to each face of its lug"
        return Weld(title, welds.ring(self.sleeve), forces, (self.thickness, wall), self.joint.steel, cases)

    def lug_checks(self, force: Vector, cases: LoadCases) -> Iterator[Check]:
        id, title, steel, t = f"{self.name}_lug", f"{self.title} lug", self.joint.steel, self.thickness
        yield fits(f"{id}.room", f"{title} and its welds on the sleeve", t + 2 * _PROUD, self.joint.plate)
        half, net = _half(force), max(2 * self.head - self.joint.pin.hole, 1.0)
        yield plate_check(
            f"{id}.net", f"{title} and its sleeve, beside the pin", (net, t), SectionForces(half), steel, cases
        )
        width, neck = self._neck(force)
        yield plate_check(f"{id}.neck", f"{title} at the plate's edge", (width, t), neck, steel, cases)
        yield self.toe_check(force, cases)

    def _neck(self, force: Vector) -> tuple[float, SectionForces]:
        """The width of one lug at the plate's edge, and the forces there."""
        along, upright = force[0] / 2, force[2] / 2
        width = welds.ROOM + (self.ahead + self.head - welds.ROOM) * self.base / (self.base + self.rise)
        return width, SectionForces(upright, along, moment=along * self.rise + upright * (self.ahead - width / 2))

    def toe_check(self, force: Vector, cases: LoadCases) -> Check:
        (width, neck), t, title = self._neck(force), self.thickness, f"{self.title} lug at the end of its weld"
        nominal = plate_stress(width, t, neck)
        return Checker(cases, self.joint.steel).local(f"{self.name}_lug.toe", title, _NECK_PEAK, nominal, t)

    def lug_weld(self, force: Vector, cases: LoadCases, plate: float) -> Weld:
        """No torch reaches between the lugs, so only the outer run of each counts."""
        along, _, upright = force
        forces = SectionForces(along, upright, moment=along * (self.rise + self.base / 2) + upright * self.ahead)
        group, title = welds.two_runs(self.base, self.inside + 2 * self.thickness), f"{self.title} lugs: outer welds"
        return Weld(title, group, forces, (self.thickness, plate), self.joint.steel, cases)
