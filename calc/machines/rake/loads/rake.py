"""A rake with one set of sizes: its bodies, its weight and its loads."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from drawbar.calc.catalogue.steels import GRAVITY
from drawbar.calc.components.headstock.carrier import Carried, through_travel
from drawbar.calc.cycles import WorkCycle, working_life
from drawbar.calc.elements.allowables import LoadCases
from drawbar.calc.elements.weld_fatigue import Life
from drawbar.calc.formula import Number
from drawbar.calc.free_body import FreeBody
from drawbar.calc.hydraulics.cylinder_circuit import CylinderCircuit
from drawbar.calc.machine import Supply
from drawbar.calc.machines.rake.layout.head import SMALL_BOLT
from drawbar.calc.machines.rake.layout.tines import ARMS
from drawbar.calc.machines.rake.loads.drive import SHARING, Driven
from drawbar.calc.machines.rake.loads.duty import Duty, duty_of
from drawbar.calc.machines.rake.loads.frame import BeamLoads, FrameLoads
from drawbar.calc.machines.rake.loads.wing import Masses
from drawbar.calc.machines.rake.parts import castor, frame, guard, head, rocker, rotor, tools, wing
from drawbar.calc.parts.spec import PointMass, Subassembly, group, placed, total_mass
from drawbar.calc.space import ORIGIN, SIDES, at, mirror

_CROP_SPECTRUM = ((1.0, 0.1), (0.6, 0.9))  # assumed: the motor labours in one turn out of ten
_ARM_SPEED = 40.0  # mm/s of the piston, so that a head takes about two seconds to cross
_CYLINDER_HOSE = 1800.0
_PIN_KG, _TETHER_KG = 0.05, 0.02


def _loose_pin(diameter: float, grip: float) -> str:
    return f"Drop-nose pin {diameter:g} mm on a chain, for a grip of {grip:g} mm"


class Rake(Driven):
    # Parts

    @cached_property
    def kit(self) -> dict[str, Subassembly]:
        """What a head is made of, in its own axes; a tine arm and its crank shaft in an arm's."""
        parts = [head.head(self), guard.hoop(self), castor.castor(self), rotor.rotor(self), tools.tine_arm(self)]
        return {each.name: each for each in (*parts, *([rotor.crank_shaft(self)] if self.has_cam else ()))}

    @cached_property
    def fork(self) -> Subassembly:
        return wing.fork(self)

    @cached_property
    def swinging(self) -> tuple[Subassembly, ...]:
        return wing.arm(self), wing.link(self), *(wing.cylinder(self) if self.hydraulic else ())

    def pinned_strut(self, side: int) -> list[Subassembly]:
        return [] if self.hydraulic else [each.placed(self.strut_frame(side)) for each in wing.strut(self)]

    @cached_property
    def rocker(self) -> Subassembly:
        return rocker.rocker(self)

    @cached_property
    def central(self) -> dict[str, Subassembly]:
        """The bodies that belong to neither side, with the frame first."""
        curtain = [frame.curtain(self)] if self.has_curtain else []
        return {each.name: each for each in (frame.frame_parts(self), castor.gauge_wheel(self), *curtain)}

    def _left_bodies(self) -> Iterator[Subassembly]:
        kit, place = self.kit, self.head_frame
        yield from (self.rocker, *self.swinging)
        yield group("head", self.fork, *placed(place, *kit["head"].members))
        yield from (kit[name].placed(place) for name in ("guard", "castor"))
        on_arm = [kit[name] for name in ("crank_shaft", "tine_arm") if name in kit]
        turning, carrier = group("turning_arm", *on_arm), kit["rotor"].placed(place)
        arms = [turning.placed(place @ rotor.arm_frame(self, each), f"{each + 1}_") for each in range(ARMS)]
        if self.has_cam:
            yield from (carrier, *arms)
        else:
            yield group("rotor", *carrier.members, *(each.members[0] for each in arms))

    def assemble(self) -> tuple[Subassembly, ...]:
        left, bodies = list(self._left_bodies()), list(self.central.values())
        for hand, side in SIDES:
            cam = placed(at(y=(side - 1) * self.head_frame.origin[1]) @ self.head_frame, *rotor.cam(self, hand, side))
            own = [each if side > 0 else each.mirrored() for each in left]
            own = [group("head", *each.members, *cam) if each.name == "head" else each for each in own]
            bodies += [each.placed(prefix=f"{hand}_") for each in (*own, *self.pinned_strut(side))]
        return tuple(bodies)

    @cached_property
    def supplies(self) -> tuple[Supply, ...]:
        sizes = self.sizes
        for_one_arm = self.cylinder_circuit.supplies if self.hydraulic else ()
        return (
            *self.circuit.supplies,
            *(replace(each, quantity=2 * each.quantity) for each in for_one_arm),
            Supply("guard_pin", 2, _loose_pin(SMALL_BOLT.diameter, sizes.guard_tube + 10), _PIN_KG),
            Supply(
                "parking_pin", 2, _loose_pin(rocker.PARKING_PIN, sizes.rocker_plate + sizes.bracket_plate + 1), _PIN_KG
            ),
            Supply("tine_arm_tether", 2 * ARMS, "Wire lanyard with a snap hook, 200 mm long", _TETHER_KG),
        )

    # Weight

    @property
    def tine_arm_kg(self) -> float:
        return self.weighed.kit["tine_arm"].mass.kg

    @cached_property
    def rotor_kg(self) -> float:
        """All that hangs on the bearings."""
        kg = {name: each.mass.kg for name, each in self.weighed.kit.items()}
        return kg["rotor"] + ARMS * (kg["tine_arm"] + kg.get("crank_shaft", 0))

    @cached_property
    def masses(self) -> Masses:
        """The motors' hoses and valves are taken with the frame. A cylinder's are too light to matter."""
        own = *(self.kit[name] for name in ("head", "guard", "castor")), *rotor.cam(self, "left", 1)
        on_head = total_mass([*(each.mass for each in own), PointMass(self.rotor_kg, ORIGIN)]).placed(self.head_frame)
        hoses, (kg, centre) = PointMass(self.circuit.mass_kg, self.central["frame"].mass.centre), self.rocker.mass
        rockers = PointMass(2 * kg, (centre[0], 0.0, centre[2]))
        return Masses(
            total_mass([hoses, rockers, *(each.mass for each in self.central.values())]),
            total_mass(each.mass for each in (*self.swinging, *self.pinned_strut(1))),
            total_mass([on_head, self.fork.mass]),
        )

    @property
    def carried(self) -> Carried:
        """With the arms in, it reaches furthest from the tractor."""
        own, *side = self.weighed.masses
        return through_travel(self.design.carrier, own, *side, *(PointMass(kg, mirror(centre)) for kg, centre in side))

    # Loads

    @cached_property
    def duty(self) -> Duty:
        return duty_of(self.design.carrier, self.design.factors, self.hydraulic)

    @property
    def cases(self) -> LoadCases:
        return self.duty.cases

    @cached_property
    def loads(self) -> FrameLoads:
        """They follow from self-weight, so a candidate of the search borrows them with it."""
        return FrameLoads(self, self.duty, self.masses) if self.weighed is self else self.weighed.loads

    @cached_property
    def work_cycles(self) -> tuple[WorkCycle, ...]:
        needs, factors, duty = self.design.requirements, self.design.factors, self.duty
        life = working_life(needs.life, factors.dynamic)
        turns = Life(60 * needs.rotor_speed * factors.bearing_life, _CROP_SPECTRUM)
        frame_cycles = (WorkCycle(life, each, duty.regular) for each in (duty.cases, duty.castor_cases))
        return *frame_cycles, WorkCycle(turns, self.drive_cases, slice(0, 1))

    @cached_property
    def headstock_loads(self) -> BeamLoads:
        loads, slope = self.loads, self.duty.top_slope
        return BeamLoads(
            self.headstock, self.cases, [], [loads.total], slope, between_arms=loads.in_beam, twist=loads.twist
        )

    @property
    def free_bodies(self) -> tuple[FreeBody, ...]:
        return self.loads.left.head, self.loads.left.arm, self.loads.left.rocker, self.loads.headstock

    @property
    def bearing_load(self) -> Number:
        """Radial, on the worse of a rotor's two, in the drive's cases."""
        return self.belt_pull.value + self.overturning(self.hub_top) / (self.upper_bearing - self.lower_bearing)

    @property
    def rotor_thrust(self) -> Number:
        return self.design.factors.dynamic * GRAVITY * self.rotor_kg + SHARING * self.cam_force

    @cached_property
    def cylinder_circuit(self) -> CylinderCircuit:
        """Of one arm. Each has its own valve on the tractor."""
        design, thrust = self.design, self.loads.strut_thrust * (self.duty.work.cylinder == 0)
        working = thrust * self.duty.regular
        return CylinderCircuit(
            id="cylinder",
            title="Each arm's cylinder",
            carrier_pressure=design.most("pressure"),
            carrier_flow=design.most("flow"),
            hose_length=_CYLINDER_HOSE,
            efficiency=design.factors.cylinder_efficiency,
            reserve=design.factors.hydraulic_reserve,
            cylinder=self.sizes.cylinder,
            stroke=self.strut.stroke,
            held_push=float(working.max()),
            held_pull=float(-working.min()),
            forced_push=float(thrust.max()),
            forced_pull=float(-thrust.min()),
            load_holding=True,
            fastest_out=_ARM_SPEED,
            fastest_in=_ARM_SPEED,
            compensated=True,
        )
