"""The solids, faces and edges of a shape, in CadQuery's order.

CadQuery's own methods end each walk with an exception in the kernel, which takes longer than the walk.
"""

import cadquery as cq
from OCP.BRep import BRep_Tool
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE, TopAbs_ShapeEnum, TopAbs_SOLID
from OCP.TopExp import TopExp
from OCP.TopoDS import TopoDS_Shape
from OCP.TopTools import TopTools_IndexedMapOfShape


def solids_in(shape: cq.Shape) -> list[cq.Solid]:
    return [cq.Solid(each) for each in _within(shape, TopAbs_SOLID)]


def faces_in(shape: cq.Shape) -> list[cq.Face]:
    return [cq.Face(each) for each in _within(shape, TopAbs_FACE)]


def edges_in(shape: cq.Shape) -> list[cq.Edge]:
    """Without those that have shrunk to a point, as at the tip of a cone."""
    edges = (cq.Edge(each) for each in _within(shape, TopAbs_EDGE))
    return [each for each in edges if not BRep_Tool.Degenerated_s(each.wrapped)]


def _within(shape: cq.Shape, kind: TopAbs_ShapeEnum) -> list[TopoDS_Shape]:
    found = TopTools_IndexedMapOfShape()
    TopExp.MapShapes_s(shape.wrapped, kind, found)
    return [found.FindKey(number) for number in range(1, found.Extent() + 1)]
