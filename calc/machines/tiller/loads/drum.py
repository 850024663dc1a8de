"""The loads on the drum.

A driver goes on until the motor labours, so every load follows from the motor, the blades' shear bolts or the carrier.
The soil and the speed decide only how fast the machine works.
"""

import math
from functools import cached_property

import numpy as np

from drawbar.calc.catalogue.steels import GRAVITY
from drawbar.calc.check import LoadClass
from drawbar.calc.elements.allowables import LoadCases
from drawbar.calc.elements.bolts_in_shear import shearing_force
from drawbar.calc.elements.weld_fatigue import Life
from drawbar.calc.formula import Number, Term, formula
from drawbar.calc.machines.tiller.layout import soil
from drawbar.calc.machines.tiller.layout.frame import SHALLOWEST
from drawbar.calc.machines.tiller.layout.soil import Array
from drawbar.calc.machines.tiller.loads.work import Work

CASES = {
    "tilling": LoadClass.REGULAR,
    "stalled on one blade": LoadClass.OCCASIONAL,
    "a stone shears a blade's bolt": LoadClass.EXCEPTIONAL,
    "turning with the blades in the soil": LoadClass.EXCEPTIONAL,
    "the carrier leans on a blade, or lifts with one under a root": LoadClass.EXCEPTIONAL,
    "a stone on a blade's shank shears its bolt": LoadClass.EXCEPTIONAL,
}
TILLING, STALLED, STONE, TURNING, LEANING, SHANK = range(len(CASES))
SPARED = np.array([1, 1, 0, 1, 0, 0])
"""The cases that a blade and its bolt must survive."""

_STRONGEST_BOLT = 1.25  # over its class's least tensile strength: about what ISO 898-1 allows in hardness
_TIPPING = 2.0  # a wheeled skid steer's operating capacity is half its tipping load


@formula("F_stone", "N", "moments about the stop")
def stone_force(k: Number, F_break: Number, r: Number) -> Number:
    """Force on a blade that shears a bolt k times as strong as its class and r times as loaded"""
    return k * F_break / r


class DrumLoads(Work):
    """Arrays hold one entry for each of `CASES`."""

    @cached_property
    def cases(self) -> LoadCases:
        return self.design.factors.load_cases(tuple(CASES), tuple(CASES.values()))

    @cached_property
    def torque(self) -> Array:
        """In the drive, in N mm. The relief valve keeps every peak from it, and the drum's inertia meets a stone."""
        stall = 1000 * self.circuit.stall_torque.value
        return np.array([min(self.design.factors.dynamic * self.labouring_torque, stall), *[stall] * (len(CASES) - 1)])

    @property
    def turns(self) -> Life:
        return Life(60 * self.design.requirements.weld_life * self.circuit.speed.value)

    # The carrier

    @property
    def push(self) -> float:
        return self.design.factors.traction * self.design.most("mass") * GRAVITY

    @property
    def down_force(self) -> float:
        """The tiller's own weight, and what the carrier leans on it."""
        return (self.weighed.mass_kg + self.design.factors.down_force * self.design.most("mass")) * GRAVITY

    @property
    def slewing_force(self) -> float:
        """Sideways on the drum, with the wheels of one side driven against the other's."""
        least = self.design.least
        ahead = self.axis_x + self.design.carrier.coupler_ledge + least("rear_wheel_radius") + least("wheelbase") / 2
        return self.push * self.design.most("track") / 2 / ahead

    # The drum

    @cached_property
    def tilling_shares(self) -> tuple[Array, float]:
        """The helix keeps the total even, but not its place: the fewer blades are in the soil, the more they bunch."""
        return soil.shares_at_any_depth(self.pattern, math.floor(self.entry()), self.entry(SHALLOWEST))

    @cached_property
    def struck_at(self) -> Array:
        """The radius of the force on a blade."""
        within = self.design.factors.stone_reach * max(self.free_length, 0)
        return np.asarray(self.sizes.tip_radius - within * (np.arange(len(CASES)) == SHANK))

    @property
    def stone_force(self) -> Term:
        """A stop as far out as the force would leave the bolt only the blade's twist."""
        bolt, on_stop = self.sizes.blade_bolt, (self.struck_at - self.blade.bolt_radius) / self.sizes.stop_distance
        ratio, strength = np.maximum(on_stop - self.two_way, 0.1), bolt.grade.tensile_strength
        breaking = shearing_force(R_m=strength, i=self.discs, d=bolt.size.diameter)
        return stone_force(k=_STRONGEST_BOLT, F_break=breaking, r=ratio)

    @cached_property
    def blade_force(self) -> Array:
        """At `struck_at`. In tilling, the thickest slice's share of the motor's torque, at the worst depth."""
        tilling, stalled = self.torque[:STONE] / self.sizes.tip_radius
        _, share = self.tilling_shares
        stone = np.maximum(self.stone_force.value, self.torque / self.struck_at)
        return np.array([share * tilling, stalled, stone[STONE], share * stalled, 0.0, stone[SHANK]])

    @cached_property
    def soil_force(self) -> Array:
        """On the whole drum, taking every blade's force in one direction."""
        tilling, stalled = self.torque[:STONE] / self.sizes.tip_radius
        lifting = (_TIPPING * self.design.most("operating_capacity") - self.weighed.mass_kg) * GRAVITY
        stone, shank = self.blade_force[[STONE, SHANK]]
        return np.array([tilling, stalled, stone, stalled, max(self.down_force, lifting), shank])

    def sideways(self, force: Array, turning: float) -> Array:
        return np.where(np.arange(len(CASES)) == TURNING, turning, self.design.factors.side_load * force)

    @cached_property
    def thrust(self) -> Array:
        return self.sideways(self.soil_force, self.slewing_force)

    @cached_property
    def drum_weight(self) -> Array:
        dynamic = np.array([self.design.factors.dynamic, *[1.0] * (len(CASES) - 1)])
        return dynamic * self.weighed.bodies["drum"].mass.kg * GRAVITY

    @cached_property
    def flanges_y(self) -> Array:
        return np.array([self.flange_y(each) for each in range(self.pattern.flanges)])

    @cached_property
    def tube_moments(self) -> Array:
        """At each flange and at mid span (rows). A single force acts at the section itself."""
        half, sections = self.bearing_y, np.append(self.flanges_y, 0.0)
        spread = (self.tilling_shares[0] @ soil.unit_moments(self.flanges_y, sections, half)).max(axis=0)
        single = (half**2 - sections**2) / (2 * half)
        per_unit = np.column_stack([spread, single, single, spread, single, single])
        weight = np.outer(single, self.drum_weight) * (1 - self.tube_end / (2 * half))
        return np.asarray(per_unit * self.soil_force + self.thrust * self.sizes.tip_radius / 2 + weight)

    @property
    def tube_moment(self) -> Array:
        return np.asarray(self.tube_moments.max(axis=0))

    @cached_property
    def tilling_offset(self) -> float:
        """How far from the centre plane the soil's force can act."""
        return float(abs(self.tilling_shares[0] @ self.flanges_y).max())

    @cached_property
    def bearing_force(self) -> Array:
        """On the worse bearing. A single force acts at the end of the outermost blade."""
        spread, end = self.tilling_offset, self.design.requirements.width / 2
        offset = np.array([spread, end, end, spread, end, self.flanges_y[-1]])
        moment = self.soil_force * offset + self.thrust * self.sizes.tip_radius
        return np.asarray((self.soil_force + self.drum_weight) / 2 + moment / (2 * self.bearing_y))

    def steady(self, load: Array) -> float:
        """What recurs on every turn: the tilling case at the labouring motor's torque."""
        return float(load[TILLING] * self.labouring_torque / self.torque[TILLING])
