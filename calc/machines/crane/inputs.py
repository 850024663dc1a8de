"""The keys of a crane's design file."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

from drawbar.calc.catalogue.cylinders import Cylinder, parse_cylinder
from drawbar.calc.catalogue.fasteners import Pin
from drawbar.calc.catalogue.hooks import Hook, parse_hook
from drawbar.calc.catalogue.sections import HollowSection
from drawbar.calc.catalogue.stock import Stock
from drawbar.calc.components.headstock.duty import adhesion_key
from drawbar.calc.components.headstock.inputs import HeadstockSizes, Tractor
from drawbar.calc.elements.allowables import Factors
from drawbar.calc.elements.weld_fatigue import life_key
from drawbar.calc.hydraulics.circuit import reserve_key
from drawbar.calc.inputs import Design, Item, Option, assumed, declare, quantity
from drawbar.calc.slots import cylinder_key, pin_key, plate_count_key, plate_key, section_key, weld_key

_TONNE_BAG = 900.0  # mm across, as bags for a tonne of seed commonly are
_LARGEST_JIB_BORE, _LONGEST_JIB = 70.0, 1500.0  # bore and stroke
_WIDEST_LOAD = 0.45  # of the reach


def _bag_width(given: Mapping[str, Any]) -> float:
    return round(min(_TONNE_BAG * (given["load"] / 1000) ** (1 / 3), _WIDEST_LOAD * given["reach"]), -1)


def _of_load(about: str, derive: Callable[[Mapping[str, Any]], float]) -> Any:
    return quantity(about, "mm", 0, 3000, assumed=True, derive=derive)


@dataclass(frozen=True)
class Requirements:
    load: float = quantity("Rated load on the hook", "kg", 50, 5000, 1000, essential=True)
    reach: float = quantity(
        "From the arm's pivot to the hook, arm level and jib in", "mm", 1000, 4000, 2000, essential=True
    )
    hook_height_min: float = quantity("The hook must come down to this height", "mm", 500, 3000, 1300, essential=True)
    hook_height_max: float = quantity(
        "The hook must rise to this height; by default, hook_height_min + 1.2 x reach",
        "mm",
        800,
        8000,
        derive=lambda given: round(given["hook_height_min"] + 1.2 * given["reach"]),
    )
    extension: float = quantity(
        "Travel of a telescopic jib beyond the reach; 0 for none", "mm", 0, _LONGEST_JIB, 0, essential=True
    )
    extension_drive: str = declare(
        Option("The jib is drawn out by hand and pinned, or by a cylinder", ("pinned", "hydraulic"), "pinned")
    )
    hook_speed: float = assumed("The hook may move no faster than this", "m/s", 0.05, 1, 0.2)
    load_width: float = _of_load("Width of the hanging load; by default, a seed bag's", _bag_width)
    load_height: float = _of_load("Its own height; by default, its width", lambda given: given["load_width"])
    sling_height: float = _of_load(
        "From the hook to the top of the load; by default, half its width, for slings at 45°",
        lambda given: round(given["load_width"] / 2, -1),
    )
    parking_slope: float = assumed("The parked crane must stand on this slope, facing any way", "deg", 0, 20, 8.5)
    life: float = life_key("Lifts", 5e4)


@dataclass(frozen=True)
class CraneTractor(Tractor):
    pressure: float = quantity("Relief pressure of its hydraulics", "bar", 50, 350)
    flow: float = quantity("Oil flow at its remote valves", "l/min", 5, 250)
    hitch_speed: float = assumed("Speed at which the linkage raises or drops its balls", "m/s", 0.02, 1, 0.15)
    centre_height: float = quantity("Its centre of mass above the ground", "mm", 300, 2000)


@dataclass(frozen=True)
class CraneFactors(Factors):
    safety_buckling: float = quantity("Safety against buckling; cylinder makers ask for 2", "", 2, 8, 2.5)
    cylinder_efficiency: float = assumed("Share of the cylinder's force left after friction", "", 0.7, 1, 0.95)
    deflection_ratio: float = assumed(
        "The hook may sink by the reach over this, under the rated load", "", 50, 500, 100
    )
    plate_thicknesses: float = plate_count_key(4)
    adhesion: float = adhesion_key()
    hydraulic_reserve: float = reserve_key()
    overload: float = assumed("The most that it may be able to lift, over the rated load", "", 1.1, 3, 1.5)
    hook_sag: float = assumed(
        "How far steel, oil and tyres let the rated load sink; it cushions a sudden stop", "mm", 5, 300, 50
    )


@dataclass(frozen=True)
class CraneSizes(HeadstockSizes):
    hook: Hook = declare(Item("Swivel safety hook, by its rating", "1 t", lambda text, _: parse_hook(text)))
    cylinder: Cylinder = cylinder_key("Lifting cylinder")
    stroke: float = quantity("Stroke of the cylinder", "mm", 50, 1500)
    rod_eye_distance: float = quantity("Rod eye along the arm from the pivot", "mm", 100, 2000)
    rod_eye_drop: float = quantity(
        "Rod eye below the pivot, arm level; 0 puts the pivot under the arm, in line with eye and hook", "mm", 0, 400
    )
    relief_setting: float = quantity("Setting of the crane's own relief valve", "bar", 20, 350)
    foot_drop: float = quantity("Cylinder foot below the pivot", "mm", 150, 2500)
    mast_height: float = quantity("Pivot above the lower hitch pins", "mm", 700, 5000)
    rod_pin: Pin = pin_key("Pin of the rod eye")
    foot_pin: Pin = pin_key("Pin of the cylinder foot")
    arm_section: HollowSection = section_key("Arm")
    arm_taper: float = quantity("By which the arm's depth falls towards its tip; 0 for none", "mm", 0, 400)
    lug_plate: float = plate_key("the two lugs for the rod eye")
    lug_length: float = quantity("Length over which those lugs stand on their saddle", "mm", 60, 900)
    lug_weld: float = weld_key("lugs to saddle")
    saddle_plate: float = plate_key("the saddle that carries the lugs")
    saddle_weld: float = weld_key("saddle to arm")
    inner_strap: float = quantity("Strap under the arm, from the saddle inwards; 0 for none", "mm", 0, 2000)
    outer_strap: float = quantity("Strap under the arm, from the saddle outwards; 0 for none", "mm", 0, 3000)
    pivot_pin: Pin = pin_key("Pivot pin")
    pivot_cheek_plate: float = plate_key("the arm's cheeks at the pivot")
    pivot_cheek_weld: float = weld_key("pivot cheeks to arm")
    boss_weld: float = weld_key("pivot boss to cheeks")
    hook_pin: Pin = pin_key("Hook pin")
    hook_cheek_plate: float = plate_key("the arm's cheeks at the hook")
    hook_cheek_weld: float = weld_key("hook cheeks to arm")
    pivot_sleeve: float = quantity("Outside of the posts' sleeves for the pivot pin", "mm", 16, 150)
    pivot_sleeve_weld: float = weld_key("pivot sleeves to posts")
    foot_sleeve: float = quantity("Outside of the two sleeves for the cylinder foot", "mm", 16, 150)
    foot_sleeve_length: float = quantity("Length of each of those sleeves", "mm", 10, 200)
    foot_sleeve_weld: float = weld_key("foot sleeves to their lugs")
    foot_lug_plate: float = plate_key("the two lugs that carry the foot sleeves")
    foot_lug_weld: float = weld_key("foot lugs to the plate between the posts")
    head_plate: float = plate_key("the plate that ties the post tops")
    head_weld: float = weld_key("head plate to posts")
    leg_section: HollowSection = section_key("Parking legs and their feet")
    leg_weld: float = weld_key("legs to cross beam and feet")
    jib_section: HollowSection = section_key("Telescopic jib")
    mouth_plate: float = plate_key("the collar round the arm's mouth, where the jib comes out")
    lock_pin: Pin = pin_key("Pin that locks a pinned jib")
    jib_cylinder: Cylinder = declare(
        Item(
            "Cylinder of a hydraulic jib", "Long 40/28", lambda text, stock: parse_cylinder(text, jib_cylinders(stock))
        )
    )
    jib_pin: Pin = pin_key("Pins of the jib's cylinder")
    jib_lug_plate: float = plate_key("the lugs and saddles of the jib's cylinder")
    jib_lug_weld: float = weld_key("those lugs to their saddles")
    jib_saddle_weld: float = weld_key("those saddles to arm and jib")


def jib_cylinders(stock: Stock) -> list[Cylinder]:
    """The stock's own, and the slimmer of them made to order with any stroke. Their rods are checked for buckling."""
    slim = (each for each in stock.cylinders if each.bore <= _LARGEST_JIB_BORE)
    long = [replace(each, series="Long", longest_stroke=_LONGEST_JIB, assumed="stroke") for each in slim]
    return [*stock.cylinders, *{str(each): each for each in long}.values()]


CraneDesign: TypeAlias = Design[Requirements, CraneTractor, CraneFactors]
