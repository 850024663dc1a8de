"""The tiller's calculation, against independent ones."""

import dataclasses
import math
import os
import random
import re

import numpy as np
import pytest

import drawbar
from drawbar.calc.elements.beams import SectionForces, strip_shear, tube_stress
from drawbar.calc.elements.bolts_in_shear import parse_graded_bolt
from drawbar.calc.inputs import InputError
from drawbar.calc.machines.tiller.checks.blades import slack_moment
from drawbar.calc.machines.tiller.checks.flanges import wall_stress
from drawbar.calc.machines.tiller.checks.motor_guard import _in_rail
from drawbar.calc.machines.tiller.checks.skids import preload
from drawbar.calc.machines.tiller.loads import Tiller

RELEASED = {
    "motor": "TMT 470", "flange_count": 9, "blade_plate": 10, "blade_width": 100, "stop_distance": 50,
    "blade_bolt": "M12 8.8", "helix_angle": 10, "shaft_diameter": 60, "bearing": "UCF 212",
    "drum_tube": "CHS 139.7x6.3", "shaft_weld": 6, "coupling": "Jaw 75", "coupling_hubs": "42CrMo4", "flange_plate": 8,
    "flange_weld": 5, "stop_weld": 5, "housing_section": "SHS 200x200x5", "housing_weld": 5,
    "mounting_bolt": "M12 8.8", "bearing_plate": 8, "skid_bolt": "M16 8.8", "runner_plate": 10, "leg_plate": 15,
    "leg_weld": 6, "tip_radius": 280, "hood_plate": 4, "side_plate": 10, "hood_weld": 4,
    "beam_section": "SHS 140x140x5", "beam_weld": 5, "coupler_plate": 12, "bracket_plate": 15, "bracket_weld": 5,
    "coupler_weld": 6,
}  # fmt: skip
"""What release 0.1.0 selected for the default."""
THOROUGH = os.environ.get("DRAWBAR_THOROUGH")
RADIANS_A_SECOND = 90_000 / 477.3 / 60 * math.tau
STALL_NM = 477.3e-6 * 23e6 / math.tau


def failed(sizing):
    return {each.id: each for each in sizing.checks if not each.passed}


def checked(sizing, id):
    return next(each for each in sizing.checks if each.id == id)


def rating(sizing, id):
    return next(each.value for each in sizing.ratings if each.id == id)


def fixed(sizing):
    return {f"fixed.{each.key}": str(each.value) for each in sizing.selections}


@pytest.fixture(scope="module")
def default(sizing_of):
    return sizing_of("tiller")


def varied(sizing, sizes=None, **needs):
    design = dataclasses.replace(sizing.design, requirements=dataclasses.replace(sizing.design.requirements, **needs))
    return Tiller(design, dataclasses.replace(sizing.trial.sizes, **(sizes or {})))


def random_tiller(sizing, seed):
    pick = random.Random(seed)
    sizes = {"flange_count": pick.randint(5, 14), "helix_angle": pick.uniform(5, 60)}
    return varied(
        sizing,
        sizes | {"tip_radius": pick.uniform(230, 300)},
        width=pick.uniform(1000, 2200),
        depth=pick.uniform(100, 200),
        speed=pick.uniform(0.3, 1.5),
        soil_resistance=pick.uniform(0.1, 0.5),
        blades_per_flange="456"[seed % 3],
    )


def test_default_is_light_and_narrow_on_the_motor_of_the_thesis(default):
    assert default.passed
    assert (str(default.trial.sizes.motor), default.trial.sizes.flange_count) == ("TMT 470", 9)
    assert default.mass_kg <= 1.05 * 500 and rating(default, "overall_width") <= 2350
    assert set(RELEASED) <= {each.key for each in default.selections}


def test_one_way_drum_is_lighter(default, sizing_of):
    one_way = sizing_of("tiller", {"requirements.drum": "one-way"})
    assert one_way.passed and one_way.mass_kg < default.mass_kg - 3


# The soil


@pytest.mark.parametrize("seed", range(9))
def test_mean_torque_times_speed_is_the_work_of_cutting(seed, default):
    tiller = random_tiller(default, seed)
    needs = tiller.design.requirements
    # A resistance in Pa is also the work per cubic metre.
    watts = needs.soil_resistance * 1e6 * needs.width / 1000 * needs.depth / 1000 * needs.speed / 3.6
    turned = tiller.pattern.slices(np.linspace(0, 360, 3607, endpoint=False), tiller.entry()).sum(axis=1)
    for torque in (tiller.mean_torque(needs.speed).value, tiller.soil_torque(needs.speed, turned).value.mean()):
        assert torque * RADIANS_A_SECOND == pytest.approx(watts, rel=0.005)


def blade_forces(tiller, turned, depth=None):
    """(y, angle, force) of each blade in the soil, from the distance between its circle and the last one's."""
    needs, sizes, per_flange = tiller.design.requirements, tiller.sizes, tiller.pattern.per_flange
    radius, count, per_turn = sizes.tip_radius, int(sizes.flange_count), tiller.speed * 1e6 / 60 / (90_000 / 477.3)
    for flange in range(count):
        for place in range(per_flange):
            angle = math.radians(turned + flange * sizes.helix_angle + place * 360 / per_flange)
            if math.sin(angle) > 0 and radius - (depth or needs.depth) + radius * math.cos(angle) < 0:
                ahead = min((other - place - 1) % per_flange + 1 for other in range(place % 2, per_flange, 2))
                thickness = per_turn * ahead / per_flange * math.sin(angle)
                force = needs.soil_resistance * needs.width / (2 * count) * thickness
                yield (flange + 0.5 - count / 2) * needs.width / count, angle, force


@pytest.mark.parametrize("seed", range(3))
def test_peak_torque_is_the_greatest_found_by_turning_the_drum(seed, default):
    tiller = random_tiller(default, seed)
    totals = (sum(force for _, _, force in blade_forces(tiller, each)) for each in np.arange(0, 360, 0.1))
    found, peak = max(totals) * tiller.sizes.tip_radius / 1000, tiller.soil_torque(tiller.speed).value
    assert found <= peak * (1 + 1e-9)
    assert found == pytest.approx(peak, rel=0.005)


def test_helix_evens_out_the_torque(default):
    in_line, tiller = varied(default, {"helix_angle": 0}).soil_torque(1).value, default.trial
    # In line, nine blades meet the surface together, each on a slice 100 wide and 44.2 x sin(angle) thick.
    radius = tiller.sizes.tip_radius
    ahead = math.sqrt(radius**2 - (radius - 150) ** 2)
    assert in_line == pytest.approx(9 * 0.3 * 100 * 44.19 * ahead / 1000, rel=0.005)
    assert tiller.soil_torque(1).value < 1.2 * tiller.mean_torque(1).value < 0.5 * in_line


def test_tube_and_bearings_bear_the_labouring_motor_at_any_depth(default):
    tiller = default.trial
    half, weight = tiller.bearing_y, tiller.bodies["drum"].mass.kg * 9.81
    moments, reactions = [], []
    for depth in (50, 80, 110, 150):
        turns = [list(blade_forces(tiller, turned + 0.01, depth)) for turned in range(180)]
        harder = 0.8 * STALL_NM * 1000 / tiller.sizes.tip_radius / max(sum(each[2] for each in one) for one in turns)
        for blades in turns:
            # Forces as x + iz, cutting upwards, when the soil pulls the same way as the weight.
            loads = [(y, harder * force * complex(math.cos(a), -math.sin(a))) for y, a, force in blades]
            loads += [(y, -1j * weight / 18) for y in np.linspace(-780, 780, 18)]
            left = sum(force * (half + y) for y, force in loads) / (2 * half)
            reactions += [abs(left), abs(sum(force for _, force in loads) - left)]
            moments += (
                abs(left * (half - at) - sum(f * (y - at) for y, f in loads if y > at)) for at in (-200, 0, 200)
            )
    assert 0.7 * tiller.steady(tiller.tube_moment) < max(moments) < tiller.steady(tiller.tube_moment)
    assert 0.7 * tiller.steady(tiller.bearing_force) < max(reactions) < tiller.steady(tiller.bearing_force)


# What release 0.1.0 passed wrongly


def test_soft_soil_does_not_thin_the_drum(default, sizing_of):
    soft = {"requirements.soil_resistance": 0.1, "requirements.speed": 1}
    assert fixed(sizing_of("tiller", soft)) == fixed(default)
    thin = failed(sizing_of("tiller", fixed(default) | soft | {"fixed.drum_tube": "CHS 88.9x10"}))
    # 1398 N m over 280 mm is 4.99 kN. Even spread evenly over a span of 1.77 m, that is 1.10 kN m on 44.1 cm³.
    assert thin["tube.fatigue"].demand > 2 * 1.10e6 / 44.1e3
    # 1500 h at 188.6 rpm are 17 million turns: 59 MPa at 5 million, on a slope of 5.
    assert thin["tube.fatigue"].limit == pytest.approx(59 * (5 / 16.97) ** 0.2, rel=0.005)
    assert "shaft_weld.fatigue" in thin


@pytest.mark.parametrize(
    ("changes", "limit"),
    [
        ({}, "motor.torque"),
        ({"requirements.soil_resistance": 0.1}, "blade.heel"),
        ({"requirements.soil_resistance": 0.05, "fixed.blade_swing": 24}, "drum.bite"),
        ({"requirements.width": 1200, "requirements.blades_per_flange": 5, "carrier.flow": 60}, "motor.peak"),
    ],
)
def test_fastest_speed_passes_every_check_and_is_the_fastest(changes, limit, sizing_of):
    sizing = sizing_of("tiller", changes)
    speed = rating(sizing, "fastest_speed")
    assert sizing.passed
    assert sizing_of("tiller", changes | {"requirements.speed": speed}).passed
    assert sizing_of("tiller", changes | fixed(sizing) | {"requirements.speed": speed}).passed
    assert limit in failed(sizing_of("tiller", changes | fixed(sizing) | {"requirements.speed": speed + 0.011}))


def test_the_lines_take_their_share_of_the_pressure(default, sizing_of):
    # At 90 l/min: 8 bar in the carrier's valve, 2 x 4 in couplings rated 1 bar at 45 l/min, and 1 to 3 in the hoses.
    assert 211 / 230 < checked(default, "motor.torque").limit / (0.8 * STALL_NM) < 213 / 230
    weaker = failed(sizing_of("tiller", fixed(default) | {"carrier.pressure": 210, "requirements.speed": 1}))
    assert weaker["motor.torque"].demand == pytest.approx(1.1 * 22_500 / RADIANS_A_SECOND, rel=0.005)


def heel_in_uncut_soil(tiller, speed):
    """By following both corners of the foot through the ground: how far the heel lies ahead of the edge's path."""
    blade, paths = tiller.blade, []
    time = np.linspace(-0.05, 0.22, 20_000)
    for corner in (blade.width / 2, -blade.width / 2):
        point = blade.bolt_radius + complex(blade.length, corner) * np.exp(-1j * blade.swing)
        turned = point * np.exp(1j * RADIANS_A_SECOND * time)  # Up is real, ahead is imaginary.
        paths.append(turned + 1j * speed / 3.6 * 1000 * time + tiller.axis_z)
    edge, heel = paths
    at_surface = heel[np.argmax(heel.real < 0)]
    nearest = np.argmin(abs(edge - at_surface))
    along = edge[nearest + 1] - edge[nearest - 1]
    return -((at_surface - edge[nearest]) / along).imag * abs(along)


def test_the_heel_clears_the_trochoid_up_to_the_speed_of_its_check(default):
    tiller = default.trial
    limit = tiller.speed_limits["the relief of the blades' heels"]
    assert heel_in_uncut_soil(tiller, rating(default, "fastest_speed")) < -1
    assert heel_in_uncut_soil(tiller, limit) == pytest.approx(0, abs=0.3)
    assert heel_in_uncut_soil(tiller, 1.5 * limit) > 1


def test_the_released_sizes_rub_their_heels_and_have_no_shear_bolt(sizing_of):
    sizes = {f"fixed.{key}": value for key, value in RELEASED.items()} | {"fixed.blade_swing": 4}
    released = sizing_of("tiller", sizes | {"requirements.speed": 1, "factors.travel_per_turn": 0})
    faults = failed(released)
    assert faults["blade.heel"].demand - faults["blade.heel"].limit == pytest.approx(1.8, abs=0.3)
    # Two planes of 113 mm² at 0.6 x 1000 MPa, over the leverage of a stop 50 from the bolt.
    stone = 2 * 113.1 * 600 / ((280 - released.trial.blade.bolt_radius) / 50 - 1)
    assert checked(released, "bearing.static").demand > stone
    assert {"bearing.static", "tube.stress"} <= set(faults)


def test_a_stall_at_the_end_of_a_blade_by_hand(default):
    blade, force = default.trial.blade, STALL_NM * 1000 / default.trial.sizes.tip_radius
    b, t, lever = blade.width, blade.thickness, default.trial.sizes.tip_radius - blade.bolt_radius - blade.stop
    sigma = 6 * force * lever / (t * b**2) + 0.6 * force * lever / (b * t**2)
    tau = force * (1794 / 18 + 3) * (3 * b + 1.8 * t) / (b * t) ** 2 + 1.1 * force / (b * t)  # Roark's, for twist.
    stall = checked(default, "blade.shank")
    assert (stall.demand, stall.limit) == pytest.approx((math.hypot(sigma, 3**0.5 * tau), 1250 / 2), rel=0.005)


def test_a_stone_on_the_shank_shears_the_bolt_and_the_tube_bears_that(default):
    tiller = default.trial
    radius = 280 - 0.4 * (280 - math.hypot(*tiller.rim))
    stone = 2 * 50.27 * 0.6 * 1000 / ((radius - tiller.blade.bolt_radius) / tiller.sizes.stop_distance - 1)
    weight, span = tiller.bodies["drum"].mass.kg * 9.81, 2 * tiller.bearing_y
    moment = stone * span / 4 + 0.1 * stone * 280 / 2 + weight * (2 * span - 2 * tiller.tube_end) / 8
    modulus = math.pi * (139.7**4 - 127.1**4) / (32 * 139.7)
    tube = checked(default, "tube.stress")
    assert tube.demand == pytest.approx(math.hypot(moment, 0.75**0.5 * stone * radius) / modulus, rel=0.005)
    assert (tube.load_class, tube.limit) == ("exceptional", pytest.approx(355 / 1.3))


def test_the_guard_s_portal_by_least_work(default):
    tiller, blow = default.trial, 1.3 * 0.6 * 3600 * 9.81
    (front, corner), (rear, other) = (np.array(each) for each in tiller.rail_lines)
    square = blow * (corner[1] - front[1]) / (front[0] - rear[0])
    thrusts = np.linspace(0, blow, 2001)  # The one redundant force: along the side plate, at the front foot.
    first = thrusts * (corner[1] - front[1]) - square * (front[0] - corner[0])
    second = (blow - thrusts) * (other[1] - rear[1]) - square * (other[0] - rear[0])
    work = first**2 * math.dist(front, corner) + second**2 * math.dist(rear, other)
    work += (first**2 - first * second + second**2) * math.dist(corner, other)
    moment = max(abs(first[work.argmin()]), abs(second[work.argmin()]))
    section, struck = tiller.sizes.bumper_section, SectionForces(*(each[0] for each in _in_rail(tiller)))
    assert 0.85 < (moment / section.modulus_strong + square / section.area) / tube_stress(section, struck).value < 1


# The frame


def test_brackets_balance_every_action_on_the_frame(default):
    (body,) = default.trial.free_bodies
    assert np.max(body.imbalance) < 1e-6


def test_beam_under_the_push_by_hand(default):
    tiller = default.trial
    cases = [
        k for k, name in enumerate(tiller.frame_cases.names) if "right side, driven into an obstacle, right" in name
    ]
    push, nose = 0.6 * 3600 * 9.81, tiller.nose - tiller.beam[0]
    moments = abs(tiller.end.moment_about(tiller.on_beam(-410.0))[2][cases])
    assert max(moments) == pytest.approx(push * (tiller.inside - 410) + 0.1 * push * nose)


def test_bumper_takes_the_whole_push_at_mid_span_by_hand(default):
    tiller, push, stress = default.trial, 0.6 * 3600 * 9.81, checked(default, "bumper.stress")
    assert str(tiller.sizes.bumper_section) == "RHS 120x60x4"
    # EN 10219-2 gives it 13.3 cm², 241 cm⁴ and 40.1 cm³. Its two wide walls take the shear.
    span = 2 * tiller.inside
    sigma, tau = push * span / 4 / 40.1e3 + 0.1 * push / 1330, push / (1330 * 2 / 3)
    assert stress.demand == pytest.approx(math.hypot(sigma, 3**0.5 * tau), rel=0.01)
    assert (stress.load_class, stress.limit) == ("exceptional", pytest.approx(355 / 1.3))
    bent = checked(default, "bumper.deflection").demand
    assert bent == pytest.approx(push * span**3 / (48 * 210e3 * 241e4), rel=0.01)
    assert tiller.bumper[0] - 60 - bent > tiller.axis_x + tiller.sizes.hood_reach


def test_a_two_way_blade_s_bolt_is_tightened_on_a_bush(default):
    # M8 has 36.6 mm², at three quarters of a proof stress of 580 MPa. The bush is 13 by 8.2.
    by_hand = 0.75 * 580 * 36.6 / (math.pi / 4 * (13**2 - 8.2**2))
    assert checked(default, "blade_bush.pressure").demand == pytest.approx(by_hand, rel=0.005)
    text = next(each.text for each in default.conditions if each.id == "shear_bolts")
    # The rule of thumb is 0.2 of preload times diameter.
    assert float(re.search(r"(\d+) N m, each on its bush", text)[1]) == pytest.approx(0.2 * 15.9 * 8, rel=0.15)


def test_a_stall_does_not_bend_a_bolt_whose_nut_is_slack(default):
    tiller, bending = default.trial, checked(default, "blade_bolt.bending")
    shear = STALL_NM * 1000 / 280 * ((280 - tiller.blade.bolt_radius) / 47 - 1) / 2
    # Each hole bears it at 1.5 x 640 / 2 MPa, and their edges are 0.3 mm apart. M8 has 50.27 mm³.
    assert bending.demand == pytest.approx(shear * (shear / (8 * 480) + 0.3) / 50.27, rel=0.002)
    assert (bending.load_class, bending.limit) == ("occasional", 480)


def test_the_slack_bolt_s_limit_is_where_calculix_finds_it_giving_way():
    # M8 8.8 with neither head nor nut, in a bush of 12 between discs of 6; elastic-plastic, with frictionless contact.
    # CalculiX left it bent by 0.0004 mm after 8.65 kN in each plane, 0.009 mm after 13 kN and 0.12 mm after 17.3 kN.
    def used(shear):
        return slack_moment(V=shear, d=8, p=960, c=0.3).value / (960 * 50.27)

    assert used(13_000) < 0.6 and 0.9 < used(17_300) < 1


def test_a_stone_on_the_rear_wing_s_end_by_hand(default):
    # From the notch at 320 to the end at 480. It hangs on 30 mm of the toe and 19 mm of steel, all 12 thick.
    push, wing = 0.6 * 3600 * 9.81, checked(default, "wing.rear")
    sigma = push / (49 * 12) + push * 15 / (12 * 49**2 / 6) + 0.1 * push * 160 / (49 * 12**2 / 6)
    assert wing.demand == pytest.approx(math.hypot(sigma, 3**0.5 * 0.1 * push / (49 * 12)))
    assert wing.limit == pytest.approx(700 / 1.3)


def test_one_stone_under_a_runner_and_under_the_belly_plate_by_hand(default):
    tiller, down = default.trial, (0.3 * 3600 + default.mass_kg) * 9.81
    inner, outer = tiller.runner_edges
    # The legs are 306 apart and the stays 226. A plate's edge bears half of a point load as moment on each mm.
    runner, belly = checked(default, "runner.stone"), checked(default, "belly_plate.stone")
    assert 1 < runner.demand / (down * 306 / 4 / ((outer - inner) * 12**2 / 6)) < 1.05
    assert 1 < belly.demand / (down / 2 / (8**2 / 6)) < 1.02
    assert min(runner.demand, belly.demand) > 355 and runner.limit == belly.limit == pytest.approx(1250 / 1.3)
    bent = down * 226**3 / (48 * 210e3 * 113 * 8**3 / 12)
    assert checked(default, "belly_plate.deflection").demand == pytest.approx(bent, rel=0.005)


def test_a_toe_needs_its_rib_to_ride_up_on_a_stone(default):
    down, push, toe = (0.3 * 3600 + default.mass_kg) * 9.81, 0.6 * 3600 * 9.81, checked(default, "leg.toe")
    # Its tip is 102 beyond the leg and 28 up. A sole of 74 x 12 under a rib of 12 x 32 has its centroid 12.6 up, and
    # 173,000 mm⁴. Twist and sideways bending add less than half.
    moment = down * 102 + push * (28 - 12.6)
    assert 1.1 < toe.demand / (moment * (44 - 12.6) / 173e3) < 1.5
    assert moment / (74 * 12**2 / 6) > 1.5 * toe.limit


def test_a_single_disc_s_twist_is_held_to_what_finite_elements_find(sizing_of):
    # With discs of 12.7 on a wall of 8, whose arms were 141 wide, they gave 386 MPa under a twist of 2.19 kN m.
    tau = strip_shear(T=2.19e6, b=141, t=12.7)
    assert 1 < wall_stress(tau=tau, t=12.7, w=8).value / 386 < 1.05
    one_way = {"requirements.drum": "one-way"}
    thin = sizing_of("tiller", one_way | fixed(sizing_of("tiller", one_way)) | {"fixed.flange_plate": 15})
    assert {"tube.under_flange", "flange.hole"} <= set(failed(thin))


def test_few_tubes_and_bolts_are_bought(default):
    stock = {str(each.part.stock) for body in default.trial.bodies.values() for each in body.occurrences()}
    assert sum(each.startswith(("RHS", "SHS", "CHS")) for each in stock) == 4
    assert sum(" ISO 401" in each for each in stock) == 4


def test_a_lowered_skid_takes_the_whole_push_by_hand(default):
    # Half on each leg, whose bolts stand 153 and 273 mm above the ground.
    on_bolt = 0.6 * 3600 * 9.81 / 2 * 273 / 120
    assert checked(default, "side_plate.skid_bearing").demand == pytest.approx(on_bolt / (16 * 8), rel=0.005)


def test_skid_carries_the_tiller_as_well_as_the_carrier(default):
    assert checked(default, "skid_bolt.slip").demand == pytest.approx(
        (0.3 * 3600 + default.mass_kg) * 9.81 / 2, rel=1e-3
    )


def test_soft_skid_bolt_is_not_tightened_past_yield():
    # M20 has 245 mm². It is given three quarters of its proof stress, which is 225 MPa in class 4.6 and 580 in 8.8.
    for grade, stress in (("4.6", 0.75 * 225), ("8.8", 0.75 * 580)):
        assert float(preload(parse_graded_bolt(f"M20 {grade}", 12, 20))) == pytest.approx(245 * stress, rel=0.005)


# Carriers and the range


@pytest.mark.parametrize(
    ("pressure", "flow", "setting", "regulated"),
    [(210, 90, 210, 0), (310, 90, 250, 0), (230, 60, 230, 0), (230, 150, 230, 1)],
)
def test_it_sizes_at_the_speed_that_the_oil_allows(pressure, flow, setting, regulated, sizing_of):
    sizing = sizing_of("tiller", {"carrier.pressure": pressure, "carrier.flow": flow})
    conditions = {each.id: each.text for each in sizing.conditions}
    assert sizing.passed and sizing.mass_kg < 550
    assert f"{setting} bar" in conditions["motor_relief_valve"]
    assert ("motor_flow_regulator" in conditions) == regulated
    # Cutting takes 22.5 kW for each km/h, of 0.8 of the oil's power; the reserve and the lines take a tenth each.
    allowed = 0.8 * setting * rating(sizing, "motor_flow") / 600 / 22.5
    assert 0.8 * allowed < rating(sizing, "fastest_speed") < allowed / 1.1


def seeded(seed):
    pick = random.Random(seed)
    return pick, {
        "requirements.width": round(pick.uniform(1000, 2200)),
        "requirements.depth": round(pick.uniform(100, 200)),
        "requirements.soil_resistance": pick.uniform(0.05, 0.2),
        "requirements.drum": ("two-way", "one-way")[seed % 2],
        "carrier.flow": round(pick.uniform(50, 130)),
        "carrier.pressure": round(pick.uniform(170, 250)),
        "factors.steel": pick.choice(["S275", "S355"]),
    }


@pytest.mark.parametrize("seed", range(12 if THOROUGH else 4))
def test_nothing_that_a_driver_changes_breaks_it(seed, sizing_of):
    pick, needs = seeded(seed)
    sizing = sizing_of("tiller", needs)
    assert sizing.passed
    assert sizing_of("tiller", needs | fixed(sizing)).checks == sizing.checks
    driven = {"requirements.soil_resistance": pick.uniform(0.3, 0.8), "requirements.speed": pick.uniform(1, 5)}
    audit = sizing_of("tiller", needs | fixed(sizing) | driven)
    assert {each.id for each in audit.checks if not each.passed} <= {
        "motor.torque",
        "motor.peak",
        "blade.heel",
        "drum.bite",
    }
    assert [each for each in audit.checks if each.load_class != "function"] == [
        each for each in sizing.checks if each.load_class != "function"
    ]


@pytest.mark.parametrize("seed", range(8 if THOROUGH else 2))
def test_a_stronger_carrier_gives_no_weaker_part(seed, sizing_of):
    def strengths(changes):
        sizes = sizing_of("tiller", changes | {"factors.plate_thicknesses": 20}).trial.sizes
        tube = sizes.drum_tube
        return np.array([sizes.motor.displacement, sizes.coupling.rated_torque, tube.inertia / tube.outside])

    _, needs = seeded(seed)
    before = strengths(needs)
    for key in ("carrier.flow", "carrier.pressure", "requirements.soil_resistance"):
        assert np.all(strengths(needs | {key: 1.3 * needs[key]}) >= before), key


@pytest.mark.parametrize("seed", range(12 if THOROUGH else 2))
def test_a_tiller_sized_for_more_bears_less(seed, sizing_of):
    pick, needs = seeded(seed)
    sizes = fixed(sizing_of("tiller", needs))
    for key, given in (needs | {"carrier.mass": 3600, "requirements.weld_life": 1500}).items():
        if not isinstance(given, str):
            milder = max(given * pick.uniform(0.8, 0.98), 1000 * key.endswith("width"))
            faults = failed(sizing_of("tiller", needs | sizes | {key: milder}))
            assert [id for id, each in faults.items() if each.load_class != "function"] == [], key


@pytest.mark.parametrize("seed", range(6))
def test_the_drum_is_given_the_worst_depth_that_the_skids_can_set(seed, default):
    deep = random_tiller(default, seed)
    for depth in range(55, int(deep.design.requirements.depth), 9):
        shallower = dataclasses.replace(deep.design.requirements, depth=depth)
        other = Tiller(dataclasses.replace(deep.design, requirements=shallower), deep.sizes, deep)
        assert np.all(other.tube_moment <= deep.tube_moment) and np.all(other.bearing_force <= deep.bearing_force)


@pytest.mark.parametrize(
    ("width", "depth", "flow"), [(1000, 100, 45), (1000, 200, 90), (2200, 100, 90), (2200, 200, 150)]
)
def test_corners_of_the_range_size(width, depth, flow, sizing_of):
    changes = {"requirements.width": width, "requirements.depth": depth, "carrier.flow": flow}
    assert not failed(sizing_of("tiller", changes))


def test_an_estimated_carrier_is_held_to_its_most_and_promised_its_least(sizing_of):
    sizing = sizing_of("tiller", {"carrier.name": "Mine", "carrier.mass": 3000})
    # Skid steers give 20 to 35 l/min a tonne, at 190 to 240 bar.
    assert rating(sizing, "motor_flow") == 60
    assert rating(sizing, "fastest_speed") < 0.8 * 190 * 60 / 600 / 22.5
    stall = sizing.trial.sizes.motor.displacement * 24 / math.tau
    assert checked(sizing, "coupling.torque").demand == pytest.approx(stall)
    assert "motor_flow_regulator" in {each.id for each in sizing.conditions}


def test_motor_whose_key_is_too_weak_is_passed_over(sizing_of):
    small = {"requirements.width": 1000, "requirements.depth": 80, "carrier.flow": 30, "carrier.pressure": 140}
    assert sizing_of("tiller", small).passed
    assert "spline.motor" in failed(sizing_of("tiller", small | {"fixed.motor": "Light 160"}))


def test_refusal_gives_the_fastest_speed_that_works(sizing_of):
    hard = {"requirements.soil_resistance": 0.5}
    refused = failed(sizing_of("tiller", hard | {"requirements.speed": 1}))
    assert list(refused) == ["motor.torque", "motor.peak"]
    speed = float(re.search(r"up to ([\d.]+) km/h", refused["motor.torque"].remedy)[1])
    assert speed == rating(sizing_of("tiller", hard), "fastest_speed")


@pytest.mark.parametrize(
    ("key", "value", "id"),
    [
        ("fixed.blade_plate", 8, "blade.bevel"),
        ("fixed.blade_swing", 6, "blade.heel"),
        ("fixed.blade_bolt", "M8 4.6", "blade_bolt.shear"),
        ("fixed.blade_bolt", "M8 12.9", "flange.bearing"),
        ("fixed.stop_distance", 46, "blade_bolt.bending"),
        ("fixed.wing_plate", 6, "wing.rear"),
        ("fixed.wing_plate", 3, "wing.front"),
        ("factors.hood_gap", 15, "hood.gap"),
        ("fixed.stop_weld", 3, "stop_weld.stress"),
        ("fixed.helix_angle", 85, "helix.clearance"),
        ("fixed.flange_count", 30, "flange.room"),
        ("fixed.flange_plate", 3, "flange.bearing"),
        ("fixed.flange_plate", 6, "flange.hole"),  # Finite elements give 1392 MPa.
        ("fixed.motor", "Heavy 250", "motor.displacement"),
        ("fixed.coupling", "Jaw 65", "coupling.torque"),
        ("fixed.bearing", "UCF 206", "bearing.bore"),
        ("fixed.drum_tube", "CHS 30x3", "tube.whirling"),
        ("fixed.shaft_weld", 3, "shaft_weld.least_leg"),
        ("fixed.housing_section", "SHS 150x150x5", "housing.room"),
        ("fixed.skid_bolt", "M12 4.6", "skid_bolt.slip"),
        ("fixed.hood_plate", 3, "hood.thickness"),
        ("fixed.hood_weld", 8, "hood_weld.leg"),
        ("fixed.side_plate", 6, "side_plate.bending"),
        ("fixed.beam_section", "SHS 100x100x4", "beam.stress"),
        ("fixed.coupler_plate", 6, "coupler.ledge"),
        ("fixed.coupler_plate", 4, "coupler.lip"),
        ("fixed.bumper_section", "SHS 40x40x3", "guard.rail"),
        ("fixed.belly_plate", 6, "belly_plate.stress"),
        ("fixed.belly_plate", 6, "belly_plate.deflection"),
        ("fixed.stay_plate", 8, "guard.stay_buckling"),
        ("fixed.runner_plate", 10, "runner.stone"),
        ("fixed.leg_plate", 8, "leg.toe"),
        ("fixed.wing_plate", 8, "wing.rear"),
        ("fixed.tip_radius", 220, "drum.axis_height"),
        ("fixed.motor_plate", 10, "motor_plate.thickness"),
        ("fixed.hood_reach", 400, "guarding.front"),
        ("fixed.bumper_section", "RHS 100x60x4", "bumper.stress"),
        ("fixed.bumper_section", "SHS 60x60x4", "bumper.deflection"),
        ("fixed.bumper_section", "RHS 140x80x3", "bumper.wall"),
        ("fixed.bumper_weld", 3, "bumper_weld.stress"),
        ("fixed.blade_bolt", "M8 12.9", "blade_bush.pressure"),
        ("fixed.wing_reach", 360, "guarding.flap_ends"),
        ("fixed.flap_drop", 200, "guarding.rear"),
        ("fixed.flap_drop", 600, "flap.stress"),
        ("factors.guard_reach", 300, "guarding.side_rear"),
        ("factors.stone_reach", 0.7, "bearing.static"),
        ("fixed.flange_count", 8, "flange.pitch"),
        ("factors.guard_height", 150, "guarding.front_height"),
        ("factors.blade_scatter", 0.15, "drum.balance"),
        ("carrier.operating_capacity", 400, "carrier.capacity"),
    ],
)
def test_one_wrong_size_fails_its_check(key, value, id, default, sizing_of):
    assert id in failed(sizing_of("tiller", fixed(default) | {key: value}))


def test_stall_torque_is_what_relief_pressure_gives_without_friction(default):
    assert checked(default, "coupling.torque").demand == pytest.approx(STALL_NM)


@pytest.mark.parametrize(
    "changes",
    [
        {"fixed.flange_count": 8.5},
        {"fixed.tip_radius": 200, "requirements.depth": 220},
        {"carrier.coupler_ledge": 60},
        {"carrier.coupler_width": 900},
    ],
)
def test_contradictions_are_bad_input(changes, sizing_of):
    with pytest.raises(InputError, match=next(iter(changes))):
        sizing_of("tiller", changes)


def test_own_motor_is_chosen_when_it_is_the_lightest_that_works(tmp_path):
    design = tmp_path / "tiller.toml"
    design.write_text(
        """
        format = 1
        machine = "tiller"
        [[stock.motors]]
        name = "Mine 500"
        displacement = 500
        rated_torque = 1800
        rated_pressure = 240
        rated_flow = 100
        rated_speed = 200
        rated_power = 30
        mass = 22
        bolts = 4
        bolt = 12
        bolt_circle = 160
        flange_thickness = 18
        spigot = 125
        spigot_length = 8
        body = 140
        length = 230
        shaft = 40
        shaft_length = 95
        seat_length = 70
        spline_teeth = 18
        spline_pitch = 36
        """
    )
    result = drawbar.size(design).data
    assert (result["passed"], result["selected"]["motor"]) == (True, "Mine 500")
