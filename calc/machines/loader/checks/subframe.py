"""The brackets on the tractor, their cross member, and the screws into the chassis."""

from collections.abc import Iterator

import numpy as np

from drawbar.calc.catalogue.steels import ELASTIC_MODULUS
from drawbar.calc.check import Check, fits
from drawbar.calc.components.flange import PRYING
from drawbar.calc.components.pivot import worse_support
from drawbar.calc.elements import welds
from drawbar.calc.elements.beams import SectionForces, tube_stress
from drawbar.calc.elements.bolts_in_shear import bolt_stress_checks, hole_pressure_check, slip_resistance
from drawbar.calc.elements.buckling import sideways_buckling
from drawbar.calc.elements.friction_bolts import preload
from drawbar.calc.elements.welds import ROOM, Weld
from drawbar.calc.formula import Number
from drawbar.calc.free_body import Load, resultant, section_forces
from drawbar.calc.machines.loader.checks import common, towers
from drawbar.calc.machines.loader.inputs import BOLTS
from drawbar.calc.machines.loader.loads.loader import Loader
from drawbar.calc.search import Slot
from drawbar.calc.side_view import spatial
from drawbar.calc.slots import bolt_slot, plate_slot, weld_slot
from drawbar.calc.space import across

FLANK_FRICTION = 0.2
"""Between side plates and chassis: untreated faces, after EN 1993-1-8, table 3.7."""
_SLIP_SAFETY, _PRELOAD_SCATTER = 1.25, 1.4
_SPANNING = (
    0.1,
    -0.03,
)  # plates round the belly beam grow with its height and thin with its width; from sized loaders
_LEAST_CLEARANCE = 150.0  # under the belly beam


def _in_outrigger(loader: Loader) -> SectionForces:
    return section_forces(loader.loads.on_mast, across(spatial(loader.belly, loader.flank)))


def _in_cross_member(loader: Loader) -> SectionForces:
    """At its end. It takes the outrigger's bending, which a side plate cannot, and leaves that the twist."""
    left, mirror = _in_outrigger(loader), loader.loads.duty.mirror
    along_x, upright = ((each - each[mirror]) / (2 * loader.flank) for each in (left.moment, left.moment_weak))
    return left._replace(shear=along_x, shear_weak=upright, torque=0.0)


def _on_side_plate(loader: Loader) -> tuple[Load, Number, Number]:
    """About the point midway between its pads; and on the worse pad, fore and aft and upright."""
    left, member = resultant(loader.loads.on_mast, spatial(loader.belly, loader.flank)), _in_cross_member(loader)
    force, (front, rear) = (left.force[0] + member.shear, left.force[1], left.force[2] + member.shear_weak), loader.pads
    load = resultant([Load("", left.at, force, (0.0, left.couple[1], 0.0))], spatial((front + rear) / 2, loader.flank))
    nearer, apart = max(front.real, -rear.real), (front - rear).real
    return load, abs(force[0]) * nearer / apart, worse_support(F=force[2], M=load.couple[1], s=apart).value


def _belly(loader: Loader) -> Iterator[Check]:
    beam, remedy = loader.sizes.belly_section, "The chassis is too low for a beam as strong as this loader needs."
    yield fits("belly_beam.ground", "Belly beam: ground clearance", _LEAST_CLEARANCE, loader.underside, remedy=remedy)
    yield loader.checker.tube("belly_beam.stress", "Outriggers in torsion with bending", beam, _in_outrigger(loader))
    yield loader.checker.tube("belly_beam.cross_member", "Cross member", beam, _in_cross_member(loader))
    yield common.wall_check(loader, "belly_beam", "Belly beam", beam, tube_stress(beam, _in_outrigger(loader)))


def _belly_weld(loader: Loader) -> Weld:
    beam, title = loader.sizes.belly_section, "Outriggers to side plates: weld all round"
    parts = beam.wall, loader.sizes.subframe_plate
    return loader.checker.weld(title, welds.round_tube(beam), _in_outrigger(loader), *parts)


def _screws(loader: Loader) -> Iterator[Check]:
    """They grip in rated work and when lifting at relief pressure. Harder loads may make them bear on their holes."""
    bolt, (load, push, lift), room = loader.sizes.subframe_bolt, _on_side_plate(loader), loader.brief.tractor.pad_height
    shear, pull = np.hypot(push, lift), (abs(load.force[1]) + abs(load.couple[0] / loader.screws[0].imag)) / 8
    yield fits("subframe_bolt.room", "Screws within the chassis's pads", loader.pad_half, room + ROOM)
    yield from bolt_stress_checks("subframe_bolt", "Subframe screws", bolt, shear / 4, pull, loader.cases)
    clamping = preload(bolt.size, bolt.grade, _PRELOAD_SCATTER)
    grip = slip_resistance(k_s=1, n=4, mu=FLANK_FRICTION, F_p=clamping, S=_SLIP_SAFETY)
    yield loader.cases.check("subframe_bolt.slip", "Subframe screws: grip", shear * loader.loads.duty.loaded, grip)


def _side_plate(loader: Loader) -> Iterator[Check]:
    """It gets no support from the chassis between its pads."""
    t, bolt, cases, neck = loader.sizes.subframe_plate, loader.sizes.subframe_bolt, loader.cases, loader.neck
    (load, push, lift), (front, rear), half = _on_side_plate(loader), loader.pads, loader.pad_half
    wing, depth, side = max(front.real, -rear.real) - neck.real, front.imag + half - neck.imag, load.force[1]
    moment = lift * wing + push * (depth / 2 - half)
    forces = SectionForces(push, lift, side / 2, moment, side * wing / 2, load.couple[0] / 2)
    yield loader.checker.plate("side_plate.root", "Side plate's wings at their root", depth, t, forces)
    forces = SectionForces(push, lift, moment=lift * (wing + half) / 2)
    yield loader.checker.plate("side_plate.taper", "Side plate's wings, midway", depth / 2 + half, t, forces)
    hanging = load.moment_about(spatial(1j * neck.imag, loader.flank))[1]
    forces = SectionForces(load.force[2], load.force[0], side, hanging, side * depth)
    yield loader.checker.plate("side_plate.neck", "Side plate above the outrigger", 2 * neck.real, t, forces)
    limit = sideways_buckling(h=2 * half, t=t, L=wing + neck.real, E=ELASTIC_MODULUS, S=loader.buckling)
    yield cases.check("side_plate.buckling", "Side plate: buckling sideways", moment, limit)
    title, shear = "Side plate: pressure in the holes", np.hypot(push, lift) / 4
    yield hole_pressure_check("side_plate.bearing", title, bolt, bolt.size.diameter, shear, t, loader.steel, cases)
    # From the weld's toe, after EN 1993-1-8, figure 6.8; less what the prying that the bolts bear takes off.
    prying = (PRYING - 1) * loader.flange.edge
    lever = max(loader.flange.edge - 0.8 * loader.sizes.belly_section.wall - prying, prying)
    yield from loader.flange.plate_checks("flange", t, lever, _in_cross_member(loader), loader.steel, cases)


_WELDS = [weld_slot("subframe_weld", _belly_weld), weld_slot("tower_weld", towers.receiver_weld)]
SUBFRAME: list[Slot[Loader]] = [
    towers.TOWER,
    towers.CHEEKS,
    common.tube_slot("belly_section", _belly, _WELDS, bears=_in_outrigger, spanned=_SPANNING),
    towers.RECEIVERS,
    bolt_slot("subframe_bolt", _screws, (), *BOLTS),
    bolt_slot(
        "flange_bolt", lambda loader: loader.flange.bolt_checks(_in_cross_member(loader), loader.cases), (), *BOLTS
    ),
    plate_slot("subframe_plate", _side_plate),
]
