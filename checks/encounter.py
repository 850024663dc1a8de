"""One part against another: a bound on their gap over one cell of the travel."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

import numpy as np

from drawbar.checks.boxes import box_of
from drawbar.checks.closing import Closing, Plane
from drawbar.checks.confirm import exact_gap
from drawbar.checks.contact import contending
from drawbar.checks.guides import Guide
from drawbar.checks.limits import DRIFT, FINE_ERROR, RESOLUTION
from drawbar.checks.overlap import Overlap, overlap
from drawbar.checks.pieces import Piece
from drawbar.checks.skin import Skin
from drawbar.checks.taylor import Array
from drawbar.checks.zones import outside

_SHORT = RESOLUTION - 2 * FINE_ERROR - DRIFT / 2
"""A fine gap this much under the required one is a true shortfall; a smaller one may be the meshes' error."""
_WORTH_HALVING = 1.3
_FIRST_LOOKS, _LOOK_EVERY = 32, 8
"""Cells that must be halved anyway are searched for an overlap only at first, and then now and again."""
_WIDEST_AIM = 10.0
"""mm over the requirement. For a wider gap most triangles contend, and sorting them costs more than it saves."""
_PLANES_TRIED = 8
"""After so many cells running with no plane between them, a pair is not searched for one again."""

Distances: TypeAlias = dict[tuple[object, ...], tuple[float, Array]]
"""Those measured so far. Repeated parts, such as the arms of a rotor, come to the same places."""


@dataclass(eq=False)
class Encounter:
    """With `required` 0 the question is overlap alone. `near` gives each part's box of interest, in its coordinates."""

    a: Piece
    b: Piece
    required: float
    guide: Callable[[], Guide | None]
    near: Callable[[], tuple[Array, Array]]
    distances: Distances
    queries: int = 0
    least_seen: float = np.inf
    """No less than the true least gap."""
    shortfall: tuple[float, Array] | None = None
    """The gap and its place in the first part, if the last cell's centre was too close."""
    overlap: Overlap | None = None
    plane: Plane | None = None
    """If the last cell's centre had one between the parts, with room to spare."""
    _failed: bool = False
    _close_in_fit: bool = False
    _planes_missed: int = 0
    _aim: float = np.inf
    _faces: tuple[Array, Array] | None = None
    _skins: dict[str, tuple[Skin, Skin, float]] = field(default_factory=dict)

    def bound(self, cells: Closing, row: int, target: float) -> tuple[float, bool]:
        """A lower bound on the gap in one of the cells, and whether that meets the requirement."""
        self.queries += 1
        self.shortfall = None
        if target < self._aim / 2 or self._aim > target == self.required:  # Fewer triangles contend for a smaller gap.
            self._aim = target
            self._skins.pop("coarse", None)
        gap, stray, error, floor, points = self._measure("coarse", cells, row, target)
        self.least_seen = min(self.least_seen, gap + error)
        lower = min(gap - stray - error, floor)
        if gap > self.required + 2 * error or lower >= self.required:
            return lower, lower >= self.required - DRIFT
        if self.required == 0:
            return 0.0, self._cores_stay_apart(cells, row, gap, stray, error)
        if not self._failed and gap + error >= self.required - RESOLUTION:
            gap, stray, error, floor, points = self._measure("fine", cells, row, target)
            lower = min(gap - stray - error, floor)
        if gap + error < self.required and gap < self.required - _SHORT:
            self.shortfall, self._failed = (gap, points.mean(axis=0)), True
        return lower, lower > self.required - RESOLUTION and self.shortfall is None

    @property
    def settled(self) -> bool:
        """Whether the last bound holds in every cell, because no triangles can come near each other."""
        if "coarse" not in self._skins:
            return False
        a, b, _ = self._skins["coarse"]
        return not (len(a.triangles) and len(b.triangles))

    def exact_gap(self, cell: Closing) -> tuple[float, Array]:
        """At the centre of a single cell."""
        sides = (self.a, cell.forward), (self.b, cell.backward)
        zones = [each.zones + each.covering(sweep)[0] for each, sweep in sides]
        return exact_gap(self.a.shape, self.b.shape, zones, cell.between[0])

    def _cores_stay_apart(self, cells: Closing, row: int, gap: float, stray: float, error: float) -> bool:
        """Given what the coarse meshes show. It also looks for an overlap at the cell's centre."""
        too_large = stray > gap + error + RESOLUTION
        # Clear at the centre, and either no mesh could settle so large a cell or smaller cells will cost less.
        if gap > error and (too_large or gap > _WORTH_HALVING * error + RESOLUTION):
            return False
        if not too_large:
            gap, stray, *_ = self._measure("core", cells, row, 0.0)
            if gap > 0:
                return gap - stray >= -DRIFT
        elif self.queries > _FIRST_LOOKS and self.queries % _LOOK_EVERY:
            return False
        else:
            a, b, _ = self._skins_at("core", 0.0)
            if not a.crosses(b, cells.between[row]):
                return not len(a.triangles) or not len(b.triangles)
        self.overlap = overlap(self.a.shape, self.b.shape, cells.between[row])
        return False

    def _skins_at(self, level: str, target: float) -> tuple[Skin, Skin, float]:
        if level not in self._skins:
            self._skins[level] = self._prepare(level, target)
        return self._skins[level]

    def _measure(
        self, level: Literal["coarse", "fine", "core"], cells: Closing, row: int, target: float
    ) -> tuple[float, float, float, float, Array]:
        """The gap at the centre, how much it can close, the mesh error, a bound for triangles left out, its ends."""
        a, b, floor = self._skins_at(level, target)
        error, points, self.plane = a.error + b.error, np.zeros((2, 3)), None
        if not len(a.triangles) or not len(b.triangles):
            return np.inf, 0.0, error, floor, points
        wanted = 0.0 if level == "core" else target + error
        if not (self.a.passing or self.b.passing):
            gap, stray, points = self._whole(a, b, cells, row, wanted)
            return gap, stray, error, floor, points
        if level == "coarse" and not self._close_in_fit:
            # Cutting is slow, and most parts that a fit passes keep their distance inside it too.
            gap, stray, _ = self._whole(a, b, cells, row, wanted)
            self._close_in_fit = gap < wanted
            if gap - stray >= wanted:
                return np.inf, 0.0, error, min(floor, gap - stray - error), points
        # Only what stays in a passing fit for the whole cell may be left out of the bound.
        (forward, backward), stray, matrix = cells.cell(row), cells.stray(row, a, b), cells.between[row]
        (a_now, a_always), (b_now, b_always) = self.a.covering(forward), self.b.covering(backward)
        gap, ever = np.inf, outside(a, a_always).distance(outside(b, b_always), matrix)[0]
        self.plane = None
        if ever < target or ever <= self.required + 2 * error:
            gap, points = outside(a, a_now).distance(outside(b, b_now), matrix)
        if np.isinf(gap):
            return gap, 0.0, error, min(floor, ever - stray - error), points
        return gap, stray + max(gap - ever, 0.0), error, floor, points

    def _whole(self, a: Skin, b: Skin, cells: Closing, row: int, wanted: float) -> tuple[float, float, Array]:
        """The gap between the meshes at the cell's centre, how much it can close, and its ends."""
        key = self.a.shape, self.b.shape, a.digest, b.digest, cells.places[row]
        if key not in self.distances:
            self.distances[key] = a.distance(b, cells.between[row])
        (gap, points), stray = self.distances[key], cells.stray(row, a, b)
        if gap - stray < wanted < gap and self._planes_missed < _PLANES_TRIED:
            across = cells.across_plane(row, a, b, points[1] - points[0], (gap + wanted) / 2)
            self._planes_missed = 0 if across else self._planes_missed + 1
            if across and gap - across[0] < stray:
                stray, self.plane = max(gap - across[0], 0.0), across[1]
        return gap, stray, points

    def _prepare(self, level: str, target: float) -> tuple[Skin, Skin, float]:
        if level == "coarse":
            a, b = self.a.coarse, self.b.coarse
            if self.required == 0 and (guide := self.guide()):
                pairs = contending(self.a.shape, self.a.at, self.b.shape, self.b.at, guide)
                of_a, of_b = self._faces = np.asarray(pairs.any(axis=1)), np.asarray(pairs.any(axis=0))
                a, b = a.only(of_a[self.a.shape.mesh.faces]), b.only(of_b[self.b.shape.mesh.faces])
            reach = max(target, self.required + a.error + b.error) + a.error + b.error
        elif level == "fine":
            a, b = (
                outside(each.shape.fine(box), each.zones)
                for each, box in zip((self.a, self.b), self.near(), strict=True)
            )
            reach = max(self.required - _SHORT, 0.0)
        else:
            # Only where the coarse meshes contend can the cores meet.
            near = [_common(box, skin) for box, skin in zip(self.near(), self._skins["coarse"][:2], strict=True)]
            faces = self._faces or (None, None)
            a, b = (each.shape.core(near[side], faces[side]) for side, each in enumerate((self.a, self.b)))
            reach = 0.0
        # Away from `near` a fine mesh may be coarse, so it vouches for no more than is required.
        unsorted = a, b, np.inf if level == "coarse" else self.required
        if (level == "coarse" and target > self.required + _WIDEST_AIM) or not (guide := self.guide()):
            return unsorted
        floor = reach - a.error - b.error
        if not (self.a.passing or self.b.passing):
            return *guide.contenders(a, self.a.at, b, self.b.at, reach), floor
        # A mesh that is still to be cut has to stay whole, so here the guide settles all or nothing.
        for side, piece in enumerate((self.a, self.b) if level == "coarse" else ()):
            for zone in piece.passing:
                left = guide.contenders(a, self.a.at, b, self.b.at, reach, (side, zone))
                if not len(left[0].triangles):
                    return *left, floor
        return unsorted


def _common(box: Array, skin: Skin) -> Array:
    own = box_of(skin.corners, np.eye(4))
    return np.array([np.maximum(box[0], own[0]), np.minimum(box[1], own[1])])
