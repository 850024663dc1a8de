"""The search, on a hanger small enough to size by hand: a rod, and the pin that it hangs from."""

import math
from dataclasses import dataclass

import pytest

from drawbar.calc.check import check
from drawbar.calc.search import Slot, search


@dataclass(frozen=True)
class Sizes:
    rod: float = 1
    pin: float = 1


def sized(load, fixed=None, largest_pin=10):
    """Each carries ten times its size. The rod weighs twice its size, and takes no pin larger than itself + 1."""
    pin = Slot(
        "pin",
        lambda sizes: range(1, min(largest_pin, int(sizes.rod) + 1) + 1),
        lambda sizes: [check("pin", "Pin", load + 2 * sizes.rod, 8 * sizes.pin)],
    )
    rod = Slot(
        "rod", lambda _: range(1, 11), lambda sizes: [check("rod", "Rod", load + 2 * sizes.rod, 10 * sizes.rod)], [pin]
    )
    return search([rod], Sizes(), fixed or {}, lambda sizes: sizes)


def test_lightest_that_carries_its_own_weight_too():
    outcome = sized(25)  # rod 3 carries 30 < 31; rod 4 carries 40 > 33
    rod = outcome.selections[0]
    assert outcome.trial == Sizes(4, 5)
    assert (rod.lighter, rod.lighter_fails.id, rod.lighter_fails.demand, rod.governing.demand) == (3, "rod", 31, 33)


def test_a_member_grows_when_its_detail_cannot_be_solved():
    outcome = sized(48)  # rod 6 carries its 60, but pin 7 only 56; rod 7 takes pin 8, which carries 64 > 62
    assert outcome.trial == Sizes(7, 8)
    assert outcome.selections[0].lighter_fails.id == "pin"


def test_fixed_size_is_checked_and_never_changed():
    outcome = sized(25, {"rod": 2.5})
    assert outcome.trial.rod == 2.5
    assert outcome.selections[0].fixed
    assert not outcome.checks[0].passed


def test_when_nothing_works_the_nearest_miss_is_reported():
    outcome = sized(25, largest_pin=3)
    assert outcome.trial == Sizes(4, 3)
    assert [each.passed for each in outcome.checks] == [True, False]


def test_the_nearest_miss_is_the_lightest_with_the_least_overload_in_all():
    overloads = {1: (0.1, 0.5), 2: (0.3, 0.1), 3: (0.1, 0.3), 4: (0.45, 0)}
    slot = Slot("rod", lambda _: overloads, lambda s: (check("rod", "Rod", 1 + each, 1) for each in overloads[s.rod]))
    assert search([slot], Sizes(), {}, lambda sizes: sizes).trial.rod == 2


def test_sizes_that_chase_each_other_end_on_a_passing_pair():
    # a = 1 needs b = 2, and b = 1 needs a = 1: each is sent back as soon as the other has moved.
    rod = Slot("rod", lambda _: (1, 2), lambda s: [check("rod", "Rod", 2 if (s.rod, s.pin) == (1, 1) else 1, 1)])
    pin = Slot("pin", lambda _: (1, 2), lambda s: [check("pin", "Pin", 2 if (s.rod, s.pin) == (2, 1) else 1, 1)])
    outcome = search([rod, pin], Sizes(), {}, lambda sizes: sizes)
    assert all(each.passed for each in outcome.checks)


def test_an_option_that_was_hopeless_is_chosen_once_its_load_has_eased():
    """Under the first guess of the pin, the rod carries 20. Under the pin that is chosen next, it carries 2."""
    rod = Slot("rod", lambda _: range(1, 31), lambda s: [check("rod", "Rod", 2 * s.pin, s.rod)])
    pin = Slot("pin", lambda _: range(1, 11), lambda s: [check("pin", "Pin", 1, s.pin)])
    assert search([rod, pin], Sizes(pin=10), {}, lambda sizes: sizes).trial == Sizes(2, 1)


@pytest.mark.parametrize("load", [3, 50, 700, 9000])
def test_options_that_are_far_too_weak_are_passed_over(load):
    tried = set()

    def checks(sizes):
        tried.add(sizes.rod)
        return [check("rod", "Rod", load, sizes.rod**2)]

    rod = Slot("rod", lambda _: range(1, 101), checks, strength=lambda d: (d**2,))
    assert search([rod], Sizes(), {}, lambda sizes: sizes).trial.rod == math.ceil(math.sqrt(load))
    assert len(tried) <= 3 + math.sqrt(load) / 5


@pytest.mark.parametrize("screens", [False, True])
def test_the_lightest_is_found_where_a_detail_suits_only_scattered_options(screens):
    """As a sleeve does the beams that are narrow enough for it."""
    pin = Slot("pin", lambda _: [1], lambda s: [check("pin", "Pin", 1 + (s.rod not in (15, 90)), 1)], screens=screens)
    rod = Slot("rod", lambda _: range(1, 101), lambda _: [check("rod", "Rod", 1, 2)], [pin])
    assert search([rod], Sizes(), {}, lambda sizes: sizes).trial.rod == 15


def test_a_size_with_no_answer_is_sought_again_once_the_others_have_settled():
    """The first rod always misses by a fifth. The second misses by more, until the pin is chosen."""

    def strength(sizes):
        return [check("rod", "Rod", 1.2 if sizes.rod == 1 else 0.9 if sizes.pin == 2 else 1.5, 1)]

    pin = Slot("pin", lambda _: (1, 2), lambda s: [check("pin", "Pin", 2, s.pin)])
    assert search([Slot("rod", lambda _: (1, 2), strength), pin], Sizes(1, 1), {}, lambda s: s).trial == Sizes(2, 2)
