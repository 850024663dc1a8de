"""The loader's finite-element studies: the arms and the tool carrier. Each is drawn lowered, and its loads turn."""

from collections.abc import Callable, Iterator
from functools import partial

from drawbar.calc import study
from drawbar.calc.components.clevis import ClevisJoint
from drawbar.calc.components.linkage_joints import Hinge
from drawbar.calc.elements.beams import normal_part, tube_stress
from drawbar.calc.formula import Number
from drawbar.calc.free_body import FreeBody
from drawbar.calc.machine import Sizing
from drawbar.calc.machines.loader.checks.coupler import in_carrier
from drawbar.calc.machines.loader.loads.loader import Loader
from drawbar.calc.machines.loader.parts.carrier import carrier
from drawbar.calc.parts.spec import Member, group
from drawbar.calc.side_view import spatial, unit
from drawbar.calc.space import SIDES, X, Y, Z, mirror, times
from drawbar.calc.study import Case, Patch, Seat, SeatLoad, Study, StudyCut, StudyPart, Support, bore_pair

Seats = Callable[[float], tuple[Seat, ...]]
"""By the y of their middle."""

_ON_ARMS = "arm.knee", "arm.before_lift_eye", "arm.at_cross_tube", "nose_cheek.root", "cross_tube.corners"
_ON_SADDLES = "arm.at_lift_eye", "arm.at_tilt_foot", "lift_eye.saddle", "tilt_foot.saddle", "rocker_foot.saddle"
_ON_CARRIER = "coupler_tube.stress", "coupler_tube.corners", "jaw.root", "coupler.lever", "coupler.horn"
_ARMS_SET_UP = (
    "Held at both arm pivots, and at the lift eyes along the cylinders, which push alike. The tool carrier, its stops, "
    "the rockers and the tilt cylinders press on their pins."
)
_CARRIER_SET_UP = "Held at both pivots, and along the links, which pull alike. The tool presses on bars and pins."
_FAR = 1e6 * (1 + 1j)


def studies(sizing: Sizing[Loader]) -> tuple[Study, ...]:
    arms, tool = study.governing(sizing, *_ON_ARMS, *_ON_SADDLES), study.governing(sizing, *_ON_CARRIER)
    return _arms(sizing.trial, arms), _carrier(sizing.trial, tool)


def _loaded(loader: Loader, weldment: Member) -> tuple[StudyPart, ...]:
    parts = group("", weldment).occurrences()
    return study.study_parts(loader.steel, *(x for x in parts if "collar" not in x.name and "socket" not in x.name))


def _in_plates(centre: complex, joint: ClevisJoint, diameter: float | None = None) -> Seats:
    return lambda y: bore_pair(spatial(centre, y), diameter or joint.pin.hole, joint.inside, joint.plate)


def _in_boss(hinge: Hinge) -> Seats:
    return lambda y: study.in_boss(hinge, spatial(hinge.centre, y))


def _on_patch(low: complex, high: complex, half: float, parts: str) -> Seats:
    return lambda y: (Patch(spatial(low, y - half), spatial(high, y + half), parts),)


def _on_both(loader: Loader, body: FreeBody, seats: dict[str, Seats], index: int) -> Iterator[SeatLoad]:
    """The right side bears the mirror image of what the left one does in the mirrored case."""
    for name, at in seats.items():
        y = body[name].at[1]
        yield study.load_on(at(y), body[name], index)
        other = study.load_on(at(-y), body[name], int(loader.loads.duty.mirror[index]))
        yield SeatLoad(other.seats, mirror(other.at), mirror(other.force), times(mirror(other.couple), -1))


def _case(loader: Loader, body: FreeBody, pivot: Number, strut: Number, by_hand: Number, at: Number) -> Case:
    """The body turns on a `pivot`, with its seats and centre. A `strut` has a name, those two and a direction.

    `at` is the case's index, and the seats of its loads.
    """
    (pivots, centre), (name, ends, end, way), (index, seats), y = pivot, strut, at, loader.arm_y
    supports = (
        *(Support(f"Pivot, {hand}", pivots(side * y), spatial(centre, side * y), (X, Z)) for hand, side in SIDES),
        Support("Side force", (*pivots(y), *pivots(-y)), spatial(centre), (Y,)),
        Support(name, (*ends(y), *ends(-y)), spatial(end), (study.vector(spatial(unit(way)), index),)),
    )
    loads = _on_both(loader, body, seats, index)
    return study.case_of(loader.cases, index, loads, supports, {by_hand[0]: normal_part(by_hand[1])})


def _arms(loader: Loader, indices: list[int]) -> Study:
    arm, loads, tool, lift = loader.arm, loader.loads, loader.hinges["tool_pivot"], loader.skeleton.lift
    axles = {each.replace("_", " "): loader.bracket(each).axle for each in ("rocker_foot", "tilt_foot", "lift_eye")}
    seats = {name.capitalize(): _in_plates(each.centre, each.joint) for name, each in axles.items()}
    seats |= {"Tool pivot": _in_boss(tool), "Stop": _in_plates(arm.stop, tool.axle.joint, loader.sizes.stop_bar)}
    seats["Own weight"] = _on_patch(-_FAR, _FAR, loader.section.width, "arm_*")
    middle = (arm.on_front(-loader.sizes.rocker_distance) + arm.cross_tube) / 2
    wall = "arm_front_top_left" if loader.tapered else "arm_front_left"
    section = StudyCut("Left arm ahead of the cross tube", wall, spatial(middle, loader.arm_y), spatial(arm.front))
    by_hand = section.title, tube_stress(loader.section, loads.in_arm(middle, arm.front))
    way = (loads.duty.poses.eye - lift.foot) / loads.duty.poses.arm_turn
    strut = "Lift cylinders", seats.pop("Lift eye"), lift.eye, way
    case = partial(_case, loader, loads.arm, (_in_boss(loader.hinges["arm_pivot"]), arm.pivot), strut, by_hand)
    members, cases = _loaded(loader, loader.bodies["arms"].members[0]), (case((each, seats)) for each in indices)
    return Study("arms", "Arms", members, (section,), tuple(cases), _ARMS_SET_UP)


def _carrier(loader: Loader, indices: list[int]) -> Study:
    loads, poses, sizes, tip = loader.loads, loader.loads.duty.poses, loader.sizes, loader.arm.tip
    pivot, end = (loader.hinges[each].axle for each in ("tool_pivot", "link_end"))
    y, reach = min(loader.hook_y, loader.arm_y) / 2, sizes.stop_bar * (1 + 1j)

    def seats(index: int) -> dict[str, Seats]:
        """The stop bar meets the edges of the carrier's plates."""
        bar = complex(tip + ((poses.stop - poses.tip) / poses.tool_turn)[index])
        horns = {"Stop": _on_patch(bar - reach, bar + reach, loader.carrier_inside, "carrier_plate*")}
        return (horns if loads.stop_moment[index] else {}) | {
            "Hook": lambda y: bore_pair(spatial(loader.bar, y), sizes.hook_bar, 0, sizes.hook_plate / 2),
            "Locking pin": _in_plates(loader.lock, loader.lock_joint),
        }

    section = StudyCut("Carrier's tube, inside the left hook", "carrier_tube", spatial(loader.coupler_tube, y), Y)
    by_hand = section.title, tube_stress(sizes.coupler_section, in_carrier(loader, y))
    way = (poses.pins.link_top - poses.pins.link_end) / poses.tool_turn
    strut = "Links", _in_plates(end.centre, end.joint), end.centre, way
    case = partial(_case, loader, loads.carrier, (_in_plates(tip, pivot.joint), tip), strut, by_hand)
    members, cases = _loaded(loader, carrier(loader).members[0]), (case((each, seats(each))) for each in indices)
    return Study("carrier", "Tool carrier", members, (section,), tuple(cases), _CARRIER_SET_UP)
