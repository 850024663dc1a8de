"""The sizing search: for each member, the lightest stock item that passes, repeated until self-weight settles.

The search only proposes sizes. The verdict comes from running every check once more on the sizes it ends with.
"""

import dataclasses
import functools
import itertools
import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from drawbar.calc.check import Check

Trial = TypeVar("Trial")
"""A machine with one set of sizes: its dimensions and loads, computed on demand."""

_FREE_ROUNDS = 4
_MOST_ROUNDS = 12
_TRIALS_KEPT = 128


@dataclass(frozen=True)
class Slot(Generic[Trial]):
    """One decision. With several keys, each option is a tuple of values and `options` must respect fixed ones."""

    key: str | tuple[str, ...]
    options: Callable[[Trial], Iterable[Any]]
    """Lightest first."""
    checks: Callable[[Trial], Iterable[Check]] | None
    """Best written as a generator, cheapest check first: the search stops at the first failure. None where an option
    can only be judged once its details are chosen, as a cylinder by its linkage."""
    then: Sequence["Slot[Trial]"] = ()
    """Details that must be solvable for an option to count, such as a member's welds."""

    @property
    def keys(self) -> tuple[str, ...]:
        return (self.key,) if isinstance(self.key, str) else self.key

    def values(self, option: Any) -> dict[str, Any]:
        return {self.key: option} if isinstance(self.key, str) else dict(zip(self.key, option, strict=True))

    def own_checks(self, trial: Trial) -> Iterable[Check]:
        return self.checks(trial) if self.checks else ()

    def all_checks(self, trial: Trial) -> Iterator[Check]:
        return (each for slot in self.with_details() for each in slot.own_checks(trial))

    def with_details(self) -> Iterator["Slot[Trial]"]:
        yield self
        for detail in self.then:
            yield from detail.with_details()


@dataclass(frozen=True)
class Selection:
    """A chosen size and the reason for it."""

    key: str
    value: Any
    """A number in its key's unit, or a stock item whose `str` is its designation."""
    fixed: bool
    governing: Check
    lighter: Any = None
    """The next lighter option, if there is one and it fails."""
    lighter_fails: Check | None = None


@dataclass(frozen=True)
class Outcome(Generic[Trial]):
    trial: Trial
    selections: tuple[Selection, ...]
    checks: tuple[Check, ...]


def search(
    slots: Sequence[Slot[Trial]],
    start: Any,
    fixed: Mapping[str, Any],
    try_sizes: Callable[[Any], Trial],
    free_rounds: int = _FREE_ROUNDS,
) -> Outcome[Trial]:
    """Size `slots` in order. `start` is the machine's frozen dataclass of sizes, holding any plausible first guess."""
    try_sizes = functools.lru_cache(_TRIALS_KEPT)(try_sizes)
    searcher = _Searcher(fixed, try_sizes)
    sizes = dataclasses.replace(start, **fixed)
    settled = 0
    for turn in range(_MOST_ROUNDS * len(slots)):
        # Two sizes can chase each other for ever, each lighter while the other is heavier. Then keep whatever passes.
        searcher.keep_passing = turn >= free_rounds * len(slots)
        before, sizes = sizes, searcher.choose(slots[turn % len(slots)], sizes)
        settled = settled + 1 if sizes == before else 0
        if settled == len(slots):
            break
    trial = try_sizes(sizes)
    selections = [each for top in slots for slot in top.with_details() for each in searcher.explain(slot, sizes)]
    checks = {each.id: each for slot in slots for each in slot.all_checks(trial)}
    return Outcome(trial, tuple(selections), tuple(checks.values()))


def one_round(
    slots: Sequence[Slot[Trial]], start: Any, fixed: Mapping[str, Any], try_sizes: Callable[[Any], Trial]
) -> Any:
    """Each slot chosen once, with no verdict: a better first guess."""
    searcher, sizes = _Searcher(fixed, try_sizes), dataclasses.replace(start, **fixed)
    for slot in slots:
        sizes = searcher.choose(slot, sizes)
    return sizes


def _worst(checks: Iterable[Check]) -> Check:
    return max(checks, key=lambda each: (not each.passed, not each.geometric, each.utilisation))


@dataclass
class _Searcher(Generic[Trial]):
    fixed: Mapping[str, Any]
    try_sizes: Callable[[Any], Trial]
    keep_passing: bool = False
    chosen: dict[tuple[int, Any, bool], Any] = dataclasses.field(default_factory=dict)

    def candidates(self, slot: Slot[Trial], sizes: Any) -> Iterator[Any]:
        if all(key in self.fixed for key in slot.keys):
            yield sizes
            return
        fields = {name: getattr(sizes, name) for name in sizes.__dataclass_fields__}
        for option in slot.options(self.try_sizes(sizes)):
            candidate = object.__new__(type(sizes))  # Many times quicker than dataclasses.replace, with so many fields.
            vars(candidate).update({**fields, **slot.values(option), **self.fixed})
            yield candidate

    def choose(self, slot: Slot[Trial], sizes: Any) -> Any:
        """Remembered, since sizes that chase each other come back to the same question."""
        if (question := (id(slot), sizes, self.keep_passing)) not in self.chosen:
            self.chosen[question] = self.lightest(slot, sizes) or self.nearest_miss(slot, sizes)
        return self.chosen[question]

    def lightest(self, slot: Slot[Trial], sizes: Any) -> Any | None:
        candidates: Iterable[Any] = self.candidates(slot, sizes)
        if self.keep_passing:
            offered = list(candidates)
            candidates = [sizes, *offered] if sizes in offered else offered
        return next(filter(None, (self.completed(slot, each) for each in candidates)), None)

    def completed(self, slot: Slot[Trial], sizes: Any) -> Any | None:
        """These sizes with the slot's details chosen, if the slot and all its details pass."""
        if not self.passes(slot, sizes):
            return None
        for detail in slot.then:
            if (sizes := self.lightest(detail, sizes)) is None:
                return None
        # A detail can move the member's own figures: a larger sleeve leaves less of the tube.
        return sizes if not slot.then or self.passes(slot, sizes) else None

    def passes(self, slot: Slot[Trial], sizes: Any) -> bool:
        return all(each.passed for each in slot.own_checks(self.try_sizes(sizes)))

    def nearest_miss(self, slot: Slot[Trial], sizes: Any) -> Any:
        """Nothing works. Take the lightest option that passes its own checks, or else the least overloaded."""
        candidates = list(self.candidates(slot, sizes)) or [sizes]
        if slot.checks is None:
            return self.least_overloaded(slot, [self.with_best_details(slot, each) for each in candidates])
        return self.with_best_details(slot, self.least_overloaded(slot, candidates))

    def least_overloaded(self, slot: Slot[Trial], candidates: Sequence[Any]) -> Any:
        """The first of equals. The heaviest tends to win, and trying it first lets the rest be dropped early."""
        best, least = candidates[-1], math.inf
        for candidate in reversed(candidates):
            overload = 0.0
            for each in self.judges(slot, candidate):
                if not each.passed and (overload := overload + (min(each.utilisation, 1e6) - 1)) > least:
                    break
            else:
                best, least = candidate, overload
        return best

    def with_best_details(self, slot: Slot[Trial], sizes: Any) -> Any:
        for detail in slot.then:
            sizes = self.choose(detail, sizes)
        return sizes

    def judges(self, slot: Slot[Trial], sizes: Any) -> Iterable[Check]:
        """The checks that decide this slot: its own, or its first detail's if it has none."""
        return slot.checks(self.try_sizes(sizes)) if slot.checks else self.judges(slot.then[0], sizes)

    def explain(self, slot: Slot[Trial], sizes: Any) -> Iterator[Selection]:
        lighter, failure = None, None
        pairs = itertools.pairwise(self.candidates(slot, sizes)) if isinstance(slot.key, str) else ()
        if before := next((first for first, second in pairs if second == sizes), None):
            candidate = self.with_best_details(slot, before)
            worst = _worst(self.judges(slot, candidate))
            if worst.passed:
                worst = _worst(slot.all_checks(self.try_sizes(candidate)))
            if not worst.passed:
                lighter, failure = getattr(candidate, slot.keys[0]), worst
        governing = _worst(self.judges(slot, sizes))
        for key in slot.keys:
            yield Selection(key, getattr(sizes, key), key in self.fixed, governing, lighter, failure)
