"""An eye on a pin between two plates. The pin is the y axis."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from drawbar.calc.catalogue.fasteners import Pin
from drawbar.calc.catalogue.steels import Steel
from drawbar.calc.check import Check, fits
from drawbar.calc.components.members import Checker
from drawbar.calc.elements.allowables import LoadCases
from drawbar.calc.elements.lugs import HEAD_RATIO, lug_checks
from drawbar.calc.elements.pins import Clevis, clevis_pin_checks
from drawbar.calc.formula import Number
from drawbar.calc.outline import round_up
from drawbar.calc.parts import colours
from drawbar.calc.parts.features import Hole, hole
from drawbar.calc.parts.pins import split_pinned
from drawbar.calc.parts.shop import Shop
from drawbar.calc.parts.spec import Member, paired
from drawbar.calc.space import across

END_PLAY = 1.0
"""Along its pin, an eye or a boss has this much room to spare."""
HOLE_PEAK = 2.15
"""The greatest stress beside a pin, over the mean pressure under it: see docs/fea.md."""
_SPACER_WALL = 4.0
_SHORTEST_SPACER = 2.0


@dataclass(frozen=True)
class ClevisJoint:
    name: str
    """Of the pin: its part, its key in [fixed] and its checks."""
    title: str
    pin: Pin
    eye_width: float
    inside: float
    plate: float
    steel: Steel
    eye_bore: float | None = None
    """Of a bought eye, which the pin must suit."""
    most_play: float = 0.5
    centred: bool = True
    """By spacers. Otherwise the eye may slide against either plate."""

    @cached_property
    def clevis(self) -> Clevis:
        return Clevis(self.eye_width, self.inside, self.plate, self.steel, self.centred)

    @property
    def outside(self) -> float:
        return self.inside + 2 * self.plate

    @property
    def head_radius(self) -> float:
        return round_up(HEAD_RATIO * self.pin.hole, 1)

    def hole(self, x: float = 0.0, y: float = 0.0) -> Hole:
        return hole(x, y, self.pin.hole)

    def spacer_outside(self, shop: Shop) -> float:
        return shop.bar_for(self.pin.diameter + 2 * _SPACER_WALL)

    def parts(self, shop: Shop) -> list[Member]:
        """The pin, free to turn, with its washers and split pins; and the spacers, where there is room for them."""
        room = self.eye_width + END_PLAY
        parts: list[Member] = [*split_pinned(shop, self.name, self.pin, self.outside)]
        if self.centred and (length := (self.inside - room) / 2) >= _SHORTEST_SPACER:
            name = self.name.removesuffix("_pin") + "_spacer"
            spacer = shop.painted(colours.ZINC).spacer(name, self.spacer_outside(shop), self.pin.hole, length)
            parts += paired(spacer.at(across((0, room / 2, 0))))
        return parts

    def pin_checks(self, force: Number, cases: LoadCases, remedy: str = "") -> Iterator[Check]:
        """`force` is square to the pin."""
        yield from clevis_pin_checks(self.name, self.title, self.pin, self.clevis, force, cases, remedy)
        if self.eye_bore is not None:
            diameter, remedy = self.pin.diameter, "The pin is not the size of the eye or ball that it carries."
            yield fits(f"{self.name}.fit", f"{self.title} in its eye", diameter, self.eye_bore, remedy=remedy)
            play = max(self.eye_bore - diameter, 0)
            yield fits(f"{self.name}.play", f"{self.title}: play in its eye", play, self.most_play, remedy=remedy)

    def plate_checks(
        self, id: str, title: str, force: Number, cases: LoadCases, head: float | None = None, remedy: str = ""
    ) -> Iterator[Check]:
        yield from lug_checks(id, title, self.pin, self.clevis, head or self.head_radius, force, cases, remedy)
        yield self.hole_check(id, title, force, cases)

    def hole_check(self, id: str, title: str, force: Number, cases: LoadCases) -> Check:
        plate = self.clevis.support_force(force), self.pin.diameter, self.plate
        return Checker(cases, self.steel).hole_edge(f"{id}.at_hole", title, HOLE_PEAK, *plate)
