"""The solid of a declared part."""

import functools
from collections.abc import Iterable, Sequence
from contextlib import suppress
from io import BytesIO

import cadquery as cq
from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeWire
from OCP.gp import gp_Ax3, gp_Dir, gp_Pnt, gp_Trsf, gp_Vec
from OCP.TopTools import TopTools_ListOfShape

from drawbar.calc.outline import Bounded, Edge, Outline, disc
from drawbar.calc.parts.features import Cut, Hole, Window
from drawbar.calc.parts.forms import BentU, Folded, Form, Fused, Prism, Tube, Turned, section_outline
from drawbar.calc.parts.spec import PartSpec
from drawbar.calc.space import ORIGIN, RIGHT, Frame, X, Z, frame, plus, times
from drawbar.models.sharing import shared_results
from drawbar.models.topology import solids_in

_OVERSHOOT = 1.0  # of a cutter, since the kernel's booleans can fail where faces coincide


def location(where: Frame) -> cq.Location:
    """As from a `cq.Plane`, which takes twenty times as long to make."""
    origin, x, z = (gp_Vec(*map(float, each)) for each in (where.origin, where.x, where.z))
    transform = gp_Trsf()
    transform.SetTransformation(gp_Ax3(gp_Pnt(origin.XYZ()), gp_Dir(z.Normalized()), gp_Dir(x.Normalized())))
    return cq.Location(transform.Inverted())


def one_solid(shape: cq.Shape) -> cq.Solid:
    """The result of a boolean, which must not have fallen apart or vanished."""
    solids = solids_in(shape)
    if len(solids) != 1:
        raise ValueError(f"a part came out as {len(solids)} solids instead of one")
    return solids[0]


def part_solids(parts: Sequence[PartSpec]) -> dict[str, cq.Solid]:
    """By name. A part that cannot be made is left out, for `part_solid` to raise its error."""

    def stored(part: PartSpec) -> bytes:
        """Reading a solid back can change its last digits, so all are stored, whichever process makes them."""
        with suppress(Exception):  # The kernel's exceptions share no narrower base.
            part_solid(part).exportBin(stream := BytesIO())
            return stream.getvalue()
        return b""

    own = [each for each in parts if not each.mirror_of]
    made = zip(own, shared_results([functools.partial(stored, each) for each in own]), strict=True)
    solids = {part.name: one_solid(cq.Shape.importBin(BytesIO(data))) for part, data in made if data}
    images = (each for each in parts if each.mirror_of in solids)
    return solids | {each.name: one_solid(solids[each.mirror_of].mirror("XZ")) for each in images}


def part_solid(part: PartSpec) -> cq.Solid:
    """Holes right through a plate are drawn in its outline, which is far quicker than cutting them."""
    openings, cutters = [], []
    for each in part.features:
        match each:
            case Window(outline=outline):
                openings.append(wire(outline))
            case Hole(depth=None):
                openings.append(wire(disc(each.diameter)).translate(cq.Vector(each.start[0], each.start[1], 0)))
            case Hole(depth=float() | int() as depth):
                start = plus(each.start, times(each.along, -_OVERSHOOT))
                length = depth + _OVERSHOOT * (1 if each.blind else 2)
                cutters.append(cq.Solid.makeCylinder(each.diameter / 2, length, start, each.along))
            case Cut():
                cutters.append(solid_of(each.cutter).moved(location(each.frame)))
    if isinstance(part.form, Prism):
        solid = _extruded(part.form.outline, part.form.length, openings)
    else:
        solid = solid_of(part.form)
    return _cut(solid, cutters) if cutters else solid


@functools.singledispatch
def solid_of(form: Form) -> cq.Solid:
    raise TypeError(f"no solid is registered for the form {type(form).__name__}")


@solid_of.register
def _prism(form: Prism) -> cq.Solid:
    return _extruded(form.outline, form.length)


@solid_of.register
def _folded(form: Folded) -> cq.Solid:
    return _extruded(form, form.width)


@solid_of.register
def _tube(form: Tube) -> cq.Solid:
    section = form.section
    size = 4 * section.height  # more than a mitre of 75° reaches
    before, beyond = (size * (each is not None) for each in form.mitres)
    bore = wire(section_outline(section, section.wall))
    solid = _extruded(section_outline(section), before + form.length + beyond, [bore])
    if before:
        solid = solid.translate(cq.Vector(0, 0, -before))
    for z, normal in zip((0.0, form.length), form.mitres, strict=True):
        if normal is not None:
            solid = _cut(solid, [cq.Solid.makeCylinder(2 * size, 2 * size, (0, 0, z), normal)])
    return solid


@solid_of.register
def _turned(form: Turned) -> cq.Solid:
    section = _chained(_edge(each, in_xz=True) for each in form.profile.edges)
    return cq.Solid.revolve(section, [], 360, ORIGIN, Z)


@solid_of.register
def _bent_u(form: BentU) -> cq.Solid:
    """The blank overshoots the side view everywhere but at the back, so that only the side view trims it."""
    t, half = form.thickness, (form.inside + form.thickness) / 2
    size = 2 * max(abs(each) for edge in form.side_view.edges for each in (*edge.start, *(edge.middle or ())))
    path = ((size, half), (t / 2, half), (t / 2, -half), (size, -half))
    blank = _folded(Folded(path, t, form.radius, 2 * size)).translate(cq.Vector(0, 0, -size))
    width = form.inside + 4 * t
    trim = _extruded(form.side_view, width).moved(location(frame((0, width / 2, 0), RIGHT, X)))
    return one_solid(blank.intersect(trim))


@solid_of.register
def _fused(form: Fused) -> cq.Solid:
    first, *others = (solid_of(each).moved(location(where)) for each, where in form.forms)
    return one_solid(first.fuse(*others).clean())


def wire(shape: Bounded) -> cq.Wire:
    """In the XY plane."""
    if isinstance(shape, Outline) and len(shape.corners) == 1:
        x, y, radius = shape.corners[0].circle
        return cq.Wire.makeCircle(radius, (x, y, 0), Z)
    return _chained(map(_edge, shape.edges))


def _cut(solid: cq.Solid, cutters: Sequence[cq.Shape]) -> cq.Solid:
    """As `solid.cut`, without the threads and the history, which cost more than they give on such small parts."""
    operation, blanks, tools = BRepAlgoAPI_Cut(), TopTools_ListOfShape(), TopTools_ListOfShape()
    blanks.Append(solid.wrapped)
    for each in cutters:
        tools.Append(each.wrapped)
    operation.SetArguments(blanks)
    operation.SetTools(tools)
    operation.SetToFillHistory(False)
    operation.Build()
    return one_solid(cq.Shape.cast(operation.Shape()))


def _extruded(shape: Bounded, length: float, openings: Sequence[cq.Wire] = ()) -> cq.Solid:
    return cq.Solid.extrudeLinear(wire(shape), list(openings), (0, 0, length))


def _edge(edge: Edge, in_xz: bool = False) -> cq.Edge:
    points = [(x, 0, y) if in_xz else (x, y, 0) for x, y in filter(None, (edge.start, edge.middle, edge.end))]
    return cq.Edge.makeThreePointArc(*points) if edge.middle else cq.Edge.makeLine(*points)


def _chained(edges: Iterable[cq.Edge]) -> cq.Wire:
    """One by one: given them all at once, the kernel rounds their corners differently from run to run."""
    maker = BRepBuilderAPI_MakeWire()
    for each in edges:
        maker.Add(each.wrapped)
        if not maker.IsDone():
            raise ValueError("the edges of an outline do not meet")
    return cq.Wire(maker.Wire())
