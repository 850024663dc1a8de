"""Kingpin, fork, link and arm."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from drawbar.calc.catalogue.fasteners import Pin
from drawbar.calc.catalogue.steels import ELASTIC_MODULUS, GRAVITY
from drawbar.calc.check import Check, check, fits
from drawbar.calc.components.clevis import END_PLAY
from drawbar.calc.components.pivot import BushedPivot, pivot_pin_moment, worse_support
from drawbar.calc.elements.beams import SectionForces, cantilever_deflection, tube_stress
from drawbar.calc.elements.buckling import wall_check
from drawbar.calc.elements.lugs import sleeve_stress
from drawbar.calc.elements.weld_fatigue import cover_plate_end
from drawbar.calc.elements.welds import Weld, round_tube, two_runs
from drawbar.calc.formula import Number, formula
from drawbar.calc.machines.rake.checks.shared import against_buckling, in_frame
from drawbar.calc.machines.rake.layout.wing import head_radius
from drawbar.calc.machines.rake.loads.rake import Rake
from drawbar.calc.search import Slot
from drawbar.calc.slots import bar_pin_slot, plate_slot, section_slot, square_slot, weld_slot, welds_slot

_WIDEST_ARM = 130.0  # a wider one leaves its strut no room
_DROOP_RATIO = 200.0
_AT_BOSS, _IN_BORE = 1.9, 1.35  # local over nominal stress: see docs/fea.md
WELD_ON_BOSS = 5.0


def _between_bushes(pivot: BushedPivot) -> float:
    return pivot.over_bushes - pivot.bush.length


@formula("sigma", "MPa", "statics")
def round_bush(V: Number, t: Number, b: Number) -> Number:
    """The force on a bush b long, over one wall of its boss"""
    return V / (t * b)


def boss_checks(id: str, pivot: BushedPivot, rake: Rake, force: Number, moment: Number) -> Iterator[Check]:
    """Where it leaves the arm, and in its bore."""
    arm, on_bush = rake.sizes.arm_section, worse_support(F=force, M=moment, s=_between_bushes(pivot))
    proud = max(_between_bushes(pivot) - arm.height, 0) / 2 + arm.wall
    stress = sleeve_stress(pivot.outside, pivot.bush.outside, on_bush.value * proud, on_bush)
    boss = in_frame(rake).of(pivot.shop.steel)
    yield boss.stress(f"{id}.boss", f"{pivot.title} boss", stress, pivot.outside)
    stress = round_bush(V=on_bush, t=(pivot.outside - pivot.bush.outside) / 2, b=pivot.bush.length)
    yield boss.peak(f"{id}.boss_bore", f"{pivot.title} boss: its bore", _IN_BORE, stress, pivot.outside)


def pin_hole_checks(id: str, title: str, rake: Rake, plate: float, main: Pin, on_main: Number) -> Iterator[Check]:
    """Of a plate round its main pin, and then round the link's."""
    for pin, force, suffix in ((main, on_main, ""), (rake.sizes.link_pin, rake.loads.link_force / 2, "_link")):
        frame, where, d = in_frame(rake), title + " at the link's pin" * bool(suffix), pin.diameter
        softer, size = min((rake.steel, plate), (pin.steel, d), key=lambda each: each[0].yield_strength(each[1]))
        yield frame.of(softer).bearing(f"{id}.bearing{suffix}", f"{where}: bearing", force, d, plate, size)
        yield frame.tear_out(f"{id}.tear_out{suffix}", f"{where}: tear-out", force, plate, head_radius(pin), pin.hole)


def _kingpin(rake: Rake) -> Iterator[Check]:
    force, moment, _ = rake.loads.at_guide
    for each in rake.guide.checks(force, moment, rake.sizes.fork_plate, rake.cases):
        yield replace(
            each, id=each.id.replace("guide_pin", "kingpin"), title=each.title.replace("Guide pin", "Kingpin")
        )
    yield from boss_checks("kingpin", rake.guide, rake, force, moment)


def _in_post(rake: Rake, length: float = 0) -> SectionForces:
    """So far from a fork plate."""
    return rake.loads.in_fork(rake.towing - rake.post_back - rake.sizes.fork_section.width / 2, length, upright=True)


def _post(rake: Rake) -> Iterator[Check]:
    post, remedy = rake.sizes.fork_section, "The post is too narrow to stand behind both ribs."
    yield fits("fork.width", "Fork's post against the ribs", rake.rib_inside, post.height, remedy=remedy)
    yield wall_check("fork", "Fork's post", post, rake.steel)
    free = abs(rake.hitch_height - rake.rotor_z - rake.flange_z) + (rake.fork_inside - rake.flange.between_rows) / 2
    yield in_frame(rake).tube("fork.post", "Fork's post at the flange", post, _in_post(rake, free))


def _fork_plates(rake: Rake) -> Iterator[Check]:
    plate, section = rake.sizes.fork_plate, rake.sizes.fork_section
    lever = rake.towing - rake.post_back - section.width
    forces = rake.loads.in_fork(lever, 0.0, upright=False)
    width = section.height + 2 * lever / 3
    yield in_frame(rake).plate("fork_plate.root", "Fork plates at the post", width, plate, forces)
    on_plate = rake.guide.on_support(*rake.loads.at_guide[:2])
    yield from pin_hole_checks("fork_plate", "Fork plates", rake, plate, rake.sizes.kingpin, on_plate)


def _fork_weld(rake: Rake) -> Weld:
    post, title = rake.sizes.fork_section, "Weld of each fork plate round the post"
    return in_frame(rake).weld(title, round_tube(post), _in_post(rake), post.wall, rake.sizes.fork_plate)


def _flange_weld(rake: Rake) -> Weld:
    post, title = rake.sizes.fork_section, "Welds of the flange to the fork's post"
    runs = two_runs(rake.flange.between_rows + 2 * rake.flange.edge, post.height)
    return in_frame(rake).weld(title, runs, rake.loads.at_flange, post.wall, rake.sizes.flange_plate, post.outer_radius)


def _in_link(rake: Rake) -> SectionForces:
    """Its bosses hold both ends against its own weight."""
    length = rake.sizes.arm_length
    weight = rake.duty.dynamic * GRAVITY * rake.sizes.link_section.mass_per_mm * length
    return SectionForces(axial=rake.loads.link_force, shear=weight / 2, moment=weight * length / 8)


def _link(rake: Rake) -> Iterator[Check]:
    frame, section, forces = in_frame(rake), rake.sizes.link_section, _in_link(rake)
    yield frame.tube("link.stress", "Link", section, forces)
    yield frame.buckling("link.buckling", "Link", forces.axial, section, rake.sizes.arm_length, against_buckling(rake))


def _link_pin(rake: Rake) -> Iterator[Check]:
    """A boss bears on one diameter of its pin at each end."""
    frame, pin, half, d = in_frame(rake), rake.sizes.link_pin, rake.loads.link_force / 2, rake.sizes.link_pin.diameter
    moment = pivot_pin_moment(V=half, a=max(rake.sizes.fork_plate, rake.sizes.hinge_plate), c=END_PLAY, b=d)
    yield from frame.pin("link_pin", "Link's pins", pin, moment, half)
    yield frame.bearing("link_pin.bearing", "Link's pins in their bosses", half, d, d, rake.link_boss)


def _link_weld(rake: Rake) -> Weld:
    tube, wall = rake.sizes.link_section, (rake.link_boss - rake.sizes.link_pin.hole) / 2
    weld = in_frame(rake).weld("Weld of the link to each boss", round_tube(tube), _in_link(rake), tube.wall, wall)
    return replace(weld, follows=rake.loads.left.head["Link"].force[0])


def _arm(rake: Rake) -> Iterator[Check]:
    frame, section, cuts = in_frame(rake), rake.sizes.arm_section, rake.loads.in_arm_at
    boss, remedy = max(rake.hinge.outside, rake.guide.outside), "The arm is too narrow for its bosses."
    yield fits("arm.boss_room", "Bosses on the arm's flat", boss + 2 * WELD_ON_BOSS, section.flat_width, remedy=remedy)
    title, remedy = "Lugs and their welds on the arm's saddle", "The arm is too shallow for the strut's lugs."
    yield fits("arm.lug_room", title, rake.lugs.width, section.height, remedy=remedy)
    yield wall_check("arm", "Arm", section, rake.steel)
    within, beyond = (tube_stress(section, cuts[each]) for each in ("within", "beyond"))
    worse = max(within, beyond, key=lambda each: float(np.max(each.value * frame.cases.safety)))
    yield frame.stress("arm.at_strut", "Arm at the strut", worse, section.wall)
    for end in ("hinge", "guide"):
        stress = tube_stress(section, cuts[end])
        yield frame.stress(f"arm.at_{end}", f"Arm at the {end}", stress, section.wall)
        yield frame.local(f"arm.at_{end}_boss", f"Arm's wall beside the {end}'s boss", _AT_BOSS, stress, section.wall)
    yield rake.lugs.wall_check("arm.side_wall", rake.loads.on_lugs, frame.cases)
    detail = cover_plate_end(section.wall, rake.sizes.saddle_plate)
    yield rake.work_cycles[0].member_check("arm.fatigue", "Arm at the saddle", detail, worse)
    (_, arm, head), reach = rake.weighed.masses, rake.sizes.arm_length + rake.towing
    droop = cantilever_deflection(F=GRAVITY * (arm.kg + head.kg), L=reach, E=ELASTIC_MODULUS, J=section.inertia_strong)
    yield check("arm.droop", "Arm's droop, lifted", droop, reach / _DROOP_RATIO, ("lifted, at rest",))


def _boss_weld(rake: Rake) -> Weld:
    """The greater of the two loads, on the smaller of the two bosses."""
    section, pivot = rake.sizes.arm_section, min(rake.hinge, rake.guide, key=lambda each: each.outside)
    force, moment, thrust = map(np.maximum, rake.loads.at_hinge, rake.loads.at_guide)
    on_wall = worse_support(F=force, M=moment, s=section.height - section.wall).value
    weld = pivot.weld(on_wall, thrust / 2, section.wall, rake.cases)
    return replace(weld, steel=rake.steel, follows=rake.loads.tilting)


_SADDLE_WELD: Slot[Rake] = welds_slot(
    "saddle_weld", lambda rake: {"arm": rake.lugs.saddle_weld(rake.loads.on_lugs, rake.cases)}
)
_FORK_PLATES: Slot[Rake] = plate_slot("fork_plate", _fork_plates, [weld_slot("fork_weld", _fork_weld)])
WING: list[Slot[Rake]] = [
    bar_pin_slot("kingpin", _kingpin, 20, 60),
    bar_pin_slot("link_pin", _link_pin, 20, 40),
    square_slot("link_section", _link, [weld_slot("link_weld", _link_weld)], _WIDEST_ARM / 2),
    section_slot("fork_section", _post, [weld_slot("flange_weld", _flange_weld), _FORK_PLATES]),
    square_slot("arm_section", _arm, [weld_slot("boss_weld", _boss_weld), _SADDLE_WELD], _WIDEST_ARM),
]
