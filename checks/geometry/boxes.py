"""Boxes square to the axes, as rows of least and greatest coordinates."""

from itertools import product

import numpy as np

from drawbar.checks.geometry.frames import Array
from drawbar.models.mesh import transformed
from drawbar.models.motion import Matrix

_CORNERS = np.array(list(product((0, 1), repeat=3)))


def corners_of(box: Array) -> Array:
    """The eight corners as homogeneous columns, (4, 8)."""
    return np.vstack([box[_CORNERS, [0, 1, 2]].T, np.ones(8)])


def box_of(corners: Array, matrix: Matrix) -> Array:
    points = transformed(corners[:3].T, matrix)
    return np.array([points.min(axis=0), points.max(axis=0)])


def enclosing(centre: Array, motion_bound: Array | float) -> Array:
    """The boxes round points (..., 3, n) that can each move so far."""
    # NumPy is slow to reduce along a short last axis.
    low, high = (np.moveaxis(each, -1, 0).copy() for each in (centre - motion_bound, centre + motion_bound))
    return np.stack([low.min(axis=0), high.max(axis=0)], axis=-2)


def box_gap(a: Array, b: Array) -> Array:
    """The distance between boxes (..., 2, 3); where they overlap, minus the least depth."""
    gaps = np.maximum(a[..., 0, :] - b[..., 1, :], b[..., 0, :] - a[..., 1, :])
    apart, widest = np.maximum(gaps, 0), np.maximum(np.maximum(gaps[..., 0], gaps[..., 1]), gaps[..., 2])
    return np.sqrt(np.einsum("...i,...i", apart, apart)) + np.minimum(widest, 0)
