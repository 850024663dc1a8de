"""The crane with one set of sizes: on its legs, on the tractor, and cut into free bodies."""

from functools import cached_property

import numpy as np

from drawbar.calc.catalogue.steels import GRAVITY
from drawbar.calc.components.headstock.carrier import Carried
from drawbar.calc.components.headstock.loads import HeadstockLoads
from drawbar.calc.components.headstock.parts import WELDING_ORDER
from drawbar.calc.components.headstock.stand import Stand
from drawbar.calc.components.members import greatest
from drawbar.calc.elements.beams import SectionForces
from drawbar.calc.formula import Number
from drawbar.calc.free_body import FreeBody, Load, SpreadLoad, resultant, weight
from drawbar.calc.machines.crane.layout.arm import STRAPS
from drawbar.calc.machines.crane.loads.lifting import LiftingCrane
from drawbar.calc.machines.crane.loads.mast import MastLoads
from drawbar.calc.parts.spec import PointMass, Subassembly, group, total_mass, weldment
from drawbar.calc.space import BACK, Frame, Z, frame, plus, times

BESIDE = 0.01
"""From a pin, in mm, to be on one side of its force."""
_MOMENT_KEPT = 0.9
_OVERHANG = 0.8  # of the reach, that lies beyond the rod eye, about
_OF_ARM = (
    "arm", "lug", "saddle", *STRAPS, "pivot_cheek", "pivot_pin", "rod_pin", "cylinder", "hook_cheek", "hook_pin", "jib",
)  # fmt: skip


class Crane(LiftingCrane):
    def assemble(self) -> tuple[Subassembly, ...]:
        (mast, on_mast, base, on_base), (barrel, rod) = self.frame_parts, self.link.parts("barrel", "piston_rod")
        note = (
            f"{WELDING_ORDER} Weld the foot lugs to their plate, and the floors to the posts, beforehand too. Thread "
            "the head plate on the posts, and push the pivot sleeves in from between them. Weld those on one bar, and "
            "ream them in line."
        )
        welded = weldment("frame_weldment", *base, *mast, *self.stand.parts(), note=note)
        moving = (each.placed(Frame(self.pivot_point)) for each in self.moving_parts)
        return (
            group("frame", welded, *on_base, *on_mast),
            *moving,
            group("cylinder", barrel),
            group("cylinder_ram", rod),
        )

    def _posed(self, mass: PointMass) -> PointMass:
        """From the arm's axes into the machine's, in each case at rest."""
        x, _, z = self.duty.turned.direction(mass.centre)
        return PointMass(mass.kg, plus(self.pivot_point, (x[self.duty.relief], 0.0, z[self.duty.relief])))

    @cached_property
    def stand(self) -> Stand:
        weights, needs = self.weighed.weights, self.design.requirements
        standing = total_mass([self._posed(self.lifting.mass), weights.mast, weights.base])
        loads = self.weighed.limits.pull(standing.kg), standing.kg + needs.load, self.duty.parked
        return Stand(self.headstock, self.sizes.leg_section, standing, needs.parking_slope, *loads, capped=False)

    @cached_property
    def legs_mass(self) -> PointMass:
        return total_mass(each.mass for each in self.stand.parts())

    def _carrying(self, kg: Number) -> Carried:
        """The tractor is checked from the working height up. Lower down the crane is about to stand on its legs."""
        duty, hook = self.duty, self._posed(PointMass(0.0, self.lifting.hook)).centre
        load = PointMass((kg * (duty.rise >= 0))[duty.relief], hook)
        return Carried(
            total_mass([self.stand.standing, self.weighed.legs_mass, load]), duty.at_rest, duty.rise[duty.relief]
        )

    @cached_property
    def carried(self) -> Carried:
        return self._carrying(self.lifting.rated)

    @cached_property
    def heaviest(self) -> Carried:
        return self._carrying(np.maximum(self.arm_loads.on_hook, self.lifting.rated))

    # Free bodies

    @cached_property
    def arm_body(self) -> FreeBody:
        """The arm's weight is spread along it. A jib's loads are taken at the mouth, though it shares them when in."""
        loads, (kg, (x, _, z)), down = self.arm_loads, self.lifting.masses.arm, self.duty.on_arm
        mouth = (-self.jib.mouth, 0.0, self.arm_axis) if self.extension else self.hook_point
        tip = resultant(self.from_tip, mouth, "Jib" if self.extension else "Hook")
        pivot = Frame(self.pivot_point)
        own = SpreadLoad("Own weight", pivot.point((0.0, 0.0, z)), pivot.point((2 * x, 0.0, z)), times(down, kg))
        held = (each.placed(pivot) for each in (tip, loads.from_cylinder, loads.from_pivot))
        return FreeBody("Arm", "arm", self.cases, (own, *held), _OF_ARM)

    def arm_section_at(self, distance: float) -> Frame:
        axis = self.arm_axis - (self.arm_taper.drop_at(distance) / 2 if self.sizes.arm_taper else 0.0)
        return frame(plus(self.pivot_point, (-distance, 0.0, axis)), BACK, Z)

    def in_arm(self, distance: float) -> SectionForces:
        return self.arm_body.cut(self.arm_section_at(distance))

    @cached_property
    def at_eye(self) -> SectionForces:
        """The worse of each force on the two sides of the rod's pin."""
        return greatest(*(self.in_arm(self.sizes.rod_eye_distance + each) for each in (-BESIDE, BESIDE)))

    @cached_property
    def likely_modulus(self) -> float:
        """Of the arm: about what the rated load, or a snagged hook, will need."""
        factors, rated = self.design.factors, self.dynamic * GRAVITY * self.design.requirements.load
        force = max(rated * factors.safety_pulsating, float(self.limits.lift(self.reach)) * factors.safety_exceptional)
        return _OVERHANG * force * self.reach / self.steel.yield_strength(0)

    def least_modulus(self, moment: Number) -> float:
        """No tube with less bears this moment, less what another tube may change of it."""
        return _MOMENT_KEPT * float(np.max(abs(moment) * self.cases.safety)) / self.steel.yield_strength(0)

    @cached_property
    def above_foot(self) -> list[Load]:
        """The pivot's load, and the whole weight of the mast."""
        return [
            self.arm_loads.on_mast[0].placed(Frame(self.pivot_point)),
            weight("Mast", self.weighed.weights.mast, self.duty.gravity),
        ]

    def off_centre(self, load: Load, inside: float) -> tuple[Number, Number]:
        """Twist and splay of each post, from a load that reaches the two at points so far apart."""
        lever = self.headstock.post_y - inside / 2
        return load.force[0] / 2 * lever, load.force[2] / 2 * lever

    @cached_property
    def headstock_loads(self) -> HeadstockLoads:
        from_pivot, from_foot = self.arm_loads.on_mast
        pivot = self.off_centre(from_pivot, self.pivot.inside)
        foot = self.off_centre(from_foot, self.headstock.gap)
        on_mast = [*self.above_foot, from_foot.placed(Frame(self.pivot_point))]
        base = weight(
            "Beam and legs", total_mass([self.weighed.weights.base, self.weighed.legs_mass]), self.duty.gravity
        )
        twist, splay = pivot[0] + foot[0], pivot[1] + foot[1]
        loads = self.headstock, self.cases, on_mast, [base], self.duty.top_slope, (), twist, splay
        return MastLoads(*loads, thrust=on_mast[-1], tie_lift=self.tie_lift)

    @property
    def free_bodies(self) -> tuple[FreeBody, ...]:
        members = ("pivot_sleeve", "foot_sleeve", "foot_pin", "foot_lug", "foot_lug_weld", "head_plate", "head_weld")
        return self.arm_body, self.headstock_loads.free_body("Mast and headstock", "frame", members)
