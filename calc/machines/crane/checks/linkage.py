"""Hook, cylinder and linkage: whether it lifts the rated load all the way, on any slope, and not much more."""

import math
from collections.abc import Iterator

import numpy as np

from drawbar.calc.catalogue.hooks import HOOKS
from drawbar.calc.catalogue.steels import GRAVITY
from drawbar.calc.check import Check, check, fits
from drawbar.calc.components.cylinder import buckling_safety
from drawbar.calc.components.headstock.carrier import rear_axle
from drawbar.calc.components.headstock.stand import lean
from drawbar.calc.elements.cylinders import MPA_PER_BAR, push_force
from drawbar.calc.elements.pins import bearing_pressure
from drawbar.calc.formula import Number
from drawbar.calc.hydraulics.cylinder_circuit import with_reserve
from drawbar.calc.machines.crane.checks.screening import EYE_STEEL, ranking
from drawbar.calc.machines.crane.layout.linkages import KEYS, LOWEST_HOOK, Room
from drawbar.calc.machines.crane.loads import Crane
from drawbar.calc.search import Slot
from drawbar.calc.space import magnitude

_ALLOWED = (-50.0, 70.0)  # degrees of elevation; sizing keeps well within them, and a fixed linkage is held to them
_HOOK_PROOF = 2.0  # the least in the catalogue that the hooks are taken from
_LOWEST_SETTING, _CLOSE_SETTING = 20.0, 3.0  # bar
_OVERLOAD = (
    "No valve setting lifts the rated load everywhere without lifting too much somewhere, since the arm's own weight "
    "and its leverage change on the way up. Rate it for more load, ask for less travel, or raise factors.overload."
)


def at_work(crane: Crane) -> Number:
    """A mask of the cases of relief pressure, with the linkage at its working height."""
    return crane.duty.relief & (crane.duty.rise == 0)


def _hook(crane: Crane) -> Iterator[Check]:
    rating, kg, names = crane.sizes.hook.rating, crane.arm_loads.on_hook, crane.cases.names
    most, source = np.maximum(kg * crane.duty.relief, crane.lifting.rated), "the hook's working load limit"
    title = "Hook under the most that the crane lifts"
    yield check("hook.rating", title, most, rating, names, unit="kg", source=source)
    most, source = magnitude(crane.arm_loads.hook.force) / GRAVITY, "proof load of twice that limit"
    title = "Hook under the greatest force"
    yield check("hook.overload", title, most, _HOOK_PROOF * rating, names, unit="kg", source=source)


def _lifts(crane: Crane, id: str, title: str, pressure: float, remedy: str) -> Check:
    factors = crane.design.factors
    push = push_force(p=MPA_PER_BAR * pressure, D=crane.sizes.cylinder.bore, eta=factors.cylinder_efficiency)
    needed = with_reserve(F=crane.lifting.slowly, r=factors.hydraulic_reserve)
    return check(id, title, needed, push, crane.cases.names, remedy=remedy)


def stall_elevation(crane: Crane) -> float | None:
    """In degrees, where the tractor's whole pressure stalls on the way up with the rated load, on level ground."""
    factors, poses = crane.design.factors, at_work(crane) & (crane.duty.extension == 0)
    push = push_force(
        p=MPA_PER_BAR * crane.design.least("pressure"), D=crane.sizes.cylinder.bore, eta=factors.cylinder_efficiency
    )
    spare = (push.value - crane.lifting.thrust)[poses]
    if spare.min() >= 0:
        return None
    stalled = int(np.argmax(spare < 0))
    around = [stalled, max(stalled - 1, 0)]
    return math.degrees(np.interp(0, spare[around], crane.duty.elevation[poses][around]))


def _rod(crane: Crane, thrust: Number) -> Iterator[Check]:
    safety = buckling_safety(crane.design.factors.safety_buckling, crane.design.factors, crane.cases)
    return crane.link.checks("Lifting cylinder", thrust, crane.duty.elevation, crane.cases, safety)


def _linkage(crane: Crane) -> Iterator[Check]:
    sizes, needs, stall = crane.sizes, crane.design.requirements, stall_elevation(crane)
    remedy = "The cylinder needs a larger bore, more pressure or a longer lever."
    remedy += "" if stall is None else f" With the rated load it stalls at {stall:.1f}° of elevation."
    yield _lifts(
        crane, "cylinder.force", "Cylinder force to lift the rated load", crane.design.least("pressure"), remedy
    )

    # Under the rated load alone. The relief valve's checks take the place of these.
    yield from _rod(crane, crane.lifting.thrust * crane.duty.regular)

    lowest, highest = (crane.hook_height(each) for each in crane.link.travel)
    remedy = "No linkage gives this much travel with this reach. Narrow the range of hook heights, or lengthen the arm."
    yield fits("linkage.highest", "Highest hook position", needs.hook_height_max, highest, remedy=remedy)
    yield fits("linkage.lowest", "Lowest hook position", lowest, needs.hook_height_min, remedy=remedy)
    lowest = crane.hook_height(crane.link.travel[0], crane.extension)
    yield fits("linkage.ground", "Hook clear of the ground", LOWEST_HOOK, lowest, remedy="The hook comes too low.")
    room = Room.of(crane, max(-crane.link.travel[0], 0))
    widest = room.widest_load(needs, crane.link.travel[1], sizes.rod_eye_distance, sizes.rod_eye_drop)
    remedy = "At the top of its travel the load meets the arm. Use longer slings, or ask for less travel."
    yield fits("linkage.load_room", "Load clear of arm and cylinder", needs.load_width, widest, remedy=remedy)
    down, up = map(math.degrees, crane.link.travel)
    remedy = "The cylinder does not suit its mounting points: the arm would come too near dead centre."
    yield fits("linkage.steepest_up", "Elevation, cylinder open", max(up, 0), _ALLOWED[1], unit="deg", remedy=remedy)
    yield fits("linkage.steepest_down", "Dip, cylinder closed", max(-down, 0), -_ALLOWED[0], unit="deg", remedy=remedy)
    if not down <= 0 <= up:
        greatest = needs.reach * math.cos(math.radians(min(abs(down), abs(up))))
        yield fits("linkage.reach", "Reach", needs.reach, greatest, remedy="The arm never comes level.")
    foot = sizes.mast_height - sizes.foot_drop
    remedy = "The mast is too short for the cylinder. Raise the lowest hook height."
    yield fits("linkage.foot_room", "Cylinder foot above the top yoke", crane.least_foot_height, foot, remedy=remedy)
    remedy, eye = "The rod eye is too near the pivot.", sizes.rod_eye_distance
    yield fits("linkage.eye_room", "Saddle clear of the pivot", crane.least_rod_eye_distance, eye, remedy=remedy)
    yield fits("linkage.barrel_room", "Cylinder clear of the pivot", crane.least_lever, crane.lifting.lever.min())
    past_head, barrel = room.past_head(crane.link.triangle, *crane.link.travel), sizes.cylinder.barrel / 2
    yield fits("head_plate.room", "Cylinder clear of the head plate", barrel + crane.clearance, past_head)
    yield fits("linkage.eye_on_arm", "Rod eye on the inner half of the arm", eye, needs.reach / 2)


def _linkages(crane: Crane) -> list[tuple[float, ...]]:
    """The present one comes last. It may then be kept while it passes, so that the search comes to rest."""
    best = ranking(crane)
    present = [] if best.miss else [tuple(getattr(crane.sizes, key) for key in KEYS)]
    return list(dict.fromkeys([*best.linkages, *present]))


def _settings(crane: Crane) -> list[float]:
    """The least whole bar that lifts the rated load, after the one below. Any more would only cost ballast."""
    needed = math.ceil(_lifts(crane, "", "", 1.0, "").utilisation)
    least = min(max(needed, _LOWEST_SETTING + 1), math.ceil(crane.design.most("pressure")))
    present = crane.sizes.relief_setting  # It may be kept too, if it is close.
    return [least - 1.0, float(least), *[present] * (least < present <= least + _CLOSE_SETTING)]


def _relief(crane: Crane) -> Iterator[Check]:
    lifting, cases, factors = crane.lifting, crane.cases, crane.design.factors
    if crane.circuit.pressure < crane.design.least("pressure"):
        remedy = "The relief valve is set too low, or the cylinder is not rated for more. "
        remedy += _OVERLOAD * ("relief_setting" not in crane.design.fixed)
        yield _lifts(crane, "cylinder.relief", "Force at the relief valve's setting", crane.circuit.pressure, remedy)
    remedy = "It can lift too much beyond its rating. "
    remedy += "Set the relief valve lower." if "relief_setting" in crane.design.fixed else _OVERLOAD
    most, allowed = crane.arm_loads.on_hook * at_work(crane), factors.overload * lifting.rated
    title = "Most that it can lift"
    yield check("cylinder.overload", title, most, allowed, cases.names, unit="kg", source="statics", remedy=remedy)
    yield from _rod(crane, crane.arm_loads.cylinder)
    cylinder, remedy = crane.sizes.cylinder, "A snag would crush them. Use a larger cylinder, or raise the lowest hook."
    width = min(cylinder.foot_eye_width, cylinder.rod_eye_width)
    pressure = bearing_pressure(F=abs(crane.arm_loads.cylinder.value), d=cylinder.eye_bore, b=width)
    yield cases.check("cylinder.eyes", "Lifting cylinder's eyes", pressure, cases.allowable(EYE_STEEL, 0), remedy)
    yield from crane.circuit.checks()


def tractor_checks(crane: Crane) -> Iterator[Check]:
    """The front axle rocks, so only the share of the weight that is on the rear one holds the tractor up sideways."""
    tractor, (kg, (_, _, z)), ballast = crane.design.carrier, crane.heaviest.mass, crane.sizes.front_ballast
    whole, rear = tractor.mass + ballast + kg, rear_axle(tractor, crane.heaviest, ballast).value
    height = ((tractor.mass + ballast) * tractor.centre_height + kg * (z + crane.heaviest.rise)) / whole
    shift = lean(z=height, alpha=math.atan(crane.dynamic * crane.design.factors.side_load))
    title, margin = "Tractor on a side slope", tractor.track / 2 * rear / whole
    remedy = "It would tip over sideways. Set the wheels wider, or work on a gentler slope."
    yield check("carrier.side_tipping", title, shift, margin, crane.heaviest.names, remedy=remedy)


HOOK = Slot("hook", lambda _: HOOKS, _hook)
LINKAGE = Slot(KEYS, _linkages, _linkage, [Slot("relief_setting", _settings, _relief)])
