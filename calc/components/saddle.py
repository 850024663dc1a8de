"""Two lugs on a saddle plate that spans a tube's narrow face, and so loads its side walls.

The pin is the y axis. The tube runs along x, on the side that z points to. Forces are those on the pin, in these axes.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from numpy import hypot

from drawbar.calc.catalogue.sections import HollowSection
from drawbar.calc.check import Check
from drawbar.calc.components.clevis import ClevisJoint
from drawbar.calc.components.members import greatest, plate_check, shared
from drawbar.calc.elements import welds
from drawbar.calc.elements.allowables import LoadCases
from drawbar.calc.elements.beams import SectionForces, tube_stress
from drawbar.calc.elements.welds import Weld
from drawbar.calc.formula import Number, Term, formula
from drawbar.calc.outline import Circle, Outline, oblong, rectangle
from drawbar.calc.parts.features import Seam, SeamKind
from drawbar.calc.parts.shop import Shop
from drawbar.calc.parts.spec import Member, paired
from drawbar.calc.space import Vector, at


@formula("q", "N/mm", "linear pressure under a rigid foot")
def line_load(N: Number, M: Number, L: Number) -> Number:
    """Load per mm at the worse end of one lug"""
    return abs(N) / L + 6 * abs(M) / L**2


@formula("sigma", "MPa", "beam theory")
def saddle_bending(q: Number, e: Number, t: Number) -> Number:
    """Bending of the saddle between a lug and the tube's side wall, e apart"""
    return 6 * q * e / t**2


@formula("sigma", "MPa", "direct stress")
def wall_crushing(q: Number, t: Number) -> Number:
    """Stress in the side wall behind the saddle"""
    return q / t


def under_cover(tube: HollowSection, thickness: float, forces: SectionForces) -> tuple[SectionForces, SectionForces]:
    """Forces that stress the bare tube as these do its far face and its near one, with a plate on the near one."""
    cover, offset = tube.width * thickness, (tube.height + thickness) / 2
    shift = cover * offset / (tube.area + cover)
    inertia = tube.inertia_strong + tube.area * shift * offset
    far, near = (tube.modulus_strong * (tube.height / 2 + way * shift) / inertia for way in (1, -1))
    return forces._replace(moment=forces.moment * far), forces._replace(moment=forces.moment * near)


@dataclass(frozen=True)
class SaddleLugs:
    names: tuple[str, str]
    """Of the lug and of the saddle: their parts and their checks."""
    title: str
    joint: ClevisJoint
    tube: HollowSection
    standoff: float
    """From the pin to the tube's face."""
    saddle: float
    """Its thickness."""
    base: float
    """The length over which the lugs stand on the saddle."""
    head: float
    lean: int = 0
    """The base lies ahead of the pin (1), behind it (-1) or square over it (0). A leaning lug lets a rod swing past."""

    @property
    def rise(self) -> float:
        """From the pin to the saddle."""
        return self.standoff - self.saddle

    @property
    def middle(self) -> float:
        """Of the base, along x."""
        return self.lean * (self.base / 2 - self.head)

    @property
    def length(self) -> float:
        """Of the saddle."""
        return self.base + 2 * welds.ROOM

    @property
    def width(self) -> float:
        """Of the saddle: at least the tube's, so that it bears on both side walls."""
        return max(self.tube.width, self.joint.outside + 2 * welds.ROOM)

    def parts(self, shop: Shop, tube: str, weld_keys: tuple[str, str]) -> list[Member]:
        """To be welded to the part named `tube`. The keys are those of the lugs' weld and of the saddle's."""
        lug_name, saddle_name = self.names
        foot = rectangle(self.middle - self.base / 2, self.rise - welds.ROOM, self.middle + self.base / 2, self.rise)
        seam = Seam((saddle_name,), weld_keys[0], "Along the outer face of each lug")
        outline = Outline((*foot, Circle(0, 0, self.head)))
        lug = shop.plate(lug_name, outline, self.joint.plate, self.joint.hole(), seams=(seam,))
        seam = Seam((tube,), weld_keys[1], "Along both corners of the tube", SeamKind.FLARE_BEVEL)
        saddle = shop.plate(saddle_name, oblong(self.length, self.width), self.saddle, seams=(seam,))
        return [saddle.at(at(self.middle, 0, self.rise)), *paired(lug.lengthwise(self.joint.inside / 2))]

    def _on_both(self, force: Vector, height: float) -> SectionForces:
        along, _, square = force
        return SectionForces(axial=square, shear=along, moment=square * self.middle - along * height)

    def _line_load(self, force: Vector) -> Term:
        one = shared(self._on_both(force, self.standoff), 1 / 2)
        return line_load(N=one.axial, M=one.moment, L=self.base)

    def end_load(self, force: Vector, way: int) -> Number:
        """Per mm of one side wall, at the end that lies ahead (1) or behind (-1)."""
        one = shared(self._on_both(force, self.standoff), 1 / 2)
        return abs(one.axial / self.base - way * 6 * one.moment / self.base**2)

    def lug_checks(self, force: Vector, cases: LoadCases) -> Iterator[Check]:
        joint, name, title = self.joint, self.names[0], f"{self.title} lug"
        yield from joint.plate_checks(name, title, hypot(force[0], force[2]), cases, self.head)
        one = shared(self._on_both(force, self.rise), 1 / 2)
        yield plate_check(f"{name}.root", f"{title} at the saddle", (self.base, joint.plate), one, joint.steel, cases)

    def saddle_checks(self, force: Vector, cases: LoadCases) -> Iterator[Check]:
        joint = self.joint
        lever = max(abs(self.tube.width - self.tube.wall - joint.inside - joint.plate), joint.plate) / 2
        stress, limit = (
            saddle_bending(q=self._line_load(force), e=lever, t=self.saddle),
            cases.allowable(joint.steel, self.saddle),
        )
        yield cases.check(f"{self.names[1]}.bending", f"{self.title} saddle", stress, limit)

    def wall_check(self, id: str, force: Vector, cases: LoadCases) -> Check:
        stress, limit = (
            wall_crushing(q=self._line_load(force), t=self.tube.wall),
            cases.allowable(self.joint.steel, self.tube.wall),
        )
        return cases.check(id, f"Tube's side walls behind the {self.title.lower()} saddle", stress, limit)

    def tube_check(self, id: str, at_pin: Sequence[SectionForces], cases: LoadCases) -> Check:
        """Over the saddle, with the worse of the forces on the two sides of the pin.

        The saddle is a short cover plate, so only half of it counts.
        """
        tube, forces = self.tube, greatest(*at_pin)
        stress = tube_stress(tube, under_cover(tube, self.saddle / 2, forces)[0])
        return cases.check(
            id, f"Tube over the {self.title.lower()} saddle", stress, cases.allowable(self.joint.steel, tube.wall)
        )

    def lug_weld(self, force: Vector, cases: LoadCases) -> Weld:
        """No torch reaches between the lugs, so only the outer run of each counts."""
        group, parts = welds.two_runs(self.base, self.joint.outside), (self.joint.plate, self.saddle)
        title = f"{self.title}: outer welds of the lugs to the saddle"
        return Weld(title, group, self._on_both(force, self.rise), parts, self.joint.steel, cases)

    def saddle_weld(self, force: Vector, cases: LoadCases) -> Weld:
        group, parts = welds.two_runs(self.length, self.tube.width), (self.saddle, self.tube.wall)
        title = f"{self.title}: welds of the saddle along the tube's corners"
        return Weld(
            title,
            group,
            self._on_both(force, self.standoff),
            parts,
            self.joint.steel,
            cases,
            flare_radius=self.tube.outer_radius,
        )
