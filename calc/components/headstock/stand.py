"""Parking legs: a short tube under each end of the cross beam, on a foot that runs fore and aft."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
from numpy import tan

from drawbar.calc.catalogue.sections import HollowSection
from drawbar.calc.catalogue.steels import GRAVITY
from drawbar.calc.check import Check, LoadClass, check, fits
from drawbar.calc.components.headstock.inputs import Tractor
from drawbar.calc.components.headstock.layout import TORCH_ROOM, Headstock
from drawbar.calc.components.headstock.linkage import Linkage
from drawbar.calc.components.members import tube_check
from drawbar.calc.components.tee import TubeOnTube
from drawbar.calc.elements import welds
from drawbar.calc.elements.allowables import Factors, LoadCases
from drawbar.calc.elements.beams import SectionForces
from drawbar.calc.elements.buckling import wall_check
from drawbar.calc.elements.welds import Weld
from drawbar.calc.formula import Number, formula
from drawbar.calc.outline import round_up
from drawbar.calc.parts.features import Seam
from drawbar.calc.parts.spec import Member, PointMass, paired
from drawbar.calc.search import Slot
from drawbar.calc.slots import section_slot, weld_slot
from drawbar.calc.space import BACK, Frame, X, Y, Z, at, frame, times, turned_about

PARKED_HEIGHT = 350.0
"""Of the lower pins. Every category's links come down below this, and work at least 100 mm above it."""
_SPARE, _FOOT_STEP = 30.0, 10.0
_MOMENT_KEPT = 0.9  # at the least, of a leg's moment, when its tube is changed
_WAYS = ("tipping forwards", "tipping backwards", "tipping sideways")


@formula("e", "mm", "statics")
def lean(z: Number, alpha: Number) -> Number:
    """How far a slope of α (rad) moves the line of a weight that is z above the ground"""
    return z * tan(alpha)


def parked_rise(tractor: Tractor) -> float:
    """Of the linkage, at which a machine stands on its legs."""
    return max(PARKED_HEIGHT - tractor.hitch_height, -Linkage(tractor).greatest_rise)


def _leg_y(headstock: Headstock, width: float) -> float:
    return headstock.category.span / 2 - headstock.sizes.clevis_plate - TORCH_ROOM - width / 2


def widest_leg(headstock: Headstock) -> float:
    return _leg_y(headstock, 0.0) - headstock.seat_width / 2 - 2 * welds.ROOM


def leg_room(headstock: Headstock, width: float) -> Check:
    inboard, title = headstock.seat_width / 2 + 2 * welds.ROOM + width / 2, "Leg clear of the seat plates' welds"
    return fits("leg.room", title, inboard, _leg_y(headstock, width), remedy="The hitch is too narrow.")


@dataclass(frozen=True)
class Stand:
    headstock: Headstock
    section: HollowSection
    standing: PointMass
    """All that the legs carry, in every pose."""
    slope: float
    """In degrees, on which it must stand."""
    rammed: float
    """The force with which the tractor can reverse both heels into something."""
    loaded_kg: float = 0.0
    """Of the machine with its load, if the linkage can set it down like that."""
    poses: tuple[str, ...] = ("parked",)
    """The names of those of `standing`."""
    capped: bool = True
    """The feet's ends are closed, so that they gather no crop or soil."""

    @cached_property
    def foot(self) -> Frame:
        """On the left foot's top, under its leg.

        The foot is raked to land flat, since the mast leans back as it sinks.
        """
        headstock = self.headstock
        rake = -float(Linkage(headstock.tractor).tilt(parked_rise(headstock.tractor)))
        return at(headstock.beam_x, self.leg_y, headstock.lower_z - PARKED_HEIGHT + self.section.height) @ turned_about(
            Y, rake
        )

    @cached_property
    def _centre(self) -> tuple[Number, Number]:
        """Of the standing mass when parked: ahead of the legs, and above the ground."""
        x, _, z = self.foot.local_point(self.standing.centre)
        return x, z + self.section.height

    @property
    def leg_y(self) -> float:
        return _leg_y(self.headstock, self.section.width)

    @property
    def leg_length(self) -> float:
        return PARKED_HEIGHT - self.headstock.sizes.beam_section.width / 2 - self.section.height

    @cached_property
    def lean(self) -> Number:
        return lean(z=self._centre[1], alpha=math.radians(self.slope)).value

    def _foot(self, way: int) -> float:
        """Its length ahead of the leg's centre (1), or behind it (-1)."""
        needed = float(np.max(way * self._centre[0] + self.lean))
        return round_up(max(needed, self.section.height) + _SPARE, _FOOT_STEP)

    def parts(self) -> list[Member]:
        shop, section, toe, heel = self.headstock.shop, self.section, self._foot(1), self._foot(-1)
        seam = Seam(("cross_beam", "leg_foot"), "leg_weld", "All round both ends of each leg", all_round=True)
        leg, foot = (
            shop.tube("leg", section, self.leg_length, mitres=(times(self.foot.z, -1), None), seams=(seam,)),
            shop.tube("leg_foot", section, toe + heel, checks=("leg",)),
        )
        cap = shop.end_cap("leg_foot_cap", section, self.headstock.cap_thickness, "leg_foot")
        place = self.foot @ at(z=-section.height / 2)
        ends = {"toe_cap": frame((toe, 0, 0), X, Z), "heel_cap": frame((-heel, 0, 0), BACK, Z)}
        caps = (cap.at(place @ end, name) for name, end in ends.items() if self.capped)
        return paired(leg.at(Frame(self.foot.origin)), foot.at(place @ frame((toe, 0, 0), BACK, Z)), *caps)

    def in_leg(self, dynamic: float) -> SectionForces:
        """Parked in each pose, and then with its heels rammed.

        Unhitched, it is set down on one foot before the other. Loaded, the links hold it up straight, and it lands on
        both feet, on their toes at the worst. The greater of each force counts.
        """
        weight, loaded = GRAVITY * dynamic * self.standing.kg, GRAVITY * dynamic * self.loaded_kg / 2
        side, height = weight * math.tan(math.radians(self.slope)), self.leg_length + self.section.height
        moment = np.maximum(weight * (abs(self._centre[0]) + self.lean), loaded * self._foot(1))
        parked = SectionForces(max(weight, loaded), side, side, moment, side * height)
        on_heel = SectionForces(shear=self.rammed / 2, moment=self.rammed / 2 * (height - self.section.height / 2))
        forces = np.empty((len(parked), len(self.poses) + 1))
        for row, standing, rammed in zip(forces, parked, on_heel, strict=True):
            row[:-1], row[-1] = standing, rammed
        return SectionForces(*forces)

    def _joint(self, chord: HollowSection) -> TubeOnTube:
        return TubeOnTube("leg", "Parking leg", self.section, chord, self.headstock.shop.steel)

    def checks(self, dynamic: float, cases: LoadCases) -> Iterator[Check]:
        leg, steel = self.section, self.headstock.shop.steel
        under_beam = self._joint(self.headstock.sizes.beam_section)
        yield wall_check("leg", "Parking leg", leg, steel)
        yield from under_beam.fit_checks()
        yield fits("leg.length", "Foot below the beam", leg.height + 2 * welds.ROOM, self.leg_length + leg.height)
        forces = self.in_leg(dynamic)
        yield tube_check("leg.stress", "Parking leg and foot", leg, forces, steel, cases)
        yield under_beam.face_check("leg.beam_face", forces, cases)
        yield self._joint(leg).side_wall_check("leg.foot_walls", forces, cases)
        yield leg_room(self.headstock, leg.width)
        remedy, title = (
            "It would fall over where it is parked. The legs need a wider hitch.",
            "Parked: slope it must stand on",
        )
        yield check(
            "leg.tipping", title, self.slope, self.tipping_slopes, _WAYS, unit="deg", source="statics", remedy=remedy
        )

    @property
    def tipping_slopes(self) -> Number:
        """In degrees, forwards, backwards and sideways, each in its worst pose.

        The legs' own weight would only help.
        """
        whole = self.standing
        x, height = self._centre
        margins = self._foot(1) - x, self._foot(-1) + x, self.leg_y + self.section.flat_width / 2 - abs(whole.centre[1])
        return np.degrees([np.min(np.arctan2(each, height)) for each in margins])

    def weld(self, dynamic: float, cases: LoadCases) -> Weld:
        return self._joint(self.section).weld(self.in_leg(dynamic), cases)


@lru_cache(maxsize=16)
def _cases(factors: Factors, poses: tuple[str, ...]) -> LoadCases:
    classes = (*(LoadClass.OCCASIONAL for _ in poses), LoadClass.EXCEPTIONAL)
    return factors.load_cases((*poses, "reversing on both heels"), classes)


def legs_slot() -> Slot[Any]:
    """For a trial that has a `stand`."""

    def parked(trial: Any) -> tuple[float, LoadCases]:
        return trial.design.factors.dynamic, _cases(trial.design.factors, trial.stand.poses)

    def least_modulus(trial: Any) -> float:
        dynamic, cases = parked(trial)
        moment = float(np.max(trial.stand.in_leg(dynamic).moment * cases.safety))
        return _MOMENT_KEPT * moment / trial.steel.yield_strength(0)

    def checks(trial: Any) -> Iterator[Check]:
        """With its largest weld, so that a machine is not refused for a wall that could be thicker."""
        yield from trial.stand.checks(*parked(trial))
        joint = trial.stand.weld(*parked(trial))
        yield from (each for each in joint.checks("leg_weld", max(joint.legs)) if not each.passed)

    weld: Slot[Any] = weld_slot("leg_weld", lambda trial: trial.stand.weld(*parked(trial)))
    return section_slot("leg_section", checks, [weld], least_modulus)
