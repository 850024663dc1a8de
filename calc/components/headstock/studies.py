"""A headstock in a finite-element study."""

import math
from collections.abc import Sequence
from typing import Any

from drawbar.calc.components.headstock.loads import HeadstockLoads
from drawbar.calc.elements.beams import normal_part, tube_stress
from drawbar.calc.free_body import Load
from drawbar.calc.machine import Sizing
from drawbar.calc.parts.spec import Member
from drawbar.calc.space import SIDES, Vector, X, Y, Z
from drawbar.calc.study import (
    Case,
    Seat,
    Study,
    StudyCut,
    Support,
    at_case,
    bore_pair,
    case_of,
    governing,
    in_plates,
    load_on,
    study_parts,
)

_GOVERNING = (
    "post.at_seat",
    "seat.ring",
    "seat.on_beam",
    "beam.stress",
    "bridge.stress",
    "yoke.root",
    "clevis.on_beam",
)
HELD_BY_LINKS = (
    "The three links hold it by their pins, each lower ball against its inner plate, which on the left also takes the "
    "whole side force."
)


def link_supports(loads: HeadstockLoads, case: int) -> tuple[Support, ...]:
    headstock, slope = loads.headstock, at_case(loads.top_slope, case)
    lower, top, z = headstock.lower_joint, headstock.top_joint, headstock.lower_z
    left, right = (
        Support(
            f"Lower link, {hand}",
            in_plates(lower, (0.0, side * headstock.clevis_y, z)),
            (0.0, side * headstock.category.ball_centres / 2, z),
            (X, Z),
        )
        for hand, side in SIDES
    )
    pin = (0.0, 0.0, headstock.top_z)
    yoke, along = bore_pair(pin, headstock.yoke_hole, top.inside, top.plate), (math.cos(slope), 0.0, -math.sin(slope))
    return left, right, Support("Side force", left.seats[1:], left.at, (Y,)), Support("Top link", yoke, pin, (along,))


def headstock_study(
    sizing: Sizing[Any],
    welded: Sequence[Member],
    applied: Sequence[tuple[tuple[Seat, ...], Load]],
    gravity: Vector,
    how: str,
) -> Study:
    """Of a rigid machine: its `welded` parts under the loads on their seats. `how` says where those are."""
    loads: HeadstockLoads = sizing.trial.headstock_loads
    headstock = loads.headstock
    height = (headstock.seat_top + headstock.bridge_top - headstock.bridge_height) / 2
    section = StudyCut("Post above its seat plates", "post_left", (headstock.post_x, headstock.post_y, height), Z)
    by_hand = normal_part(tube_stress(headstock.sizes.post_section, loads.below_yoke(height)))

    def case(index: int) -> Case:
        on_seats = (load_on(seats, load, index) for seats, load in applied)
        return case_of(loads.cases, index, on_seats, link_supports(loads, index), {section.title: by_hand}, gravity)

    greatest = (int(each.value.argmax()) for each in (loads.top_link, loads.lower_link))
    worst = dict.fromkeys([*governing(sizing, *_GOVERNING), *greatest])
    parts = study_parts(headstock.shop.steel, *welded)
    return Study("headstock", "Headstock", parts, (section,), tuple(map(case, worst)), f"{HELD_BY_LINKS} {how}")
