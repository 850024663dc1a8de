"""The loader with one set of sizes: its bodies, what they weigh, and the loads on them."""

import functools
import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from drawbar.calc.catalogue.sections import HollowSection
from drawbar.calc.catalogue.steels import ELASTIC_MODULUS
from drawbar.calc.check import LoadClass
from drawbar.calc.combinations import Combinations
from drawbar.calc.components.cylinder import buckling_safety
from drawbar.calc.components.headstock.carrier import Carried
from drawbar.calc.components.headstock.linkage import Linkage, gravity, slopes
from drawbar.calc.components.headstock.loads import HeadstockLoads
from drawbar.calc.components.members import Checker
from drawbar.calc.cycles import WorkCycle, working_life
from drawbar.calc.elements.allowables import LoadCases
from drawbar.calc.formula import Number
from drawbar.calc.free_body import FreeBody, SpreadLoad, weight
from drawbar.calc.machine import Supply, supplies_kg
from drawbar.calc.machines.loader.inputs import LoaderFactors, LoaderTractor
from drawbar.calc.machines.loader.layout.tools import LoaderLayout
from drawbar.calc.machines.loader.loads.bodies import Loads, loads_on
from drawbar.calc.machines.loader.loads.duty import Action
from drawbar.calc.machines.loader.loads.forces import Forces
from drawbar.calc.machines.loader.loads.weights import Weight, Weights
from drawbar.calc.machines.loader.parts import boom, carrier, counterweight, subframe, tools
from drawbar.calc.parts.spec import PointMass, Subassembly, group, total_mass
from drawbar.calc.space import Vector, at

_NOT_ARMS = ("subframe", "carrier_and_tool", "counterweight")
_TUBES = tuple(f"{each}_section" for each in ("arm", "cross", "tower", "belly", "coupler", "rail", "stand"))
_BEHIND = "post_section", "beam_section", "bearer_section"
_SHEAR_MODULUS = 81_000.0  # MPa, after EN 1993-1-1


@functools.lru_cache(maxsize=8)
def _transport(tractor: LoaderTractor, factors: LoaderFactors) -> tuple[LoadCases, Vector, Number]:
    """Of the counterweight: the cases, and gravity and the top link's slope in each."""
    linkage, (falls, forwards, leftwards) = Linkage(tractor), slopes(factors.side_load)
    heights, rises = linkage.heights()
    names = Combinations(heights, falls)
    rise = names.spread(0, rises)
    down = gravity(linkage.tilt(rise), names.spread(1, forwards), names.spread(1, leftwards), factors.dynamic)
    return factors.load_cases(names, LoadClass.REGULAR), down, linkage.top_slope(rise)


@functools.lru_cache(maxsize=8)
def _heavier(weights: Weights, margin: float) -> Weights:
    return Weights(*(each._replace(kg=margin * each.kg) for each in weights))


@dataclass(frozen=True, eq=False)
class Loader(LoaderLayout):
    margin: float = 1.0
    """On the self-weight, while the sizes that decide it are still changing."""

    def assemble(self) -> tuple[Subassembly, ...]:
        tool = tools.bucket(self) if self.brief.has_bucket else tools.forks(self)
        behind = *self.steelwork.members, *(() if self.has_box else counterweight.slabs(self))
        bodies = [
            group("subframe", subframe.brackets(self), subframe.towers(self)),
            boom.arms(self),
            boom.levers(self, "rocker", "tilt_eye", "rocker_foot", "link_top"),
            boom.links(self, "link", "link_top", "link_end"),
            group("carrier_and_tool", carrier.carrier(self), tool),
            *boom.cylinders(self, "lift"),
            *boom.cylinders(self, "tilt"),
            group("counterweight", *behind).placed(at(self.hitch_x)),
        ]
        if self.brief.levels:
            bodies.append(boom.levers(self, "crank", "tilt_foot", "crank_foot", "crank_top"))
            bodies.append(boom.links(self, "level_rod", "tower_ear", "crank_top"))
        return tuple(bodies)

    @cached_property
    def steelwork(self) -> Subassembly:
        return counterweight.steelwork(self)

    @cached_property
    def behind(self) -> PointMass:
        """The counterweight with its ballast, from its own hitch pins. A candidate has a box of its own size."""
        lent, boxes = self.weighed, ((self.box_kg, self), (-self.weighed.box_kg, self.weighed))
        return total_mass([lent.steelwork.mass, self.ballast, *(PointMass(kg, of.ballast.centre) for kg, of in boxes)])

    @cached_property
    def own_weights(self) -> Weights:
        bodies = self.bodies
        arms = total_mass(each.mass for name, each in bodies.items() if name not in _NOT_ARMS)
        brackets, masts = (each.mass for each in bodies["subframe"].members)
        behind = total_mass([self.steelwork.mass, self.ballast]).placed(at(self.hitch_x))
        masses = brackets, masts, arms, bodies["carrier_and_tool"].mass, behind
        weights = Weights(*(Weight(kg, complex(x, z)) for kg, (x, _, z) in masses))
        # The hoses and valves are chosen for the loads without them.
        circuits = Forces(
            self.skeleton, weights, self.design.most("mass"), self.sizes.lift_pressure, self.corner
        ).circuits
        return weights._replace(arms=weights.arms._replace(kg=arms.kg + sum(each.mass_kg for each in circuits)))

    @property
    def weights(self) -> Weights:
        return _heavier(self.weighed.own_weights, self.margin)

    @cached_property
    def springiness(self) -> tuple[float, float, float]:
        """See `Loads`. Each give is the angle that a unit of twist makes. A heel's stiffness is Bredt's."""
        sizes, brief, free = self.sizes, self.brief, abs(self.arm.tip - self.arm.cross_tube)
        heel = brief.heel_leg**3 * sizes.bucket_plate / (2 + math.sqrt(2)) / brief.needs.coupler_width
        heel *= brief.has_bucket
        carrier = 1 / (_SHEAR_MODULUS * (heel + sizes.coupler_section.torsion_constant / sizes.arm_spacing))
        tube = (sizes.arm_spacing - self.section.width) / (_SHEAR_MODULUS * sizes.cross_section.torsion_constant)
        ring = carrier + tube + 2 * free / (ELASTIC_MODULUS * self.section.inertia_strong)
        return carrier / ring, tube / ring, carrier * _SHEAR_MODULUS * heel

    @cached_property
    def loads(self) -> Loads:
        """A candidate borrows the corner and the springiness with the weights."""
        tractor_kg, pressure, lent = self.design.most("mass"), self.sizes.lift_pressure, self.weighed
        return loads_on(self.skeleton, self.weights, tractor_kg, pressure, lent.corner, self.arm_y, lent.springiness)

    @property
    def cases(self) -> LoadCases:
        return self.loads.duty.cases

    @property
    def buckling(self) -> Number:
        """The safety against it, in each case."""
        return buckling_safety(self.design.factors.safety_buckling, self.design.factors, self.cases)

    @property
    def checker(self) -> Checker:
        return Checker(self.cases, self.steel)

    def tubes_before(self, key: str) -> list[HollowSection]:
        """Those that are on order by the time that this one is chosen. The counterweight's come last."""
        keys = [each for each in _TUBES if each != "rail_section" or not self.brief.has_bucket]
        if key in keys:
            return [getattr(self.sizes, each) for each in keys[: keys.index(key)]]
        return [self.socket, *(getattr(self.sizes, each) for each in (*keys, *_BEHIND[: _BEHIND.index(key)]))]

    @property
    def supplies(self) -> tuple[Supply, ...]:
        return tuple(each for circuit in self.loads.circuits for each in circuit.supplies)

    @property
    def loader_kg(self) -> float:
        """All but the counterweight."""
        return self.mass_kg - self.bodies["counterweight"].mass.kg + supplies_kg(self.supplies)

    @cached_property
    def work_cycles(self) -> tuple[WorkCycle, ...]:
        """Each lift begins by breaking the load out at relief pressure, with one corner or the other."""
        life, duty = working_life(self.design.requirements.life, self.design.factors.dynamic), self.loads.duty
        breaks_out = duty.digging & (duty.kinds.action == Action.LIFT) & (duty.kinds.sense > 0)
        among = (duty.loaded | breaks_out) & ~self.loads.on_stop
        return WorkCycle(life, duty.cases, among), WorkCycle(life, self.transport[0], slice(None))

    @property
    def transport(self) -> tuple[LoadCases, Vector, Number]:
        return _transport(self.design.carrier, self.design.factors)

    @property
    def carried(self) -> Carried:
        names, rises = Linkage(self.design.carrier).heights()
        return Carried(self.behind, names, np.array(rises))

    @cached_property
    def headstock_loads(self) -> HeadstockLoads:
        (cases, down, top_slope), heavier = self.transport, self.behind._replace(kg=self.margin * self.behind.kg)
        return HeadstockLoads(self.headstock, cases, [], [weight("Weight, with ballast", heavier, down)], top_slope)

    @property
    def free_bodies(self) -> tuple[FreeBody, ...]:
        behind = self.headstock_loads.free_body("Counterweight", "counterweight", ("bearer", "bearer_weld"))
        loads = tuple(each.placed(at(self.hitch_x)) for each in behind.loads if not isinstance(each, SpreadLoad))
        return self.loads.arm, self.loads.mast, self.loads.carrier, replace(behind, loads=loads)
