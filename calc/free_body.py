"""A body cut free, with every force on it in every pose and load case.

Checks, diagrams, the report's pictures and the finite-element loads all read the same one.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from typing import NamedTuple, TypeAlias

import numpy as np

from drawbar.calc.elements.allowables import LoadCases
from drawbar.calc.elements.beams import SectionForces
from drawbar.calc.formula import Number
from drawbar.calc.parts.spec import PointMass
from drawbar.calc.space import ORIGIN, Frame, Vector, cross, dot, minus, plus, times


class Load(NamedTuple):
    """A force (N) through a point, and a couple (N mm)."""

    name: str
    at: Vector
    force: Vector
    couple: Vector = ORIGIN

    def moment_about(self, point: Vector) -> Vector:
        moment = cross(minus(self.at, point), self.force)
        return moment if self.couple is ORIGIN else plus(moment, self.couple)

    def opposite(self) -> "Load":
        """What the other body of the joint feels."""
        return Load(self.name, self.at, times(self.force, -1), times(self.couple, -1))

    def placed(self, frame: Frame) -> "Load":
        """From the coordinates of a body that stands at `frame`, into those round it."""
        couple = self.couple if self.couple is ORIGIN else frame.direction(self.couple)
        return Load(self.name, frame.point(self.at), frame.direction(self.force), couple)


class SpreadLoad(NamedTuple):
    """A force spread evenly along a line, as a tube's own weight is."""

    name: str
    start: Vector
    end: Vector
    force: Vector

    def between(self, first: float, last: float) -> Load:
        """The part between these shares of the way from start to end."""
        middle = plus(self.start, times(minus(self.end, self.start), (first + last) / 2))
        return Load(self.name, middle, times(self.force, last - first))


AnyLoad: TypeAlias = Load | SpreadLoad


def weight(name: str, mass: PointMass, gravity: Vector) -> Load:
    """`gravity` is in N per kg, with the dynamic factor and the slope."""
    return Load(name, mass.centre, times(gravity, mass.kg))


def resultant(loads: Iterable[AnyLoad], about: Vector, name: str = "") -> Load:
    whole = [each.between(0, 1) if isinstance(each, SpreadLoad) else each for each in loads]
    if not whole:
        return Load(name, about, ORIGIN)
    force, moment = (each.force for each in whole), (each.moment_about(about) for each in whole)
    return Load(name, about, reduce(plus, force), reduce(plus, moment))


def section_forces(loads: Iterable[AnyLoad], section: Frame) -> SectionForces:
    """On a section whose z is along the member and whose x is along a tube's height or a plate's width."""
    total = resultant(loads, section.origin)
    (fx, fy, fz), (mx, my, mz) = section.local_direction(total.force), section.local_direction(total.couple)
    return SectionForces(axial=fz, shear=fx, shear_weak=fy, moment=my, moment_weak=mx, torque=mz)


class Restraint(NamedTuple):
    """Keeps a point from moving along, and turning about, these unit vectors."""

    name: str
    at: Vector
    along: Sequence[Vector] = ()
    about: Sequence[Vector] = ()


@dataclass(frozen=True)
class FreeBody:
    """In the coordinates that the model's body of the name `body` is drawn in, so that its loads turn as it moves."""

    title: str
    body: str
    cases: LoadCases
    loads: tuple[AnyLoad, ...]
    members: tuple[str, ...] = ()
    """Whose checks rest on it: the part of their ids before the first dot."""

    def __getitem__(self, name: str) -> Load:
        return next(each for each in self.loads if each.name == name and isinstance(each, Load))

    def held_by(self, *restraints: Restraint) -> "FreeBody":
        """With the reactions added. The restraints stop each of the six movements once."""
        units = [
            [Load(each.name, each.at, way) for way in each.along]
            + [Load(each.name, each.at, ORIGIN, way) for way in each.about]
            for each in restraints
        ]
        columns = [(*one.force, *one.moment_about(ORIGIN)) for each in units for one in each]
        if len(columns) != 6:
            raise ValueError(f"{self.title} is held in {len(columns)} ways, and statics needs six")
        total = resultant(self.loads, ORIGIN)
        entries = np.stack(np.broadcast_arrays(*(value for column in columns for value in column)), axis=-1)
        matrix = entries.reshape(*entries.shape[:-1], 6, 6).swapaxes(-1, -2)
        applied = np.stack(np.broadcast_arrays(*total.force, *total.couple), axis=-1)
        wanted = -applied[..., None]
        solved = np.linalg.solve(matrix, wanted) if matrix.ndim > 2 else np.linalg.inv(matrix) @ wanted
        sizes = iter(np.moveaxis(solved[..., 0], -1, 0))
        reactions = []
        for restraint, ones in zip(restraints, units, strict=True):
            scaled = [(one, next(sizes)) for one in ones]
            force = reduce(plus, (times(one.force, size) for one, size in scaled))
            couple = reduce(plus, (times(one.couple, size) for one, size in scaled)) if restraint.about else ORIGIN
            reactions.append(Load(restraint.name, restraint.at, force, couple))
        return replace(self, loads=(*self.loads, *reactions))

    def beyond(self, section: Frame) -> list[Load]:
        """What acts on the side of the section's plane that its z points to. The points must not vary with the case."""

        def distance(point: Vector) -> float:
            return dot(minus(point, section.origin), section.z)

        found = []
        for each in self.loads:
            if isinstance(each, Load):
                found += [each] * bool(distance(each.at) > 0)
            elif max(start := distance(each.start), end := distance(each.end)) > 0:
                crossing = start / (start - end) if start * end < 0 else float(start > 0 and end <= 0)
                found.append(each.between(0, crossing) if end <= 0 else each.between(crossing, 1))
        return found

    def cut(self, section: Frame) -> SectionForces:
        return section_forces(self.beyond(section), section)

    @property
    def imbalance(self) -> Number:
        """The force (N) and moment (N m) left over, added.

        Zero, to rounding, once every reaction is among the loads.
        """
        total = resultant(self.loads, ORIGIN)
        return sum(map(abs, total.force)) + sum(map(abs, total.couple)) / 1000
