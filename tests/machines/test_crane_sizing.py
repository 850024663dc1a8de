import json
import math
import random
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import drawbar
from drawbar.calc.catalogue.sections import HOLLOW_SECTIONS

EXAMPLES = Path(__file__).parents[2] / "examples"
STRENGTH = ("regular", "occasional", "exceptional", "fatigue")
RELEASED = {
    "cylinder": "Generic 70/45", "stroke": 500, "rod_eye_distance": 420, "foot_drop": 870, "mast_height": 1640,
    "rod_pin": "30 mm 42CrMo4", "foot_pin": "30 mm 42CrMo4", "hook": "1 t", "arm_section": "RHS 200x100x6",
    "lug_plate": 15, "saddle_plate": 25, "lug_weld": 8, "saddle_weld": 7, "pivot_pin": "45 mm 42CrMo4",
    "pivot_cheek_plate": 12, "pivot_cheek_weld": 5, "boss_weld": 5, "hook_pin": "25 mm 42CrMo4", "hook_cheek_plate": 8,
    "hook_cheek_weld": 5, "post_section": "SHS 160x160x6", "pivot_sleeve": 65, "pivot_sleeve_weld": 5,
    "foot_sleeve": 75, "foot_sleeve_weld": 6, "head_plate": 20, "head_weld": 6, "post_weld": 6, "bridge_plate": 25,
    "bridge_weld": 6, "beam_section": "RHS 200x100x8", "clevis_plate": 8, "clevis_weld": 5, "yoke_plate": 10,
    "yoke_weld": 8, "lower_pin": "28 mm 42CrMo4", "top_pin": "25.5 mm 42CrMo4", "front_ballast": 750,
    "leg_section": "RHS 100x60x3", "leg_weld": 3,
}  # fmt: skip
"""The default crane of version 0.1.0."""


@pytest.fixture(scope="module")
def default(sizing_of):
    return sizing_of("crane")


@pytest.fixture(scope="module")
def released(sizing_of):
    return sizing_of("crane", {f"fixed.{key}": value for key, value in RELEASED.items()})


def failed(sizing):
    return {each.id for each in sizing.checks if not each.passed}


def greatest_lift(sizing):
    return next(each.value for each in sizing.facts if "on the hook" in each.label)


def by_id(things):
    return {each.id: each for each in things}


def test_published_crane_fails_on_its_cylinder():
    command = [sys.executable, "-m", "drawbar", "size", str(EXAMPLES / "published" / "crane.toml"), "--json"]
    run = subprocess.run(command, capture_output=True, text=True)
    assert run.returncode == 1
    assert "cylinder.force" in {each["id"] for each in json.loads(run.stdout)["checks"] if not each["passed"]}


def test_published_crane_stalls_a_little_below_the_weightless_12_degrees(sizing_of):
    sizing = sizing_of(EXAMPLES / "published" / "crane.toml")
    stall = next(each.value for each in sizing.facts if "stalls" in each.label)
    # 9.81 kN at 2 m and an arm of 60 to 80 kg at 0.9 to 1 m need a cylinder of 860 to 849 mm: 11.3° to 9.4°.
    assert 9 < stall < 11.5


def test_example_passes():
    assert drawbar.size(EXAMPLES / "crane.toml").passed


def test_default_passes_and_needs_few_plates(default):
    assert default.passed
    assert len({each.value for each in default.selections if each.key.endswith("_plate")}) <= 4


def test_few_plates_cost_the_default_under_a_twentieth(default, sizing_of):
    assert default.mass_kg <= 1.05 * sizing_of("crane", {"factors.plate_thicknesses": 20}).mass_kg


@pytest.mark.xfail(strict=True, reason="the lighter posts yield in the head plate: see docs/crane.md")
def test_default_is_within_its_mass(default):
    """270 kg, and the twentieth more that four plate thicknesses may cost. Hoses and valves count."""
    assert default.mass_kg <= 1.05 * 270


@pytest.mark.parametrize("changes", [{"requirements.extension": 900}, {"stock.system": "us"}], ids=str)
def test_the_default_tractor_takes_the_default_load(changes, sizing_of):
    assert failed(sizing_of("crane", changes)) == set()


def test_a_light_crane_can_have_a_hydraulic_jib(sizing_of):
    needs = {"load": 250, "extension": 600, "extension_drive": "hydraulic"}
    assert failed(sizing_of("crane", {f"requirements.{key}": value for key, value in needs.items()})) == set()


@pytest.mark.parametrize(
    ("inner", "outer", "solved"), [(0, 0, {"arm.corners_beyond": 418}), (150, 300, {"arm.corners_beyond": 296})]
)
def test_arm_s_corners_at_the_saddle_are_no_lower_than_finite_elements_gave(
    inner, outer, solved, default, sizing_of, fixed_sizes
):
    """In MPa, under a snagged hook. A bare saddle's end yields, though beam theory gives only 240 MPa there."""
    sizes = {"arm_section": "RHS 200x100x5", "lug_length": 180, "saddle_plate": 25, "lug_plate": 12}
    sizes |= {"rod_eye_distance": 420, "inner_strap": inner, "outer_strap": outer}
    checks = by_id(sizing_of("crane", fixed_sizes(default) | {f"fixed.{k}": v for k, v in sizes.items()}).checks)
    for id, stress in solved.items():
        assert stress <= checks[id].utilisation * 355 <= 1.25 * stress


@pytest.mark.parametrize(
    ("id", "solved"), [("arm.at_pivot_cheek", 327), ("post_ring.edge", 322), ("head_plate.rim", 328)]
)
def test_peaks_under_steering_are_no_lower_than_finite_elements_gave(id, solved, default):
    check = by_id(default.checks)[id]
    assert solved <= check.demand <= 1.15 * solved and "steering" in check.case


def test_a_snagged_hook_comes_nearer_the_tractor_as_the_mast_tilts(sizing_of, default, fixed_sizes):
    """Raised 400 mm, the mast leans 11.8° and the pins are 939 mm behind the axle. The front wheels rise first."""
    crane = sizing_of("crane", {**fixed_sizes(default), "carrier.lift_capacity": 9000}).trial
    kinds, tilt = crane.duty.kinds, math.radians(11.8)
    (case,) = np.flatnonzero(kinds.snagged & kinds.bottomed & (crane.duty.rise == 400))
    arm = tilt + crane.duty.elevation[case]
    pivot = -crane.pivot_point[0] * math.cos(tilt) - crane.sizes.mast_height * math.sin(tilt)
    behind_axle = 939 + pivot + 2000 * math.cos(arm) - crane.hook_point[2] * math.sin(arm)
    holding = 0.42 * 4250 * 2350 + crane.most_ballast * (2350 + 900) - 1050 * crane.mass_kg
    assert crane.arm_loads.on_hook[case] == pytest.approx(holding / behind_axle, rel=0.01)


def test_a_compact_tractor_gets_a_crane(sizing_of):
    changes = {"carrier.preset": "Kubota L3301DT", "requirements.load": 140, "requirements.reach": 1200}
    assert sizing_of("crane", changes).passed


def test_the_crane_of_the_first_release_fails(released):
    assert {each.key for each in released.selections} >= RELEASED.keys()
    assert {"cylinder.force", "cylinder.overload", "hook.rating", "carrier.front_axle"} <= failed(released)


def test_facing_uphill_costs_that_crane_what_the_hook_s_lever_gains(released):
    """On the level it needed 99.5 % of its cylinder at 60°. With the reserve: 1.1 cos 54.3° / cos 60° = 1.28."""
    check = by_id(released.checks)["cylinder.force"]
    assert check.utilisation == pytest.approx(0.995 * 1.1 * math.cos(math.radians(54.3)) / 0.5, rel=0.02)
    assert "165° off straight ahead" in check.case


def test_that_crane_can_hang_far_more_than_its_hook_s_rating(released):
    """73.1 kN on a lever of 378 mm at 14° down, less the arm's own moment, over 1941 mm."""
    assert greatest_lift(released) > 1400


def test_cylinder_force_by_virtual_work(default):
    crane = default.trial
    sizes, (arm_kg, (x, _, z)), lifting, duty = crane.sizes, crane.lifting.mass, crane.lifting, crane.duty

    def state(angle, gravity):
        turn = np.array([[math.cos(angle), math.sin(angle)], [-math.sin(angle), math.cos(angle)]])
        moment_of_mass = turn @ (1000 * np.array([-2000, crane.hook_point[2]]) + arm_kg * np.array([x[0], z]))
        eye = turn @ (-sizes.rod_eye_distance, -sizes.rod_eye_drop)
        return np.array([-moment_of_mass @ gravity, math.dist(eye, (0, -sizes.foot_drop))])

    for case in np.flatnonzero(duty.regular)[::7]:
        gravity, angle = (duty.gravity[0][case], duty.gravity[2][case]), duty.elevation[case]
        work, travel = state(angle + 1e-6, gravity) - state(angle - 1e-6, gravity)
        assert lifting.thrust[case] == pytest.approx(work / travel, rel=1e-5)


def test_held_fast_the_cylinder_is_at_its_valves_settings(default):
    crane, area = default.trial, math.pi * default.trial.sizes.cylinder.bore**2 / 4
    thrust, kinds = crane.arm_loads.cylinder.value, crane.duty.kinds
    snagged = kinds.snagged & ~kinds.bottomed
    assert thrust[crane.duty.relief] == pytest.approx(crane.sizes.relief_setting / 10 * area)
    shock = crane.circuit.bore_side.shock_setting
    assert shock <= crane.sizes.cylinder.rated_pressure
    assert thrust[snagged] == pytest.approx(1.1 * shock / 10 * area)
    assert {crane.cases.classes[each] for each in np.flatnonzero(snagged)} == {"exceptional"}
    assert thrust[kinds.snagged & kinds.bottomed].min() >= 1.1 * shock / 10 * area * (1 - 1e-9)
    named = {name for each in default.conditions for name in each.parts}
    assert {"cylinder_shock_valve_bore", "cylinder_relief_valve", "cylinder_holding_valve_bore"} <= named


def test_driving_off_with_the_hook_snagged_stops_at_the_wheels_grip_or_when_the_front_rises(default):
    crane = default.trial
    ballast, (pull, _) = min(crane.sizes.front_ballast + 50, 1200), crane.arm_loads.driving
    (condition,) = (each.text for each in default.conditions if "front ballast" in each.text)
    assert f"{crane.sizes.front_ballast:g} to {ballast:g} kg" in condition
    assert pull.max() == pytest.approx(0.7 * 9.81 * (4250 + ballast + crane.mass_kg), rel=0.005)
    holding = 9.81 * (0.42 * 4250 * 2350 + ballast * (2350 + 900) - 1050 * crane.mass_kg)
    cases = np.flatnonzero(crane.duty.kinds.dragged & (crane.duty.rise == 0))
    tipping = max(pull[each] * height_of(crane, crane.hook_point[2], each) for each in cases)
    assert tipping == pytest.approx(holding, rel=0.005)


def case_of(crane, kind, pose):
    """With the linkage at work."""
    return np.flatnonzero(kind & (crane.duty.rise == 0))[pose]


def height_of(crane, above_pivot, case):
    elevation = crane.duty.elevation[case]
    return 550 + crane.sizes.mast_height + 2000 * math.sin(elevation) + above_pivot * math.cos(elevation)


def on_rear_axle(crane):
    """In N, with the crane's own centre half a metre behind the pins."""
    return 9.81 * (0.58 * 4250 + (crane.mass_kg * (2350 + 1050 + 500) - crane.most_ballast * 900) / 2350)


def test_steering_against_a_snagged_hook_slides_the_rear_tyres_or_lifts_one(default):
    crane = default.trial
    level, top = (case_of(crane, crane.duty.kinds.steered, pose) for pose in (4, -1))
    side = crane.arm_loads.hook.force[1]
    # About the front axle, 2350 mm ahead of the rear one. The hook is 1050 + 170 + 2000 mm behind that.
    assert side[level] == pytest.approx(0.7 * on_rear_axle(crane) * 2350 / 5570, rel=0.02)
    tipping = on_rear_axle(crane) * 1650 / 2 / height_of(crane, crane.hook_point[2], top)
    assert side[top] == pytest.approx(tipping, rel=0.02)


def test_reversing_the_tip_into_a_wall_spins_the_wheels_opens_a_valve_or_lifts_the_rear(default):
    crane = default.trial
    lowest, steep, top = (case_of(crane, crane.duty.kinds.rammed, pose) for pose in (0, -2, -1))
    push, cylinder = crane.arm_loads.driving[1], crane.sizes.cylinder
    for case in (lowest, top):
        tipping = on_rear_axle(crane) * 2350 / height_of(crane, crane.tip_axis, case)
        grip = 0.7 * 9.81 * (4250 + crane.most_ballast + crane.mass_kg)
        assert push[case] == pytest.approx(min(tipping, grip), rel=0.02)
    annulus = math.pi / 4 * (cylinder.bore**2 - cylinder.rod**2)
    valve = 1.1 * crane.circuit.rod_side.shock_setting / 10 * annulus
    assert crane.arm_loads.cylinder.value[steep] == pytest.approx(-valve)
    assert crane.arm_loads.cylinder.value[top] < -1.5 * valve


def test_a_load_that_is_swung_by_an_obstacle_pulls_along_its_slings(default):
    crane, kinds = default.trial, default.trial.duty.kinds
    x, y, z = crane.arm_loads.hook.placed(crane.duty.turned).force
    aside, forwards = (case_of(crane, each, 7) for each in (kinds.swung_aside, kinds.swung_forwards))
    assert (y[aside], x[forwards], z[forwards]) == pytest.approx((3571, 3571, -9810), rel=1e-3)


def test_the_arm_s_taper_is_checked_with_what_is_left_of_its_depth(default):
    """Six tenths of the way down the taper, by beam theory with the tube's sharp-cornered modulus."""
    crane, taper = default.trial, default.trial.arm_taper
    place = taper.start + 0.6 * (crane.tip - taper.start)
    depth = 200 - 0.6 * crane.sizes.arm_taper
    modulus = (100 * depth**3 - 90 * (depth - 10) ** 3) / (6 * depth)
    assert taper.section_at(place).modulus_strong == pytest.approx(modulus, rel=0.08)
    assert by_id(default.checks)["arm_taper.stress"].utilisation > 1.3 * 9810 * (2000 - place) / modulus / 150


def test_a_high_foot_gets_a_tie_of_its_own(default, sizing_of, built_clear):
    def names(sizing):
        return {each.name for each in sizing.trial.bodies["frame"].occurrences()}

    high = sizing_of("crane", {"requirements.load": 500, "requirements.hook_height_min": 2400})
    assert high.passed and "foot_tie" in names(high) - names(default)
    built_clear(high)


def test_bushes_in_the_yoke_save_a_top_pin_that_a_thicker_yoke_would_bend(sizing_of):
    pin = {"fixed.top_pin": "25.5 mm 34CrNiMo6"}
    bushed = sizing_of("crane", pin)
    assert bushed.passed and bushed.trial.sizes.yoke_bush
    assert "top_pin.bending" in failed(sizing_of("crane", {**pin, "fixed.yoke_bush": 0}))


@pytest.mark.parametrize(("flow", "speed"), [(65, 0.2), (130, 0.2), (65, 0.4)])
def test_hook_speed_is_held_and_sets_the_dynamic_factor(flow, speed, sizing_of):
    sizing = sizing_of("crane", {"requirements.load": 500, "carrier.flow": flow, "requirements.hook_speed": speed})
    assert 0.9 * speed < by_id(sizing.ratings)["hook_speed"].value <= speed
    assert sizing.trial.dynamic == pytest.approx(max(1.3, 1 + speed / math.sqrt(9.81 * 0.05)))
    assert {"cylinder_restrictor_out", "cylinder_restrictor_in"} <= {each.name for each in sizing.supplies}


def test_a_relief_setting_between_two_round_figures_is_taken_as_given(default, sizing_of, fixed_sizes):
    crane = sizing_of("crane", {**fixed_sizes(default), "fixed.relief_setting": 153}).trial
    area = math.pi * crane.sizes.cylinder.bore**2 / 4
    assert crane.arm_loads.cylinder.value[crane.duty.relief] == pytest.approx(15.3 * area)


def test_overload_is_limited_and_within_the_hook_s_rating(default):
    most = greatest_lift(default)
    assert 1100 < most <= min(1500, default.trial.sizes.hook.rating)


def test_ballast_is_the_least_that_leaves_a_fifth_in_front_with_the_most_that_it_can_lift(default):
    crane = default.trial
    (kg, (x, _, _)), at_work = crane.heaviest.mass, crane.heaviest.rise == 0
    assert (kg - crane.carried.mass.kg)[at_work].min() > 100

    def front_share(ballast):
        front = (4250 * 0.42 * 2350 + ballast * (2350 + 900) - kg * (1050 - x)) / 2350
        return (front / (4250 + ballast + kg))[at_work].min()

    assert front_share(crane.sizes.front_ballast - 10) < 0.2 <= front_share(crane.sizes.front_ballast)
    rear = 4250 * 0.58 + (kg * (2350 + 1050 - x) - crane.sizes.front_ballast * 900) / 2350
    assert by_id(default.checks)["carrier.rear_axle"].demand >= rear[at_work].max() - 1e-6


def test_free_bodies_balance_and_give_the_link_forces_of_the_checks(default):
    arm, frame = default.trial.free_bodies
    assert max(arm.imbalance.max(), frame.imbalance.max()) < 1e-5
    loads, (left, right) = (
        default.trial.headstock_loads,
        (frame[f"Lower link, {hand}"].force for hand in ("left", "right")),
    )
    assert loads.top_link.value == pytest.approx(np.linalg.norm(frame["Top link"].force, axis=0))
    assert loads.lower_x.value == pytest.approx(np.maximum(abs(left[0]), abs(right[0])))
    assert loads.lower_z.value == pytest.approx(np.maximum(abs(left[2]), abs(right[2])))


def test_mast_deflection_by_integration(default):
    crane, checks = default.trial, by_id(default.checks)
    sizes, z = crane.sizes, np.linspace(0, default.trial.sizes.mast_height, 20_001)
    # The thrust enters through the bridge, so the pivot's force bends the posts all the way down to that.
    shape = np.where(z < 610, z / 610, (sizes.mast_height - z) / sizes.foot_drop)
    moment = 9.81 * (1000 * 2000 - crane.lifting.mass.kg * crane.lifting.mass.centre[0][0])
    expected = moment * 2000 * np.trapezoid(shape**2, z) / (210e3 * 2 * sizes.post_section.inertia_strong)
    assert checks["post.deflection"].demand - checks["arm.deflection"].demand == pytest.approx(expected, rel=1e-3)


def test_moment_diagrams_against_statics(default):
    """Self-weight, the slope and the hook's drop below the arm add under a tenth."""
    _, _, arm, _, _ = default.charts
    in_arm, eye = arm.curves["In the plane of lifting"], default.trial.sizes.rod_eye_distance
    beyond = next(moment for x, moment in zip(arm.x, in_arm, strict=True) if x > eye)
    loads = default.trial.arm_loads
    hanging = 9.81 * loads.on_hook * loads.lifting.outreach
    assert 1 < 1e6 * beyond / (hanging.max() * (2000 - eye) / 2000) < 1.1


def test_fixing_what_was_selected_gives_the_same_checks():
    sized = drawbar.size("crane")
    audited = drawbar.size("crane", set={f"fixed.{key}": value for key, value in sized.selected.items()})
    assert audited.selected == sized.selected
    assert audited.data["checks"] == sized.data["checks"]


@pytest.mark.parametrize(
    ("key", "value", "check"),
    [
        ("arm_section", "RHS 120x60x5", "arm.beyond_eye"),
        ("post_section", "RHS 100x60x4", "post.at_foot_sleeve"),
        ("beam_section", "RHS 120x80x5", "beam.stress"),
        ("cylinder", "Hydraulics 50/25", "cylinder.buckling"),
        ("stroke", 300, "linkage.highest"),
        ("relief_setting", 190, "cylinder.overload"),
        ("relief_setting", 120, "cylinder.relief"),
        ("rod_eye_drop", 120, "saddle.room"),
        ("hook", "1 t", "hook.rating"),
        ("top_pin", "25.5 mm C45", "top_pin.bending"),
        ("top_pin", "30 mm 42CrMo4", "top_pin.fit"),
        ("lower_pin", "22 mm 34CrNiMo6", "lower_pin.play"),
        ("pivot_pin", "25 mm 42CrMo4", "pivot_pin.bush"),
        ("lug_plate", 6, "lug.tear_out"),
        ("lug_length", 100, "saddle_weld.stress"),
        ("saddle_plate", 8, "saddle.bending"),
        ("inner_strap", 0, "arm.corners_within"),
        ("outer_strap", 0, "arm.corners_beyond"),
        ("inner_strap", 400, "inner_strap.room"),
        ("outer_strap", 30, "outer_strap.weld.stress"),
        ("cylinder", "Hydraulics 40/28", "cylinder.eyes"),
        ("seat_plate", 4, "seat_plate.least"),
        ("seat_height", 60, "seat.lap"),
        ("yoke_plate", 20, "yoke.width"),
        ("yoke_weld", 3, "yoke_weld.stress"),
        ("head_plate", 2, "head_plate.least"),
        ("foot_sleeve", 36, "foot_sleeve.stress"),
        ("foot_sleeve_length", 14, "foot_sleeve.mouth"),
        ("foot_lug_plate", 3, "foot_lug.net"),
        ("bridge_plate", 20, "bridge.stress"),
        ("arm_taper", 160, "arm_taper.depth"),
        ("pivot_pin", "35 mm 42CrMo4", "pivot_pin.bush"),
        ("clevis_plate", 10, "clevis.on_beam"),
        ("leg_section", "RHS 100x80x3", "leg_weld.stress"),
        ("yoke_bush", 28, "yoke_bush.wall"),
        ("leg_section", "SHS 30x30x3", "leg.stress"),
        ("leg_section", "RHS 60x40x2.5", "leg_section.least"),
        ("front_ballast", 300, "carrier.front_axle"),
        ("front_ballast", 1500, "carrier.ballast"),
    ],
)
def test_audit_finds_a_weak_part(key, value, check, default, sizing_of, fixed_sizes):
    assert check in failed(sizing_of("crane", {**fixed_sizes(default), f"fixed.{key}": value}))


def test_no_lighter_arm_passes(default, sizing_of):
    chosen = default.trial.sizes.arm_section
    stiffest = max(
        (each for each in HOLLOW_SECTIONS if each.area < chosen.area and each.width <= chosen.width),
        key=lambda each: each.modulus_strong,
    )
    assert not sizing_of("crane", {"fixed.arm_section": str(stiffest)}).passed


def test_a_steeper_parking_slope_gets_longer_feet_until_the_hitch_is_too_narrow(default, sizing_of, fixed_sizes):
    steep = sizing_of("crane", {**fixed_sizes(default), "requirements.parking_slope": 18})
    feet = [
        next(
            each.part.form.length for each in sizing.trial.bodies["frame"].occurrences() if each.name == "leg_foot_left"
        )
        for sizing in (default, steep)
    ]
    assert feet[1] > feet[0] + 300
    assert not by_id(steep.checks)["leg.tipping"].passed
    assert by_id(steep.checks)["leg.tipping"].case == "tipping sideways"


@pytest.mark.parametrize("seed", range(5))
def test_seeded_crane_meets_its_heights_and_bears_what_a_driver_changes(seed, sizing_of, fixed_sizes):
    pick = random.Random(seed)
    reach, low = round(pick.uniform(1500, 3000)), round(pick.uniform(900, 1800))
    high, load = round(low + reach * pick.uniform(0.5, 1.2)), round(pick.uniform(200, 600))
    needs = {"load": load, "reach": reach, "hook_height_min": low, "hook_height_max": high}
    design = {f"requirements.{key}": value for key, value in needs.items()}
    sizing = sizing_of("crane", design)
    assert failed(sizing) == set()
    crane, (lift,) = sizing.trial, sizing.joints
    lowest, highest = (
        550
        + crane.sizes.mast_height
        + reach * math.sin(each)
        + crane.hook_point[2] * math.cos(each)
        - crane.sizes.hook.hang
        for each in map(math.radians, (lift.min, lift.max))
    )
    assert 0 < lowest <= low < high <= highest
    assert lift.min <= 0 <= lift.max
    assert min(sizing.charts[0].curves["What the cylinder can lift"]) >= load

    # More oil at more pressure, as when he opens the throttle or the tractor's valve is turned up; and any gentler
    # slope.
    changed = {
        "carrier.flow": pick.uniform(65, 150),
        "carrier.pressure": pick.uniform(190, 230),
        "factors.side_load": pick.uniform(0, 0.1),
    }
    audit = sizing_of("crane", {**design, **fixed_sizes(sizing), **changed})
    assert [each.id for each in audit.checks if each.load_class in STRENGTH and not each.passed] == []

    # What was sized for more does the lesser duty too, so no part of it is weaker than that duty needs.
    stronger = sizing_of(
        "crane",
        {**design, "requirements.load": 1.2 * load, "requirements.load_width": sizing.design.requirements.load_width},
    )
    audit = sizing_of("crane", {**design, **fixed_sizes(stronger)})
    assert [each.id for each in audit.checks if each.load_class in STRENGTH and not each.passed] == []


@pytest.mark.parametrize("drive", ["pinned", "hydraulic"])
def test_a_jib_has_a_joint_and_a_load_chart_of_equal_moments(drive, sizing_of):
    sizing = sizing_of(
        "crane", {"requirements.load": 600, "requirements.extension": 900, "requirements.extension_drive": drive}
    )
    assert sizing.passed
    assert [(each.name, each.max) for each in sizing.joints][1] == ("extension", 900)
    rows = [tuple(map(float, each)) for each in sizing.tables[0].rows]
    assert [reach for reach, _ in rows] == [2000, 2300, 2600, 2900]
    # The jib's own weight moves out too, and the chart is rounded down to 5 kg.
    own = sum(sizing.trial.bodies[name].mass.kg for name in ("jib", "swivel_hook"))
    assert all(0 <= (600 * 2000 - own * (reach - 2000)) / reach - load < 5.1 for reach, load in rows)
    assert ("lock_pin" if drive == "pinned" else "jib_cylinder") in {each.key for each in sizing.selections}


def test_a_jib_longer_than_its_arm_is_refused_with_the_reason(sizing_of):
    sizing = sizing_of("crane", {"requirements.load": 100, "requirements.reach": 1200, "requirements.extension": 1200})
    assert "too short to hold this jib" in by_id(sizing.checks)["jib.length"].remedy
    assert "jib.length" in failed(sizing)


def test_a_wide_load_on_short_slings_limits_the_elevation(sizing_of):
    """Its top corner, 500 mm in and 300 mm below the hook's saddle, must stay under the arm."""
    needs = {"load": 400, "load_width": 1000, "sling_height": 300, "hook_height_max": 3300}
    sizing = sizing_of("crane", {f"requirements.{key}": value for key, value in needs.items()})
    assert sizing.passed
    assert math.tan(math.radians(sizing.joints[0].max)) <= (300 + sizing.trial.sizes.hook.hang) / 500


def test_impossible_travel_is_refused_with_the_reason(sizing_of):
    changes = {"requirements.load": 300, "requirements.reach": 1200, "requirements.hook_height_max": 5000}
    assert any("travel" in each.remedy for each in sizing_of("crane", changes).checks if not each.passed)


def test_hook_heights_the_wrong_way_round_are_bad_input():
    with pytest.raises(drawbar.InputError, match="must be above"):
        drawbar.size("crane", set={"requirements.hook_height_min": 2500, "requirements.hook_height_max": 2000})
