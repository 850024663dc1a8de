"""The second method, on the exact solids: the kernel's boolean, and single points classified one by one.

The boolean can come back empty without an error. Classifying points uses none of its intersections of faces, so it
catches such a failure wherever a mesh vertex lies in the overlap.
"""

from dataclasses import dataclass

import cadquery as cq
import numpy as np
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common
from OCP.BRepClass3d import BRepClass3d_SolidClassifier
from OCP.gp import gp_Pnt
from OCP.TopAbs import TopAbs_IN
from OCP.TopTools import TopTools_ListOfShape

from drawbar.checks.geometry.boxes import box_gap
from drawbar.checks.geometry.frames import Array, inverse
from drawbar.checks.geometry.shapes import PartShape
from drawbar.checks.limits import DRIFT, RESOLUTION, Undecided
from drawbar.checks.step.mesh_pair import MeshPair
from drawbar.checks.step.meshing import precise_volume, surface_distances
from drawbar.checks.step.penetration import depths_in
from drawbar.checks.step.solids import ImportedSolid
from drawbar.models.assembly import location_of
from drawbar.models.mesh import transformed
from drawbar.models.motion import Matrix
from drawbar.models.part import exact_box

_RANKED, _PROJECTED, _CLASSIFIED = 3000, 40, 8
"""So many vertices of each part are measured against the other's mesh, then its surfaces, then its exact solid."""
_ON_SURFACE = 1e-7  # mm


@dataclass(frozen=True)
class ExactCommon:
    volume: float
    thickness: float
    """The mean thickness of the thickest piece."""
    middle: Array
    """Of that piece, in the first part's coordinates."""

    @property
    def is_overlap(self) -> bool:
        """Faces that are meant to coincide leave films as thin as the file's rounding."""
        return self.thickness > DRIFT


def exact_common(a: ImportedSolid, b: ImportedSolid, matrix: Matrix) -> ExactCommon:
    """Raises Undecided if the kernel fails, or gives more than a part holds."""
    try:
        operation, first, second = BRepAlgoAPI_Common(), TopTools_ListOfShape(), TopTools_ListOfShape()
        first.Append(a.exact.wrapped)
        second.Append(b.exact.moved(location_of(matrix)).wrapped)
        operation.SetArguments(first)
        operation.SetTools(second)
        operation.SetNonDestructive(True)  # Or it widens the tolerances of solids that other pairs still need.
        operation.Build()
        solids = cq.Shape.cast(operation.Shape()).Solids() if operation.IsDone() else None
        pieces = [(abs(precise_volume(each)), each.Area(), each) for each in solids or ()]
    except Exception as error:  # The kernel's errors share no narrower base class.
        raise Undecided("the kernel's boolean fails") from error
    if solids is None or min(a.volume, b.volume) <= 0:
        raise Undecided("the kernel's boolean fails")
    if not (pieces := [each for each in pieces if each[1] > 0]):
        return ExactCommon(0.0, 0.0, np.zeros(3))
    volume, area, thickest = max(pieces, key=lambda each: each[0] / each[1])
    return ExactCommon(sum(each[0] for each in pieces), 2 * volume / area, exact_box(thickest).mean(axis=0))


def buried_vertex(pair: MeshPair) -> tuple[float, Array] | None:
    """The depth and place, in the first part's coordinates, of a point of either surface that lies inside the other."""
    for side, across in enumerate((inverse(pair.matrix), pair.matrix)):
        other, mesh = pair.solids[1 - side], pair.meshes[1 - side].whole
        points = transformed(pair.near_vertices(side), across)
        points = np.random.default_rng(0).permutation(
            points[((points > other.box[0]) & (points < other.box[1])).all(1)]
        )
        if not len(points := points[:_RANKED]):
            continue
        depths = depths_in(mesh, points)
        # A mesh lies outside a hollow face and inside a bulging one, so the ranking is rough: draw as many more.
        likely = np.flatnonzero(depths > RESOLUTION / 2 - pair.errors[1 - side])
        chosen = dict.fromkeys([*likely[np.argsort(-depths[likely])][:_PROJECTED], *likely[:_PROJECTED]])
        classifier = BRepClass3d_SolidClassifier(other.exact.wrapped)
        for point in _off_surface(other.shape, points[list(chosen)])[:_CLASSIFIED]:
            classifier.Perform(gp_Pnt(*point), _ON_SURFACE)
            if classifier.State() == TopAbs_IN and (depth := _distance(other, point)) > RESOLUTION / 2:
                return depth, point if side else transformed(point, pair.matrix)
    return None


def _off_surface(shape: PartShape, points: Array) -> Array:
    """Less those that merely touch a face, which are the slowest to classify."""
    for index, box in enumerate(shape.own_face_boxes):
        rows = np.flatnonzero(box_gap(np.stack([points, points], axis=1), box) <= 0)
        if len(rows):
            mesh = shape.face(index).mesh
            rows = rows[np.abs(depths_in(mesh, points[rows])) <= mesh.error + RESOLUTION / 2]
            touching = surface_distances(shape.exact_faces[index], points[rows]) <= RESOLUTION / 2
            points = np.delete(points, rows[touching], axis=0)
    return points


def _distance(solid: ImportedSolid, point: Array) -> float:
    return cq.Vertex.makeVertex(*point).distance(cq.Compound.makeCompound(solid.exact.Shells()))
