"""Where sizing starts: the frame that the tractor's traction calls for, and a loader in proportion to it."""

from dataclasses import replace
from functools import partial

import numpy as np

from drawbar.calc.catalogue.fasteners import Pin
from drawbar.calc.catalogue.sections import HollowSection
from drawbar.calc.catalogue.steels import GRAVITY
from drawbar.calc.components.headstock.inputs import HeadstockSizes, headstock_guess
from drawbar.calc.elements.bolts_in_shear import ordinary_bolts
from drawbar.calc.inputs import keys_of
from drawbar.calc.machines.loader.checks import reach
from drawbar.calc.machines.loader.inputs import BOLTS, LoaderDesign, LoaderSizes
from drawbar.calc.machines.loader.layout.brief import Brief
from drawbar.calc.machines.loader.layout.lift import spanning
from drawbar.calc.machines.loader.layout.proportioning import seed_for
from drawbar.calc.machines.loader.loads.loader import Loader
from drawbar.calc.outline import round_up
from drawbar.calc.search import one_round
from drawbar.calc.slots import first_guess

# All from loaders that Drawbar has sized.
_DEPTHS = {
    "tube": {140.0: 75e3, 160.0: 110e3, 180.0: 165e3, 200.0: 270e3, 250.0: 460e3, 300.0: np.inf},
    "tapered": {float(depth): 0.027 * depth**3 for depth in range(140, 361, 20)},
}
"""Of the frame, each with the arm's modulus in mm³ beyond which the next one is lighter."""
_OWN_KG, _MOST_OWN = 11.5, 0.6  # loader and counterweight: for each mm² that the traction needs; and of the whole mass
_AT_KNEE = {"bucket": 1.1, "forks": 1.15}  # an arm's moment, over the traction times its pivot's height
_LEVELLED = 1.08  # times that, for the levelling rod's pull
_ONE_SIDED = 0.8  # of the breakout, that one arm bears
_JOINT = {"bucket": 3.94, "forks": 3.8}  # their size, over the cube root of the modulus that the dumped tool calls for
_PLATES_IN_JOINT, _SHELLS_IN_JOINT = 19.0, 40.0
_TO_HEEL, _LARGER = 180.0, 1.12  # mm from the tool pivot; and one step in the joints' size


def _depths(design: LoaderDesign) -> list[float]:
    """That there is a choice of."""
    given = max(design.fixed[key].height if key in design.fixed else 0 for key in ("arm_section", "tower_section"))
    offered, fixed = _DEPTHS[design.requirements.arms], design.fixed.get("frame_depth")
    return [fixed] if fixed else [each for each in offered if each >= given] or [given]


def _suits(design: LoaderDesign, depth: float, modulus: float) -> bool:
    return modulus <= _DEPTHS[design.requirements.arms].get(depth, np.inf)


def _size_for(design: LoaderDesign, depth: float, wanted: float) -> float:
    return design.fixed.get("joint_size") or round_up(max(wanted, reach.LEAST_JOINT * depth), 5)


def estimated_frame(design: LoaderDesign) -> tuple[float, float]:
    """The frame's depth and the joints' size, from lifting or from pushing with all the traction.

    The loader's own weight adds to the traction, which adds to its weight.
    """
    needs, factors, strength = design.requirements, design.factors, design.factors.structural_steel.yield_strength(1)
    per_kg = factors.safety_exceptional * factors.adhesion * GRAVITY / strength
    pushing = per_kg * (design.most("mass") + needs.load) / (1 - min(_OWN_KG * per_kg, _MOST_OWN))
    lifting = (
        max(factors.safety_pulsating * GRAVITY * needs.load, factors.safety_static * needs.breakout * _ONE_SIDED)
        / strength
    )
    for depth in _depths(design):
        brief = Brief(needs, design.carrier, factors, depth, depth)
        at_knee = _AT_KNEE[needs.tool] * (_LEVELLED if brief.levels else 1) * pushing * reach.lowest_pivot(brief)
        if _suits(design, depth, max(lifting * needs.lift_height, at_knee)):
            break
    at_tool = pushing * (_TO_HEEL + brief.tool_length)
    return depth, _size_for(design, depth, _JOINT[needs.tool] * at_tool ** (1 / 3))


def grown_frame(
    design: LoaderDesign, frame: tuple[float, float], modulus: float, deeper: bool, larger: bool
) -> tuple[float, float]:
    """For arms that have turned out to need this modulus, and for what has run out of room."""
    (depth, size), depths = frame, _depths(design)
    if deeper or not _suits(design, depth, modulus / _LARGER):
        depth = next((each for each in depths if each > depth and _suits(design, each, modulus)), depths[-1])
    return depth, _size_for(design, depth, size * (_LARGER if larger else 1))


def first_loader(design: LoaderDesign, depth: float, size: float) -> Loader:
    """In proportion to the frame, with the arms laid out."""
    stock, needs = design.stock, design.requirements
    pins = ("lift_pin", "tilt_pin", "link_pin", "pivot_pin", "tool_pin", "lock_pin", "mast_pin")
    thin = "bucket_plate", "box_plate"
    plates = [
        key for key in keys_of(LoaderSizes) if key.endswith("_plate") and key not in (*thin, *keys_of(HeadstockSizes))
    ]
    cylinder = min(stock.cylinders, key=lambda each: abs(each.bore - depth / 3))
    stout, light = (HollowSection(share * depth, share * depth, depth / 30) for share in (0.8, 0.6))
    sizes = first_guess(
        LoaderSizes,
        **dict.fromkeys(plates, stock.plate(size / _PLATES_IN_JOINT)) | headstock_guess(design.carrier, stock),
        **dict.fromkeys(pins, Pin(stock.bar(depth / 7), stock.pin_steels[-1])),
        **dict.fromkeys(("lift_cylinder", "tilt_cylinder"), cylinder),
        **dict.fromkeys(("tower_section", "belly_section", "cross_section"), stout),
        **dict.fromkeys(("coupler_section", "rail_section"), light),
        **dict.fromkeys(("stand_section", "bearer_section"), HollowSection(50, 50, 3)),
        **dict.fromkeys(("stop_bar", "hook_bar", "cradle_bar", "slab_post"), stock.bar(depth / 5)),
        **dict.fromkeys(thin, stock.plate(size / _SHELLS_IN_JOINT)),
        **dict.fromkeys(("subframe_bolt", "flange_bolt"), ordinary_bolts(*BOLTS)[0]),
        **dict.fromkeys(("lift_stroke", "tilt_stroke", "lift_foot_drop"), 2 * depth),
        **dict.fromkeys(("lift_eye_distance", "ballast_length"), 4 * depth),
        **dict.fromkeys(("pivot_height", "arm_length"), needs.lift_height),
        **seed_for(size)._asdict(),
        arm_section=HollowSection(depth, depth / 2, depth / 28),
        tine_section=HollowSection(120, 80, 8),
        frame_depth=depth,
        joint_size=size,
        pivot_lead=0.0,
        lift_pressure=design.carrier.pressure,
        stand_angle=55.0,
        knee_angle=reach.KNEE_ANGLES[0],
        arm_spacing=needs.coupler_width,
        ballast=needs.load,
    )
    sizes = one_round([*reach.frame_slots(), reach.SPACING], sizes, design.fixed, partial(Loader, design))
    eye, drop = spanning(Loader(design, sizes).arm, sizes.lift_cylinder, sizes.lift_stroke, None, None)
    return Loader(design, replace(sizes, **{"lift_eye_distance": eye, "lift_foot_drop": drop, **design.fixed}))
