"""The left arm, link and fork, in machine coordinates with the arm at its inner stop.

Arm and link are a parallelogram, so the head keeps facing forwards.
An arm's angle is in radians, outwards from straight behind its hinge.
"""

import dataclasses
import math
from abc import abstractmethod
from functools import cached_property

from drawbar.calc.catalogue.fasteners import Pin
from drawbar.calc.components.clevis import END_PLAY
from drawbar.calc.components.pivot import BushedPivot
from drawbar.calc.elements import welds
from drawbar.calc.elements.lugs import HEAD_RATIO
from drawbar.calc.machines.rake.layout.head import HEIGHT_TRAVEL, HeadLayout
from drawbar.calc.machines.rake.layout.rotor import WHEEL_RADIUS
from drawbar.calc.machines.rake.layout.tines import USUAL_HEIGHT
from drawbar.calc.outline import round_up
from drawbar.calc.space import Frame, Vector, X, Z, at, cross, minus, plus

FLOAT = (-6.0, 12.0)
"""In degrees, how far a wing can swing down and up by itself. Upwards that is more than the height of its wheels."""
STEM_SLEEVE = 110.0
"""In which the gauge wheel's stem is clamped."""
CURTAIN_SHEET = 2.0

_LINK_BESIDE_ARM = 75.0
_LINK_BOSS_WALL = 7.0
_LEAST_ADJUSTMENT = 40.0  # of a rotor, sideways


def head_radius(pin: Pin) -> float:
    return round_up(HEAD_RATIO * pin.hole, 1)


def upright(origin: Vector, x: Vector = X) -> Frame:
    """For a joint whose pin is the y axis."""
    return Frame(origin, x, Z, cross(x, Z))


class WingLayout(HeadLayout):
    @property
    @abstractmethod
    def hinge_point(self) -> Vector: ...

    @property
    @abstractmethod
    def link_point(self) -> Vector: ...

    @property
    @abstractmethod
    def anchor_point(self) -> Vector: ...

    @property
    def hydraulic(self) -> bool:
        return self.design.requirements.adjustment == "hydraulic"

    # Pivots

    def _pivot(self, name: str, pin: Pin, inside: float) -> BushedPivot:
        """Its boss is of S355 at the least. A thicker one of a weaker steel would need a wider arm."""
        steel = max(self.steel, self.stock.steel("S355"), key=lambda each: each.yield_strength(pin.diameter))
        pivot = BushedPivot(name, name.title(), pin, inside, self.arm_shop.of(steel))
        return dataclasses.replace(pivot, length=inside - END_PLAY - 2 * pivot.bush.flange_thickness)

    @cached_property
    def guide(self) -> BushedPivot:
        """On the kingpin. It fills the room between the fork's plates."""
        return self._pivot("guide", self.sizes.kingpin, self.fork_inside)

    @cached_property
    def hinge(self) -> BushedPivot:
        """It fills the room between the hinge plates, which lie on the rocker."""
        return self._pivot("hinge", self.sizes.hinge_pin, self.sizes.rocker_section.height)

    def tail(self, pivot: BushedPivot) -> float:
        """Of the arm's tube beyond a pivot."""
        return round_up(pivot.outside / 2 + welds.ROOM, 1)

    def tail_room(self, pivot: BushedPivot) -> float:
        """The radius that it needs to swing in."""
        corner = math.hypot(self.sizes.arm_section.width / 2, self.tail(pivot) + self.stock.plate(4))
        return math.ceil(corner + self.gap)

    @cached_property
    def link_boss(self) -> float:
        round_pin = self.sizes.link_pin.diameter + 2 * _LINK_BOSS_WALL
        return self.shop.bar_for(max(round_pin, self.sizes.link_section.width + 5))

    @property
    def link_beside(self) -> float:
        return self.sizes.arm_section.width / 2 + _LINK_BESIDE_ARM

    # Fork

    @cached_property
    def fork_inside(self) -> float:
        """Its post is long enough for the flange, and its plates take the arm between them."""
        half = abs(self.hitch_height - self.rotor_z - self.flange_z) + self.flange.between_rows / 2 + self.flange.edge
        return round_up(max(2 * half + welds.ROOM, self.sizes.arm_section.height + 3 * welds.ROOM), 2)

    @property
    def post_back(self) -> float:
        """Ahead of the rotor's centre, as is `towing`."""
        return self.flange_x + 2 * self.sizes.flange_plate

    @cached_property
    def towing(self) -> float:
        """To the kingpin."""
        return self.post_back + self.sizes.fork_section.width + self.tail_room(self.guide)

    @property
    def rail_y(self) -> float:
        """Of the fixed guard, outside the deck, the link and the fork."""
        round_link = max(self.link_boss / 2 + self.gap, HEAD_RATIO * self.sizes.link_pin.hole + 2)
        beside = max(self.deck_line[0].radius, self.deck_line[1].radius, self.link_beside + round_link)
        return math.ceil(beside) + self.sizes.guard_tube / 2

    @cached_property
    def stem_sleeve_z(self) -> float:
        """The underside of the gauge wheel's sleeve and of the stand's leg, which the wheels swivel under."""
        return USUAL_HEIGHT - self.lowest_setting + 2 * WHEEL_RADIUS + self.gap

    @property
    def stem_top(self) -> float:
        """At the lowest setting."""
        return self.stem_sleeve_z + STEM_SLEEVE + HEIGHT_TRAVEL

    @cached_property
    def hitch_height(self) -> float:
        """Of the arms and lower pins: the carrier's figure, or more to keep arm above guard and beam above stem."""
        sizes, lean = self.sizes, self.leaning
        guard = max(lean.point((x, 0.0, self.guard_z))[2] for x in (0.0, self.guard_reach)) + sizes.guard_tube / 2
        arm = self.rotor_z + guard + sizes.arm_section.height / 2 + 2 * self.gap
        beam = self.stem_top + self.gap + welds.ROOM + sizes.beam_section.width / 2
        return max(self.design.carrier.hitch_height, round_up(max(arm, beam), 5))

    @property
    def rotor_z(self) -> float:
        return self.tines.above_tips + USUAL_HEIGHT

    # Swing

    @cached_property
    def inner_y(self) -> float:
        """The inner stop keeps the rotor's whole swept circle on its own side, and clear of the curtain."""
        curtain = self.sizes.curtain_tube / 2 + CURTAIN_SHEET
        return math.ceil(self.tines.swept_radius + max(self.design.factors.rotor_gap / 2, curtain + self.gap))

    @cached_property
    def stops(self) -> tuple[float, float]:
        """A width that the arm cannot reach gives a usable angle, and fails the check on that width."""
        wanted = self.design.requirements.width_max / 2 - self.sizes.tine_radius + 0.5
        outer_y = max(wanted, self.inner_y + _LEAST_ADJUSTMENT)
        inner, outer = ((y - self.hinge_point[1]) / self.sizes.arm_length for y in (self.inner_y, outer_y))
        return math.asin(min(inner, 0.85)), math.asin(min(outer, 0.9))

    def rotor_at(self, angle: float) -> tuple[float, float]:
        (x, y, _), length = self.hinge_point, self.sizes.arm_length
        return x - length * math.cos(angle) - self.towing, y + length * math.sin(angle)

    @property
    def outer_y(self) -> float:
        return self.rotor_at(self.stops[1])[1]

    @property
    def clean_speed(self) -> float:
        return self.tines.clean_speed(self.outer_y, self.design.requirements.rotor_speed)

    def width_at(self, angle: float) -> float:
        """Over the tips of the hanging tines."""
        return 2 * (self.rotor_at(angle)[1] + self.sizes.tine_radius)

    def arm_at(self, angle: float) -> Frame:
        """On the hinge, with x along the arm and z outwards."""
        return upright(self.hinge_point, (-math.cos(angle), math.sin(angle), 0.0))

    @cached_property
    def arm_frame(self) -> Frame:
        return self.arm_at(self.stops[0])

    @cached_property
    def kingpin_point(self) -> Vector:
        return self.arm_frame.point((self.sizes.arm_length, 0.0, 0.0))

    @property
    def link_end(self) -> Vector:
        return plus(self.kingpin_point, minus(self.link_point, self.hinge_point))

    @cached_property
    def level_frame(self) -> Frame:
        """On the rotor's centre."""
        return at(*self.rotor_at(self.stops[0]), self.rotor_z)

    @cached_property
    def head_frame(self) -> Frame:
        return self.level_frame @ self.leaning
