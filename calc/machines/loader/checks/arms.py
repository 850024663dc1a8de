"""The arms, with their noses, stops and cross tube."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from drawbar.calc.catalogue.fasteners import Pin
from drawbar.calc.catalogue.sections import HollowSection
from drawbar.calc.check import Check, fits, worst
from drawbar.calc.components.linkage_joints import LEDGE
from drawbar.calc.components.pivot import worse_support
from drawbar.calc.elements import welds
from drawbar.calc.elements.beams import SectionForces, tube_stress
from drawbar.calc.elements.pins import bearing_pressure
from drawbar.calc.elements.weld_fatigue import TUBE_ON_PLATE_GROUND, cover_plate_end
from drawbar.calc.elements.welds import ROOM, Weld
from drawbar.calc.free_body import section_forces
from drawbar.calc.machines.loader.checks import common
from drawbar.calc.machines.loader.loads.loader import Loader
from drawbar.calc.outline import round_up
from drawbar.calc.search import Slot
from drawbar.calc.side_view import along, spatial
from drawbar.calc.slots import THINNEST_WALL, plate_slot, weld_slot
from drawbar.calc.space import Y, frame

_SPANNING, _SPANNING_BOX = (0.0, 0.18), 0.12  # saddles, bosses and towers grow with an arm's width; from sized loaders
_BESIDE = 1.0  # mm from a load, to be on one side of it
_LEAST_WIDTH, _WIDEST = 0.4, 0.75  # of an arm's depth: a narrower one could buckle sideways
_THICKEST_BOX, _LEAST_PIN, _LEAST_STOP = 12.0, 25.0, 20.0
_AT_WINDOW, _AT_CORNERS, _AT_SADDLE = (1.3, 0.6, 1.12, 1.6), (1.75, -0.25, 3.2, 2.3), (1.35, 1.1, 0.22, 1.9)
"""Local over nominal stress, for `fitted`: see docs/fea.md."""
_THIN = 53.3  # walls in a cross tube's height, that raise its stress as much as a width of the arm's whole depth
_INNER_WALL = 2 / 3  # of the cross tube's twist. The tube is so stiff between the walls that it is nearer a half.


def _local(loader: Loader, id: str, title: str, factor: float, *stations: tuple[complex, complex]) -> Check:
    """In the arm's wall, at the worst of these points and directions."""
    stresses = (tube_stress(loader.section, loader.loads.in_arm(*each)) for each in stations)
    return worst(loader.checker.local(id, title, factor, each, loader.section.wall) for each in stresses)


def _stations(loader: Loader) -> dict[str, tuple[complex, complex]]:
    """Where the arm's stress peaks, from its knee outwards: the point, and the arm's direction there."""
    arm, sizes, found = loader.arm, loader.sizes, {"knee": (loader.arm.knee, loader.arm.front)}
    for name, point, way in (
        ("cross_tube", arm.cross_tube, arm.front),
        ("lift_eye", arm.pivot + sizes.lift_eye_distance * arm.rear, arm.rear),
        ("tilt_foot", arm.on_front(-sizes.tilt_foot_distance), arm.front),
        ("rocker", arm.on_front(-sizes.rocker_distance), arm.front),
    ):
        found |= {f"behind_{name}": (point - _BESIDE * way, way), f"before_{name}": (point + _BESIDE * way, way)}
    rear = {"taper": sizes.lift_eye_distance / 3, "at_pivot": _BESIDE}
    return found | {name: (arm.pivot + distance * arm.rear, arm.rear) for name, distance in rear.items()}


def arm_stresses(loader: Loader) -> Iterator[Check]:
    section, cycle, stresses = loader.section, loader.work_cycles[0], {}
    for name, (point, way) in _stations(loader).items():
        here = loader.rear_section(abs(point - loader.arm.pivot)) if name in ("at_pivot", "taper") else section
        hole = loader.hinges["arm_pivot"].outside if name == "at_pivot" else 0
        stresses[name] = tube_stress(here, loader.loads.in_arm(point, way), hole)
        yield loader.checker.stress(f"arm.{name}", f"Arm: {name.replace('_', ' ')}", stresses[name], section.wall)
    sides = stresses["behind_cross_tube"], stresses["before_cross_tube"]
    yield common.wall_check(loader, "arm", "Arm", section, *sides, stresses["knee"], stresses["before_lift_eye"])
    yield cycle.member_check("arm.knee_weld", "Arm at its knee", TUBE_ON_PLATE_GROUND, stresses["knee"])
    detail, title = cover_plate_end(section.wall, section.wall), "Arm at a saddle or the cross tube"
    places = stresses["behind_lift_eye"], stresses["before_lift_eye"], *sides
    yield worst(cycle.member_check("arm.fatigue", title, detail, each) for each in places)


def _arm(loader: Loader) -> Iterator[Check]:
    section, depth = loader.section, loader.brief.depth
    yield fits("arm.depth", "Arm within the room left for it", section.height, depth)
    yield fits("arm.width", "Arm wide enough not to buckle sideways", _LEAST_WIDTH * section.height, section.width)
    yield fits("arm.room", "Arm's width within the room left for it", section.width, _WIDEST * depth)
    yield from arm_stresses(loader)
    if (needed := loader.least_knee_plate) > (thickest := max(loader.stock.plates)):
        yield fits("arm.knee_plate", "Plate at the knee", needed, thickest, remedy="No stock plate is thick enough.")


def _boxes(loader: Loader) -> list[HollowSection]:
    depth, walls = loader.brief.depth, [each for each in loader.stock.plates if THINNEST_WALL <= each <= _THICKEST_BOX]
    widths = np.arange(round_up(_LEAST_WIDTH * depth, 10), _WIDEST * depth + 1, 10).tolist()
    boxes = (HollowSection(depth, width, wall) for width in widths for wall in walls or loader.stock.plates)
    return sorted(boxes, key=lambda each: each.area + _SPANNING_BOX * depth * each.width)


def _pivot_pin(loader: Loader) -> Iterator[Check]:
    boss, force, heel = loader.hinges["arm_pivot"], abs(loader.loads.on_arm["arm_pivot"]), loader.rear_section(0)
    room = min(loader.brief.tail, heel.flat_height / 2)
    yield fits("pivot_pin.room", "Pivot boss and its weld on the arm", boss.outside / 2 + LEDGE, room)
    yield from boss.pin_checks(force, loader.cases)
    pressure = bearing_pressure(F=force / 2, d=boss.outside, b=heel.wall)
    yield loader.checker.stress("pivot_pin.wall", "Arm's walls under the pivot boss", pressure, heel.wall)


def _boss_weld(loader: Loader, name: str, wall: float) -> Weld:
    x, thrust, z = loader.loads.arm[loader.hinges[name].title].force
    return loader.hinges[name].weld((x + 1j * z) / 2, thrust / 2, wall, loader.cases)


def _tool_pin(loader: Loader) -> Iterator[Check]:
    boss, head = loader.hinges["tool_pivot"], loader.brief.nose_head
    yield fits("tool_pin.room", "Tool pivot in the nose and in the carrier's plates", boss.least_head, head)
    yield from boss.pin_checks(abs(loader.loads.on_arm["tool_pivot"]), loader.cases)


def _nose(loader: Loader) -> Iterator[Check]:
    nose, t, head, to_stop = loader.nose, loader.sizes.nose_plate, loader.brief.nose_head, loader.brief.stop_distance
    free, force = abs(loader.arm.tip - nose.end), abs(loader.loads.on_arm["tool_pivot"]) / 2
    yield nose.root_check("nose_cheek.root", loader.loads.in_arm(nose.end, nose.outwards), free, loader.cases)
    depth = 2 * head + (nose.tube.height - 2 * head) * to_stop / free
    forces = SectionForces(shear=force * depth / (depth - loader.sizes.stop_bar), moment=force * to_stop)
    yield loader.checker.plate("nose_cheek.at_stop", "Nose cheeks at the stop bar", depth, t, forces)
    rim = max(2 * head - loader.hinges["tool_pivot"].outside, 1)
    yield loader.checker.plate("nose_cheek.boss", "Nose cheeks beside the boss", rim, t, SectionForces(force))


def _nose_weld(loader: Loader) -> Weld:
    nose, beyond = loader.nose, [loader.loads.arm[each] for each in ("Tool pivot", "Stop")]
    return nose.weld(section_forces(beyond, along(nose.middle, nose.outwards, loader.arm_y)), loader.cases)


def _stop(loader: Loader) -> Iterator[Check]:
    sizes = loader.sizes
    yield fits("stop.room", "Stop bar within the room left for it", sizes.stop_bar, loader.brief.thickest_stop)
    lever = (loader.carrier_inside + sizes.coupler_plate - loader.section.width - sizes.nose_plate) / 2
    yield from common.in_bar(
        loader, "stop", "Tilt stop", Pin(sizes.stop_bar, loader.steel), abs(loader.loads.stop) / 2, lever
    )


def _stop_weld(loader: Loader) -> Weld:
    d = loader.sizes.stop_bar
    return common.ring_weld(loader, "Tilt stop", d, (loader.sizes.nose_plate, d / 2), abs(loader.loads.stop) / 2)


def _in_cross_tube(loader: Loader) -> SectionForces:
    """At the arm's inner wall."""
    place = spatial(loader.arm.cross_tube, loader.arm_y - loader.section.width / 2)
    return section_forces([loader.loads.arm["Cross tube"]], frame(place, Y, spatial(loader.arm.front)))


def _cross_tube(loader: Loader) -> Iterator[Check]:
    tube, arm, forces = loader.sizes.cross_section, loader.section, _in_cross_tube(loader)
    yield fits("cross_tube.seat", "Cross tube and its weld in the arm's wall", tube.width, loader.cross_room)
    room = 2 * (abs(loader.arm.cross_tube - loader.nose.end) - loader.nose.lap - ROOM)
    yield fits("cross_tube.room", "Cross tube within the room left for it", tube.height, min(room, 1.25 * arm.height))
    stress = tube_stress(tube, forces)
    yield loader.checker.stress("cross_tube.stress", "Cross tube in torsion with bending", stress, tube.wall)
    factor = common.fitted(_AT_CORNERS, max(tube.width / arm.height, tube.height / tube.wall / _THIN))
    yield loader.checker.local("cross_tube.corners", "Cross tube at the arm", factor, stress, tube.wall)
    factor, stations = common.fitted(_AT_WINDOW, tube.width / arm.height), _stations(loader)
    sides = stations["behind_cross_tube"], stations["before_cross_tube"]
    yield _local(loader, "arm.at_cross_tube", "Arm's walls round the cross tube", factor, *sides)
    yield common.wall_check(loader, "cross_tube", "Cross tube", tube, stress)


def _cross_weld(loader: Loader) -> Weld:
    """The tube passes through both of the arm's walls, which hold its bending as a couple."""
    tube, arm, both = loader.sizes.cross_section, loader.section, _in_cross_tube(loader)
    pairs = (both.shear, both.moment), (both.shear_weak, both.moment_weak)
    shears = [np.copysign(worse_support(F=F, M=M, s=arm.width - arm.wall).value, M) for F, M in pairs]
    forces = SectionForces(both.axial / 2, shears[0], shears[1], torque=_INNER_WALL * both.torque)
    return loader.checker.weld(
        "Cross tube: welds round both walls", welds.round_tube(tube), forces, tube.wall, arm.wall
    )


def _bracket_slots(name: str) -> list[Slot[Loader]]:
    def at_ends(loader: Loader) -> Iterator[Check]:
        """A saddle draws the stress in the arm's corners into itself."""
        bracket, way = loader.bracket(name), loader.arm.rear if name == "lift_eye" else loader.arm.front
        to_axis = bracket.standoff + loader.section.height / 2
        middle = bracket.axle.centre + complex(to_axis, -bracket.middle) * bracket.inwards
        ends, title = ((middle + each * way * bracket.length / 2, way) for each in (1, -1)), bracket.title.lower()
        factor = common.fitted(_AT_SADDLE, bracket.saddle / loader.section.wall)
        yield _local(loader, f"arm.at_{name}", f"Arm's corners at the ends of the {title} saddle", factor, *ends)

    return common.bracket_slots(name, at_ends)


def _at_knee(loader: Loader) -> SectionForces:
    return loader.loads.in_arm(loader.arm.knee, loader.arm.front)


def _pin_slot(key: str, checks: common.Checks, joint: str) -> Slot[Loader]:
    return common.pin_slot(key, checks, _LEAST_PIN, lambda loader: abs(loader.loads.on_arm[joint]) / 2)


def arm_slots(tapered: bool) -> list[Slot[Loader]]:
    at_pivot: Slot[Loader] = weld_slot("boss_weld", lambda it: _boss_weld(it, "arm_pivot", it.section.wall))
    at_nose: Slot[Loader] = weld_slot("nose_boss_weld", lambda it: _boss_weld(it, "tool_pivot", it.sizes.nose_plate))
    pivot = replace(_pin_slot("pivot_pin", _pivot_pin, "arm_pivot"), then=[at_pivot])
    weld = [weld_slot("cross_weld", _cross_weld)]
    cross = common.tube_slot("cross_section", _cross_tube, weld, lambda it, x: x.width <= it.cross_room, _in_cross_tube)
    details = [*_bracket_slots("tilt_foot"), *_bracket_slots("lift_eye"), cross, pivot]
    arm = common.tube_slot("arm_section", _arm, details, lambda it, x: x.height <= it.brief.depth, _at_knee, _SPANNING)
    return [
        replace(arm, options=_boxes) if tapered else arm,
        _pin_slot("tool_pin", _tool_pin, "tool_pivot"),
        *common.bracket_slots("rocker_foot"),
        plate_slot("nose_plate", _nose, [at_nose, weld_slot("nose_weld", _nose_weld)]),
        common.bar_slot("stop_bar", _LEAST_STOP, _stop, [weld_slot("stop_weld", _stop_weld)]),
    ]
