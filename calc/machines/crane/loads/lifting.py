"""The crane as a lifting appliance: its weights, its load cases, its circuits and what hangs on its arm."""

import functools
import math
from functools import cached_property
from typing import Any, NamedTuple

from drawbar.calc.components.headstock.duty import TractorLimits
from drawbar.calc.components.members import Checker
from drawbar.calc.cycles import WorkCycle, working_life
from drawbar.calc.elements.allowables import LoadCases
from drawbar.calc.elements.beams import SectionForces
from drawbar.calc.elements.cylinders import MPA_PER_BAR
from drawbar.calc.formula import Number
from drawbar.calc.free_body import Load, section_forces, weight
from drawbar.calc.hydraulics.circuit import set_above
from drawbar.calc.hydraulics.cylinder_circuit import CylinderCircuit
from drawbar.calc.machine import Supply
from drawbar.calc.machines.crane import parts
from drawbar.calc.machines.crane.layout import CraneLayout
from drawbar.calc.machines.crane.loads.arm import ArmLoads, ArmMasses, Lifting
from drawbar.calc.machines.crane.loads.duty import Duty, duty_of, dynamic_of
from drawbar.calc.parts.spec import Member, PointMass, Subassembly, total_mass
from drawbar.calc.space import BACK, Frame, Z, at, frame

_HOSE_SLACK = 500.0  # beyond the straight way from the tractor's couplings, for the linkage's travel
_JIB_SPEED = 100.0  # mm/s; assumed slow enough not to swing the load
_SUPPLIES_KG = 8.0  # in self-weight, for the valves and the crane's end of the hoses
_FRONT_WEIGHT = 50.0  # kg; one slab, since the ballast that is needed cannot be made up exactly
_JIB_FRICTION = 0.2  # of steel on steel whose grease has been rained on; assumed
CUT_OFF = Supply(
    "moment_cut_off_valve", 1, "Pilot-operated cut-off valve for the jib's cylinder, with its pilot hose", 1.5
)

# Most trials differ in one plate or weld, and so share their statics.
_lifting = functools.lru_cache(maxsize=64)(Lifting)
_circuit = functools.lru_cache(maxsize=64)(CylinderCircuit)
_arm_loads = functools.lru_cache(maxsize=64)(ArmLoads)


class Weights(NamedTuple):
    moving: ArmMasses
    mast: PointMass
    """With the other half of the cylinder, and the hoses and valves."""
    base: PointMass


class LiftingCrane(CraneLayout):
    # Parts and weight

    @cached_property
    def moving_parts(self) -> list[Subassembly]:
        """The arm, then what moves on it."""
        jib = [parts.jib(self), *([] if self.jib.hydraulic else [self.jib.lock_pin()])] if self.extension else []
        return [parts.arm(self), parts.hook(self), *jib]

    @cached_property
    def frame_parts(self) -> tuple[list[Member], ...]:
        """Welded and loose of the mast, then of the base."""
        return *parts.mast(self), *parts.base(self)

    @cached_property
    def weights(self) -> Weights:
        half = sum(each.mass.kg for each in self.link.parts("barrel", "piston_rod")) / 2
        arm, *sliding = (each.mass for each in self.moving_parts)
        at_eye = PointMass(half, self.eye_point)
        moving = ArmMasses(total_mass([arm, at_eye]), total_mass(sliding))
        mast, on_mast, base, on_base = ([each.mass for each in members] for members in self.frame_parts)
        at_foot = PointMass(half + _SUPPLIES_KG, self.link.foot)
        return Weights(moving, total_mass([*mast, *on_mast, at_foot]), total_mass([*base, *on_base]))

    # Cases and hydraulics

    @cached_property
    def duty(self) -> Duty:
        return duty_of(self.design.requirements, self.design.carrier, self.design.factors, self.link.travel)

    @property
    def dynamic(self) -> float:
        return float(dynamic_of(self.design.requirements, self.design.factors))

    @property
    def cases(self) -> LoadCases:
        return self.duty.cases

    @property
    def checker(self) -> Checker:
        return Checker(self.cases, self.steel)

    @cached_property
    def work_cycles(self) -> tuple[WorkCycle, ...]:
        return (
            WorkCycle(working_life(self.design.requirements.life, self.duty.dynamic), self.cases, self.duty.regular),
        )

    @cached_property
    def lifting(self) -> Lifting:
        sizes, masses = self.sizes, self.weighed.weights.moving
        return _lifting(
            self.duty, self.design.requirements.load, self.hook_point, masses, self.eye_point, sizes.foot_drop
        )

    def _from_tractor(self, height: float) -> dict[str, Any]:
        design, hoses = self.design, self.design.carrier.lower_link_length + height + _HOSE_SLACK
        pump = {"carrier_pressure": design.most("pressure"), "carrier_flow": design.most("flow"), "hose_length": hoses}
        return pump | {"efficiency": design.factors.cylinder_efficiency, "reserve": design.factors.hydraulic_reserve}

    @cached_property
    def circuit(self) -> CylinderCircuit:
        """The linkage, or the tractor itself, can force any pressure on a snagged hook, so it has a shock valve."""
        sizes, piston_speed = self.sizes, 1000 * self.design.requirements.hook_speed / self.lifting.speed_ratio
        return _circuit(
            id="cylinder",
            title="Lifting cylinder",
            **self._from_tractor(sizes.mast_height - sizes.foot_drop + sizes.stroke),
            cylinder=sizes.cylinder,
            stroke=sizes.stroke,
            pressure_limit=sizes.relief_setting,
            exactly_set=True,
            held_push=self.lifting.greatest_thrust,
            forced_push=math.inf,
            forced_pull=math.inf,
            load_holding=True,
            compensated=True,
            fastest_out=piston_speed,
            fastest_in=piston_speed,
        )

    @cached_property
    def at_mouth(self) -> SectionForces:
        return section_forces(self.from_tip, frame((-self.jib.mouth, 0.0, self.jib.axis), BACK, Z))

    @cached_property
    def jib_bearing(self) -> tuple[Number, Number]:
        """The jib's forces on the arm's floor at the mouth, and on its roof over the pad."""
        on_pad = abs(self.at_mouth.moment) / (self.jib.span + self.extension - self.duty.extension)
        return on_pad + abs(self.at_mouth.shear), on_pad

    @cached_property
    def to_move_jib(self) -> tuple[Number, Number]:
        """Out and in, slowly, with the rated load; 0 in the other cases."""
        rubbing, slowly = _JIB_FRICTION * sum(self.jib_bearing), self.duty.regular / self.dynamic
        return (rubbing - self.at_mouth.axial) * slowly, (rubbing + self.at_mouth.axial) * slowly

    @cached_property
    def jib_circuit(self) -> CylinderCircuit:
        """The load hangs on its bore with the arm up, and on its rod with the arm down.

        A relief valve spares the rod.
        """
        cylinder, factors, along = self.sizes.jib_cylinder, self.design.factors, self.at_mouth.axial[self.duty.regular]
        areas = (math.pi / 4 * (cylinder.bore**2 - rod**2) for rod in (0, cylinder.rod))
        needed = max(float(force.max()) / area for force, area in zip(self.to_move_jib, areas, strict=True))
        return _circuit(
            id="jib_cylinder",
            title="Jib cylinder",
            **self._from_tractor(self.sizes.mast_height + self.reach),
            cylinder=cylinder,
            stroke=self.extension,
            pressure_limit=set_above(
                needed * (1 + factors.hydraulic_reserve) / factors.cylinder_efficiency / MPA_PER_BAR
            ),
            held_push=-float(along.min()),
            held_pull=float(along.max()),
            load_holding=True,
            compensated=True,
            fastest_out=_JIB_SPEED,
            fastest_in=_JIB_SPEED,
        )

    @property
    def jib_is_hydraulic(self) -> bool:
        return bool(self.extension) and self.jib.hydraulic

    @property
    def supplies(self) -> tuple[Supply, ...]:
        return (*self.circuit.supplies, *((*self.jib_circuit.supplies, CUT_OFF) if self.jib_is_hydraulic else ()))

    @property
    def most_ballast(self) -> float:
        """A heavier nose lets the tractor pull harder on a snagged hook."""
        ballast = self.sizes.front_ballast
        return max(min(ballast + _FRONT_WEIGHT, self.design.carrier.greatest_ballast), ballast)

    @cached_property
    def limits(self) -> TractorLimits:
        moving, mast, base = self.weights
        return TractorLimits(self.design, self.most_ballast, total_mass([*moving, mast, base]).kg)

    @cached_property
    def on_rear(self) -> float:
        """See `ArmLoads.on_rear`. It is greatest with the arm level and the jib out."""
        (arm, sliding), *frame = self.weights
        out = at(self.pivot_point[0] - self.extension)
        kg, (x, _, _) = total_mass([arm.placed(Frame(self.pivot_point)), sliding.placed(out), *frame])
        return kg * (1 - x / self.design.carrier.wheelbase)

    @cached_property
    def arm_loads(self) -> ArmLoads:
        pivot = self.headstock.post_x, 0.0, self.sizes.mast_height
        tractor = self.weighed.limits, self.weighed.on_rear
        return _arm_loads(self.lifting, self.circuit, *tractor, pivot, self.tip_axis, self.jib_is_hydraulic)

    @cached_property
    def from_tip(self) -> list[Load]:
        return [
            self.arm_loads.hook,
            self.arm_loads.on_tip,
            weight("Hook's and jib's weight", self.lifting.sliding, self.duty.on_arm),
        ]
