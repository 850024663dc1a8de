"""The counterweight's bearers, and its box or posts."""

from collections.abc import Iterator
from dataclasses import replace

from drawbar.calc.catalogue.fasteners import Pin
from drawbar.calc.catalogue.sections import HollowSection
from drawbar.calc.catalogue.steels import GRAVITY
from drawbar.calc.check import Check, fits
from drawbar.calc.components.headstock.checks import headstock_slots
from drawbar.calc.components.headstock.stand import PARKED_HEIGHT
from drawbar.calc.components.members import tube_check
from drawbar.calc.elements import welds
from drawbar.calc.elements.beams import SectionForces, bending_stress, panel_stress
from drawbar.calc.elements.pins import pin_checks
from drawbar.calc.elements.welds import ROOM, Weld
from drawbar.calc.formula import Term
from drawbar.calc.machines.loader.checks.balance import ballast_slot, has_spare
from drawbar.calc.machines.loader.checks.common import bar_slot, tube_slot
from drawbar.calc.machines.loader.loads.loader import Loader
from drawbar.calc.search import Slot
from drawbar.calc.slots import from_order, weld_slot

_BRAKING = 0.5  # of gravity
_ON_ORDER, _AMPLE = 0.27, 0.92  # of its weight, that such a tube counts for, up to this share of the tractor's limits
_LEAST_POST, _WIDEST_BEARER = 20.0, 120.0


def _held(loader: Loader, id: str, title: str, stress: Term, size: float) -> Check:
    return loader.transport[0].check(id, title, stress, loader.transport[0].allowable(loader.steel, size))


def _no_front_ballast(loader: Loader) -> Iterator[Check]:
    remedy = "Front ballast would be in the loader's way, and load the front axle further."
    yield fits("carrier.ballast", "Front ballast taken off", loader.sizes.front_ballast, 1, unit="kg", remedy=remedy)


def _on_bearer(loader: Loader, x: float) -> SectionForces:
    """The worse one, at x. All that the counterweight weighs is taken to lie where the ballast does."""
    along, side, down = (each * loader.margin * loader.behind.kg / 2 for each in loader.transport[1])
    lever, high = x - loader.ballast.centre[0], loader.ballast.centre[2] - loader.headstock.lower_z
    down = abs(down) + abs(side * high) / loader.bearer_y
    return SectionForces(along, down, side, down * lever - along * high, side * lever)


def _bearers(loader: Loader) -> Iterator[Check]:
    cases, tube, beam = loader.transport[0], loader.sizes.bearer_section, loader.sizes.beam_section
    yield fits("bearer.seat", "Bearer on the clevis plate", tube.height, beam.width + 2 * ROOM)
    forces = _on_bearer(loader, loader.headstock.beam_x - beam.height / 2)
    yield tube_check("bearer.stress", "Bearers", tube, forces, loader.steel, cases)
    if not loader.has_box:
        yield fits("bearer.width", "Bearers under the slabs", 2 * loader.bearer_y + tube.width, loader.ballast_width)
        parked = SectionForces(forces.shear, moment_weak=forces.shear_weak * PARKED_HEIGHT / 2)
        yield tube_check("bearer.leg", "Counterweight's legs", tube, parked, loader.steel, cases)
    leg = welds.suitable_legs(beam.wall, beam.wall)[0]
    stress = welds.weld_stress(welds.round_tube(beam), leg, _bearer_weld(loader).forces)
    yield _held(loader, "bearer.clevis_weld", "Outer clevis plates' welds, under the bearers", stress, beam.wall)


def _bearer_weld(loader: Loader) -> Weld:
    tube, cut = loader.sizes.bearer_section, _on_bearer(loader, loader.headstock.beam_x)
    rolling = cut.shear * tube.width / 2
    forces = SectionForces(cut.shear_weak, cut.axial, cut.shear, cut.moment_weak, rolling, cut.moment)
    group, parts = welds.two_runs(loader.sizes.beam_section.height, tube.height), (tube.wall, loader.sizes.clevis_plate)
    title, cases = "Bearers to the clevis plates", loader.transport[0]
    return Weld(title, group, forces, parts, loader.steel, cases, flare_radius=tube.outer_radius)


def _box(loader: Loader) -> Iterator[Check]:
    """The sand presses like a liquid. The floor spans the box's shorter side."""
    (length, fill), t = loader.ballast_size, loader.sizes.box_plate
    pressure = abs(loader.transport[1][2]) * 1e-9 * loader.brief.needs.sand_density * fill
    stress = panel_stress(p=pressure, L=min(max(length, fill), loader.ballast_width), t=t)
    yield _held(loader, "box.stress", "Ballast box's floor and walls", stress, t)


def _posts(loader: Loader) -> Iterator[Check]:
    """Each goes right through its bearer, and is welded to top and bottom."""
    d, tube, (length, stack) = loader.sizes.slab_post, loader.sizes.bearer_section, loader.ballast_size
    weight, apart = GRAVITY * loader.ballast.kg, tube.height - tube.wall
    force, moment = _BRAKING * weight / 2, _BRAKING * weight * stack / 4
    yield fits("slab_post.seat", "Post through its bearer", d, tube.flat_width - 2)
    yield from pin_checks("slab_post", "Slab posts, braking", Pin(d, loader.steel), moment, force, loader.transport[0])
    stress = welds.weld_stress(welds.ring(d), tube.wall, SectionForces(shear=force + moment / apart))
    yield _held(loader, "slab_post.weld", "Posts to bearers: fillets with the wall for their leg", stress, tube.wall)
    net = tube.modulus_strong - d * tube.wall * apart**2 / tube.height
    stress = bending_stress(M=moment + weight * length / 16, W=net)
    yield _held(loader, "bearer.at_post", "Bearers at the posts' holes", stress, tube.wall)


def _suits(loader: Loader, tube: HollowSection) -> bool:
    return tube.height <= loader.sizes.beam_section.width + 2 * ROOM and tube.width <= _WIDEST_BEARER


def _from_offcuts(slot: Slot[Loader]) -> Slot[Loader]:
    """Steel is ballast here, so a heavier tube that is on order anyway comes before a light one that is not."""
    key = slot.keys[0]
    return from_order(slot, lambda loader: loader.tubes_before(key) * has_spare(loader, _AMPLE), share=_ON_ORDER)


def counterweight_slots(kind: str) -> list[Slot[Loader]]:
    box: Slot[Loader] = Slot("box_plate", lambda loader: loader.stock.plates, _box)
    posts = [bar_slot("slab_post", _LEAST_POST, _posts)] if kind == "slabs" else []
    bearers = tube_slot("bearer_section", _bearers, [weld_slot("bearer_weld", _bearer_weld), *posts], _suits)
    post, beam, *headstock, front = headstock_slots(beam_details=[_from_offcuts(bearers)])
    no_front = replace(front, options=lambda _: [0.0], checks=_no_front_ballast)
    return [ballast_slot([] if posts else [box]), _from_offcuts(post), _from_offcuts(beam), *headstock, no_front]
