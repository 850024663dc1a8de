"""The arms with their stands, and the linkage on them. One side is drawn about y = 0, and then paired."""

import math
from collections.abc import Iterator

from drawbar.calc.catalogue.fasteners import PIN_PLAY, Pin
from drawbar.calc.machines.loader.layout.boom import BoomLayout
from drawbar.calc.outline import hull, oblong, polygon, round_up
from drawbar.calc.parts import colours
from drawbar.calc.parts.cylinders import barrel, piston_rod
from drawbar.calc.parts.features import Cut, Feature, Hole, Purpose, Seam, SeamKind, Window, cross_hole, hole
from drawbar.calc.parts.forms import Prism, bar, section_outline
from drawbar.calc.parts.pins import drop_nose_pin
from drawbar.calc.parts.spec import Member, Subassembly, group, paired, placed, weldment
from drawbar.calc.side_view import along, circle, spatial, unit
from drawbar.calc.space import X, Y, Z, across, at, frame

_KNEE_MARGIN, _SLIP, _OVERSHOOT = 1.0, 1.0, 0.2  # round the tube; in a window; of a cutter
_STAND_PIN, _STAND_SOLE = 10.0, 130.0
_BOOM = (
    "Weld each arm flat on the table, with its brackets, and grind the toes of the butt welds at its knee. Thread both "
    "on the cross tube, weld it with a bar through both pairs of bosses, and ream the bosses in line afterwards."
)


def both(loader: BoomLayout, *left: Member) -> list[Member]:
    return paired(*placed(at(y=loader.arm_y), *left))


def _windows(loader: BoomLayout) -> list[Feature]:
    """For the cross tube, in both walls of the front tube."""
    arm, tube, z = loader.section, loader.sizes.cross_section, abs(loader.arm.cross_tube - loader.nose.end)
    callout = (
        f"Window through both walls, {tube.height + _SLIP:g} long x {tube.width + _SLIP:g}, corners "
        f"R{tube.outer_radius:g}, on the centre line with its middle {z:.0f} from the square end"
    )
    cutter, faces = Prism(section_outline(tube), arm.wall + 2 * _OVERSHOOT), (-arm.width / 2, arm.width / 2 - arm.wall)
    places = (frame((0, y - _OVERSHOOT, z), Y, Z) for y in faces)
    return [Cut(cutter, place, text, weighed=True) for place, text in zip(places, (callout, ""), strict=True)]


def _knee(loader: BoomLayout) -> tuple[complex, float]:
    """The direction square to the plate between an arm's two legs, and its thickness."""
    return complex(unit(loader.arm.front + loader.arm.rear)), loader.stock.plate(loader.least_knee_plate)


def _knee_plate(loader: BoomLayout) -> Member:
    """Both legs are butt welded to it. Without it, the force in the top and the bottom would fold them at the bend."""
    arm, tube, (square, t) = loader.arm, loader.section, _knee(loader)
    height, width = round_up(tube.height / math.cos(arm.crank / 2) + 2 * _KNEE_MARGIN, 1), tube.width + 2 * _KNEE_MARGIN
    outline = oblong(height, width, tube.wall if tube.outer_radius else 0.0)
    return loader.shop.plate("knee_plate", outline, t, checks=("arm.knee",)).at(
        along(arm.knee - square * t / 2, square)
    )


def _tube_arm(loader: BoomLayout) -> Iterator[Member]:
    """Two mitred tubes."""
    shop, arm, tube, tail, (square, t) = loader.shop, loader.arm, loader.section, loader.brief.tail, _knee(loader)
    seam = Seam(("knee_plate",), tube.wall, "All round", SeamKind.BUTT, all_round=True)
    drilled = cross_hole(tail, loader.hinges["arm_pivot"].outside, tube.width, Purpose.SLIP)
    for name, end, way, holes in (
        ("rear", arm.pivot - tail * arm.rear, 1, [drilled]),
        ("front", loader.nose.end, -1, _windows(loader)),
    ):
        place, length = along(end, unit(arm.knee - end)), abs(arm.knee - end) - t / 2 / math.cos(arm.crank / 2)
        mitres = None, place.local_direction(spatial(way * square))
        yield shop.tube(f"arm_{name}", tube, length, *holes, mitres=mitres, seams=(seam,), checks=("arm",)).at(place)
        cap = shop.end_cap(f"arm_{name}_cap", tube, loader.cap_plate, f"arm_{name}")
        yield cap.at(along(end, unit(end - arm.knee)))


def _box_leg(
    loader: BoomLayout, leg: str, way: complex, stations: list[tuple[complex, float]], opening: Feature
) -> Iterator[Member]:
    """Two side plates, with a top and a bottom between them.

    `way` leads to the knee. `stations` are points on the axis, from the free end, with the depth there.
    """
    shop, box, t, (square, knee) = loader.shop, loader.section, loader.section.wall, _knee(loader)
    square, slant = square * math.copysign(1, (square / way).real), math.cos(loader.arm.crank / 2)
    face, width, side = loader.arm.knee - way * knee / 2 / slant, box.width - 2 * t, f"arm_{leg}_side"

    def edge(left: int, inset: float) -> list[complex]:
        ends = (*((at, way, depth) for at, depth in stations), (face, square / slant, box.height))
        return [at + 1j * left * across * (depth / 2 - inset) for at, across, depth in ends]

    butt = Seam(("knee_plate",), t, "Across its end, from outside", SeamKind.BUTT)
    outline = polygon(*(circle(each) for each in (*edge(-1, 0), *reversed(edge(1, 0)))))
    yield from paired(shop.plate(side, outline, t, opening, seams=(butt,), checks=("arm",)).lengthwise(width / 2))
    seams, upwards = (
        (Seam((side,), t, "Along both edges, from outside", SeamKind.BUTT), butt),
        1 if leg == "rear" else -1,
    )
    for name, left in (("top", upwards), ("bottom", -upwards)):
        *path, end = edge(left, t / 2)
        callout = f"First cut the end {math.degrees(loader.arm.crank / 2):.0f}° off square, to suit the knee plate"
        place = frame((end.real, end.imag, width / 2), (square.real, square.imag, 0.0), Z)
        points = tuple((each.real, each.imag) for each in (*path, end + way * t / 2))
        bevel = Cut(bar(2 * box.width, 2 * t), place, callout)
        flange = shop.folded(f"arm_{leg}_{name}", points, t, width, bevel, seams=seams, checks=("arm",))
        yield flange.lengthwise(-width / 2)
    (end, depth), seal = stations[0], Seam((side,), None, "All round, to seal the box", all_round=True)
    lid = oblong(depth - t * (3 if depth < box.height else 1), box.width - t)  # It clears a sloping top and bottom.
    yield shop.plate(f"arm_{leg}_cap", lid, loader.cap_plate, seams=(seal,)).at(along(end, -way))


def _box_arm(loader: BoomLayout) -> Iterator[Member]:
    arm, depth, tail = loader.arm, loader.section.height, loader.brief.tail
    rear = [
        (arm.pivot - tail * arm.rear, loader.rear_section(-tail).height),
        (arm.pivot + loader.taper_length * arm.rear, depth),
    ]
    yield from _box_leg(loader, "rear", arm.rear, rear, loader.hinges["arm_pivot"].seat)
    corners = ((complex(x, y), radius) for x, y, radius in section_outline(loader.sizes.cross_section).circles)
    window = Window(hull(*(circle(arm.cross_tube + arm.front * each, radius) for each, radius in corners)))
    yield from _box_leg(loader, "front", -arm.front, [(loader.nose.end, depth)], window)


def _wall(loader: BoomLayout, leg: str, face: str = "side") -> str:
    """The name of the part that has this face."""
    return f"arm_{leg}_{face}" if loader.tapered else f"arm_{leg}"


def _socket_place(loader: BoomLayout, *, stowed: bool) -> tuple[complex, complex, float]:
    """A socket's start, its direction, and its y."""
    arm, half = loader.arm, loader.socket.width / 2
    if stowed:
        start = arm.pivot + (loader.stowed_from + _stowed_at(loader)) * arm.rear
        return start, arm.rear, loader.section.width / 2 + half
    return loader.stand_top, loader.stand_way, loader.cross_end + loader.cap_plate + half


def _stowed_at(loader: BoomLayout) -> float:
    """From a stand's top to its stowing socket."""
    rear = abs(loader.arm.knee - loader.arm.pivot)
    return round_up((min(loader.stand_length, rear) - loader.socket_length) / 2, 10)


def _stand_hole(z: float, through: float) -> Hole:
    return Hole(_STAND_PIN + 2 * PIN_PLAY, Purpose.CLEARANCE, (-through / 2, 0, z), through, X)


def _stand(loader: BoomLayout) -> list[Member]:
    """Stowed."""
    shop, leg, socket = loader.shop.painted(colours.BLACK), loader.sizes.stand_section, loader.socket
    length, down = loader.stand_length, along(0, loader.stand_way).local_direction((0, 0, -1))
    middle, stowed = loader.socket_length / 2, _stowed_at(loader)
    holes = (_stand_hole(each + middle, leg.height) for each in (0, stowed))
    seam = Seam(("stand_leg",), None, "All round", all_round=True)
    sole = shop.plate("stand_sole", oblong(_STAND_SOLE, leg.width + leg.wall), loader.cap_plate, seams=(seam,))
    tube = shop.tube("stand_leg", leg, length, *holes, mitres=(None, down), checks=("stand",))
    stand = weldment("stand", tube.at(), sole.at(frame((0, 0, length), down, (down[2], 0, -down[0]))))
    pin = drop_nose_pin("stand_pin", Pin(_STAND_PIN, loader.stock.pin_steels[0]), socket.height)
    start, way, y = _socket_place(loader, stowed=True)
    return placed(along(start - stowed * way, way, y), stand, pin.placed(frame((0, 0, stowed + middle), Z, Y)))


def _in_cross_tube(loader: BoomLayout) -> list[Member]:
    """Bulkheads carry the arm's walls on across their windows. Without them, the windows' corners would yield."""
    shop, tube, arm = loader.shop, loader.sizes.cross_section, loader.arm
    seam = Seam(("cross_tube",), tube.wall, "All round, from the open end, before the cap goes on", all_round=True)
    outline, t = section_outline(tube, tube.wall), loader.stock.plate(loader.section.wall)
    note = "Grind it to a push fit, and set it in line with a wall of the arm."
    bulkhead = shop.plate("cross_bulkhead", outline, t, seams=(seam,), checks=("cross_tube",), note=note)
    cap = shop.end_cap("cross_cap", tube, loader.cap_plate, "cross_tube")
    half = loader.section.width / 2
    places = {"cross_bulkhead_inner": -half, "cross_bulkhead_outer": half - t, cap.name: loader.cross_end}
    parts = zip((bulkhead, bulkhead, cap), places.items(), strict=True)
    return [part.at(frame(spatial(arm.cross_tube, y), Y, spatial(arm.front)), name) for part, (name, y) in parts]


def arm_parts(loader: BoomLayout) -> list[Member]:
    """To be welded."""
    shop, sizes, arm, section, nose = loader.shop, loader.sizes, loader.arm, loader.section, loader.nose
    tool, front, rear = loader.hinges["tool_pivot"], _wall(loader, "front"), _wall(loader, "rear")
    outline = hull(*nose.corners(), circle(arm.tip, loader.brief.nose_head))
    seat = hole(arm.stop.real, arm.stop.imag, sizes.stop_bar, Purpose.SLIP)
    cheek = shop.plate("nose_cheek", outline, sizes.nose_plate, tool.seat, seat, seams=(nose.seam(front, "nose_weld"),))
    seam = Seam(("nose_cheek",), "stop_weld", "All round, outside both cheeks", all_round=True)
    length = tool.axle.joint.outside
    stop = shop.bar("stop_bar", sizes.stop_bar, length, seams=(seam,), checks=("stop",))
    seam = Seam(("cross_cap", rear), "stand_weld", "Along both corners of the socket", SeamKind.FLARE_BEVEL)
    drilled = _stand_hole(loader.socket_length / 2, loader.socket.height)
    socket = shop.tube("stand_socket", loader.socket, loader.socket_length, drilled, seams=(seam,))
    return [
        *(_box_arm if loader.tapered else _tube_arm)(loader),
        _knee_plate(loader),
        loader.hinges["arm_pivot"].welded(rear, "boss_weld", "All round, outside both walls"),
        *paired(cheek.lengthwise(section.width / 2)),
        tool.welded("nose_cheek", "nose_boss_weld", "All round, outside both cheeks"),
        stop.at(across(spatial(arm.stop, -length / 2))),
        *_in_cross_tube(loader),
        *loader.bracket("lift_eye").welded(shop, _wall(loader, "rear", "bottom")),
        *loader.bracket("tilt_foot").welded(shop, _wall(loader, "front", "top")),
        *loader.bracket("rocker_foot").welded(shop, _wall(loader, "front", "top")),
        socket.at(along(*_socket_place(loader, stowed=False))),
        socket.at(along(*_socket_place(loader, stowed=True)), "stowing_socket"),
    ]


def arms(loader: BoomLayout) -> Subassembly:
    sizes, hinges, arm = loader.sizes, loader.hinges, loader.arm
    half = loader.arm_y + loader.cross_end
    seam = Seam((_wall(loader, "front"),), "cross_weld", "All round, outside both walls of each arm", all_round=True)
    tube = loader.shop.tube("cross_tube", sizes.cross_section, 2 * half, seams=(seam,))
    across_arms = tube.at(frame(spatial(arm.cross_tube, -half), Y, spatial(arm.front)))
    loose = [*hinges["arm_pivot"].bushes, *hinges["tool_pivot"].bushes, *loader.eye("lift_eye").parts()]
    loose += hinges["rocker_foot"].axle.parts(greased=True)
    loose += loader.bracket("tilt_foot").axle.parts(greased=loader.brief.levels)
    welded = weldment("boom", *both(loader, *arm_parts(loader)), across_arms, note=_BOOM)
    return group("arms", welded, *both(loader, *loose, *_stand(loader)))


def levers(loader: BoomLayout, name: str, eye: str, foot: str, top: str) -> Subassembly:
    """Rockers or cranks: two plates on a boss, with a cylinder's eye and a link between them."""
    shop, boss = loader.shop.painted(colours.MOVING), loader.hinges[foot]
    axles = loader.eye(eye), loader.hinges[top].axle
    heads = (circle(each.centre, loader.head) for each in (boss, axles[1]))
    outline, t = hull(circle(axles[0].centre, loader.eye_head), *heads), axles[0].joint.plate
    plate = shop.plate(f"{name}_plate", outline, t, boss.seat, *(each.hole for each in axles), checks=(name,))
    hub = boss.welded(plate.name, f"{name}_weld", "All round, between the plates")
    collars = (each.collar(plate.name) for each in axles)
    welded = weldment(name, *paired(plate.lengthwise(loader.rocker_inside / 2)), hub, *collars)
    return group(f"{name}s", *both(loader, welded, *boss.bushes, *axles[0].parts(), *axles[1].parts(greased=True)))


def links(loader: BoomLayout, name: str, *ends: str) -> Subassembly:
    """Links or levelling rods: one plate, with a boss at each end."""
    bosses, t = [loader.hinges[each] for each in ends], getattr(loader.sizes, f"{name}_plate")
    outline = hull(*(circle(each.centre, loader.link_width(name) / 2) for each in bosses))
    seats = (each.seat for each in bosses)
    plate = loader.shop.painted(colours.MOVING).plate(f"{name}_plate", outline, t, *seats, checks=(name,))
    welded = weldment(name, plate.lengthwise(-t / 2), *(each.welded(plate.name, f"{name}_weld") for each in bosses))
    return group(f"{name}s", *both(loader, welded, *(bush for each in bosses for bush in each.bushes)))


def cylinders(loader: BoomLayout, name: str) -> Iterator[Subassembly]:
    """The lift cylinders' ports face down, and the tilt cylinders' up."""
    foot, eye = (loader.eye(f"{name}_{each}").centre for each in ("foot", "eye"))
    way, cylinder = complex(unit(eye - foot)), getattr(loader.sizes, f"{name}_cylinder")
    stroke = getattr(loader.sizes, f"{name}_stroke")
    for title, make, origin in (("barrel", barrel, foot), ("rod", piston_rod, eye)):
        place = frame(spatial(origin), spatial(way), spatial(way * (1j if name == "lift" else -1j)))
        part = make(f"{name}_{title}", cylinder, stroke, (f"{name}_cylinder", f"{name}_circuit"))
        yield group(f"{name}_{title}s", *both(loader, part.at(place)))
