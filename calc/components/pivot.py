"""A boss with a flanged bush in each end, turning on a pin between two supports. The pin is the y axis."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from drawbar.calc.catalogue.bushes import Bush, bush_for
from drawbar.calc.catalogue.fasteners import Pin
from drawbar.calc.catalogue.steels import BUSH_BRONZE
from drawbar.calc.check import Check
from drawbar.calc.components.clevis import END_PLAY
from drawbar.calc.elements import welds
from drawbar.calc.elements.allowables import LoadCases, allowable_bearing
from drawbar.calc.elements.beams import SectionForces
from drawbar.calc.elements.pins import bearing_pressure, pin_checks
from drawbar.calc.elements.welds import Weld
from drawbar.calc.formula import Number, Term, formula
from drawbar.calc.parts.bushes import BUSH_SEAT, flanged_bush, grease_nipple, nipple_hole
from drawbar.calc.parts.features import Seam, reamed
from drawbar.calc.parts.shop import Shop
from drawbar.calc.parts.spec import Member, Occurrence, paired
from drawbar.calc.space import DOWN, Vector, across, frame, times

_BOSS_RATIO, _LEAST_BOSS_WALL = 1.3, 8.0  # a boss's outside over its bore, and its wall: it stays round when welded
_BUSH_LENGTH, _SHORTEST_BUSH = 1.2, 10.0  # in pin diameters, beyond which the pin's bending unloads it; and in mm
_GREASE_POCKET = 8.0  # between the two bushes


@formula("F", "N", "statics")
def worse_support(F: Number, M: Number, s: Number) -> Number:
    """Force on the worse of two supports s apart: half the force, and the couple of the moment in line with it"""
    return abs(F) / 2 + abs(M) / s


@formula("M", "N mm", "statics")
def pivot_pin_moment(V: Number, a: Number, c: Number, b: Number) -> Number:
    """Moment under a bush b long, a gap c from a support that carries V over a length a"""
    return V * (a / 2 + c + b / 2)


@dataclass(frozen=True)
class BushedPivot:
    """Its load is a `force` square to the pin, and a `moment` that would tilt the pin."""

    name: str
    """Its parts are <name>_boss and <name>_bush. The pin's key and checks are <name>_pin."""
    title: str
    pin: Pin
    length: float
    """Of the boss."""
    shop: Shop

    @cached_property
    def bush(self) -> Bush:
        longest = min(_BUSH_LENGTH * self.pin.diameter, (self.length - _GREASE_POCKET) / 2)
        return bush_for(self.pin.diameter, max(longest, _SHORTEST_BUSH))

    @cached_property
    def outside(self) -> float:
        """Of the boss."""
        bore = self.bush.outside
        return self.shop.bar_for(max(_BOSS_RATIO * bore, bore + 2 * _LEAST_BOSS_WALL))

    @property
    def over_bushes(self) -> float:
        return self.length + 2 * self.bush.flange_thickness

    @property
    def inside(self) -> float:
        """Between the supports."""
        return self.over_bushes + END_PLAY

    def boss(self, seam: Seam, nipple: Vector = DOWN) -> Occurrence:
        """`nipple` is the way in which the grease nipple points, square to the pin."""
        place, radius = across((0, -self.length / 2, 0)), self.outside / 2
        start, inwards = place.local_point(times(nipple, radius)), place.local_direction(times(nipple, -1))
        holes = reamed(0, 0, self.bush.outside, BUSH_SEAT), nipple_hole(start, inwards, radius - self.bush.outside / 4)
        note = "Ream the bore after welding, then press the bushes in."
        return self.shop.bar(f"{self.name}_boss", self.outside, self.length, *holes, seams=(seam,), note=note).at(place)

    def fittings(self, nipple: Vector = DOWN) -> list[Member]:
        """The bushes and the grease nipple."""

        bush = flanged_bush(f"{self.name}_bush", self.bush, (f"{self.name}_pin.bush",))
        on_boss = frame(times(nipple, self.outside / 2), nipple, (0.0, 1.0, 0.0))
        left = bush.at(across((0, self.over_bushes / 2, 0), -1))
        return [*paired(left), grease_nipple().at(on_boss, f"{self.name}_grease_nipple")]

    def on_support(self, force: Number, moment: Number) -> Term:
        return worse_support(F=force, M=moment, s=self.inside)

    def checks(self, force: Number, moment: Number, carrying_length: Number, cases: LoadCases) -> Iterator[Check]:
        """Of pin and bushes. Each support carries the pin over `carrying_length`: a plate, over its thickness."""
        id, pin, bush = f"{self.name}_pin", self.pin, self.bush.length
        on_bush = worse_support(F=force, M=moment, s=self.over_bushes - bush)
        pressure = bearing_pressure(F=on_bush, d=pin.diameter, b=bush)
        limit = allowable_bearing(R_e=BUSH_BRONZE.yield_strength(pin.diameter), S=cases.safety)
        yield cases.check(f"{id}.bush", f"{self.title} bushes: bearing", pressure, limit)
        shear = self.on_support(force, moment)
        bending = pivot_pin_moment(V=shear, a=carrying_length, c=END_PLAY / 2, b=bush)
        yield from pin_checks(id, f"{self.title} pin", pin, bending, shear, cases)

    def weld(self, force: Number, thrust: Number, wall: float, cases: LoadCases) -> Weld:
        """Round the boss, outside one of the plates or walls that it passes through. The forces are that one's.

        `force` may be complex, if it turns in the plate's plane.
        """
        parts, forces = (wall, (self.outside - self.bush.outside) / 2), SectionForces(thrust, abs(force))
        title = f"{self.title}: weld round each end of the boss"
        return Weld(title, welds.ring(self.outside), forces, parts, self.shop.steel, cases, follows=force)
