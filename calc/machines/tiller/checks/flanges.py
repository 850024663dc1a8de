"""The flanges that hold the blades, and the helix that they stand in."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from drawbar.calc.catalogue.drum_parts import ROUND_TUBES
from drawbar.calc.check import Check, check, fits
from drawbar.calc.components.members import plate_check, shared
from drawbar.calc.elements import welds
from drawbar.calc.elements.allowables import allowable_bearing
from drawbar.calc.elements.beams import (
    SectionForces,
    box_shear,
    equivalent_stress,
    normal_part,
    plate_stress,
    strip_shear,
)
from drawbar.calc.elements.pins import bearing_pressure
from drawbar.calc.formula import Number, Term, formula
from drawbar.calc.machines.tiller.checks.blades import blade_forces, on_bolt, stop_weld
from drawbar.calc.machines.tiller.layout import soil
from drawbar.calc.machines.tiller.layout.blade import WEAR_PLATE, WELDED_WEAR_PLATE
from drawbar.calc.machines.tiller.loads import Tiller
from drawbar.calc.machines.tiller.loads.drum import CASES, TILLING
from drawbar.calc.machines.tiller.parts.drum import blade_part
from drawbar.calc.search import Slot
from drawbar.calc.slots import plate_slot, weld_slot


@formula("sigma_peak", "MPa", "fitted to the finite-element study of the drum")
def hole_stress(p: Number, tau: Number) -> Number:
    """Greatest stress at the edge of a hole that a bolt bears on with p, in a wall that a twist shears with tau"""
    return 1.6 * p + 3.5 * tau


@formula("sigma_peak", "MPa", "fitted to the finite-element study of the drum")
def wall_stress(tau: Number, t: Number, w: Number) -> Number:
    """Greatest stress in a tube's wall w, under a disc t thick whose arm a twist shears with tau"""
    return tau * (t + w) / (2 * w)


@formula("v", "mm/s", "unbalance over mass, times angular speed")
def balance_grade(U_0: Number, s: Number, U_b: Number, i: Number, m: Number, n: Number) -> Number:
    """Balance grade: the pattern's own unbalance, and that of i blades of unbalance U_b that scatter by a share s"""
    return (U_0 + s * U_b * i**0.5) / m * n / 9.549


def _discs(tiller: Tiller) -> Iterator[Check]:
    sizes, cases, blade, t = tiller.sizes, tiller.cases, tiller.blade, tiller.sizes.flange_plate
    pressure = bearing_pressure(F=on_bolt(tiller).value / tiller.discs, d=sizes.blade_bolt.size.diameter, b=t)
    limit = allowable_bearing(R_e=WEAR_PLATE.yield_strength(t), S=cases.safety)
    remedy = "A stone would spoil the flange before the bolt shears."
    yield cases.check("flange.bearing", "Flange disc: bearing of the bolt", pressure, limit, remedy)
    forces, edge = blade_forces(tiller, sizes.drum_tube.outside / 2), "Flange disc: edge of a bolt's hole"
    if tiller.two_way:
        # At the tube. Two discs welded on a stop plate are the walls of a box, one arm wide.
        each = SectionForces(axial=forces.moment_weak / (blade.thickness + t), moment=forces.moment / 2)
        twist = box_shear(T=forces.torque, A_m=2 * blade.flank(blade.stop) * (blade.thickness + t), t=t)
        width = min(2 * tiller.valley(0)[1], tiller.rim[0])
        stress = equivalent_stress(sigma=normal_part(plate_stress(width, t, each)), tau=twist)
    else:
        root, torque = 2 * tiller.valley(0)[1], _on_single_disc(tiller)
        stress = plate_stress(root, t, forces._replace(torque=torque))
        # Between the bolts, the outer one has brought in half of the twist.
        arm, width = blade_forces(tiller, blade.bolt_radius + blade.stop / 2), (root + 2 * blade.width) / 3
        title, arm = "Flange: bending and twist of an arm", arm._replace(torque=torque / 2)
        yield plate_check("flange.arm", title, (width, t), arm, WEAR_PLATE, cases, remedy)
        twist = strip_shear(T=arm.torque, b=width, t=t)
    yield cases.check("flange.hole", edge, hole_stress(p=pressure, tau=twist), WEAR_PLATE.yield_strength(t), remedy)
    limit = cases.allowable(WELDED_WEAR_PLATE, t)
    yield cases.check("flange.stress", "Flange disc: bending and twist", stress, limit, remedy)


def _on_single_disc(tiller: Tiller) -> Number:
    """A blade's twist about the middle of the disc, for those that are bolted on the side that they point to."""
    forces = blade_forces(tiller, 0.0)
    return forces.torque + forces.shear * tiller.grip / 2


def _in_wall(tiller: Tiller, wall: float) -> Term:
    """The disc's twist shears the strip of the tube's wall that it stands on, and bends the wall beside it."""
    t = tiller.sizes.flange_plate
    return wall_stress(tau=strip_shear(T=_on_single_disc(tiller), b=2 * tiller.valley(0)[1], t=t), t=t, w=wall)


def _single_discs(tiller: Tiller) -> list[float]:
    """A thicker disc spares the tube. These are thick enough for the stoutest tube of its diameter."""
    tube, plates = tiller.sizes.drum_tube, [t for t in _ANY_DISC.options(tiller) if WEAR_PLATE.yield_strength(t)]
    alike = [] if "drum_tube" in tiller.design.fixed else [each for each in ROUND_TUBES if each.outside == tube.outside]
    wall = max(each.wall for each in (tube, *alike))
    trials = {t: Tiller(tiller.design, replace(tiller.sizes, flange_plate=t), tiller.weighed) for t in plates}
    enough = [t for t in plates if _in_wall(trials[t], wall).value.max() <= tiller.steel.yield_strength(wall)]
    return enough or plates[-1:]


def under_single_disc(tiller: Tiller) -> Check:
    tube, peak = tiller.sizes.drum_tube, _in_wall(tiller, tiller.sizes.drum_tube.wall)
    title, remedy = "Drum tube: wall under a flange", "A stone would twist the flange into the tube's wall."
    return tiller.cases.check("tube.under_flange", title, peak, tiller.steel.yield_strength(tube.wall), remedy)


def _flange_weld(tiller: Tiller) -> welds.Weld:
    """Two rings at the tube's own radius. While tilling, two of a flange's blades may cut at once."""
    tube, blades = tiller.sizes.drum_tube, 1 + (np.arange(len(CASES)) == TILLING)
    _, force, side, torque, tipping, twist = shared(blade_forces(tiller, 0.0), blades / 2)
    forces = SectionForces(axial=side, shear=force, moment=tipping, moment_weak=twist, torque=torque)
    group, thicknesses = welds.ring(tube.outside), (tiller.sizes.flange_plate, tube.wall)
    return welds.Weld("Weld, disc to tube", group, forces, thicknesses, tiller.steel, tiller.cases)


def _helix_angles(tiller: Tiller) -> list[float]:
    return [each.helix for each in soil.helices(tiller.pattern.flanges, tiller.pattern.per_flange, tiller.entry())]


def _helix(tiller: Tiller) -> Iterator[Check]:
    pattern, blade, factors = tiller.pattern, tiller.blade, tiller.design.factors
    remedy, title = "The blades of neighbouring flanges would meet.", "Angle between blades that point at each other"
    yield fits("helix.clearance", title, blade.spread, pattern.neighbour_gap, unit="deg", remedy=remedy)
    # Each flange is balanced by itself, but five blades leave it a couple.
    kg, (along, sideways, _) = blade_part(tiller, 1).mass
    hands = np.tile([pattern.hand(each) for each in range(pattern.per_flange)], pattern.flanges)
    each = kg * math.hypot(*blade.point(along))
    own = each * sideways * abs(np.exp(1j * np.radians(pattern.angles)) @ hands) / tiller.bearing_y
    mass = tiller.weighed.bodies["drum"].mass.kg
    grade = balance_grade(U_0=own, s=factors.blade_scatter, U_b=each, i=len(hands), m=mass, n=tiller.circuit.speed)
    remedy = "The drum would shake. Match the blades by weight."
    yield check("drum.balance", "Drum: balance", grade, factors.balance_grade, remedy=remedy)


HELIX = Slot("helix_angle", _helix_angles, _helix)
_ANY_DISC = plate_slot("flange_plate", _discs, [weld_slot("flange_weld", _flange_weld)])
SINGLE = replace(_ANY_DISC, options=_single_discs)
DOUBLE = plate_slot("flange_plate", _discs, [*SINGLE.then, weld_slot("stop_weld", stop_weld)])
