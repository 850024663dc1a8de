"""Pins with what retains them. Each lies along y, centred on the origin, through parts that are `grip` wide in all."""

import functools
from dataclasses import dataclass, replace

from drawbar.calc.catalogue.fasteners import BOLTS, Bolt, Pin
from drawbar.calc.outline import oblong, polygon, round_up
from drawbar.calc.parts import colours
from drawbar.calc.parts.bolts import clearance_hole, through_bolt
from drawbar.calc.parts.features import Feature, Finish, Hole, Seam, cross_hole, hole
from drawbar.calc.parts.forms import Prism, bar, fused, ring, turned
from drawbar.calc.parts.shop import Shop, bought, material_of
from drawbar.calc.parts.spec import Occurrence, PartSpec
from drawbar.calc.space import ORIGIN, RIGHT, SIDES, across, at, frame

PLATED = "steel, zinc plated"
_CHAMFER = 1.5
_LEAD_IN = 3.0  # the chamfer of a pin that is pushed in by hand
_LINCH_PINS = (4.5, 6.0, 8.0, 10.0, 11.0, 16.0)  # as commonly sold
_LEAST_SHOULDER = 3.0  # of a head, over the pin; assumed
_LINCH_GAP = 2.0  # between a linch pin and the plate beside it
_LARGEST_CROSS_HOLE = 0.65  # of the pin's diameter
_LOOSE_FIT, _RUNNING_FIT = "h11", "h9"  # ISO 286 classes in which drawn bar is sold
_KEEPER_SHARE = 0.3  # of the pin's diameter, that its keeper bolt may have
_COLLAR_WALL = 7.0


def _plain(shop: Shop, name: str, pin: Pin, start: float, end: float, fit: str, *features: Feature) -> PartSpec:
    d = pin.diameter
    form = turned((0, start), (d, start, 0, _CHAMFER), (d, end, 0, _CHAMFER), (0, end))
    finish = Finish(d, start, end, fit)
    return shop.of(pin.steel).painted(colours.BRIGHT).turned(name, form, *features, finishes=(finish,))


def split_pinned(shop: Shop, name: str, pin: Pin, grip: float) -> list[Occurrence]:
    """Plain bar with a washer and a split pin at each end, for a pin that is free to turn."""
    d, half, split = pin.diameter, grip / 2 + pin.overhang, pin.end.split_pin
    hole_at = grip / 2 + pin.washer_thickness + split / 2
    holes = (cross_hole(side * hole_at, split, d) for _, side in SIDES)
    parts = [_plain(shop, name, pin, -half, half, _LOOSE_FIT, *holes).at(across(ORIGIN))]
    for hand, side in SIDES:
        parts += [
            _washer(pin).at(across((0, side * grip / 2, 0), side), f"{name}_washer_{hand}"),
            _split_pin(split, d).at(across((0, side * hole_at, 0)), f"{name}_split_pin_{hand}"),
        ]
    return parts


@functools.lru_cache(maxsize=64)
def headed(pin: Pin, bars: tuple[float, ...]) -> Pin:
    """With the bar for its head. Thick bar is weaker, so the head is made smaller where that keeps the strength."""
    full = min((each for each in bars if each >= pin.end.head), default=pin.end.head)
    enough = [each for each in (*bars, full) if pin.diameter + 2 * _LEAST_SHOULDER <= each <= full]
    return replace(pin, bar=max(enough or [full], key=lambda each: (pin.steel.yield_strength(each), each)))


def hitch_pin(shop: Shop, name: str, pin: Pin, grip: float, linch_hole: float) -> list[Occurrence]:
    """A headed pin, put in from the left, and its linch pin. A thin pin takes a smaller one than is asked for."""
    d, head, height = pin.diameter, min(pin.end.head, headed(pin, shop.stock.bars).bar), pin.end.head_height
    linch_hole = min(linch_hole, round(_LARGEST_CROSS_HOLE * d))
    hole_at = grip + _LINCH_GAP + linch_hole / 2
    length = round(hole_at + (linch_hole + d) / 2)
    form = turned((0, -height), (head, -height, 0, 1), (head, 0), (d, 0), (d, length, 0, _LEAD_IN), (0, length))
    bright, finish = shop.of(pin.steel).painted(colours.BRIGHT), Finish(d, 0, length, _LOOSE_FIT)
    part = bright.turned(name, form, cross_hole(hole_at, linch_hole, d), finishes=(finish,))
    under_head = across((0, grip / 2, 0), -1)
    clip = linch_pin(max((each for each in _LINCH_PINS if each < linch_hole), default=_LINCH_PINS[0]), d)
    return [part.at(under_head), clip.at(under_head @ at(z=hole_at), f"{name}_linch_pin")]


def drop_nose_pin(name: str, pin: Pin, grip: float) -> Occurrence:
    """Bought. It is put in from the left, and retains itself by a hinged nose, which is drawn straight."""
    d, head, height, length = pin.diameter, pin.end.head, pin.end.head_height, grip + 2 * pin.diameter
    form = turned((0, -height), (head, -height, 0, 1), (head, 0), (d, 0), (d, length, 0, _LEAD_IN), (0, length))
    order = f"drop-nose pin {d:g} mm, for a grip of {grip:g} mm, on a chain"
    part = bought(name, form, material_of(pin.steel, order), order, colours.ZINC)
    return part.at(across((0, grip / 2, 0), -1))


@dataclass(frozen=True)
class KeptPin:
    """A pin that cannot turn, so that it wears its bushes and not its supports.

    A bolt along z passes through its left end and through a collar, or through the end of a sleeve, beyond `grip`.
    """

    name: str
    pin: Pin
    grip: float
    alike: tuple[Pin, ...] = ()
    """Pins that one bolt serves. All get the bolt of the thinnest and the collar of the thickest."""

    @property
    def bolt(self) -> Bolt:
        thinnest = min(each.diameter for each in self.alike or (self.pin,))
        return next((each for each in reversed(BOLTS) if each.diameter <= _KEEPER_SHARE * thinnest), BOLTS[0])

    @property
    def collar_length(self) -> float:
        """Room for the washers, and for the collar's own weld."""
        return round_up(self.bolt.washer_outside + _COLLAR_WALL + 1, 1)

    @property
    def _from_end(self) -> float:
        return self.bolt.washer_outside / 2 + 1

    def keeper_hole(self, outside: float, length: float) -> Hole:
        """For a sleeve this long that is placed with `across`, and ends where a collar would."""
        return replace(cross_hole(length - self._from_end, clearance_hole(self.bolt), outside), after_welding=True)

    def collar_outside(self, shop: Shop) -> float:
        return shop.bar_for(max(each.diameter for each in self.alike or (self.pin,)) + 2 * _COLLAR_WALL)

    def collar(self, shop: Shop, support: str) -> Occurrence:
        """To be welded on the outside of the part named `support`."""
        outside, length = self.collar_outside(shop), self.collar_length
        seam = Seam((support,), None, "All round the collar, with the pin in place to line it up", all_round=True)
        holes = hole(0, 0, self.pin.hole), self.keeper_hole(outside, length)
        return shop.bar(f"{self.name}_collar", outside, length, *holes, seams=(seam,)).at(across((0, self.grip / 2, 0)))

    def parts(self, shop: Shop, outside: float | None = None, *features: Feature) -> list[Occurrence]:
        """The pin and its bolt. `outside` is the sleeve's, where there is no collar; `features` are the pin's."""
        outside, end = outside or self.collar_outside(shop), self.grip / 2 + self.collar_length
        bolt_y = end - self._from_end
        drilled = cross_hole(bolt_y, clearance_hole(self.bolt), self.pin.diameter)
        pin = _plain(shop, self.name, self.pin, -self.grip / 2 - _CHAMFER, end, _RUNNING_FIT, drilled, *features)
        face = frame((0, bolt_y, outside / 2), (0, 0, -1))
        return [pin.at(across(ORIGIN)), *through_bolt(f"{self.name}_keeper", self.bolt, "8.8", outside, face)]


@functools.cache
def _washer(pin: Pin) -> PartSpec:
    d, outside, thickness = pin.diameter, pin.end.head, pin.washer_thickness
    order = f"washer for a {d:g} mm pin, about {outside:g} x {thickness:g}"
    return bought(f"washer_{d:g}", ring(outside, pin.hole, thickness), PLATED, order, colours.ZINC)


@functools.cache
def _split_pin(size: float, pin: float) -> PartSpec:
    """Drawn from square wire that just enters the hole, with its legs spread. The proportions are for looks only."""
    half, out = 0.34 * size, pin / 2 + 0.5
    leg = [
        (half, out + size / 2),
        (half, -out),
        (half + size, -out - size),
        (size + half / 3, -out - size - half / 1.5),
    ]
    legs = polygon(*leg, (0, -out - half / 2), *((-x, y) for x, y in reversed(leg)))
    eye = ring(1.8 * size, 0.8 * size, 2 * half), at(0, out + size, -half)
    order = f"split pin ISO 1234 {size:g} x {round_up(pin + 2.5 * size, 5):g} or longer"
    form = fused((Prism(legs, 2 * half), at(z=-half)), eye)
    return bought(f"split_pin_{size:g}_for_{pin:g}", form, PLATED, order, colours.ZINC)


@functools.cache
def linch_pin(diameter: float, pin: float) -> PartSpec:
    """Along y, with its ring snapped down round the end of the pin that it holds. Its outline is a typical one."""
    out, head, wire, loop = pin / 2 + 0.5, 14.0, 3.0, 13.0
    form = fused(
        (Prism(oblong(diameter + 4, head, y=out + head / 2), diameter + 2), at(z=-diameter / 2 - 1)),
        (bar(diameter, 2 * out + 5), frame((0, out + 2, 0), RIGHT)),
        (ring(2 * (out + wire) + loop, 2 * out + loop, wire), at(z=-wire / 2)),
    )
    return bought(f"linch_pin_{diameter:g}_for_{pin:g}", form, PLATED, f"linch pin {diameter:g}", colours.ZINC)
