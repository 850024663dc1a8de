"""The headstock's checks, member by member."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from drawbar.calc.catalogue.sections import HollowSection
from drawbar.calc.catalogue.steels import STEEL_DENSITY
from drawbar.calc.check import Check, fits, worst
from drawbar.calc.components.headstock.carrier import ballast_options, carrier_checks
from drawbar.calc.components.headstock.layout import TORCH_ROOM
from drawbar.calc.components.headstock.link_ends import CLEVIS, LOWER_PIN, YOKE
from drawbar.calc.components.headstock.mounted import Mounted
from drawbar.calc.components.headstock.seat import post_at_seat, seat_height_slot, seat_plate_slot
from drawbar.calc.components.members import plate_check, tube_check
from drawbar.calc.elements import welds
from drawbar.calc.elements.beams import SectionForces, tube_stress
from drawbar.calc.elements.buckling import beam_wall_check, wall_check
from drawbar.calc.elements.weld_fatigue import Detail, attachment_across, cover_plate_end
from drawbar.calc.elements.welds import Weld
from drawbar.calc.formula import Number, Term
from drawbar.calc.search import Slot
from drawbar.calc.slots import THINNEST_WALL, plate_slot, section_slot, weld_slot

_BRIDGE_WELD_ROOM = 2.4  # walls of the post's flat, for the bridge's two fillets
_PULL_KEPT = 0.9


def fatigue_checks(
    trial: Mounted, id: str, title: str, detail: Detail, stress: Term, follows: Number = None
) -> Iterator[Check]:
    for cycle in trial.work_cycles:
        if cycle.cases is trial.headstock_loads.cases:
            yield cycle.member_check(id, title, detail, stress, follows)


def _post(trial: Mounted) -> Iterator[Check]:
    headstock, post, steel = trial.headstock, trial.headstock.sizes.post_section, trial.steel
    room, remedy = headstock.category.span - 2 * (headstock.sizes.clevis_plate + TORCH_ROOM), "The hitch is too narrow."
    yield fits(
        "post.room", "Mast between the lower clevises, with room to weld", headstock.seat_width, room, remedy=remedy
    )
    loads = trial.headstock_loads
    below, cases = tube_stress(post, loads.below_yoke(headstock.top_z)), loads.cases
    yield cases.check("post.below_yoke", "Post just below the top yoke", below, cases.allowable(steel, post.wall))
    # The foot is taken above the least lap of the seat plates, since their height is chosen later.
    foot = tube_stress(post, loads.below_yoke(headstock.post_bottom + max(post.height, headstock.least_for_pads)))
    yield cases.check("post.foot", "Post where it leaves its seat plates", foot, cases.allowable(steel, post.wall))
    if headstock.padded:  # Taller seat plates would weigh more than a stronger post.
        yield post_at_seat(trial, foot)
    yield worst(beam_wall_check("post", "Post", post, each, steel, cases) for each in (below, foot))
    size, forces = (headstock.bridge_height, post.wall), SectionForces(shear=loads.bridge_end_force)
    yield plate_check("post.at_bridge", "Post wall behind the bridge", size, forces, steel, cases)
    yield from fatigue_checks(
        trial, "post.fatigue_at_seat", "Post at its seat plates", cover_plate_end(post.wall, post.wall), foot
    )
    yield from fatigue_checks(
        trial, "post.fatigue_at_bridge", "Post at the bridge", cover_plate_end(post.wall, 0), below
    )


def _bridge(trial: Mounted) -> Iterator[Check]:
    headstock, loads = trial.headstock, trial.headstock_loads
    thickness, post, forces = headstock.sizes.bridge_plate, headstock.sizes.post_section, loads.at_bridge_middle
    yield fits(
        "bridge.room",
        "Bridge and its welds on the post's flat",
        thickness + _BRIDGE_WELD_ROOM * post.wall,
        post.flat_height,
    )
    yield plate_check(
        "bridge.stress", "Bridge plate", (headstock.bridge_height, thickness), forces, trial.steel, loads.cases
    )


def _bridge_weld(trial: Mounted) -> Weld:
    sizes, loads = trial.headstock.sizes, trial.headstock_loads
    group, parts = (
        welds.two_runs(trial.headstock.bridge_height, sizes.bridge_plate),
        (sizes.bridge_plate, sizes.post_section.wall),
    )
    title = "Welds of the bridge to each post, both sides"
    return Weld(title, group, loads.at_bridge_end, parts, trial.steel, loads.cases, follows=loads.top_pull)


def beam_checks(trial: Mounted) -> Iterator[Check]:
    beam, loads = trial.headstock.sizes.beam_section, trial.headstock_loads
    yield wall_check("beam", "Cross beam", beam, trial.steel)
    yield tube_check("beam.stress", "Cross beam in bending with torsion", beam, loads.in_beam, trial.steel, loads.cases)
    ring = attachment_across(trial.headstock.sizes.seat_plate + welds.ROOM)
    yield from fatigue_checks(
        trial,
        "beam.fatigue",
        "Cross beam at the seat plates",
        ring,
        tube_stress(beam, loads.in_beam),
        loads.on_lower_links,
    )


def _least_beam(trial: Mounted) -> float:
    """The modulus for the links' pull alone, less what another beam may change of that pull."""
    loads = trial.headstock_loads
    moment = np.max(loads.beam_end[0] * loads.beam_lever * loads.cases.safety)
    return _PULL_KEPT * moment / trial.steel.yield_strength(THINNEST_WALL)


def _beam_kg(trial: Mounted, beam: HollowSection) -> float:
    """With what it adds to plates that reach back past it to their pads."""
    headstock, sizes = trial.headstock, trial.headstock.sizes
    depth = max(beam.height, sizes.post_section.height)
    clevises = sizes.clevis_plate * beam.width * (4 * (depth + headstock.link_room) - 2 * beam.height)
    seats = 4 * sizes.seat_plate * depth * headstock.least_for_pads
    return beam.mass_per_mm * headstock.beam_length + STEEL_DENSITY * (clevises + seats) * headstock.padded


def _carrier(trial: Mounted) -> Iterator[Check]:
    return carrier_checks(trial.headstock.tractor, trial.carried, trial.heaviest, trial.headstock.sizes.front_ballast)


def headstock_slots(
    upper_post: Callable[[Any], Iterable[Check]] = lambda _: (),
    post_details: Sequence[Slot[Any]] = (),
    beam_details: Sequence[Slot[Any]] = (),
    seat_details: Sequence[Slot[Any]] = (),
    seat_plate_details: Sequence[Slot[Any]] = (),
    least_modulus: Callable[[Any], float] = lambda _: 0.0,
    width_cost: Callable[[Any], float] = lambda _: 0.0,
    on_tractor: Callable[[Any], Iterable[Check]] = lambda _: (),
    on_beam: Callable[[Any], Iterable[Check]] = lambda _: (),
    beam_kg: Callable[[Any, HollowSection], float] = _beam_kg,
) -> list[Slot[Any]]:
    """A machine adds its own checks and details to those of the posts, the beam, the seat plates and the tractor.

    `width_cost` is what its parts that span the mast gain, in kg, for each mm of a post's width. `beam_kg` is
    what a cross beam counts for, with the parts that grow with it.
    """

    def post(trial: Mounted) -> Iterator[Check]:
        yield from _post(trial)
        yield from upper_post(trial)

    def beam(trial: Mounted) -> Iterator[Check]:
        yield from beam_checks(trial)
        yield from on_beam(trial)

    seat, plates = seat_height_slot(seat_details), seat_plate_slot(seat_plate_details)
    bridge = plate_slot("bridge_plate", _bridge, [weld_slot("bridge_weld", _bridge_weld)])

    screening = [replace(each, screens=True) for each in beam_details]

    def mast_kg(trial: Mounted, section: HollowSection) -> float:
        return 2 * trial.headstock.post_length * section.mass_per_mm + width_cost(trial) * section.width

    return [
        section_slot("post_section", post, [*post_details, seat, bridge], least_modulus, mast_kg),
        section_slot("beam_section", beam, [plates, CLEVIS, *screening], _least_beam, beam_kg),
        YOKE,
        LOWER_PIN,
        Slot(
            "front_ballast",
            lambda trial: ballast_options(trial.headstock.tractor, trial.heaviest),
            lambda trial: (*_carrier(trial), *on_tractor(trial)),
        ),
    ]
