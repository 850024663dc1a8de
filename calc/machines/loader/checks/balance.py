"""Tipping, axle loads, and the ballast that keeps them in bounds."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from drawbar.calc.check import Check, check
from drawbar.calc.components.headstock.carrier import LEAST_FRONT_SHARE, load_on_balls
from drawbar.calc.components.headstock.linkage import Linkage
from drawbar.calc.formula import Number, formula
from drawbar.calc.machines.loader.layout.tools import SLAB_THICKNESS
from drawbar.calc.machines.loader.loads.loader import Loader
from drawbar.calc.outline import round_up
from drawbar.calc.search import Slot

LEAST_REAR_SHARE = 0.2
_LEAST_BALLAST, _SAND_STEP, _MOST_BALLAST = 100.0, 5.0, 0.55  # in kg, in kg, and of the tractor's mass
_SPARE = (3, 0, 12)  # steps of sand: a few in hand, if the axles allow; many, for a box that turns out thinner
_TOO_MUCH = "carrier.rear_axle_load", "carrier.front_axle", "carrier.lift_capacity"
"""What more ballast makes worse."""
_IN_HAND, _LONGEST = 0.98, 2000.0  # of the rear axle's and the hitch's limits; and mm
_LENGTH_PER_ROOT_KG = 14.0  # a ballast about as long as it is high, by the tractor's mass
_LONGER = 1.7, 2.0, 2.4, 2.8, 3.3, 3.8, 1.45, 1.2, 1.0
_TOO_LIGHT = (
    "The tractor would be overloaded or tip, whatever its counterweight: lift less, or use a heavier tractor. The "
    "loader itself is lightest in S355 or A572, with a bucket and no levelling."
)
_TOO_NARROW = "It would tip sideways with the load raised: lift less or lower, widen carrier.track, or keep off slopes."


@formula("m_tip", "kg", "moments about the front axle")
def tipping_load(m_rear: Number, L: Number, x: Number) -> Number:
    """Load, x ahead of the front axle, that takes the last of m_rear off the rear axle"""
    return m_rear * L / x


@formula("e", "mm", "statics")
def lean_sideways(S: Number, s: Number, z: Number, r: Number, k: Number, y: Number) -> Number:
    """Line of the weight from the centre plane, on S times the slope s; the line of tipping is r k high"""
    return S * s * (z - r * k) + y


@formula("e_allow", "mm", "the front axle swings, so the tractor stands on a triangle")
def half_base(b: Number, k: Number) -> Number:
    """Half the triangle's width, where a share k of the weight is on the front axle and the rear track is b"""
    return b / 2 * (1 - k)


def axles(loader: Loader, load: float, height: int) -> tuple[Number, Number, Number]:
    """Front and rear in kg, and the height of the centre of mass: with the linkage at work (0) or raised (-1)."""
    tractor, poses, carried = loader.brief.tractor, loader.skeleton.sweep, loader.carried
    x = tractor.tower_setback - tractor.wheelbase - (carried.overhang(tractor) + carried.behind_pins(tractor))[height]
    masses = (
        *loader.weighed.own_weights.on_tractor(poses, tractor.mass),
        (carried.mass.kg, complex(x, carried.mass.centre[2] + carried.rise[height])),
        (load, poses.on_tool(loader.skeleton.load_point)),
    )
    kg, moment = sum(each for each, _ in masses), sum(each * centre for each, centre in masses)
    rear = (kg * tractor.tower_setback - moment.real) / tractor.wheelbase
    return kg - rear, rear, moment.imag / kg


def _balance(loader: Loader) -> Iterator[Check]:
    """The counterweight comes forward and up with the linkage. The tractor must not tip even then."""
    tractor, factors, needs = loader.brief.tractor, loader.brief.factors, loader.brief.needs
    poses, axle = loader.skeleton.sweep, tractor.front_wheel_radius

    def weigh(id: str, title: str, demand: Number, limit: Number) -> Check:
        source = "moments about the axles"
        return check(f"carrier.{id}", title, demand, limit, poses.names, unit="kg", source=source, remedy=_TOO_LIGHT)

    yield weigh("front_axle_load", "Front axle, loaded", axles(loader, needs.load, 0)[0], tractor.front_axle_limit)
    front, rear, _ = axles(loader, 0, 0)
    yield weigh("rear_axle_load", "Rear axle, tool empty", rear, tractor.rear_axle_limit)
    yield weigh("front_axle", "Weight left on the front axle, tool empty", LEAST_FRONT_SHARE * (front + rear), front)
    front, rear, height = axles(loader, needs.load, -1)
    yield weigh("rear_axle", "Weight left on the rear axle", LEAST_REAR_SHARE * (front + rear), rear)
    overhang = np.maximum(poses.on_tool(loader.skeleton.load_point).real - tractor.tower_setback, 1)
    tipping = tipping_load(m_rear=axles(loader, 0, -1)[1], L=tractor.wheelbase, x=overhang)
    yield weigh("tipping", "Tipping forwards", factors.safety_tipping * needs.load, tipping)
    share, off = front / (front + rear), needs.load * needs.load_offset / (front + rear)
    lean = lean_sideways(S=factors.safety_tipping, s=factors.side_load, z=height, r=axle, k=share, y=off)
    base, carried = half_base(b=tractor.track, k=share), loader.carried
    yield check("carrier.tipping_sideways", "Tipping sideways", lean, base, poses.names, remedy=_TOO_NARROW)
    lifted = load_on_balls(m=carried.mass.kg, x=carried.behind_pins(tractor)[0], k=Linkage(tractor).tilt_rate(0.0))
    title = "Lift capacity of the hitch, up to level links"
    yield check("carrier.lift_capacity", title, lifted, tractor.lift_capacity, remedy=_TOO_LIGHT)


def _with(loader: Loader, length: float, kg: float) -> Loader:
    return Loader(loader.design, replace(loader.sizes, ballast=kg, ballast_length=length), loader.weighed)


def _enough(loader: Loader, length: float, kg: float) -> bool:
    return all(each.passed for each in _balance(_with(loader, length, kg)) if each.id not in _TOO_MUCH)


def has_spare(loader: Loader, share: float) -> bool:
    """Whether the counterweight uses no more than this share of what the tractor can carry behind."""
    return all(each.utilisation <= share for each in _balance(loader) if each.id in _TOO_MUCH)


def _ballasts(loader: Loader) -> Iterator[tuple[float, float]]:
    """One that lies further back does more for its weight, and so adds less to the traction that sizes the loader.

    Those that leave nothing in hand come last, since the steel round them is chosen afterwards.
    """
    tractor, fixed = loader.brief.tractor, loader.design.fixed.get("ballast_length")
    spare, most = _SPARE if loader.has_box else (0,), _MOST_BALLAST * tractor.mass
    lengths = [min(round_up(_LENGTH_PER_ROOT_KG * math.sqrt(tractor.mass) * each, 50), _LONGEST) for each in _LONGER]
    if not loader.has_box:  # A slab is a coarse step, so every length is worth trying.
        lengths = np.arange(min(lengths), max(lengths) + 1, 50).tolist()
    tight = []
    for length in [fixed] if fixed else dict.fromkeys(lengths):
        step = _SAND_STEP if loader.has_box else length * SLAB_THICKNESS * loader.kg_per_mm2
        first = max(round(_LEAST_BALLAST / step), 1) * step
        masses = np.arange(first, max(most, first) + 1, step).round().tolist()
        least = min(bisect_left(masses, True, key=partial(_enough, loader, length)), len(masses) - 1)
        offered = [(masses[least] + round(more * step), length) for more in spare]
        if has_spare(_with(loader, length, offered[0][0]), _IN_HAND):
            yield offered[0]
        tight += offered
    yield from tight


def ballast_slot(details: Sequence[Slot[Loader]]) -> Slot[Loader]:
    """It takes no margin on the self-weight, since the axles may leave little choice."""
    return Slot(("ballast", "ballast_length"), _ballasts, _balance, details)
