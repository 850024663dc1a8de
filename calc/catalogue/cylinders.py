"""Hydraulic cylinders, made to any stroke up to the maker's limit."""

import difflib
import math
from collections.abc import Sequence
from dataclasses import dataclass

from drawbar.calc.catalogue.steels import STEEL_DENSITY
from drawbar.calc.catalogue.table import rows


@dataclass(frozen=True)
class Cylinder:
    """Dimensions in mm. Catalogues give the outline only, so the ends are proportioned here from the dead length."""

    series: str
    bore: float
    rod: float
    barrel: float
    eye_bore: float
    eye_radius: float
    foot_eye_width: float
    rod_eye_width: float
    dead_length: float
    longest_stroke: float
    rated_pressure: float
    """In bar."""
    assumed: str = ""
    """Which of the figures have no source."""

    @property
    def to_compare(self) -> tuple[str, ...]:
        """A sentence for the report, if any of its figures has no source."""
        unsourced = "every figure is" if self.assumed == "all" else f"the {self.assumed} is"
        return (f"Cylinder {self}: {unsourced} assumed. Compare it with the one you buy.",) * bool(self.assumed)

    def __str__(self) -> str:
        return f"{self.series} {self.bore:g}/{self.rod:g}"

    @property
    def neck(self) -> float:
        """From an eye's centre to where the round barrel or rod begins."""
        return 1.55 * self.eye_radius

    @property
    def end_length(self) -> float:
        """Of each of base, piston and gland. A quarter of one is the rod that still shows when closed."""
        return (self.dead_length - 2 * self.neck) / 3.25

    def mass(self, stroke: float) -> float:
        ends = self.end_length * (3 * self.barrel**2 + self.rod**2 / 4)
        along_stroke = stroke * (self.barrel**2 - self.bore**2 + self.rod**2)
        eyes = (self.foot_eye_width + self.rod_eye_width) * (4.6 * self.eye_radius**2 - self.eye_bore**2)
        return math.pi / 4 * (ends + along_stroke + eyes) * STEEL_DENSITY


def parse_cylinder(text: str, known: Sequence[Cylinder]) -> Cylinder:
    """By series, bore and rod; the series may be left out where only one has that size."""
    wanted = "".join(text.split()).casefold()
    matches = [
        each for each in known if wanted in ("".join(str(each).split()).casefold(), f"{each.bore:g}/{each.rod:g}")
    ]
    if len(matches) == 1:
        return matches[0]
    if matches:
        raise ValueError(f"several series have that size: {', '.join(map(str, matches))}")
    nearest = difflib.get_close_matches(text, [str(each) for each in known], n=4, cutoff=0)
    raise ValueError(f"no such cylinder; the nearest are {', '.join(nearest)}")


CYLINDERS = tuple(
    Cylinder(
        series=row["series"],
        rated_pressure=float(row["rated_bar"]),
        assumed=row["assumed"],
        **{column.removesuffix("_mm"): float(cell) for column, cell in row.items() if column.endswith("_mm")},
    )
    for row in rows("cylinders")
)
