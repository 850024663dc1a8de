"""The report's cut-away and its map of the checks. They do not depend on the verdict, so they can be drawn first."""

import base64
import io
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from markupsafe import Markup

from drawbar.exports.outcome import Outcome

if TYPE_CHECKING:
    from PIL.Image import Image


@dataclass
class Pictures:
    """One is empty if the model has none, or if it could not be drawn."""

    cut_away: str = ""
    check_map: list[Markup] = field(default_factory=list)
    mapped: list[int] = field(default_factory=list)
    """The numbers of the checks on the map."""
    trouble: str = ""
    """What first kept one from being drawn."""


def pictures_of(outcome: Outcome) -> Pictures:
    pictures = Pictures()
    if (model := outcome.model) is None:
        return pictures
    from drawbar.exports.pictures.picture import cut_away_picture
    from drawbar.exports.report.check_map import check_map

    if model.cut_away:
        with _noted("The cut-away", pictures):
            pictures.cut_away = inline(cut_away_picture(model, model.cut_away, outcome.pose))
    with _noted("The picture of the checks", pictures):
        pictures.check_map, pictures.mapped = check_map(outcome)
    return pictures


@contextmanager
def _noted(what: str, pictures: Pictures) -> Iterator[None]:
    try:
        yield
    except Exception as error:  # The kernel's exceptions share no narrower base.
        pictures.trouble = pictures.trouble or f"{what} could not be drawn: {type(error).__name__}: {error}"


def inline(image: "Image") -> str:
    stream = io.BytesIO()
    image.save(stream, "PNG")
    return data_address(stream.getvalue())


def data_address(png: bytes) -> str:
    return "data:image/png;base64," + base64.b64encode(png).decode()
