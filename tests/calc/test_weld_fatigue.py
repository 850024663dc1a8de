"""Weld fatigue against the fatpack library and by hand; flare-bevel welds; the least leg."""

import math
import random
from dataclasses import replace

import numpy as np
import pytest

from drawbar.calc.catalogue.steels import STEELS
from drawbar.calc.check import LoadClass
from drawbar.calc.cycles import WorkCycle
from drawbar.calc.elements import weld_fatigue as fatigue
from drawbar.calc.elements.allowables import LoadCases
from drawbar.calc.elements.beams import SectionForces, plate_stress
from drawbar.calc.elements.weld_fatigue import Detail, Fatigue, Life
from drawbar.calc.elements.welds import Weld, ring, two_runs

ONE_CASE = LoadCases(("only",), 2.0, LoadClass.OCCASIONAL)


def checks(leg, group, forces=SectionForces(), thicknesses=(10, 10), **more):  # noqa: B008
    weld = Weld("Weld", group, forces, thicknesses, STEELS["S355"], ONE_CASE, **more)
    return {each.id: each for each in weld.checks("w", leg)}


@pytest.mark.parametrize(("cycles", "allowed"), [(2e6, 71), (5e6, 52.3), (1e8, 28.7), (1e10, 28.7), (2.5e5, 142)])
def test_the_curve_passes_through_the_tabulated_points_of_category_71(cycles, allowed):
    assert fatigue.allowable(Detail("", 71), Life(cycles)).value == pytest.approx(allowed, abs=0.05)


@pytest.mark.parametrize("seed", range(20))
def test_fatpack_finds_the_life_used_up_just_above_the_allowable_range(seed):
    fatpack = pytest.importorskip("fatpack")
    pick = random.Random(seed)
    shares = [pick.random() for _ in range(pick.randint(1, 5))]
    spectrum = tuple((pick.uniform(0.1, 1), each / sum(shares)) for each in shares)
    life, category = Life(10 ** pick.uniform(4, 9), spectrum), pick.choice([36, 56, 80])
    allowed = fatigue.allowable(Detail("", category), life).value
    curve = fatpack.TriLinearEnduranceCurve(category)

    def damage(full):
        return curve.find_miner_sum(np.array([(full * level, life.cycles * share) for level, share in spectrum]))

    assert damage(0.999 * allowed) < 1 < damage(1.001 * allowed)


def test_shear_has_the_flatter_curve_for_short_lives():
    assert fatigue.allowable(fatigue.ROOT_SHEAR, Life(2e6 / 32)).value == pytest.approx(160)


def test_categories_fall_with_size():
    assert [fatigue.attachment_along(each).category for each in (50, 80, 100, 101)] == [80, 71, 63, 56]
    assert [fatigue.tee(each).category for each in (50, 80, 100, 120, 400)] == [80, 71, 63, 56, 40]
    assert [fatigue.cover_plate_end(*each).category for each in ((8, 6), (8, 10), (60, 60))] == [56, 50, 36]


def test_a_weld_that_is_strong_enough_can_crack():
    """Two runs of 100 with a throat of 5: 40 kN across them is 40 MPa, against 36 at two million cycles."""
    pull = SectionForces(axial=40e3)
    found = checks(5 * math.sqrt(2), two_runs(100, 10), pull, fatigue=Fatigue(Life(2e6), pull, fatigue.tee(25), 40))
    root, toe = found["w.fatigue_root"], found["w.fatigue_toe"]
    assert found["w.stress"].passed
    assert (root.utilisation, toe.utilisation) == pytest.approx((40 / 36, 40 / 80))
    assert (root.load_class, found["w.stress"].load_class, found["w.leg"].load_class) == (
        "fatigue",
        "occasional",
        "function",
    )
    assert root.steps[-1].symbols.startswith("Δσ_allow · ((Δσ_w")


@pytest.mark.parametrize(("force", "category"), [("shear", 80), ("shear_weak", 36)])
def test_a_force_along_the_runs_is_shear_and_one_across_them_is_not(force, category):
    ranges = SectionForces(**{force: category * 1000})
    found = checks(5 * math.sqrt(2), two_runs(100, 10), fatigue=Fatigue(Life(2e6), ranges, fatigue.tee(25), 0))
    assert found["w.fatigue_root"].utilisation == pytest.approx(1)


def test_a_range_spans_reversals_and_rest():
    steady, reversing, regular = np.array([3.0, 5, 90]), np.array([-2.0, 4, 90]), np.array([True, True, False])
    assert [fatigue.swing(each, regular) for each in (steady, reversing, 7.0)] == [5, 6, 7]
    assert [fatigue.swing(each, regular, from_rest=False) for each in (steady, reversing, 7.0)] == [2, 6, 0]


@pytest.mark.parametrize("seed", range(5))
def test_the_range_of_a_force_that_turns_is_its_greatest_change(seed):
    forces = np.random.default_rng(seed).normal(size=(6, 2)) @ (1, 1j) + seed
    greatest = max(abs(one - other) for one in forces for other in (*forces, 0))
    assert greatest <= fatigue.swing(forces) <= 1.01 * greatest


def cycle():
    return WorkCycle(Life(2e6), None, slice(None))


def test_a_weld_under_magnitudes_reverses_with_the_load_that_it_follows():
    joint = Weld("Boss", two_runs(100, 10), SectionForces(shear=np.array([3e3, 4e3])), (8, 8), None, None)
    ranges = [
        cycle().wearing(replace(joint, follows=each)).fatigue.forces.shear
        for each in (None, np.array([1, 9]), np.array([-1, 9]), np.array([1j, 9]))
    ]
    assert ranges == pytest.approx([4e3, 4e3, 7e3, 5e3], rel=0.01)


def test_a_member_is_checked_at_the_corner_whose_stress_swings_most():
    """60 x 10 has 600 mm² and 6000 mm³. One edge goes from 10 + 50 MPa to -10 - 20, the other from -40 to 10."""
    stress = plate_stress(60, 10, SectionForces(np.array([6e3, -6e3]), moment=np.array([300e3, -120e3])))
    assert cycle().member_check("bar", "Bar", fatigue.tee(25), stress).demand == pytest.approx(90)


def test_a_flare_bevel_is_credited_with_five_sixteenths_of_the_radius_at_most():
    found = checks(10, two_runs(100, 80), SectionForces(shear=100e3), (10, 8), flare_radius=16)
    assert found["w.stress"].demand == pytest.approx(100e3 / (200 * 5) / 0.65)
    assert not found["w.leg"].passed


def test_the_least_leg_judges_a_fixed_size():
    assert [checks(leg, ring(50), thicknesses=(8, 20))["w.least_leg"].passed for leg in (3, 5, 6)] == [0, 0, 1]
