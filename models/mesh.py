"""Triangle meshes of parts, to an absolute tolerance."""

from collections.abc import Collection, Iterable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from itertools import chain
from typing import Any
from weakref import WeakKeyDictionary

import cadquery as cq
import numpy as np
from numpy.typing import NDArray
from OCP.BRep import BRep_Tool
from OCP.BRepBuilderAPI import BRepBuilderAPI_Copy
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.gp import gp_Pnt
from OCP.IMeshTools import IMeshTools_MeshAlgoType, IMeshTools_Parameters
from OCP.Poly import Poly_Triangle
from OCP.TopAbs import TopAbs_REVERSED
from OCP.TopLoc import TopLoc_Location

from drawbar.models.motion import Matrix
from drawbar.models.part import Part
from drawbar.models.sharing import shared_results
from drawbar.models.topology import faces_in

TOLERANCE = 0.1
"""mm. The checks start from this one, so asking for it costs no second meshing."""

_ANGLE = 0.7
"""The most a surface may turn across one triangle, in radians: keeps small holes round."""
_SAME_POINT_DECIMALS = 7


class MeshError(RuntimeError):
    """The solid has no usable mesh."""


@dataclass(frozen=True, eq=False)
class Mesh:
    """In the part's own coordinates. Triangles share their vertices and run anticlockwise seen from outside."""

    vertices: NDArray[np.float64]
    triangles: NDArray[np.int64]
    faces: NDArray[np.int64]
    """For each triangle, the index of its face in `solid.Faces()`."""
    deviation: NDArray[np.float64]
    """For each face, how far the kernel measured its triangles to be from its surface, in mm."""


_meshes: WeakKeyDictionary[Part, dict[float, Mesh]] = WeakKeyDictionary()


def mesh_of(part: Part, tolerance: float = TOLERANCE) -> Mesh:
    """The part's mesh, made once for each tolerance and shared: do not write to its arrays."""
    known = _meshes.setdefault(part, {})
    if tolerance not in known:
        known[tolerance] = triangulate(part.solid, tolerance)
    return known[tolerance]


def mesh_and_measure(parts: Collection[Part]) -> None:
    """Ahead of their use. A part that fails is left alone, to raise its error when it is asked for that figure."""

    def attempt(part: Part) -> tuple[Mesh, dict[str, object]] | None:
        with suppress(Exception):  # The kernel's exceptions share no narrower base.
            return mesh_of(part), {"bulk": part.bulk, "box": part.box, "is_valid": part.is_valid}
        return None

    for part, found in zip(parts, shared_results([partial(attempt, each) for each in parts]), strict=True):
        if found:
            _meshes.setdefault(part, {})[TOLERANCE], measures = found
            vars(part).update(measures)  # Where `cached_property` keeps them.


def triangulate(solid: cq.Shape, tolerance: float, rough_faces: Collection[int] = (), *, quick: bool = False) -> Mesh:
    """Mesh to `tolerance` mm, but the faces numbered in `rough_faces` only to `TOLERANCE`.

    `quick` picks the kernel's other mesher: several times faster on fine meshes, but less sure to close them.
    """
    # The kernel stores a mesh on the shape, where it would change later bounding boxes and exports.
    copy = cq.Shape.cast(BRepBuilderAPI_Copy(solid.wrapped, False, False).Shape())
    faces = faces_in(copy)
    if rough_faces:
        wanted = cq.Compound.makeCompound(face for index, face in enumerate(faces) if index not in rough_faces)
        _mesh_in_place(wanted, tolerance, quick)
    _mesh_in_place(copy, TOLERANCE if rough_faces else tolerance, quick)

    points, corners, deviation, count = [], [], [], 0
    for face in faces:
        location = TopLoc_Location()
        patch = BRep_Tool.Triangulation_s(face.wrapped, location)
        if patch is None or not patch.NbTriangles():
            raise MeshError("the kernel could not mesh one of its faces")
        nodes = _rows(map(gp_Pnt.Coord, map(patch.Node, range(1, patch.NbNodes() + 1))), float)
        if not location.IsIdentity():
            nodes = transformed(nodes, matrix_of(cq.Location(location)))
        triples = _rows(map(Poly_Triangle.Get, map(patch.Triangle, range(1, patch.NbTriangles() + 1))), int) + count - 1
        points.append(nodes)
        corners.append(triples[:, ::-1] if face.wrapped.Orientation() == TopAbs_REVERSED else triples)
        deviation.append(patch.Deflection())
        count += len(nodes)
    if not points:
        raise MeshError("it has no faces")

    vertices, renumbered = _merge(np.concatenate(points))
    triangles = renumbered[np.concatenate(corners)]
    owners = np.repeat(np.arange(len(faces)), [len(each) for each in corners])
    # Triangles at the pole of a sphere or the tip of a cone have collapsed to lines.
    proper = (triangles != np.roll(triangles, 1, axis=1)).all(axis=1)
    return Mesh(vertices, triangles[proper], owners[proper], np.array(deviation))


def matrix_of(location: cq.Location) -> Matrix:
    transform = location.wrapped.Transformation()
    return np.array([*([transform.Value(row, column) for column in (1, 2, 3, 4)] for row in (1, 2, 3)), [0, 0, 0, 1]])


def transformed(points: NDArray[np.float64], matrix: Matrix) -> NDArray[np.float64]:
    return points @ matrix[:3, :3].T + matrix[:3, 3]


def _rows(triples: Iterable[Iterable[float]], kind: type) -> NDArray[Any]:
    return np.fromiter(chain.from_iterable(triples), kind).reshape(-1, 3)


def _mesh_in_place(shape: cq.Shape, tolerance: float, quick: bool) -> None:
    parameters = IMeshTools_Parameters()
    parameters.Deflection, parameters.Angle = tolerance, _ANGLE
    parameters.Relative = parameters.InParallel = False
    if quick:
        parameters.MeshAlgo = IMeshTools_MeshAlgoType.IMeshTools_MeshAlgoType_Delabella
    BRepMesh_IncrementalMesh(shape.wrapped, parameters)


def _merge(points: NDArray[np.float64]) -> tuple[NDArray[np.float64], NDArray[np.int64]]:
    """The distinct points, and where each given point is among them."""
    # The offset keeps round dimensions away from the rounding boundaries.
    keys = np.floor(points * 10**_SAME_POINT_DECIMALS + 0.318)
    order = np.lexsort(keys.T)
    first = np.concatenate([[True], np.diff(keys[order], axis=0).any(axis=1)])
    renumbered = np.empty(len(points), dtype=np.int64)
    renumbered[order] = np.cumsum(first) - 1
    return points[order[first]], renumbered
