"""The sizing with its joints, ratings, facts and tables."""

import math
from collections.abc import Iterator

import numpy as np

from drawbar.calc.components.headstock import report
from drawbar.calc.diagrams import cuts_along, force_diagrams
from drawbar.calc.elements.friction_bolts import tightening_torque
from drawbar.calc.elements.motors import shaft_power
from drawbar.calc.hydraulics.circuit import ASSUMPTIONS
from drawbar.calc.machine import Chart, Condition, Fact, Joint, NamedPose, Rating, Sizing, Table, supplies_kg
from drawbar.calc.machines.rake.checks.head import LEANING
from drawbar.calc.machines.rake.inputs import BOLT_GRADE, RakeDesign
from drawbar.calc.machines.rake.layout.ground import WAVE_LENGTH, free_swing, unevenness
from drawbar.calc.machines.rake.layout.head import BOLT_CLASS, HEIGHT_TRAVEL, LARGE_BOLT, SMALL_BOLT
from drawbar.calc.machines.rake.layout.rotor import CAM_PLAY, roller_at
from drawbar.calc.machines.rake.layout.tines import USUAL_HEIGHT, WIDEST_STRIP, tine_lift
from drawbar.calc.machines.rake.layout.wing import FLOAT
from drawbar.calc.machines.rake.loads.drive import IN_HEAP
from drawbar.calc.machines.rake.loads.rake import Rake
from drawbar.calc.machines.rake.loads.wing import STEP
from drawbar.calc.machines.rake.parts.rotor import CAM_TABLE
from drawbar.calc.machines.rake.report.plan import ground_plan
from drawbar.calc.machines.rake.sizing import search
from drawbar.calc.space import SIDES

TRANSPORT = "transport"
_LOAD_CASES = (
    f"Labouring in a heap: the motor's lasting torque at its relief valve, on {IN_HEAP} arms. Regular, alternating.",
    "Rotor stalled in hay or soil: the motor's torque at its relief valve, with no friction and no belt slip, on "
    f"{IN_HEAP} tine arms. Occasional.",
    "One tine arm against a post: it takes the whole stall torque at its tip. Exceptional.",
    "The tines of one arm strike a stone at full speed: the load rises until the strongest shear pin breaks. "
    "Exceptional.",
    "Working: weight and drag times the dynamic factor, with the wings floating and the frame on its gauge wheel, or "
    "with the wings hanging on their stops. Regular; alternating in spindle and castor.",
    "Lifted for transport, with the linkage fully raised. Regular.",
    "The gauge wheel carries the whole machine over a bump, or both castors carry it over a ditch. Occasional.",
    "One castor on a bank takes its wing to the upper stop, and carries the whole machine. Exceptional.",
    f"The gauge wheel is forced up a step of {STEP:g} mm, forwards or in reverse. Exceptional.",
    "A castor, a head or its guard is driven into a post or a wall, forwards, in reverse or sideways: the load rises "
    "until the strongest shear pin breaks in the strut, and a guard bends. Exceptional.",
    "With cylinders: each pushes and pulls on a head that is held fast, up to the tractor's relief pressure or until "
    "that pin breaks. Occasional.",
    "The frame's cases are each taken with the arms in and out, on the stated slope in any direction, with the "
    "spindles right out, and a castor's load on either tyre alone.",
    f"Someone leans on a guard with {LEANING:g} N. Exceptional.",
)
_NOT_CHECKED = (
    "Driving on after an arm has broken away and swung as far as it can, and driving the gauge wheel into a stump.",
    "The blow of a tine arm's tube, at full speed, on something taller than the tines that passes under the guards.",
    "The side pull on the tractor with one arm out, wear of cam, bushes and swivels, and the strength of a brush.",
    "Lights, markings, and conformity of the guards or anything else with road or machinery law.",
)


def size(design: RakeDesign) -> Sizing[Rake]:
    found = search(design)
    rake = found.trial
    circuits = (rake.circuit, rake.cylinder_circuit) if rake.hydraulic else (rake.circuit,)
    valves, (joints, poses) = (each for circuit in circuits for each in circuit.conditions), _joints(rake)
    return Sizing(
        design=design,
        trial=rake,
        selections=found.selections,
        checks=found.checks,
        mass_kg=rake.mass_kg + supplies_kg(rake.supplies),
        joints=joints,
        poses=poses,
        facts=(*_facts(rake), *report.headstock_facts(rake.headstock_loads)),
        charts=tuple(_charts(rake)),
        plans=(ground_plan(rake, "widest", rake.stops[1]), ground_plan(rake, "narrowest", rake.stops[0])),
        tables=(_torques(rake), *([_cam_track(rake)] if rake.has_cam else ())),
        load_cases=_LOAD_CASES,
        assumptions=(*_assumptions(rake), *ASSUMPTIONS, *report.headstock_assumptions(rake.headstock)),
        not_checked=(*_NOT_CHECKED, *report.NOT_CHECKED),
        ratings=tuple(_ratings(rake)),
        conditions=(*valves, *_conditions(rake), *report.headstock_conditions(rake.headstock)),
        supplies=rake.supplies,
        circuits=tuple(each.diagram for each in circuits),
        remarks=tuple(_remarks(rake)),
    )


def _joints(rake: Rake) -> tuple[tuple[Joint, ...], tuple[NamedPose, ...]]:
    inner, outer = map(math.degrees, rake.stops)
    triangle = rake.strut.triangle
    half_open = (triangle.length(0.0) + triangle.length(math.radians(outer - inner))) / 2
    middle = min(max(inner + math.degrees(triangle.turn(half_open)), inner), outer)
    joints = (
        *(Joint(f"{hand}_arm", inner, outer, "deg", default=middle) for hand, _ in SIDES),
        Joint("rotor", 0.0, 360.0, "deg", default=0.0),
        Joint("height", rake.lowest_setting, rake.lowest_setting + HEIGHT_TRAVEL, "mm", default=USUAL_HEIGHT),
        *(Joint(f"{hand}_float", *FLOAT, "deg", default=0.0) for hand, _ in SIDES),
        Joint("guards", 0.0, 90.0, "deg", default=0.0),
    )
    arms = {"centre": (middle,) * 2, "left_edge": (outer, inner), "right_edge": (inner, outer), "widest": (outer,) * 2}
    poses = [NamedPose(name, {"left_arm": left, "right_arm": right}) for name, (left, right) in arms.items()]
    return joints, (*poses, NamedPose(TRANSPORT, {"left_arm": inner, "right_arm": inner, "guards": 90.0}))


def _ratings(rake: Rake) -> Iterator[Rating]:
    tines, needs = rake.tines, rake.design.requirements
    yield Rating("working_width", "Greatest width over the tines", rake.width_at(rake.stops[1]), "mm")
    yield Rating("worked_width", "Width that the tines work, gaps not counted", 2 * sum(tines.reach), "mm")
    yield Rating("strip_width", "Strip between the rotors, at the greatest width", tines.strip(rake.outer_y), "mm")
    if rake.has_curtain:
        title = f"Windrow outside which no stalk is missed at {needs.forward_speed:g} km/h"
        yield Rating("windrow_width", title, tines.windrow(rake.outer_y, needs.rotor_speed, needs.forward_speed), "mm")
    yield Rating("clean_speed", "Greatest speed at which it leaves no hay lying", rake.clean_speed, "km/h")
    title = f"Height of waves {WAVE_LENGTH / 1000:g} m long that the tines follow without touching the soil"
    yield Rating("unevenness", title, unevenness(rake), "mm")
    yield Rating("road_width", "Width on the road", rake.road_width, "mm")
    yield Rating("oil_flow", "Oil that the motors take", rake.circuit.flow, "l/min")


def _remarks(rake: Rake) -> Iterator[str]:
    strip, needs = rake.tines.strip(rake.outer_y), rake.design.requirements
    if (share := strip / (strip + 2 * sum(rake.tines.reach))) > WIDEST_STRIP:
        yield (
            f"At its greatest width it leaves a strip of {strip:.0f} mm untouched, {100 * share:.0f} % of the width; "
            "real rakes leave 19 to 28 %. Larger rotors would narrow it: raise requirements.width_min, or lower "
            "requirements.width_max."
        )
    if rake.clean_speed < needs.forward_speed:
        yield f"Above {rake.clean_speed:.1f} km/h it leaves hay lying. Larger or faster rotors would allow more."


def _conditions(rake: Rake) -> Iterator[Condition]:
    if rake.hydraulic and rake.stop_collar > 1:
        text = "Clamp the stroke stops on the piston rods: they keep the rotors apart."
        yield Condition("stroke_stops", text, ("stop_collar",))
    text = f"Hold the tine arms with mild steel shear pins of {rake.sizes.shear_pin:g} mm only, and tether each arm."
    yield Condition("shear_pins", text, ("shear_pin", "tine_arm_tether"))
    yield Condition("guards", "Work only with both guard hoops down, and with nobody near the rotors.", ("guard_hoop",))
    text = f"Join each strut to its arm with a mild steel shear pin of {rake.sizes.breakaway_pin:g} mm only."
    yield Condition("breakaway", f"{text} Stop at once when one breaks.", ("breakaway_pin",))
    if rake.protected_from > rake.stops[0]:
        text = f"Set narrower than {rake.width_at(rake.protected_from):.0f} mm, the arms do not break away in time."
        yield Condition("narrow_setting", f"{text} Open them further before reversing, or working near posts.")
    text = "Work with the linkage floating and the mast upright, and set the gauge wheel as high as the spindles."
    yield Condition("level", text, ("stem",))
    text = "Before unhitching, pin both rockers to their brackets and chock the wheels. Take the pins out for work."
    yield Condition("parking", text, ("parking_pin",))
    locked = "" if rake.hydraulic else " and pinned"
    text = f"On the road, have the arms in{locked}, the tine arms on their rack and the guard hoops pinned up."
    yield Condition("transport", text, ("rack", "guard_pin", *["lock_pin"] * (not rake.hydraulic)))
    text = "Tighten the bolts of pulleys, motor slides, spindle nuts, heads and gauge wheel as in the table of torques."
    yield Condition("bolt_torques", text)


def _facts(rake: Rake) -> Iterator[Fact]:
    needs, tines, torque, (inner, outer) = rake.design.requirements, rake.tines, rake.circuit.torque, rake.stops
    yield Fact("Working width, arms in", rake.width_at(inner), "mm")
    yield Fact("Working width, widest", rake.width_at(outer), "mm")
    yield Fact("Strip between the rotors, arms in", tines.strip(rake.rotor_at(inner)[1]), "mm")
    yield Fact("Speed at which gaps open ahead of a rotor's centre", float(tines.speeds(0, needs.rotor_speed)), "km/h")
    yield Fact("Width on the road", rake.road_width, "mm")
    yield Fact("Radius of the circle that a rotor sweeps", tines.swept_radius, "mm")
    per_newton = rake.torque_for(needs.tines_engaged, 1).value
    yield Fact("Tine force at which the rotors begin to slow", torque.value / per_newton, "N")
    yield Fact("Torque of a stalled rotor", float(rake.pulley_torque[1]), "N m")
    yield Fact("Greatest power of each motor", shaft_power(T=torque, n=rake.motor_speed).value, "kW")
    yield Fact("Between the pulleys' centres", rake.centres, "mm")
    yield Fact("Stroke of each cylinder" if rake.hydraulic else "Travel of each strut", rake.strut.stroke, "mm")
    blow, (inwards, outwards) = rake.loads.blow, map(rake.rotor_at, free_swing(rake))
    yield Fact("Blow that is sure to break an arm away, right out", float(blow.min()), "N")
    yield Fact("The same, at the worst setting", float(blow.max()), "N")
    yield Fact("A head that has broken away moves aside by", rake.outer_y - inwards[1], "mm")
    yield Fact("Or it moves towards the tractor by", outwards[0] - rake.rotor_at(outer)[0], "mm")
    yield Fact("Highest step that a castor climbs without breaking away", rake.loads.highest_step, "mm")
    yield Fact(
        "Load on the gauge wheel", float(rake.loads.on_gauge_wheel[1].force[2][0]) / rake.design.factors.dynamic, "N"
    )
    yield Fact("Mass of each head, with its tools, guards and castor", rake.masses.head.kg, "kg")


def _charts(rake: Rake) -> Iterator[Chart]:
    angles = np.linspace(*rake.stops, 21)
    strips = [rake.tines.strip(rake.rotor_at(each)[1]) for each in angles]
    curves = {"Over the tines": list(map(rake.width_at, angles)), "Strip": strips}
    yield Chart("Widths against arm angle", "Angle of both arms, deg", "Width, mm", np.degrees(angles).tolist(), curves)
    bearings, labels = np.linspace(0, 360, 73), ("Arm's angle from the way of travel, deg", "Above the ground, mm")
    heights = {"Outermost tip": rake.tines.tips(rake.tines.roots[0], np.radians(bearings)).height.tolist()}
    yield Chart("Height of a tine through one turn", *labels, bearings.tolist(), heights)
    cuts = cuts_along(rake.loads.left.arm, rake.loads.arm_axis, (0, rake.eye_along, rake.sizes.arm_length))
    yield from force_diagrams("each arm", "Distance from the hinge, mm", cuts, {"strong": "Upright", "weak": "Level"})


def _torques(rake: Rake) -> Table:
    joints = "Rotor's pulley", "Motor's slide", "Spindle's nut", "Head to fork", "Gauge wheel's clamp"
    sizes = rake.sizes
    bolts = zip(joints, (sizes.pulley_bolt, sizes.slide_bolt, SMALL_BOLT, sizes.head_bolt, LARGE_BOLT), strict=True)
    rows = ((name, f"{each} {BOLT_GRADE}", f"{tightening_torque(each, BOLT_CLASS):.0f}") for name, each in bolts)
    note = "For zinc-plated bolts. The checks of these joints count on this preload."
    return Table("Tightening torques", ("Joint", "Bolt", "Torque, N m"), tuple(rows), note)


def _cam_track(rake: Rake) -> Table:
    """Only where the track is not level."""
    lift = tine_lift(np.radians(bearings := np.arange(0, 360, 5)))
    (v, z), sloping = roller_at(lift), (lift != np.roll(lift, 1)) | (lift != np.roll(lift, -1))
    points = np.column_stack([bearings, v + rake.tines.offset, z])[sloping]
    rows = tuple((f"{angle:g}", f"{offset:.2f}", f"{height:.2f}") for angle, offset, height in points)
    note = (
        f"Cut with an end mill of {rake.sizes.cam_roller + 2 * CAM_PLAY:g} mm that points along the radius at this "
        "angle, set ahead of it by the offset. Angles run from the way of travel, square to the cam's screws, in the "
        "rotor's own direction: inwards at its leading edge. Heights are from the middle of the drum, towards its web. "
        "The track is level elsewhere."
    )
    return Table(CAM_TABLE, ("Angle, deg", "Offset, mm", "Height, mm"), rows, note)


def _assumptions(rake: Rake) -> Iterator[str]:
    cylinder = rake.sizes.cylinder
    yield from rake.sizes.motor.caution
    yield from cylinder.to_compare * rake.hydraulic
    yield "Hay is gathered if a row of working tines passes under it. Its flight from the tines is not calculated."
    yield "The motors' leakage is not allowed for: trim the flow to the rotors' speed."
    yield "The belts' rating is scaled from one published point. Compare it with the maker's table."
    yield (
        "The outlines of the spring tines, brushes, wheels, driving pulley, hand wheel, shear pins and lock pins are "
        "typical ones. Buy them before drilling. The sizes of round precision tube are from no merchant's list."
    )
    yield f"The driving pulley's bush and key must hold the {rake.motor_torque[1]:.0f} N m of a stalled motor."
    if rake.travel < 0:
        yield "The front linkage is taken to have the rear one's geometry. The drawings' x points to the tractor."
