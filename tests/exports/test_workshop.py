"""The cutting files and lists, read back as plain text."""

import csv
import dataclasses
import math

import cadquery as cq
import pytest

from drawbar.calc.parts.forms import Folded
from drawbar.exports.file_names import file_stems
from drawbar.exports.outcome import PartLine
from drawbar.exports.workshop.allowances import as_cut
from drawbar.exports.workshop.blank import cut_blank
from drawbar.exports.workshop.dxf import write_dxf
from drawbar.exports.workshop.lists import write_lists
from drawbar.models.part import Part
from drawbar.models.solids import part_solid, solid_of


def contour_areas(path):
    lines = [each.strip() for each in path.read_text().splitlines()]
    assert lines[lines.index("$INSUNITS") + 2] == "4"
    tags, contours = list(zip(lines[::2], lines[1::2], strict=True)), []
    for code, value in tags[tags.index(("2", "ENTITIES")) + 1 :]:
        if (code, value) == ("0", "ENDSEC"):
            break
        if code == "0":
            assert value in ("LWPOLYLINE", "CIRCLE", "LINE", "TEXT")
            round_ = value == "CIRCLE"
            if cut := value == "LWPOLYLINE":
                contours.append([])
        elif round_ and code == "40":
            contours.append([[-float(value), 0, 1], [float(value), 0, 1]])
        elif not cut:
            continue
        elif code == "70":
            assert value == "1"
        elif code == "10":
            contours[-1].append([float(value), 0, 0])
        elif code in ("20", "42"):
            contours[-1][-1][1 if code == "20" else 2] = float(value)
    return [abs(sum(map(swept_area, each, each[1:] + each[:1]))) for each in contours]


def swept_area(a, b):
    angle = 4 * math.atan(a[2])
    segment = math.dist(a[:2], b[:2]) ** 2 * (angle - math.sin(angle)) / (8 * math.sin(angle / 2) ** 2) if angle else 0
    return (a[0] * b[1] - b[0] * a[1]) / 2 + segment


def rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))[1:]


def test_every_plate_has_the_area_of_its_solid_and_every_made_part_a_length(drawn):
    outcome, tmp_path, _ = drawn
    parts = [line.part for line in outcome.parts]
    assert len(rows(tmp_path / "bom.csv")) == len(parts) + len(outcome.sizing.supplies)
    assert [row[1] for row in rows(tmp_path / "cutlist.csv")] == [each.name for each in parts if each.kind == "made"]
    for part, stem in zip(parts, file_stems(each.name for each in parts), strict=True):
        if (path := tmp_path / "dxf" / f"{stem}.dxf").exists():
            outer, *holes = contour_areas(path)
            thickness = float(part.stock.split()[1])
            # A bend's blank is shorter than its mid-surface by (0.5 - K) t per radian.
            blank = cut_blank(part, 0.4)
            bends = blank.bends
            short = sum(0.1 * thickness * math.radians(abs(b.angle)) * (b.end - b.start).Length for b in bends)
            area = (part_solid(as_cut(part.spec)) if part.spec else part.solid).Volume() / thickness
            assert area * (1 - 1e-5) - short <= outer - sum(holes) <= area * (1.1 if blank.bevelled else 1 + 1e-5)
        else:
            assert not (part.kind == "made" and part.stock.startswith("plate ")), part.name
    assert [row[1] for row in rows(tmp_path / "cutlist.csv") if not row[6]] == []


def only(outcome, solid, stock, k_factor=0.4):
    line = PartLine(Part("u", solid, "S355", stock, (0, 0, 0)), 1, 1)
    return dataclasses.replace(outcome, parts=(line,), output=dataclasses.replace(outcome.output, k_factor=k_factor))


@pytest.mark.parametrize(("k_factor", "allowance"), [(0.4, "18.85, K 0.4"), (0.33, "18.30, K 0.33")])
def test_a_channel_unfolds_to_its_flats_and_two_allowances(k_factor, allowance, unchecked_outcome, tmp_path):
    outer = cq.Workplane().box(100, 60, 50).edges("|Z and <Y").fillet(15)
    inner = cq.Workplane().box(90, 60, 60).edges("|Z and <Y").fillet(10).translate((0, 5, 0))
    solid = outer.cut(inner).cut(cq.Workplane("YZ").center(10, 0).circle(6).extrude(60, both=True)).solids().val()
    outcome = only(unchecked_outcome("hitch"), solid, "plate 5", k_factor)
    write_dxf(outcome, tmp_path)
    write_lists(outcome, tmp_path)
    length = 45 + 70 + 45 + 2 * math.pi / 2 * (10 + k_factor * 5)
    assert max(map(float, rows(tmp_path / "cutlist.csv")[0][6:8])) == pytest.approx(length, abs=0.006)
    assert contour_areas(tmp_path / "dxf/u.dxf") == pytest.approx([50 * length, 36 * math.pi, 36 * math.pi])
    assert (tmp_path / "dxf/u.dxf").read_text().count(f"UP 90.0 deg, inside R10.0, allowance {allowance}") == 2


def test_the_bevelled_blade_is_cut_as_a_whole_strip(unchecked_outcome, tmp_path):
    outcome = unchecked_outcome("tiller")
    write_dxf(outcome, tmp_path)
    blade = outcome.sizing.trial.blade
    shank = blade.bend_start + blade.tail
    length = shank + blade.bend * (blade.bend_radius + 0.4 * blade.thickness) + blade.foot
    hole = math.pi * (13 + 0.2) ** 2 / 4  # It swings on a bush of 13 mm.
    assert contour_areas(tmp_path / "dxf/blade.dxf") == pytest.approx([length * blade.width, hole])


@pytest.mark.parametrize(
    ("section", "is_cut"),
    [
        ([(0, 0), (100, 0), (80, 8), (0, 8)], True),
        ([(0, 0), (100, 0), (104, 4), (60, 8), (0, 8)], False),  # It stands out beyond its larger face.
        ([(0, 0), (100, 0), (50, 9), (0, 8)], False),  # It is thicker than its stock.
        ([(0, 0), (100, 0), (80, 7), (0, 7)], False),
    ],
)
def test_a_bevelled_plate_gets_a_blank_only_if_that_holds_it(section, is_cut, unchecked_outcome, tmp_path):
    solid = cq.Workplane("XZ").polyline(section).close().extrude(300).solids().val()
    write_dxf(only(unchecked_outcome("hitch"), solid, "plate 8"), tmp_path)
    if is_cut:
        assert contour_areas(tmp_path / "dxf/u.dxf") == pytest.approx([30_000])
    else:
        assert [each.name for each in (tmp_path / "dxf").iterdir()] == ["_missing.txt"]
        assert "\nu: " in (tmp_path / "dxf/_missing.txt").read_text()


@pytest.mark.parametrize("lean", [0.28, -0.28])
def test_a_bent_strip_gets_a_blank_whichever_way_its_end_is_bevelled(lean, unchecked_outcome, tmp_path):
    """Its longer face is 600 + 3 tan(16.26°) to the corner, and 100 beyond. The bend of 36.87° shortens that."""
    strip = solid_of(Folded(((-80, 60), (0, 0), (606, 0)), 6, 12, 50))
    solid = strip.cut(cq.Solid.makeCylinder(100, 20, (600, 0, 25), (0.96, lean, 0))).Solids()[0]
    write_dxf(only(unchecked_outcome("hitch"), solid, "plate 6"), tmp_path)
    bend = 2 * 15 / 3 - math.radians(36.87) * (12 + 0.4 * 6)
    assert contour_areas(tmp_path / "dxf/u.dxf") == pytest.approx([50 * (700.875 - bend)], rel=1e-4)


def test_a_forging_is_listed_by_its_finished_length_and_diameter(unchecked_outcome, tmp_path):
    solid = cq.Workplane("YZ").circle(100).extrude(20).faces(">X").workplane().circle(40).extrude(50).solids().val()
    write_lists(only(unchecked_outcome("hitch"), solid, "forging"), tmp_path)
    assert rows(tmp_path / "cutlist.csv")[0][6:8] == ["70", "200"]


def test_sizes_known_by_hand(unchecked_outcome, tmp_path):
    plate = cq.Workplane().box(100, 60, 8).faces(">Z").hole(20)
    mitre = cq.Workplane("XZ").polyline([(-20, 0), (20, 0), (20, 300), (-20, 260)]).close().extrude(50, both=True)
    shapes = {
        ("=Žebro", "plate 8"): plate,
        ("tube", "CHS 40x5"): cq.Workplane().circle(20).circle(15).extrude(400).intersect(mitre),
        ("disc", "round bar 50"): cq.Workplane("XZ").circle(25).extrude(12),
        ("too thin", "plate 10"): plate,
    }
    parts = [Part(name, shape.solids().val(), "S355", stock, (0, 0, 0)) for (name, stock), shape in shapes.items()]
    outcome = dataclasses.replace(unchecked_outcome("hitch"), parts=tuple(PartLine(each, 2, 1.5) for each in parts))
    write_dxf(outcome, tmp_path)
    write_lists(outcome, tmp_path)
    assert contour_areas(tmp_path / "dxf/Žebro.dxf") == pytest.approx([6000, 100 * math.pi])
    assert rows(tmp_path / "bom.csv")[0] == ["1", "'=Žebro", "2", "S355", "plate 8", "1.5", "3", "made"]
    flat, tube, disc, thin = (row[6:] for row in rows(tmp_path / "cutlist.csv"))
    assert flat[:2] == ["100", "60"]
    assert (tube[0], sorted(tube[2:4])) == ("300", ["0", "45"])
    assert disc[:4] == ["12", "", "0", "0"]
    assert thin[0] == "" and thin[4].startswith("NOT MEASURED")
