"""How far a part reaches along each axis."""

import numpy as np
from numpy.typing import NDArray
from OCP.Bnd import Bnd_Box
from OCP.BRepBndLib import BRepBndLib

from drawbar.exports.once import once_per_part
from drawbar.models.assembly import location_of
from drawbar.models.mesh import mesh_of, transformed
from drawbar.models.motion import Matrix
from drawbar.models.part import Part
from drawbar.models.topology import faces_in

_UNTURNED = tuple(np.eye(3).ravel().tolist())
_MESH_ERROR = 0.5  # mm: more than any mesh lies within its faces


def extent(part: Part, matrix: Matrix) -> NDArray[np.float64]:
    """The least and the greatest x, y and z of the part in that place."""
    turn = matrix[:3, :3]
    if (abs(turn).max(axis=1) > 1 - 1e-12).all():
        return np.sort(_turned_extent(part, _UNTURNED) @ turn.round().T, axis=0) + matrix[:3, 3]
    return _turned_extent(part, tuple(turn.round(12).ravel().tolist())) + matrix[:3, 3]


@once_per_part
def _turned_extent(part: Part, turn: tuple[float, ...]) -> NDArray[np.float64]:
    matrix, mesh = np.eye(4), mesh_of(part)
    matrix[:3, :3] = np.reshape(turn, (3, 3))
    points = transformed(mesh.vertices, matrix)
    meshed = np.array([points.min(axis=0), points.max(axis=0)])
    # Where three corners share a limit, it is a flat face or a straight edge, and the mesh has it exactly.
    inside = abs(points - meshed[:, None])
    if ((inside < 1e-7).sum(axis=1) >= 3).all():
        return meshed
    outermost = (inside < _MESH_ERROR).any(axis=(0, 2))[mesh.triangles].any(axis=1)
    box, faces = Bnd_Box(), faces_in(part.solid.moved(location_of(matrix)))
    for face in (faces[each] for each in np.unique(mesh.faces[outermost])):
        if face.geomType() != "BSPLINE":  # The kernel's box of a spline face is slow to find, and loose.
            BRepBndLib.AddOptimal_s(face.wrapped, box, False, False)
    exact = meshed if box.IsVoid() else np.array([box.CornerMin().Coord(), box.CornerMax().Coord()])
    return np.where(abs(exact - meshed) < _MESH_ERROR, exact, meshed)
