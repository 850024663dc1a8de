"""The welds of a weldment, with their sizes from the calculation."""

import re
from collections.abc import Iterator, Sequence
from fnmatch import fnmatchcase

import numpy as np

from drawbar.calc.elements.welds import suitable_legs
from drawbar.exports.drawings.job import Job
from drawbar.exports.drawings.lettering import figure, letter
from drawbar.exports.drawings.projection import Placed
from drawbar.exports.drawings.segments import Array
from drawbar.exports.drawings.sketch import Sketch
from drawbar.exports.drawings.tables import tables
from drawbar.exports.drawings.views import WeldMark
from drawbar.exports.once import once_per_part
from drawbar.models.part import Part

_WALL = re.compile(r"(?:plate |[RSC]HS .*x)([\d.]+)")
_TOUCHING = 1.0
_NOTE = (
    "z is a fillet's leg; s is the depth of a weld right through. Each weld is continuous, and is made at every such "
    "joint. An arrow marks the joint; this table says on which faces. Where other parts meet, seal them with the least "
    "fillet that suits the thinner one."
)


def weld_marks(job: Job, things: Sequence[Placed], extents: Array) -> list[WeldMark]:
    """The model's seams whose parts meet in this weldment."""
    selected = {each.key: each.value for each in job.outcome.sizing.selections}
    marks: list[WeldMark] = []
    for seam in job.model.notes.seams:
        these, those = (
            [index for index, each in enumerate(things) if any(fnmatchcase(each.part.name, name) for name in names)]
            for names in ((seam.part,), seam.to)
        )
        shared = {(a, b): _shared(extents[a], extents[b]) for a in these for b in those if a != b}
        if not (pairs := [pair for pair, (low, high) in shared.items() if (low < high + _TOUCHING).all()]):
            continue
        these, those = (sorted(set(each)) for each in zip(*pairs, strict=True))
        if seam.size is None:
            leg = min(suitable_legs(*sorted(_wall(things[each].part) for each in pair))[0] for pair in pairs)
        else:
            leg = selected[seam.size] if isinstance(seam.size, str) else seam.size
        size = ("s" if seam.butt else "z") + figure(leg)
        marks.append(WeldMark(letter(len(marks)), size, seam, these, those, shared[pairs[0]].mean(axis=0)))
    return marks


def weld_table(job: Job, things: Sequence[Placed], marks: Sequence[WeldMark]) -> Iterator[Sketch]:
    def items(indices: Sequence[int]) -> str:
        return ", ".join(map(str, sorted({job.numbers[things[each].part] for each in indices})))

    def source(size: str | float | None) -> str:
        return size if isinstance(size, str) else "not calculated" if size is None else "wall thickness"

    rows = [
        (each.letter, each.size, f"{items(each.these)} to {items(each.those)}", each.seam.runs, source(each.seam.size))
        for each in marks
    ]
    return tables("Welds", ("Weld", "Size", "Items", "Where", "Size from"), rows, _NOTE, widest=66)


def _shared(a: Array, b: Array) -> Array:
    return np.array([np.maximum(a[0], b[0]), np.minimum(a[1], b[1])])


@once_per_part
def _wall(part: Part) -> float:
    """Of a part that is not plate or tube, twice its volume over its surface: a sleeve's wall, or a bar's radius."""
    stated = _WALL.fullmatch(part.stock)
    return float(stated[1]) if stated else 2 * part.volume / part.solid.Area()
