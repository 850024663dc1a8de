"""From a tree of products to the solids in their places, each named by its path."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepBuilderAPI import BRepBuilderAPI_Transform
from OCP.TopLoc import TopLoc_Location

from drawbar.calc.inputs import InputError
from drawbar.checks.geometry.boxes import box_gap, box_of, corners_of
from drawbar.checks.geometry.frames import Array, inverse
from drawbar.checks.limits import DRIFT
from drawbar.checks.overlap.solids import neighbours
from drawbar.checks.step import screening
from drawbar.checks.step.contents import Contents, LeftOut, PlacedSolid
from drawbar.checks.step.product_tree import Product
from drawbar.models.assembly import location_of
from drawbar.models.mesh import matrix_of
from drawbar.models.motion import Matrix
from drawbar.models.part import exact_box

_RIGID = 1e-9
_ALIKE_DECIMALS = np.array([9, 9, 9, 5])
"""Of the columns of a placement. Two that round alike differ by under 0.0001 mm within 10 m."""
_LIKENESS_DIGITS = 5


@dataclass(frozen=True)
class _Geometry:
    """Of one product, in its own coordinates."""

    solids: list[tuple[int, Matrix]]
    loose_faces: int
    loose_corners: Array | None
    unusable: bool
    empty: bool


def unfolded(top: Product, notes: Sequence[str], shown: str) -> tuple[Contents, list[cq.Solid]]:
    """Also the distinct solids, which the occurrences number."""
    tree = _Unfolder(top, shown)
    tree.add(top, "", "", np.eye(4), 0)
    if not tree.occurrences:
        loose = ", only open surfaces, which enclose nothing to check" * any(each.faces for each in tree.left_out)
        raise InputError(f"{shown} holds no solids{loose}")
    count, left_out = len(tree.occurrences), tree.left_out
    boxes = [box_of(tree.corners[each.solid], each.matrix) for each in tree.occurrences] + list(
        tree.loose_boxes.values()
    )
    rows, alike = list(tree.loose_boxes), defaultdict(list)
    for i, j in neighbours(np.array(boxes), 0.0):
        if box_gap(boxes[i], boxes[j]) >= -DRIFT:
            continue
        if j < count:
            a, b = tree.occurrences[i], tree.occurrences[j]
            between = np.rint((inverse(a.matrix) @ b.matrix) * 10.0**_ALIKE_DECIMALS) + 0.0
            alike[a.solid, b.solid, between.tobytes()].append((i, j))
        for row in (rows[each - count] for each in (i, j) if each >= count):
            left_out[row] = replace(left_out[row], may_clash=True)
    pairs = tuple(map(tuple, alike.values()))
    return Contents(top.name, tuple(tree.occurrences), tuple(left_out), pairs, tuple(notes)), tree.solids


class _Unfolder:
    def __init__(self, top: Product, shown: str) -> None:
        self._times_used = Counter(member.product for each in top.products() for member in each.members)
        self.occurrences: list[PlacedSolid] = []
        self.left_out: list[LeftOut] = []
        self.loose_boxes: dict[int, Array] = {}
        """By row of `left_out`."""
        self.solids: list[cq.Solid] = []
        self.corners: list[Array] = []
        self._likeness: list[tuple[float, ...]] = []
        self._numbers: dict[cq.Shape, int] = {}
        self._geometries: dict[Product, _Geometry] = {}
        self._shown, self._parts, self._uses = shown, 0, Counter[str]()

    def add(self, product: Product, path: str, subassembly: str, matrix: Matrix, depth: int) -> None:
        """Each file was screened by itself, but part files multiply each other."""
        self._parts += not product.members
        if max(self._parts, len(self.occurrences)) > screening.MAX_PARTS:
            raise InputError(f"{self._shown} holds more than {screening.MAX_PARTS} parts, the most that can be checked")
        if depth > screening.MAX_NESTING:
            raise InputError(f"{self._shown} nests assemblies more than {screening.MAX_NESTING} deep")
        if product.members and self._times_used[product] > 1:
            subassembly = subassembly or path
        if product.shapes or not product.members:
            self._add_own(product, path or self._unique(product.name), subassembly, matrix)
        for each in product.members:
            name = self._unique(f"{path}{'/' * bool(path)}{each.name or 'unnamed'}")
            self.add(each.product, name, subassembly, matrix @ matrix_of(each.location), depth + 1)

    def _add_own(self, product: Product, path: str, subassembly: str, matrix: Matrix) -> None:
        if product not in self._geometries:
            self._geometries[product] = self._geometry(product)
        own, shared_name = self._geometries[product], product.name or path
        for number, (solid, at) in enumerate(own.solids, start=1):
            name = self._unique(f"{path} solid {number}") if len(own.solids) > 1 else path
            solid, placed = self._rigid(solid, matrix @ at)
            self.occurrences.append(PlacedSolid(name, solid, placed, path, subassembly, self._likeness[solid]))
        if own.loose_corners is not None:
            self.loose_boxes[len(self.left_out)] = box_of(own.loose_corners, matrix)
            self.left_out.append(LeftOut(path, shared_name, own.loose_faces, False))
        if own.unusable or product.lost:
            self.left_out.append(LeftOut(path, shared_name, 0, True))
        elif own.empty and not product.members:
            self.left_out.append(LeftOut(path, shared_name, 0, False))

    def _geometry(self, product: Product) -> _Geometry:
        """Closed shells count as solids. Curves and points take up no room and are passed over."""
        whole = cq.Compound.makeCompound(product.shapes)
        solids = whole.Solids()
        bounding = {shell for solid in solids for shell in solid.Shells()}
        closed = [each for each in whole.Shells() if each not in bounding and BRep_Tool.IsClosed_s(each.wrapped)]
        held = {face for each in (*solids, *closed) for face in each.Faces()}
        loose = [each for each in whole.Faces() if each not in held]
        numbered, corners, unusable = [], None, False
        for solid in solids + [cq.Solid.makeSolid(each) for each in closed]:
            try:
                unplaced = cq.Solid(solid.wrapped.Located(TopLoc_Location()))
                numbered.append((self._number(unplaced), matrix_of(solid.location())))
            except Exception:  # The kernel's errors share no narrower base class.
                unusable = True
        try:
            corners = corners_of(exact_box(cq.Compound.makeCompound(loose))) if loose else None
        except Exception:  # A face that is only triangles has no exact box.
            unusable = True
        return _Geometry(numbered, len(loose), corners, unusable, not (solids or loose or closed or whole.Vertices()))

    def _number(self, solid: cq.Solid) -> int:
        if solid not in self._numbers:
            corners, sizes = corners_of(exact_box(solid)), (solid.Volume(), solid.Area())
            self._numbers[solid] = len(self.solids)
            self.solids.append(solid)
            self.corners.append(corners)
            self._likeness.append((len(solid.Faces()), *(float(f"{each:.{_LIKENESS_DIGITS}g}") for each in sizes)))
        return self._numbers[solid]

    def _rigid(self, solid: int, matrix: Matrix) -> tuple[int, Matrix]:
        """The checks only turn and shift, so a mirrored or scaled instance becomes a solid of its own."""
        turn = matrix[:3, :3]
        if np.abs(turn @ turn.T - np.eye(3)).max() < _RIGID and np.linalg.det(turn) > 0:
            return solid, matrix
        transform = location_of(matrix).wrapped.Transformation()
        return self._number(
            cq.Solid(BRepBuilderAPI_Transform(self.solids[solid].wrapped, transform, True).Shape())
        ), np.eye(4)

    def _unique(self, name: str) -> str:
        """Numbers the second and later uses of a name."""
        self._uses[name] += 1
        return name if self._uses[name] == 1 else self._unique(f"{name} ({self._uses[name]})")
