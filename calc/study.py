"""A finite-element study as plain data, in machine coordinates with every body unmoved."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fnmatch import fnmatchcase
from typing import Literal, TypeAlias

from drawbar.calc.catalogue.sections import HollowSection
from drawbar.calc.catalogue.steels import ELASTIC_MODULUS, STEEL_DENSITY, Steel
from drawbar.calc.components.clevis import ClevisJoint
from drawbar.calc.components.pivot import BushedPivot
from drawbar.calc.elements.allowables import LoadCases
from drawbar.calc.formula import Number, Term, in_case, value_of
from drawbar.calc.free_body import Load
from drawbar.calc.machine import Sizing
from drawbar.calc.parts.spec import BarStock, Member, PlateStock, group
from drawbar.calc.space import ORIGIN, Vector, Y, plus, times


@dataclass(frozen=True)
class StudyPart:
    """The placed parts whose names match `parts`, in which `*` stands for anything."""

    parts: str
    steel: Steel
    size: float
    """The wall, plate or bar size by which the yield strength is looked up."""


@dataclass(frozen=True)
class Metal:
    """What all the members of a study share."""

    modulus: float = ELASTIC_MODULUS
    poisson: float = 0.3
    density: float = STEEL_DENSITY
    brittle: bool = False


@dataclass(frozen=True)
class Bore:
    """A hole or a journal. A force across it presses on one side only."""

    centre: Vector
    diameter: float
    length: float
    axis: Vector = Y


@dataclass(frozen=True)
class Ring:
    """A flat face between two diameters."""

    centre: Vector
    inside: float
    outside: float
    axis: Vector = Y


@dataclass(frozen=True)
class Patch:
    """Whatever surface of these parts lies in a box."""

    low: Vector
    high: Vector
    parts: str = "*"
    facing: Vector | None = None
    """Only what looks within 45° of this direction."""


Seat: TypeAlias = Bore | Ring | Patch


@dataclass(frozen=True)
class SeatLoad:
    """A force through the point `at`, and a couple. Several seats share them as if joined by a stiff pin."""

    seats: tuple[Seat, ...]
    at: Vector
    force: Vector
    couple: Vector = ORIGIN


@dataclass(frozen=True)
class Support:
    """Keeps the point `at` from moving along, and turning about, these unit vectors. It stiffens nothing.

    The supports of a case stop each of the six movements once, unless the study is clamped and has none.
    """

    name: str
    seats: tuple[Seat, ...]
    at: Vector
    along: tuple[Vector, ...]
    about: tuple[Vector, ...] = ()


@dataclass(frozen=True)
class Case:
    name: str
    safety: float
    loads: tuple[SeatLoad, ...]
    supports: tuple[Support, ...]
    by_hand: Mapping[str, float]
    """The calculation's nominal stress in MPa, by the title of the section."""
    gravity: Vector = ORIGIN
    """N per kg of the members themselves."""


@dataclass(frozen=True)
class StudyCut:
    """A cut through one part. "torsion" is for round sections."""

    title: str
    part: str
    centre: Vector
    normal: Vector
    stress: Literal["normal", "torsion"] = "normal"


@dataclass(frozen=True)
class Study:
    name: str
    """Used in file names."""
    title: str
    members: tuple[StudyPart, ...]
    sections: tuple[StudyCut, ...]
    cases: tuple[Case, ...]
    set_up: str
    """How it is held and loaded, in words."""
    clamped: tuple[Seat, ...] = ()
    """Faces bolted to something rigid."""
    metal: Metal = Metal()

    def member(self, part: str) -> StudyPart | None:
        return next((each for each in self.members if fnmatchcase(part, each.parts)), None)


def governing(sizing: Sizing, *ids: str) -> list[int]:
    """The load cases in which these checks are worst, each once."""
    checks = {each.id: each for each in sizing.checks}
    return list(dict.fromkeys(checks[each].case_index for each in ids))


def at_case(number: Number | Term, case: int) -> float:
    return in_case(value_of(number), case)


def vector(components: Iterable[Number | Term], case: int) -> Vector:
    x, y, z = (at_case(each, case) for each in components)
    return x, y, z


def bore_pair(centre: Vector, diameter: float, inside: float, length: float, axis: Vector = Y) -> tuple[Bore, Bore]:
    """On one pin, each `length` long and `inside` apart. The first lies the way that the axis points."""
    one, other = (plus(centre, times(axis, side * (inside + length) / 2)) for side in (1, -1))
    return Bore(one, diameter, length, axis), Bore(other, diameter, length, axis)


def in_plates(joint: ClevisJoint, centre: Vector, axis: Vector = Y) -> tuple[Bore, Bore]:
    return bore_pair(centre, joint.pin.hole, joint.inside, joint.plate, axis)


def in_boss(pivot: BushedPivot, centre: Vector, axis: Vector = Y) -> tuple[Bore, Bore]:
    """Where its bushes bear."""
    seated = pivot.bush.length - pivot.bush.flange_thickness
    return bore_pair(centre, pivot.bush.outside, pivot.length - 2 * seated, seated, axis)


def case_of(
    cases: LoadCases,
    index: int,
    loads: Iterable[SeatLoad],
    supports: Iterable[Support],
    by_hand: Mapping[str, Number | Term],
    gravity: Vector = ORIGIN,
) -> Case:
    """One of the calculation's load cases. `by_hand` and `gravity` hold the figures of them all."""
    name, nominal = cases.names[index], {title: at_case(each, index) for title, each in by_hand.items()}
    return Case(name, at_case(cases.safety, index), tuple(loads), tuple(supports), nominal, vector(gravity, index))


def load_on(seats: tuple[Seat, ...], load: Load, case: int) -> SeatLoad:
    """A free body's load, in one case."""
    return SeatLoad(seats, vector(load.at, case), vector(load.force, case), vector(load.couple, case))


def study_parts(steel: Steel, *members: Member) -> tuple[StudyPart, ...]:
    """Of declared parts that are cut from plate, bar or hollow section."""
    found = []
    for each in group("", *members).occurrences():
        match each.part.stock:
            case PlateStock(thickness=size) | BarStock(diameter=size) | HollowSection(wall=size):
                found.append(StudyPart(each.name, steel, size))
            case other:
                raise TypeError(f"{each.name} is made from {other}, whose size is not known")
    return tuple(found)
