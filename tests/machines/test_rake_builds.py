"""Rakes across their range, as solids.

The interference proof is slow on so many parts, so only the default gets it here. With DRAWBAR_THOROUGH=1 every tool
and adjustment, both examples and every seeded rake are built and proved.
"""

import math
import os
import random
import re
from pathlib import Path

import cadquery as cq
import numpy as np
import pytest

from drawbar.calc.machine import supplies_kg
from drawbar.calc.machines.rake.layout.ground import free_swing
from drawbar.checks.connectivity import floating_parts
from drawbar.checks.motion.envelope import Envelope
from drawbar.models.assembly import location_of
from drawbar.models.machines.rake import build
from drawbar.models.mesh import matrix_of, mesh_of, transformed
from drawbar.models.solids import part_solid, part_solids

THOROUGH = bool(os.environ.get("DRAWBAR_THOROUGH"))
EXAMPLES = Path(__file__).parents[2] / "examples"
TOOLS, ADJUSTMENTS = ("rake", "tedder", "brush"), ("pins", "hydraulic")
TIPS = r"_\d_(tine_\d|brush)"


def seeded_rake(seed):
    pick, widest = random.Random(seed), round(3000 + 2000 * seed / 11, -1)
    needs = {
        "tool": TOOLS[seed % 3],
        "adjustment": ADJUSTMENTS[seed % 2],
        "width_max": widest,
        "mounting": pick.choice(("rear", "rear", "front")),
        "rotor_speed": pick.choice((70, 90, 120)),
        "tine_force": pick.choice((8, 10, 15)),
        "drag": pick.choice((500, 800, 1000)),
    }
    if seed % 4 == 0:
        needs["width_min"] = round(pick.uniform(2000, widest - 800), -1)
    return {f"requirements.{key}": value for key, value in needs.items()} | {"carrier.preset": "New Holland T5.105"}


def points(model, wanted, **pose):
    """The mesh vertices of the instances whose names match."""
    pose = model.default_pose | pose
    found = [
        transformed(mesh_of(each.part).vertices, body.matrix(pose) @ matrix_of(each.location))
        for body in model.bodies
        if not body.reference
        for each in body.group.instances()
        if re.fullmatch(wanted, each.name)
    ]
    return np.concatenate(found)


def solids(model, wanted, **pose):
    return [
        each.part.solid.moved(location_of(body.matrix(model.default_pose | pose)) * each.location)
        for body in model.bodies
        for each in body.group.instances()
        if not body.reference and re.fullmatch(wanted, each.name)
    ]


def swept(model, hand, angle):
    """Every point of one rotor's tools, through an eighth of a turn, after which the next arm takes over."""
    pose = {f"{hand}_arm": angle}
    return np.concatenate([points(model, hand + TIPS, rotor=each, **pose) for each in np.arange(0, 45, 2.5)])


def assert_has_its_widths(model, sizing):
    needs, arm, facts = sizing.design.requirements, sizing.joints[0], {each.label: each.value for each in sizing.facts}
    assert sizing.mass_kg == pytest.approx(
        supplies_kg(sizing.supplies) + sum(each.part.mass_kg for each, _ in model.placed(model.default_pose)), rel=0.01
    )
    widths = {}
    for label, angle in (("arms in", arm.min), ("widest", arm.max)):
        left, right = swept(model, "left", angle), swept(model, "right", angle)
        widths[label] = left[:, 1].max() - right[:, 1].min()
        assert widths[label] == pytest.approx(facts[f"Working width, {label}"], abs=5)
        # Whatever the phase of either rotor, each stays on its own side.
        assert min(left[:, 1].min(), -right[:, 1].max()) >= sizing.design.factors.rotor_gap / 2
    assert widths["arms in"] <= needs.width_min < needs.width_max <= widths["widest"]
    stowed, folded = model.arrangements["transport"], {"left_arm": arm.min, "right_arm": arm.min, "guards": 90}
    road = max(np.ptp(points(stowed, ".*", rotor=each, **folded)[:, 1]) for each in (0, 11, 22, 33))
    # The calculated figure also lets the castors swivel.
    assert road <= facts["Width on the road"] <= min(road + 250, needs.road_width)


@pytest.fixture(scope="module")
def default(sizing_of, built_clear):
    """Proved clear in every pose."""
    sizing = sizing_of("rake")
    return sizing, built_clear(sizing).model


def test_default_has_its_widths(default):
    assert_has_its_widths(default[1], default[0])


@pytest.mark.skipif(not THOROUGH, reason="set DRAWBAR_THOROUGH=1")
@pytest.mark.parametrize("adjustment", ADJUSTMENTS)
@pytest.mark.parametrize("tool", TOOLS)
def test_each_tool_with_each_adjustment(tool, adjustment, sizing_of, built_clear):
    sizing = sizing_of("rake", {"requirements.tool": tool, "requirements.adjustment": adjustment})
    assert sizing.passed
    assert_has_its_widths(built_clear(sizing).model, sizing)


@pytest.mark.parametrize("seed", range(12) if THOROUGH else (11,))
def test_seeded_rake(seed, sizing_of, built_clear):
    sizing = sizing_of("rake", seeded_rake(seed))
    assert sizing.passed
    if THOROUGH:
        assert_has_its_widths(built_clear(sizing).model, sizing)


@pytest.mark.skipif(not THOROUGH, reason="set DRAWBAR_THOROUGH=1")
@pytest.mark.parametrize("example", ["rake.toml", "published/rake.toml"])
def test_example_builds(example, sizing_of, built_clear):
    sizing = sizing_of(EXAMPLES / example)
    assert_has_its_widths(built_clear(sizing).model, sizing)


def test_no_part_of_one_side_ever_crosses_to_the_other(default):
    """So the proof, which turns both rotors together, holds for any phase between them."""
    _, model = default
    for hand, side in (("left", 1), ("right", -1)):
        turning = [each for each in model.bodies if re.fullmatch(rf"{hand}_(rotor|\d_turning_arm)", each.name)]
        assert len(turning) == 9
        inboard = int(side < 0)
        for envelope in (Envelope(model, each) for each in turning):
            while envelope.tighten(inboard, 1, 5):
                pass
            assert side * envelope.outer[inboard, 1] > model.clearance


def outer_tip(model, hand, **pose):
    """The middle of the end of the first arm's outermost prong, from the solid's own faces."""
    (tine,) = solids(model, f"{hand}_1_tine_1", **pose)
    axis = np.array(solids(model, f"{hand}_fixed_tube", **pose)[0].Center().toTuple())
    ends = [np.array(each.Center().toTuple()) for each in tine.Faces() if each.geomType() == "PLANE"]
    ends = sorted(ends, key=lambda each: -np.linalg.norm(each - tine.Center().toTuple()))[:2]
    return max(ends, key=lambda each: np.linalg.norm((each - axis)[:2]))


def assert_tips_follow_their_paths(model, sizing):
    rake, arm = sizing.trial, sizing.joints[0]
    for (hand, side), angle in zip((("left", 1), ("right", -1)), (arm.min, arm.max), strict=True):
        x, y = rake.rotor_at(math.radians(angle))
        for turned in range(0, 360, 30):
            path = rake.tines.tips(rake.tines.roots[0], math.radians(turned + 180 * (rake.travel < 0)))
            expected = x + rake.travel * path.ahead, side * (y - path.inwards), path.height
            assert outer_tip(model, hand, rotor=turned, **{f"{hand}_arm": angle}) == pytest.approx(expected, abs=1)


def test_tips_of_the_solids_follow_the_paths_of_the_calculation(default):
    assert_tips_follow_their_paths(default[1], default[0])


@pytest.mark.parametrize(("hand", "side"), [("left", 1), ("right", -1)])
def test_tines_rake_inwards_at_the_front_and_let_go_at_the_windrow_at_every_width(hand, side, default):
    sizing, model = default
    for angle in (sizing.joints[0].min, sizing.joints[0].max):
        pose = {f"{hand}_arm": angle}
        axis = points(model, f"{hand}_hub", **pose).mean(axis=0)
        ahead, windrow, _, outside = (
            outer_tip(model, hand, rotor=each, **pose) - axis * (1, 1, 0) for each in (0, 90, 180, 270)
        )
        assert ahead[0] > 600 and side * windrow[1] < -600 < 600 < side * outside[1]
        assert (ahead[2], outside[2]) == pytest.approx((20, 20), abs=1)
        # Turned back by more than 50°, a tine has risen by over a third of its length.
        assert windrow[2] - 20 > (1 - math.cos(math.radians(50))) * sizing.trial.tines.length


def test_each_head_follows_the_ground_by_itself(default):
    """It rises, and tilts so that its leading tines rise less than its castor."""
    sizing, model = default
    for name, degrees in (
        ("left_(hub|wheel_tyre.*|guard_hoop|1_tine_1)", 12),
        ("right_(hub|wheel_tyre.*)", -6),
        ("gauge_wheel_tyre.*|cross_beam", 0),
    ):
        level, (x, _, z), turn = points(model, name), sizing.trial.on_pivot(0), math.radians(degrees)
        rise = (x - level[:, 0]) * math.sin(turn) + (level[:, 2] - z) * (math.cos(turn) - 1)
        assert points(model, name, left_float=12, right_float=-6)[:, 2] - level[:, 2] == pytest.approx(rise, abs=1e-6)


def test_ends_of_the_brackets_slot_are_the_wings_stops(default):
    sizing, model = default
    (bracket,), joint = solids(model, "outer_bracket_left"), sizing.joints[4]
    for angle in (joint.min - 0.5, joint.max + 0.5):
        assert solids(model, "left_rocker_bolt", left_float=angle)[0].intersect(bracket).Volume() > 1


def test_a_wing_that_has_broken_away_has_room_to_swing(default):
    sizing, model = default
    outer, (inwards, outwards) = sizing.joints[0].max, np.degrees(free_swing(sizing.trial))
    assert inwards < outer - 20 and outwards > outer + 15
    for angle in (inwards, outwards):
        pose = {"left_arm": angle, "right_arm": outer}
        arm, link, rail, hoop = (
            solids(model, f"left_{each}", **pose)[0] for each in ("arm_tube", "link_tube", "guard_rail", "guard_hoop")
        )
        around = solids(
            model, "cross_beam|outer_bracket_left|clevis_.*_left|left_rocker_(tube|lever)|curtain_bar", **pose
        )
        assert arm.distance(link) > 5
        if THOROUGH:
            assert min(each.distance(other) for each in (arm, link, rail, hoop) for other in around) > 5
    tubes = r"{}_\d_tube"
    left, right = (
        points(model, tubes.format(each), left_arm=inwards, right_arm=outer, rotor=0) for each in ("left", "right")
    )
    assert left[:, 1].min() > right[:, 1].max()


def test_guards_stand_outside_the_tines_at_front_side_and_rear(default):
    sizing, model = default
    axis = points(model, "left_hub").mean(axis=0)
    guards = solids(model, "left_guard_(rail|hoop)")
    for bearing in np.radians(np.arange(-30, 211, 15)):
        way = np.array([math.cos(bearing), math.sin(bearing), 0])
        start = axis * (1, 1, 0) + way * (sizing.trial.sizes.tine_radius + 50)
        wall = cq.Solid.makeBox(200, 40, 1000, (0, -20, 0)).moved(
            cq.Location(tuple(start), (0, 0, 1), math.degrees(bearing))
        )
        assert any(each.intersect(wall).Volume() > 0 for each in guards), math.degrees(bearing)


@pytest.mark.parametrize("hand", ["left", "right"])
def test_cam_holds_every_roller_within_its_play(hand, default):
    """If the cam's groove did not follow the tines' motion, a roller would be in its flank or far from it."""
    _, model = default
    (cam,) = solids(model, f"{hand}_cam", rotor=17)
    gaps = [each.distance(cam) for each in solids(model, rf"{hand}_\d_roller", rotor=17)]
    assert gaps == pytest.approx([1] * 8, abs=0.1)
    outside = points(model, rf"{hand}_\d_(bar|crank)", rotor=17)[:, :2] - points(model, f"{hand}_hub").mean(axis=0)[:2]
    assert np.linalg.norm(outside, axis=1).min() > 95 + model.clearance


def test_cam_has_a_true_mesh(default):
    part = next(each.part for each, _ in default[1].placed(default[1].default_pose) if each.name == "left_cam")
    mesh = mesh_of(part)
    on_flanks = np.array([each.geomType() != "PLANE" for each in part.solid.Faces()])
    assert mesh.deviation[on_flanks].max() < 0.105


def test_height_is_that_of_the_tips_above_the_wheels(default):
    sizing, model = default
    for height in (sizing.joints[3].min, sizing.joints[3].max):
        assert points(model, "left" + TIPS, height=height)[:, 2].min() == pytest.approx(height, abs=0.2)
        assert points(model, "left_wheel_tyre.*", height=height)[:, 2].min() == pytest.approx(0, abs=0.2)
        assert points(model, "gauge_wheel_tyre.*", height=height)[:, 2].min() == pytest.approx(0, abs=0.2)


def test_castor_can_swivel_right_round_inside_the_tines(default):
    sizing, model = default
    axis, lowest = points(model, "left_hub").mean(axis=0), {"height": sizing.joints[3].min}
    castor, above = (
        points(model, "left_(wheel|axle).*", **lowest),
        points(model, r"left_(cam|\d_(crank|tube))", **lowest),
    )
    outermost = np.linalg.norm((castor - axis)[:, :2], axis=1).max()
    tines = points(model, "left" + TIPS, **lowest)
    beside = tines[tines[:, 2] < above[:, 2].min()]
    assert castor[:, 2].max() + model.clearance < above[:, 2].min()
    assert outermost + model.clearance < np.linalg.norm((beside - axis)[:, :2], axis=1).min()


def test_lock_pin_is_through_both_tubes_in_each_named_pose(default):
    sizing, model = default
    for each in sizing.poses:
        pin, tube = (points(model, name, **each.joints)[:, 2] for name in ("left_lock_pin", "left_strut_outer_tube"))
        assert pin.min() < tube.min()
    between = {"left_arm": sizing.joints[0].default + 1}
    assert points(model, "left_lock_pin", **between)[:, 2].min() > tube.max()


@pytest.mark.parametrize(("mounting", "forwards"), [("front", -1), ("rear", 1)] if THOROUGH else [("rear", 1)])
def test_tedder_heads_lean_forwards_by_ten_degrees_at_every_width(mounting, forwards, sizing_of):
    needs = {"tool": "tedder", "adjustment": "hydraulic", "mounting": mounting, "width_min": 2200}
    sizing = sizing_of("rake", {f"requirements.{key}": value for key, value in needs.items()})
    model = build(sizing)
    assert sizing.passed and floating_parts(model) == ()
    assert_tips_follow_their_paths(model, sizing)
    for hand in ("left", "right"):
        for angle in (sizing.joints[0].min, sizing.joints[0].max):
            disc = points(model, f"{hand}_disc", **{f"{hand}_arm": angle})
            x, y, z = np.linalg.svd(disc - disc.mean(axis=0), full_matrices=False)[2][2]
            assert np.degrees(np.arctan([x / z, y / z])) == pytest.approx((10 * forwards, 0), abs=0.05)


def test_the_mirrored_cam_is_the_one_that_its_declaration_gives(sizing_of):
    """The cams are solid on one side where they have their groove on the other, so a wrong hand moves the centre."""
    specs = {
        each.part.name: each.part for body in sizing_of("rake").trial.bodies.values() for each in body.occurrences()
    }
    mirrored = part_solids([specs["cam_left"], specs["cam_right"]])["cam_right"]
    declared = part_solid(specs["cam_right"])
    assert abs(declared.Center().y) > 0.05
    assert mirrored.Center().toTuple() == pytest.approx(declared.Center().toTuple(), abs=1e-3)
    assert mirrored.Volume() == pytest.approx(declared.Volume(), rel=1e-5)


def test_the_strut_and_its_stop_bolt_clear_the_tail_of_a_wide_arm(sizing_of):
    """Against the kernel's distance between the solids. The right strut has its nut towards the arm."""
    needs = {"width_max": 3570, "tine_force": 10.8, "tool": "brush", "adjustment": "pins", "mounting": "front"}
    changes = {f"requirements.{key}": value for key, value in needs.items()}
    sizing = sizing_of("rake", changes | {"carrier.preset": "Kubota M5-091HD", "factors.steel": "S235"})
    assert sizing.passed
    model, pose = build(sizing), {"right_arm": sizing.joints[0].max}
    arm = solids(model, "right_arm_(tube|tail_cap)", **pose)
    strut = solids(model, "right_(stop_bolt.*|strut_outer_tube)", **pose)
    gap = min(one.distance(other) for one in arm for other in strut)
    assert model.clearance <= sizing.trial.strut_beside_tail <= gap + 0.01
    assert gap < sizing.trial.strut_beside_tail + 5
