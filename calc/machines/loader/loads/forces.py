"""How large each load grows, and the forces that it puts in the linkage. Points and forces are in side view."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from drawbar.calc.catalogue.steels import GRAVITY
from drawbar.calc.formula import Number
from drawbar.calc.hydraulics.cylinder_circuit import CylinderCircuit
from drawbar.calc.machines.loader.layout.skeleton import SPILLING, Skeleton
from drawbar.calc.machines.loader.layout.tilt import dumping_pressure
from drawbar.calc.machines.loader.loads.duty import Action, Duty, Held, duty_of
from drawbar.calc.machines.loader.loads.weights import Weights
from drawbar.calc.side_view import cross, unit

_QUICKEST_LIFT = 2.5  # s for the whole stroke; assumed, so that stopping the arms stays within the dynamic factor
_HOSE_LOOP, _NO_RATE = 300.0, 1e-9


def _reaching(circuit: CylinderCircuit, trapped: Number, own: Number, rate: Number) -> Number:
    """The load at which a cylinder's thrust, `own` at first and growing at `rate`, opens a valve."""
    push = np.where(trapped, circuit.greatest_push, circuit.push(1).value)
    pull = np.where(trapped, circuit.greatest_pull, circuit.pull(1).value)
    return np.where(rate > 0, push - own, pull + own) / np.maximum(abs(rate), _NO_RATE)


@dataclass(frozen=True, eq=False)
class Forces:
    """The cylinders of a pair share their oil, so they always push alike. Their forces are those of one."""

    skeleton: Skeleton
    weights: Weights
    tractor_kg: float
    lift_pressure: float
    corner: float
    """From the centre line to a bucket's corner, or to a tine that is set as far out as it goes."""

    @cached_property
    def duty(self) -> Duty:
        return duty_of(self.skeleton)

    @cached_property
    def rated(self) -> tuple[Number, Number]:
        """The cylinders' forces with the rated load in the regular cases, and with the tool empty in the others."""
        duty, kg = self.duty, self.skeleton.brief.needs.load
        lift, tilt = self.weights.holding(duty.poses, kg * duty.regular, duty.at, duty.gravity[0])
        return lift.value, tilt.value

    @cached_property
    def circuits(self) -> tuple[CylinderCircuit, CylinderCircuit]:
        """Of lift and tilt. The tractor can force either cylinder both ways."""
        skeleton, tractor, factors = self.skeleton, self.skeleton.brief.tractor, self.skeleton.brief.factors
        to_tower = tractor.wheelbase - tractor.tower_setback + skeleton.arm.pivot.imag

        def circuit(name: str, ram: Number, thrust: Number, hose: float, **valves: Number) -> CylinderCircuit:
            return CylinderCircuit(
                id=f"{name}_circuit",
                title=f"{name.capitalize()} cylinders",
                carrier_pressure=tractor.pressure,
                carrier_flow=tractor.flow,
                hose_length=hose,
                count=2,
                branch_length=tractor.bonnet_width + _HOSE_LOOP,
                efficiency=factors.cylinder_efficiency,
                reserve=factors.hydraulic_reserve,
                cylinder=ram.cylinder,
                stroke=ram.stroke,
                held_push=float(np.nan_to_num(thrust).max()),
                held_pull=float(np.nan_to_num(-thrust).max()),
                forced_push=math.inf,
                forced_pull=math.inf,
                **valves,
            )

        (push, pull), speed = self.rated, skeleton.lift.stroke / _QUICKEST_LIFT
        valves = {"fastest_out": speed, "fastest_in": speed, "pressure_limit": self.lift_pressure}
        lift = circuit("lift", skeleton.lift, push, to_tower, load_holding=True, compensated=True, **valves)
        # Dumping needs little force, and the whole bore's would size the rods and the linkage.
        to_arms = to_tower + skeleton.arm.length / 2
        return lift, circuit("tilt", skeleton.tilt.room, -pull, to_arms, bore_limit=dumping_pressure)

    # What the tractor can do

    @cached_property
    def _carried(self) -> Number:
        return self.skeleton.brief.needs.load * (self.duty.poses.attitude >= -SPILLING)

    @cached_property
    def axles(self) -> tuple[Number, Number]:
        """The most weight on the front and on the rear axle, in N. A dumped tool is empty.

        A tractor that stands may have set its counterweight down. The rear axle is heaviest with the tool empty.
        """
        tractor, poses, weights = self.skeleton.brief.tractor, self.duty.poses, self.weights
        front, rear = tractor.tower_setback, tractor.tower_setback - tractor.wheelbase
        masses, drives = weights.on_tractor(poses, self.tractor_kg), self.duty.kinds.action >= Action.DRIVE
        load = self._carried * drives, poses.on_tool(self.skeleton.load_point)
        carried = weights.counterweight.kg * drives, weights.counterweight.centre
        on_front = sum(kg * (at.real - rear) for kg, at in (*masses, load, carried)) / tractor.wheelbase
        on_rear = sum(kg * (front - at.real) for kg, at in (*masses, weights.counterweight)) / tractor.wheelbase
        return GRAVITY * np.maximum(on_front, 0), GRAVITY * np.maximum(on_rear, 0)

    @cached_property
    def traction(self) -> Number:
        """At which the wheels spin, with the rated load in a tool that can hold it."""
        kg = self.tractor_kg + sum(each.kg for each in self.weights) + self._carried
        return self.skeleton.brief.factors.adhesion * GRAVITY * kg

    @cached_property
    def _off_axles(self) -> tuple[Number, Number]:
        """What each newton of an overload takes off the front axle, and off the rear one."""
        tractor, direction = self.skeleton.brief.tractor, self.duty.direction
        at = self.duty.at - tractor.tower_setback
        return cross(at + tractor.wheelbase, direction) / tractor.wheelbase, cross(direction, at) / tractor.wheelbase

    @cached_property
    def _stump(self) -> Number:
        """A stump's force sideways over its force fore and aft: it acts in line with the middle of the tyres' grip."""
        tractor, (front, rear), kinds = self.skeleton.brief.tractor, self.axles, self.duty.kinds
        ahead = np.maximum(self.duty.at.real - tractor.tower_setback, 0) + tractor.wheelbase * rear / (front + rear)
        return (kinds.held == Held.STUMP) * kinds.side * self.corner / np.maximum(ahead, self.corner)

    @cached_property
    def _standing(self) -> Number:
        """Beyond this force the tractor slides or tips. One that presses the tool down adds to the wheels' grip.

        Against a corner that can slide, each axle spends some of its grip sideways, to keep the tractor from slewing;
        the rear one can hold it no harder than the weight that is left on it allows.

        The front axle swings, so a corner lifts one rear wheel before both. Digging ends there. To go on until that
        axle lies on its stop, with the wheel in the air, is one of the forced cases.
        """
        brief, direction = self.skeleton.brief, self.duty.direction
        corner = self.corner * (self.duty.kinds.held == Held.CORNER)
        slewing = np.hypot(1, 2 * corner / brief.tractor.wheelbase + self._stump)
        slipping = abs(direction.real) * slewing + brief.factors.adhesion * direction.imag
        rolling = 2 * corner * abs(direction.imag) / brief.tractor.track * self.duty.digging
        holding = corner * abs(direction.real) / (brief.factors.adhesion * brief.tractor.wheelbase)
        rates = slipping, self._off_axles[0], self._off_axles[1] + rolling + holding
        return np.min(np.array([self.traction, *self.axles]) / np.maximum(rates, _NO_RATE), axis=0)

    @cached_property
    def offset(self) -> Number:
        """Of the load, to the left. Digging at full force goes as far off centre as leaves both rear wheels down."""
        duty, brief, held = self.duty, self.skeleton.brief, self.duty.kinds.held
        spare = (self.axles[1] - self.overload * self._off_axles[1]) * brief.tractor.track / 2
        upright = np.clip(spare / np.maximum(self.overload * abs(duty.direction.imag), _NO_RATE), 0, self.corner)
        off_centre = np.where(duty.loaded, brief.needs.load_offset, upright)
        return duty.kinds.side * np.where(held == Held.OFF_CENTRE, off_centre, self.corner * (held >= Held.CORNER))

    # What the cylinders and the stops hold

    @cached_property
    def _per_newton(self) -> tuple[Number, Number]:
        return self.duty.poses.moments((self.duty.at, self.duty.direction))

    @cached_property
    def held_fast(self) -> Number:
        """Where an overload forces the tool against a stop or a bottomed piston, so that no tilt valve relieves it."""
        forcing = ~np.isin(self.duty.kinds.action, (Action.CARRY, Action.CURL, Action.STEER))
        return forcing & (self.duty.poses.end * self._per_newton[1] > 0)

    @cached_property
    def on_stop(self) -> Number:
        angle, (dumped, back) = self.duty.poses.angle, self.skeleton.tilt.room.stops
        return self.held_fast & ((angle <= dumped) | (angle >= back))

    @cached_property
    def _driven(self) -> Number:
        """The tilt cylinder's pull, running the tool onto a stop. Levelling can force it on until its valve blows.

        The oil stays trapped when the lever is let go, and relaxes little as a load presses the tool further on.
        """
        tilt, levels = self.circuits[1], self.skeleton.brief.levels
        push, pull = (tilt.greatest_push, tilt.greatest_pull) if levels else (tilt.push(1).value, tilt.pull(1).value)
        return np.where(self.duty.poses.end > 0, -push, pull)

    @cached_property
    def overload(self) -> Number:
        """Its size. A circuit that is being worked stalls at relief pressure, even where the other is forced."""
        kinds, poses, lift = self.duty.kinds, self.duty.poses, self.skeleton.lift
        (own_lift, own_tilt), (on_arm, on_tool) = self.rated, self._per_newton
        own_lift = own_lift + poses.lift_push(0.0, self.on_stop * (self._driven - own_tilt)).value
        tilt_rate = poses.tilt_pull(on_tool).value * ~self.on_stop
        lift_rate = poses.lift_push(on_arm, tilt_rate).value
        trapped = kinds.forced & (kinds.action > Action.LIFT)
        bottomed = trapped & np.where(lift_rate > 0, poses.lift <= lift.lowest, poses.lift >= lift.highest)
        by_lift = np.where(bottomed, np.inf, _reaching(self.circuits[0], trapped, own_lift, lift_rate))
        by_tilt = _reaching(self.circuits[1], kinds.forced & (kinds.action != Action.CURL), -own_tilt, -tilt_rate)
        most = np.clip(np.minimum(by_lift, np.where(self.held_fast, np.inf, by_tilt)), 0, self._standing)
        return most * (~self.duty.regular & (kinds.action != Action.STEER))

    @cached_property
    def load(self) -> tuple[Number, Number]:
        """On the whole tool: in side view, and to the left. Steering slides the front tyres, or lifts a rear one."""
        duty, brief, tractor = self.duty, self.skeleton.brief, self.skeleton.brief.tractor
        (down, left), (front, rear), kg = duty.gravity, self.axles, brief.needs.load * duty.regular
        lever = np.maximum(duty.at.real - tractor.tower_setback, 0) + tractor.wheelbase
        sliding = brief.factors.adhesion * front * tractor.wheelbase / lever
        tipping = rear * tractor.track / (2 * np.maximum(duty.at.imag, 1))
        steering = (duty.kinds.action == Action.STEER) * duty.kinds.side * np.minimum(sliding, tipping)
        force = self.overload * duty.direction
        return kg * down + force, kg * left + steering + force.real * self._stump

    @cached_property
    def on_tool(self) -> list[tuple[Number, Number]]:
        weight = self.duty.gravity[0] * self.weights.tool.kg
        return [(self.duty.at, self.load[0]), (self.weights.moving(self.duty.poses)[1], weight)]

    @cached_property
    def on_arms(self) -> tuple[Number, Number]:
        return self.weights.moving(self.duty.poses)[0], self.duty.gravity[0] * self.weights.arms.kg

    @cached_property
    def tool_moment(self) -> Number:
        return self.duty.poses.moments(*self.on_tool)[1]

    @cached_property
    def stop_moment(self) -> Number:
        """Clockwise on the tool, from each stop alike. A stop can only push."""
        left_over = self._driven / self.duty.poses.tilt_pull(1.0).value - self.tool_moment
        return left_over * (self.on_stop & (self.duty.poses.end * left_over < 0))

    @cached_property
    def link(self) -> Number:
        """On the carrier."""
        pull, pins = self.duty.poses.link_pull(self.tool_moment + self.stop_moment), self.duty.poses.pins
        return pull.value * unit(pins.link_top - pins.link_end)

    @cached_property
    def tilt_pull(self) -> Number:
        return self.duty.poses.tilt_pull(self.tool_moment + self.stop_moment).value

    @cached_property
    def lift_push(self) -> Number:
        return self.duty.poses.lift_push(self.duty.poses.moments(*self.on_tool, self.on_arms)[0], self.tilt_pull).value
