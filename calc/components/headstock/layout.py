"""Where everything on the headstock is. The hitch pins lie in the plane x = 0, and the steel behind it.

The cross beam lies flat, since the lower links push and pull far harder than they lift. Each post is held between
two seat plates that are threaded on the beam, so its moments go into all four walls of the beam and none bends a face.
"""

from dataclasses import dataclass, replace
from functools import cached_property

from drawbar.calc.catalogue.fasteners import Pin
from drawbar.calc.catalogue.hitch_categories import HitchCategory
from drawbar.calc.components.clevis import ClevisJoint
from drawbar.calc.components.headstock.inputs import HeadstockSizes, Tractor
from drawbar.calc.elements import welds
from drawbar.calc.outline import round_up
from drawbar.calc.parts.pins import headed
from drawbar.calc.parts.shop import BEND_RADIUS, Shop

PTO_PASSAGE = 160.0
"""Clear between the posts, for a PTO shaft and the cones of its guard. Assumed."""
TORCH_ROOM = 35.0
"""Beside a weld that lies between two walls, for a torch's nozzle held at 45°. Assumed."""
BUSH_STOCK = 2.0
"""That is turned off a bar for a bush in the top yoke."""
_POST_LIFT = 15.0  # of a post's open end above the beam, so that it drains and rests on its seat plates alone
_CAP_THICKNESS = 4.0
_MOST_PIN_PLAY = 1.0  # in its ball; every category's own pin has less
_LINK_ROOM = 2.5  # lower pin diameters from the pin to the beam, for a link's end or a quick hook to swing in
_PADDED_SEAT = 0.48  # of the mast's height, so that an implement's own frame need not be massive; assumed
_UNDER_CAP = 50.0  # from the bridge, at the most; at 15 mm, finite elements showed the posts' walls yielding
_BRIDGE_MARGIN = 15.0  # above and below the yoke
_TALL_BRIDGE = 1.15  # of a post's depth
_ON_CORNER = 0.4  # of its radius; the gap at the weld's root is then under a tenth of it
_PADDED_RIM = 0.4  # lower pin diameters of a clevis plate over the beam, to lead a pad's force round it


@dataclass(frozen=True)
class Headstock:
    tractor: Tractor
    sizes: HeadstockSizes
    shop: Shop
    least_gap: float = 0.0
    """What the machine needs between the posts."""
    least_height: float = 0.0
    """How far above the lower pins the machine needs the posts to reach."""
    pad_height: float = 0.0
    """Of pads that an implement is bolted to, if any. The seat plates and the clevis plates reach back to them."""
    tall_mast: bool = False
    """The posts go on far above the bridge, which then props them against each other and must spare their walls."""

    @property
    def padded(self) -> bool:
        return self.pad_height > 0

    @cached_property
    def category(self) -> HitchCategory:
        return self.tractor.category

    @property
    def lower_z(self) -> float:
        return self.tractor.hitch_height

    @property
    def top_z(self) -> float:
        return self.lower_z + self.category.mast_height

    @cached_property
    def lower_joint(self) -> ClevisJoint:
        category, sizes = self.category, self.sizes
        ball = category.lower_ball_width, category.clevis_inside, sizes.clevis_plate, self.shop.steel
        pin = headed(sizes.lower_pin, self.shop.stock.bars)
        return ClevisJoint("lower_pin", "Lower hitch pin", pin, *ball, category.lower_ball_bore, _MOST_PIN_PLAY, False)

    @cached_property
    def top_joint(self) -> ClevisJoint:
        category, sizes = self.category, self.sizes
        ball = category.top_ball_width, category.yoke_inside, sizes.yoke_plate, self.shop.steel
        pin = headed(sizes.top_pin, self.shop.stock.bars)
        return ClevisJoint("top_pin", "Top link pin", pin, *ball, category.top_ball_bore, _MOST_PIN_PLAY, False)

    @cached_property
    def yoke_joint(self) -> ClevisJoint:
        """What the yoke's legs bear on: the top pin, or bushes of its steel.

        The category gives the pin's size. Bushes allow thinner legs, which shorten its span.
        """
        joint, bush = self.top_joint, self.sizes.yoke_bush
        return replace(joint, pin=Pin(bush, joint.pin.steel)) if bush else joint

    @property
    def yoke_hole(self) -> float:
        return self.sizes.yoke_bush or self.sizes.top_pin.hole

    # Cross beam and lower clevises

    @property
    def link_room(self) -> float:
        return round_up(_LINK_ROOM * self.category.lower_pin, 5)

    @cached_property
    def beam_x(self) -> float:
        return -self.link_room - self.sizes.beam_section.height / 2

    @property
    def beam_top(self) -> float:
        return self.lower_z + self.sizes.beam_section.width / 2

    @property
    def beam_length(self) -> float:
        """The beam passes through the inner clevis plates; the outer ones close its ends."""
        return self.category.span + 2 * self.category.clevis_inside

    @property
    def clevis_rim(self) -> float:
        """Of a clevis plate round the beam, for the largest fillet that the beam's wall takes."""
        for_pads = round_up(_PADDED_RIM * self.category.lower_pin, 1) * self.padded
        return max(min(welds.ROOM, 2 * self.sizes.beam_section.wall), for_pads)

    @property
    def clevis_height(self) -> float:
        return self.sizes.beam_section.width + 2 * self.clevis_rim

    @property
    def clevis_y(self) -> float:
        """Midway between a clevis's plates."""
        return (self.category.span + self.category.clevis_inside) / 2

    # Mast

    @cached_property
    def gap(self) -> float:
        passage = PTO_PASSAGE + 2 * self.sizes.seat_plate
        return round_up(max(self.least_gap, self.top_joint.outside + 2 * TORCH_ROOM, passage), 2)

    @cached_property
    def post_x(self) -> float:
        return -self.link_room - self.sizes.post_section.height / 2

    @property
    def post_bottom(self) -> float:
        return self.beam_top + _POST_LIFT

    @property
    def post_top(self) -> float:
        return self.post_bottom + self.post_length

    @property
    def least_for_pads(self) -> float:
        """The seat plates' least lap on the posts, for the upper pads to stand high enough."""
        return round_up(_PADDED_SEAT * self.category.mast_height, 10) * self.padded

    @property
    def seat_top(self) -> float:
        return self.post_bottom + self.sizes.seat_height

    @property
    def seat_back(self) -> float:
        """The seat plates' rear edges."""
        post, beam = self.sizes.post_section, self.sizes.beam_section
        room = TORCH_ROOM if self.padded else welds.ROOM
        return -self.link_room - max(post.height + room, beam.height + max(self.sizes.seat_ring, room))

    @property
    def seat_width(self) -> float:
        """Over all four seat plates."""
        return self.mast_width + 2 * self.sizes.seat_plate

    @property
    def post_y(self) -> float:
        return (self.gap + self.sizes.post_section.width) / 2

    @property
    def mast_width(self) -> float:
        return self.gap + 2 * self.sizes.post_section.width

    @property
    def post_length(self) -> float:
        """The bridge's ends turn as the top link pulls. The posts' walls need room under their caps to follow."""
        top = max(
            self.lower_z + self.least_height, self.bridge_top + min(self.sizes.post_section.height / 2, _UNDER_CAP)
        )
        return round_up(top - self.post_bottom, 5)

    @property
    def cap_thickness(self) -> float:
        return self.shop.stock.plate(_CAP_THICKNESS)

    # Top yoke and the bridge that carries it

    @property
    def yoke_bend_radius(self) -> float:
        """Inside. The two bends leave a flat between them."""
        return min(BEND_RADIUS * self.sizes.yoke_plate, self.category.yoke_inside / 2 - 2)

    @property
    def bridge_front(self) -> float:
        """The bridge stands on the flat of the posts' inner walls, as far forward as its weld allows.

        On a tall mast that weld lies on their corners, so that the bridge bears on their front walls edge on.
        """
        post = self.sizes.post_section
        beyond_flat = _ON_CORNER * post.outer_radius if self.tall_mast else -1.2 * post.wall
        return self.post_x + post.flat_height / 2 + beyond_flat

    @property
    def bridge_height(self) -> float:
        """The posts' walls resist its bending and its twist with the square of its height."""
        least = round_up(_TALL_BRIDGE * self.sizes.post_section.height, 10) * self.tall_mast
        return max(self.sizes.yoke_height + 2 * _BRIDGE_MARGIN, least)

    @property
    def bridge_top(self) -> float:
        return self.top_z + self.bridge_height / 2
