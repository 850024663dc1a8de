"""Binary STL in millimetres: each part in its own coordinates, and the assembly in the machine's."""

from collections.abc import Iterator
from pathlib import Path

import cadquery as cq
import numpy as np
import trimesh
from numpy.typing import NDArray
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.gp import gp_Pnt
from OCP.ShapeAnalysis import ShapeAnalysis_Surface
from OCP.ShapeUpgrade import ShapeUpgrade_ShapeDivideClosed
from trimesh.exchange.stl import export_stl

from drawbar.exports.file_names import file_stems
from drawbar.exports.outcome import Outcome
from drawbar.models.mesh import TOLERANCE, Mesh, MeshError, matrix_of, mesh_of, transformed, triangulate
from drawbar.models.part import Part
from drawbar.models.topology import faces_in

_HEADER_BYTES = 80
_ASSEMBLY = "_assembly"
"""`file_stems` gives this to no part."""
_REFINEMENTS = 5
_AIM = 0.55  # of the tolerance: a finer mesh gains less than is asked of it
_SECTORS = 16
_PRECISION = 1e-4


def write_stl(outcome: Outcome, folder: Path) -> None:
    (folder / "stl").mkdir()
    tolerance = outcome.output.stl_tolerance
    meshes = {line.part: closed_mesh(line.part, tolerance) for line in outcome.parts}
    for mesh, stem in zip(meshes.values(), file_stems(part.name for part in meshes), strict=True):
        (folder / "stl" / f"{stem}.stl").write_bytes(stl_bytes(mesh, tolerance))
    placed = [(meshes[each.part], matrix_of(location)) for each, location in outcome.solid_model.placed(outcome.pose)]
    vertices, triangles = trimesh.util.append_faces(
        [transformed(mesh.vertices, matrix) for mesh, matrix in placed], [mesh.faces for mesh, _ in placed]
    )
    whole = trimesh.Trimesh(vertices, triangles, process=False)
    (folder / "stl" / f"{_ASSEMBLY}.stl").write_bytes(stl_bytes(whole, tolerance))


def closed_mesh(part: Part, tolerance: float) -> trimesh.Trimesh:
    """The kernel takes a tolerance only as an aim, so ask for less until the mesh is measured to be within it."""
    shape: cq.Shape = part.solid
    mesh, asked, refined = mesh_of(part, tolerance), tolerance, set[int]()
    for left in reversed(range(_REFINEMENTS)):
        closed, rough = trimesh.Trimesh(mesh.vertices, mesh.triangles, process=False), _beyond(shape, mesh, tolerance)
        if not rough and closed.is_watertight and closed.is_winding_consistent:
            return closed
        if not left:
            break
        faces = faces_in(shape)
        splines = any(faces[each].geomType() == "BSPLINE" for each in rough)
        if shape is part.solid and rough and not splines and tolerance >= TOLERANCE:
            asked, refined = asked * _AIM * tolerance / max(rough.values()), refined | rough.keys()
            mesh = triangulate(shape, asked, set(range(len(faces))) - refined, quick=True)
        else:
            shape, asked = _in_sectors(shape) if shape is part.solid else shape, asked / 2
            mesh = triangulate(shape, asked)
    raise MeshError(f"{part.name} has no watertight mesh within {tolerance:g} mm")


def stl_bytes(mesh: trimesh.Trimesh, tolerance: float) -> bytes:
    """STL holds no unit, so the header, which trimesh leaves empty, says it."""
    header = f"Drawbar, units mm, tolerance {tolerance:g} mm".encode().ljust(_HEADER_BYTES)
    return header + export_stl(mesh)[_HEADER_BYTES:]


def _in_sectors(solid: cq.Shape) -> cq.Shape:
    """On a spline face that closes on itself, as in a cam's groove, the kernel leaves long slivers at any tolerance."""
    divider = ShapeUpgrade_ShapeDivideClosed(solid.copy().wrapped)
    divider.SetNbSplitPoints(_SECTORS - 1)
    divider.Perform()
    return cq.Shape.cast(divider.Result())


def _beyond(shape: cq.Shape, mesh: Mesh, tolerance: float) -> dict[int, float]:
    """By face, how far its triangles stray where that is too far.

    The kernel's own figure includes slip along a cone or torus, so a face that it fails is measured square on.
    """
    doubted = np.flatnonzero(mesh.deviation > tolerance).tolist()
    faces, found = faces_in(shape) if doubted else [], {}
    for index in doubted:
        corners = mesh.vertices[mesh.triangles[mesh.faces == index]]
        middles = (corners + np.roll(corners, 1, axis=1)).reshape(-1, 3) / 2
        gaps = _gaps(faces[index], np.concatenate([middles, corners.mean(axis=1)]))
        if gap := next((each for each in gaps if each > tolerance), 0.0):
            found[index] = gap
    return found


def _gaps(face: cq.Face, points: NDArray[np.float64]) -> Iterator[float]:
    """How far the points lie from the face's surface: the greatest at once for a cone or torus, or else one by one."""
    if (kind := face.geomType()) in ("CONE", "TORUS"):
        shape = getattr(BRepAdaptor_Surface(face.wrapped), kind.title())()
        points, axis = points - shape.Location().Coord(), np.array(shape.Axis().Direction().Coord())
        height, radius = points @ axis, np.linalg.norm(np.cross(points, axis), axis=1)
        if kind == "TORUS":
            yield abs(np.hypot(radius - shape.MajorRadius(), height) - shape.MinorRadius()).max()
        else:
            angle = shape.SemiAngle()
            yield abs(radius - abs(shape.RefRadius() + height * np.tan(angle))).max() * np.cos(angle)
        return
    surface = ShapeAnalysis_Surface(BRep_Tool.Surface_s(face.wrapped))
    for point in np.unique(points, axis=0).tolist():
        surface.ValueOfUV(gp_Pnt(*point), _PRECISION)
        yield surface.Gap()
