"""Pictures of a model from any side and in any pose: `render(model, view="left", pose={"lift": 20}).save(path)`."""

import io
import math
from collections.abc import Iterator, Mapping
from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw

from drawbar.checks.findings import Finding
from drawbar.exports.outcome import Outcome
from drawbar.exports.pictures.shading import Piece, shade
from drawbar.exports.pictures.trimming import trimmed
from drawbar.models.assembly import CutAway, Model
from drawbar.models.mesh import Mesh, MeshError, matrix_of, mesh_of, transformed
from drawbar.models.motion import Matrix, Point, Pose
from drawbar.models.part import Colour

VIEWS = {
    "iso": (128.0, 20.0),
    "front": (0.0, 0.0),
    "left": (90.0, 0.0),
    "rear": (180.0, 0.0),
    "right": (-90.0, 0.0),
    "top": (-90.0, 90.0),
}
"""Where the viewer stands: degrees round from the front towards the left, and degrees above level."""

_OVERSAMPLING = 2
_IN_REPORT = 1000, 750  # pixels; the report's column is 992 wide
_FILLED = 0.88
_FAR_RADIUS, _NEAR_RADIUS = 600.0, 100.0
_ASIDE, _ABOVE = -16.0, 12.0  # degrees by which the viewer stands off a cut's normal
_FAINT_COLOUR = (0.72, 0.76, 0.8)
_FAINT_BEHIND, _FAINT_IN_FRONT = 0.26, 0.13


def render(
    model: Model,
    *,
    view: str | tuple[float, float] = "iso",
    pose: Pose | None = None,
    size: tuple[int, int] = (1400, 1050),
    focus: tuple[Point, float] | None = None,
    highlight: Mapping[str, Colour] | None = None,
    cut: CutAway | None = None,
) -> Image.Image:
    """A parallel projection that the machine fills, with the carrier faint.

    Joints left out of `pose` take their defaults. `focus` is a point and the radius to show round it. With
    `highlight`, only the instances named there are solid, in those colours. With `cut`, the machine is cut open and
    the carrier left out.
    """
    solid, faint = [], []
    for name, mesh, matrix, colour, reference in _instances(model, {**model.default_pose, **(pose or {})}):
        if cut:
            towards = np.divide(cut.towards, np.linalg.norm(cut.towards))
            level = float(towards @ (cut.point - matrix[:3, 3]))
            if not reference and (rest := trimmed(mesh, towards @ matrix[:3, :3], level)):
                solid.append((rest, matrix, colour))
        elif (name in highlight) if highlight else not reference:
            solid.append((mesh, matrix, highlight[name] if highlight else colour))
        else:
            faint.append((mesh, matrix, _FAINT_COLOUR))
    turn = facing(*(VIEWS[view] if isinstance(view, str) else view))
    if focus:
        points = transformed(np.array([focus[0]]), turn) + focus[1] * np.array([[-1], [1]])
    else:
        points = np.concatenate([transformed(mesh.vertices, turn @ matrix) for mesh, matrix, _ in solid or faint])
    camera = framing(points, size) @ turn
    fine = np.diag([_OVERSAMPLING] * 3 + [1]) @ camera

    width, height = size
    pieces = [Piece(mesh, fine @ matrix, colour) for mesh, matrix, colour in solid]
    machine, depth = shade(pieces, width * _OVERSAMPLING, height * _OVERSAMPLING)
    carrier, carrier_depth = shade([Piece(mesh, camera @ matrix, colour) for mesh, matrix, colour in faint], *size)
    depth = depth[::_OVERSAMPLING, ::_OVERSAMPLING]
    in_front = np.isfinite(depth) & (carrier_depth * _OVERSAMPLING < depth)

    image = Image.new("RGBA", size, "white")
    image.alpha_composite(_faded(carrier, _FAINT_BEHIND))
    image.alpha_composite(Image.fromarray(machine).reduce(_OVERSAMPLING))
    image.alpha_composite(_faded(carrier, in_front * _FAINT_IN_FRONT))
    return image.convert("RGB")


def finding_picture(model: Model, finding: Finding) -> Image.Image:
    """The two parts in red and blue with the place ringed: from afar, and close up."""
    width, height = size = (460, 345)
    colours = {finding.a: (0.85, 0.15, 0.12), finding.b: (0.2, 0.45, 0.85)}
    image = Image.new("RGB", (2 * width + 10, height), "white")
    for left, radius in ((0, _FAR_RADIUS), (width + 10, _NEAR_RADIUS)):
        panel = render(model, pose=finding.pose, size=size, focus=(finding.place, radius), highlight=colours)
        ImageDraw.Draw(panel).circle((width / 2, height / 2), 16, outline="black", width=2)
        image.paste(panel, (left, 0))
    return image


def cut_away_picture(model: Model, cut: CutAway, pose: Pose) -> Image.Image:
    x, y, z = cut.towards
    view = math.degrees(math.atan2(y, x)) + _ASIDE, math.degrees(math.atan2(z, math.hypot(x, y))) + _ABOVE
    return render(model, view=view, pose=pose, size=_IN_REPORT, focus=(cut.point, cut.radius), cut=cut)


def preview_png(outcome: Outcome) -> bytes:
    stream = io.BytesIO()
    render(outcome.solid_model, pose=outcome.pose).save(stream, "PNG")
    return stream.getvalue()


def write_preview(outcome: Outcome, folder: Path) -> None:
    (folder / "preview.png").write_bytes(preview_png(outcome))


def _instances(model: Model, pose: Pose) -> Iterator[tuple[str, Mesh, Matrix, Colour, bool]]:
    for body in model.bodies:
        moved = body.matrix(pose)
        for each in body.group.instances():
            try:
                mesh = mesh_of(each.part)
            except MeshError:
                continue  # The checks report such a part; the picture of the rest helps to find it.
            yield each.name, mesh, moved @ matrix_of(each.location), each.part.colour, body.reference


def facing(azimuth: float, elevation: float) -> Matrix:
    """Turns machine coordinates into the viewer's: x right, y down, z away."""
    around, above = math.radians(azimuth), math.radians(elevation)
    away = -np.array([math.cos(around) * math.cos(above), math.sin(around) * math.cos(above), math.sin(above)])
    right = np.array([-math.sin(around), math.cos(around), 0.0])
    matrix = np.eye(4)
    matrix[:3, :3] = right, np.cross(away, right), away
    return matrix


def framing(points: np.ndarray, size: tuple[int, int]) -> Matrix:
    low, high = points.min(axis=0), points.max(axis=0)
    scale = _FILLED * (np.array(size) / np.maximum(high - low, 1e-6)[:2]).min()
    matrix = np.diag([scale, scale, scale, 1.0])
    matrix[:3, 3] = np.array([*size, 0]) / 2 - scale * (low + high) / 2
    return matrix


def _faded(layer: np.ndarray, opacity: float | np.ndarray) -> Image.Image:
    faded = layer.copy()
    faded[..., 3] = layer[..., 3] * opacity
    return Image.fromarray(faded)
