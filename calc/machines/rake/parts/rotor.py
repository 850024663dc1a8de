"""The rotor: hub, bearings, driven pulley, disc, what holds each tine arm, and the cam. All in the head's axes."""

import math
from collections.abc import Iterator
from dataclasses import replace

from drawbar.calc.machines.rake.layout import rotor as dims
from drawbar.calc.machines.rake.layout.head import CAM_BOSS_HEIGHT, CAM_BOSS_WALL, SMALL_BOLT, HeadLayout
from drawbar.calc.machines.rake.layout.rotor import CAM_RADIUS, CAM_WALL, PULLEY_WEB, SLEEVE_LENGTH, SPACER_WALL
from drawbar.calc.machines.rake.layout.tines import ARMS, CRANK
from drawbar.calc.machines.rake.parts.forms import CamGroove, along_x, bolted
from drawbar.calc.outline import Circle, Point, hexagon, hull, oblong, polygon, round_up
from drawbar.calc.parts import colours
from drawbar.calc.parts.ball_bearings import ball_bearing
from drawbar.calc.parts.belts import grooves
from drawbar.calc.parts.bolts import clearance_hole
from drawbar.calc.parts.bushes import BUSH_SEAT, flanged_bush, grease_nipple, nipple_hole
from drawbar.calc.parts.circlips import circlip, circlip_groove
from drawbar.calc.parts.features import Cut, Feature, Finish, Hole, Purpose, cross_hole, hole, reamed, tapped
from drawbar.calc.parts.forms import Prism, fused, turned
from drawbar.calc.parts.seams import all_round, both_sides
from drawbar.calc.parts.spec import BarStock, Member, Occurrence, PartSpec, Subassembly, group, weldment
from drawbar.calc.space import BACK, DOWN, ORIGIN, Frame, X, Y, Z, at, frame, turned_about, unit

CAM_TABLE = "Cam track"
_TURNED_OFF = 2.0  # to clean up a black bar; it also lets the outer spacer drop into its bore
_SPIGOT = 6.0  # over which the pulley centres on the hub
_PIN_HEAD, _PIN_SHORT = 5.0, 3.0  # a roller's pin ends within the roller
_FINE_PITCH = 1.0  # the crank is thin
_HARD = "Quenched and tempered, as the calculation assumes."


def arm_frame(rake: HeadLayout, number: int) -> Frame:
    """With the arm's own axis as x. The left rotor sweeps inwards at its leading edge."""
    return turned_about(Z, -rake.travel * number * math.tau / ARMS) @ at(y=-rake.travel * rake.tines.offset)


def rotor(rake: HeadLayout) -> Subassembly:
    """Without the tine arms, and without the crank shafts that the cam turns."""
    places = [(arm_frame(rake, number), f"holder_{number + 1}_") for number in range(ARMS)]
    welded, bushes = ([each.placed(*place) for place in places for each in parts] for parts in _holder(rake))
    note = "Weld the hangers in a jig, so that the arms lie in one plane. Bore the hub after welding."
    carrier = weldment("carrier", _hub(rake).at(), _disc(rake).at(at(z=rake.disc_z)), *welded, note=note)
    return group("rotor", carrier, *_on_hub(rake), *bushes)


def _hub(rake: HeadLayout) -> PartSpec:
    bearing, bottom, top, seat = rake.sizes.rotor_bearing, rake.hub_bottom, rake.hub_top, rake.lower_bearing
    outside, bore, above, clip = rake.hub_outside, bearing.outside, rake.upper_bearing + bearing.width, rake.hub_circlip
    lip = bore - 1.5 * dims.HUB_LIP
    form = turned((outside, bottom), (outside, top), (bore, top), (bore, seat), (lip, seat), (lip, bottom))
    finishes = (
        Finish(bore, seat, top, "K7", bore=True, after_welding=True),
        Finish(outside, rake.disc_top, top, "h9"),
        Finish(clip.groove_diameter, above, above + clip.groove_width, "H12", bore=True),
    )
    return rake.arm_shop.turned("hub", form, circlip_groove(clip, above), finishes=finishes, checks=("hub_circlip",))


def _pulley_holes(rake: HeadLayout) -> list[Point]:
    circle = Circle(0, 0, rake.pulley_bolt_radius)
    return [circle.at(math.tau * each / dims.PULLEY_BOLTS) for each in range(dims.PULLEY_BOLTS)]


def _disc(rake: HeadLayout) -> PartSpec:
    """A spoke reaches out over each hanger."""
    end, half = rake.sleeve_end + dims.SPOKE_END, dims.SPOKE_TIP / 2
    u, v = Circle(0, 0, rake.disc_root).at(math.asin(rake.tines.offset / rake.disc_root) + math.pi / ARMS)
    spoke = (end, -half), (end, half), (u, v - rake.tines.offset)
    corners = (arm_frame(rake, each).point((u, -rake.travel * v, 0))[:2] for each in range(ARMS) for u, v in spoke)
    outline = polygon(*((x, y, dims.SPOKE_END) for x, y in corners))
    holes = [hole(0, 0, rake.hub_outside, Purpose.SLIP)]
    holes += [hole(x, y, clearance_hole(rake.sizes.pulley_bolt)) for x, y in _pulley_holes(rake)]
    seams = all_round("carrier_weld", "All round the hub, on both faces", "hub", both_sides=True)
    checks = "carrier_plate.disc", "carrier_plate.spoke"
    return rake.arm_shop.plate("disc", outline, rake.sizes.carrier_plate, *holes, seams=seams, checks=checks)


def _holder(rake: HeadLayout) -> tuple[list[Occurrence], list[Occurrence]]:
    """Of one arm: what is welded, and what is loose."""
    shop, thickness, middle = rake.arm_shop, rake.sizes.carrier_plate, rake.sleeve_start + SLEEVE_LENGTH / 2
    held, outside = ("holder_sleeve", rake.sizes.tine_sleeve) if rake.has_cam else ("tine_bar", rake.sizes.tine_bar)
    outline = oblong(SLEEVE_LENGTH, rake.disc_z - outside / 2, x=middle, y=(rake.disc_z + outside / 2) / 2)
    seams = both_sides("carrier_weld", "Both sides of each hanger, top and bottom", "disc", held)
    hanger = shop.plate("hanger", outline, thickness, seams=seams, checks=("carrier_plate.hanger",))
    if not rake.has_cam:
        return [hanger.lengthwise(-thickness / 2), _bar(rake)], []
    greased = nipple_hole((outside / 2, 0, SLEEVE_LENGTH / 2), BACK, outside / 2 - rake.bush.outside / 4)
    bore = reamed(0, 0, rake.bush.outside, BUSH_SEAT)
    sleeve = shop.bar(held, outside, SLEEVE_LENGTH, bore, greased, checks=("tine_sleeve",))
    bush, flange = flanged_bush("tine_bush", rake.bush, ("tine_bar.bushes",)), rake.bush.flange_thickness
    return [hanger.lengthwise(-thickness / 2), sleeve.at(frame((rake.sleeve_start, 0, 0), X, DOWN), "sleeve")], [
        bush.at(along_x(rake.sleeve_start - flange), "inner_bush"),
        bush.at(frame((rake.sleeve_end + flange, 0, 0), BACK, Y), "outer_bush"),
        grease_nipple().at(frame((middle, 0, -outside / 2), DOWN)),
    ]


def _bar(rake: HeadLayout) -> Occurrence:
    d, end, shop = rake.sizes.tine_bar, rake.bar_end, rake.shop.painted(colours.BRIGHT)
    start = rake.crank_face - rake.sizes.crank_weld if rake.has_cam else rake.sleeve_start
    cuts: list[Feature] = [cross_hole(rake.linch_at, rake.linch_hole, d)]
    cuts += [circlip_groove(rake.bar_circlip, rake.bar_groove)] * rake.has_cam
    form = turned((0, start), (d, start), (d, end, 0, 2), (0, end))
    return shop.turned("tine_bar", form, *cuts, finishes=(Finish(d, start, end, "h9"),)).at(along_x(0), "bar")


def crank_shaft(rake: HeadLayout) -> Subassembly:
    """What the cam turns, in an arm's axes with the tines hanging."""
    d, pin, face, tip = rake.sizes.tine_bar, rake.roller_pin, rake.crank_face, CAM_RADIUS - rake.roller_width
    (v, z), tough = map(float, dims.roller_at(0.0)), rake.shop.of(rake.tough).painted(colours.BRIGHT)
    y, under_head, end, flats = -rake.travel * v, face + rake.crank_thickness, tip + _PIN_SHORT, rake.roller_pin_flats
    thread = pin + 2 * _FINE_PITCH  # so that the journal passes through the crank's tapped hole
    outline = hull((0, 0, d / 2 + max(dims.CRANK_RIM, rake.sizes.crank_weld)), (CRANK, 0, pin / 2 + dims.CRANK_RIM))
    holes = hole(0, 0, d, Purpose.SLIP), tapped(CRANK, 0, thread, _FINE_PITCH)
    seams = all_round("crank_weld", "All round the bar, on the side of the cam", "tine_bar")
    crank = rake.arm_shop.plate("crank", outline, rake.crank_thickness, *holes, seams=seams, checks=("cam.crank",))
    bore = Hole(pin, Purpose.FIT, ORIGIN, fit="F8")
    roller = tough.bar("cam_roller", rake.sizes.cam_roller, face - tip, bore, checks=("cam.contact",), note=_HARD)
    # It screws through the crank into a roller that already lies in the groove, whose bottom keeps it on.
    beside_sleeve = CRANK - flats / math.sqrt(3) > rake.sizes.tine_sleeve / 2 + 1
    head = _PIN_HEAD if beside_sleeve else rake.bush.flange_thickness - 0.5
    shank = turned((0, end), (pin, end), (pin, face), (thread, face), (thread, under_head + 1), (0, under_head + 1))
    form = fused((Prism(hexagon(flats), head), at(z=under_head)), shank)
    finishes = Finish(pin, end, face, "h8"), Finish(thread, face, under_head, pitch=_FINE_PITCH)
    stock = BarStock(tough.bar_for(flats / math.cos(math.pi / 6)))
    note = f"Hexagon {flats:g} across flats. Fit with thread lock."
    screwed = tough.part("roller_pin", form, stock, finishes=finishes, checks=("cam.roller_pin",), note=note)
    note = "The shear pin's hole stands 60° from the crank. The two rotors' are mirror images."
    welded = weldment("crank_weldment", _bar(rake), crank.at(frame((face, 0, 0), X, unit((0, y, z)))), note=note)
    clip = circlip(rake.bar_circlip, ("tine_bar.circlip",)).at(along_x(rake.bar_groove), "circlip")
    return group("crank_shaft", welded, roller.at(along_x(tip, y, z), "roller"), screwed.at(along_x(0, y, z)), clip)


def _on_hub(rake: HeadLayout) -> Iterator[Member]:
    size, grip, zinc = rake.sizes.rotor_bearing, rake.sizes.carrier_plate + PULLEY_WEB, rake.shop.painted(colours.ZINC)
    bearing, between = ball_bearing(size, ("rotor_bearing",)), rake.lower_bearing + size.width
    loose = size.outside - _TURNED_OFF
    spacer = zinc.spacer("outer_spacer", loose, size.outside - 2 * SPACER_WALL, rake.upper_bearing - between)
    yield bearing.at(at(z=rake.lower_bearing), "lower_bearing")
    yield spacer.at(at(z=between))
    yield bearing.at(at(z=rake.upper_bearing), "upper_bearing")
    yield circlip(rake.hub_circlip, ("hub_circlip",)).at(at(z=rake.upper_bearing + size.width), "hub_circlip")
    yield _driven_pulley(rake).at()
    for number, (x, y) in enumerate(_pulley_holes(rake), 1):
        yield from bolted(f"pulley_bolt_{number}", rake.sizes.pulley_bolt, grip, (x, y, rake.disc_z), Z, "pulley_bolt")


def _driven_pulley(rake: HeadLayout) -> PartSpec:
    """A cup that stands on the disc. It centres on the hub above a chamfer, which clears the hub's weld."""
    sizes, base, top, hub, inside = rake.sizes, rake.disc_top, rake.hub_top, rake.hub_outside, rake.pulley_inside
    rim, wall, web = rake.pulley_outside(sizes.driven_pulley), inside + 2 * dims.PULLEY_WALL, base + PULLEY_WEB
    weld, under_rim, boss = sizes.carrier_weld, top - rake.rim_width, hub + 2 * (PULLEY_WEB - 1)
    spigot = max(base + weld, web) + _SPIGOT
    outer = (hub, base, 0, weld), (wall, base), (wall, under_rim), (rim, under_rim)
    inner = (rim, top), (inside, top), (inside, web), (boss, web), (boss, spigot), (hub, spigot)
    form = turned(*outer, *grooves(sizes.belt.profile, sizes.driven_pulley, rake.belt_levels), *inner)
    bore = clearance_hole(sizes.pulley_bolt)
    holes = (Hole(bore, Purpose.CLEARANCE, (x, y, base), PULLEY_WEB) for x, y in _pulley_holes(rake))
    note = f"{sizes.belt_count:g} grooves {sizes.belt.profile.name}, datum diameter {sizes.driven_pulley:g}."
    finishes = (Finish(hub, base + weld, spigot, "H9", bore=True),)
    shop, stock = rake.shop.painted(colours.BRIGHT), BarStock(rake.shop.bar_for(round_up(rim + _TURNED_OFF, 10)))
    return shop.part("driven_pulley", form, stock, *holes, finishes=finishes, checks=("pulley",), note=note)


def cam(rake: HeadLayout, hand: str, side: int) -> list[Member]:
    """A drum on the fixed tube, whose groove is the rollers' path. There is one for each hand."""
    if not rake.has_cam:
        return []
    half, tube, outside, z = rake.cam_half_height, rake.tube_outside, 2 * CAM_RADIUS, rake.cam_screw_z
    inside, boss, web = 2 * (rake.groove_bottom - CAM_WALL), tube + 2 * CAM_BOSS_WALL, half - CAM_WALL
    under_web = (inside, web), (boss, web), (boss, web - CAM_BOSS_HEIGHT), (tube, web - CAM_BOSS_HEIGHT)
    drum = turned((tube, half), (outside, half), (outside, -half), (inside, -half), *under_web)
    width, leading = rake.sizes.cam_roller + 2 * dims.CAM_PLAY, math.pi * (rake.travel < 0)
    path = CamGroove(width, rake.groove_bottom, CAM_RADIUS, rake.tines.offset, leading, -side * rake.travel)
    callout = f"Groove {width:g} wide x {CAM_RADIUS - rake.groove_bottom:g} deep: see the table {CAM_TABLE}"
    cuts: list[Feature] = [Cut(path, callout=callout, weighed=True)]
    for y in (-boss / 2, tube / 2):
        cuts.append(Hole(SMALL_BOLT.diameter, Purpose.TAPPED, (0, y, z), CAM_BOSS_WALL, Y, pitch=SMALL_BOLT.pitch))
    shop = rake.shop.of(rake.tough).painted(colours.BRIGHT)
    bore = Finish(tube, web - CAM_BOSS_HEIGHT, half, "H8", bore=True)
    note = f"{_HARD} Two {SMALL_BOLT} holes face each other in the boss, square to the way of travel."
    part = shop.turned(f"cam_{hand}", drum, *cuts, finishes=(bore,), checks=("cam",), note=note)
    return [replace(part, mirror_of="cam_left" * (side < 0)).at(name="cam")]
