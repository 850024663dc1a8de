"""The rules for local stresses bound what finite elements gave for seeded designs, each judged on its finest mesh."""

import pytest

from drawbar.calc.catalogue.sections import HollowSection
from drawbar.calc.catalogue.steels import STEELS
from drawbar.calc.check import LoadClass
from drawbar.calc.components.clevis import ClevisJoint
from drawbar.calc.components.headstock.seat import (
    _POST_STIFFNESS,
    _RING_IN_CORNER,
    _UNEVEN_POSTS,
    corner_under_ring,
    lap_end_factor,
    post_stiffness,
    uneven_posts,
)
from drawbar.calc.elements.allowables import LoadCases
from drawbar.calc.elements.pins import Pin
from drawbar.calc.machines.crane.checks.arm import beside_cheek, cheek_share
from drawbar.calc.machines.crane.checks.mast import (
    _CORNER_SHARE,
    _RIM_BENT,
    _RIM_RACKED,
    rim_bent,
    rim_racked,
    under_head_plate,
)
from drawbar.calc.machines.crane.checks.saddle import corner_stress, gathered_load
from drawbar.calc.machines.rake.checks.wing import _IN_BORE, round_bush


def bounds(stress, solved):
    return solved <= float(stress) <= 1.25 * solved


def test_edge_of_a_lug_s_hole():
    """A lug of A36 that passes in bearing, at 152 MPa against 158, yields beside its pin."""
    joint = ClevisJoint("pin", "Pin", Pin(20, STEELS["42CrMo4"]), 20, 21, 6.35, STEELS["A36"])
    cases = LoadCases(("rammed",), 1.1, LoadClass.EXCEPTIONAL)
    checks = {each.id: each for each in joint.plate_checks("lug", "Lug", 2 * 19_302, cases, head=40)}
    assert [id for id, each in checks.items() if not each.passed] == ["lug.at_hole"]
    assert bounds(checks["lug.at_hole"].demand, 289)


@pytest.mark.parametrize(("machine", "ids"), [("crane", {"lug", "hook_cheek"}), ("rake", {"lug"})])
def test_lugs_are_checked_at_their_holes(machine, ids, sizing_of):
    assert {f"{each}.at_hole" for each in ids} <= {each.id for each in sizing_of(machine).checks}


def test_cross_beam_s_corners_under_a_crane_s_posts():
    for beam, ring, solved in ((128.8, 113, 243), (108.7, 114.8, 228), (137, 125, 258)):
        assert bounds(corner_under_ring(sigma_beam=beam, k=_RING_IN_CORNER[True], sigma_ring=ring), solved)


def test_wall_of_a_rake_s_arm_beside_its_hinge(sizing_of):
    """An arm whose nominal stress was 149 MPa had 276 beside the boss."""
    checks = {each.id: each for each in sizing_of("rake", {"factors.preset": "factory"}).checks}
    assert bounds(149 * checks["arm.at_hinge_boss"].demand / checks["arm.at_hinge"].demand, 276)


@pytest.mark.parametrize(("post", "floors"), [("RHS 120x80x3", 0), ("RHS 150x100x3", 2)])
def test_a_wide_and_thin_post_has_a_floor(post, floors, sizing_of):
    """The open foot of a post 34 walls wide went out of square, and yielded."""
    bodies = sizing_of("hitch", {"fixed.post_section": post}).trial.bodies.values()
    assert sum(each.part.name == "post_floor" for body in bodies for each in body.occurrences()) == floors


def test_corner_of_a_thin_tube_at_the_bare_end_of_a_thick_saddle():
    assert bounds(corner_stress(K=2, sigma=96.7, tau=33.2, q=gathered_load(q=373, t_s=30, t=4), t=4), 369)


@pytest.mark.parametrize(
    ("depth", "wall", "cheek", "height", "own", "force", "solved"),
    [
        (177.8, 2.946, 6.35, 130, 104.2, 56_921, 265),
        (203.2, 2.946, 6.35, 150, 92.9, 56_910, 272),
        (200, 5, 20, 139, 99.9, 97_900, 261),
        (160, 4, 8, 111, 124.5, 73_665, 263),
    ],
)
def test_wall_beside_a_pivot_cheek(depth, wall, cheek, height, own, force, solved):
    share = cheek_share(H=depth, t=wall, t_c=cheek)
    assert bounds(beside_cheek(sigma=own, k=share, F=force, h=height, t=wall), solved)


@pytest.mark.parametrize(
    ("depth", "width", "wall", "plate", "yaw", "solved"),
    [
        (177.8, 76.2, 4.42, 6.35, 5.86e6, 275),
        (180, 80, 4, 6, 6.46e6, 294),
        (120, 60, 3, 6, 2.66e6, 410),
        (160, 80, 5, 8, 8.6e6, 290),
        (200, 100, 5, 6, 14.5e6, 358),
        (200, 100, 5, 10, 14.5e6, 480),
        (180, 100, 6, 10, 14.59e6, 369),
    ],
)
def test_post_s_corner_in_the_head_plate(depth, width, wall, plate, yaw, solved):
    stress = under_head_plate(k=_CORNER_SHARE, M=yaw, h=depth, b=width, t=wall, t_p=plate)
    assert solved <= float(stress) <= 1.35 * solved


@pytest.mark.parametrize(
    ("post", "plate", "yaw", "side", "height", "gap", "solved"),
    [
        ((200, 100, 5), 6, 14.5e6, 7832, 1035, 182, 338),
        ((200, 100, 5), 10, 14.5e6, 7850, 1035, 182, 335),
        ((180, 100, 6), 6, 14.54e6, 7868, 1045, 182, 330),
        ((180, 100, 6), 10, 14.56e6, 7883, 1045, 182, 327),
        ((120, 60, 5), 8, 5.96e6, 2765, 535, 172, 295),
        ((100, 60, 4), 6, 2.66e6, 2263, 895, 172, 274),
    ],
)
def test_head_plate_at_a_post_s_corner(post, plate, yaw, side, height, gap, solved):
    """A thicker plate gains as much from the posts' sway as it loses from their twist."""
    tube = HollowSection(*post)
    racked = rim_racked(K=_RIM_RACKED, M=yaw, t_p=plate, t=tube.wall, h=tube.height, b=tube.width)
    posts = {"L": height, "J": tube.inertia_weak, "b": tube.width, "s": gap}
    assert bounds(rim_bent(sigma_M=racked, k=_RIM_BENT, F=side, t_p=plate, **posts), solved)


@pytest.mark.parametrize(
    ("force", "wall", "bush", "solved"), [(71_476, 10, 40, 220), (45_547, 9.575, 30, 207), (47_729, 9, 30, 234)]
)
def test_bore_of_a_rake_s_hinge_boss(force, wall, bush, solved):
    assert bounds(_IN_BORE * round_bush(V=force, t=wall, b=bush).value, solved)


def test_post_over_a_beam_that_one_tine_twists():
    """RHS 100x80x3 on RHS 200x120x6, with a nominal stress of 200 MPa."""
    stiffness = post_stiffness(k=_POST_STIFFNESS, J=1.488e6, L=335, s=256, J_t=19.47e6)
    uneven = uneven_posts(u_0=_UNEVEN_POSTS, q=0.857, r=stiffness)
    assert bounds(200 * lap_end_factor(h=100, t=3, u=uneven).value, 389)
