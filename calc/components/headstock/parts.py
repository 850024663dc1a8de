"""The headstock's parts, in machine coordinates."""

from collections.abc import Iterable
from dataclasses import replace

from drawbar.calc.components.headstock.layout import BUSH_STOCK, Headstock
from drawbar.calc.elements import welds
from drawbar.calc.outline import Circle, Outline, oblong, rectangle
from drawbar.calc.parts import colours
from drawbar.calc.parts.features import Feature, Finish, Hole, Purpose, Seam, SeamKind, Window, cross_hole, hole
from drawbar.calc.parts.forms import BentU, bar, section_outline
from drawbar.calc.parts.pins import hitch_pin
from drawbar.calc.parts.shop import BEND_RADIUS
from drawbar.calc.parts.spec import BarStock, Member, Occurrence, PlateStock, paired, placed
from drawbar.calc.space import ORIGIN, across, at

_DRAIN = 20.0
_WIDEST_OPEN = 27.0  # walls: finite elements passed open posts up to this width, and failed one of 34
WELDING_ORDER = (
    "Thread the seat plates and the inner clevis plates on the beam before anything is tacked. Weld the yoke to the "
    "bridge before the bridge goes between the posts. Weld the clevis plates with a bar through all four holes."
)


def beam_parts(headstock: Headstock, checks: tuple[str, ...] = (), holes: Iterable[Feature] = ()) -> list[Member]:
    """To be welded. The machine adds `checks` and `holes` to the beam's."""
    shop, beam, joint, x = headstock.shop, headstock.sizes.beam_section, headstock.lower_joint, headstock.beam_x
    tube = shop.tube("cross_beam", beam, headstock.beam_length, *holes, checks=("beam", *checks))
    rim = headstock.clevis_rim
    collar = oblong(beam.height + 2 * rim, headstock.clevis_height, rim, x)
    back = (Circle(headstock.seat_back, side * headstock.pad_height / 2) for side in (1, -1) if headstock.padded)
    outline = Outline((*collar.circles, *back, Circle(0, 0, joint.head_radius)))
    seam = Seam(("cross_beam",), "clevis_weld", "All round the beam, on the face towards its middle", all_round=True)
    inner, outer = (
        shop.plate(name, outline, joint.plate, joint.hole(), *windows, seams=(seam,), checks=("clevis",))
        for name, windows in (("clevis_inner", [Window(section_outline(beam, x=x))]), ("clevis_outer", []))
    )
    plates = inner.lengthwise(headstock.category.span / 2 - joint.plate), outer.lengthwise(headstock.beam_length / 2)
    members = (
        tube.at(across((x, -headstock.beam_length / 2, 0))),
        *paired(*plates, *_seat_plates(headstock)),
    )
    return placed(at(z=headstock.lower_z), *members)


def _seat_plates(headstock: Headstock) -> list[Occurrence]:
    """The left two, with the beam's axis at z = 0."""
    beam, post, t, room = (
        headstock.sizes.beam_section,
        headstock.sizes.post_section,
        headstock.sizes.seat_plate,
        welds.ROOM,
    )
    bottom, top = headstock.post_bottom - headstock.lower_z, headstock.seat_top - headstock.lower_z
    ring = headstock.sizes.seat_ring
    collar = oblong(beam.height + 2 * ring, beam.width + 2 * ring, ring, headstock.beam_x)
    lap = oblong(post.height + 2 * room, top - bottom, room, headstock.post_x, (top + bottom) / 2)
    back = (Circle(headstock.seat_back, z) for z in (top - headstock.pad_height, top) if headstock.padded)
    seam = Seam(("cross_beam",), "seat_weld", "All round the beam, on the face away from the post", all_round=True)
    window = Window(section_outline(beam, x=headstock.beam_x))
    plate = headstock.shop.plate(
        "seat_plate", Outline((*collar.circles, *lap.circles, *back)), t, window, seams=(seam,), checks=("seat",)
    )
    return [
        plate.lengthwise(headstock.gap / 2 - t, "seat_plate_inner"),
        plate.lengthwise(headstock.mast_width / 2, "seat_plate_outer"),
    ]


def mast_parts(headstock: Headstock, holes: Iterable[Feature] = (), checks: tuple[str, ...] = ()) -> list[Member]:
    """To be welded. The machine adds `holes` and `checks` to the posts'."""
    shop, sizes, x, y = headstock.shop, headstock.sizes, headstock.post_x, headstock.post_y
    seam = Seam(("seat_plate",), "post_weld", "Down all four corners; seal the plates' top edges", SeamKind.FLARE_BEVEL)
    post = shop.tube("post", sizes.post_section, headstock.post_length, *holes, seams=(seam,), checks=checks)
    cap = shop.end_cap("post_cap", sizes.post_section, headstock.cap_thickness, "post")
    posts = paired(post.at(at(x, y, headstock.post_bottom)), cap.at(at(x, y, headstock.post_top)))
    # An open foot goes out of square where the post is twisted hard, as in a tall mast, or is wide and thin.
    if headstock.tall_mast or sizes.post_section.width > _WIDEST_OPEN * sizes.post_section.wall:
        floor = replace(cap, name="post_floor", features=(hole(0, 0, _DRAIN),))
        posts += paired(floor.at(at(x, y, headstock.post_bottom - headstock.cap_thickness)))
    return [*posts, bridge(headstock), _yoke(headstock)]


def bridge(headstock: Headstock, name: str = "bridge") -> Occurrence:
    thickness, outline = headstock.sizes.bridge_plate, oblong(headstock.gap, headstock.bridge_height)
    seam = Seam(("post",), "bridge_weld", "Down both faces, at each post", both_sides=True)
    plate = headstock.shop.plate(name, outline, thickness, seams=(seam,), checks=("bridge",) * (name != "bridge"))
    return plate.crosswise(headstock.bridge_front - thickness).placed(at(z=headstock.top_z))


def _yoke(headstock: Headstock) -> Occurrence:
    """Full height through the bends, then tapering to the head."""
    joint, radius, height, pin_x = (
        headstock.yoke_joint,
        headstock.yoke_bend_radius,
        headstock.sizes.yoke_height,
        -headstock.bridge_front,
    )
    side_view = Outline(
        (*rectangle(0, -height / 2, joint.plate + radius, height / 2), Circle(pin_x, 0, joint.head_radius))
    )
    form = BentU(side_view, height, joint.inside, joint.plate, radius)
    note = (
        ""
        if radius >= BEND_RADIUS * joint.plate
        else "Bend it at red heat, and let it cool in air: it would crack cold."
    )
    drilled = cross_hole(0, headstock.yoke_hole, joint.outside, x=pin_x)
    if headstock.sizes.yoke_bush:
        drilled = replace(drilled, purpose=Purpose.FIT, fit="H7", after_welding=True)
    seam = Seam(("bridge",), "yoke_weld", "Down the outside of both bends", SeamKind.FLARE_BEVEL, both_sides=True)
    yoke = headstock.shop.part(
        "top_yoke", form, PlateStock(joint.plate), drilled, seams=(seam,), checks=("yoke",), note=note
    )
    return yoke.at(at(headstock.bridge_front, 0, headstock.top_z))


def hitch_pins(headstock: Headstock) -> list[Member]:
    return [*lower_pins(headstock), *top_pin(headstock)]


def lower_pins(headstock: Headstock) -> list[Member]:
    joint = headstock.lower_joint
    pin = hitch_pin(headstock.shop, joint.name, joint.pin, joint.outside, headstock.category.lower_linch_hole)
    return paired(*placed(at(0, headstock.clevis_y, headstock.lower_z), *pin))


def top_pin(headstock: Headstock) -> list[Member]:
    joint = headstock.top_joint
    pin = hitch_pin(headstock.shop, joint.name, joint.pin, joint.outside, headstock.category.top_linch_hole)
    return placed(at(z=headstock.top_z), *pin, *(_yoke_bushes(headstock) if headstock.sizes.yoke_bush else ()))


def _yoke_bushes(headstock: Headstock) -> list[Member]:
    joint, outside = headstock.top_joint, headstock.sizes.yoke_bush
    bore, finish = Hole(joint.pin.hole, Purpose.CLEARANCE, ORIGIN), Finish(outside, 0, joint.plate, "s6")
    shop, note = headstock.shop.of(joint.pin.steel).painted(colours.BRIGHT), "Press it into the yoke after welding."
    form, stock = bar(outside, joint.plate), BarStock(shop.bar_for(outside + BUSH_STOCK))
    bush = shop.part("yoke_bush", form, stock, bore, finishes=(finish,), checks=("yoke_bush",), note=note)
    return paired(bush.at(across((0, joint.inside / 2, 0))))
