"""The pinned strut or the cylinder on the left arm's inner side. Its ends of travel are the arm's stops."""

import math
from dataclasses import replace
from functools import cached_property

import numpy as np

from drawbar.calc.catalogue.cylinders import Cylinder
from drawbar.calc.catalogue.sections import HollowSection
from drawbar.calc.components.breakaway import Breakaway
from drawbar.calc.components.clevis import END_PLAY, ClevisJoint
from drawbar.calc.components.cylinder import CylinderLink
from drawbar.calc.components.saddle import SaddleLugs
from drawbar.calc.formula import Number
from drawbar.calc.machines.rake.layout.head import SMALL_BOLT
from drawbar.calc.machines.rake.layout.wing import WingLayout
from drawbar.calc.outline import round_up
from drawbar.calc.parts.bolts import through_length
from drawbar.calc.side_view import to_corner, to_segment
from drawbar.calc.slots import THINNEST_WALL
from drawbar.calc.space import Frame, Z, cross, frame, minus, mirror, unit

LOCK_HOLES = 3
TUBE_END = 25.0
"""From the end of a strut's inner tube to its slots."""

_STROKE_STEP = 50.0
_LOCK_PLAY = 1.0  # more than other pins have, since four holes are lined up by hand
_LOCK_EDGE, _LOCK_PITCH = 2.0, 2.2  # from a lock hole to the tube's end, and to the next hole, in its diameters
_SHOWING = 12.0  # of the inner tube, when the strut is closed
_SLEEVE_PLAY = (1.5, 4.0)
_PROTECTED_RANGE = 2.0  # assumed: the blow that breaks an arm away, at the most, over that with the arm right out
_LUG_BASE = 4.0  # head radii


class StrutLayout(WingLayout):
    def sleeve_for(self, inner: HollowSection) -> HollowSection:
        """The lightest stock tube that slides over this one, if possible with as thick a wall; or one to be ordered."""
        squares = (each for each in self.stock.sections if each.height == each.width and each.wall >= THINNEST_WALL)
        least, most = (inner.width + each for each in _SLEEVE_PLAY)
        sliding = (each for each in squares if least <= each.width - 2 * each.wall <= most)
        ordered = HollowSection(inner.width + 10, inner.width + 10, 4)
        return min(sliding, key=lambda each: (max(inner.wall - each.wall, 0), each.area), default=ordered)

    @cached_property
    def strut_joint(self) -> ClevisJoint:
        sizes, cylinder = self.sizes, self.sizes.cylinder
        widths = (cylinder.foot_eye_width, cylinder.rod_eye_width) if self.hydraulic else (self.stock.plate(12),)
        eye = min(widths), max(widths) + END_PLAY, sizes.lug_plate, self.steel
        bore = cylinder.eye_bore if self.hydraulic else None
        return ClevisJoint("strut_pin", "Strut's pins", sizes.strut_pin, *eye, bore, centred=False)

    @property
    def breakaway(self) -> Breakaway:
        """It takes the place of the pin on the arm."""
        return Breakaway("breakaway_pin", self.strut_joint, self.sizes.breakaway_pin)

    @cached_property
    def strut_outline(self) -> Cylinder:
        """A pinned strut moves as a cylinder does, whose bore and barrel enclose its two tubes."""
        if self.hydraulic:
            return self.sizes.cylinder
        inner, outer = (math.sqrt(2) * each.width for each in (self.sizes.strut_section, self.strut_sleeve))
        outline = replace(self.sizes.cylinder, bore=inner, barrel=outer, eye_radius=self.strut_joint.head_radius)
        locking = 2 * self.lock_edge + (LOCK_HOLES - 1) * self.lock_pitch
        dead_length = 2 * (outline.neck + self.strut_joint.eye_width) + TUBE_END + locking + self.gap + _SHOWING
        return replace(outline, dead_length=dead_length)

    @cached_property
    def strut_sleeve(self) -> HollowSection:
        return self.sleeve_for(self.sizes.strut_section)

    @property
    def lock_bore(self) -> float:
        return self.sizes.lock_pin.diameter + _LOCK_PLAY

    @property
    def lock_edge(self) -> float:
        return math.ceil(max(_LOCK_EDGE * self.lock_bore, TUBE_END))

    @property
    def lock_pitch(self) -> float:
        return math.ceil(_LOCK_PITCH * self.lock_bore)

    @cached_property
    def lugs(self) -> SaddleLugs:
        joint, saddle, arm = self.strut_joint, self.sizes.saddle_plate, self.sizes.arm_section
        standoff = math.ceil(saddle + max(self.strut_outline.barrel / 2 + self.gap, joint.head_radius + 4))
        base = round_up(_LUG_BASE * joint.head_radius, 2)
        return SaddleLugs(("lug", "saddle"), "Strut's", joint, arm, standoff, saddle, base, joint.head_radius, 1)

    @cached_property
    def strut(self) -> CylinderLink:
        """Right out, it is fully open. A pinned one is made to its travel; a cylinder has the next stroke sold."""
        outline, offset = self.strut_outline, self.sizes.arm_section.width / 2 + self.lugs.standoff
        along, _, out = self.arm_at(self.stops[1]).local_point(self.anchor_point)
        stroke = _STROKE_STEP
        for _ in range(12):
            opened = outline.dead_length + 2 * stroke
            eye = self.arm_frame.point((along + math.sqrt(max(opened**2 - (out + offset) ** 2, 1.0)), 0.0, -offset))
            moved = max(opened - math.dist(eye, self.anchor_point), 1.0)
            found = CylinderLink("cylinder", outline, stroke, self.hinge_point, self.anchor_point, eye)
            if (self.hydraulic and moved <= stroke) or abs(moved - stroke) < 1e-6:
                break
            stroke = stroke + _STROKE_STEP if self.hydraulic else moved
        return found

    def blow_per_strut_force(self, angle: Number) -> Number:
        """Of a force on the head, along the tractor."""
        return self.strut.triangle.lever(angle - self.stops[0]) / (self.sizes.arm_length * np.sin(angle))

    @cached_property
    def protected_from(self) -> float:
        """The least angle at which the breakaway is counted on. An arm that points straight back has no lever on it."""
        angles = np.linspace(self.stops[1], self.stops[0], 20)
        blows = self.blow_per_strut_force(angles)
        return float(np.interp(_PROTECTED_RANGE * blows[0], blows, angles))

    def strut_frame(self, side: int) -> Frame:
        """On the anchor, with z along the strut and y upwards. The right one is the left one turned, not mirrored."""
        foot, eye = (each if side > 0 else mirror(each) for each in (self.strut.foot, self.strut.eye))
        return frame(foot, along := unit(minus(eye, foot)), cross(Z, along))

    @property
    def eye_along(self) -> float:
        return self.arm_frame.local_point(self.strut.eye)[0]

    @property
    def strut_beside_tail(self) -> float:
        """The gap from the strut and its stop bolt to the arm's tail, which swings nearer as the arm goes out."""
        along, _, out = self.arm_at(self.stops[1]).local_point(self.anchor_point)
        corner = complex(self.tail(self.hinge) + self.stock.plate(4), self.sizes.arm_section.width / 2)
        anchor, eye = -complex(along, out), complex(-self.eye_along, corner.imag + self.lugs.standoff)
        to_axis = float(to_segment(corner, anchor, eye))
        if self.hydraulic:
            return to_axis - self.strut_outline.barrel / 2
        half, axis = self.strut_sleeve.width / 2, (eye - anchor) / abs(eye - anchor)
        reach = through_length(SMALL_BOLT, 2 * half) - SMALL_BOLT.washer_thickness - half
        tip, washer = anchor + axis * complex(self.strut_stations[1], reach) - corner, SMALL_BOLT.washer_outside / 2
        return min(to_axis - half, float(to_corner(tip.real - washer, tip.imag - washer * abs(axis.imag))))

    @property
    def stop_collar(self) -> float:
        """Length of the collar on a piston rod that makes the inner stop."""
        return float(self.strut.triangle.length(0.0)) - self.strut.closed_length

    @property
    def lock_strokes(self) -> list[float]:
        """How far a pinned strut is open when each pair of holes lines up."""
        return [self.strut.stroke * each / (LOCK_HOLES - 1) for each in range(LOCK_HOLES)]

    @property
    def strut_stations(self) -> tuple[float, float, float]:
        """From the anchor: where the outer tube begins, its stop bolt, and where it ends."""
        start = self.strut_outline.neck + self.strut_joint.eye_width
        stop = start + self.gap + TUBE_END + self.strut.stroke
        return start, stop, start + math.ceil(stop - start) + 2 * self.lock_edge + (LOCK_HOLES - 1) * self.lock_pitch

    @property
    def lock_holes(self) -> list[float]:
        """In the outer tube, one for each of `lock_strokes`. With a single one, the inner tube's would be too close."""
        return [self.strut_stations[2] - self.lock_edge - each * self.lock_pitch for each in range(LOCK_HOLES)]
