"""Double-acting cylinders in parallel on one of the carrier's valves. Forces are those of one cylinder."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from numpy import maximum

from drawbar.calc.catalogue.cylinders import Cylinder
from drawbar.calc.check import Check, check
from drawbar.calc.elements.cylinders import MPA_PER_BAR, pull_force, push_force
from drawbar.calc.formula import Number, Term, formula
from drawbar.calc.hydraulics import oil
from drawbar.calc.hydraulics.circuit import Circuit, FittedValve, set_above, set_below
from drawbar.calc.hydraulics.diagram import Diagram, Symbol, Valve
from drawbar.calc.hydraulics.ports import SHOCK_MARGIN, FlowControl, Orifice, Port, Restrictor

_HOLDING_MARGIN = 1.3  # customary, so that a counterbalance valve closes again on the load
_HOLDING_LOSS = 3.0  # bar, through its check valve


@formula("F_needed", "N", "the stated reserve")
def with_reserve(F: Number, r: Number) -> Number:
    """Force that the work needs, with the reserve r"""
    return maximum(F, 0) * (1 + r)


@dataclass(frozen=True, kw_only=True)
class CylinderCircuit(Circuit):
    cylinder: Cylinder
    stroke: float
    held_push: float = 0.0
    held_pull: float = 0.0
    """The greatest thrust and tension, dynamic factor included, that must be held without sinking."""
    forced_push: float = 0.0
    forced_pull: float = 0.0
    """What misuse could put on it with the valve shut, if nothing gave way. Decides on shock valves; may be inf."""
    load_holding: bool = False
    """Counterbalance valves on the ports that hold a load, so that a burst hose drops nothing."""
    fastest_out: float = math.inf
    fastest_in: float = math.inf
    """Piston speeds in mm/s. A restrictor is fitted where the carrier's flow would exceed one."""
    compensated: bool = False
    """The restrictors are pressure-compensated. They cost more than orifices, but a load does not slow them."""
    exactly_set: bool = False
    """The relief valve is set to `pressure_limit` itself, and not to the round figure below it."""
    bore_limit: Callable[[Cylinder, float], float] | None = None
    """The most pressure on the bore, from the pump's. Its shock valve then relieves the pump too."""

    FASTEST_OIL = 8.0

    @cached_property
    def pressure(self) -> float:
        """The most that the pump puts on the piston."""
        wanted, room_for_shock_valve = self.pressure_limit, SHOCK_MARGIN if self.forced_push or self.forced_pull else 1
        borne = set_below(self.cylinder.rated_pressure) / room_for_shock_valve if self.protected else math.inf
        if self.carrier_pressure <= min(wanted, borne):
            return self.carrier_pressure
        return min(wanted if self.exactly_set else set_below(wanted), set_below(borne))

    @cached_property
    def bore_side(self) -> Port:
        port, limit = self._port("A", self.held_push, self.forced_push, self.fastest_in), self.bore_limit
        return replace(port, pump=limit(self.cylinder, self.pressure) / SHOCK_MARGIN**2) if limit else port

    @cached_property
    def rod_side(self) -> Port:
        return self._port("B", self.held_pull, self.forced_pull, self.fastest_out)

    def push(self, efficiency: float | None = None) -> Term:
        """What it can do, moving slowly. For strength take an `efficiency` of 1."""
        p = self.pressure * MPA_PER_BAR
        if self.bore_limit:  # It works with the valve shut, and stalls with all the pump's oil going through it.
            port = self.bore_side
            p = min(port.greatest_force / port.area if efficiency else port.standing * MPA_PER_BAR, p)
        return push_force(p=p, D=self.cylinder.bore, eta=efficiency or self.efficiency)

    def pull(self, efficiency: float | None = None) -> Term:
        size, eta = self.cylinder, efficiency or self.efficiency
        return pull_force(p=self.pressure * MPA_PER_BAR, D=size.bore, d=size.rod, eta=eta)

    @property
    def greatest_push(self) -> float:
        """The most thrust that it can ever bear, short of the end of its stroke."""
        return self.bore_side.greatest_force

    @property
    def greatest_pull(self) -> float:
        return self.rod_side.greatest_force

    @property
    def top_speed_out(self) -> float:
        """In mm/s, with the load that makes it fastest."""
        return self._top_speed(self.bore_side, self.restrictor_out)

    @property
    def top_speed_in(self) -> float:
        return self._top_speed(self.rod_side, self.restrictor_in)

    def speed_out(self, force: float = 0.0) -> float:
        """In mm/s against this force, once the losses in the lines have used up the pressure that it leaves."""
        return self._speed(self.bore_side, self.rod_side, self.restrictor_out, force)

    @cached_property
    def restrictor_out(self) -> Restrictor | None:
        return self._restrictor(self.bore_side, self.rod_side, self.fastest_out)

    @cached_property
    def restrictor_in(self) -> Restrictor | None:
        return self._restrictor(self.rod_side, self.bore_side, self.fastest_in)

    def push_check(
        self, id: str, title: str, force: Number, cases: Sequence[str] = ("any",), remedy: str = ""
    ) -> Check:
        """That it moves this force, without the dynamic factor, and keeps the reserve."""
        return check(id, title, with_reserve(F=force, r=self.reserve), self.push(), cases, remedy=remedy)

    def pull_check(
        self, id: str, title: str, force: Number, cases: Sequence[str] = ("any",), remedy: str = ""
    ) -> Check:
        return check(id, title, with_reserve(F=force, r=self.reserve), self.pull(), cases, remedy=remedy)

    def checks(self) -> Iterator[Check]:
        """Of the circuit itself. The machine adds `push_check`, `pull_check` and the rod's buckling."""
        title, rated = f"{self.title}: greatest pressure, trapped oil included", self.cylinder.rated_pressure
        remedy = f"{self.cylinder} is not made for this pressure. Use a larger bore or a higher rating."
        yield check(f"{self.id}.rating", title, self._in_cylinder, rated, unit="bar", source="maker", remedy=remedy)
        if self.pressure < self.carrier_pressure and not self.load_holding:
            held, title = max(self.bore_side.held, self.rod_side.held), f"{self.title}: load against the relief valve"
            remedy = "The load would sink through the relief valve. Use a larger bore."
            yield check(f"{self.id}.sinking", title, held, self.pressure, unit="bar", source="valve", remedy=remedy)
        for way, top, most in (
            ("out", self.top_speed_out, self.fastest_out),
            ("in", self.top_speed_in, self.fastest_in),
        ):
            if most < math.inf:
                title = f"{self.title}: speed of the piston moving {way}"
                remedy = "A restrictor for so little oil would clog. Use a larger bore, or allow more speed."
                yield check(f"{self.id}.speed_{way}", title, top, most, unit="mm/s", source="Bernoulli", remedy=remedy)
        yield from self.line_checks()

    @property
    def line_pressure(self) -> float:
        return max(self.carrier_pressure, self._in_cylinder)

    @cached_property
    def line_flow(self) -> float:
        if self.pressure < self.carrier_pressure:  # What the restrictors turn away comes back through the relief valve.
            return self.carrier_flow
        swept = max(self.top_speed_out * self.bore_side.area, self.top_speed_in * self.rod_side.area)
        return min(self.carrier_flow, self.count * swept / oil.MM3_PER_S)

    @cached_property
    def valves(self) -> tuple[FittedValve, ...]:
        return tuple(self._valves())

    @property
    def diagram(self) -> Diagram:
        label = f"{self.cylinder}, {self.stroke:.0f} mm stroke"
        valves = tuple(each.valve for each in self.valves)
        return Diagram(self.title, "cylinder", self.count, False, label, valves, *self._labels)

    def _valves(self) -> Iterator[FittedValve]:
        if self.pressure < self.carrier_pressure:
            valve = Valve(Symbol.CROSS_LINE_VALVE, "A", f"{self.id}_relief_valve", f"{self.pressure:g} bar")
            yield FittedValve(valve, 1, f"fit a cross-line relief valve, set to {valve.setting} at full flow.")
        for way, each in (("out", self.restrictor_out), ("in", self.restrictor_in)):
            if each:
                symbol, flow = (Symbol.METER_OUT, "out of") if each.meters_out else (Symbol.METER_IN, "into")
                valve = Valve(symbol, each.port.line, f"{self.id}_restrictor_{way}", each.setting, self.compensated)
                text = f"restrict the flow {flow} the {each.port.side} side with {each.described}."
                yield FittedValve(valve, 1, text)
        ports = (self.bore_side, self.rod_side)
        for port in ports:
            if self.load_holding and port.held:
                pressure = set_above(_HOLDING_MARGIN * port.held)
                setting = f"{pressure:g} bar"
                valve = Valve(Symbol.LOAD_HOLDING_VALVE, port.line, f"{self.id}_holding_valve_{port.side}", setting)
                text = f"mount a load-holding valve, set to {setting}, directly on each {port.side}-side port."
                yield FittedValve(valve, self.count, text, pressure)
        for port in ports:
            if port.shock_setting:
                setting, locked = f"{port.shock_setting:g} bar", self.load_holding and port.held
                valve = Valve(Symbol.SHOCK_VALVE, port.line, f"{self.id}_shock_valve_{port.side}", setting)
                place = "between cylinder and load-holding valve" if locked else "next to the cylinder"
                text = f"fit a {setting} shock valve on the {port.side} side, {place}, with a free return to the tank."
                yield FittedValve(valve, self.count if locked else 1, text)

    def _port(self, line: Literal["A", "B"], held: float, forced: float, fastest_draining: float) -> Port:
        """A load that can run ahead of the pump is held back on the way out, unless a load-holding valve does that."""
        bore, annulus = (math.pi * (self.cylinder.bore**2 - rod**2) / 4 for rod in (0, self.cylinder.rod))
        side, area, opposite = ("bore", bore, annulus) if line == "A" else ("rod", annulus, bore)
        held, forced = (max(float(force), 0) / (MPA_PER_BAR * area) for force in (held, forced))
        meters_out = held > 0 and fastest_draining < math.inf and not self.load_holding
        throttled = self.pressure * opposite / area + held if meters_out else 0.0
        return Port(line, side, area, self.pressure, held, forced, throttled)

    @cached_property
    def _in_cylinder(self) -> float:
        return max(max(port.standing, port.throttled) for port in (self.bore_side, self.rod_side))

    def _restrictor(self, fed: Port, drained: Port, fastest: float) -> Restrictor | None:
        overruns = drained.throttled > 0
        if not overruns and self._top_speed(fed, None) <= fastest:
            return None
        port, drop = (drained, drained.throttled) if overruns else (fed, self.pressure)
        flow = self.count * fastest * port.area / oil.MM3_PER_S
        return (FlowControl if self.compensated else Orifice).passing(flow, port, overruns, drop)

    def _top_speed(self, fed: Port, restrictor: Restrictor | None) -> float:
        pumped = self.carrier_flow * oil.MM3_PER_S / (self.count * fed.area)
        if restrictor is None:
            return pumped
        throttled = restrictor.greatest_flow * oil.MM3_PER_S / (self.count * restrictor.port.area)
        return throttled if restrictor.meters_out else min(pumped, throttled)

    def _speed(self, fed: Port, drained: Port, restrictor: Restrictor | None, force: float) -> float:
        ratio = drained.area / fed.area
        spare = self.pressure - force / (self.efficiency * MPA_PER_BAR * fed.area) - _HOLDING_LOSS * self.load_holding

        def lost(flow: float) -> float:
            back = flow * ratio
            loss = self.line_loss(flow, flow / self.count) + ratio * self.line_loss(back, back / self.count)
            if restrictor:
                share = ratio if restrictor.meters_out else 1
                loss += share * restrictor.loss(share * flow)
            return loss

        passes, too_much = 0.0, self.carrier_flow
        if lost(too_much) <= spare:
            passes = too_much
        while too_much - passes > 1e-4 * self.carrier_flow:
            flow = (passes + too_much) / 2
            passes, too_much = (flow, too_much) if lost(flow) <= spare else (passes, flow)
        return passes * oil.MM3_PER_S / (self.count * fed.area)
