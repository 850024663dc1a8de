"""The chain from the pump to the tines. The relief valve and the shear pins limit every load in it."""

import functools
import math
from abc import abstractmethod
from functools import cached_property

import numpy as np
from numpy import pi

from drawbar.calc.catalogue.fasteners import Bolt
from drawbar.calc.catalogue.steels import GRAVITY, STEEL_DENSITY
from drawbar.calc.check import LoadClass
from drawbar.calc.components.breakaway import SHEAR_PIN_STRENGTH, breaking_torque
from drawbar.calc.elements import belts
from drawbar.calc.elements.allowables import LoadCases
from drawbar.calc.elements.bolts_in_shear import shearing_force
from drawbar.calc.elements.friction_bolts import preload
from drawbar.calc.elements.motors import motor_flow, motor_speed
from drawbar.calc.elements.springs import wire_strength
from drawbar.calc.formula import Number, Term, formula
from drawbar.calc.hydraulics.motor_circuit import MotorCircuit
from drawbar.calc.machines.rake.inputs import RakeFactors
from drawbar.calc.machines.rake.layout.frame import RakeLayout
from drawbar.calc.machines.rake.layout.head import BOLT_CLASS
from drawbar.calc.machines.rake.layout.rotor import CAM_RADIUS
from drawbar.calc.machines.rake.layout.tines import CRANK, SPLAY, TINE_LIFT, tine_lift

MOTORS = 2
CASES = (
    "motor labouring in a heap",
    "rotor stalled at relief pressure",
    "one tine arm against a post",
    "the tines of one arm strike a stone at full speed",
)
IN_HEAP = 2
"""The fewest arms that share the torque in a heap of hay."""
SHARING = np.array([IN_HEAP, IN_HEAP, 1, 1])

_SOURCE = "Miholić (Zagreb 2016), 9.2"
CAM_EFFICIENCY = 0.9 * 0.96**3
"""The followers, and the tine arms' plain bearings."""
BEARING_EFFICIENCY = 0.99**2
BELT_EFFICIENCY = 0.96
_HOSE_TO_FRAME, _HOSE_SLACK = 1500.0, 700.0
_FULLY_BENT = 1.7  # a round wire's plastic moment over its elastic one


@formula("T_rotor", "N m", _SOURCE)
def rotor_torque(z: Number, F: Number, R: Number, k_r: Number, k_i: Number) -> Number:
    """Torque of z tine arms in the crop, with the factors for resistance and inertia"""
    return z * F * R / 1000 * k_r * k_i


@formula("T_motor", "N m", _SOURCE)
def drive_torque(T: Number, i: Number, eta: Number) -> Number:
    """Torque at the motor's shaft, before the belts' ratio i and the losses in belts, bearings and cam"""
    return T / (i * eta)


def _cam_law() -> tuple[float, float]:
    """Per radian of the rotor: the greatest rate of lift, and acceleration with that of flying outwards."""
    bearing = np.linspace(0, math.tau, 3601)
    lift = tine_lift(bearing)
    rate = np.gradient(lift, bearing)
    return float(rate.max()), float(abs(np.gradient(rate, bearing) - np.sin(lift) * np.cos(lift)).max())


CAM_RATE, CAM_ACCELERATION = _cam_law()


@formula("T_cam", "N mm", "the cam's law, differentiated twice")
def flicking_torque(m: Number, L: Number, n: Number, k: Number) -> Number:
    """Greatest torque that turns prongs of mass m back once a turn"""
    return m * L**2 / 3000 * (n * pi / 30) ** 2 * k


@functools.lru_cache(maxsize=8)
def _cases(factors: RakeFactors) -> LoadCases:
    classes = (LoadClass.REGULAR, LoadClass.OCCASIONAL, LoadClass.EXCEPTIONAL, LoadClass.EXCEPTIONAL)
    return LoadCases(CASES, np.array([factors.safety_alternating, *map(factors.safety, classes[1:])]), classes)


class Driven(RakeLayout):
    """Of one head. An array has one entry for each of `CASES`."""

    @property
    @abstractmethod
    def tine_arm_kg(self) -> float: ...

    @property
    def drive_cases(self) -> LoadCases:
        return _cases(self.design.factors)

    @property
    def ratio(self) -> float:
        return self.sizes.driven_pulley / self.sizes.driving_pulley

    @property
    def efficiency(self) -> float:
        return BELT_EFFICIENCY * BEARING_EFFICIENCY * (CAM_EFFICIENCY if self.has_cam else 1)

    @property
    def motor_speed(self) -> float:
        return self.design.requirements.rotor_speed * self.ratio

    @property
    def flow(self) -> float:
        """That both motors need."""
        return MOTORS * float(motor_flow(n=self.motor_speed, V=self.sizes.motor.displacement))

    def torque_for(self, arms: float, force: float) -> Term:
        """At the motor, with this resistance on each of so many arms."""
        factors = self.design.factors
        at_tines = rotor_torque(z=arms, F=force, R=self.sizes.tine_radius, k_r=factors.resistance, k_i=factors.inertia)
        return drive_torque(T=at_tines, i=self.ratio, eta=self.efficiency)

    def circuit_at(self, pressure: float) -> MotorCircuit:
        design, sizes = self.design, self.sizes
        return MotorCircuit(
            id="motor",
            title="Motors",
            carrier_pressure=pressure,
            carrier_flow=design.most("flow"),
            hose_length=_HOSE_TO_FRAME,
            count=MOTORS,
            branch_length=sizes.arm_length + _HOSE_SLACK,
            efficiency=design.factors.motor_efficiency,
            reserve=design.factors.hydraulic_reserve,
            pressure_limit=sizes.relief_setting,
            motor=sizes.motor,
            one_way=True,
            fastest=motor_speed(Q=sizes.flow_setting / MOTORS, V=sizes.motor.displacement).value,
        )

    @cached_property
    def circuit(self) -> MotorCircuit:
        return self.circuit_at(self.design.most("pressure"))

    @cached_property
    def motor_torque(self) -> Number:
        """In N m: what it gives for as long as the driver likes, and then what it gives when stalled."""
        return np.array([self.circuit.torque.value, *[self.circuit.stall_torque.value] * 3])

    def preload(self, bolt: Bolt) -> Term:
        return preload(bolt, BOLT_CLASS, self.design.factors.safety_slip)

    @property
    def wrap(self) -> Term:
        return belts.wrap_angle(d=self.sizes.driving_pulley, D=self.sizes.driven_pulley, a=self.centres)

    @cached_property
    def belt_pull(self) -> Term:
        """On either shaft. No credit is taken for the belts slipping before the motor stalls."""
        factors = self.design.factors
        tensioned = self.motor_torque[0] * factors.belt_service * factors.belt_tension
        return belts.pull_on_shaft(np.maximum(tensioned, self.motor_torque), self.sizes.driving_pulley, self.wrap)

    @cached_property
    def pulley_torque(self) -> Number:
        """On the rotor's pulley, in N m."""
        return self.ratio * self.motor_torque

    @property
    def set_torque(self) -> float:
        """About the arm, at which both prongs of one tine bend right over."""
        wire = self.sizes.tine_wire
        return 2 * _FULLY_BENT * wire_strength(d=wire).value * pi * wire**3 / 32

    def breaking(self, strength: float) -> Term:
        return breaking_torque(F_break=shearing_force(R_m=strength, i=2, d=self.sizes.shear_pin), D=self.sizes.tine_bar)

    @cached_property
    def blow(self) -> float:
        """The torque about an arm at which its shear pin is sure to have broken, or all its tines to have bent over."""
        bent = math.inf if self.tool == "brush" else len(self.tool_bolts) * self.set_torque
        return min(self.breaking(SHEAR_PIN_STRENGTH[1]).value, bent)

    @cached_property
    def tine_lever(self) -> Number:
        """A stone may catch only the outer tines, which have most lever: as few of them as can break the pin."""
        caught = self.tool_bolts[: math.ceil(self.blow / self.set_torque) if self.tool != "brush" else None]
        return np.array([self.tines.mean_tip, self.tines.mean_tip, self.tines.radius, np.mean(caught) + SPLAY])

    @cached_property
    def tine_force(self) -> Number:
        """On one arm. A stall has no losses, and a blow does not depend on the motor."""
        driven = 1000 * self.pulley_torque * (self.efficiency, 1, 1, 1) / (SHARING * self.tine_lever)
        return np.append(driven[:-1], self.blow / self.tines.length_at(self.tines.roots[-1]))

    @cached_property
    def tine_torque(self) -> Number:
        """About the arm, in N mm."""
        tines = self.tines
        torque = self.tine_force * tines.length_at(tines.roots[-1])
        if not self.has_cam:
            return torque
        kg = len(tines.roots) * pi / 4 * tines.wire**2 * tines.length * STEEL_DENSITY
        raising = self.design.factors.dynamic * GRAVITY * kg * tines.length / 2 * math.sin(TINE_LIFT)
        flicking = flicking_torque(m=kg, L=tines.length, n=self.design.requirements.rotor_speed, k=CAM_ACCELERATION)
        return torque + raising + np.array([flicking.value, 0, 0, 0])

    def centrifugal(self, kg: float) -> float:
        return kg * (self.design.requirements.rotor_speed * pi / 30) ** 2 * self.tines.mean_tip / 1000

    def sagging_moment(self, u: float) -> Number:
        """In an arm, from its weight taken at the tines and from their flying outwards below it.

        Tines that stall the rotor in the soil are also pushed up, as hard as they are held back.
        """
        weight = self.design.factors.dynamic * GRAVITY * self.tine_arm_kg
        own = weight * max(self.tines.mean_tip - u, 0) + self.centrifugal(self.tine_arm_kg) * self.tines.length / 4
        return np.maximum(own, self.sweeping_moment(u) * (0, 1, 0, 0))

    def sweeping_moment(self, u: float) -> Number:
        return self.tine_force * np.maximum(self.tine_lever - u, 0)

    @property
    def cam_slope(self) -> float:
        """The steepest, in radians."""
        return math.atan(CRANK * CAM_RATE / self.groove_bottom)

    @cached_property
    def cam_force(self) -> Number:
        """On a roller, which holds its tines against the crop."""
        return self.has_cam * self.tine_torque / (CRANK * math.cos(TINE_LIFT / 2) * math.cos(self.cam_slope))

    def overturning(self, z: float) -> Number:
        """Moment on the rotor at this level."""
        return SHARING * np.hypot(self.tine_force * (self.tines.length + z), self.cam_force * CAM_RADIUS)
