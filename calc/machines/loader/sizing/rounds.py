"""What is sized, in which order."""

from dataclasses import replace
from functools import partial
from operator import attrgetter

import numpy as np

from drawbar.calc.machines.loader.checks import arms, bars, coupler, lift, reach, stands, subframe, tilt, tools
from drawbar.calc.machines.loader.checks.counterweight import counterweight_slots
from drawbar.calc.machines.loader.inputs import LoaderDesign, LoaderSizes
from drawbar.calc.machines.loader.loads.loader import Loader
from drawbar.calc.machines.loader.sizing.estimate import estimated_frame, first_loader, grown_frame
from drawbar.calc.parts.spec import PlateStock
from drawbar.calc.parts.variety import fewer_plates
from drawbar.calc.search import Found, Memory, Slot, is_stuck, one_round, search

_DEEP, _LARGE = (
    ("arm_section", "tower_section"),
    ("tool_pin", "coupler_section", "stop_bar", "link_pin", "rail_section"),
)
"""What may run out of room in the frame's depth, and in the joints' size."""
_DRAFTS = (1, 1.25), (0, 1.02)
"""Each with its margins on the weight, and the utilisation that no later draft and no larger frame mends."""
_DECIDING = "tine_section", "ballast"
_MENDING_ROUNDS, _REFUSED_ROUNDS = 8, 2
_WEIGHT_MARGIN = 0.01  # and one more in each round of mending
_HOPELESS = 1.02  # a utilisation that no margin mends
_JAMMED = 4.0  # of the least angle from dead centre: forces in a linkage that is nearer mean nothing


def slots_for(design: LoaderDesign) -> list[Slot[Loader]]:
    needs = design.requirements
    return [
        *reach.frame_slots([lift.LIFT]),
        tilt.tilt_slot(needs.levelling == "mechanical"),
        reach.SPACING,
        *arms.arm_slots(needs.arms == "tapered"),
        *bars.bar_slots(needs.levelling == "mechanical"),
        *subframe.SUBFRAME,
        *coupler.CARRIER,
        *tools.TOOLS[needs.tool],
        *stands.STANDS,
        *counterweight_slots(needs.counterweight),
    ]


def _index(slots: list[Slot[Loader]], key: str) -> int:
    return next(index for index, each in enumerate(slots) if key in each.keys)


def _round(slots: list[Slot[Loader]], loader: Loader, margins: int = 1, memory: Memory | None = None) -> Loader:
    """Each size chosen once, with the self-weight held still: listing all the parts anew is slow."""
    make = partial(Loader, loader.design, weighed_as=loader, margin=1 + margins * _WEIGHT_MARGIN)
    return Loader(loader.design, one_round(slots, loader.sizes, loader.design.fixed, make, memory))


def _mended(slots: list[Slot[Loader]], loader: Loader, rounds: int = _MENDING_ROUNDS) -> tuple[Loader, bool]:
    """Sizes that decide each other could chase each other for ever. So from here on, only what fails is chosen anew.

    Also says whether all passes. What fails by as much again when it has just been chosen is left alone.
    """
    used = [0.0] * len(slots)
    for turn in range(rounds + 1):
        before, used = used, [each.utilisation(loader) for each in slots]
        hopeful = [index for index, each in enumerate(used) if each > 1 and not is_stuck(before[index], each)]
        if not hopeful or turn == rounds:
            break
        if (ballast := _index(slots, "ballast")) in hopeful and not turn:  # What carries it follows it, once.
            hopeful = sorted({*hopeful, *range(ballast, len(slots))})
        sizes, loader = loader.sizes, _round([slots[each] for each in hopeful], loader, 1 + turn)
        # Weight eases a few checks, which the margin on it then hides.
        kept = (slots[each] for each in hopeful if slots[each].chosen(loader.sizes) == slots[each].chosen(sizes))
        if hidden := [each for each in kept if each.utilisation(loader) > 1]:
            loader = _round(hidden, loader, 0)
        if loader.sizes == sizes:
            break
    return loader, max(used) <= 1


def _plates(loader: Loader) -> tuple[float, ...]:
    stocks = (each.part.stock for body in loader.bodies.values() for each in body.occurrences())
    return tuple(sorted({each.thickness for each in stocks if isinstance(each, PlateStock)}))


def _with_few_plates(loader: Loader) -> Loader:
    """From the set of thicknesses that adds least weight. Thicker ones stay on offer, for what has to grow.

    The counterweight takes what there is, since its steel is ballast.
    """
    design, bodies = loader.design, loader.bodies.items()
    parts = [each.part for name, body in bodies if name != "counterweight" for each in body.occurrences()]
    fixed = {value for key, value in design.fixed.items() if key.endswith("_plate")}
    plates = next(fewer_plates(parts, design.factors.plate_thicknesses, fixed), _plates(loader))
    plates += tuple(each for each in design.stock.plates if each > max(plates))
    return Loader(replace(design, stock=replace(design.stock, plates=plates)), loader.sizes)


def _beyond(slots: list[Slot[Loader]], loader: Loader, keys: tuple[str, ...], utilisation: float) -> bool:
    """Whether these sizes fail by more than this, even when they are chosen anew."""
    failing = [each for each in slots if each.keys[0] in keys and each.utilisation(loader) > utilisation]
    if failing:
        sizes = _round(failing, loader, 0).sizes
        loader = Loader(loader.design, sizes, loader)
    return any(each.utilisation(loader) > utilisation for each in failing)


def _on_larger_frame(slots: list[Slot[Loader]], loader: Loader) -> Loader | None:
    """A new draft, if the members of this one turn out to need more room."""
    design, frame = loader.design, (loader.sizes.frame_depth, loader.sizes.joint_size)
    needed = loader.section.modulus_strong * max(each.utilisation for each in arms.arm_stresses(loader))
    grown = grown_frame(design, frame, needed, *(_beyond(slots, loader, keys, 1) for keys in (_DEEP, _LARGE)))
    if grown == frame:
        return None
    memory = Memory()
    return _round(slots, _round(slots, first_loader(design, *grown), 1, memory), 1, memory)


def _finished(slots: list[Slot[Loader]], draft: Loader, memory: Memory | None = None) -> tuple[Loader, bool]:
    """As with other machines, one that would fail with few plate thicknesses gets as many as it needs."""
    loader, passes = _mended(slots, _round(slots, _with_few_plates(draft), 1, memory))
    if passes and len(_plates(loader)) > draft.design.factors.plate_thicknesses:
        lean, lean_passes = _mended(slots, _round(slots, _with_few_plates(loader), 1, memory))
        loader = lean if lean_passes else loader
    return (loader, True) if passes else _mended(slots, draft)


def found_for(design: LoaderDesign) -> Found[Loader]:
    slots, memory = slots_for(design), Memory()
    with np.errstate(all="ignore"):  # A linkage at dead centre fails its checks with NaN.
        draft = first_loader(design, *estimated_frame(design))
        if all(slot.is_fixed(design.fixed) for slot in slots):
            return _verdict(slots, _with_few_plates(draft), False)
        for margins, too_much in _DRAFTS:
            draft = _round(slots, draft, margins, memory)
            if _beyond(slots, draft, _DECIDING, too_much):
                return _verdict(slots, *_mended(slots, draft, 1))
        if larger := _on_larger_frame(slots, draft):
            draft, memory = larger, Memory()
        if _beyond(slots, draft, _DECIDING, _HOPELESS):
            return _verdict(slots, *_mended(slots, draft, _REFUSED_ROUNDS))
        loader, passes = _finished(slots, draft, memory)
        # The last few kilograms may have used up the room that the draft still had.
        if not passes and not _beyond(slots, loader, _DECIDING, 1) and (larger := _on_larger_frame(slots, loader)):
            larger, passes = _finished(slots, larger)
            loader = larger if passes else loader
        return _verdict(slots, loader, passes)


def _offering(slot: Slot[Loader], sizes: LoaderSizes) -> Slot[Loader]:
    """With these sizes among its options, which may have been listed for a slightly heavier loader."""
    chosen = attrgetter(*slot.keys)(sizes)

    def options(loader: Loader) -> list[object]:
        listed = list(slot.options(loader))
        return listed if chosen in listed else [*listed, chosen]

    return replace(slot, options=options, then=[_offering(each, sizes) for each in slot.then])


def _verdict(slots: list[Slot[Loader]], loader: Loader, passes: bool) -> Found[Loader]:
    """The search only explains these sizes. If they fail, it is given them as fixed, or it would start again."""
    given, make = loader.design.fixed, partial(Loader, loader.design, weighed_as=loader)
    every = {key: getattr(loader.sizes, key) for top in slots for slot in top.with_details() for key in slot.keys}
    found = search([_offering(each, loader.sizes) for each in slots], loader.sizes, given if passes else every, make, 0)
    jammed = any(each.id.endswith(".dead_centre") and each.utilisation > _JAMMED for each in found.checks)
    checks = tuple(each for each in found.checks if each.geometric or not jammed)
    return Found(loader, tuple(replace(each, fixed=each.key in given) for each in found.selections), checks)
