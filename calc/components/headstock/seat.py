"""The seat: four plates, threaded on the cross beam, that carry the two posts."""

from collections.abc import Iterator, Sequence
from typing import Any

from numpy import maximum, minimum

from drawbar.calc.check import Check, fits
from drawbar.calc.components.headstock.layout import PTO_PASSAGE, TORCH_ROOM
from drawbar.calc.components.headstock.link_ends import hitch_too_small
from drawbar.calc.components.headstock.loads import link_share
from drawbar.calc.components.headstock.mounted import Mounted
from drawbar.calc.components.members import local_check, plate_check
from drawbar.calc.elements import welds
from drawbar.calc.elements.beams import SectionForces, bending_stress, tube_stress
from drawbar.calc.elements.welds import Weld
from drawbar.calc.formula import Number, Term, formula
from drawbar.calc.free_body import resultant
from drawbar.calc.outline import round_down, round_up
from drawbar.calc.search import Slot
from drawbar.calc.slots import plate_slot, weld_slot
from drawbar.calc.space import ORIGIN

_SEAT_HEIGHTS = (1, 1.25, 1.5, 2, 2.5, 3, 3.5, 4, 5)  # in depths of the post; in less, the moment would not spread
_SEAT_RINGS = (12.0, 20.0, 25.0, 30.0, 35.0, 40.0, 45.0, 50.0, 60.0, 70.0, 80.0)
_RING_TOP_SHARE = 0.6  # of a side's height, from its point of no moment to the top, which is the stiffer end; assumed
_RING_IN_CORNER = 0.9, 1.05  # of a ring's stress, that the beam's corners get; and under a tall mast: see docs/fea.md
_UNEVEN_POSTS, _POST_STIFFNESS = 1.1, 6.5  # the least; and 3.9 by beam theory alone: see docs/fea.md
_RING_FLANGE = 6.0  # walls of the beam that bend with a ring; assumed, at about half of what a straight flange gives


@formula("M", "N mm", "a frame in shear")
def ring_moment(F: Number, T: Number, h: Number, k: Number) -> Number:
    """At the top of each side of a ring that takes the bottom wall's share of a force F and a torque T round to it"""
    return (F / 2 + T / (2 * h)) / 2 * k * h


@formula("sigma_peak", "MPa", "finite elements")
def corner_under_ring(sigma_beam: Number, k: Number, sigma_ring: Number) -> Number:
    """In a corner of the beam, which bends with the ring; σ_beam is from upright bending and torsion"""
    return sigma_beam + k * sigma_ring


@formula("K", "", "finite elements: five posts with h/t from 23 to 47, which gave 1.27 to 1.8")
def lap_end_factor(h: Number, t: Number, u: Number) -> Number:
    """A thin post goes out of square above its seat plates, which raises its corners' stress; u if loaded unevenly"""
    return u * maximum(1.4, 0.78 + 0.024 * h / t)


@formula("r", "", "beam theory, and finite elements")
def post_stiffness(k: Number, J: Number, L: Number, s: Number, J_t: Number) -> Number:
    """Of a post that bends over its free length L, against that of the beam which twists between two, s apart"""
    return k * J * s / (L * J_t)


@formula("u", "", "statics")
def uneven_posts(u_0: Number, q: Number, r: Number) -> Number:
    """The nearer post's moment over the mean. The beam's own load twists one end q times as hard as that mean."""
    return maximum(u_0, 1 + q * r / (1 + r))


def _tee_modulus(depth: float, web: float, width: float, flange: float) -> float:
    """At the tip of the web."""
    in_web, in_flange, apart = depth * web, width * flange, (depth + flange) / 2
    shift = apart * in_flange / (in_web + in_flange)
    return ((in_web * depth**2 + in_flange * flange**2) / 12 + in_web * shift * apart) / (depth / 2 + shift)


def _under_bridge(trial: Mounted) -> float:
    return trial.headstock.bridge_top - trial.headstock.bridge_height


def _seat_heights(trial: Mounted) -> list[float]:
    """The last is the tallest that there is room for."""
    heights = [round_up(each * trial.headstock.sizes.post_section.height, 10) for each in _SEAT_HEIGHTS]
    if trial.headstock.padded:
        heights = sorted({*heights, trial.headstock.least_for_pads})
    tallest = round_down(_under_bridge(trial) - TORCH_ROOM - trial.headstock.post_bottom, 10)
    return [*(each for each in heights if each < tallest), max(tallest, heights[0])]


def _uneven(trial: Mounted) -> Term:
    headstock, loads, sizes = trial.headstock, trial.headstock_loads, trial.headstock.sizes
    free, apart = max(headstock.top_z - headstock.seat_top, TORCH_ROOM), 2 * headstock.post_y
    tubes = {"J": sizes.post_section.inertia_strong, "J_t": sizes.beam_section.torsion_constant}
    stiffness = post_stiffness(k=_POST_STIFFNESS, L=free, s=apart, **tubes)
    share = minimum(abs(loads.beam_twist) / maximum(abs(loads.total.couple[1]), 1), 1)
    return uneven_posts(u_0=_UNEVEN_POSTS, q=share, r=stiffness)


def post_at_seat(trial: Mounted, nominal: Term) -> Check:
    post, title = trial.headstock.sizes.post_section, "Post's corners at the top of its seat plates"
    uneven = 1.0 if trial.headstock.padded else _uneven(trial)
    peak, strength = lap_end_factor(h=post.height, t=post.wall, u=uneven), trial.steel.yield_strength(post.wall)
    return local_check("post.at_seat", title, peak, nominal, strength, trial.headstock_loads.cases)


def _seat_height(trial: Mounted) -> Iterator[Check]:
    headstock, post = trial.headstock, trial.headstock.sizes.post_section
    height, remedy = headstock.sizes.seat_height, "So short a lap would load the post's corners too unevenly."
    yield fits("seat.lap", "Seat plates' lap on the posts", post.height, height, remedy=remedy)
    under_bridge, remedy = _under_bridge(trial), hitch_too_small(trial)
    yield fits(
        "seat.room", "Seat plates below the bridge", headstock.seat_top + TORCH_ROOM, under_bridge, remedy=remedy
    )
    if headstock.padded:
        least, remedy = headstock.least_for_pads, "The upper pads would be too low."
        yield fits("seat.for_pads", "Seat plates tall enough for the upper pads", least, height, remedy=remedy)
    yield fits("seat.passage", "PTO shaft between beam and bridge", headstock.beam_top + PTO_PASSAGE, under_bridge)
    if not headstock.padded:
        yield post_at_seat(trial, tube_stress(post, trial.headstock_loads.post_foot))


def _post_weld(trial: Mounted) -> Weld:
    headstock, loads, sizes = trial.headstock, trial.headstock_loads, trial.headstock.sizes
    post = sizes.post_section
    _, _, (fx, fy, fz), (_, my, _) = loads.on_seat_plate(
        (), headstock.post_x, headstock.seat_top - sizes.seat_height / 2
    )
    forces, group = SectionForces(fy, fz, fx, torque=my), welds.two_runs(sizes.seat_height, post.height)
    title, parts = "Welds of each seat plate down the post's corners", (post.wall, max(post.wall, sizes.seat_plate))
    return Weld(
        title, group, forces, parts, trial.steel, loads.cases, flare_radius=post.outer_radius, follows=loads.top_pull
    )


def _seat_plate(trial: Mounted) -> Iterator[Check]:
    """Between the post's end and the beam, over the narrower of the two. It also bends there under the side load."""
    headstock, loads, sizes = trial.headstock, trial.headstock_loads, trial.headstock.sizes
    narrower = min(sizes.post_section.height, sizes.beam_section.height)
    x = -headstock.link_room - narrower / 2
    _, _, (fx, fy, fz), (_, my, _) = loads.on_seat_plate(loads.on_seat, x, headstock.beam_top)
    forces = SectionForces(fz, fx, fy, my, fy * (headstock.post_bottom - headstock.beam_top + sizes.beam_section.wall))
    size = (narrower + 2 * welds.ROOM, sizes.seat_plate)
    yield plate_check("seat.plate", "Seat plate between post and beam", size, forces, trial.steel, loads.cases)
    if loads.on_seat:  # A pad holds the edges of its two plates square, so each bends in an S.
        fx, fy, fz = (each / 4 for each in resultant(loads.on_seat, ORIGIN).force)
        free = headstock.post_x - sizes.post_section.height / 2 - headstock.seat_back
        size, forces = (
            (headstock.pad_height + free / 2, sizes.seat_plate),
            SectionForces(fx, fz, fy, moment_weak=fy * free / 2),
        )
        yield plate_check("seat.at_pad", "Seat plate behind the post", size, forces, trial.steel, loads.cases)


def _seat_rings(trial: Mounted) -> list[float]:
    return [each for each in _SEAT_RINGS if each < trial.headstock.link_room]


def _seat_ring(trial: Mounted) -> Iterator[Check]:
    """The post's force enters the beam's top wall. The ring takes the bottom wall's share round to it, as a frame.

    Without it the beam's section would go out of square, and yield at its corners.
    """
    headstock, loads, sizes = trial.headstock, trial.headstock_loads, trial.headstock.sizes
    beam, ring, plate = sizes.beam_section, sizes.seat_ring, sizes.seat_plate
    yield fits("seat.ring_room", "Seat plates: room for the weld round the beam", welds.ROOM, ring)
    yield fits("seat.ring_ahead", "Seat plates behind the lower pins", ring, headstock.link_room)
    # What goes on to a lower link counts, and a bolted implement's yaw. A post's own twist stays in the top wall.
    on_plates = [*loads.on_mast, loads.from_top_link, *loads.on_seat]
    _, _, (fx, _, _), (_, my, mz) = resultant(on_plates, (headstock.beam_x, 0.0, headstock.lower_z))
    force = (link_share(F=fx, M=mz, s=headstock.category.ball_centres).value + loads.seat_yaw[0]) / 2
    moment = ring_moment(F=force, T=abs(my) / 4, h=beam.width, k=_RING_TOP_SHARE)
    stress = bending_stress(M=moment, W=_tee_modulus(ring, plate, plate + _RING_FLANGE * beam.wall, beam.wall))
    yield loads.cases.check(
        "seat.ring", "Seat plates round the beam", stress, loads.cases.allowable(trial.steel, plate)
    )
    rolled = tube_stress(beam, loads.in_beam._replace(axial=0.0, shear=0.0, moment=0.0))
    corner = corner_under_ring(sigma_beam=rolled, k=_RING_IN_CORNER[headstock.tall_mast], sigma_ring=stress)
    title, strength = "Cross beam's corners under the seat plates", trial.steel.yield_strength(beam.wall)
    yield loads.cases.check("seat.on_beam", title, corner, strength)


def _seat_weld(trial: Mounted) -> Weld:
    headstock, loads, sizes = trial.headstock, trial.headstock_loads, trial.headstock.sizes
    _, _, (fx, fy, fz), (_, my, _) = loads.on_seat_plate(loads.on_seat, headstock.beam_x, headstock.lower_z)
    # The outer plate of a pair lies nearer the link, and may pass on all that the two carry.
    forces, parts = SectionForces(2 * fy, 2 * fx, 2 * fz, torque=2 * my), (sizes.seat_plate, sizes.beam_section.wall)
    title = "Weld of each seat plate round the beam"
    group = welds.round_tube(sizes.beam_section)
    return Weld(title, group, forces, parts, trial.steel, loads.cases, follows=loads.top_pull)


def seat_height_slot(details: Sequence[Slot[Any]]) -> Slot[Any]:
    return Slot("seat_height", _seat_heights, _seat_height, [weld_slot("post_weld", _post_weld), *details])


def seat_plate_slot(details: Sequence[Slot[Any]]) -> Slot[Any]:
    own = Slot("seat_ring", _seat_rings, _seat_ring), weld_slot("seat_weld", _seat_weld)
    return plate_slot("seat_plate", _seat_plate, [*own, *details])
