"""Link forces, and the forces within the headstock.

Sideways loads may act to either side, so each result is that of the worse link, post or half of the beam.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, reduce

from numpy import cos, hypot, maximum, sign, sin, tan

from drawbar.calc.components.headstock.layout import Headstock
from drawbar.calc.elements.allowables import LoadCases
from drawbar.calc.elements.beams import SectionForces, resultant_force
from drawbar.calc.formula import Number, Term, formula
from drawbar.calc.free_body import FreeBody, Load, Restraint, resultant
from drawbar.calc.space import Vector, X, Y, Z, plus

_MEMBERS = (
    "post", "post_weld", "seat", "seat_weld", "beam", "clevis", "clevis_weld", "bridge", "bridge_weld", "yoke",
    "yoke_weld", "lower_pin", "top_pin",
)  # fmt: skip


@formula("F_top", "N", "moments about the lower pins")
def top_link_force(M: Number, h: Number, alpha: Number) -> Number:
    """Force in the top link, which rises at α (rad) towards the implement"""
    return abs(M) / (h * cos(alpha))


@formula("F", "N", "statics")
def link_share(F: Number, M: Number, s: Number) -> Number:
    """One component on the worse of two supports s apart: half the force, and the couple of the side load"""
    return abs(F) / 2 + abs(M) / s


def twist_of(on_beam: Sequence[Load], headstock: Headstock) -> Number:
    """The torque on the cross beam's left half, less that on its right."""
    on_axis = headstock.beam_x, 0.0, headstock.lower_z
    return sum(sign(each.at[1]) * each.moment_about(on_axis)[1] for each in on_beam)


@dataclass(frozen=True)
class HeadstockLoads:
    """What the machine puts on the headstock, self-weight included."""

    headstock: Headstock
    cases: LoadCases
    on_mast: Sequence[Load]
    """Through the posts, from above the top yoke."""
    on_beam: Sequence[Load]
    """Straight into the cross beam, anywhere along it but alike on both sides."""
    top_slope: Number
    """The top link's rise in the machine's axes, in each case: see `Linkage.top_slope`."""
    on_seat: Sequence[Load] = ()
    """Into the seat plates, alike on both sides."""
    post_twist: Number = 0.0
    """Torque in each post from loads that reach it off its centre."""
    post_splay: Number = 0.0
    """Sideways moment in each post, from the same cause."""
    on_clevises: Sequence[Load] = ()
    """One into the back of each lower clevis, level with its pin."""

    @cached_property
    def total(self) -> Load:
        """About the point midway between the lower pins."""
        return resultant([*self._within_span, *self.on_clevises], (0.0, 0.0, self.headstock.lower_z))

    @property
    def _within_span(self) -> tuple[Load, ...]:
        return *self.on_mast, *self.on_beam, *self.on_seat

    @cached_property
    def on_clevis(self) -> Vector:
        """The sizes of the force on the back of the worse one, which may take the whole side force."""
        x, y, z = (reduce(maximum, (abs(each.force[axis]) for each in self.on_clevises), 0.0) for axis in range(3))
        return x, maximum(y, abs(self.side_force) * bool(self.on_clevises)), z

    @cached_property
    def top_link(self) -> Term:
        return top_link_force(M=self.total.couple[1], h=self.headstock.category.mast_height, alpha=self.top_slope)

    @cached_property
    def from_top_link(self) -> Load:
        pull = -self.total.couple[1] / self.headstock.category.mast_height
        return Load("Top link", (0.0, 0.0, self.headstock.top_z), (pull, 0.0, -pull * tan(self.top_slope)))

    @property
    def top_pull(self) -> Number:
        """Signed. The loads in the posts, their seats and the bridge reverse with it."""
        return self.from_top_link.force[0]

    @cached_property
    def on_lower_links(self) -> Number:
        """Together, in side view, as a complex number. The loads in the beam and its clevises turn with it."""
        x, _, z = plus(self.total.force, self.from_top_link.force)
        return x + 1j * z

    @cached_property
    def lower_x(self) -> Term:
        return link_share(F=self.on_lower_links.real, M=self.total.couple[2], s=self.headstock.category.ball_centres)

    @cached_property
    def lower_z(self) -> Term:
        return link_share(F=self.on_lower_links.imag, M=self.total.couple[0], s=self.headstock.category.ball_centres)

    @property
    def lower_link(self) -> Term:
        return resultant_force(F_x=self.lower_x, F_z=self.lower_z)

    @property
    def side_force(self) -> Number:
        return self.total.force[1]

    def free_body(self, title: str, body: str, members: tuple[str, ...]) -> FreeBody:
        """One lower link takes the whole side force."""
        y, z = self.headstock.category.ball_centres / 2, self.headstock.lower_z
        return FreeBody(
            title, body, self.cases, (*self._within_span, *self.on_clevises), (*_MEMBERS, *members)
        ).held_by(
            Restraint("Lower link, left", (0.0, y, z), (X, Y, Z)),
            Restraint("Lower link, right", (0.0, -y, z), (X, Z)),
            Restraint("Top link", (0.0, 0.0, self.headstock.top_z), [(cos(self.top_slope), 0.0, -sin(self.top_slope))]),
        )

    def in_post(
        self, above: Sequence[Load], z: float, free_length: float, twist: Number, splay: Number
    ) -> SectionForces:
        """At height z, from the loads above it.

        The posts are tied together, so a sideways overturning moment is a couple of axial forces in them. Each also
        bends sideways, as a cantilever, over its `free_length` between ties.
        """
        _, _, (fx, fy, fz), (mx, my, mz) = resultant(above, (self.headstock.post_x, 0.0, z))
        return SectionForces(
            axial=abs(fz) / 2 + abs(mx) / (2 * self.headstock.post_y),
            shear=fx / 2,
            shear_weak=fy / 2,
            moment=my / 2,
            moment_weak=abs(fy) / 2 * free_length + abs(splay),
            torque=abs(mz) / 2 + abs(twist),
        )

    @property
    def even_twist(self) -> Number:
        """In each post below the yoke, the one the mirror image of the other. The bridge pulls on their inner walls."""
        return self.post_twist + self.from_top_link.force[0] * self.headstock.sizes.post_section.width / 4

    @property
    def even_splay(self) -> Number:
        return self.post_splay + self.from_top_link.force[2] * self.headstock.sizes.post_section.width / 4

    def below_yoke(self, z: float) -> SectionForces:
        headstock, twist, splay = self.headstock, self.even_twist, self.even_splay
        return self.in_post(
            [*self.on_mast, self.from_top_link], z, headstock.top_z - headstock.post_bottom, twist, splay
        )

    @cached_property
    def post_foot(self) -> SectionForces:
        """Where it leaves its seat plates."""
        return self.below_yoke(self.headstock.seat_top)

    def on_seat_plate(self, loads: Sequence[Load], x: float, z: float) -> Load:
        """The sizes of the force and moment on the worst of the four, at a point, from these loads and the mast's.

        A post's sideways moment and its twist are couples of forces in the planes of its two plates.
        """
        headstock, post = self.headstock, self.post_foot
        _, _, (fx, fy, fz), (mx, my, mz) = resultant([*self.on_mast, self.from_top_link, *loads], (x, 0.0, z))
        pair, apart = headstock.sizes.post_section.width + headstock.sizes.seat_plate, 2 * headstock.post_y
        along = abs(fx) / 4 + maximum(post.torque / pair, abs(mz) / (2 * apart))
        upright = abs(fz) / 4 + abs(mx) / (2 * apart) + (post.moment_weak + self._sway(loads)) / pair
        return Load("Seat plate", (x, 0.0, z), (along, abs(fy) / 4, upright), (0.0, abs(my) / 4, 0.0))

    def _sway(self, on_seat: Sequence[Load]) -> Number:
        """The sideways moment at the foot of each seat, from the side forces on it."""
        return sum(abs(each.force[1] * (each.at[2] - self.headstock.lower_z)) for each in on_seat) / 2

    @cached_property
    def seat_yaw(self) -> tuple[Number, Number]:
        """The force that pushes one seat forwards and the other back, and its torque in the beam between them."""
        headstock = self.headstock
        on_axis = (headstock.beam_x, 0.0, headstock.lower_z)
        forces = [abs(each.moment_about(on_axis)[2]) / (2 * headstock.post_y) for each in self.on_seat]
        heights = (each.at[2] - headstock.lower_z for each in self.on_seat)
        return sum(forces), sum(force * height for force, height in zip(forces, heights, strict=True))

    @property
    def beam_twist(self) -> Number:
        return twist_of(self.on_beam, self.headstock)

    @property
    def beam_lever(self) -> float:
        """From a post to a lower link."""
        headstock = self.headstock
        return (headstock.beam_length - headstock.category.lower_ball_width) / 2 - headstock.post_y

    @cached_property
    def in_beam(self) -> SectionForces:
        """Between the posts, with their own sideways moments and twist, and with what is on the beam at its middle.

        The torque is that of a clevis and of half the beam's own load together, with the seats' yaw.
        """
        headstock, lever, x = self.headstock, self.beam_lever, self.headstock.beam_x
        _, _, (fx, _, fz), (_, my, _) = resultant(self.on_beam, (x, 0.0, headstock.lower_z))
        # Against yaw and roll, the links' couples bend the beam's ends. The posts' moments that they balance add
        # nothing.
        between = abs(self.even_twist) + abs(fx) / 2 * headstock.post_y
        upright = abs(fz) / 2 * headstock.post_y + abs(self.even_splay) + self._sway(self.on_seat)
        # A force on the back of a clevis goes straight to its link, whose ball may stand to one side of it.
        (pad_x, pad_y, pad_z), behind, category = self.on_clevis, x - headstock.seat_back, headstock.category
        aside, (along, up) = (category.clevis_inside - category.lower_ball_width) / 2, self.beam_end
        return SectionForces(
            axial=self.side_force,
            shear=along,
            shear_weak=up,
            moment=along * lever + between + abs(self.side_force * x) + pad_x * aside + pad_y * behind,
            moment_weak=up * lever + upright + pad_z * aside,
            torque=abs(self.lower_z.value * x) + abs(my) / 2 + self.seat_yaw[1] + pad_z * behind,
        )

    @cached_property
    def beam_end(self) -> tuple[Number, Number]:
        """What the beam's worse end hands to its clevis, along the tractor and upright."""
        if not self.on_clevises:
            return self.lower_x.value, self.lower_z.value
        pins, apart = (0.0, 0.0, self.headstock.lower_z), self.headstock.category.ball_centres
        _, _, (fx, _, fz), (mx, _, mz) = resultant([*self._within_span, self.from_top_link], pins)
        yaw = abs(mz) + sum(abs(each.force[1] * each.at[0]) for each in self.on_clevises)
        return link_share(F=fx, M=yaw, s=apart).value, link_share(F=fz, M=mx, s=apart).value

    @cached_property
    def mast_racking(self) -> Number:
        """Vertical shear in a tie between the posts, were it to pass on the whole overturning couple by itself."""
        headstock = self.headstock
        return abs(resultant(self.on_mast, (headstock.post_x, 0.0, headstock.post_bottom)).couple[0]) / (
            2 * headstock.post_y
        )

    @cached_property
    def at_bridge_end(self) -> SectionForces:
        """Strong is upright. The bridge counts as simply supported against the link's pull."""
        headstock, (pull, _, lift) = self.headstock, self.from_top_link.force
        return SectionForces(
            shear=abs(lift) / 2 + self.mast_racking,
            shear_weak=pull / 2,
            moment=self.mast_racking * headstock.gap / 2,
            torque=lift / 2 * (headstock.bridge_front - headstock.sizes.bridge_plate / 2),
        )

    @property
    def at_bridge_middle(self) -> SectionForces:
        """The yoke's legs load it a yoke's inside width apart."""
        headstock, end = self.headstock, self.at_bridge_end
        return end._replace(moment_weak=end.shear_weak * (headstock.gap - headstock.top_joint.inside) / 2)

    @property
    def at_yoke_back(self) -> SectionForces:
        pull, _, lift = self.from_top_link.force
        return SectionForces(axial=pull, shear=lift, moment=lift * self.headstock.bridge_front)

    @property
    def bridge_end_force(self) -> Number:
        return hypot(self.at_bridge_end.shear, self.at_bridge_end.shear_weak)
