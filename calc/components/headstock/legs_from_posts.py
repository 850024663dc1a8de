"""Parking legs that are cut from the posts' tube, so that a workshop buys one size fewer."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

from drawbar.calc.check import Check
from drawbar.calc.components.headstock.stand import legs_slot

_LEGS = legs_slot()
_WITHOUT_THE_BEAM = "leg.wall", "leg.stress", "leg.foot_walls", "leg_weld."


def post_as_leg(trial: Any) -> Iterator[Check]:
    """For the posts' slot: what a leg of their tube must bear, whatever beam it is welded to."""
    if trial.design.fixed.keys() & {"post_section", "leg_section"}:
        return
    trial = replace(trial, sizes=replace(trial.sizes, leg_section=trial.sizes.post_section), weighed_as=trial.weighed)
    yield from (each for each in _LEGS.own_checks(trial) if each.id.startswith(_WITHOUT_THE_BEAM))


def _tubes(trial: Any) -> Iterable[Any]:
    """A fixed post may not serve, so then it is only tried first."""
    return [trial.sizes.post_section, *(_LEGS.options(trial) if "post_section" in trial.design.fixed else ())]


LEGS_FROM_POSTS = replace(_LEGS, options=_tubes)
