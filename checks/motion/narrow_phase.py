"""The narrow phase: a lower bound on the gap between the meshes of two parts, over one cell of the travel.

    gap anywhere in the cell  >=  gap at its centre - motion bound - mesh errors

The coarse meshes are tried first. Fine ones are made only where the mesh errors leave the verdict open, and inset ones
where the parts may touch and only an overlap counts.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

import numpy as np

from drawbar.checks.geometry.boxes import box_of
from drawbar.checks.geometry.frames import Array
from drawbar.checks.geometry.meshes import BoundedMesh
from drawbar.checks.limits import DRIFT, FINE_ERROR, RESOLUTION
from drawbar.checks.motion.exact_gap import exact_gap
from drawbar.checks.motion.invariants import Invariant
from drawbar.checks.motion.pair_motion import PairMotion, SeparatingPlane
from drawbar.checks.motion.parts import TrimmedPart
from drawbar.checks.motion.sliding_faces import candidate_faces
from drawbar.checks.motion.zones import outside
from drawbar.checks.overlap.solids import Overlap, overlap

_SHORT = RESOLUTION - 2 * FINE_ERROR - DRIFT / 2
"""A fine gap this much under the required one is a true shortfall; a smaller one may be the meshes' error."""
_WORTH_HALVING = 1.3
_FIRST_LOOKS, _LOOK_EVERY = 32, 8
"""Cells that must be halved anyway are searched for an overlap only at first, and then now and again."""
_WIDEST_AIM = 10.0
"""mm over the requirement. For a wider gap most triangles are candidates, and sorting them costs more than it saves."""
_NEW_AIM = 0.9
"""Once the gap to prove has fallen to this share, the candidates are sorted again, since fewer are left."""
_PLANES_TRIED = 8
"""After so many cells running with no plane between them, a pair is not searched for one again."""
_SLIDES_TRIED = 32
"""After failing in so many cells, a pair's motion is not tried as a slide again."""

Distances: TypeAlias = dict[tuple[object, ...], tuple[float, Array]]
"""Those measured so far. Repeated parts, such as the arms of a rotor, come to the same places."""


@dataclass(eq=False)
class NarrowPhase:
    """With `required` 0 the question is overlap alone. `near` gives each part's box of interest, in its coordinates."""

    a: TrimmedPart
    b: TrimmedPart
    required: float
    invariant: Callable[[], Invariant | None]
    near: Callable[[], tuple[Array, Array]]
    distances: Distances
    queries: int = 0
    least_seen: float = np.inf
    """No less than the true least gap."""
    shortfall: tuple[float, Array] | None = None
    """The gap and its place in the first part, if the last cell's centre was too close."""
    overlap: Overlap | None = None
    plane: SeparatingPlane | None = None
    """If the last cell's centre had one between the parts, with room to spare."""
    _failed: bool = False
    _close_in_zone: bool = False
    _planes_missed: int = 0
    _slides_missed: int = 0
    _aim: float = np.inf
    _faces: tuple[Array, Array] | None = None
    _meshes: dict[str, tuple[BoundedMesh, BoundedMesh, float]] = field(default_factory=dict)

    def bound(self, cells: PairMotion, row: int, target: float) -> tuple[float, bool]:
        """A lower bound on the gap in one of the cells, and whether that meets the requirement."""
        self.queries += 1
        self.shortfall = None
        if target < _NEW_AIM * self._aim or self._aim > target == self.required:
            self._aim = target
            self._meshes.pop("coarse", None)
        gap, motion_bound, error, left_out, points = self._measure("coarse", cells, row, target)
        self.least_seen = min(self.least_seen, gap + error)
        lower = min(gap - motion_bound - error, left_out)
        if self.required == 0 and lower < 0 < gap - error and self._slides_past(cells, row, error):
            return 0.0, True
        if gap > self.required + 2 * error or lower >= self.required:
            return lower, lower >= self.required - DRIFT
        if self.required == 0:
            return 0.0, self._insets_stay_apart(cells, row, gap, motion_bound, error)
        if not self._failed and gap + error >= self.required - RESOLUTION:
            gap, motion_bound, error, left_out, points = self._measure("fine", cells, row, target)
            lower = min(gap - motion_bound - error, left_out)
        if gap + error < self.required and gap < self.required - _SHORT:
            self.shortfall, self._failed = (gap, points.mean(axis=0)), True
        return lower, lower > self.required - RESOLUTION and self.shortfall is None

    @property
    def settled(self) -> bool:
        """Whether the last bound holds in every cell, because no triangles can come near each other."""
        if "coarse" not in self._meshes:
            return False
        a, b, _ = self._meshes["coarse"]
        return not (len(a.triangles) and len(b.triangles))

    def exact_gap(self, cell: PairMotion) -> tuple[float, Array]:
        """At the centre of a single cell."""
        sides = (self.a, cell.forward), (self.b, cell.backward)
        zones = [each.zones + each.covering(transform)[0] for each, transform in sides]
        return exact_gap(self.a.shape, self.b.shape, zones, cell.between[0])

    def _slides_past(self, cells: PairMotion, row: int, error: float) -> bool:
        """A pin that is drawn out of a close hole would otherwise take a cell for each step as short as its play."""
        if self.queries <= _FIRST_LOOKS or self._slides_missed >= _SLIDES_TRIED or not (slide := cells.slide(row)):
            return False
        a, b, _ = self._meshes["coarse"]
        clear = not len(slide.candidates(a, self.a.at, b, self.b.at, error)[0].triangles)
        self._slides_missed += not clear
        return clear

    def _insets_stay_apart(self, cells: PairMotion, row: int, gap: float, motion_bound: float, error: float) -> bool:
        """Given what the coarse meshes show. It also looks for an overlap at the cell's centre."""
        too_large = motion_bound > gap + error + RESOLUTION
        # Clear at the centre, and either no mesh could settle so large a cell or smaller cells will cost less.
        if gap > error and (too_large or gap > _WORTH_HALVING * error + RESOLUTION):
            return False
        if not too_large:
            gap, motion_bound, *_ = self._measure("inset", cells, row, 0.0)
            if gap > 0:
                return gap - motion_bound >= -DRIFT
        elif self.queries > _FIRST_LOOKS and self.queries % _LOOK_EVERY:
            return False
        else:
            a, b, _ = self._meshes_at("inset", 0.0)
            if not a.crosses(b, cells.between[row]):
                return not len(a.triangles) or not len(b.triangles)
        self.overlap = overlap(self.a.shape, self.b.shape, cells.between[row])
        return False

    def _meshes_at(self, level: str, target: float) -> tuple[BoundedMesh, BoundedMesh, float]:
        if level not in self._meshes:
            self._meshes[level] = self._prepare(level, target)
        return self._meshes[level]

    def _measure(
        self, level: Literal["coarse", "fine", "inset"], cells: PairMotion, row: int, target: float
    ) -> tuple[float, float, float, float, Array]:
        """The gap at the centre, how much it can close, the mesh error, a bound for triangles left out, its ends."""
        a, b, left_out = self._meshes_at(level, target)
        error, points, self.plane = a.error + b.error, np.zeros((2, 3)), None
        if not len(a.triangles) or not len(b.triangles):
            return np.inf, 0.0, error, left_out, points
        wanted = 0.0 if level == "inset" else target + error
        if not (self.a.passing or self.b.passing):
            gap, motion_bound, points = self._whole(a, b, cells, row, wanted)
            return gap, motion_bound, error, left_out, points
        if level == "coarse" and not self._close_in_zone:
            # Cutting is slow, and most parts that a contact zone passes keep their distance inside it too.
            gap, motion_bound, _ = self._whole(a, b, cells, row, wanted)
            self._close_in_zone = gap < wanted
            if gap - motion_bound >= wanted:
                return np.inf, 0.0, error, min(left_out, gap - motion_bound - error), points
        # Only what stays in a passing contact zone for the whole cell may be left out of the bound.
        (forward, backward), motion_bound, matrix = cells.cell(row), cells.motion_bound(row, a, b), cells.between[row]
        (a_now, a_always), (b_now, b_always) = self.a.covering(forward), self.b.covering(backward)
        gap, ever = np.inf, outside(a, a_always).distance(outside(b, b_always), matrix)[0]
        self.plane = None
        if ever < target or ever <= self.required + 2 * error:
            gap, points = outside(a, a_now).distance(outside(b, b_now), matrix)
        if np.isinf(gap):
            return gap, 0.0, error, min(left_out, ever - motion_bound - error), points
        return gap, motion_bound + max(gap - ever, 0.0), error, left_out, points

    def _whole(
        self, a: BoundedMesh, b: BoundedMesh, cells: PairMotion, row: int, wanted: float
    ) -> tuple[float, float, Array]:
        """The gap between the meshes at the cell's centre, how much it can close, and its ends."""
        key = self.a.shape, self.b.shape, a.digest, b.digest, cells.places[row]
        if key not in self.distances:
            self.distances[key] = a.distance(b, cells.between[row])
        (gap, points), motion_bound = self.distances[key], cells.motion_bound(row, a, b)
        if gap - motion_bound < wanted < gap and self._planes_missed < _PLANES_TRIED:
            across = cells.across_plane(row, a, b, points[1] - points[0], (gap + wanted) / 2)
            self._planes_missed = 0 if across else self._planes_missed + 1
            if across and gap - across[0] < motion_bound:
                motion_bound, self.plane = max(gap - across[0], 0.0), across[1]
        return gap, motion_bound, points

    def _prepare(self, level: str, target: float) -> tuple[BoundedMesh, BoundedMesh, float]:
        if level == "coarse":
            a, b = self.a.coarse, self.b.coarse
            if self.required == 0 and (invariant := self.invariant()):
                pairs = candidate_faces(self.a.shape, self.a.at, self.b.shape, self.b.at, invariant)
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
            # Only where the coarse meshes have candidates can the inset ones meet.
            near = [_common(box, mesh) for box, mesh in zip(self.near(), self._meshes["coarse"][:2], strict=True)]
            faces = self._faces or (None, None)
            a, b = (each.shape.inset(near[side], faces[side]) for side, each in enumerate((self.a, self.b)))
            reach = 0.0
        # Away from `near` a fine mesh may be coarse, so it vouches for no more than is required.
        unsorted = a, b, np.inf if level == "coarse" else self.required
        if (level == "coarse" and target > self.required + _WIDEST_AIM) or not (invariant := self.invariant()):
            return unsorted
        left_out = reach - a.error - b.error
        if not (self.a.passing or self.b.passing):
            return *invariant.candidates(a, self.a.at, b, self.b.at, reach), left_out
        # A mesh that is still to be cut has to stay whole, so here the invariant settles all or nothing.
        for side, part in enumerate((self.a, self.b) if level == "coarse" else ()):
            for zone in part.passing:
                left = invariant.candidates(a, self.a.at, b, self.b.at, reach, (side, zone))
                if not len(left[0].triangles):
                    return *left, left_out
        return unsorted


def _common(box: Array, mesh: BoundedMesh) -> Array:
    own = box_of(mesh.corners, np.eye(4))
    return np.array([np.maximum(box[0], own[0]), np.minimum(box[1], own[1])])
