"""Turns the calculation's pieces into parts in their places."""

import cmath
import functools
import itertools
import math
from collections.abc import Iterable, Iterator
from dataclasses import replace

import cadquery as cq

from drawbar.calc.catalogue.channels import FLANGE_SLOPE, Channel
from drawbar.calc.machines.loader import pieces as kinds
from drawbar.calc.machines.loader.pieces import BUSH_WALL, CONCRETE_DENSITY, GREASE_OFFSET, GREASE_WAY, Piece
from drawbar.calc.outline import round_up
from drawbar.models.motion import Point
from drawbar.models.part import Colour, Group, Instance, Part
from drawbar.models.parts.bolts import screw, through_bolt
from drawbar.models.parts.pins import bar_pin, hitch_pin
from drawbar.models.parts.plates import plate
from drawbar.models.parts.shapes import RIGHT, X, Y, Z, across, chained, frame, one_solid, prism, rod
from drawbar.models.parts.tubes import section_outline, tube
from drawbar.models.parts.turned import NIPPLE_THREAD, flanged_bush, grease_nipple, sleeve

_CONCRETE = (0.66, 0.66, 0.63)
_LINCH_HOLE = 8.0
_TAPPED_DEPTH = 6.0
_nipple = functools.cache(grease_nipple)


def at(point: complex, y: float = 0.0) -> Point:
    return (float(point.real), y, float(point.imag))


def places(name: str, ys: Iterable[float]) -> Iterator[tuple[str, float]]:
    ys = tuple(ys)
    for number, y in enumerate(ys, 1):
        stem = f"{name}_{number}" if len(ys) > 1 else name
        yield from ((f"{stem}_left", y), (f"{stem}_right", -y)) if y else ((stem, 0.0),)


def assembled(name: str, pieces: Iterable[Piece], steel: str, paint: Colour) -> Group:
    """One weldment, and what is fitted to it."""
    welded: list[Instance] = []
    loose: list[Instance] = []
    for piece in pieces:
        fitted = isinstance(piece, kinds.Axle | kinds.Bushes | kinds.Screw) or piece.name.endswith("_spacer")
        (loose if fitted else welded).extend(instances(piece, steel, paint))
    return Group(name, (Group(f"{name}_weldment", tuple(welded), welded=True), *loose))


def instances(piece: Piece, steel: str, paint: Colour) -> Iterator[Instance]:
    spots = list(places(piece.name, piece.ys))
    match piece:
        case kinds.Flat():
            flat = plate(piece.name, piece.outline, piece.thickness, steel, paint, piece.windows)
            if piece.slot:
                cutter = prism(piece.slot, 3 * piece.thickness).translate(cq.Vector(0, 0, -piece.thickness))
                solid = one_solid(flat.part.solid.cut(cutter.moved(flat.drawn_at.inverse)))
                flat = replace(flat, part=replace(flat.part, solid=solid))
            yield from (flat.lengthwise(name, y - piece.thickness / 2) for name, y in spots)
        case kinds.Slab():
            flat, normal = plate(piece.name, piece.outline, piece.thickness, steel, paint), 1j * piece.along
            if piece.concrete:
                stock = f"concrete slab {piece.width:g} x {piece.length:g} x {piece.thickness:g}, two holes"
                flat = replace(
                    flat,
                    part=Part(piece.name, flat.part.solid, "concrete", stock, _CONCRETE, "bought", CONCRETE_DENSITY),
                )
            face = piece.centre - normal * piece.thickness / 2
            yield from (flat.at(name, frame(at(face, y), at(normal), at(piece.along))) for name, y in spots)
        case kinds.Tube():
            along = (piece.end - piece.start) / abs(piece.end - piece.start)
            part = _long_tube(piece, along, steel, paint)
            yield from (Instance(name, part, frame(at(piece.start, y), at(along), at(1j * along))) for name, y in spots)
        case kinds.CrossTube():
            holes = [(y + piece.length / 2, diameter) for y, diameter in piece.holes]
            part = tube(piece.name, piece.section, piece.length, steel, paint, holes)
            yield Instance(piece.name, part, frame(at(piece.centre, -piece.length / 2), Y, at(piece.along)))
        case kinds.Round():
            if piece.bore:
                part = sleeve(piece.name, piece.outside, piece.bore, piece.length, steel, paint)
            else:
                part = Part(
                    piece.name,
                    rod(piece.outside, (0, 0, 0), (0, 0, piece.length)),
                    steel,
                    f"round bar {piece.outside:g}",
                    paint,
                )
            for name, y in spots:
                yield Instance(
                    name,
                    part,
                    frame(at(piece.centre, y)) if piece.upright else across(at(piece.centre, y - piece.length / 2)),
                )
        case kinds.Bushes():
            part = flanged_bush(
                piece.name, piece.pin.hole, piece.pin.diameter + 2 * BUSH_WALL, piece.flange, BUSH_WALL, piece.length
            )
            for (name, y), (number, side) in itertools.product(spots, ((1, 1), (2, -1))):
                yield Instance(f"{name}_{number}", part, across(at(piece.centre, y + side * piece.over / 2), -side))
        case kinds.Axle(quick=True):
            quick = hitch_pin(piece.name, piece.pin, piece.grip, _LINCH_HOLE)
            for name, y in spots:
                yield from quick.at(name, at(piece.centre, y), 1 if y > 0 else -1)
        case kinds.Axle(greased=True):
            yield from _greased(piece, spots)
        case kinds.Axle():
            parts = list(bar_pin(piece.name, piece.pin, piece.grip, at(piece.centre)))
            for (name, y), each in itertools.product(spots, parts):
                yield Instance(each.name.replace(piece.name, name), each.part, cq.Location((0, y, 0)) * each.location)
        case kinds.Screw():
            size, grade = piece.bolt.size, piece.bolt.grade.name
            for name, y in spots:
                if piece.nut:
                    yield from through_bolt(name, size, grade, piece.grip, frame(at(piece.centre, y), X, Z))
                else:
                    length = round_up(piece.grip + size.washer_thickness + 1.5 * size.diameter, 5)
                    yield from screw(
                        name, size, grade, length, across(at(piece.centre, y), -1 if y > 0 else 1), full_thread=True
                    )
        case kinds.Shell():
            part = Part(piece.name, _bent(piece), steel, f"plate {piece.thickness:g}", paint)
            yield Instance(piece.name, part, frame(at(piece.path[0], piece.width / 2), RIGHT, X))
        case kinds.Tine():
            part = Part(piece.name, _tine(piece), steel, str(piece.section), paint)
            yield from (Instance(name, part, frame(at(piece.heel, y), X, Y)) for name, y in spots)


def _greased(piece: kinds.Axle, spots: Iterable[tuple[str, float]]) -> Iterator[Instance]:
    """Each pin is turned so that its nipple faces away from the tractor."""
    pin, *retainers = bar_pin(piece.name, piece.pin, piece.grip, at(piece.centre))
    x, end = GREASE_OFFSET * piece.pin.diameter, piece.grip / 2 + piece.pin.overhang
    solid = pin.part.solid
    for drill in (
        rod(GREASE_WAY, (x, 0, -GREASE_WAY), (x, 0, end)),
        rod(NIPPLE_THREAD, (x, 0, end - _TAPPED_DEPTH), (x, 0, end + 1)),
        rod(GREASE_WAY - 1, (x, 0, 0), (piece.pin.diameter, 0, 0)),
    ):
        solid = one_solid(solid.cut(drill))
    part = replace(pin.part, solid=solid)
    for name, y in spots:
        place = across(at(piece.centre, y), 1 if y > 0 else -1)
        yield Instance(name, part, place)
        yield Instance(f"{name}_grease_nipple", _nipple("grease_nipple"), place * cq.Location((x, 0, end)))
        for each in retainers:
            yield Instance(each.name.replace(piece.name, name), each.part, cq.Location((0, y, 0)) * each.location)


def _long_tube(piece: kinds.Tube, along: complex, steel: str, paint: Colour) -> Part:
    length, depth = abs(piece.end - piece.start), piece.section.height
    part = tube(piece.name, piece.section, length + (depth if piece.mitre else 0), steel, paint, piece.holes)
    for z, diameter in piece.upright_holes:
        part = replace(part, solid=one_solid(part.solid.cut(rod(diameter, (-depth, 0, z), (depth, 0, z)))))
    if piece.mitre is None:
        return part
    normal = piece.mitre / along
    offcut = rod(4 * depth, (0, 0, length), (3 * depth * normal.imag, 0, length + 3 * depth * normal.real))
    return replace(part, solid=one_solid(part.solid.cut(offcut)))


def _bent(piece: kinds.Shell) -> cq.Solid:
    path = [each - piece.path[0] for each in piece.path]
    runs = [(b - a) / abs(b - a) for a, b in itertools.pairwise(path)]

    def flat(point: complex) -> tuple[float, float]:
        return point.real, point.imag

    def face(offset: float) -> tuple[list[cq.Edge], complex, complex]:
        edges, start = [], path[0] + 1j * runs[0] * offset
        here = start
        for corner, (before, after) in zip(path[1:-1], itertools.pairwise(runs), strict=True):
            bend = cmath.phase(after / before)
            hand = math.copysign(1, bend)
            centre = corner - before * piece.radius * math.tan(abs(bend) / 2) + hand * 1j * before * piece.radius
            arc = [
                centre + 1j * before * (offset - hand * piece.radius) * cmath.exp(1j * bend * share)
                for share in (0, 0.5, 1)
            ]
            edges += [cq.Edge.makeLine(flat(here), flat(arc[0])), cq.Edge.makeThreePointArc(*map(flat, arc))]
            here = arc[-1]
        end = path[-1] + 1j * runs[-1] * offset
        return [*edges, cq.Edge.makeLine(flat(here), flat(end))], start, end

    (one, *one_ends), (other, *other_ends) = face(piece.thickness / 2), face(-piece.thickness / 2)
    ends = [cq.Edge.makeLine(flat(a), flat(b)) for a, b in zip(one_ends, other_ends, strict=True)]
    return cq.Solid.extrudeLinear(chained([*one, *other, *ends]), [], (0, 0, piece.width))


def _tine(piece: kinds.Tine) -> cq.Solid:
    """Along z, with its underside at y = 0."""
    section, length = piece.section, piece.length
    if isinstance(section, Channel):
        return _channel(section, length)
    outside, inside = (section_outline(section, inset, y=section.width / 2) for inset in (0, section.wall))
    start, down = (0, 0, length - piece.taper), (0, -2 * piece.taper, length - piece.taper + 2 * section.width)
    return one_solid(prism(outside, length, [inside]).cut(rod(4 * (piece.taper + section.height), start, down)))


def _channel(section: Channel, length: float) -> cq.Solid:
    """Standing on its flanges' toes. The rolled radii are left out."""
    half, under_web = section.height / 2, section.width - section.web
    toe = section.flange - FLANGE_SLOPE * section.width / 2
    side = [(half, section.width), (half, 0), (half - toe, 0), (half - toe - FLANGE_SLOPE * under_web, under_web)]
    points = [(x, y, 0) for x, y in (*side, *((-x, y) for x, y in reversed(side)))]
    return cq.Solid.extrudeLinear(cq.Wire.makePolygon(points, close=True), [], (0, 0, length))
