"""The bucket and the forks."""

from collections.abc import Iterator

import numpy as np

from drawbar.calc.catalogue.sections import HollowSection, by_weight
from drawbar.calc.check import Check, fits
from drawbar.calc.elements import welds
from drawbar.calc.elements.beams import (
    SectionForces,
    bending_stress,
    equivalent_stress,
    lever_moment,
    normal_stress,
    panel_stress,
)
from drawbar.calc.elements.bolts_in_shear import bolt_stress_checks, hole_pressure_check
from drawbar.calc.elements.buckling import wall_check
from drawbar.calc.elements.welds import ROOM, Weld
from drawbar.calc.formula import Number, formula
from drawbar.calc.machines.loader.checks.common import tube_slot
from drawbar.calc.machines.loader.checks.coupler import HOOKS
from drawbar.calc.machines.loader.inputs import BoxSection
from drawbar.calc.machines.loader.layout import tools
from drawbar.calc.machines.loader.layout.brief import SHORTEST_FLOOR
from drawbar.calc.machines.loader.layout.tools import EDGE_WIDTH, TINE_BOLT
from drawbar.calc.machines.loader.loads.loader import Loader
from drawbar.calc.search import Slot
from drawbar.calc.side_view import cross
from drawbar.calc.slots import plate_slot, weld_slot

_THINNEST_SHELL = 3.4  # 4 mm, or 10 gauge: a thinner one is soon dented and worn through
_EDGE_OVER_SHELL = 1.5
_CONTINUOUS = 1.25  # the most that a support of a continuous beam takes, in spans
_BOX_BREADTHS = (140.0, 170.0, 200.0)
_FLANGE = 20.0  # thicknesses of shell that work with a rib: within EN 1993-1-1's limit for two outstands


@formula("tau", "MPa", "Bredt")
def heel_shear(T: Number, a: Number, t: Number) -> Number:
    """Shear stress in a closed triangle with two legs a, which is twisted by T"""
    return abs(T) / (a**2 * t)


@formula("M_eq", "N mm", "beam theory")
def flanged_moment(M: Number, A_f: Number, A_w: Number) -> Number:
    """Moment that stresses a bare rib of area A_w as M does the free edge of one that stands on a flange A_f"""
    return M * (A_w + 2 * A_f) / (A_w + 4 * A_f)


def _on_tool(loader: Loader) -> tuple[Number, Number]:
    """The load's point from the heel, and its force, with the tool level."""
    loads, poses = loader.loads, loader.loads.duty.poses
    return (loads.duty.at - poses.on_tool(loader.skeleton.heel)) / poses.tool_turn, loads.load[0] / poses.tool_turn


def _shell(loader: Loader) -> Iterator[Check]:
    brief, needs, t, (at, force) = loader.brief, loader.brief.needs, loader.sizes.bucket_plate, _on_tool(loader)
    yield fits("bucket.thickness", "Bucket's shell against dents and wear", _THINNEST_SHELL, t)
    yield fits("bucket.width", "Bucket over its hooks", needs.coupler_width + 100, needs.bucket_width)
    least, remedy = brief.litres(SHORTEST_FLOOR, t), "A bucket as high as the hooks holds more: raise bucket_volume."
    yield fits("bucket.volume", "Bucket's volume", least, needs.bucket_volume, unit="l", remedy=remedy)
    pressure = abs(force) * loader.loads.duty.loaded / (brief.floor * needs.bucket_width)
    offset = abs(loader.loads.offset)
    yield loader.checker.stress("bucket.floor", "Floor between ribs", panel_stress(p=pressure, L=loader.bay, t=t), t)
    twist = cross(at - brief.heel_centre, force) * (1 + np.minimum(offset / loader.hook_y, 1)) / 2
    stress = equivalent_stress(sigma=0, tau=heel_shear(T=twist, a=brief.heel_leg, t=t))
    yield loader.checker.stress("bucket.heel", "Bucket's closed heel, twisted by a corner", stress, t)
    depth = brief.blunt_nose + EDGE_WIDTH * brief.tool_height / brief.floor
    corner = force.imag * (offset > loader.hook_y)
    forces = SectionForces(shear=corner, moment=corner * EDGE_WIDTH)
    yield loader.checker.plate("bucket.side", "Bucket's side behind a corner", depth, t, forces)


def _on_edge(loader: Loader) -> Number:
    """Square to the floor."""
    return _on_tool(loader)[1].imag * ~loader.loads.duty.loaded


def _edge(loader: Loader) -> Iterator[Check]:
    """The force at the tip is spread along the edge, which spans between the ribs as a beam with built-in ends."""
    t, bay, per_mm = loader.sizes.edge_plate, loader.bay, _on_edge(loader) / loader.brief.needs.bucket_width
    yield fits("edge.thickness", "Cutting edge against the shell", _EDGE_OVER_SHELL * loader.sizes.bucket_plate, t)
    forces = SectionForces(moment_weak=per_mm * bay**2 / 12, torque=per_mm * bay * EDGE_WIDTH / 4)
    yield loader.checker.plate("edge.stress", "Cutting edge", EDGE_WIDTH, t, forces)
    stone = _on_edge(loader) * loader.loads.duty.kinds.forced
    forces = SectionForces(shear_weak=stone / 2, moment_weak=stone * bay / 8)
    yield loader.checker.plate("edge.stone", "Cutting edge on one stone between two ribs", EDGE_WIDTH, t, forces)


def _ribs(loader: Loader) -> Iterator[Check]:
    """Up the back, one rib takes all that reaches its hook. Along the floor it takes a bay of the edge.

    In the exceptional cases it takes the whole force, from one stone.
    """
    sizes, deep, floor, hook = loader.sizes, loader.rib_depth, loader.brief.floor, loader.loads.coupling[0]
    share = _CONTINUOUS * loader.bay / loader.brief.needs.bucket_width
    edge, t = _on_edge(loader) * np.where(loader.loads.duty.kinds.forced, 1, share), sizes.rib_plate
    blunt = loader.brief.blunt_nose
    nose = blunt + sizes.edge_plate + (deep - blunt) * min(EDGE_WIDTH / (2 * (floor - deep) - EDGE_WIDTH), 1)
    for name, where, depth, axial, force, lever in (
        ("stress", "up the back", deep, hook.imag, hook.real, (loader.bar - loader.heel).imag - deep),
        ("floor", "along the floor", deep, 0.0, edge, floor - deep),
        ("nose", "behind the cutting edge", nose, 0.0, edge, EDGE_WIDTH),
    ):
        moment = flanged_moment(M=force * lever, A_f=_FLANGE * sizes.bucket_plate**2, A_w=depth * t)
        forces = SectionForces(axial, force, moment=moment)
        yield loader.checker.plate(f"rib.{name}", f"Bucket's ribs, {where}", depth, t, forces)


def _on_tine(loader: Loader, x: float) -> tuple[Number, Number]:
    """The force on the worse tine, and its moment x ahead of the heel. A load as far out as a tine is all on that."""
    at, force = _on_tool(loader)
    force = force * (1 + np.minimum(abs(loader.loads.offset) / loader.tine_places[0], 1)) / 2
    return force, abs(cross(at - x, force))


def _beside_tine(loader: Loader) -> Number:
    """A wall is met by one tine; a load lies on both."""
    return abs(loader.loads.load[1]) * np.where(loader.loads.duty.regular, 1 / 2, 1)


def _tine(loader: Loader) -> Iterator[Check]:
    tine, needs, places = loader.sizes.tine_section, loader.brief.needs, loader.tine_places
    root = loader.brief.tine_root
    remedy = "No tine that enters a pallet is strong enough: shorten the tines, or use a lighter tractor."
    thick, (inner, outer) = tine.width + tools.POCKET_PLAY, tools.POCKET_EDGES
    yield fits("tine.pallet", "Tine under a pallet's deck", thick, tools.POCKET_HEIGHT, remedy=remedy)
    wide = abs(2 * places[0] - inner - outer) + tine.height + tools.POCKET_PLAY
    yield fits("tine.pocket", "Tine between a pallet's blocks", wide, outer - inner, remedy=remedy)
    yield fits("tine.spacing", "Each tine's adjustment between the hooks", tools.TINE_PITCH, max(places) - min(places))
    duty, limit = loader.loads.duty, loader.cases.allowable(loader.tough_steel, loader.tine_wall)
    moment = lever_moment(F=-duty.gravity[0].imag * duty.regular * needs.load / 2, L=needs.fork_length)
    stress = bending_stress(M=moment, W=tine.modulus_weak)
    yield loader.cases.check("tine.tip_load", "Tine with half the load on its tip", stress, limit)
    (force, moment), sideways = _on_tine(loader, root), _beside_tine(loader) * abs(_on_tool(loader)[0].real - root)
    bending = {"M_y": moment, "W_y": tine.modulus_weak, "M_z": sideways, "W_z": tine.modulus_strong}
    stress = normal_stress(N=force.real, A=tine.area, **bending)
    yield loader.cases.check("tine.root", "Tine at its root", stress, limit, remedy)
    if isinstance(tine, HollowSection):
        yield wall_check("tine", "Tine", tine, loader.tough_steel)


def _tines(loader: Loader) -> list[HollowSection]:
    """A tube is a third of the weight of a channel as strong, so a channel is only ever audited. Boxes come last."""
    deepest, plates = tools.POCKET_HEIGHT - tools.POCKET_PLAY, loader.stock.plates
    boxes = [BoxSection(breadth, deepest, t) for breadth in _BOX_BREADTHS for t in plates if 3 * t < deepest <= 10 * t]
    return [each for each in loader.stock.sections if each.width <= deepest] + sorted(boxes, key=by_weight)


def _on_rails(loader: Loader) -> tuple[Number, Number]:
    """From one tine, on the worse rail: fore and aft, and upright."""
    upper, lower = loader.rails
    force, moment = _on_tine(loader, lower.real)
    return (moment + abs(force.real) * lower.imag) / (upper - lower).imag + abs(force.real), abs(force.imag)


def _tine_plates(loader: Loader) -> Iterator[Check]:
    t, rail, force = loader.sizes.tine_plate, loader.sizes.rail_section, np.hypot(*_on_rails(loader)) / 2
    forces, width = SectionForces(shear=force / 2, moment=force * rail.height / 12), loader.tine_lap
    yield loader.checker.plate("tine_plate.strap", "Tine's plates round a rail", loader.brief.collar, t, forces)
    net = _on_tine(loader, loader.rails[1].real)[1] / 2 / (1 - min(rail.width / width, 0.9) ** 2)
    yield loader.checker.plate("tine_plate.stress", "Tine's plates at a rail", width, t, SectionForces(moment=net))
    yield from bolt_stress_checks("tine_bolt", "Tine's bolt", TINE_BOLT, _beside_tine(loader), 0.0, loader.cases)
    yield _at_bolt(loader, "tine_keeper.bearing", "Keeper at the tine's bolt", t)


def _at_bolt(loader: Loader, id: str, title: str, t: float) -> Check:
    d = TINE_BOLT.size.diameter
    return hole_pressure_check(id, title, TINE_BOLT, d, _beside_tine(loader), t, loader.steel, loader.cases)


def _tine_weld(loader: Loader) -> Weld:
    tine, (force, moment) = loader.sizes.tine_section, _on_tine(loader, loader.brief.tine_root - loader.tine_lap / 2)
    forces, parts = SectionForces(shear=abs(force) / 2, torque=moment / 2), (loader.sizes.tine_plate, loader.tine_wall)
    radius = tine.outer_radius if isinstance(tine, HollowSection) else 0.0
    return loader.checker.weld(
        "Tine to each plate", welds.two_runs(loader.tine_lap, tine.width), forces, *parts, radius
    )


def _rails(loader: Loader) -> Iterator[Check]:
    rail, (upper, lower), (pull, down) = loader.sizes.rail_section, loader.rails, _on_rails(loader)
    yield fits("rail.room", "Rails behind the tine's root", rail.width + 2 * loader.brief.collar, loader.tine_lap)
    yield fits("rail.apart", "Rails apart", rail.height + loader.brief.collar + ROOM, (upper - lower).imag)
    yield wall_check("rail", "Rail", rail, loader.steel)
    yield _at_bolt(loader, "rail.bearing", "Rail at the tine's bolt", rail.wall)
    inner = min(loader.tine_places)
    off = np.minimum(abs(loader.loads.offset), inner)  # A rail spans between the hooks, under one tine or both.
    lever = (loader.hook_y - inner) * (1 + off / loader.hook_y) / (1 + off / inner)
    forces = SectionForces(0, down, pull, down * lever, pull * lever)
    yield loader.checker.tube("rail.stress", "Rails, with the tines closest together", rail, forces, TINE_BOLT.hole)


TOOLS: dict[str, list[Slot[Loader]]] = {
    "bucket": [
        Slot("bucket_plate", lambda loader: loader.stock.plates, _shell, [HOOKS]),
        plate_slot("edge_plate", _edge),
        plate_slot("rib_plate", _ribs),
    ],
    "forks": [
        Slot("tine_section", _tines, _tine, [weld_slot("tine_weld", _tine_weld)]),
        tube_slot("rail_section", _rails, [HOOKS], lambda loader, each: each.width < loader.brief.tine_root),
        plate_slot("tine_plate", _tine_plates),
    ],
}
