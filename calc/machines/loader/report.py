"""What is reported of a sized loader."""

import math
from collections.abc import Iterator

import numpy as np

from drawbar.calc.catalogue.steels import GRAVITY
from drawbar.calc.components.headstock import report
from drawbar.calc.diagrams import between, force_diagrams
from drawbar.calc.elements.friction_bolts import tightening_torque
from drawbar.calc.hydraulics.circuit import ASSUMPTIONS
from drawbar.calc.machine import Chart, Condition, Fact, Joint, Rating, Sizing, supplies_kg
from drawbar.calc.machines.loader.checks.balance import axles
from drawbar.calc.machines.loader.checks.lift import lifts
from drawbar.calc.machines.loader.checks.tilt import RATING_POINT, STEEPEST_ROLL_BACK, tipping_of_level_tool
from drawbar.calc.machines.loader.inputs import LoaderDesign
from drawbar.calc.machines.loader.layout.skeleton import Poses
from drawbar.calc.machines.loader.loads.loader import Loader
from drawbar.calc.machines.loader.sizing.rounds import found_for
from drawbar.calc.outline import round_down

_RATED_HEIGHT = 1500.0  # of the tool pivot, at which makers give a second capacity
_LOAD_CASES = (
    "Rated load: with self-weight, times the dynamic factor, on the stated slope in any direction. Regular.",
    "One-sided load, lifted until the lift cylinders stall at relief pressure. Occasional.",
    "Digging off centre, or with a corner or one tine: lifting, pressing down, rolling back and dumping, until the "
    "circuit stalls at relief pressure or a wheel lifts. Occasional. By a corner in any pose, on until the front axle "
    "lies on its stop, while the other circuit holds until its shock valve blows: exceptional.",
    "Pushing and dragging backwards, until the wheels spin or a shock valve blows. Occasional for a bucket near the "
    "ground; exceptional with forks or a raised tool.",
    "A corner or one tine strikes an obstacle, forwards or in reverse, until the tractor slews; or a stump holds it "
    "sideways as well, until the wheels spin. Exceptional.",
    "Steering against a wall until the front tyres slide. Exceptional.",
    "Each is taken over the whole lift and tilt. A bottomed piston or a tilt stop gets no relief from any valve, and "
    "the oil that ran the tool onto its stop is still trapped.",
    "Parked on the stands, with the dynamic factor. Occasional.",
    "Counterweight: its weight times the dynamic factor, on the slope, with the linkage at work and raised. Regular.",
)
_NOT_CHECKED = (
    "The tractor's castings at the bolt pads, and its front axle under more than the rated load.",
    "Ramming at speed. The tractor is taken to push with its traction, at walking pace.",
    "Tipping on rough ground, or when turning or braking with the load raised.",
    "The routing of hoses, and conformity with any loader standard or machinery law.",
    report.NOT_CHECKED[0],
)
_ASSUMED = (
    "The cylinders' eyes hold ball joints. A bottomed piston and its eyes bear 1.5 times the rated pressure's force.",
    "The chassis has two flat pads a side, with four tapped holes in each. Copy the tractor's own onto the plates.",
    *ASSUMPTIONS,
)
_TANK_LINES = (
    "Keep both tank lines coupled: the shock valves blow through them. Give each lift cylinder its own shock valve, in "
    "one block with its load-holding valve. The arms then cannot float."
)
_PINNED = "Work only with towers and tool pinned. Park it on firm, level ground, on a tool and both stands, pinned."


def size(design: LoaderDesign) -> Sizing[Loader]:
    found = found_for(design)
    loader = found.trial
    (lowest, highest), circuits = map(math.degrees, loader.skeleton.lift.link.travel), loader.loads.circuits
    dumped, back = map(math.degrees, loader.skeleton.tilt.room.tilts)
    lift = Joint("lift", lowest, highest, "deg", min(max(0.0, lowest), highest))
    unsourced = dict.fromkeys(said for each in circuits for said in each.cylinder.to_compare)
    with np.errstate(all="ignore"):
        return Sizing(
            design=design,
            trial=loader,
            selections=found.selections,
            checks=found.checks,
            mass_kg=loader.mass_kg + supplies_kg(loader.supplies),
            joints=(lift, Joint("tilt", dumped, back, "deg", 0.0)),
            facts=(*_facts(loader), *report.headstock_facts(loader.headstock_loads)),
            charts=tuple(_charts(loader)),
            load_cases=_LOAD_CASES,
            assumptions=(*unsourced, *_ASSUMED, *report.headstock_assumptions(loader.headstock)),
            not_checked=_NOT_CHECKED,
            ratings=tuple(_ratings(loader)),
            conditions=(*_conditions(loader), *report.headstock_conditions(loader.headstock)),
            supplies=loader.supplies,
            circuits=tuple(each.diagram for each in circuits),
        )


def _ratings(loader: Loader) -> Iterator[Rating]:
    """They go on the rating plate, so what the loader can do is rounded down."""
    arm, skeleton, lift, needs = loader.arm, loader.skeleton, loader.skeleton.lift, loader.brief.needs
    yield Rating("load", "Rated load", needs.load, "kg")
    if not loader.brief.has_bucket:  # What has the rated load's moment about the tool pivot.
        share = skeleton.load_point.real / (skeleton.heel.real + loader.brief.pallet_centre)
        on_pallet = needs.load if share >= 1 else round_down(needs.load * share, 5)
        yield Rating("pallet_load", "Rated load on a pallet", on_pallet, "kg")
    heights = np.array([lift.highest, min(arm.lift_for(_RATED_HEIGHT - loader.brief.drop), lift.highest), 0])
    top, midway, ground = lifts(loader, heights).value.tolist()
    dumped = Poses(skeleton, lift.highest, arm.slope - lift.highest - math.radians(needs.dump_angle))
    for id, label, value, unit in (
        ("pin_height", "Tool pivot, fully raised", dumped.tip.imag, "mm"),
        ("pin_capacity_top", "Lift at the pivot, fully raised", top / GRAVITY, "kg"),
        ("pin_capacity_1500", "Lift at the pivot, 1.5 m up", midway / GRAVITY, "kg"),
        ("breakout_pin", "Breakout at the pivot", ground, "N"),
        ("dump_clearance", "Under the dumped tool, fully raised", dumped.on_tool(skeleton.tool_tip).imag, "mm"),
        ("digging_depth", "Digging depth", -arm.height(lift.lowest), "mm"),
    ):
        yield Rating(id, label, float(np.floor(value)), unit)
    level = skeleton.level(np.linspace(lift.lowest, lift.highest, 5))
    forces = loader.weights.holding(level, needs.load, level.on_tool(skeleton.load_point))[0].value
    if (speeds := np.array([loader.loads.circuits[0].speed_out(each) for each in forces])).min() > 0:
        yield Rating("raise_time", "Time to raise the rated load", round(float(np.mean(lift.stroke / speeds)), 1), "s")
    yield Rating("loader_mass", "Mass of subframe, arms and tool", round(loader.loader_kg), "kg")
    left = loader.weights.brackets.kg + loader.bodies["carrier_and_tool"].members[1].mass.kg
    yield Rating("boom_mass", "Mass of what comes off, without the tool", round(loader.loader_kg - left), "kg")


def _conditions(loader: Loader) -> Iterator[Condition]:
    brief, skeleton, bolt = loader.brief, loader.skeleton, loader.sizes.subframe_bolt
    text = f"Lift at most {brief.needs.load:g} kg, with its centre at most {skeleton.load_point.real:.0f} mm ahead of"
    yield Condition("rated_load", f"{text} the tool pivot. Never lift people, or let anyone stand under the arms.")
    text = f"Raise a load only on slopes of at most {math.degrees(math.atan(brief.factors.side_load)):.1f}°."
    yield Condition("slope", f"{text} Travel with it low, and dig at walking pace.")
    sand = f"sand, {loader.ballast_size[1]:.0f} mm deep,"
    filling, part = (sand, "box_shell") if loader.has_box else ("slabs", "slab")
    text = f"Carry the counterweight with {loader.ballast.kg:.0f} kg of {filling} and its links level. Use no front"
    text += f" ballast, and a rear track of at least {brief.tractor.track:g} mm."
    yield Condition("counterweight", text, (part,))
    spills = math.radians(STEEPEST_ROLL_BACK) - skeleton.tilt.room.tilts[1]
    if not brief.levels and spills < skeleton.lift.highest:
        text = "Tip the tool forward as it rises. Fully rolled back, it sheds its load towards the driver above"
        text += f" {round_down(loader.arm.height(spills), 50):g} mm. Work only under a roof that stops falling objects,"
        yield Condition("roll_back", f"{text} or choose mechanical levelling.")
    yield Condition("tank_lines", _TANK_LINES)
    torque = round_down(tightening_torque(bolt.size, bolt.grade), 5)
    text = f"Shim the side plates flat on bare pads. Tighten their {bolt} screws to {torque:g} N m, dry, and again"
    yield Condition("subframe_bolt_torque", f"{text} after ten hours.", ("chassis_shim",))
    yield from (loader.flange.condition, Condition("pinned", _PINNED, ("mast_pin", "lock_pin", "stand_pin")))
    yield from (each for circuit in loader.loads.circuits for each in circuit.conditions)


def _facts(loader: Loader) -> Iterator[Fact]:
    skeleton, lift, (front, rear, _) = loader.skeleton, loader.skeleton.lift, axles(loader, loader.brief.needs.load, 0)
    ground, top = lifts(loader, np.array([0, lift.highest]), RATING_POINT).value.tolist()
    yield Fact("Load centre used, ahead of the tool pivot", skeleton.load_point.real, "mm")
    yield Fact(f"Breakout {RATING_POINT:g} mm ahead of the pivot", ground, "N")
    yield Fact(f"Lift {RATING_POINT:g} mm ahead of the pivot, fully raised", top / GRAVITY, "kg")
    yield Fact("Steepest roll-back at any height", math.degrees(skeleton.sweep.attitude.max()), "deg")
    if loader.brief.levels:
        yield Fact("Change of the level tool's angle through the lift", tipping_of_level_tool(loader), "deg")
    yield Fact("Traction", float(loader.loads.traction.max()), "N")
    yield Fact("Ballast needed", loader.ballast.kg, "kg")
    yield Fact("Front axle, loaded", float(front.max()), "kg")
    yield Fact("Rear axle, loaded", float(rear.min()), "kg")
    yield Fact("Ground clearance under the subframe", loader.underside, "mm")
    for name, ram in (("Lift", lift), ("Tilt", skeleton.tilt.room)):
        yield Fact(f"{name} cylinder, closed between eyes", ram.cylinder.dead_length + ram.stroke, "mm")


def _charts(loader: Loader) -> Iterator[Chart]:
    skeleton, arm, room, tractor = loader.skeleton, loader.arm, loader.skeleton.tilt.room, loader.brief.tractor
    lift, axis = np.linspace(*skeleton.lift.link.travel, 25), "Underside of the level tool, mm"
    heights, nose = arm.height(lift).tolist(), tractor.tower_setback + tractor.nose
    curves = {
        "What the lift cylinders raise at the pivot": (lifts(loader, lift).value / GRAVITY).tolist(),
        "At the load's centre": (lifts(loader, lift, skeleton.load_point).value / GRAVITY).tolist(),
        "Rated load: never lift more": [loader.brief.needs.load] * len(heights),
    }
    yield Chart("Capacity against height", axis, "Load, kg", heights, curves)
    dumped = Poses(skeleton, lift, room.angle(lift, room.tilts[0]))
    tips = {"Tip, level": skeleton.level(lift), "Tip, fully dumped": dumped}
    curves = {name: (each.on_tool(skeleton.tool_tip).real - nose).tolist() for name, each in tips.items()}
    yield Chart("The tool's path", axis, "Reach beyond the bonnet, mm", heights, curves)
    rear, cut = abs(arm.knee - arm.pivot), loader.loads.in_arm
    stations = [(x, cut(arm.pivot + x * arm.rear, arm.rear)) for x in between(1, rear - 1)]
    stations += [(rear + x, cut(arm.knee + x * arm.front, arm.front)) for x in between(1, arm.front_length - 1, 15)]
    planes = {"strong": "In the plane of lifting", "weak": "Sideways"}
    yield from force_diagrams("each arm", "Distance from the pivot, mm", stations, planes)
