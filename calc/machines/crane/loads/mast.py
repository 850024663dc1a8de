"""The headstock's loads, where the cylinder's foot stands on its bridge or on a tie like it."""

from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np

from drawbar.calc.components.headstock.loads import HeadstockLoads
from drawbar.calc.components.members import greatest
from drawbar.calc.elements.beams import SectionForces
from drawbar.calc.free_body import Load, resultant


@dataclass(frozen=True, kw_only=True)
class MastLoads(HeadstockLoads):
    """The bridge's forces are the worse of its own and the tie's. Upright, each spans between the posts' middles."""

    thrust: Load
    """The one of `on_mast` that comes through the bridge, or through the tie."""
    tie_lift: float
    """Of the tie above the bridge; 0 where there is none."""

    @cached_property
    def _on_plates(self) -> list[Load]:
        """About the middle of each. The thrust points nearly at the plate under the foot, so it twists that little."""
        headstock, link = self.headstock, self.from_top_link
        x = headstock.bridge_front - headstock.sizes.bridge_plate / 2
        loads = {0.0: [link], self.tie_lift: [self.thrust]} if self.tie_lift else {0.0: [link, self.thrust]}
        return [resultant(each, (x, 0.0, headstock.top_z + lift)) for lift, each in loads.items()]

    @cached_property
    def at_bridge_end(self) -> SectionForces:
        gap, width, racking = self.headstock.gap, self.headstock.sizes.post_section.width, self.mast_racking

        def at_end(load: Load) -> SectionForces:
            pull, upright = load.force[0] / 2, abs(load.force[2]) / 2
            moment = (racking * gap + upright * width) / 2
            return SectionForces(0.0, upright + racking, pull, moment, torque=load.couple[1] / 2)

        return greatest(*map(at_end, self._on_plates), signed=True)

    @property
    def at_bridge_middle(self) -> SectionForces:
        upright = reduce(np.maximum, (abs(each.force[2]) / 2 for each in self._on_plates))
        lever = self.headstock.post_y - self.headstock.top_joint.inside / 2
        return super().at_bridge_middle._replace(moment=upright * lever)
