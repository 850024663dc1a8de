"""The sheets of made parts, several to a sheet, each at its own scale."""

import contextlib

from drawbar.calc.catalogue.inch_sizes import stock_name
from drawbar.exports.drawings.bar_axes import laid_down
from drawbar.exports.drawings.bars import bar_sketch
from drawbar.exports.drawings.bent_bars import bent_bar_sketch, is_bent_bar
from drawbar.exports.drawings.job import Job
from drawbar.exports.drawings.lettering import NORMAL
from drawbar.exports.drawings.machining import cuts_of, machining_notes
from drawbar.exports.drawings.plates import plate_sketch
from drawbar.exports.drawings.segments import Array
from drawbar.exports.drawings.sheets import A3, Sheet, filled, scale_text
from drawbar.exports.drawings.sketch import Box, Sketch
from drawbar.exports.drawings.tables import paragraphs, tables
from drawbar.exports.file_names import file_stems
from drawbar.exports.outcome import PartLine
from drawbar.exports.workshop.blank import Blank, NotMeasured, cut_blank, is_plate
from drawbar.models.mesh import matrix_of
from drawbar.models.part import Part
from drawbar.models.topology import faces_in

_MEASURED_FACES = ("PLANE", "CYLINDER", "CONE", "TORUS")


def part_sheets(job: Job) -> tuple[list[Sheet], dict[Part, Sheet]]:
    """Plates on sheets of their own, since they go to another shop. Also gives the sheet of each part."""
    lines = job.outcome.parts
    stems = dict(zip(lines, file_stems(each.part.name for each in lines), strict=True))
    sheets, homes = list[Sheet](), dict[Part, Sheet]()
    for title, plates in (("Plates", True), ("Tubes, bars and turned parts", False)):
        chosen = (each for each in lines if each.part.kind == "made" and is_plate(each.part) == plates)
        cells = {_cell(job, each, stems[each]): each.part for each in chosen}
        sheets += (new := filled(title, A3, "as stated", sorted(cells, key=lambda each: -round(each.box.height / 15))))
        homes |= {cells[cell]: sheet for sheet in new for cell, _, _ in sheet.content.pieces}
    return sheets, homes


def drawn_axes(job: Job, part: Part) -> Array:
    """As rows, in the part's coordinates: first what is level in its drawing."""
    blank = _blank(job, part)
    return (matrix_of(blank.placing) if blank else laid_down(part)[0])[:3, :3]


def _blank(job: Job, part: Part) -> Blank | None:
    with contextlib.suppress(NotMeasured):
        return cut_blank(part, job.outcome.output.k_factor) if is_plate(part) else None
    return None


def _cell(job: Job, line: PartLine, stem: str) -> Sketch:
    part, blank = line.part, _blank(job, line.part)
    other = bent_bar_sketch if is_bent_bar(part) else bar_sketch
    drawing, scale = plate_sketch(part, blank, job.outcome.output.k_factor) if blank else other(part)
    remarks = job.remarks(part.name)
    if blank:
        whole = not blank.bevelled or bool(remarks or cuts_of(part))
    else:
        whole = not is_plate(part) and all(each.geomType() in _MEASURED_FACES for each in faces_in(part.solid))
    if not whole:
        remarks.append(f"Not every face is dimensioned here: take the rest from parts/{stem}.step.")
    remarks = [*machining_notes(part, blank is not None), *remarks]
    room, cell = max(drawing.box.width, 62), Sketch()
    cell.below(paragraphs([f"Item {job.numbers[part]}: {part.name}"], room, NORMAL + 0.4))
    cell.below(
        paragraphs(
            [f"{line.quantity} off, {stock_name(part.stock)}, {part.material}. Scale {scale_text(scale)}"], room
        ),
        0.6,
    )
    cell.below(drawing, 3)
    if remarks:
        cell.below(paragraphs(remarks, room))
    top = cell.box.top
    for each in job.tables_of(part):
        for piece in tables(each.title, each.headings, each.rows, each.note, tallest=max(cell.box.height - 25, 60)):
            cell.add(piece, cell.box.right + 5 - piece.box.left, top - piece.box.top)
    left, bottom, right, top = cell.box
    cell.rectangle(Box(left - 2, bottom - 2, right + 2, top + 2), "tangent")
    return cell
