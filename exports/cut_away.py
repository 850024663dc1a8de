"""The picture of a model that asks to be shown cut open."""

import dataclasses
import math
from typing import cast

import cadquery as cq
from PIL import Image

from drawbar.checks.boxes import box_of
from drawbar.checks.shapes import shape_of
from drawbar.exports.picture import render
from drawbar.models.assembly import Body, CutAway, Model
from drawbar.models.mesh import matrix_of
from drawbar.models.motion import Pose
from drawbar.models.part import Group, Instance

_ASIDE, _ABOVE = -16.0, 12.0  # degrees by which the viewer stands off the cut's normal


def cut_away_picture(model: Model, cut: CutAway, pose: Pose) -> Image.Image:
    x, y, z = cut.towards
    view = math.degrees(math.atan2(y, x)) + _ASIDE, math.degrees(math.atan2(z, math.hypot(x, y))) + _ABOVE
    return render(cut_open(model, cut, pose), view=view, focus=(cut.point, cut.radius))


def cut_open(model: Model, cut: CutAway, pose: Pose) -> Model:
    """What is left of the machine in this pose, as one body. Only for pictures: a part may be left in pieces."""
    plane = cq.Location(cq.Plane(origin=cut.point, normal=cut.towards))
    kept = []
    for each, location in model.placed({**model.default_pose, **pose}):
        on_plane = plane.inverse * location
        low, high = box_of(shape_of(each.part).corners, matrix_of(on_plane))
        if high[2] <= 0:
            kept.append(Instance(each.name, each.part, location))
        elif low[2] < 0:
            solid = each.part.solid.moved(on_plane)
            beyond = cq.Solid.makeBox(*(high - low + 2)[:2], high[2] + 1, (low[0] - 1, low[1] - 1, 0))
            if (rest := solid.cut(beyond)).Solids():
                part = dataclasses.replace(each.part, name=f"{each.name} (cut)", solid=cast(cq.Solid, rest))
                kept.append(Instance(each.name, part, plane))
    return Model(model.name, (Body(Group("cut", tuple(kept))),))
