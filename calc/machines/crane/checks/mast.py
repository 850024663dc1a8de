"""The posts above the top yoke, with their sleeves and head plate."""

from collections.abc import Iterator

import numpy as np
from numpy import maximum, sqrt

from drawbar.calc.catalogue.steels import ELASTIC_MODULUS, GRAVITY
from drawbar.calc.check import Check, check, fits, worst
from drawbar.calc.components.headstock.stand import leg_room
from drawbar.calc.components.members import greatest
from drawbar.calc.components.pivot import worse_support
from drawbar.calc.components.sleeves import PinSleeves
from drawbar.calc.elements import welds
from drawbar.calc.elements.beams import SectionForces, tube_stress
from drawbar.calc.elements.buckling import strut_capacity
from drawbar.calc.elements.welds import Weld
from drawbar.calc.formula import Number, formula
from drawbar.calc.free_body import resultant
from drawbar.calc.machines.crane.checks.arm import arm_deflection, deflection_limit
from drawbar.calc.machines.crane.checks.foot import best_lugs
from drawbar.calc.machines.crane.loads import Crane
from drawbar.calc.search import Slot
from drawbar.calc.slots import plate_slot, weld_slot

_TWIST_SHARE = 0.1  # fitted, to bound the stress there in three load cases of one finite-element study
_SLIMMEST_LEG = 0.07  # of the hitch's span, that is worth leaving room for
_HOLE_PEAK = 1.25  # over Kirsch's figure, since the wall bends as well; one finite-element study gave 1.19
_CORNER_SHARE = 0.25  # for a post at least half as wide as it is deep; a narrower one gets more: see docs/fea.md
_BRIDGE_PEAK = 1.07  # over the sum of the post's stress and the bridge's: see docs/fea.md
_RIM_RACKED, _RIM_BENT = 3.8, 1.1  # in the head plate's plane, and out of it: see docs/fea.md


@formula("delta", "mm", "unit load method")
def hook_deflection(
    delta_arm: Number, M: Number, R: Number, H: Number, b: Number, c: Number, h: Number, EJ: Number
) -> Number:
    """Sinking of the hook: the foot is b below the pivot, its thrust enters the posts c below, the top link is h up"""
    return delta_arm + M * R * (c**3 / (3 * b**2) + H - c - 2 * h / 3) / EJ


@formula("sigma_peak", "MPa", "finite elements")
def over_bridge(K: Number, sigma: Number, M: Number, k: Number, T: Number, t: Number, h: Number) -> Number:
    """The post's own stress where the bridge ends on its corner, and what the bridge's bending and twist add"""
    return K * (sigma + 6 * (abs(M) + k * abs(T)) / (t * h**2))


@formula("sigma_peak", "MPa", "Kirsch, and finite elements")
def at_open_hole(K: Number, sigma: Number, tau: Number) -> Number:
    """At the edge of a hole in a wall under direct stress and shear"""
    return K * (sigma + 2 * sqrt(sigma**2 + 4 * tau**2))


@formula("sigma_peak", "MPa", "finite elements")
def under_head_plate(k: Number, M: Number, h: Number, b: Number, t: Number, t_p: Number) -> Number:
    """In a post's inner corners, which get half of the yawing moment M from the head plate; more if that is thick"""
    return k * M / (2 * h * t**2) * maximum(1, t_p / (1.25 * t)) * maximum(1, h / (2.1 * b)) ** 2


@formula("sigma_M", "MPa", "finite elements")
def rim_racked(K: Number, M: Number, t_p: Number, t: Number, h: Number, b: Number) -> Number:
    """In the head plate at a post's corner, from the yawing moment M. The post's wall t bears its share."""
    return K * M / ((t_p + t) * h * b)


@formula("sigma_peak", "MPa", "beam theory, and finite elements")
def rim_bent(sigma_M: Number, k: Number, F: Number, L: Number, J: Number, t_p: Number, b: Number, s: Number) -> Number:
    """With its bending between two posts, s apart, that the side force F sways over their height L"""
    return sigma_M + k * t_p * abs(F) * L**2 * (s + b) / (J * s**2)


def in_post(crane: Crane, z: float) -> SectionForces:
    """Above the top yoke.

    The head plate and the plate that takes the thrust prop each post against the other, so at most half of the pivot's
    splay reaches that plate.
    """
    loads, free_length = crane.headstock_loads, crane.pivot_z - crane.headstock.top_z
    if z >= crane.thrust_z:
        twist, splay = crane.off_centre(crane.arm_loads.on_mast[0], crane.pivot.inside)
        carried = np.interp(z, (crane.thrust_z, crane.head_top), (1 / 2, 1))
        return loads.in_post(crane.above_foot, z, free_length, twist, carried * splay)
    return loads.in_post(loads.on_mast, z, free_length, loads.post_twist, loads.post_splay)


def upper_post(crane: Crane) -> Iterator[Check]:
    sizes, cases, factors, post = crane.sizes, crane.cases, crane.design.factors, crane.sizes.post_section
    yield leg_room(crane.headstock, _SLIMMEST_LEG * crane.headstock.category.span)
    above_yoke = greatest(in_post(crane, crane.headstock.top_z), in_post(crane, crane.thrust_z))
    yield crane.checker.tube("post.above_yoke", "Post just above the top yoke", post, above_yoke)
    yield _over_bridge(crane)
    # The sleeve's hole is taken at its least size here, and checked as chosen with the sleeve.
    yield _at_pivot_hole(crane, crane.pivot_sleeves.least_outside)
    yield from _at_foot_hole(crane)
    yield _at_head_plate(crane, 0.0)
    yield from best_lugs(crane)
    strength, thrust = crane.steel.yield_strength(post.wall), crane.headstock_loads.post_foot.axial
    capacity = strut_capacity(2 * sizes.mast_height, post.area, post.inertia_weak, strength, factors.safety_buckling)
    yield cases.check("post.buckling", "Post buckling, as a cantilever", thrust, capacity)
    moment = GRAVITY * (
        crane.design.requirements.load * crane.reach - sum(kg * x for kg, (x, _, _) in crane.lifting.masses)
    )
    mast = {"H": sizes.mast_height, "b": sizes.foot_drop, "h": crane.headstock.category.mast_height}
    mast["c"] = crane.pivot_z - crane.thrust_z
    sinks = hook_deflection(
        delta_arm=arm_deflection(crane), M=moment, R=crane.reach, **mast, EJ=ELASTIC_MODULUS * 2 * post.inertia_strong
    )
    limit = deflection_limit(R=crane.reach, n=factors.deflection_ratio, share=1.0)
    yield check("post.deflection", "Deflection at the hook, arm and mast", sinks, limit, ("rated load, arm level",))


def _over_bridge(crane: Crane) -> Check:
    headstock, post, end = crane.headstock, crane.sizes.post_section, crane.headstock_loads.at_bridge_end
    tops = {headstock.bridge_top, headstock.bridge_top + crane.tie_lift}
    own = tube_stress(post, greatest(*(in_post(crane, each) for each in tops)))
    near_tie = 0 < crane.tie_lift < headstock.bridge_height + post.height
    share = 1.0 if near_tie else _TWIST_SHARE  # The strip of wall between the two cannot spread it.
    bridge = {"M": end.moment, "k": share, "T": end.torque, "h": headstock.bridge_height}
    stress = over_bridge(K=_BRIDGE_PEAK, sigma=own, t=post.wall, **bridge)
    return crane.checker.unyielding("post.over_bridge", "Post's wall at the bridge's top", stress, post.wall)


def _at_foot_hole(crane: Crane) -> Iterator[Check]:
    post, outside = crane.sizes.post_section, crane.access_ring[0]
    title, forces = "Post at the hole for the foot's pin", in_post(crane, crane.foot_z)
    yield fits("post_ring.room", "Ring round that hole on the post's flat", outside + welds.ROOM, post.flat_height)
    yield crane.checker.tube("post.at_foot_sleeve", title, post, forces, crane.foot_access)
    stress = at_open_hole(K=_HOLE_PEAK, **tube_stress(post, forces._replace(moment=0.0)).arguments)
    yield crane.checker.unyielding("post_ring.edge", "Edge of that hole", stress, post.wall)


def _at_pivot_hole(crane: Crane, hole: float) -> Check:
    """Down to the head plate, each post bears its own sleeve's force, with the couple of a side load at the hook."""
    load, post, inside = crane.arm_loads.on_mast[0], crane.sizes.post_section, crane.pivot.inside
    (fx, fy, fz), (mx, _, mz), free = load.force, load.couple, crane.pivot_z - crane.head_top
    along, upright = (worse_support(F=force, M=moment, s=inside).value for force, moment in ((fx, mz), (fz, mx)))
    aside = crane.headstock.post_y - inside / 2
    at_hole = SectionForces(upright, along, fy, 0.0, upright * aside, along * aside)
    at_plate = at_hole._replace(moment=along * free, moment_weak=upright * aside + abs(fy) * free)
    id, title = "post.at_pivot_sleeve", "Post from the pivot sleeve's hole to the head plate"
    sections = (at_hole, hole), (at_plate, 0.0)
    return worst(crane.checker.tube(id, title, post, forces, size) for forces, size in sections)


def pivot_sleeves(crane: Crane) -> tuple[PinSleeves, Number]:
    return crane.pivot_sleeves, crane.pivot.on_support(*crane.arm_loads.on_pivot)


def _pivot_sleeve(crane: Crane) -> Iterator[Check]:
    yield from PinSleeves.checks(*pivot_sleeves(crane), crane.cases)
    yield _at_pivot_hole(crane, crane.pivot_sleeves.shank)


# The head plate makes the posts twist together under the side load, instead of one bending forward and one back.


def _yaw(crane: Crane) -> Number:
    return abs(resultant(crane.headstock_loads.on_mast, crane.pivot_point).couple[2])


def _at_head_plate(crane: Crane, plate: float) -> Check:
    post, title = crane.sizes.post_section, "Post's corners in the head plate"
    stress = under_head_plate(k=_CORNER_SHARE, M=_yaw(crane), h=post.height, b=post.width, t=post.wall, t_p=plate)
    return crane.checker.unyielding("post.at_head_plate", title, stress, post.wall)


def _head_plate(crane: Crane) -> Iterator[Check]:
    """In its own plane, where it leaves a post."""
    headstock, shear = crane.headstock, _yaw(crane) / (2 * crane.headstock.post_y)
    forces = SectionForces(crane.headstock_loads.side_force / 2, shear, moment=shear * headstock.gap / 2)
    size = (crane.sizes.post_section.height, crane.sizes.head_plate)
    yield crane.checker.plate("head_plate.stress", "Head plate", *size, forces)
    post, sway = crane.sizes.post_section, crane.headstock_loads.side_force
    racked = rim_racked(K=_RIM_RACKED, M=_yaw(crane), t_p=size[1], t=post.wall, h=post.height, b=post.width)
    posts = {"L": crane.head_top - headstock.top_z, "J": post.inertia_weak, "b": post.width, "s": headstock.gap}
    stress = rim_bent(sigma_M=racked, k=_RIM_BENT, F=sway, t_p=size[1], **posts)
    yield crane.checker.unyielding("head_plate.rim", "Head plate round a post's corners", stress, size[1])
    yield _at_head_plate(crane, size[1])


def _head_weld(crane: Crane) -> Weld:
    post, yaw = crane.sizes.post_section, _yaw(crane)
    forces = SectionForces(
        0.0, yaw / (2 * crane.headstock.post_y), crane.headstock_loads.side_force / 2, torque=yaw / 2
    )
    parts = (crane.sizes.head_plate, post.wall)
    return crane.checker.weld("Weld of the head plate round each post", welds.round_tube(post), forces, *parts)


POST_DETAILS = [
    Slot(
        "pivot_sleeve",
        lambda crane: crane.pivot_sleeves.options,
        _pivot_sleeve,
        [weld_slot("pivot_sleeve_weld", lambda crane: PinSleeves.weld(*pivot_sleeves(crane), crane.cases))],
    ),
    plate_slot("head_plate", _head_plate, [weld_slot("head_weld", _head_weld)]),
]
