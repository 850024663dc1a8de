"""Parts, their instances and the groups they are assembled in."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

import cadquery as cq
import numpy as np
from numpy.typing import NDArray
from OCP.Bnd import Bnd_Box
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps

from drawbar.calc.catalogue.steels import STEEL_DENSITY
from drawbar.calc.parts.colours import Colour
from drawbar.calc.parts.spec import PartSpec
from drawbar.models.topology import solids_in


def exact_box(shape: cq.Shape) -> NDArray[np.float64]:
    """Rows of its least and its greatest coordinates."""
    box = Bnd_Box()
    BRepBndLib.AddOptimal_s(shape.wrapped, box, False, False)
    return np.array([box.CornerMin().Coord(), box.CornerMax().Coord()])


@dataclass(frozen=True, eq=False)
class Part:
    """One valid solid in its own coordinates, defined once however often it is used. Names are unique in a model."""

    name: str
    solid: cq.Solid
    material: str
    stock: str
    """What to order: the stock it is cut from, or a bought item's designation."""
    colour: Colour
    kind: Literal["made", "bought"] = "made"
    density: float = STEEL_DENSITY
    spec: PartSpec | None = None
    """The declaration that it was made from, in the same coordinates. A part read from a STEP file has none."""

    @cached_property
    def bulk(self) -> tuple[float, tuple[float, float, float]]:
        """Its volume and its centre."""
        properties = GProp_GProps()
        BRepGProp.VolumeProperties_s(self.solid.wrapped, properties)
        return properties.Mass(), properties.CentreOfMass().Coord()

    @cached_property
    def box(self) -> NDArray[np.float64]:
        return exact_box(self.solid)

    @cached_property
    def is_valid(self) -> bool:
        """Whether it is one valid solid."""
        return len(solids_in(self.solid)) == 1 and self.solid.isValid()

    @property
    def volume(self) -> float:
        return self.bulk[0]

    @property
    def centre(self) -> tuple[float, float, float]:
        return self.bulk[1]

    @property
    def mass_kg(self) -> float:
        return self.volume * self.density


@dataclass(frozen=True, eq=False)
class Instance:
    """A part in its place, in machine coordinates with every body unmoved. Names are unique in a model."""

    name: str
    part: Part
    location: cq.Location = field(default_factory=cq.Location)


@dataclass(frozen=True, eq=False)
class Group:
    """A weldment or sub-assembly. It gives the exported tree its shape and does not move its members."""

    name: str
    members: tuple["Instance | Group", ...]
    welded: bool = False

    def instances(self) -> Iterator[Instance]:
        for member in self.members:
            if isinstance(member, Group):
                yield from member.instances()
            else:
                yield member

    def without(self, names: Collection[str]) -> "Group":
        """Less the instances of these names, and the groups that they leave empty."""
        members = (each.without(names) if isinstance(each, Group) else each for each in self.members)
        kept = (each for each in members if (each.members if isinstance(each, Group) else each.name not in names))
        return replace(self, members=tuple(kept))
