"""What is reported of a sized crane."""

import math
from collections.abc import Iterator

import numpy as np

from drawbar.calc.components.headstock import report
from drawbar.calc.components.headstock.linkage import Linkage
from drawbar.calc.components.headstock.stand import PARKED_HEIGHT
from drawbar.calc.diagrams import between, cuts_along, force_diagrams
from drawbar.calc.hydraulics.circuit import ASSUMPTIONS
from drawbar.calc.machine import Chart, Condition, Fact, Joint, Rating, Sizing, Table, supplies_kg
from drawbar.calc.machines.crane.checks.linkage import at_work, stall_elevation
from drawbar.calc.machines.crane.checks.mast import in_post
from drawbar.calc.machines.crane.checks.screening import EYE_STEEL
from drawbar.calc.machines.crane.inputs import CraneDesign
from drawbar.calc.machines.crane.loads import Crane
from drawbar.calc.machines.crane.loads.arm import rated_load
from drawbar.calc.machines.crane.loads.duty import SWING
from drawbar.calc.machines.crane.loads.lifting import CUT_OFF
from drawbar.calc.machines.crane.sizing import search
from drawbar.calc.outline import round_up

_SWING = f"{math.degrees(SWING):.0f}°"
_LOAD_CASES = (
    "Rated load: the load and self-weight times the dynamic factor, on the stated slope in any direction. Regular.",
    "Relief pressure: the hook is held fast and the cylinder pushes with no friction. Occasional.",
    "Linkage at full speed: the rated load times the dynamic factor of that speed. Occasional.",
    "Hook snagged: the linkage lifts, or the tractor drives off, until a shock valve opens. With the piston at the end "
    "of its stroke no valve can, and the force rises until the linkage stalls, the wheels spin or the front ones rise. "
    "Exceptional.",
    "Steering against a snagged hook, or the empty tip into a post, until the tyres slide or a rear one rises. "
    "Exceptional.",
    "Reversing the empty tip into a wall, until a shock valve opens, the wheels spin or the rear ones rise. "
    "Exceptional.",
    f"The rated load is driven against something, which swings it aside or forwards by {_SWING}. Exceptional.",
    "Each is taken over the whole stroke, with the jib in and out, and with the linkage lowered, at work and raised.",
    "Parked: set down on one leg on the parking slope, with the arm anywhere; or on both with the rated load. "
    "Occasional.",
    "Reversing both heels into a kerb, until the wheels spin. Exceptional.",
)
_NOT_CHECKED = (
    f"Driving on once an obstacle has swung the load by {_SWING}, or driving the loaded arm into one above the load. "
    "The load adds to the tyres' grip, and the tractor can then bend the crane.",
    "Steering the legs into a kerb, or reversing one heel alone into it.",
    "Conformity with any crane standard or machinery law.",
)


def size(design: CraneDesign) -> Sizing[Crane]:
    found = search(design)
    crane = found.trial
    lowest, highest = map(math.degrees, crane.link.travel)
    joints = [Joint("lift", lowest, highest, "deg", default=min(max(0.0, lowest), highest))]
    joints += [Joint("extension", 0.0, crane.extension, "mm", 0.0)] * bool(crane.extension)
    circuits = (crane.circuit, crane.jib_circuit) if crane.jib_is_hydraulic else (crane.circuit,)
    return Sizing(
        design=design,
        trial=crane,
        selections=found.selections,
        checks=found.checks,
        mass_kg=crane.mass_kg + supplies_kg(crane.supplies),
        joints=tuple(joints),
        facts=(*_facts(crane), *report.headstock_facts(crane.headstock_loads)),
        charts=(_capacity_chart(crane), *_diagrams(crane)),
        load_cases=_LOAD_CASES,
        assumptions=(*_bought_parts(crane), *ASSUMPTIONS, *report.headstock_assumptions(crane.headstock)),
        not_checked=(*_NOT_CHECKED, *report.NOT_CHECKED),
        tables=(_load_chart(crane),) if crane.extension else (),
        ratings=tuple(_ratings(crane)),
        conditions=(
            *_conditions(crane),
            *(each for circuit in circuits for each in circuit.conditions),
            *(each for each in report.headstock_conditions(crane.headstock) if each.id != "front_ballast"),
            report.link_condition(crane.headstock_loads),
            *crane.limits.conditions(0),
        ),
        supplies=crane.supplies,
        circuits=tuple(each.diagram for each in circuits),
    )


def _rated(crane: Crane, extension: float) -> float:
    """Rounded down to a figure for a plate."""
    load = rated_load(m=crane.design.requirements.load, R=crane.reach, e=extension, m_jib=crane.lifting.sliding.kg)
    return max(5 * math.floor(load.value / 5), 0) if extension else load.value


def _ratings(crane: Crane) -> Iterator[Rating]:
    needs, circuit, (lowest, highest) = crane.design.requirements, crane.circuit, crane.link.travel
    yield Rating("load", "Rated load", needs.load, "kg")
    yield Rating("reach", "Reach from the pivot", crane.reach, "mm")
    if crane.extension:
        yield Rating("load_extended", "Rated load, jib out", _rated(crane, crane.extension), "kg")
        yield Rating("reach_extended", "Reach, jib out", crane.reach + crane.extension, "mm")
    top = math.floor(crane.hook_height(highest, crane.extension))
    yield Rating("hook_height_min", "Lowest hook height", math.ceil(crane.hook_height(lowest, crane.extension)), "mm")
    yield Rating("hook_height_max", "Highest hook height", top, "mm")
    yield Rating("load_clearance", "Highest underside of the load", top - needs.sling_height - needs.load_height, "mm")
    fastest = max(circuit.top_speed_out, circuit.top_speed_in) * crane.lifting.speed_ratio / 1000
    yield Rating("hook_speed", "Greatest hook speed", round_up(fastest, 0.005), "m/s")


def _conditions(crane: Crane) -> Iterator[Condition]:
    needs, slope = crane.design.requirements, math.degrees(math.atan(crane.design.factors.side_load))
    chart = f", and with the jib out, {_rated(crane, crane.extension):g} kg: see the load chart" * bool(crane.extension)
    yield Condition("rated_load", f"Lift at most {needs.load:g} kg{chart}. Never lift people, or stand under the load.")
    text = f"Work on slopes of at most {slope:.1f}°. Carry a load low, at walking pace, and never drag one."
    yield Condition("slope", text)
    text = f"With a load on the hook, stop at once if it or the arm touches anything. It may swing by {_SWING} at most."
    yield Condition("obstacles", text)
    linkage = Linkage(crane.design.carrier)
    steepest = math.degrees(crane.link.travel[1] - linkage.tilt(linkage.greatest_rise))
    text = f"Lower the linkage to its working height before you raise a bulky load beyond {steepest:.0f}° of lift, "
    yield Condition("linkage_raised", text + "or the load will strike the arm.")
    least, most = crane.sizes.front_ballast, crane.most_ballast
    amount = f"{least:g} to {most:g}" if 0 < least < most else f"{most:g}" if least else f"at most {most:g}"
    text = f"Carry {amount} kg of front ballast, and no front loader. "
    yield Condition("front_ballast", text + "With a heavier nose, a snagged hook could bend the crane.")
    if crane.jib_is_hydraulic:
        setting = crane.circuit.pressure
        text = f"Fit a valve that stops the jib from going out while the lifting cylinder is above {setting:g} bar."
        yield Condition("moment_cut_off", text, (CUT_OFF.name,))
    elif crane.extension:
        text = "Move the jib only with the arm level and the hook empty, and pin it."
        yield Condition("jib_pinned", text, ("lock_pin",))


def _load_chart(crane: Crane) -> Table:
    rows = tuple((f"{crane.reach + each:.0f}", f"{_rated(crane, each):g}") for each in crane.jib.steps)
    note = "At any elevation. Fix this chart to the crane."
    return Table("Load chart", ("Reach from the pivot, mm", "Rated load, kg"), rows, note)


def _facts(crane: Crane) -> Iterator[Fact]:
    slowly = float(np.mean(crane.lifting.thrust[at_work(crane)]))
    yield Fact("Most the cylinder can put on the hook", float(np.max(crane.arm_loads.on_hook[at_work(crane)])), "kg")
    yield Fact("The same, linkage raised", float(np.max(crane.arm_loads.on_hook[crane.duty.relief])), "kg")
    yield Fact("Dynamic factor", crane.duty.dynamic, "")
    if (speed := crane.circuit.speed_out(slowly)) > 0:
        yield Fact("Time to raise the rated load all the way", crane.sizes.stroke / speed, "s")
    yield Fact("Hook behind the lower pins, arm level", crane.reach - crane.pivot_point[0], "mm")
    yield Fact("Cylinder, closed between eyes", crane.link.closed_length, "mm")
    yield Fact("Lower pins above the ground, parked", PARKED_HEIGHT, "mm")
    if (stall := stall_elevation(crane)) is not None:
        yield Fact("Elevation at which the cylinder stalls with the rated load", stall, "deg")


def _capacity_chart(crane: Crane) -> Chart:
    poses = at_work(crane) & (crane.duty.extension == 0)
    heights = crane.hook_height(crane.duty.elevation[poses]).tolist()
    curves = {
        "What the cylinder can lift": crane.lifting.kg_held_by(crane.circuit.push().value)[poses].tolist(),
        "Rated load: never lift more": [crane.design.requirements.load] * len(heights),
    }
    return Chart("Capacity against hook height", "Hook height, mm", "Load, kg", heights, curves)


def _diagrams(crane: Crane) -> tuple[Chart, ...]:
    headstock, end = crane.headstock, crane.jib.mouth if crane.extension else crane.reach
    arm = cuts_along(crane.arm_body, crane.arm_section_at(0), (0, crane.sizes.rod_eye_distance, end))
    post = [(z, crane.headstock_loads.below_yoke(z)) for z in between(headstock.seat_top, headstock.top_z)]
    above_yoke = *between(headstock.top_z, crane.thrust_z), *between(crane.thrust_z + 1, crane.pivot_z)
    post += [(z, in_post(crane, z)) for z in above_yoke]
    planes = {"strong": "In the plane of lifting", "weak": "Sideways"}
    return (
        *force_diagrams("the arm", "Distance from the pivot, mm", arm, planes),
        *force_diagrams("each post", "Height above the ground, mm", post, planes),
    )


def _bought_parts(crane: Crane) -> Iterator[str]:
    yield from crane.sizes.cylinder.to_compare + crane.sizes.jib_cylinder.to_compare * crane.jib_is_hydraulic
    yield f"The cylinders' eyes hold ball joints, and bear on their pins as well as {EYE_STEEL.grade} does."
    hang = crane.sizes.hook.hang
    yield f"Compare hook and shackle with those you buy: {hang:g} mm from the pin to the hook's saddle."
