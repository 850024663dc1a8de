"""The solid of a tapered tube."""

import cadquery as cq

from drawbar.calc.parts.tapers import TaperedTube
from drawbar.models.solids import one_solid

_SQUARE = 1e-6
_OVERRUN = 10.0  # mm by which the sloping bar passes the straight one's ends


def tapered_tube(form: TaperedTube) -> cq.Solid:
    return one_solid(_filled(form, 0.0).cut(_filled(form, form.section.wall)))


def _filled(form: TaperedTube, inset: float) -> cq.Solid:
    """What a straight bar and a sloping one have in common, so that every face is a plane or a cylinder.

    One fillet along both would not do: the kernel takes a slight kink for none, and leaves a gap of millimetres.
    """
    side, half, end = form.section.height / 2 - inset, form.section.width / 2 - inset, form.length
    kink, radius = max(end - form.run, 1.0), form.section.outer_radius - inset

    def rounded(*outline: tuple[float, float]) -> cq.Shape:
        side_view = cq.Wire.makePolygon([(x, -half, z) for x, z in outline], close=True)
        block = cq.Solid.extrudeLinear(side_view, [], (0, 2 * half, 0))
        return block.fillet(radius, [each for each in block.Edges() if abs(each.tangentAt().z) > _SQUARE])

    slope = [(side - form.drop * (z - kink) / (end - kink), z) for z in (-_OVERRUN, end + _OVERRUN)]
    below = [(-side - form.section.height, z) for z in (end + _OVERRUN, -_OVERRUN)]
    straight = rounded((-side, 0.0), (side, 0.0), (side, end), (-side, end))
    return one_solid(straight.intersect(rounded(*slope, *below)).clean())
