"""The dimensions of the arms and of the linkage on them."""

import cmath
import functools
import math
from functools import cached_property
from operator import attrgetter

from drawbar.calc.catalogue.bushes import bush_for
from drawbar.calc.catalogue.cylinders import Cylinder
from drawbar.calc.catalogue.fasteners import Pin
from drawbar.calc.catalogue.sections import HollowSection
from drawbar.calc.components.clevis import END_PLAY, ClevisJoint
from drawbar.calc.components.headstock.mounted import MountedTrial
from drawbar.calc.components.linkage_joints import LEDGE, Axle, Bracket, EndCheeks, Hinge, boss_length, full_lap
from drawbar.calc.elements.cylinders import MPA_PER_BAR, push_force
from drawbar.calc.elements.welds import ROOM
from drawbar.calc.machines.loader.inputs import BoxSection, LoaderDesign, LoaderSizes
from drawbar.calc.machines.loader.layout.brief import Brief
from drawbar.calc.machines.loader.layout.lift import Arm
from drawbar.calc.machines.loader.layout.skeleton import Skeleton, skeleton_of
from drawbar.calc.machines.loader.layout.tilt import LUG_BASE, Bars, pulling_pressure
from drawbar.calc.outline import round_down, round_up
from drawbar.calc.slots import commonest_alloy

_LIFT_LUG_BASE = 5.2  # in radii of the lugs' head
_LEANS = {"lift_foot": -0.55, "crank_foot": -1}
"""Of the lugs, away from what swings over them. A lift cylinder pushes square at its tower, so these lean least."""
_HEEL_DEPTH = 0.55  # of a tapered arm's greatest
_NOSE_LAP = {"bucket": 0.8, "forks": 1.1}  # of the lap whose welds are about as strong as the tube
_TRAPPED = 1.35  # over the working pressure: about what a shock valve allows, or the rated load on a bump comes to
_STAND_PLAY = 1.0
_KNEE_PLATE, _LEAST_KNEE_PLATE = 1.5, 10.0  # walls, and mm: after EN 1993-1-8, table 7.16
_brief, _arm = functools.lru_cache(maxsize=16)(Brief), functools.lru_cache(maxsize=256)(Arm)
_of_lift = attrgetter("lift_cylinder", "lift_stroke", "lift_eye_distance", "lift_foot_drop")
_kept = attrgetter("lift_pin", "tilt_pin", "link_pin", "pivot_pin", "tool_pin")
_of_bars = attrgetter(*Bars._fields)


class BoomLayout(MountedTrial[LoaderDesign, LoaderSizes]):
    @cached_property
    def brief(self) -> Brief:
        design, sizes = self.design, self.sizes
        return _brief(design.requirements, design.carrier, design.factors, sizes.frame_depth, sizes.joint_size)

    @cached_property
    def arm(self) -> Arm:
        pivot = complex(self.sizes.pivot_lead, self.sizes.pivot_height)
        return _arm(self.brief, pivot, self.sizes.arm_length, math.radians(self.sizes.knee_angle))

    @cached_property
    def skeleton(self) -> Skeleton:
        sizes = self.sizes
        return skeleton_of(self.arm, _of_lift(sizes), sizes.tilt_cylinder, sizes.tilt_stroke, _of_bars(sizes))

    @property
    def arm_y(self) -> float:
        return self.sizes.arm_spacing / 2

    @property
    def cap_plate(self) -> float:
        return self.headstock.cap_thickness

    # Arms

    @property
    def tapered(self) -> bool:
        return self.design.requirements.arms == "tapered"

    @cached_property
    def section(self) -> HollowSection:
        """The arm's, from the lift bracket forwards."""
        tube = self.sizes.arm_section
        return BoxSection(tube.height, tube.width, tube.wall) if self.tapered else tube

    @property
    def taper_length(self) -> float:
        """From the pivot to the lift bracket."""
        return max(self.sizes.lift_eye_distance - self.bracket("lift_eye").head - 3 * ROOM, self.brief.tail)

    @property
    def least_knee_plate(self) -> float:
        return max(_KNEE_PLATE * self.section.wall, _LEAST_KNEE_PLATE)

    def rear_section(self, distance: float) -> HollowSection:
        """So far ahead of the pivot."""
        if not self.tapered:
            return self.section
        share = min((distance + self.brief.tail) / (self.taper_length + self.brief.tail), 1)
        box = self.section
        return BoxSection(box.height * (_HEEL_DEPTH + (1 - _HEEL_DEPTH) * share), box.width, box.wall)

    @cached_property
    def nose(self) -> EndCheeks:
        """The tube ends behind the stop bar."""
        back = self.brief.stop_distance + self.sizes.stop_bar / 2 + LEDGE + self.cap_plate
        end, plate = self.arm.on_front(-round_up(back, 5)), self.sizes.nose_plate
        lap = _NOSE_LAP[self.brief.needs.tool] * full_lap(self.section)
        return EndCheeks("Nose cheeks", self.section, end, self.arm.front, plate, lap, self.shop)

    @property
    def cross_room(self) -> float:
        """Across the arm, for the cross tube to pass through its walls."""
        return self.section.height - 2 * max(self.section.outer_radius, self.section.wall) - LEDGE

    @property
    def cross_end(self) -> float:
        """From the arm's middle to the end of the cross tube."""
        return self.section.width / 2 + ROOM

    # Joints

    @property
    def carrier_inside(self) -> float:
        sizes = self.sizes
        beside = max(LEDGE, sizes.nose_boss_weld) + bush_for(sizes.tool_pin.diameter).flange_thickness
        return self.section.width + 2 * (sizes.nose_plate + max(beside, self.brief.gap)) + END_PLAY

    @property
    def head(self) -> float:
        return self.skeleton.tilt.room.head

    @property
    def eye_head(self) -> float:
        """Of the plates at a tilt cylinder's eyes. They stand too close together to pass the barrel."""
        return min(self.head, math.floor(self.sizes.tilt_cylinder.neck - self.brief.gap))

    def link_width(self, name: str) -> float:
        """A levelling rod is thick against buckling, so it needs little steel beside its bosses."""
        return 2 * self.head if name == "link" else min(self.hinges["crank_top"].outside + 2 * ROOM, 2 * self.head)

    @property
    def rocker_inside(self) -> float:
        """Room for the rod, for the link with its welds, and for the link's two bushes. A crank has the same."""
        sizes, gap = self.sizes, self.brief.gap
        link = max(sizes.link_plate, sizes.level_rod_plate * self.brief.levels)
        welded = link + 2 * max(LEDGE + bush_for(sizes.link_pin.diameter).flange_thickness, gap) + END_PLAY
        return max(sizes.tilt_cylinder.rod + 2 * gap, welded, round_up(1.8 * sizes.link_pin.diameter, 1))

    @cached_property
    def hinges(self) -> dict[str, Hinge]:
        sizes, pins, inside, gap = self.sizes, self.skeleton.pins, self.rocker_inside, self.brief.gap
        carrier, tower = (self.carrier_inside, sizes.coupler_plate), (sizes.tower_section.width, sizes.tower_plate)
        rocker, crank = (inside + 2 * (each + gap) for each in (sizes.rocker_plate, sizes.crank_plate))
        rows = [
            ("arm_pivot", "pivot_pin", self.arm.pivot, *tower),
            ("tool_pivot", "tool_pin", self.arm.tip, *carrier),
            ("rocker_foot", "link_pin.rocker", pins.rocker_foot, rocker, sizes.rocker_foot_plate),
            ("link_top", "link_pin.top", pins.link_top, inside, sizes.rocker_plate),
            ("link_end", "link_pin.end", pins.link_end, *carrier),
            ("crank_foot", "link_pin.crank", pins.tilt_foot, crank, sizes.tilt_foot_plate),
            ("crank_top", "link_pin.crank_top", pins.crank_top, inside, sizes.crank_plate),
            ("tower_ear", "link_pin.ear", pins.ear, *tower),
        ]
        found = {}
        for name, id, centre, between, plate in rows[: None if self.brief.levels else -3]:
            pin, title = getattr(sizes, id.partition(".")[0]), name.replace("_", " ").capitalize()
            found[name] = Hinge(name, title, pin, boss_length(pin, between), self.shop, id, centre, plate, _kept(sizes))
        return found

    def _eye_inside(self, cylinder: Cylinder, pressure: float, width: float, pin: Pin, most: float) -> float:
        """Lugs that stand over the tube's walls need the thinnest saddle. They go as wide as the pin can span.

        A stronger steel than the commonest alloy is kept in hand, for a piston that is driven against its end.
        """
        force = float(push_force(p=_TRAPPED * pressure * MPA_PER_BAR, D=cylinder.bore, eta=1))
        strength = min(
            each.yield_strength(pin.diameter) for each in (pin.steel, commonest_alloy(self.stock.pin_steels))
        )
        moment = math.pi * pin.diameter**3 / 32 * strength / self.brief.factors.safety_static
        spanned = width / 2 + 4 * moment / force - pin.diameter / 2  # From `clevis_moment`.
        return round_down(max(min(spanned, most), width + 2 * self.brief.gap + 1), 1)

    def eye(self, name: str) -> Axle:
        """Of a cylinder: `name` is lift or tilt, then _foot or _eye."""
        sizes, skeleton, (which, _, end) = self.sizes, self.skeleton, name.partition("_")
        cylinder, pin = getattr(sizes, f"{which}_cylinder"), getattr(sizes, f"{which}_pin")
        width = cylinder.foot_eye_width if end == "foot" else cylinder.rod_eye_width
        if lever := {"tilt_eye": "rocker", "tilt_foot": "crank" * self.brief.levels}.get(name):
            inside, plate = self.rocker_inside, getattr(sizes, f"{lever}_plate")
        else:
            tube, plate = sizes.tower_section if name == "lift_foot" else self.section, getattr(sizes, f"{name}_plate")
            pressure = (
                sizes.lift_pressure if which == "lift" else pulling_pressure(cylinder, self.brief.tractor.pressure)
            )
            inside = self._eye_inside(cylinder, pressure, width, pin, tube.width - 2 * (plate + ROOM))
        title = f"{which.capitalize()} cylinder's pin"
        joint = ClevisJoint(f"{which}_pin", title, pin, width, inside, plate, self.steel, cylinder.eye_bore)
        ends = (skeleton.pins.cylinder_foot, skeleton.pins.rod_eye) if which == "tilt" else skeleton.lift.ends
        return Axle(name, joint, ends[end == "eye"], self.shop, _kept(sizes))

    def bracket(self, name: str) -> Bracket:
        if name.startswith("lift"):
            axle, standoff, length = self.eye(name), self.skeleton.lift.standoff, _LIFT_LUG_BASE
            head, inwards = axle.joint.head_radius, -1 if name == "lift_foot" else 1j * self.arm.rear
        else:
            hinge = self.hinges.get("crank_foot" if name == "tilt_foot" else name)
            axle, standoff = hinge.axle if hinge else self.eye(name), self.skeleton.tilt.room.foot_height
            head, inwards, length = self.head if hinge else self.eye_head, -1j * self.arm.front, LUG_BASE
        lean = _LEANS.get(axle.name, 1)
        tube = self.sizes.tower_section if name == "lift_foot" else self.section
        names, title = (f"{name}_lug", f"{name}_saddle"), name.replace("_", " ").capitalize()
        saddle, base = getattr(self.sizes, f"{name}_saddle_plate"), round_up(length * head, 1)
        sizes = standoff - tube.height / 2, saddle, base, head
        return Bracket(names, title, axle.joint, tube, *sizes, lean=lean, name=name, axle=axle, inwards=inwards)

    # Parking stands, which plug into sockets on the ends of the cross tube, and are stowed in others along the rear leg

    @cached_property
    def socket(self) -> HollowSection:
        leg = self.sizes.stand_section

        def play(each: HollowSection) -> list[float]:
            return [each.height - 2 * each.wall - leg.height, each.width - 2 * each.wall - leg.width]

        fitting = [each for each in self.stock.sections if min(play(each)) >= _STAND_PLAY and each.wall >= leg.wall]
        round_it = 2 * leg.wall + _STAND_PLAY
        made = HollowSection(leg.height + round_it, leg.width + round_it, leg.wall)
        return min(fitting, key=lambda each: (sum(play(each)), each.area), default=made)

    @property
    def socket_length(self) -> float:
        return round_down(0.6 * self.section.height, 10)

    @property
    def stand_top(self) -> complex:
        return self.arm.cross_tube - self.stand_way * self.socket_length / 2

    @property
    def stand_way(self) -> complex:
        """Down and back."""
        return -cmath.rect(1, math.radians(self.sizes.stand_angle))

    @property
    def stand_length(self) -> float:
        return round_down((self.stand_top.imag - self.cap_plate) / -self.stand_way.imag, 5)

    @property
    def stand_foot(self) -> complex:
        return self.stand_top + self.stand_way * self.stand_length

    @property
    def stowed_from(self) -> float:
        """Ahead of the pivot, clear of the tower's cheeks."""
        return round_up(1.1 * self.brief.depth, 5)
