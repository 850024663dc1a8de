"""An imported solid and its meshes. Each mesh is tried once, and finer ones only while they stay affordable."""

from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext, suppress
from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeAlias

import cadquery as cq
import numpy as np

from drawbar.checks.geometry.boxes import corners_of
from drawbar.checks.geometry.frames import Array
from drawbar.checks.geometry.meshes import BoundedMesh, outwards
from drawbar.checks.geometry.shapes import UNMEASURED, PartShape
from drawbar.checks.limits import Undecided
from drawbar.checks.step.meshing import ANALYTIC, as_splines, measured_mesh, precise_volume
from drawbar.models.mesh import TOLERANCE, Mesh
from drawbar.models.part import Part, exact_box

LEVELS = (TOLERANCE, 0.016, 0.003, 0.001)
"""mm asked of the mesher, coarse to fine. The last is for faces on which it misses the one before."""
_GROWTH, _FREE_FORM_GROWTH = 6, 20
"""Triangles at one level over those at the one before: on a sphere, and about as on a modelled thread."""
_MOST_TRIANGLES = 80_000
"""Expected on the faces that are refined."""
_FEW_TRIANGLES = 15_000
"""Up to here all faces are refined, so that one mesh serves every neighbour."""
_SOUND = 3 * TOLERANCE
"""mm. A coarse mesh that is farther off has gone wrong somewhere, and another way is tried."""
_VOLUME_SHARE = 1e-3
CUBE_CORNER = 3**0.5
"""How far the corner of a cube moves when its faces move by 1."""

MeshWatch: TypeAlias = Callable[[int], AbstractContextManager[object]]
"""Entered, with the level, round all meshing. It raises Undecided for a level that is known never to finish."""


@dataclass(frozen=True, eq=False)
class MeasuredMesh:
    """A closed mesh with an error for each face."""

    mesh: Mesh
    refined: frozenset[int] = frozenset()
    """The faces that were meshed at its level."""
    _insets: dict[tuple[float, float], BoundedMesh] = field(default_factory=dict)

    @cached_property
    def errors(self) -> Array:
        return self.mesh.deviation * UNMEASURED

    @cached_property
    def whole(self) -> BoundedMesh:
        return BoundedMesh(self.mesh.vertices, self.mesh.triangles, float(self.errors.max()))

    @cached_property
    def counts(self) -> Array:
        """Of each face's triangles."""
        return np.bincount(self.mesh.faces, minlength=len(self.errors))

    def inset(self, depth: float, longest: float = CUBE_CORNER) -> BoundedMesh:
        """No vertex moves more than `longest` times the depth. A sharp tip would, and take an overlap with it."""
        if (depth, longest) not in self._insets:
            steps = self._outwards / np.maximum(np.linalg.norm(self._outwards, axis=1, keepdims=True) / longest, 1)
            self._insets[depth, longest] = BoundedMesh(self.mesh.vertices - depth * steps, self.mesh.triangles, 0.0)
        return self._insets[depth, longest]

    @cached_property
    def steps(self) -> Array:
        """For each face, the farthest that an inset of 1 would move any of its vertices."""
        steps = np.zeros(len(self.errors))
        np.maximum.at(steps, self.mesh.faces, np.linalg.norm(self._outwards, axis=1)[self.mesh.triangles].max(axis=1))
        return steps

    def holds(self, volume: float, error: float = 0.0) -> bool:
        """Whether it has the volume of a solid whose own surface may be `error` off."""
        solid = self.whole.solid
        allowed = solid.surface_area() * (self.whole.error + error) + _VOLUME_SHARE * volume
        return min(volume, solid.volume()) > 0 and abs(solid.volume() - volume) <= allowed

    @cached_property
    def _outwards(self) -> Array:
        return outwards(self.whole)


class _MeshedShape(PartShape):
    """A shape whose coarse mesh is already made and verified."""

    def __init__(self, solid: "ImportedSolid", exact: cq.Solid, coarse: MeasuredMesh) -> None:
        self._kept = Part(solid.name, exact, "unknown", "", (0.0, 0.0, 0.0))
        super().__init__(self._kept)
        self.mesh, self.coarse, self._volume = coarse.mesh, coarse.whole, coarse.whole.solid.volume()


class ImportedSolid:
    def __init__(self, name: str, exact: cq.Solid, watch: MeshWatch = nullcontext) -> None:
        self.name, self.exact, self._watch = name, exact, watch
        self.box = exact_box(exact)
        self.corners = corners_of(self.box)
        self._finer: dict[int, list[MeasuredMesh]] = {level: [] for level in range(1, len(LEVELS))}
        self._failed: set[int] = set()

    @cached_property
    def volume(self) -> float:
        return self.exact.Volume()

    @cached_property
    def area(self) -> float:
        return self.exact.Area()

    @property
    def shape(self) -> PartShape:
        """Its faces are those that the meshes number. Raises Undecided if there is no mesh."""
        return self._meshed()[0]

    @property
    def coarse(self) -> MeasuredMesh:
        return self._meshed()[1]

    def finer(self, level: int, before: MeasuredMesh, faces: frozenset[int]) -> MeasuredMesh | None:
        """A mesh with at least these faces at the level. None if it fails or would take too many triangles."""
        if known := next((each for each in self._finer[level] if faces <= each.refined), None):
            return known
        expected = before.counts * self._growth
        if level in self._failed or expected[list(faces)].sum() > _MOST_TRIANGLES:
            return None
        every = frozenset(range(len(expected)))
        tries = [(every if expected.sum() <= _FEW_TRIANGLES else faces, quick) for quick in (True, False)]
        if tries[0][0] != every and expected.sum() <= _MOST_TRIANGLES:  # Fine and coarse faces do not always join up.
            tries.append((every, True))
        with suppress(Undecided), self._watch(level):
            for refined, quick in tries:
                with suppress(Exception):  # The kernel's errors share no narrower base class.
                    mesh = measured_mesh(self.shape.solid, LEVELS[level], every - refined, quick=quick)
                    if (made := MeasuredMesh(mesh, refined)).holds(self._mesh_volume, self.coarse.whole.error):
                        self._finer[level].append(made)
                        return made
        self._failed.add(level)
        return None

    @cached_property
    def _mesh_volume(self) -> float:
        return self.coarse.whole.solid.volume()

    @cached_property
    def _growth(self) -> Array:
        free_form = np.where(np.isin(self.shape.face_types, ANALYTIC), _GROWTH, _FREE_FORM_GROWTH)
        return np.where(self.coarse.errors > 0, free_form, 1)

    def _meshed(self) -> tuple[PartShape, MeasuredMesh]:
        if isinstance(self._first_mesh, str):
            raise Undecided(self._first_mesh)
        return self._first_mesh

    @cached_property
    def _first_mesh(self) -> tuple[PartShape, MeasuredMesh] | str:
        """The best of the ways tried, or why there is none."""
        found: list[tuple[cq.Solid, MeasuredMesh]] = []
        try:
            with self._watch(0):
                for converted, quick in ((False, True), (False, False), (True, True), (True, False)):
                    with suppress(Exception):  # The kernel's errors share no narrower base class.
                        exact = as_splines(self.exact) if converted else self.exact
                        made = MeasuredMesh(measured_mesh(exact, TOLERANCE, quick=quick))
                        if made.holds(self.volume) or made.holds(precise_volume(exact)):
                            found.append((exact, made))
                    if found and found[-1][1].whole.error <= _SOUND:
                        break
        except Undecided as error:
            return str(error)
        if not found:
            return f"{self.name} is open or inside out, or cannot be meshed"
        exact, made = min(found, key=lambda each: each[1].whole.error)
        return _MeshedShape(self, exact, made), made
