"""A part, its occurrences in a machine, and the sub-assemblies that they make up."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple, TypeAlias

from drawbar.calc.catalogue.sections import HollowSection
from drawbar.calc.catalogue.steels import STEEL_DENSITY
from drawbar.calc.parts.colours import Colour
from drawbar.calc.parts.features import Feature, Finish, Seam
from drawbar.calc.parts.forms import Bulk, Form, total_bulk
from drawbar.calc.space import HERE, ORIGIN, RIGHT, Frame, Vector, X, Y, frame, mirror, plus, times


class PointMass(NamedTuple):
    kg: float
    centre: Vector

    def placed(self, frame: Frame) -> "PointMass":
        return PointMass(self.kg, frame.point(self.centre))


def total_mass(masses: Iterable[PointMass]) -> PointMass:
    """Their kg and their centres may vary with the case."""
    kg, moment = 0.0, ORIGIN
    for each in masses:
        kg, moment = kg + each.kg, plus(moment, times(each.centre, each.kg))
    return PointMass(kg, times(moment, 1 / (kg + (kg == 0))))


@dataclass(frozen=True)
class PlateStock:
    thickness: float

    def __str__(self) -> str:
        return f"plate {self.thickness:g}"


@dataclass(frozen=True)
class BarStock:
    diameter: float

    def __str__(self) -> str:
        return f"round bar {self.diameter:g}"


StockItem: TypeAlias = PlateStock | BarStock | HollowSection | str
"""Text for anything else: "CHS 88.9x10", "UPN 120", "casting", or what to ask for when buying a finished part."""


@dataclass(frozen=True)
class PartSpec:
    """One part in its own coordinates, however often it is used. Within a machine, one name means one part."""

    name: str
    form: Form
    material: str
    """With the condition that the calculation assumes, as "42CrMo4 +QT"."""
    stock: StockItem
    colour: Colour
    kind: Literal["made", "bought"] = "made"
    features: tuple[Feature, ...] = ()
    finishes: tuple[Finish, ...] = ()
    seams: tuple[Seam, ...] = ()
    checks: tuple[str, ...] = ()
    """The checks that it answers to: whole ids, or a member, which is the part of an id before its first dot.
    Those of the member with the part's own name, and those of its seams, count without being listed."""
    note: str = ""
    """For its drawing."""
    density: float = STEEL_DENSITY
    catalogue_kg: float | None = None
    """Of a bought part whose form is only its outside."""
    mirror_of: str = ""
    """The part that this one is the mirror image of, in its plane y = 0. That spares cutting a slow solid twice."""

    @cached_property
    def bulk(self) -> Bulk:
        return total_bulk([self.form.bulk, *(each.bulk_in(self.form) for each in self.features)])

    @property
    def mass(self) -> PointMass:
        return PointMass(self.catalogue_kg or self.bulk.volume * self.density, self.bulk.centre)

    def at(self, frame: Frame = HERE, name: str = "") -> "Occurrence":
        return Occurrence(name or self.name, self, frame)

    def lengthwise(self, y: float, name: str = "") -> "Occurrence":
        """For a plate drawn in (x, z): from `y` to the left."""
        return self.at(frame((0.0, y + self._thickness, 0.0), RIGHT, X), name)

    def crosswise(self, x: float, name: str = "") -> "Occurrence":
        """For a plate drawn in (y, z): from `x` forwards."""
        return self.at(frame((x, 0.0, 0.0), X, Y), name)

    @property
    def _thickness(self) -> float:
        if (middle := self.form.middle_z) is None:
            raise TypeError(f"{self.name} is not a plate")
        return 2 * middle


@dataclass(frozen=True)
class Occurrence:
    """A part in its place. Names are unique in a machine."""

    name: str
    part: PartSpec
    frame: Frame

    @property
    def mass(self) -> PointMass:
        return self.part.mass.placed(self.frame)

    def placed(self, frame: Frame = HERE, prefix: str = "", suffix: str = "") -> "Occurrence":
        return Occurrence(prefix + self.name + suffix, self.part, frame @ self.frame)

    def mirrored(self) -> "Occurrence":
        """The same part on the machine's other side, turned over. A handed part needs a definition for each hand."""
        origin, x, y, z = map(mirror, self.frame)
        part = self.part
        if (middle := part.form.middle_z) is None or isinstance(part.stock, BarStock):
            return Occurrence(self.name, part, Frame(origin, x, times(y, -1), z))
        return Occurrence(self.name, part, Frame(plus(origin, times(z, 2 * middle)), x, y, times(z, -1)))


@dataclass(frozen=True)
class Subassembly:
    """A weldment, a group of loose parts, or a whole rigid body. It does not move its members."""

    name: str
    members: tuple["Occurrence | Subassembly", ...]
    welded: bool = False
    note: str = ""
    """For its drawing: the order of welding, and what is machined afterwards."""

    @cached_property
    def mass(self) -> PointMass:
        return total_mass(each.mass for each in self.members)

    def occurrences(self) -> Iterator[Occurrence]:
        for each in self.members:
            yield from each.occurrences() if isinstance(each, Subassembly) else (each,)

    def placed(self, frame: Frame = HERE, prefix: str = "", suffix: str = "") -> "Subassembly":
        """Another use of the same parts. The prefix or suffix makes its names unique."""
        members = tuple(each.placed(frame, prefix, suffix) for each in self.members)
        return replace(self, name=prefix + self.name + suffix, members=members)

    def mirrored(self) -> "Subassembly":
        return replace(self, members=tuple(each.mirrored() for each in self.members))


Member: TypeAlias = Occurrence | Subassembly


def group(name: str, *members: Member) -> Subassembly:
    return Subassembly(name, members)


def weldment(name: str, *members: Member, note: str = "") -> Subassembly:
    return Subassembly(name, members, welded=True, note=note)


def placed(frame: Frame, *members: Member, prefix: str = "", suffix: str = "") -> list[Member]:
    return [each.placed(frame, prefix, suffix) for each in members]


def paired(*left: Member) -> list[Member]:
    """What is drawn on the left, as <name>_left, and its mirror image as <name>_right."""
    return [one for each in left for one in (each.placed(suffix="_left"), each.mirrored().placed(suffix="_right"))]
