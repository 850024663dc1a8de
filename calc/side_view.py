"""Geometry in side view. A point or a force is the complex number x + iz; anticlockwise is positive."""

import numpy as np

from drawbar.calc.formula import Number
from drawbar.calc.space import Frame, Vector, Y, frame


def cross(a: Number, b: Number) -> Number:
    """The moment of the force b on the lever a."""
    return a.real * b.imag - a.imag * b.real


def unit(a: Number) -> Number:
    return a / np.maximum(abs(a), 1e-9)


def turn(angle: Number) -> Number:
    """Multiply by this to turn through `angle` radians."""
    return np.exp(1j * angle)


def to_segment(point: Number, start: Number, end: Number) -> Number:
    run = end - start
    offset = point - start
    share = (offset * np.conj(run)).real / (run.real**2 + run.imag**2 + 1e-9)
    return abs(offset - np.minimum(np.maximum(share, 0), 1) * run)


def right_of(point: Number, start: Number, end: Number) -> Number:
    """As `to_segment`, but negative alongside on the left, so that a solver cannot slip through to that side."""
    local = (point - start) / (end - start)
    return to_segment(point, start, end) * np.where((local.imag > 0) & (local.real > 0) & (local.real < 1), -1, 1)


def to_corner(ahead: Number, above: Number) -> Number:
    """Distance from a block that fills one quadrant, of a point this far outside its two faces. Negative inside."""
    return np.where((ahead > 0) & (above > 0), np.hypot(ahead, above), np.maximum(ahead, above))


def spatial(point: Number, y: Number = 0.0) -> Vector:
    return point.real, y, point.imag


def circle(centre: complex, radius: float = 0.0) -> tuple[float, float, float]:
    """For `hull`; for `polygon`, a corner and its fillet."""
    return centre.real, centre.imag, radius


def laid(origin: complex, direction: complex = 1, y: float = 0.0) -> Frame:
    """Its x points in this direction, and its y to the left."""
    return Frame(spatial(origin, y), spatial(direction), Y, spatial(1j * direction))


def along(origin: complex, direction: complex, y: float = 0.0) -> Frame:
    """For a tube or a cut through one: its z points in this direction, and its height lies in the side view."""
    return frame(spatial(origin, y), spatial(direction), spatial(-1j * direction))
