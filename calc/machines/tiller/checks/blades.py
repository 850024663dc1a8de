"""What cuts: the flange count, and the blades with their shear bolts."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from drawbar.calc.catalogue.fasteners import BOLT_CLASSES
from drawbar.calc.check import Check, check, fits
from drawbar.calc.components.members import plate_check
from drawbar.calc.elements import welds
from drawbar.calc.elements.allowables import allowable_bearing, allowable_local
from drawbar.calc.elements.beams import SectionForces, equivalent_stress
from drawbar.calc.elements.bolt_tightening import washer_pressure
from drawbar.calc.elements.bolts_in_shear import (
    GradedBolt,
    hole_pressure_check,
    ordinary_bolts,
    shank_shear,
    thread_stress,
)
from drawbar.calc.elements.pins import bearing_pressure, round_bending
from drawbar.calc.formula import Number, Term, formula
from drawbar.calc.machines.tiller.checks.skids import preload
from drawbar.calc.machines.tiller.inputs import BLADE_BOLT_RANGE, SWING_RANGE
from drawbar.calc.machines.tiller.layout.blade import WEAR_PLATE, WELDED_WEAR_PLATE
from drawbar.calc.machines.tiller.loads import Tiller
from drawbar.calc.machines.tiller.loads.drum import CASES, SHANK, SPARED, STALLED, STONE
from drawbar.calc.machines.tiller.parts.drum import BOLT_PLAY
from drawbar.calc.search import Slot
from drawbar.calc.slots import THINNEST_PLATE, steps

_PITCH_RANGE = (75.0, 210.0)  # the thesis has 200; a longer foot only makes the blade thicker
_WIDTHS, _THICKEST = range(50, 101, 5), 16.0
_STOP_DISTANCES = steps(26, 90, 1)
_LEAST_FOOT = 10.0
_BEVEL_LOSS = 0.75  # of a bevel's width: it resists twist as a quarter of its width of full plate does
_ALONG_FOOT = np.array([{STALLED: 1.0, STONE: 1.0, SHANK: 0.0}.get(each, 0.5) for each in range(len(CASES))])
_BROKEN_EDGES = 0.3  # mm of a bolt that the deburred edges of two holes leave unsupported
_TURNING_SHARE = 0.5  # of the flanges, that have a blade in firm soil at once


@formula("F_stop", "N", "moments about the bolt")
def stop_force(F: Number, L: Number, a: Number) -> Number:
    """Force on a stop a from the bolt, from a force on the tip L from the bolt"""
    return F * L / a


@formula("F_bolt", "N", "statics")
def bolt_force(F_stop: Number, F: Number) -> Number:
    """Force on the blade's bolt"""
    return abs(F_stop - F)


@formula("M", "N mm", "statics: the pressure gathers on both sides of the shear plane")
def slack_moment(V: Number, d: Number, p: Number, c: Number) -> Number:
    """Moment in a bolt that neither head nor nut holds square; two holes, c apart, each bear V at the pressure p"""
    return V * (V / (d * p) + c)


def on_stop(tiller: Tiller, among: Number = 1) -> Term:
    lever = abs(tiller.struck_at - tiller.blade.bolt_radius)
    return stop_force(F=among * tiller.blade_force, L=lever, a=tiller.sizes.stop_distance)


def on_bolt(tiller: Tiller, among: Number = 1) -> Term:
    """The one that shears."""
    stop = on_stop(tiller, among)
    return bolt_force(F_stop=stop, F=among * tiller.blade_force) if tiller.two_way else stop


def blade_forces(tiller: Tiller, radius: float, among: Number = 1) -> SectionForces:
    """A stall or a stone catches the very end of the foot. The soil pushes on its middle."""
    force, lever = among * tiller.blade_force, tiller.struck_at - radius
    turning = tiller.slewing_force / (_TURNING_SHARE * tiller.sizes.flange_count)
    side = among * tiller.sideways(tiller.blade_force, turning)
    reach = tiller.blade.reach * _ALONG_FOOT
    return SectionForces(0.0, force, side, force * lever, side * lever, force * reach)


def stop_weld(tiller: Tiller) -> welds.Weld:
    """The two down one side of an arm take all of a stop's force, and one of them the prying of the blade's twist."""
    sizes, x, length = tiller.sizes, tiller.disc_corner[0], math.dist(tiller.disc_corner, tiller.valley(0))
    forces = SectionForces(axial=2 * blade_forces(tiller, x).torque / sizes.blade_width, shear=on_stop(tiller).value)
    group, thicknesses = welds.two_runs(length, sizes.blade_plate), (sizes.flange_plate, sizes.blade_plate)
    remedy = "The stop plate is too thin for the weld that a stone calls for. It is as thick as blade_plate."
    return welds.Weld("Weld, discs to stop plate", group, forces, thicknesses, tiller.steel, tiller.cases, remedy)


def _counts(tiller: Tiller) -> list[float]:
    width = tiller.design.requirements.width
    return steps(width / _PITCH_RANGE[1], width // _PITCH_RANGE[0], 1)


def _spacing(tiller: Tiller) -> Iterator[Check]:
    pitch, remedy = tiller.design.requirements.width / tiller.sizes.flange_count, "So long a foot twists its blade."
    yield fits("flange.pitch", "Flanges: distance between them", pitch, _PITCH_RANGE[1], remedy=remedy)
    length = tiller.blade_bolt_length + tiller.sizes.blade_bolt.size.head_height
    remedy = "The flanges stand too close to get a blade's bolt in and out. Use fewer, with L blades."
    yield fits("flange.room", "Room to draw a blade's bolt", length, tiller.pitch - tiller.grip, remedy=remedy)


def _sections(tiller: Tiller) -> list[tuple[float, float]]:
    fixed, stock = tiller.design.fixed, tiller.stock
    plates = [each for each in stock.plates if THINNEST_PLATE <= each <= _THICKEST] or [stock.plate(THINNEST_PLATE)]
    plates = [fixed["blade_plate"]] if "blade_plate" in fixed else plates
    widths = [fixed["blade_width"]] if "blade_width" in fixed else _WIDTHS
    return sorted(((t, float(b)) for t in plates for b in widths), key=lambda each: each[0] * each[1])


def _blade(tiller: Tiller) -> Iterator[Check]:
    blade, cases, remedy = tiller.blade, tiller.cases, "A stone would bend the blade before the motor stalls."
    size = blade.width - (1 + tiller.two_way) * _BEVEL_LOSS * blade.bevel, blade.thickness
    forces, title = blade_forces(tiller, blade.bolt_radius + blade.bevel_start, SPARED), "Blade: bending and twist"
    yield plate_check("blade.bevel", f"{title} where the bevel starts", size, forces, WEAR_PLATE, cases, remedy)
    size = blade.width - (not tiller.two_way) * tiller.sizes.blade_bolt.size.diameter, blade.thickness
    forces = blade_forces(tiller, blade.bolt_radius + blade.stop, SPARED)
    yield plate_check("blade.shank", f"{title} at the stop", size, forces, WEAR_PLATE, cases, remedy)
    remedy = "The blade is too thick to bend within half the flange spacing."
    needed = blade.reach - blade.foot + _LEAST_FOOT
    yield fits("blade.foot", "Blade: reach that its bend needs", needed, blade.reach, remedy=remedy)
    allowed = tiller.design.factors.ridge_share * tiller.design.requirements.depth
    remedy = "Blades of this shape leave too much soil standing between them. Use more flanges, or L blades."
    yield fits("blade.ridge", "Ridge left between left and right blades", blade.ridge, allowed, remedy=remedy)
    yield fits("blade.thickness", "Blade: least thickness, against wear", THINNEST_PLATE, blade.thickness)
    if tiller.two_way:  # The stop plate is as thick as the blade. The check of the chosen weld replaces this one.
        weld = replace(stop_weld(tiller), thicknesses=(blade.thickness, blade.thickness))
        yield next(weld.checks("stop_weld", weld.legs[-1]))


def _heel(tiller: Tiller) -> Iterator[Check]:
    travel = max(tiller.travel(tiller.design.requirements.speed).value, tiller.design.factors.travel_per_turn)
    remedy = "The blades' heels would rub on uncut soil. Go slower, or let the blades lean further back."
    title = "Blade: relief of its heel over the trochoid"
    yield check("blade.heel", title, tiller.heel_advance(travel), tiller.blade.heel[0], ("tilling",), remedy=remedy)


def _bolt(tiller: Tiller) -> Iterator[Check]:
    """It must hold a stall. The nearer its stop, the sooner a stone shears it, and the less the rest has to bear."""
    bolt, cases, blade, force = tiller.sizes.blade_bolt, tiller.cases, tiller.blade, on_bolt(tiller, SPARED)
    d, t, forces = bolt.size.diameter, blade.thickness, blade_forces(tiller, blade.bolt_radius + blade.stop, SPARED)
    prying = 0.0 if tiller.two_way else forces.torque / blade.width + forces.moment_weak / blade.stop
    sigma, tau = thread_stress(F=prying, A_s=bolt.size.stress_area), shank_shear(F=force, i=tiller.discs, d=d)
    stress, remedy = equivalent_stress(sigma=sigma, tau=tau), "The bolt would shear whenever the drum stalls."
    yield cases.check("blade_bolt.shear", "Blade bolt: shear", stress, bolt.allowable(cases), remedy)
    seat, steel = ("bush", tiller.bush_steel) if tiller.two_way else ("blade", WEAR_PLATE)
    title = f"Blade bolt: bearing in the {seat}"
    yield hole_pressure_check("blade_bolt.bearing", title, bolt, d, force, t, steel, cases)
    # Nuts come loose, so it is also a pin. EN 1993-1-8, table 3.10, allows a pin half as much again as a beam.
    limit = allowable_local(R_e=bolt.grade.yield_strength, S=cases.safety)
    pressure = allowable_local(R_e=min(bolt.grade.yield_strength, steel.yield_strength(2 * d)), S=cases.safety)
    moment = slack_moment(V=force.value / tiller.discs, d=d, p=pressure, c=_BROKEN_EDGES)
    title, remedy = "Blade bolt: bending, with its nut slack", "A stall would bend a bolt whose nut has come loose."
    yield cases.check("blade_bolt.bending", title, round_bending(M=moment, d=d), limit, remedy)
    yield fits("blade_bolt.edge", "Blade: width that its bolt needs", 3 * d, blade.width)
    forces, title = forces._replace(shear=force.value, torque=0.0), "Blade: bending and shear between stop and bolt"
    yield plate_check("blade.root", title, (blade.width, t), forces, WEAR_PLATE, cases)
    if not tiller.two_way:
        yield fits("blade_bolt.spacing", "Blade bolts: room for two washers", bolt.size.washer_outside + 1, blade.stop)
        return
    pressure = washer_pressure(F_v=preload(bolt), D_w=tiller.bush_diameter, d_h=d + BOLT_PLAY)
    limit = allowable_bearing(R_e=steel.yield_strength(tiller.bush_diameter), S=tiller.design.factors.safety_static)
    title, remedy = "Blade's bush: pressure of the bolt's preload", "The bush would settle, and its bolt come loose."
    yield check("blade_bush.pressure", title, pressure, limit, ("tightened",), remedy=remedy)
    pressure = bearing_pressure(F=on_stop(tiller), d=t, b=tiller.stop_length)
    limit = allowable_bearing(R_e=WELDED_WEAR_PLATE.yield_strength(t), S=cases.safety)
    remedy = "A stone would dent the stop before the bolt shears."
    yield cases.check("stop.pressure", "Blade on its stop: pressure", pressure, limit, remedy)


def _shear_bolts(tiller: Tiller) -> list[GradedBolt]:
    """The weakest first. A single disc shears a bolt only once, so its drum gains by the finer steps of class 10.9."""
    plain = ordinary_bolts(*BLADE_BOLT_RANGE)
    harder = [] if tiller.two_way else [GradedBolt(each.size, BOLT_CLASSES["10.9"]) for each in plain]
    return sorted((*plain, *harder), key=lambda each: each.grade.tensile_strength * each.size.diameter**2)


BLADES = Slot("flange_count", _counts, _spacing, [Slot(("blade_plate", "blade_width"), _sections, _blade)])
SWING = Slot("blade_swing", lambda _: steps(*SWING_RANGE, 1), _heel)
_STOP = Slot("stop_distance", lambda _: _STOP_DISTANCES, _bolt)
BOLT: Slot[Tiller] = Slot("blade_bolt", _shear_bolts, None, [_STOP])
