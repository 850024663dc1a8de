"""A part's geometry as the checks need it: an exact box, a coarse mesh, and fine meshes made on demand."""

from contextlib import suppress
from functools import cached_property
from weakref import WeakKeyDictionary, ref

import cadquery as cq
import numpy as np

from drawbar.checks.geometry.boxes import box_gap, corners_of
from drawbar.checks.geometry.faces import Face
from drawbar.checks.geometry.frames import Array
from drawbar.checks.geometry.meshes import BoundedMesh, outwards
from drawbar.checks.geometry.separators import Separator
from drawbar.checks.limits import FINE_ERROR, INSET, Undecided
from drawbar.models.mesh import TOLERANCE, Mesh, MeshError, mesh_of, transformed, triangulate
from drawbar.models.motion import Matrix
from drawbar.models.part import Part
from drawbar.models.topology import faces_in

_FOR_CYLINDERS = ((0.008, True), (0.004, True))
_FOR_ANY_FACE = ((0.0012, True), (0.002, False), (0.0006, False))
"""Tolerance and mesher, tried in turn. The kernel often misses its tolerance, so each mesh is judged as measured."""
_PLAIN = ("PLANE", "CYLINDER")
UNMEASURED = 1.25
"""The kernel measures a mesh's error at midpoints, and the worst place can lie a little to one side."""
_NEAR = 1.0
"""mm. Faces farther than this from a place of interest may stay coarse."""


class PartShape:
    def __init__(self, part: Part) -> None:
        self.name, self.solid = part.name, part.solid
        self.box = part.box
        self.corners = corners_of(self.box)
        self._fine: dict[frozenset[int], BoundedMesh] = {}
        self._insets: dict[BoundedMesh, BoundedMesh] = {}
        self._owners: dict[BoundedMesh, Array] = {}
        self._faces: dict[int, Face] = {}
        self._failed: set[tuple[float, bool, frozenset[int]]] = set()
        self._no_mesh = ""
        self._part = ref(part)  # Weak, or the cache below would keep every part alive.

    @property
    def _own_part(self) -> Part:
        part = self._part()
        assert part is not None
        return part

    @cached_property
    def mesh(self) -> Mesh:
        if not self._no_mesh:
            try:
                return mesh_of(self._own_part)
            except MeshError as error:
                self._no_mesh = f"{self.name} cannot be meshed: {error}"
        raise Undecided(self._no_mesh)

    @cached_property
    def coarse(self) -> BoundedMesh:
        return self._verified(BoundedMesh(self.mesh.vertices, self.mesh.triangles, self._error(self.mesh)))

    @cached_property
    def coarse_inset(self) -> BoundedMesh | None:
        """The coarse mesh moved inwards by its error. None for a part so thin that little would be left."""
        mesh, coarse = self.mesh, self.coarse
        depths = INSET + self._at_vertices(mesh.deviation * UNMEASURED)
        inner = BoundedMesh(coarse.vertices - depths[:, None] * outwards(coarse), coarse.triangles, coarse.error)
        return inner if inner.solid.volume() > self._volume / 2 else None

    @cached_property
    def exact_faces(self) -> list[cq.Face]:
        return faces_in(self.solid)

    @cached_property
    def face_types(self) -> list[str]:
        return [face.geomType() for face in self.exact_faces]

    @cached_property
    def face_errors(self) -> Array:
        """How far each face can lie from its own triangles. A flat one shares the error of its curved edges."""
        curved = np.array(self.face_types) != "PLANE"
        errors = self._at_vertices(np.maximum(self.mesh.deviation, curved * TOLERANCE) * UNMEASURED)
        vertices, starts = self._by_face
        return np.maximum.reduceat(errors[vertices], starts)

    def face(self, index: int) -> Face:
        if index not in self._faces:
            own = self.coarse.only(self.mesh.faces == index)
            mesh = BoundedMesh(own.vertices, own.triangles, float(self.face_errors[index]))
            self._faces[index] = Face(self.exact_faces[index], mesh)
        return self._faces[index]

    def face_boxes(self, matrix: Matrix) -> Array:
        """A box round each exact face, with the part placed by `matrix`."""
        low, high = self._spans(transformed(self.mesh.vertices, matrix))
        return np.stack([low - self.face_errors[:, None], high + self.face_errors[:, None]], axis=1)

    @cached_property
    def own_face_boxes(self) -> Array:
        return self.face_boxes(np.eye(4))

    def vertex_spans(self, separator: Separator) -> tuple[Array, Array]:
        """The separator's least and greatest value at the vertices of each face."""
        return self._spans(separator.values(self.mesh.vertices))

    @cached_property
    def flats(self) -> BoundedMesh:
        return self.coarse.only((np.array(self.face_types) == "PLANE")[self.mesh.faces])

    def error_near(self, box: Array) -> float:
        """The coarse mesh's error on the faces that come near the box."""
        return float(self.mesh.deviation[self._faces_near(box)].max(initial=0) * UNMEASURED)

    def fine(self, near: Array) -> BoundedMesh:
        """A mesh that is fine at least inside the box `near`. Faces that cost many triangles stay coarse elsewhere."""
        if self.coarse.error <= FINE_ERROR:
            return self.coarse
        close = set(self._faces_near(near).tolist())
        rough = frozenset(i for i, kind in enumerate(self.face_types) if kind not in _PLAIN) - close
        for known, fine in self._fine.items():
            if known <= rough:
                return fine
        plain = all(kind in _PLAIN or index in rough for index, kind in enumerate(self.face_types))
        attempts = [(*each, rough) for each in (_FOR_CYLINDERS if plain else ()) + _FOR_ANY_FACE]
        if rough:  # Fine and coarse faces do not always join up.
            attempts.append((*_FOR_ANY_FACE[0], frozenset()))
        for tolerance, quick, spared in (each for each in attempts if each not in self._failed):
            with suppress(MeshError, Undecided):
                mesh = triangulate(self.solid, tolerance, spared, quick=quick)
                if np.delete(mesh.deviation, list(spared)).max(initial=0) <= FINE_ERROR:
                    self._fine[spared] = self._verified(BoundedMesh(mesh.vertices, mesh.triangles, FINE_ERROR), mesh)
                    self._owners[self._fine[spared]] = mesh.faces
                    return self._fine[spared]
            self._failed.add((tolerance, quick, spared))
        raise Undecided(f"{self.name} cannot be meshed to {FINE_ERROR} mm")

    def inset(self, near: Array, faces: Array | None = None) -> BoundedMesh:
        """The fine mesh moved inwards, so that two meet only where their parts overlap. `faces` picks some of it."""
        fine = self.fine(near)
        if fine not in self._insets:
            self._insets[fine] = BoundedMesh(fine.vertices - INSET * outwards(fine), fine.triangles, fine.error)
        if faces is None:
            return self._insets[fine]
        return self._insets[fine].only(faces[self._owners.get(fine, self.mesh.faces)])

    @cached_property
    def _by_face(self) -> tuple[Array, Array]:
        """The vertices of one face after another, and where each face's begin."""
        count = len(self.mesh.vertices)
        faces, vertices = np.divmod(np.unique(self.mesh.faces[:, None] * count + self.mesh.triangles), count)
        starts = np.flatnonzero(np.diff(faces, prepend=-1))
        if len(starts) != len(self.exact_faces):
            raise Undecided(f"{self.name} has a face with no area")
        return vertices, starts

    def _spans(self, at_vertices: Array) -> tuple[Array, Array]:
        vertices, starts = self._by_face
        values = at_vertices[vertices]
        return np.minimum.reduceat(values, starts), np.maximum.reduceat(values, starts)

    def _at_vertices(self, by_face: Array) -> Array:
        """For each vertex, the greatest value among its faces."""
        values = np.zeros(len(self.mesh.vertices))
        np.maximum.at(values, self.mesh.triangles.ravel(), np.repeat(by_face[self.mesh.faces], 3))
        return values

    @cached_property
    def _triangle_boxes(self) -> Array:
        corners = self.mesh.vertices[self.mesh.triangles]
        return np.stack([corners.min(axis=1), corners.max(axis=1)], axis=1)

    def _faces_near(self, box: Array) -> Array:
        return self.mesh.faces[box_gap(self._triangle_boxes, box) <= _NEAR + self.coarse.error]

    @cached_property
    def _volume(self) -> float:
        return self._own_part.volume

    def _error(self, mesh: Mesh) -> float:
        return float(mesh.deviation.max() * UNMEASURED)

    def _verified(self, mesh: BoundedMesh, source: Mesh | None = None) -> BoundedMesh:
        allowed = mesh.solid.surface_area() * self._error(source or self.mesh) + 1e-3 * abs(self._volume)
        if self._volume <= 0 or abs(mesh.solid.volume() - self._volume) > allowed:
            raise Undecided(f"{self.name} is inside out, or its mesh does not match it")
        return mesh


_shapes: WeakKeyDictionary[Part, PartShape] = WeakKeyDictionary()


def shape_of(part: Part) -> PartShape:
    if part not in _shapes:
        _shapes[part] = PartShape(part)
    return _shapes[part]
