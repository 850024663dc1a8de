"""A clevis whose pin is there to break: a mild steel shear pin in three hard bushes. The pin is the y axis.

The bushes fill the holes of an ordinary pin, so the eye and the plates take no harm when it shears.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from drawbar.calc.check import Check, fits
from drawbar.calc.components.clevis import ClevisJoint
from drawbar.calc.elements.allowables import LoadCases
from drawbar.calc.elements.bolts_in_shear import shearing_force
from drawbar.calc.formula import Number, Term, formula
from drawbar.calc.parts import colours
from drawbar.calc.parts.features import Finish
from drawbar.calc.parts.forms import ring, turned
from drawbar.calc.parts.shop import Shop, bought
from drawbar.calc.parts.spec import Member, paired
from drawbar.calc.space import ORIGIN, across

SHEAR_PINS = (4.0, 4.5, 5.0, 5.5, 6.0, 6.5, 7.0, 7.5, 8.0, 8.5, 9.0, 10.0)
SHEAR_PIN_STRENGTH = (360.0, 510.0)
"""The least and the greatest tensile strength of S235, as commonly tabulated."""
_FLANGE, _SHOULDER = 3.0, 4.0  # of the outer bushes, and of the pin's head and clip
_SHEAR_GAP = 0.1  # between two bushes; with more the pin would bend before it shears


def shear_pin_order(diameter: float) -> str:
    strength = "{:g} to {:g} MPa".format(*SHEAR_PIN_STRENGTH)
    return f"shear pin {diameter:g} mm with a spring clip, mild steel of {strength}, not hardened"


@dataclass(frozen=True)
class Breakaway:
    name: str
    """Of the pin: its part, its key in [fixed] and its checks."""
    joint: ClevisJoint
    diameter: float

    @property
    def weakest(self) -> Term:
        return shearing_force(R_m=SHEAR_PIN_STRENGTH[0], i=2, d=self.diameter)

    @property
    def strongest(self) -> Term:
        """What everything else must bear."""
        return shearing_force(R_m=SHEAR_PIN_STRENGTH[1], i=2, d=self.diameter)

    def checks(self, held: Number, cases: LoadCases) -> Iterator[Check]:
        """`held` is what it must not break under, with its margin."""
        yield cases.check(f"{self.name}.holds", "Shear pin stays whole in work", held, self.weakest, "It would break.")
        bush, remedy = self.joint.pin.diameter, "So thick a pin would split its bushes."
        yield fits(f"{self.name}.room", "Shear pin in its bushes", self.diameter, bush / 2, remedy=remedy)

    def parts(self, shop: Shop) -> list[Member]:
        joint, d, hard = self.joint, self.diameter, shop.of(self.joint.pin.steel).painted(colours.BRIGHT)
        outside, inner, face = joint.pin.diameter, joint.inside / 2, joint.outside / 2
        rim, end, head = outside + 2 * _SHOULDER, face + _FLANGE, d + 2 * _SHOULDER
        note, eye = "Leave the bore's edges sharp.", 2 * (inner - _SHEAR_GAP)
        flanged = turned((d, inner), (outside, inner), (outside, face), (rim, face), (rim, end), (d, end))
        outer, middle = (
            hard.turned(f"{self.name}_{name}_bush", form, finishes=(Finish(d, a, b, "D10", bore=True),), note=note)
            for name, form, a, b in (("outer", flanged, inner, end), ("middle", ring(outside, d, eye), 0.0, eye))
        )
        half = (d, end), (head, end), (head, end + _FLANGE), (0, end + _FLANGE)
        form, order = turned(*((x, -z) for x, z in reversed(half)), *half), shear_pin_order(d)
        pin = bought(self.name, form, "S235", f"{order}, for a grip of {2 * end:g} mm", colours.ZINC)
        return [
            pin.at(across(ORIGIN)),
            middle.at(across((0, -eye / 2, 0))),
            *paired(outer.at(across(ORIGIN))),
        ]


@formula("T_break", "N mm", "statics")
def breaking_torque(F_break: Number, D: Number) -> Number:
    """Torque that shears a pin, in both its planes, through a bar D"""
    return F_break * D / 2
