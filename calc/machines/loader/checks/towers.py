"""The towers, and the cheeks, pins and bars that hold them."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from drawbar.calc.catalogue.bushes import bush_for
from drawbar.calc.catalogue.fasteners import Pin
from drawbar.calc.catalogue.sections import HollowSection
from drawbar.calc.check import Check, fits, worst
from drawbar.calc.components.pivot import worse_support
from drawbar.calc.elements import welds
from drawbar.calc.elements.beams import SectionForces, tube_stress
from drawbar.calc.elements.pins import bearing_pressure, pin_checks
from drawbar.calc.elements.weld_fatigue import cover_plate_end
from drawbar.calc.elements.welds import ROOM, Weld
from drawbar.calc.formula import Number
from drawbar.calc.free_body import section_forces
from drawbar.calc.machines.loader.checks import common
from drawbar.calc.machines.loader.layout.frame import MAST_PLAY
from drawbar.calc.machines.loader.loads.loader import Loader
from drawbar.calc.side_view import along
from drawbar.calc.slots import plate_slot, weld_slot

_SPANNING = 0.0, 0.15  # the saddle grows with a tower's width; from sized loaders
_LEAST_BAR, _BOSS_OUT = 25.0, 4.0  # of pin and cradle; by which the pivot boss stands out


def _above_pin(loader: Loader) -> SectionForces:
    return loader.loads.in_mast(loader.mast_lock.imag + 1)


def _tower(loader: Loader) -> Iterator[Check]:
    sizes, tower, lock, hole = loader.sizes, loader.sizes.tower_section, loader.mast_lock.imag, loader.mast_sleeve
    yield fits("tower.depth", "Tower within the room left for it", tower.height, loader.brief.depth)
    boss = max(_BOSS_OUT, sizes.boss_weld) + bush_for(sizes.pivot_pin.diameter).flange_thickness
    width = loader.section.width + 2 * max(boss, loader.brief.gap)
    yield fits("tower.width", "Arm and its boss between the tower's cheeks", width, tower.width)
    lap = loader.tower_top - loader.top_cheeks.lap
    yield fits("tower.lap", "Tower's top cheeks above its sleeve", lock + hole / 2 + ROOM, lap)
    cut, foot = loader.loads.in_mast, loader.skeleton.lift.foot.imag
    yield loader.checker.tube("tower.base", "Tower just above its locking pin", tower, _above_pin(loader), hole)
    yield loader.checker.tube("tower.below_pin", "Tower just below its locking pin", tower, cut(lock - 1), hole)
    for name, z in (("above", foot + 1), ("below", foot - 1)):
        yield loader.checker.tube(f"tower.{name}_foot", f"Tower just {name} the cylinder's foot", tower, cut(z))
    detail, stress = cover_plate_end(tower.wall, tower.wall), tube_stress(tower, _above_pin(loader))
    yield common.wall_check(loader, "tower", "Tower", tower, stress, tube_stress(tower, cut(foot + 1)))
    yield loader.work_cycles[0].member_check("tower.fatigue", "Tower at its sleeve and saddle", detail, stress)


def _between_cheeks(loader: Loader) -> Iterator[Check]:
    """Beside the top cheeks, which lie on the tower's sides; or else between the receiving ones."""
    bracket = loader.bracket("lift_foot")
    top = loader.skeleton.lift.foot.imag + bracket.middle + bracket.length / 2
    high = top > loader.tower_top - loader.top_cheeks.lap
    room = loader.sizes.tower_section.width if high else loader.mast_joint.inside
    yield fits("lift_foot.width", "Lift bracket between the tower's cheeks", bracket.width, room)


def _on_pin(loader: Loader) -> Number:
    """At its worse end, in side view."""
    (_, _, (x, _, z), (roll, _, yaw)), apart = loader.loads.mast["Locking pin"], loader.mast_joint.inside
    along, up = (np.copysign(worse_support(F=F, M=M, s=apart).value, F) for F, M in ((x, yaw), (z, roll)))
    return along + 1j * up


def _pin(loader: Loader) -> Iterator[Check]:
    joint, tower, sleeve = loader.mast_joint, loader.sizes.tower_section, loader.mast_sleeve
    force = abs(_on_pin(loader))
    yield fits("mast_pin.room", "Sleeve and its weld on the tower's flat", sleeve + 2 * tower.wall, tower.flat_height)
    lever = joint.plate / 2 + MAST_PLAY + joint.pin.diameter / 4
    yield from pin_checks("mast_pin", joint.title, joint.pin, force * lever, force, loader.cases)
    pressure = bearing_pressure(F=force, d=sleeve, b=tower.wall)
    yield loader.checker.stress("mast_sleeve.wall", "Tower's walls under the sleeve", pressure, tower.wall)


def _sleeve_weld(loader: Loader) -> Weld:
    parts = loader.sizes.tower_section.wall, (loader.mast_sleeve - loader.sizes.mast_pin.diameter) / 2
    return common.ring_weld(loader, "Tower's sleeve", loader.mast_sleeve, parts, _on_pin(loader))


def _on_cradle(loader: Loader) -> Number:
    """At each end. The tower's weight and load may stand on it too."""
    return (loader.loads.mast["Cradle bar"].force[0] + 1j * loader.loads.mast["Locking pin"].force[2]) / 2


def _cradle(loader: Loader) -> Iterator[Check]:
    sizes, d, t, force = loader.sizes, loader.sizes.cradle_bar, loader.sizes.tower_plate, abs(_on_cradle(loader))
    yield fits("cradle_bar.room", "Tower's fork above the outrigger", d / 2 + ROOM, (loader.cradle - loader.neck).imag)
    lever = (t + sizes.receiver_plate) / 2 + MAST_PLAY
    yield from common.in_bar(loader, "cradle_bar", "Cradle bar", Pin(d, loader.steel), force, lever)
    pressure = bearing_pressure(F=force, d=d, b=t)
    limit = loader.mast_joint.clevis.bearing_limit(loader.mast_joint.pin, loader.cases)
    yield loader.cases.check("tower_fork.bearing", "Tower's fork on the cradle bar", pressure, limit)
    prong, forces = max(sizes.tower_section.height - d, 1) / 2, SectionForces(shear=force, moment=force * d / 2)
    yield loader.checker.plate("tower_fork.prong", "Prong of the tower's fork", prong, t, forces)


def _cradle_weld(loader: Loader) -> Weld:
    d = loader.sizes.cradle_bar
    return common.ring_weld(loader, "Cradle bar", d, (loader.sizes.receiver_plate, d / 2), _on_cradle(loader))


def _cheeks(loader: Loader) -> Iterator[Check]:
    joint, force, top = loader.hinges["arm_pivot"].axle.joint, abs(loader.loads.on_arm["arm_pivot"]), loader.tower_top
    head = max(joint.head_radius, loader.head)
    yield from _between_cheeks(loader)
    yield from joint.plate_checks("tower_cheek", "Tower's top cheeks", force, loader.cases, head)
    free = 2 * (loader.sizes.pivot_height - top)
    yield loader.top_cheeks.root_check("tower_cheek.top", loader.loads.in_mast(top), free, loader.cases)


def _cheek_weld(loader: Loader) -> Weld:
    """The worse of the top cheeks' and the fork's."""
    top, mast = loader.top_cheeks, loader.loads.mast
    rows = (top, mast.beyond(along(top.end, 1j))), (loader.fork, [mast["Cradle bar"]])
    found = (each.weld(section_forces(on, along(each.middle, 1j, loader.arm_y)), loader.cases) for each, on in rows)
    return welds.weakest(found)


def _in_receiver(loader: Loader, z: float) -> SectionForces:
    """The tower's fork leans on them at the cradle bar, which ties the two together."""
    both, apart = section_forces(loader.loads.on_mast, along(1j * z, 1j, loader.arm_y)), loader.mast_joint.inside
    pairs, side = ((both.axial, both.moment_weak), (both.shear, both.torque)), both.shear_weak / 2
    axial, shear = (np.copysign(worse_support(F=F, M=M, s=apart).value, F) for F, M in pairs)
    return SectionForces(axial, shear, side, both.moment / 2, side * (loader.cradle - loader.neck).imag / 2)


def _receivers(loader: Loader) -> Iterator[Check]:
    width, joint = loader.receiver_width, loader.mast_joint
    yield from joint.plate_checks("receiver.pin", "Receiving cheeks at the pin", 2 * abs(_on_pin(loader)), loader.cases)
    places = (_in_receiver(loader, z) for z in (loader.cradle.imag, loader.neck.imag))
    yield worst(loader.checker.plate("receiver.root", "Receiving cheeks", width, joint.plate, at) for at in places)


def receiver_weld(loader: Loader) -> Weld:
    cheek, beam = _in_receiver(loader, loader.belly.imag), loader.sizes.belly_section
    forces = SectionForces(cheek.shear_weak, cheek.shear, cheek.axial, torque=cheek.moment)
    parts = loader.sizes.receiver_plate, beam.wall
    return loader.checker.weld("Receiving cheeks round the outrigger", welds.round_tube(beam), forces, *parts)


def _suits_arm(loader: Loader, tower: HollowSection) -> bool:
    return tower.height <= loader.brief.depth and tower.width > loader.section.width


_SLEEVE = weld_slot("mast_sleeve_weld", _sleeve_weld)
_PIN = replace(common.pin_slot("mast_pin", _pin, _LEAST_BAR, lambda it: abs(_on_pin(it))), then=[_SLEEVE])
_DETAILS = [*common.bracket_slots("lift_foot"), weld_slot("tower_cheek_weld", _cheek_weld), _PIN]
TOWER = common.tube_slot("tower_section", _tower, _DETAILS, _suits_arm, _above_pin, _SPANNING)
_CRADLE = common.bar_slot("cradle_bar", _LEAST_BAR, _cradle, [weld_slot("cradle_weld", _cradle_weld)])
CHEEKS = plate_slot("tower_plate", _cheeks, [_CRADLE])
RECEIVERS = plate_slot("receiver_plate", _receivers)
