"""One side of the rake as bodies on joints. The right side is the left one's mirror image, in shape and in motion."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from drawbar.calc.components.headstock.tractor import ground
from drawbar.calc.formula import Number
from drawbar.calc.machines.rake.layout.head import LOCK_NUT
from drawbar.calc.machines.rake.layout.rotor import CAM_RADIUS
from drawbar.calc.machines.rake.layout.tines import ARMS, USUAL_HEIGHT, tine_lift
from drawbar.calc.machines.rake.layout.wing import FLOAT
from drawbar.calc.machines.rake.loads.rake import Rake
from drawbar.calc.machines.rake.parts.forms import along_x
from drawbar.calc.machines.rake.parts.rotor import arm_frame
from drawbar.calc.parts.spec import group
from drawbar.calc.space import DOWN, Frame, Vector, Y, Z, across, at, magnitude, mirror, times
from drawbar.models.assembly import Body
from drawbar.models.builder import Builder
from drawbar.models.cylinder import add_cylinder, drawn_out
from drawbar.models.motion import Drive, Slide, Turn

_DRAWN_BETWEEN = 0.005, 0.02
"""Between these distances from a hole, in mm, the lock pin is drawn out. Both are well within its play."""
_DEGREE = np.pi / 180
_GROUND = 1.5  # times the guards' reach, round each rotor's centre


@dataclass(frozen=True)
class Side:
    """Every point, axis and frame that its methods take is the left side's."""

    builder: Builder
    rake: Rake
    hand: str
    side: int

    def own(self, point: Vector) -> Vector:
        return point if self.side > 0 else mirror(point)

    def turn(self, origin: Vector, axis: Vector, drive: Drive) -> Turn:
        return Turn(self.own(origin), times(self.own(axis), self.side), drive)

    def body(self, name: str, motion: Turn | Slide | None, parent: Body) -> Body:
        return self.builder.body(f"{self.hand}_{name}", motion, parent)

    def zone(self, name: str, bodies: tuple[Body, Body], on: Frame, start: float, end: float, radius: float) -> None:
        """Along the z axis of a frame."""
        a, b = (self.own(on.point((0.0, 0.0, each))) for each in (start, end))
        self.builder.zone(f"{self.hand}_{name}", *bodies, a, b, radius)

    def guide(self, name: str, motion: Turn | Slide, parent: Body) -> Body:
        """A body with no parts, which only passes a motion on."""
        return self.builder.reference(group(f"{self.hand}_{name}"), motion, parent)

    def swing(self, pose: Mapping[str, Number]) -> Number:
        """From the inner stop."""
        return pose[f"{self.hand}_arm"] * _DEGREE - self.rake.stops[0]

    def add(self, frame: Body) -> None:
        rake, clear = self.rake, self.rake.clearance
        rocker = self._rocker(frame)
        arm = self.body("wing", self.turn(rake.hinge_point, DOWN, self.swing), rocker)
        link = self.body("link", self.turn(rake.link_point, DOWN, self.swing), rocker)
        head = self.body("head", self.turn(rake.kingpin_point, Z, self.swing), arm)
        for name, holder, body, point, inside, outside in (
            ("hinge", rocker, arm, rake.hinge_point, rake.hinge.inside, rake.hinge.outside),
            ("link_root", rocker, link, rake.link_point, rake.hinge.inside, rake.link_boss),
            ("guide", head, arm, rake.kingpin_point, rake.fork_inside, rake.guide.outside),
            ("link_eye", head, link, rake.link_end, rake.fork_inside, rake.link_boss),
        ):
            self.zone(name, (holder, body), Frame(point), -inside / 2 - clear, inside / 2 + clear, outside / 2 + 1)
        self._strut(rocker, arm)
        self._guard(head)
        self._field(rocker, self._castor(head, self._rotor(head)))

    def _rocker(self, frame: Body) -> Body:
        """Its end plates lie against the brackets."""
        rake, pivot, (start, end) = self.rake, across(self.rake.on_pivot(0.0)), self.rake.rocker_span
        rocker = self.body(
            "rocker", self.turn(pivot.origin, Y, lambda pose: pose[f"{self.hand}_float"] * _DEGREE), frame
        )
        lever, inner = magnitude(rake.to_stop) + rake.round_stop + rake.gap, rake.hinge.inside + rake.gap
        self.zone("inner_bracket", (frame, rocker), pivot, 0.0, start + rake.gap, inner)
        self.zone("outer_bracket", (frame, rocker), pivot, end - rake.gap, rake.pivot_grip / 2 + rake.gap, lever)
        return rocker

    def _strut(self, rocker: Body, arm: Body) -> None:
        rake, left = self.rake, self.rake.strut
        line = replace(left, hinge=self.own(left.hinge), foot=self.own(left.foot), eye=self.own(left.eye))
        names, inside = (f"{self.hand}_strut", f"{self.hand}_strut_rod"), rake.strut_joint.inside
        outer, inner = add_cylinder(self.builder, line, names, (rocker, arm), self.swing, (inside, inside))
        if rake.hydraulic:
            return

        def opened(pose: Mapping[str, Number]) -> Number:
            return left.triangle.length(self.swing(pose)) - left.closed_length

        # Between the three positions the pin is drawn out, and on its way to the next pair of holes.
        place, (start, stop, end) = left.frame_at(left.foot), rake.strut_stations
        withdrawn = rake.strut_sleeve.width + 2 * rake.sizes.lock_pin.diameter + rake.gap
        per_mm = (rake.lock_holes[-1] - rake.lock_holes[0]) / left.stroke
        carried = self.guide("hand", Slide(self.own(place.z), lambda pose: per_mm * opened(pose)), outer)
        drawn = drawn_out(opened, rake.lock_strokes, withdrawn, _DRAWN_BETWEEN)
        lock, radius = self.body("strut_lock", Slide(Z, drawn), carried), left.cylinder.barrel / 2 + rake.clearance
        self.zone("lock_outer", (outer, lock), place, stop + rake.clearance, end + rake.clearance, radius)
        self.zone("lock_inner", (inner, lock), place, start + rake.gap, left.closed_length - start, radius)

    def _guard(self, head: Body) -> None:
        rake, hinge = self.rake, self.rake.head_frame @ along_x(0.0, *self.rake.hoop_hinge)
        hoop = self.body("guard", self.turn(hinge.origin, hinge.z, lambda pose: pose["guards"] * _DEGREE), head)
        self.zone("guard_hinge", (head, hoop), hinge, -rake.guard_reach, rake.guard_reach, 3 * rake.sizes.guard_tube)

    def _rotor(self, head: Body) -> Body:
        rake, place, clear, spin = self.rake, self.rake.head_frame, self.rake.clearance, -self.rake.travel
        motion = self.turn(place.origin, times(place.z, spin), lambda pose: pose["rotor"] * _DEGREE)
        rotor, radius = self.body("rotor", motion, head), rake.sizes.rotor_bearing.outside / 2
        self.zone("bearings", (head, rotor), place, rake.lower_bearing - clear, rake.hub_top + clear, radius)
        half, rim = rake.sizes.belt.profile.top_width / 2 + 0.5, rake.pulley_outside(rake.sizes.driven_pulley) / 2
        levels, cam = rake.belt_levels, rake.cam_half_height + 1
        self.zone("belts", (head, rotor), place, levels[-1] - half, levels[0] + half, rim + clear + 1)
        bushes = rake.crank_face + rake.crank_thickness - clear, rake.socket_start - 1
        for number in range(ARMS) if rake.has_cam else ():
            arm = place @ arm_frame(rake, number) @ along_x(0.0)
            law = _cam_law(number * math.tau / ARMS + math.pi * (rake.travel < 0))
            turned = self.body(f"{number + 1}_turning_arm", self.turn(arm.origin, times(arm.z, -spin), law), rotor)
            self.zone(f"{number + 1}_bushes", (rotor, turned), arm, *bushes, rake.sizes.tine_sleeve / 2 + clear)
            self.zone(f"{number + 1}_cam", (head, turned), place, -cam, cam, CAM_RADIUS + 1)
        return rotor

    def _castor(self, head: Body, rotor: Body) -> Body:
        rake, place, gap, lowest = self.rake, self.rake.head_frame, self.rake.gap, self.rake.lowest_setting
        out = Slide(self.own(times(place.z, -1)), lambda pose: (pose["height"] - lowest) / math.cos(rake.tines.tilt))
        castor, bar = self.body("castor", out, head), rake.sizes.spindle_bar.diameter
        span = -rake.cam_half_height - gap, rake.tube_top + rake.nut_height + LOCK_NUT + gap
        self.zone("spindle", (head, castor), place, *span, max(bar / 2 + 1, rake.sizes.spindle_thread.diameter))
        if (rake.tube_outside - bar) / 2 < rake.clearance:
            # Only the fixed tube's wall lies between the spindle and the bearings.
            self.zone("spindle_in_hub", (rotor, castor), place, rake.hub_bottom - gap, rake.hub_top + gap, bar / 2 + 1)
        return castor

    def _field(self, rocker: Body, castor: Body) -> None:
        """Each wing has its own ground, which slopes with it. It reaches as far in as the tines, beside the curtain."""
        rake, start = self.rake, self.rake.inner_y - self.rake.tines.swept_radius
        behind, width = _GROUND * rake.guard_reach - rake.head_frame.origin[0], ground_width(rake) - start
        behind_gauge_wheel = rake.gauge_x - rake.castor_radius - rake.hitch_height * FLOAT[1] * _DEGREE
        (slab,) = ground(behind, behind_gauge_wheel, width).occurrences()
        half = group("ground", replace(slab, part=replace(slab.part, name="field")))
        half = half.placed(at(y=self.side * (start + width / 2)), f"{self.hand}_")
        field = self.builder.reference(half, Slide(DOWN, lambda pose: pose["height"] - USUAL_HEIGHT), rocker)
        self.zone("tyres", (field, castor), at(-behind / 2, width / 2), -2 * rake.gap, 1.0, behind + width)


def ground_width(rake: Rake) -> float:
    """Of the ground that is drawn on each side."""
    return rake.outer_y + _GROUND * rake.guard_reach


def _cam_law(bearing: float) -> Drive:
    return lambda pose: tine_lift(pose["rotor"] * _DEGREE + bearing)
