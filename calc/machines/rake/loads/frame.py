"""The forces within head, fork, arm and rocker, and those on the headstock, in every load case."""

from dataclasses import dataclass
from functools import cached_property

from numpy import hypot

from drawbar.calc.components.headstock.loads import HeadstockLoads, twist_of
from drawbar.calc.components.members import greatest
from drawbar.calc.elements.beams import SectionForces
from drawbar.calc.formula import Number
from drawbar.calc.free_body import FreeBody, Load, resultant, section_forces, weight
from drawbar.calc.machines.rake.loads.wing import WingLoads
from drawbar.calc.space import SIDES, Frame, Vector, X, Y, Z, across, at, dot, frame, mirror, plus, times


@dataclass(frozen=True)
class BeamLoads(HeadstockLoads):
    """The two arms' moments cancel on their way to the links, but the cross beam carries them from one to the other."""

    between_arms: SectionForces = SectionForces()
    twist: Number = 0.0

    @cached_property
    def in_beam(self) -> SectionForces:
        return self.between_arms

    @property
    def beam_twist(self) -> Number:
        return self.twist


class FrameLoads(WingLoads):
    # The head

    def from_castor(self, z: float) -> SectionForces:
        """At this level of the head's axis."""
        return section_forces(self.left.on_castor, self.rake.head_frame @ at(z=z))

    def castor_moment(self, z: float) -> Number:
        forces = self.from_castor(z)
        return hypot(forces.moment, forces.moment_weak)

    @cached_property
    def at_flange(self) -> SectionForces:
        return section_forces(self.left.head.loads[:-2], self.rake.level_frame @ self.rake.flange_frame)

    def in_fork(self, behind: float, within: float, upright: bool) -> SectionForces:
        """Each force at its greatest, in either half of the fork: so far behind the kingpin and within a plate.

        Either plate may take all the thrust. Strong is sideways.
        """
        rake, link, cuts = self.rake, self.left.head["Link"], []
        _, centre, (x, y, z), (roll, pitch, _) = self.left.head["Kingpin"]
        for _, side in SIDES:
            plate, apart = (0.0, 0.0, side * rake.fork_inside / 2), side * rake.fork_inside
            on_kingpin = Load("Kingpin", plus(centre, plate), (x / 2 + pitch / apart, y / 2 - roll / apart, z))
            on_link = Load("Link", plus(link.at, plate), times(link.force, 1 / 2))
            section = frame(plus(on_kingpin.at, (-behind, 0.0, -side * within)), Z if upright else X, Y)
            cuts.append(section_forces((on_kingpin, on_link), section))
        return greatest(*cuts, signed=True)

    def on_pivot(self, load: Load) -> tuple[Number, Number, Number]:
        """The force square to an upright pin, the moment that would tilt it, and the thrust along it."""
        return hypot(*load.force[:2]), hypot(*load.couple[:2]), abs(load.force[2])

    @cached_property
    def at_guide(self) -> tuple[Number, Number, Number]:
        return self.on_pivot(self.left.head["Kingpin"])

    @cached_property
    def link_force(self) -> Number:
        return hypot(*self.left.head["Link"].force[:2])

    # The arm

    @cached_property
    def at_hinge(self) -> tuple[Number, Number, Number]:
        return self.on_pivot(self.left.arm["Hinge"])

    @cached_property
    def tilting(self) -> Number:
        """The moment on the hinge, as a complex number. Lifting the head off its castor reverses it."""
        roll, pitch, _ = self.left.arm["Hinge"].couple
        return roll + 1j * pitch

    @cached_property
    def strut_thrust(self) -> Number:
        """Negative in tension."""
        moved = self.moved[0]
        return dot(self.left.arm["Strut"].force, moved.local_direction(self.rake.strut.direction(moved)))

    @cached_property
    def on_lugs(self) -> Vector:
        return self.rake.arm_frame.local_direction(self.left.arm["Strut"].force)

    @property
    def arm_axis(self) -> Frame:
        """With z along the arm and x upwards."""
        return frame(self.rake.hinge_point, self.rake.arm_frame.x, Z)

    def in_arm(self, along: float) -> SectionForces:
        return self.left.arm.cut(self.arm_axis @ at(z=along))

    @cached_property
    def in_arm_at(self) -> dict[str, SectionForces]:
        eye, end = self.rake.eye_along, self.rake.sizes.arm_length
        stations = {"hinge": 1.0, "within": eye - 1, "beyond": eye + 1, "guide": end - 1}
        return {name: self.in_arm(along) for name, along in stations.items()}

    # The rocker and its brackets

    def beyond_lever(self, y: float) -> SectionForces:
        """In the rocker, outside the hinge."""
        return section_forces(self.left.on_frame[1:], frame(self.rake.on_pivot(y), Y, Z))

    @cached_property
    def in_rocker(self) -> SectionForces:
        """Each force at its greatest, to either side of the hinge."""
        rocker, y = self.left.rocker, self.rake.hinge_y
        inside = section_forces((rocker["Inner pivot"], rocker["Strut"]), frame(self.rake.on_pivot(y), Y, Z))
        return greatest(inside, self.beyond_lever(y), signed=True)

    def in_brackets(self, x: float) -> tuple[SectionForces, SectionForces]:
        """An outer one, and the middle one as if both rockers bore on it alike. Either may take the side force."""
        (inner, *outer), z = self.left.on_frame, self.rake.hitch_height
        middle = Load("Both", self.rake.on_pivot(0.0), plus(times(inner.force, 2), (0.0, outer[0].force[1], 0.0)))
        cuts = (outer, self.rake.bracket_y), ([middle], 0.0)
        first, second = (section_forces(loads, frame((x, y, z), X, Z)) for loads, y in cuts)
        return first, second

    # The headstock

    @cached_property
    def on_headstock(self) -> list[Load]:
        right = (
            Load(f"Right {name.lower()}", mirror(point), mirror(force))
            for name, point, force, _ in self.wing(this=False).on_frame
        )
        own = weight("Frame's weight", self.masses.frame, self.duty.gravity)
        return [*self.left.on_frame, *right, *self.on_gauge_wheel, own]

    @cached_property
    def total(self) -> Load:
        return resultant(self.on_headstock, (0.0, 0.0, self.rake.hitch_height), "Arms, heads and frame")

    @cached_property
    def twist(self) -> Number:
        return twist_of(self.on_headstock, self.rake.headstock)

    @cached_property
    def headstock(self) -> FreeBody:
        loads = HeadstockLoads(self.rake.headstock, self.duty.cases, [], self.on_headstock, self.duty.top_slope)
        return loads.free_body("Headstock", "frame", ("bracket", "bracket_weld", "stand", "stand_weld"))

    @cached_property
    def in_beam(self) -> SectionForces:
        """Each force at its greatest: outside the outer bracket, inside it, at the post, and in the middle."""
        stock, bracket, (_, *outer) = self.rake.headstock, self.rake.bracket_y, self.left.on_frame
        link = self.headstock["Lower link, left"]
        post = Load("Post", (0.0, stock.post_y, stock.top_z), times(self.headstock["Top link"].force, 1 / 2))
        outer.append(link)
        beyond = (bracket, [link]), (bracket, outer), (stock.post_y, outer), (0.0, [*outer, post])
        return greatest(*(section_forces(loads, across((stock.beam_x, y, stock.lower_z))) for y, loads in beyond))
