"""A machine's working cycle, from which every weld and member takes its range of stress."""

from dataclasses import dataclass, replace

import numpy as np

from drawbar.calc.check import Check
from drawbar.calc.elements.allowables import LoadCases
from drawbar.calc.elements.beams import SectionForces, normal_part
from drawbar.calc.elements.weld_fatigue import Detail, Fatigue, Life, swing, tee, toe_check
from drawbar.calc.elements.welds import LEGS, Weld, root_ranges
from drawbar.calc.formula import Number, Term, value_of

_AT_FULL_LOAD = 0.1  # assumed share of the cycles that meet the dynamic factor as well as the worst pose and slope


def working_life(cycles: float, dynamic: float) -> Life:
    """Every cycle has the rated load, and a few of them the dynamic factor too."""
    return Life(cycles, ((1.0, _AT_FULL_LOAD), (1 / dynamic, 1 - _AT_FULL_LOAD)))


@dataclass(frozen=True)
class WorkCycle:
    """From no load at all through the worst of the cases `among`, either way, and back."""

    life: Life
    cases: LoadCases
    among: Number
    """A mask, or a slice, of the cases of regular work."""

    def wearing(self, weld: Weld) -> Weld:
        """The toe's stress is the weld's force per mm on the thinner part: twice that, if it has two runs."""
        direction = _direction(weld.follows)
        ranges = SectionForces(*(self._range(each, direction) for each in weld.forces))
        across, _ = root_ranges(weld.group, min(weld.thicknesses) / (1 if weld.group.closed else 2), ranges)  # type: ignore[arg-type]
        detail = tee(min(weld.thicknesses) + 2 * LEGS[-1])
        return replace(weld, fatigue=Fatigue(self.life, ranges, detail, across))

    def member_check(self, id: str, title: str, detail: Detail, stress: Term, follows: Number = None) -> Check:
        """Beside a weld, at the worst corner. `stress` is the member's equivalent stress; `follows` is as a weld's."""
        normal = normal_part(stress)
        pairs = ("N", "A"), ("M_y", "W_y"), ("M_z", "W_z")
        axial, strong, weak = (value_of(normal.arguments[a]) / value_of(normal.arguments[b]) for a, b in pairs)
        corners = (swing(axial + up * strong + side * weak, self.among) for up in (1, -1) for side in (1, -1))
        return toe_check(id, title, detail, max(self._range(normal, _direction(follows)), *corners), self.life)

    def _range(self, load: Number, direction: Number) -> float:
        own = swing(load, self.among)
        return max(own, swing(abs(value_of(load)) * direction, self.among)) if own and direction is not None else own


def _direction(load: Number) -> Number:
    return None if load is None else load / np.maximum(abs(load), np.finfo(float).tiny)
