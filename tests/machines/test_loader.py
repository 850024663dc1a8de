"""The loader's calculation: statics by hand, the loads that the tractor can give, and what once passed wrongly."""

import math
import random
from dataclasses import replace

import numpy as np
import pytest

from drawbar.calc.catalogue.fasteners import parse_pin
from drawbar.calc.catalogue.sections import HollowSection, parse_section
from drawbar.calc.check import LoadClass
from drawbar.calc.components.linkage_joints import drilled_moment
from drawbar.calc.elements.buckling import sideways_buckling
from drawbar.calc.machines.loader.checks.tools import flanged_moment
from drawbar.calc.machines.loader.inputs import parse_tine
from drawbar.calc.machines.loader.loads.duty import Action, Held
from drawbar.calc.machines.loader.sizing.rounds import slots_for

G = 9.81
JOHN_DEERE, NEW_HOLLAND = {"carrier.preset": "John Deere 5G"}, {"carrier.preset": "New Holland T5.105"}
RELEASED_DEFAULT = {
    "frame_depth": 160, "pivot_height": 1370, "arm_length": 2150, "lift_cylinder": "Hydraulics 50/32",
    "lift_stroke": 379, "lift_eye_distance": 286, "lift_foot_drop": 804, "lift_pin": "25 mm 42CrMo4",
    "tilt_cylinder": "Hydraulics 50/28", "tilt_stroke": 342, "tilt_foot_distance": 1025, "rocker_distance": 383,
    "rocker_length": 494, "rocker_eye_distance": 283, "link_length": 624, "lever_forward": 184, "lever_up": 171,
    "tool_offset": 316, "tilt_pin": "25 mm 42CrMo4", "link_pin": "25 mm 42CrMo4", "rocker_plate": 10, "rocker_weld": 6,
    "link_plate": 15, "link_weld": 6, "arm_section": "RHS 160x80x5", "tool_pin": "25 mm 42CrMo4", "stop_bar": 30,
    "boss_weld": 5, "lift_eye_plate": 15, "lift_eye_weld": 6, "tilt_foot_plate": 12, "tilt_foot_weld": 5,
    "rocker_foot_plate": 12, "rocker_foot_weld": 5, "cross_section": "SHS 80x80x3", "cross_weld": 3,
    "tower_section": "SHS 140x140x4", "pivot_pin": "25 mm 34CrNiMo6", "lift_foot_plate": 20, "lift_foot_weld": 6,
    "belly_section": "SHS 140x140x4", "tower_plate": 10, "tower_weld": 4, "subframe_bolt": "M12 8.8",
    "subframe_plate": 10, "subframe_weld": 4, "hook_bar": 30, "lock_pin": "25 mm 42CrMo4",
    "coupler_section": "RHS 80x60x3", "coupler_plate": 8, "coupler_weld": 3, "hook_bar_weld": 8, "bucket_plate": 4,
    "hook_plate": 12, "hook_weld": 4, "edge_plate": 8, "rib_plate": 8, "ballast": 275, "post_section": "SHS 80x80x4",
    "post_weld": 3, "bridge_plate": 6, "bridge_weld": 3, "beam_section": "RHS 100x40x5", "clevis_plate": 6,
    "clevis_weld": 3, "yoke_plate": 6, "yoke_weld": 3, "lower_pin": "22 mm C45", "top_pin": "19 mm C45",
    "front_ballast": 0, "bearer_section": "SHS 40x40x3", "box_plate": 3,
}  # fmt: skip


@pytest.fixture(scope="module")
def default(sizing_of):
    return sizing_of("loader")


@pytest.fixture(scope="module")
def forks(sizing_of):
    return sizing_of("loader", {"requirements.tool": "forks"})


@pytest.fixture(scope="module")
def levelled(sizing_of):
    return sizing_of("loader", {"requirements.levelling": "mechanical"})


def ratings(sizing):
    return {each.id: each.value for each in sizing.ratings}


def failed(sizing):
    return {each.id: each for each in sizing.checks if not each.passed}


def audited(loader, sizes=None, **tables):
    """Every check of this loader with other sizes, or with other values in the tables of its design."""
    design = replace(
        loader.design, **{name: replace(getattr(loader.design, name), **each) for name, each in tables.items()}
    )
    other = type(loader)(design, replace(loader.sizes, **sizes or {}))
    return {each.id: each for slot in slots_for(design) for each in slot.all_checks(other)}


def test_default_digs_and_is_strongest_low_down(default):
    rated = ratings(default)
    assert default.passed
    assert rated["breakout_pin"] >= 9000
    assert rated["digging_depth"] >= 100
    assert rated["breakout_pin"] / G > rated["pin_capacity_1500"] > rated["pin_capacity_top"] > 400
    assert rated["boom_mass"] < rated["loader_mass"] < default.mass_kg
    assert rated["pin_height"] > 2500 > rated["dump_clearance"]


@pytest.mark.xfail(strict=True, reason="docs/loader.md shows where the mass is")
def test_the_default_weighs_no_more_than_in_release_0_1(default):
    """Few stock sizes may add a twentieth."""
    assert ratings(default)["loader_mass"] <= 1.05 * 462


def test_raise_time_is_the_swept_oil_over_the_pump_s_flow(default):
    sizes = default.trial.sizes
    litres = 2 * math.pi / 4 * sizes.lift_cylinder.bore**2 * sizes.lift_stroke / 1e6
    assert ratings(default)["raise_time"] == pytest.approx(60 * litres / 17, rel=0.05)


@pytest.mark.parametrize("which", ["default", "levelled"])
def test_cylinder_forces_agree_with_virtual_work(which, request):
    skeleton, weights = (getattr(request.getfixturevalue(which).trial, each) for each in ("skeleton", "weights"))
    make, step = type(skeleton.sweep), 1e-6

    def state(lift, angle):
        poses = make(skeleton, lift, angle)
        arms, tool = weights.moving(poses)
        energy = G * (weights.arms.kg * arms.imag + weights.tool.kg * tool.imag + 400 * poses.on_tool(500).imag)
        return np.array(
            [energy, abs(poses.eye - skeleton.lift.foot), abs(poses.pins.rod_eye - poses.pins.cylinder_foot)]
        )

    for lift, angle in ((0.1, 0.6), (0.7, -0.1), (1.1, -0.8)):
        poses = make(skeleton, lift, angle)
        push, pull = (float(each) for each in weights.holding(poses, 400, poses.on_tool(500)))
        for moved in (state(lift + step, angle), state(lift, angle + step)):
            energy, lengthened, tilted = (moved - state(lift, angle)) / step
            assert 2 * (push * lengthened - pull * tilted) == pytest.approx(energy, rel=2e-3)


@pytest.mark.parametrize("which", ["default", "levelled"])
def test_the_two_arms_pass_each_other_equal_and_opposite_loads(which, request):
    """The cross tube's load closes each arm's free body, so this is what shows that the rest of it is right."""
    loader = request.getfixturevalue(which).trial
    tube, mirror = loader.loads.arm["Cross tube"], loader.loads.duty.mirror
    for each in (tube.force[0], tube.force[2], tube.couple[1] / 1000):
        assert each + each[mirror] == pytest.approx(0, abs=1)
    assert tube.couple[0] == pytest.approx(-tube.force[2] * loader.arm_y, abs=1000), "no bending at mid span"


def test_the_towers_bear_the_whole_moment_of_a_corner(default):
    loader, loads = default.trial, default.trial.loads
    case = int(np.argmax(loads.overload * (loads.duty.kinds.action == Action.STRIKE) * (loads.duty.kinds.side > 0)))
    left, right = (
        sum(np.broadcast_to(each.force[0], loads.overload.shape)[index] for each in loads.on_mast)
        for index in (case, loads.duty.mirror[case])
    )
    assert (left - right) * loader.arm_y == pytest.approx(
        loads.load[0].real[case] * 750 - loads.load[1][case] * (loads.duty.at[case] - loader.arm.pivot).real
    )


def test_a_bottomed_lift_piston_takes_the_whole_traction(default):
    """0.8 of the weight of tractor, loader, counterweight and load; no valve relieves a piston at its end."""
    loader, duty = default.trial, default.trial.loads.duty
    weight = G * (1700 + default.mass_kg + loader.sizes.ballast + 400)
    level = abs(duty.poses.attitude) < 1e-9
    (case,) = np.flatnonzero(
        (duty.kinds.action == Action.DRIVE) & duty.kinds.forced & (duty.kinds.sense > 0) & level & (duty.poses.lift < 0)
    )
    assert loader.loads.overload[case] == pytest.approx(0.8 * weight, rel=0.001)
    assert loader.cases.classes[case] == LoadClass.EXCEPTIONAL


def test_no_cylinder_that_can_move_bears_more_than_its_shock_valve_allows(default):
    loads, lift = default.trial.loads, default.trial.skeleton.lift
    free = (loads.duty.poses.lift > lift.lowest) & (loads.duty.poses.lift < lift.highest)
    for circuit, thrust in zip(loads.circuits, (loads.lift_push[free], -loads.tilt_pull), strict=True):
        assert thrust.max() <= circuit.greatest_push * (1 + 1e-9)
        assert -thrust.min() <= circuit.greatest_pull * (1 + 1e-9)
    assert (-loads.tilt_pull).max() == pytest.approx(loads.circuits[1].greatest_push)


def test_shock_valves_are_bought_and_hold_the_rated_load_on_a_bump(default):
    names = {each.name for each in default.supplies}
    assert {
        f"{circuit}_circuit_shock_valve_{side}" for circuit in ("lift", "tilt") for side in ("bore", "rod")
    } <= names
    loads, bore = default.trial.loads, default.trial.sizes.lift_cylinder.bore
    bump = loads.lift_push[loads.duty.regular].max() / (math.pi / 4 * bore**2) * 10
    assert loads.circuits[0].pressure < bump < loads.circuits[0].bore_side.shock_setting


def test_a_corner_is_dug_with_every_day_and_a_stop_is_pushed_against_in_every_pose(default, forks):
    corner = np.flatnonzero((abs(default.trial.loads.offset) == 750) & (default.trial.loads.overload > 5000))
    assert {default.trial.cases.classes[each] for each in corner} == {LoadClass.OCCASIONAL, LoadClass.EXCEPTIONAL}
    for loads in (default.trial.loads, forks.trial.loads):
        pushed = loads.on_stop & (loads.duty.kinds.action == Action.DRIVE) & (loads.duty.at.imag > 1000)
        assert loads.overload[pushed].max() > 15_000
        assert (loads.stop_moment * loads.duty.poses.end).max() <= 0


def case_of(loader, action, held, *, end=0, forced=True):
    """The one with the greatest force, forwards or upwards, on the left."""
    kinds, loads = loader.loads.duty.kinds, loader.loads
    chosen = (kinds.action == action) & (kinds.held == held) & (kinds.forced == forced) & (loads.duty.poses.end == end)
    return int(np.argmax(loads.overload * (chosen & (kinds.sense > 0) & (kinds.side > 0))))


def empty_axles(loader, case):
    """Front and rear, in N, of the Belarus with its counterweight and an empty tool. The towers are at x = 0."""
    weights, (arms, tool) = loader.weights, loader.weights.moving(loader.loads.duty.poses)
    masses = [(1700, -930 + 0.38 * 1690), *weights[:2], weights.counterweight]
    masses += [(weights.arms.kg, arms[case]), (weights.tool.kg, tool[case])]
    front = sum(kg * (at.real + 930) for kg, at in masses) / 1690
    return G * front, G * (sum(kg for kg, _ in masses) - front)


@pytest.mark.parametrize("end", [1, -1], ids=["dump stop", "roll-back stop"])
def test_a_corner_that_strikes_on_a_stop_is_pushed_until_the_tractor_slews(end, default):
    loads, case = default.trial.loads, case_of(default.trial, Action.STRIKE, Held.CORNER, end=end)
    assert loads.on_stop[case]
    assert loads.overload[case] / loads.traction[case] == pytest.approx(1 / math.hypot(1, 1500 / 1690))


def test_a_stump_on_the_dump_stop_takes_all_the_grip_in_line_with_the_tractor_s_middle(default):
    loader, case = default.trial, case_of(default.trial, Action.STRIKE, Held.STUMP, end=1)
    (front, rear), back, left = empty_axles(loader, case), *(each[case].real for each in loader.loads.load)
    ahead = loader.loads.duty.at[case].real - 760 + 1690 * rear / (front + rear)
    assert math.hypot(back, left) == pytest.approx(0.8 * (front + rear), rel=1e-3)
    assert left / back == pytest.approx(750 / ahead, rel=1e-3)
    assert loader.cases.classes[case] == LoadClass.EXCEPTIONAL
    assert not {"dump_stop", "corner"} & {each.id for each in default.conditions}


def test_one_tine_on_the_dump_stop_bears_all_the_grip(forks):
    loader, case = forks.trial, case_of(forks.trial, Action.STRIKE, Held.STUMP, end=1)
    back, left = (each[case].real for each in loader.loads.load)
    assert loader.loads.on_stop[case]
    assert loader.loads.offset[case] == max(loader.tine_places)
    assert math.hypot(back, left) == pytest.approx(0.8 * sum(empty_axles(loader, case)), rel=1e-3)
    root = next(each for each in forks.checks if each.id == "tine.root")
    assert root.demand > 0.95 * abs(back) * 800 / loader.sizes.tine_section.modulus_weak
    assert "forks_down" not in {each.id for each in forks.conditions}


def test_the_oil_that_ran_the_tool_onto_its_stop_still_presses_when_a_corner_strikes(default):
    """The valve is set so that dumping has 0.7 of the pull at 150 bar, within a step of 5 bar, and rises by a tenth."""
    loads, cylinder = default.trial.loads, default.trial.sizes.tilt_cylinder
    bore, setting = math.pi / 4 * cylinder.bore**2, loads.circuits[1].bore_side.shock_setting
    assert 0 <= setting - 0.7 * 150 * (1 - (cylinder.rod / cylinder.bore) ** 2) / 1.1 < 5
    case = case_of(default.trial, Action.STRIKE, Held.STUMP, end=1)
    assert -loads.tilt_pull[case] == pytest.approx(1.1 * setting / 10 * bore)
    assert loads.circuits[1].bore_side.held * 1.1 <= setting


def test_tines_and_hooks_are_of_s355_on_a_loader_of_a_weaker_steel(forks):
    loader = replace(forks.trial, design=replace(forks.design, factors=replace(forks.design.factors, steel="S235")))
    made = {each.part.name: each.part.material[:4] for each in loader.bodies["carrier_and_tool"].occurrences()}
    assert [made[each] for each in ("tine", "tool_hook", "hook_bar", "carrier_plate")] == [*["S355"] * 3, "S235"]


def test_locking_pins_have_the_strength_of_the_bar_that_their_heads_need(default):
    """42CrMo4 yields at 750 MPa up to 40 mm and at 650 MPa above; a 40 mm pin with a head is turned from more."""
    sizes = {"mast_pin": parse_pin("40 mm 42CrMo4"), "lock_pin": parse_pin("40 mm 42CrMo4")}
    checks = audited(default.trial, sizes, requirements={"coupler_pin": 40})
    for each in ("mast_pin.bending", "lock_pin.bending"):
        assert round(650 / checks[each].limit, 2) in (1.3, 2, 2.37)


def test_the_walls_that_finite_elements_found_yielding_fail_by_hand(default):
    """They gave 109 % at the lift saddle's end, 106 % round the cross tube and 118 % in that tube's corners."""
    tubes = {"arm_section": "RHS 160x80x5", "cross_section": "RHS 200x120x4"}
    checks = audited(default.trial, {key: parse_section(each) for key, each in tubes.items()})
    for id, solved in (("arm.at_lift_eye", 1.09), ("arm.at_cross_tube", 1.06), ("cross_tube.corners", 1.18)):
        assert solved <= checks[id].utilisation <= 1.1 * solved


def test_the_edge_of_every_pin_s_hole_is_held_below_yield(default):
    """Finite elements gave 301 MPa at the carrier's pivot in its 8 mm plates, which is 401 MPa in 6 mm."""
    checks = audited(default.trial, {"coupler_plate": 6})
    assert checks["coupler.pivot.at_hole"].limit == 355
    assert 401 <= checks["coupler.pivot.at_hole"].demand <= 1.15 * 401
    assert {"lift_eye.at_hole", "tower_cheek.at_hole", "receiver.pin.at_hole", "rocker.rod.at_hole"} <= set(checks)


def test_a_wall_may_be_thinner_in_a_web_than_in_a_flange(default):
    """EN 1993-1-1 allows S355 a width of 34 walls in even compression, and 59 in shear. These have 42 and 47."""
    checks = audited(default.trial, {"arm_section": parse_section("RHS 180x100x4")})
    assert checks["arm.wall"].passed
    assert not audited(default.trial, {"arm_section": parse_section("SHS 200x200x4")}, factors={"adhesion": 1.2})[
        "arm.wall"
    ].passed


def test_the_default_is_made_of_few_tubes_and_bolts(default):
    parts = [each.part for body in default.trial.bodies.values() for each in body.occurrences()]
    assert len({each.stock for each in parts if isinstance(each.stock, HollowSection)}) <= 8
    assert len({each.name for each in parts if each.name.startswith(("bolt_M", "screw_M"))}) <= 3


def test_levelling_adds_less_than_a_quarter_to_the_mass(default, levelled):
    assert ratings(levelled)["loader_mass"] < 1.25 * ratings(default)["loader_mass"]


def test_digging_with_a_corner_ends_when_a_rear_wheel_lifts_and_forcing_it_goes_on(default):
    loader, case = default.trial, case_of(default.trial, Action.LIFT, Held.CORNER, forced=False)
    force, ahead = loader.loads.overload[case], loader.loads.duty.at[case].real - 760
    assert (empty_axles(loader, case)[1] - force * ahead / 1690) / 2 == pytest.approx(force * 750 / 1400, rel=1e-3)
    stalled = loader.loads.overload[case_of(loader, Action.LIFT, Held.OFF_CENTRE, forced=False)]
    assert force < stalled <= loader.loads.overload[case_of(loader, Action.LIFT, Held.CORNER)]


def test_the_ring_of_carrier_arms_and_cross_tube_gives_as_its_tabled_sections_do(default):
    """EN 10219-2 gives I_t = 331 and 1045 cm⁴ for the two tubes, and I = 836 cm⁴ for the arm."""
    tubes = {"coupler_section": "RHS 120x80x4", "cross_section": "RHS 180x100x5", "arm_section": "RHS 160x80x6"}
    sizes = {key: parse_section(each) for key, each in tubes.items()} | {"arm_spacing": 1080, "bucket_plate": 4}
    loader = replace(default.trial, sizes=replace(default.trial.sizes, **sizes))
    leg, free = loader.brief.heel_leg, abs(loader.arm.tip - loader.arm.cross_tube)
    heel = 4 * (leg**2 / 2) ** 2 * 4 / (2 * leg + math.hypot(leg, leg)) / 800
    gives = 1 / (81_000 * (heel + 331e4 / 1080)), 1000 / (81_000 * 1045e4), 2 * free / (210_000 * 836e4)
    by_hand = gives[0] / sum(gives), gives[1] / sum(gives), heel / (heel + 331e4 / 1080)
    assert loader.springiness == pytest.approx(by_hand, rel=0.01)


def test_the_released_default_fails_where_the_tractor_can_break_it(sizing_of):
    sizing = sizing_of("loader", {f"fixed.{key}": value for key, value in RELEASED_DEFAULT.items()})
    assert set(RELEASED_DEFAULT) <= {each.key for each in sizing.selections}
    found = failed(sizing)
    assert {"coupler_tube.stress", "coupler_weld.stress", "cross_tube.stress", "lift.ground"} <= set(found)
    assert found["coupler_tube.stress"].demand > 355


def test_forks_are_rated_for_a_pallet_unless_a_centre_is_given(forks):
    loader = forks.trial
    assert forks.passed
    assert loader.skeleton.load_point.real == loader.skeleton.tool_tip.real - 400
    assert ratings(forks)["pallet_load"] == 400
    close = replace(loader.brief, needs=replace(loader.brief.needs, load_centre=500))
    assert close.load_point(loader.sizes.tool_offset).real == 500


def test_both_tines_have_their_wedge_on_top(forks):
    tines = {each.name: each.frame for each in forks.trial.bodies["carrier_and_tool"].occurrences()}
    assert tines["tine_left"].y == pytest.approx((0, 0, 1))
    assert tines["tine_right"].y == pytest.approx((0, 0, 1))


def test_the_default_tractor_takes_forks_with_slabs(sizing_of):
    assert not failed(sizing_of("loader", {"requirements.tool": "forks", "requirements.counterweight": "slabs"}))


def test_tipping_by_hand(default):
    loader, checks = default.trial, {each.id: each for each in default.checks}
    poses, pose = loader.skeleton.sweep, checks["carrier.tipping_sideways"].case_index
    arms, tool = loader.weights.moving(poses)
    load = poses.on_tool(loader.skeleton.load_point)[pose]
    masses = [
        (1700, -930 + 0.38 * 1690 + 700j),
        *loader.weights[:2],
        (loader.weights.arms.kg, arms[pose]),
        (loader.weights.tool.kg, tool[pose]),
    ]
    masses += [
        (400, load),
        (loader.weights.counterweight.kg, loader.weights.counterweight.centre + 100 + 300j),
    ]  # Raised, roughly.
    kg = sum(each for each, _ in masses)
    centre = sum(each * at for each, at in masses) / kg
    front = (centre.real + 930) / 1690
    assert load.imag > 2400
    assert checks["carrier.tipping_sideways"].limit == pytest.approx(700 * (1 - front), rel=0.04)
    assert checks["carrier.tipping_sideways"].demand == pytest.approx(
        0.2 * (centre.imag - 338 * front) + 400 * 250 / kg, rel=0.04
    )
    assert not audited(loader, carrier={"track": 700})["carrier.tipping_sideways"].passed
    assert not audited(loader, {"ballast": 100})["carrier.front_axle_load"].passed


def test_levelling_holds_the_tool_within_5_degrees_and_cannot_spill(levelled, default):
    tilt, slope = levelled.trial.skeleton.tilt, levelled.trial.arm.slope
    length, angles = tilt.cylinder(0.0, slope)[0], np.linspace(*tilt.room.stops, 2000)
    for lift in np.linspace(*levelled.trial.skeleton.lift.link.travel, 15):
        angle = np.interp(-length, -tilt.cylinder(lift, angles)[0], angles)
        assert abs(math.degrees(lift + angle - slope)) <= 5
    assert levelled.passed
    assert math.degrees(levelled.trial.skeleton.sweep.attitude.max()) <= 60
    assert "roll_back" in {each.id for each in default.conditions} - {each.id for each in levelled.conditions}


@pytest.mark.parametrize(
    "changes",
    [
        NEW_HOLLAND | {"requirements.load": 900, "requirements.lift_height": 3400},
        JOHN_DEERE | {"requirements.load": 800, "requirements.lift_height": 2260},
        {"carrier.preset": "Kubota L3301DT", "requirements.load": 350, "requirements.lift_height": 2250},
    ],
    ids=["New Holland", "John Deere", "Kubota"],
)
def test_other_tractors_take_a_loader_with_the_same_coupler(changes, sizing_of, default):
    def coupler(loader):
        return (
            loader.hook_y,
            loader.bar - loader.heel,
            loader.lock - loader.heel,
            loader.sizes.hook_bar,
            loader.sizes.lock_pin.diameter,
        )

    sizing = sizing_of("loader", changes)
    assert not failed(sizing)
    assert coupler(sizing.trial) == pytest.approx(coupler(default.trial))


@pytest.mark.parametrize("seed", range(3))
def test_no_strength_check_fails_with_what_a_driver_can_change(seed, default, forks, levelled):
    """The loads come from the tractor, so a lighter load anywhere on the tool, or softer ground, breaks nothing."""
    pick, loader = random.Random(seed), (default, forks, levelled)[seed].trial
    needs = {"load": pick.uniform(100, 400), "load_offset": pick.uniform(0, 250)}
    checks = audited(
        loader, requirements=needs, factors={"adhesion": pick.uniform(0.3, 0.8), "side_load": pick.uniform(0, 0.1)}
    )
    assert [
        id for id, each in checks.items() if each.load_class != LoadClass.FUNCTION and each.utilisation > 1.001
    ] == []


def test_more_grip_eases_no_strength_check(default):
    before, after = audited(default.trial), audited(default.trial, factors={"adhesion": 1.1})
    strength = [id for id, each in before.items() if each.load_class != LoadClass.FUNCTION]
    assert [id for id in strength if after[id].utilisation < before[id].utilisation - 1e-9] == []
    assert not after["arm.behind_cross_tube"].passed


@pytest.fixture(scope="module")
def like_ll4002(sizing_of):
    needs = {"lift_height": 2460, "breakout": 19_652, "digging_depth": 145, "arms": "tapered"}
    changes = {"carrier.preset": "Bobcat CT4045 HST", "carrier.pressure": 170, "factors.preset": "factory"}
    return sizing_of("loader", changes | {f"requirements.{key}": each for key, each in needs.items()})


def test_a_factory_built_loader_reaches_the_ratings_of_the_ls_ll4002(like_ll4002):
    makers = {"pin_height": 2637, "pin_capacity_1500": 1403, "breakout_pin": 19_652, "dump_clearance": 1951}
    rated = ratings(like_ll4002)
    assert like_ll4002.passed
    assert [id for id, each in (makers | {"digging_depth": 145}).items() if rated[id] < each] == []


@pytest.mark.xfail(strict=True, reason="docs/loader.md shows where the mass is")
def test_it_weighs_at_most_a_tenth_more_than_the_ls_ll4002(like_ll4002):
    """Its maker gives 363 kg. Few stock sizes may add a further twentieth."""
    assert ratings(like_ll4002)["boom_mass"] <= 1.05 * 400


def test_a_linkage_that_jams_is_refused_for_its_geometry_and_not_for_absurd_forces(default, sizing_of, fixed_sizes):
    found = failed(sizing_of("loader", fixed_sizes(default) | {"fixed.link_length": 150}))
    assert "tilt.dead_centre" in found
    assert max(each.utilisation for each in found.values()) < 1000


def test_too_light_a_tractor_is_refused_for_its_axles(sizing_of):
    found = failed(sizing_of("loader", {"requirements.load": 700}))
    assert "heavier tractor" in found["carrier.front_axle_load"].remedy


def test_a_channel_can_be_audited_as_a_tine(forks):
    """1.3 x 200 kg on the tip of a UPN 120, 800 mm long, whose weak modulus is 11.1 cm³."""
    assert audited(forks.trial, {"tine_section": parse_tine("UPN 120")})["tine.tip_load"].demand == pytest.approx(
        183.8, abs=0.1
    )


@pytest.mark.parametrize(("tine", "id"), [("SHS 100x100x5", "tine.pallet"), ("UPN 240", "tine.pocket")])
def test_tine_that_would_not_enter_a_pallet_fails(tine, id, forks):
    assert not audited(forks.trial, {"tine_section": parse_tine(tine)})[id].passed


def test_bucket_that_would_hold_more_than_asked_is_refused(default):
    assert not audited(default.trial, requirements={"bucket_volume": 100})["bucket.volume"].passed


def test_a_welded_box_can_be_a_tine(forks):
    """1.3 x 200 kg on its tip, 800 mm out, over (160 x 80³ - 130 x 50³) / 480 = 136.8 cm³."""
    box = parse_tine("Box 160 x 80 x 15")
    assert parse_tine(str(box)) == box != parse_tine("RHS 160x80x10")
    assert audited(forks.trial, {"tine_section": box})["tine.tip_load"].demand == pytest.approx(14.91, abs=0.01)
    with pytest.raises(ValueError, match="breadth x depth x plate"):
        parse_tine("box 160x80x40")


def test_a_rib_on_its_flange_by_hand():
    """A web of 150 x 6 on 320 mm²: its free edge lies 94.7 mm from the axis, about which I = 301.5 cm⁴."""
    assert float(flanged_moment(M=1e6, A_f=320, A_w=900)) / 22_500 == pytest.approx(1e6 * 94.7 / 301.5e4, rel=0.002)


def test_sideways_buckling_of_a_plate_by_hand():
    """1.75 π / L √(E I G J), with I = h t³ / 12, J = h t³ / 3 and G = E / 2.6."""
    by_hand = 1.75 * math.pi / 800 * math.sqrt(210_000 * 200 * 1000 / 12 * 210_000 / 2.6 * 200 * 1000 / 3)
    assert float(sideways_buckling(h=200, t=10, L=800, E=210_000, S=1)) == pytest.approx(by_hand)


def test_grease_way_weakens_a_pin_about_as_a_count_of_its_section_does():
    x, y = np.meshgrid(*[np.linspace(-15, 15, 1201)] * 2)
    whole = np.hypot(x, y) <= 15
    left = whole & ~((abs(x) <= 1.5) & (y > 0))
    ratio = (y[whole] ** 2).sum() / ((y[left] - y[left].mean()) ** 2).sum() * (15 - y[left].mean()) / 15
    assert 1 <= float(drilled_moment(M=1, d=30, w=3)) / ratio < 1.1


def test_a_box_arm_has_a_plate_across_its_knee(sizing_of):
    """With its bottom merely bent there, finite elements gave 433 MPa where beam theory gives 131."""
    loader = sizing_of("loader", {"requirements.arms": "tapered"}).trial
    parts = {each.part.name: each.part for each in loader.bodies["arms"].occurrences()}
    welded_to_it = {name for name, part in parts.items() if any("knee_plate" in seam.to for seam in part.seams)}
    assert welded_to_it == {f"arm_{leg}_{face}" for leg in ("rear", "front") for face in ("top", "bottom", "side")}


def test_a_loader_that_just_outgrows_its_joints_gets_larger_ones(sizing_of):
    needs = {"requirements.load": 800, "requirements.lift_height": 2260, "requirements.arms": "tapered"}
    assert sizing_of("loader", needs | {"carrier.preset": "John Deere 5G", "factors.preset": "factory"}).passed


def test_the_knee_needs_a_plate_of_at_least_10_mm(default):
    design = replace(default.design, stock=replace(default.design.stock, plates=(4.0, 6.0, 8.0)))
    check = audited(replace(default.trial, design=design))["arm.knee_plate"]
    assert (check.demand, check.limit) == (10, 8)
