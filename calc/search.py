"""The sizing search: for each member, the lightest stock item that passes, repeated until self-weight settles.

The search only proposes sizes. The verdict comes from running every check once more on the sizes it ends with.
"""

import dataclasses
import functools
import itertools
import math
import operator
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

import numpy as np

from drawbar.calc.check import Check

T = TypeVar("T")
"""A machine with one set of sizes: see `calc.trial`."""

FREE_ROUNDS = 4
_MOST_ROUNDS, _REFUSED_ROUNDS = 12, 5  # the second, while a slot has no answer
_TRIALS_KEPT = 128
_HOPELESS, _NEIGHBOURS = 1.3, 3
"""An option that failed by this much is left out of later rounds, except for the few just lighter than the choice. If a
lighter choice comes of that, the loads have eased, and every option is tried again."""
_STUCK, _PROGRESS = 1.02, 0.98
"""A slot that no option suits is not searched again while its choice fails by more than the first, and by as much as it
did, within the second."""


@dataclass(frozen=True)
class Slot(Generic[T]):
    """One decision. With several keys, each option is a tuple of values and `options` must respect fixed ones."""

    key: str | tuple[str, ...]
    options: Callable[[T], Iterable[Any]]
    """Lightest first."""
    checks: Callable[[T], Iterable[Check]] | None
    """Best written as a generator, cheapest check first: the search stops at the first failure. None where an option
    can only be judged once its details are chosen, as a cylinder by its linkage."""
    then: Sequence["Slot[T]"] = ()
    """Details that must be solvable for an option to count, such as a member's welds."""
    strength: Callable[[Any], tuple[float, ...]] | None = None
    """Of an option, every measure that a stress may be inversely proportional to. It saves time: once an option has
    failed by far, those that are not nearly so much stronger in any measure are passed over."""
    screens: bool = False
    """As a detail it rules out many options, and hardly depends on the details before it. So it is tried first too."""

    @property
    def keys(self) -> tuple[str, ...]:
        return (self.key,) if isinstance(self.key, str) else self.key

    def values(self, option: Any) -> dict[str, Any]:
        return {self.key: option} if isinstance(self.key, str) else dict(zip(self.key, option, strict=True))

    def chosen(self, sizes: Any) -> tuple[Any, ...]:
        return tuple([getattr(sizes, key) for key in self.keys])

    def own_checks(self, trial: T) -> Iterable[Check]:
        return self.checks(trial) if self.checks else ()

    def all_checks(self, trial: T) -> Iterator[Check]:
        return (each for slot in self.with_details() for each in slot.own_checks(trial))

    def utilisation(self, trial: T) -> float:
        """The greatest, with its details."""
        return max((each.utilisation for each in self.all_checks(trial)), default=0.0)

    def is_fixed(self, fixed: Mapping[str, Any]) -> bool:
        """With all its details."""
        return all(key in fixed for slot in self.with_details() for key in slot.keys)

    def with_details(self) -> Iterator["Slot[T]"]:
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
    passed_over: Callable[[], tuple[Any, Check | None]] = dataclasses.field(
        default=lambda: (None, None), compare=False, repr=False
    )
    """Gives the two properties below. It is worked out only when called, since only the report needs it."""
    offered: Callable[[], Iterable[Any]] = dataclasses.field(default=tuple, compare=False, repr=False)
    """What the search could choose from, lightest first; worked out only when called."""

    @property
    def lighter(self) -> Any:
        """The next lighter option, if there is one and it fails."""
        return self.passed_over()[0]

    @property
    def lighter_fails(self) -> Check | None:
        return self.passed_over()[1]


@dataclass(frozen=True)
class Found(Generic[T]):
    trial: T
    selections: tuple[Selection, ...]
    checks: tuple[Check, ...]

    @property
    def failures(self) -> int:
        return sum(not each.passed for each in self.checks)


@dataclass(frozen=True)
class Settled(Found[T]):
    """With no selections yet, since their reasons take time and not every search is kept."""

    explained: Callable[[], Found[T]]


@dataclass(frozen=True)
class Memory:
    """What searches of one machine have found not to work, by the `id` of the slot."""

    hopeless: dict[int, set[Any]] = dataclasses.field(default_factory=dict)
    """Options: see `_HOPELESS`."""
    stuck: dict[int, float] = dataclasses.field(default_factory=dict)
    """The utilisation of the nearest miss: see `_STUCK`."""

    def note(self, slot: Slot[Any], sizes: Any, hopeless: bool) -> None:
        if (known := self.hopeless.get(id(slot))) is not None:
            (known.add if hopeless else known.discard)(slot.chosen(sizes))


def is_stuck(before: float, now: float) -> bool:
    """Of a slot's utilisations, from one round to the next."""
    return before > _STUCK and _PROGRESS * before <= now <= before / _PROGRESS


def search(slots: Sequence[Slot[T]], *arguments: Any, **options: Any) -> Found[T]:
    """As `settle`, with the reason for each size."""
    return settle(slots, *arguments, **options).explained()


def settle(
    slots: Sequence[Slot[T]],
    start: Any,
    fixed: Mapping[str, Any],
    try_sizes: Callable[[Any], T],
    free_rounds: int = FREE_ROUNDS,
    borrowing: Callable[[Any, T], T] | None = None,
    memory: Memory | None = None,
) -> Settled[T]:
    """Size `slots` in order. `start` is the machine's frozen dataclass of sizes, holding any plausible first guess.

    `borrowing` makes a trial of some sizes that takes its self-weight from another trial. Searches of much the same
    machine save time by sharing one `memory`.
    """
    try_sizes, memory = functools.lru_cache(_TRIALS_KEPT)(try_sizes), memory or Memory()

    @functools.lru_cache(_TRIALS_KEPT)
    def searcher_from(best: Any) -> _Searcher[T]:
        """Its candidates weigh what the best sizes so far do."""
        lender = try_sizes(best)
        assert borrowing
        return _Searcher(fixed, _keeping(lambda sizes: borrowing(sizes, lender)), memory)

    searcher, sizes, settled = _Searcher(fixed, try_sizes, memory), dataclasses.replace(start, **fixed), 0
    last_tried = None
    memory.stuck.clear()
    for turn in range(_MOST_ROUNDS * len(slots)):
        rounds, missed_by = turn // len(slots), max(memory.stuck.values(), default=0.0)
        if rounds >= _REFUSED_ROUNDS and missed_by > _STUCK:
            break
        searcher = searcher_from(sizes) if borrowing else searcher
        # Two sizes can chase each other for ever, each lighter while the other is heavier. Then keep whatever passes.
        # Nor is it worth making the rest lighter while one of them is hopeless.
        searcher.keep_passing = rounds >= (min(free_rounds, 2) if missed_by > _HOPELESS else free_rounds)
        before, sizes = sizes, searcher.decide(slots[turn % len(slots)], sizes)
        settled = settled + 1 if sizes == before else 0
        if settled == len(slots):
            if not memory.stuck or sizes == last_tried:
                break
            memory.stuck.clear()  # The other sizes have changed since, which may have made room for another option.
            settled, last_tried = 0, sizes
    trial = try_sizes(sizes)
    checks = {each.id: each for slot in slots for each in slot.all_checks(trial)}

    def explained() -> Found[T]:
        rough = (each for top in slots for slot in top.with_details() for each in searcher.explain(slot, sizes))
        exact = (dataclasses.replace(each, governing=checks.get(each.governing.id, each.governing)) for each in rough)
        return Found(trial, tuple(exact), tuple(checks.values()))

    return Settled(trial, (), tuple(checks.values()), explained)


def one_round(
    slots: Sequence[Slot[T]],
    start: Any,
    fixed: Mapping[str, Any],
    try_sizes: Callable[[Any], T],
    memory: Memory | None = None,
) -> Any:
    """Each slot chosen once, with no verdict: a better first guess."""
    searcher = _Searcher(fixed, _keeping(try_sizes), memory or Memory())
    sizes = dataclasses.replace(start, **fixed)
    for slot in slots:
        sizes = searcher.decide(slot, sizes)
    return sizes


def _keeping(try_sizes: Callable[[Any], T]) -> Callable[[Any], T]:
    """With the latest trials kept by the identity of their sizes, which are too many to hash quickly."""
    kept: dict[int, tuple[Any, T]] = {}

    def trial(sizes: Any) -> T:
        if id(sizes) not in kept:
            if len(kept) == _TRIALS_KEPT:
                del kept[next(iter(kept))]
            kept[id(sizes)] = sizes, try_sizes(sizes)
        return kept[id(sizes)][1]

    return trial


def _worst(checks: Iterable[Check]) -> Check:
    return max(checks, key=lambda each: (not each.passed, not each.geometric, each.utilisation))


@dataclass
class _Searcher(Generic[T]):
    fixed: Mapping[str, Any]
    try_sizes: Callable[[Any], T]
    memory: Memory
    keep_passing: bool = False
    chosen: dict[tuple[int, Any, bool], tuple[Any, bool]] = dataclasses.field(default_factory=dict)

    def candidates(self, slot: Slot[T], sizes: Any) -> Iterator[Any]:
        if all(key in self.fixed for key in slot.keys):
            yield sizes
            return
        fields, present = {name: getattr(sizes, name) for name in sizes.__dataclass_fields__}, slot.chosen(sizes)
        for option in slot.options(self.try_sizes(sizes)):
            candidate = object.__new__(type(sizes))  # Many times quicker than dataclasses.replace, with so many fields.
            vars(candidate).update({**fields, **slot.values(option), **self.fixed})
            yield sizes if slot.chosen(candidate) == present else candidate

    def decide(self, slot: Slot[T], sizes: Any) -> Any:
        """Chooses a member, unless that is stuck."""
        stuck = self.memory.stuck
        if id(slot) in stuck and is_stuck(stuck[id(slot)], slot.utilisation(self.try_sizes(sizes))):
            return sizes
        found, works = self.choose(slot, sizes)
        stuck.pop(id(slot), None)
        if not works:
            stuck[id(slot)] = slot.utilisation(self.try_sizes(found))
        return found

    def choose(self, slot: Slot[T], sizes: Any) -> tuple[Any, bool]:
        """False with a nearest miss. Remembered, since sizes that chase each other come back to the same question."""
        if slot.is_fixed(self.fixed):
            return sizes, True
        if (question := (id(slot), sizes, self.keep_passing)) not in self.chosen:
            found = self.unchanged_or_heavier(slot, sizes) or self.lightest(slot, sizes)
            self.chosen[question] = (found, True) if found else (self.nearest_miss(slot, sizes), False)
        return self.chosen[question]

    def unchanged_or_heavier(self, slot: Slot[T], sizes: Any) -> Any | None:
        """The lightest option but for the hopeless ones, unless it is lighter than the present choice."""
        hopeless = self.memory.hopeless.setdefault(id(slot), set())
        if not hopeless:
            return None
        offered = list(self.candidates(slot, sizes))
        options = [slot.chosen(each) for each in offered]
        if slot.chosen(sizes) not in options:
            return None
        place = options.index(slot.chosen(sizes))
        hopeful = [each for n, each in enumerate(offered) if n >= place - _NEIGHBOURS or options[n] not in hopeless]
        found = self.lightest(slot, sizes, hopeful)
        return found if found and slot.chosen(found) not in options[:place] else None

    def lightest(self, slot: Slot[T], sizes: Any, among: Iterable[Any] = ()) -> Any | None:
        candidates: Iterable[Any] = among or self.candidates(slot, sizes)
        if self.keep_passing:
            offered = list(candidates)
            candidates = [sizes, *offered] if sizes in offered else offered
        return next(filter(None, (self.completed(slot, each) for each in self.passing(slot, candidates))), None)

    def completed(self, slot: Slot[T], sizes: Any) -> Any | None:
        """These sizes, which pass the slot's own checks, with its details chosen; if they all pass."""
        if any(each.screens and self.lightest(each, sizes) is None for each in slot.then):
            return None
        for detail in slot.then:
            if (sizes := self.lightest(detail, sizes)) is None:
                return None
        # A detail can move the member's own figures: a larger sleeve leaves less of the tube.
        return None if slot.then and self.failure(slot, sizes) else sizes

    def passing(self, slot: Slot[T], candidates: Iterable[Any]) -> Iterator[Any]:
        """Those that pass the slot's own checks."""
        too_weak: list[list[float]] = []
        for each in candidates:
            strength = slot.strength(*slot.chosen(each)) if slot.strength else ()
            if any(all(map(operator.le, strength, bound)) for bound in too_weak):
                self.memory.note(slot, each, hopeless=True)
            elif not (failed := self.failure(slot, each)):
                yield each
            elif strength and not failed.geometric and _HOPELESS < failed.utilisation < math.inf:
                too_weak.insert(0, [measure * failed.utilisation / _HOPELESS for measure in strength])

    def failure(self, slot: Slot[T], sizes: Any) -> Check | None:
        failed = next((each for each in slot.own_checks(self.try_sizes(sizes)) if not each.passed), None)
        self.memory.note(slot, sizes, hopeless=failed is not None and failed.utilisation > _HOPELESS)
        return failed

    def nearest_miss(self, slot: Slot[T], sizes: Any) -> Any:
        """Nothing works. Take the lightest option that passes its own checks, or else the least overloaded."""
        candidates = list(self.candidates(slot, sizes)) or [sizes]
        if slot.checks is None:
            return self.least_overloaded(slot, [self.with_best_details(slot, each) for each in candidates])
        return self.with_best_details(slot, self.least_overloaded(slot, candidates))

    def least_overloaded(self, slot: Slot[T], candidates: Sequence[Any]) -> Any:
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

    def with_best_details(self, slot: Slot[T], sizes: Any) -> Any:
        for detail in slot.then:
            sizes, _ = self.choose(detail, sizes)
        return sizes

    def judges(self, slot: Slot[T], sizes: Any) -> Iterable[Check]:
        """The checks that decide this slot: its own, or its first detail's if it has none."""
        return slot.checks(self.try_sizes(sizes)) if slot.checks else self.judges(slot.then[0], sizes)

    def explain(self, slot: Slot[T], sizes: Any) -> Iterator[Selection]:
        governing = _worst(self.judges(slot, sizes))
        passed_over = functools.cache(functools.partial(self.passed_over, slot, sizes))
        for key in slot.keys:
            offered = functools.partial(self.offered, slot, sizes, key)
            yield Selection(key, getattr(sizes, key), key in self.fixed, governing, passed_over, offered)

    @np.errstate(all="ignore")  # An option that makes no sense fails its checks with NaN.
    def passed_over(self, slot: Slot[T], sizes: Any) -> tuple[Any, Check | None]:
        pairs = itertools.pairwise(self.candidates(slot, sizes)) if isinstance(slot.key, str) else ()
        if not (before := next((first for first, second in pairs if second == sizes), None)):
            return None, None
        candidate = dataclasses.replace(self, memory=Memory(), chosen={}).with_best_details(slot, before)
        worst = _worst(self.judges(slot, candidate))
        if worst.passed:
            worst = _worst(slot.all_checks(self.try_sizes(candidate)))
        return (None, None) if worst.passed else (getattr(candidate, slot.keys[0]), worst)

    def offered(self, slot: Slot[T], sizes: Any, key: str) -> list[Any]:
        return [slot.values(each)[key] for each in slot.options(self.try_sizes(sizes))]
