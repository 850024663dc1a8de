"""The solid of a tapered tube."""

import math

import pytest

from drawbar.calc.catalogue.sections import HollowSection
from drawbar.calc.parts.tapers import TaperedTube
from drawbar.models.mesh import triangulate
from drawbar.models.tapers import tapered_tube


@pytest.mark.parametrize("drop, run", [(10, 2000), (150, 1583), (150, 500), (100, 3000)])
def test_corners_meet_at_the_kink_however_slight_it_is(drop, run):
    solid = tapered_tube(TaperedTube(HollowSection(250, 250, 8), 3000, drop=drop, run=run))
    assert solid.isValid()
    assert triangulate(solid, 0.004).deviation.max() < 0.005
    area = 250**2 - 234**2 - (4 - math.pi) * (20**2 - 12**2)
    assert solid.Volume() == pytest.approx(area * 3000 - 8 * drop * run, rel=1e-3)
