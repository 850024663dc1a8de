"""The keys of a hub's design file."""

from collections.abc import Mapping
from dataclasses import dataclass
from operator import itemgetter
from typing import Any, TypeAlias

from drawbar.calc.catalogue.bolt_sets import BoltSet, parse_bolt_set
from drawbar.calc.catalogue.irons import IRONS
from drawbar.calc.catalogue.keys import ParallelKey, parse_key
from drawbar.calc.catalogue.steels import MACHINING_GRADES
from drawbar.calc.catalogue.stock import Stock
from drawbar.calc.catalogue.tapered_bearings import TaperedBearing, parse_tapered_bearing
from drawbar.calc.catalogue.wheel_patterns import usual_pattern
from drawbar.calc.elements.allowables import SafetyFactors
from drawbar.calc.inputs import Design, Item, Option, assumed, declare, quantity

DISC_POSITIONS = {"inward": -1, "outward": 1}
"""The side of the hub's flange on which the middle of the tyre lies."""
MEAN_PULL = 8150 / 17_700
"""Of the greatest, as in Šíbl (Brno 2013)."""
_GAINS = {"induction": 1.5, "rolled": 1.2, "none": 1.0}
"""The FKM guideline, as in pyLife, gives 1.65 and 1.3 for notched parts of 30 to 40 mm. For rolled railway axles,
Lucchini RS gives over 1.2. No test of a hardened shaft of this size was found: docs/hub.md sets 1.5 beside DIN 743."""
_WHEEL_KG = 8e-7  # of rim and tyre, over radius squared times width; assumed from 300 kg for a 520/70 R38


def _of_pattern(about: str, unit: str, least: float, most: float, field: str) -> Any:
    def usual(given: Mapping[str, Any]) -> float:
        load = max(given["rear_axle_load"], given["rear_axle_limit"])
        return getattr(usual_pattern(load, given["rear_wheel_radius"]), field)

    return quantity(
        f"{about}; by default a common one for the axle's size", unit, least, most, derive=usual, assumed=True
    )


def _mean_pull(given: Mapping[str, Any]) -> float:
    return round(given["tractive_force"] * MEAN_PULL)


def _laden(given: Mapping[str, Any]) -> float:
    return max(given["rear_axle_limit"], round(given["mass"] * (1 - given["front_share"])))


def _front_weights(given: Mapping[str, Any]) -> float:
    return round(given["mass"] / 10)


def _wheel_mass(given: Mapping[str, Any]) -> float:
    return round(_WHEEL_KG * given["rear_wheel_radius"] ** 2 * given["tyre_width"])


def _gain(given: Mapping[str, Any]) -> float:
    return _GAINS[given["shaft_treatment"]]


@dataclass(frozen=True)
class Requirements:
    track_min: float = quantity("Narrowest track, between the tyres' middles", "mm", 1000, 3000, 1920, essential=True)
    track_max: float = quantity("Widest track", "mm", 1100, 3600, 2540, essential=True)
    tractive_force: float = quantity(
        "Rated pull of the whole rear axle; the tyres' grip is checked as well", "N", 2000, 80_000, 17_700
    )
    mean_tractive_force: float = quantity(
        "Mean pull; by default 46 % of the rated", "N", 500, 80_000, derive=_mean_pull
    )
    adhesion: float = quantity(
        "Pull that a tyre gives for each newton it carries; at least 0.7 for strength", "", 0.3, 1.1, 0.7
    )
    road_adhesion: float = assumed("The same on a dry, level road", "", 0.7, 1.2, 0.85)
    slope: float = quantity("Steepest ground, across and downhill", "deg", 0, 30, 12)
    mean_slope: float = quantity("Mean side slope, for bearing life", "deg", 0, 30, 2)
    mean_speed: float = quantity("Mean speed, for bearing life", "km/h", 1, 60, 28)
    mean_track: float = quantity(
        "Usual track, for bearing life; by default the widest", "mm", 1000, 3600, derive=itemgetter("track_max")
    )
    bearing_life: float = assumed("Least rating life of the bearings", "h", 100, 100_000, 5000)
    life: float = assumed("Turns of the wheel that shafts and flanges must last", "", 1e6, 1e9, 2e7)
    laden_share: float = assumed("Share of those turns made with the full axle load", "", 0.05, 1, 0.5)
    furrow_share: float = assumed("Share of the laden turns made in a furrow on the steepest slope", "", 0, 1, 0.01)
    cornering_share: float = assumed("Share of the other laden turns made in bends, at 0.1 g", "", 0, 1, 0.1)
    bump_share: float = assumed("Share of all turns that meet the dynamic factor", "", 0, 1, 0.01)
    wrench_torque: float = quantity("Greatest torque that any bolt may need", "N m", 100, 5000, 700)
    trailer_mass: float = quantity("Unbraked trailer", "kg", 0, 20_000, 1500)
    deceleration: float = quantity("Braking downhill, as a share of gravity", "", 0.05, 0.7, 0.306)
    disc_position: str = declare(
        Option("Which way the wheel is turned in the model; both are calculated", tuple(DISC_POSITIONS), "inward")
    )


@dataclass(frozen=True)
class HubTractor:
    mass: float = quantity("Mass without ballast", "kg", 500, 25_000, essential=True)
    front_share: float = quantity("Share of its mass on the front axle, unballasted", "", 0.2, 0.65)
    wheelbase: float = quantity("Between the axles", "mm", 900, 4000, safe_side="most")
    rear_axle_limit: float = quantity("Permissible load on the rear axle", "kg", 300, 25_000, safe_side="most")
    rear_axle_load: float = quantity(
        "Most on the rear axle, with ballast and implement; by default the permissible load",
        "kg",
        0,
        25_000,
        derive=_laden,
        assumed=True,
        essential=True,
    )
    front_ballast: float = quantity(
        "Front weights; by default a tenth of the mass", "kg", 0, 5000, derive=_front_weights, assumed=True
    )
    ballast_overhang: float = quantity("Their centre ahead of the front axle", "mm", 0, 2500, safe_side="most")
    centre_height: float = quantity("Its centre of mass above the ground", "mm", 300, 2000)
    rear_wheel_radius: float = quantity("Rolling radius of the rear tyres", "mm", 300, 1200, essential=True)
    tyre_width: float = quantity("Width of the rear tyres", "mm", 150, 1000)
    disc_offset: float = quantity("Middle of the tyre from the middle of the disc's flat", "mm", 20, 200)
    disc_thickness: float = assumed("Least thickness of the disc; fix wheel_disc to check your own", "mm", 5, 25, 12)
    wheel_bolt_count: float = _of_pattern("Number of holes in the disc's bolt pattern", "", 4, 36, "holes")
    wheel_bolt_circle: float = _of_pattern("Circle of that pattern", "mm", 120, 700, "circle")
    wheel_spigot: float = _of_pattern("Centre bore of that pattern", "mm", 80, 650, "spigot")
    wheel_mass: float = quantity("Rim, tyre and any water or weights", "kg", 5, 3000, derive=_wheel_mass, assumed=True)
    bearing_span: float = quantity("Between the middles of the two bearings", "mm", 120, 600)
    case_face: float = quantity("Side of the differential case from the centre plane", "mm", 100, 600)
    case_bore: float = quantity("Opening in the differential case that centres the housing", "mm", 150, 600)
    case_bolt_circle: float = assumed(
        "Of the case's holes, whose bolts are fixed.housing_bolts; 0 if drilled to suit", "mm", 0, 900, 0
    )
    spline_module: float = assumed("Module of the final drive's ISO 4156 spline; 0 if made to suit", "mm", 0, 10, 0)
    spline_teeth: float = assumed("Its number of teeth; 0 if made to suit", "", 0, 100, 0)


@dataclass(frozen=True)
class HubFactors(SafetyFactors):
    dynamic: float = quantity("Multiplies the axle's load and pull", "", 1, 3, 1.5)
    safety_fatigue: float = assumed("Safety against fatigue in turning parts", "", 1.1, 4, 1.5)
    safety_slip: float = quantity("Safety against slipping or opening of clamp and flanges", "", 1, 4, 1.5)
    safety_bolts: float = quantity("Safety of tightened bolts against yield", "", 1.1, 3, 1.4)
    safety_key: float = quantity("Safety of the key against yield, with the clamp loose", "", 1.1, 4, 1.5)
    safety_bearings: float = assumed("Static safety of the bearings", "", 1, 6, 2.0)
    bearing_rating: float = quantity(
        "Share of SKF's 2018 dynamic rating that counts; 0.82 gives the older edition's", "", 0.4, 1, 0.82
    )
    friction: float = quantity("Between the dry faces of clamp and flanges", "", 0.05, 0.3, 0.2)
    # VDI 2230's class C, of dry plated bolts, is 0.14 to 0.24. Its class B, of oiled ones, is 0.08 to 0.16.
    thread_friction: float = quantity("In the threads and under the heads of dry bolts", "", 0.06, 0.3, 0.2)
    oiled_friction: float = assumed("The same for the flanges' bolts, which are fitted oiled", "", 0.06, 0.3, 0.12)
    bolt_load_share: float = assumed("Share of the pull on a closed flange that reaches its bolts", "", 0.1, 1, 0.3)
    taper: float = quantity("Angle between the cone and the axis", "deg", 2, 12, 4.5)
    clamp_pressure: float = quantity("Greatest pressure between sleeve and shaft", "MPa", 30, 200, 100)
    hub_steel: str = declare(Option("Grade of hub, sleeve and key", MACHINING_GRADES, "42CrMo4"))
    housing_iron: str = declare(Option("Cast iron of the housing", tuple(IRONS), "ductile"))
    shaft_treatment: str = declare(
        Option("Induction hardening of the shafts, or rolled fillets and seats", (*_GAINS,), "induction")
    )
    treatment_gain: float = quantity(
        "Its gain in endurance limit; by default 1.5 if hardened, 1.2 if rolled", "", 1, 2, derive=_gain, assumed=True
    )
    clearance: float = quantity("Least gap between moving parts, away from joints", "mm", 1, 10, 5)


def _bearing(about: str) -> Any:
    return declare(Item(about, "32017", lambda text, _: parse_tapered_bearing(text)))


def _bolts(about: str) -> Any:
    return declare(Item(f"{about}: number, thread and class", "12 x M16 10.9", lambda text, _: parse_bolt_set(text)))


def _parse_clamp_bolts(text: str, _: Stock) -> BoltSet:
    bolts = parse_bolt_set(text)
    if bolts.count % 2:
        raise ValueError("the sleeve's two halves need an even number of bolts")
    return bolts


@dataclass(frozen=True)
class HubSizes:
    slide: float = quantity("Travel of the hub along its shaft", "mm", 10, 1300)
    wheel_overhang: float = quantity("Middle of the tyre beyond the outer bearing, narrowest", "mm", 50, 500)
    outer_bearing: TaperedBearing = _bearing("Outer bearing, whose bore is the wheel shaft's diameter")
    wheel_shaft_steel: str = declare(Option("Grade of the wheel shaft", MACHINING_GRADES))
    inner_bearing: TaperedBearing = _bearing("Inner bearing")
    shaft_diameter: float = quantity("Extension shaft, on which the hub slides", "mm", 50, 200)
    shaft_steel: str = declare(Option("Grade of the extension shaft", MACHINING_GRADES))
    clamp_bolts: BoltSet = declare(
        Item("Bolts that draw the sleeve in: number, thread and class", "6 x M20 10.9", _parse_clamp_bolts)
    )
    clamp_torque: float = quantity("Tightening torque of the clamp bolts", "N m", 10, 5000)
    hub_length: float = quantity("Length over which the cones bear", "mm", 50, 400)
    sleeve_wall: float = quantity("Wall of the sleeve at its thin end", "mm", 5, 60)
    hub_outside: float = quantity("Outside of the hub's barrel", "mm", 80, 500)
    sleeve_flange: float = quantity("Thickness of the sleeve's flange", "mm", 8, 120)
    key: ParallelKey = declare(Item("Key, by width and height", "25x14", lambda text, _: parse_key(text)))
    wheel_bolts: BoltSet = _bolts("Wheel disc to hub")
    hub_flange: float = quantity("Thickness of the hub's flange for the wheel", "mm", 8, 120)
    wheel_disc: float = quantity("Thickness of the wheel disc", "mm", 5, 30)
    flange_bolts: BoltSet = _bolts("Extension shaft to wheel shaft")
    shaft_flange: float = quantity("Thickness of both shafts' flanges", "mm", 8, 120)
    housing_wall: float = quantity("Wall of the housing", "mm", 5, 60)
    housing_bolts: BoltSet = _bolts("Housing to differential case")
    housing_flange: float = quantity("Thickness of the housing's flange", "mm", 8, 120)
    slide_screw: float = quantity("Diameter of the screw that slides the wheel", "mm", 12, 36)


HubDesign: TypeAlias = Design[Requirements, HubTractor, HubFactors]
