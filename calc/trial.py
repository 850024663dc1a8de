"""A machine with one set of sizes, as the search, the checks and the model all see it."""

import dataclasses
import itertools
import math
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Generic, Self, TypeVar

from drawbar.calc.catalogue.steels import Steel
from drawbar.calc.catalogue.stock import Stock
from drawbar.calc.cycles import WorkCycle
from drawbar.calc.free_body import FreeBody
from drawbar.calc.inputs import Design
from drawbar.calc.parts import colours
from drawbar.calc.parts.shop import Shop
from drawbar.calc.parts.spec import Subassembly
from drawbar.calc.parts.variety import fewer_plates
from drawbar.calc.search import FREE_ROUNDS, Found, Memory, Settled, Slot, settle

DesignT = TypeVar("DesignT", bound=Design[Any, Any, Any])
SizesT = TypeVar("SizesT")
_MOST_EFFORT = 3
"""No further set of plates is tried once the trials come to so many times those of the first sizing."""
_MOST_COST = 1.25
"""A machine gets as many plate thicknesses as it needs, if fewer would make it over so many times as heavy."""


@dataclass(frozen=True, eq=False)
class Trial(ABC, Generic[DesignT, SizesT]):
    """Everything is worked out when first asked for, and kept: most trials fail their first check."""

    design: DesignT
    sizes: SizesT
    weighed_as: Self | None = None

    @classmethod
    def search(
        cls, design: DesignT, slots: Sequence[Slot[Self]], *starts: SizesT, most_plates: float = math.inf
    ) -> Found[Self]:
        """Sizes that decide each other can settle differently from different first guesses. The best is kept.

        If it passes with more plate thicknesses than `most_plates`, it is sized again from the few that cost least
        weight.
        """

        memory, trials = Memory(), itertools.count()

        def found_from(start: SizesT, stock: Stock, free_rounds: int = FREE_ROUNDS) -> Settled[Self]:
            stocked = dataclasses.replace(design, stock=stock)

            def make(sizes: SizesT, weighed_as: Self | None = None) -> Self:
                next(trials)
                return cls(stocked, sizes, weighed_as)

            return settle(slots, start, design.fixed, make, free_rounds, make, memory)

        best: Settled[Self] = min(
            (found_from(each, design.stock) for each in starts), key=lambda each: (each.failures, each.trial.mass_kg)
        )
        # Fixed sizes may have been chosen from fewer plates, which thickens those that have no key of their own.
        all_fixed = all(slot.is_fixed(design.fixed) for slot in slots)
        if any(not each.passed and (each.geometric or not all_fixed) for each in best.checks):
            return best.explained()
        parts = [each.part for body in best.trial.bodies.values() for each in body.occurrences()]
        fixed = {value for key, value in design.fixed.items() if key.endswith("_plate")}
        most_trials = _MOST_EFFORT * next(trials)
        for plates in fewer_plates(parts, most_plates, fixed):
            found: Settled[Self] = found_from(best.trial.sizes, dataclasses.replace(design.stock, plates=plates), 1)
            if not found.failures and found.trial.mass_kg <= _MOST_COST * best.trial.mass_kg:
                return found.explained()
            if next(trials) > most_trials:
                break
        return best.explained()

    @property
    def weighed(self) -> Self:
        """The trial to take self-weight from.

        Listing the parts of every candidate would be slow, so the search lends its candidates the weights of the best
        sizes so far. The verdict is always on a trial with its own.
        """
        return self.weighed_as or self

    @property
    def stock(self) -> Stock:
        return self.design.stock

    @property
    def steel(self) -> Steel:
        return self.design.factors.structural_steel

    @property
    def clearance(self) -> float:
        return self.design.factors.clearance

    @cached_property
    def shop(self) -> Shop:
        return Shop(self.stock, self.steel, colours.FRAME)

    @property
    def work_cycles(self) -> tuple[WorkCycle, ...]:
        """`weld_slot` checks for fatigue every weld that is loaded by the cases of one of these."""
        return ()

    @abstractmethod
    def assemble(self) -> tuple[Subassembly, ...]:
        """Every part, in the rigid bodies that they make up, in machine coordinates with every body unmoved."""

    @cached_property
    def bodies(self) -> Mapping[str, Subassembly]:
        return {each.name: each for each in self.assemble()}

    @property
    def mass_kg(self) -> float:
        return sum(each.mass.kg for each in self.bodies.values())

    @property
    @abstractmethod
    def free_bodies(self) -> tuple[FreeBody, ...]:
        """For the report: those that the checks rest on, each in equilibrium."""
