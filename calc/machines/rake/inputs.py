"""The keys of a rake's design file."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

from drawbar.calc.catalogue.belts import Belt, parse_belt
from drawbar.calc.catalogue.cylinders import Cylinder
from drawbar.calc.catalogue.deep_groove import BallBearing, parse_ball_bearing
from drawbar.calc.catalogue.fasteners import BOLTS, Bolt, Pin
from drawbar.calc.catalogue.motors import Motor, parse_motor
from drawbar.calc.catalogue.sections import HollowSection, parse_section
from drawbar.calc.catalogue.threads import TrapezoidalThread, parse_thread
from drawbar.calc.components.headstock.inputs import HeadstockSizes, Tractor
from drawbar.calc.elements.allowables import Factors
from drawbar.calc.elements.weld_fatigue import life_key
from drawbar.calc.hydraulics.circuit import reserve_key
from drawbar.calc.inputs import Design, Item, Option, assumed, declare, quantity
from drawbar.calc.machines.rake.layout.tines import RADII, width_for_rotors
from drawbar.calc.slots import cylinder_key, pin_key, plate_count_key, plate_key, section_key, weld_key

BOLT_GRADE = "8.8"

_TOOLS = ("rake", "tedder", "brush")
_WIDTHS = (3200, 3200, 4000)
_FORWARD_SPEEDS = (10, 4, 5)  # a rake's is the Talex Spyder 360's
_ROTOR_SPEEDS = (120, 90, 90)  # the source's 90 rpm cannot clear the ground beside a windrow at 10 km/h
_UNEVENNESS = (50, 20)
_LEAST_WIDTHS = (1800, 4000)
_LEAST_ADJUSTMENT = 100
_FRONT_LIFT, _FRONT_OVERHANG = 0.5, 1.2  # of the rear linkage's


def _least_width(given: Mapping[str, Any]) -> float:
    wanted = width_for_rotors(given["tool"], given["width_max"], given["rotor_speed"], given["forward_speed"])
    return min(max(wanted, _LEAST_WIDTHS[0]), _LEAST_WIDTHS[1], given["width_max"] - _LEAST_ADJUSTMENT)


def _derived(about: str, unit: str, least: float, most: float, derive: Callable[[Any], float], **marks: Any) -> Any:
    return quantity(about, unit, least, most, derive=derive, **marks)


def _by_tool(about: str, unit: str, least: float, most: float, defaults: tuple[int, int, int], **marks: Any) -> Any:
    about += "; by default {} as a rake, {} as a tedder and {} with brushes".format(*defaults)
    return _derived(about, unit, least, most, lambda given: defaults[_TOOLS.index(given["tool"])], **marks)


def _like_rear(about: str, unit: str, least: float, most: float, key: str, ratio: float) -> Any:
    about += f"; by default, {ratio:g} times the rear linkage's"
    return _derived(about, unit, least, most, lambda given: round(ratio * given[key]), assumed=True)


def _choice(about: str, *options: str, essential: bool = False) -> Any:
    """The first is the default."""
    return declare(Option(about, options, options[0], essential=essential))


@dataclass(frozen=True)
class Requirements:
    tool: str = _choice("Cam-turned rake tines, fixed tines on tilted heads, or brushes", *_TOOLS, essential=True)
    adjustment: str = _choice(
        "Each arm is set by a pinned strut with three holes, or by a cylinder", "pins", "hydraulic", essential=True
    )
    mounting: str = _choice("Pulled on the rear linkage, or pushed on a front one", "rear", "front")
    width_max: float = _by_tool("The working width must open to this", "mm", 2600, 5000, _WIDTHS, essential=True)
    forward_speed: float = _by_tool(
        "It must leave no hay at this speed", "km/h", 1, 20, _FORWARD_SPEEDS, assumed=True, essential=True
    )
    rotor_speed: float = _by_tool("Speed of the rotors", "rpm", 40, 180, _ROTOR_SPEEDS)
    width_min: float = _derived(
        "The working width must come down to this, which limits the rotors' size; by default, they are large enough "
        "to clear all but a strip of 30 % of the width at the forward speed",
        "mm",
        *_LEAST_WIDTHS,
        _least_width,
    )
    unevenness: float = _derived(
        "The tines must follow waves of this height, from trough to crest, that are 6 m long; by default "
        "{}, or {} where working tips lie beyond the castors: pushed, or with brushes".format(*_UNEVENNESS),
        "mm",
        0,
        300,
        lambda given: _UNEVENNESS[given["mounting"] == "front" or given["tool"] == "brush"],
        assumed=True,
    )
    road_width: float = quantity("Most width on the road, guards up and tine arms off", "mm", 1400, 3500, 2550)
    tine_force: float = assumed("Resistance of the crop on one tine arm", "N", 2, 60, 10)
    tines_engaged: float = quantity("Tine arms of one rotor that are in the crop", "", 2, 8, 5)
    drag: float = assumed("All resistance to the travel of one head", "N", 100, 3000, 800)
    life: float = life_key("Lifts and hard bumps", 1e5)


@dataclass(frozen=True)
class RakeTractor(Tractor):
    pressure: float = quantity("Relief pressure of its hydraulics", "bar", 50, 350)
    flow: float = quantity("Flow of its pump", "l/min", 5, 300)
    front_axle_limit: float = quantity("Most load on the front axle (front mounting)", "kg", 200, 40_000)
    front_lift_capacity: float = _like_rear(
        "What a front linkage lifts at its lower balls", "kg", 50, 20_000, "lift_capacity", _FRONT_LIFT
    )
    front_hitch_overhang: float = _like_rear(
        "Its lower balls ahead of the front axle", "mm", 400, 2500, "hitch_overhang", _FRONT_OVERHANG
    )


@dataclass(frozen=True)
class RakeFactors(Factors):
    resistance: float = quantity("Multiplies the tine force", "", 1, 3, 1.5)
    inertia: float = quantity("Multiplies it again, for speeding the rotor up", "", 1, 2, 1.1)
    heavy_crop: float = assumed("The drive overcomes this on a whole rotor, whatever the tine force", "N", 0, 400, 75)
    hydraulic_reserve: float = reserve_key()
    plate_thicknesses: float = plate_count_key(5)
    safety_alternating: float = quantity("Safety against yield in the rotor and castor at work", "", 1.5, 8, 3)
    safety_buckling: float = quantity("Safety against buckling", "", 2, 8, 3.5)
    safety_slip: float = assumed("Bolt preload over what a friction joint needs", "", 1.2, 4, 1.6)
    motor_efficiency: float = quantity("Share of the motor's torque left after friction", "", 0.5, 1, 0.81)
    cylinder_efficiency: float = assumed("Share of the cylinder's force left after friction", "", 0.7, 1, 0.95)
    belt_service: float = quantity("Service factor of the belts", "", 1, 2, 1.2)
    belt_tension: float = assumed("Pull of the belts as tensioned, over the least that grips", "", 1, 3, 1.5)
    bearing_life: float = quantity("Life of the rotors' bearings and welds", "h", 300, 50_000, 3000)
    hand_force: float = assumed("Most force on the hand wheel", "N", 20, 400, 120)
    rotor_gap: float = assumed("Least gap between the circles that the rotors sweep", "mm", 20, 300, 50)


def _parse_square(text: str) -> HollowSection:
    section = parse_section(text)
    if section.height != section.width:
        raise ValueError("this member is a square tube, such as SHS 80x80x4")
    return section


def _parse_bolt(text: str) -> Bolt:
    for each in BOLTS:
        if str(each) == text.strip().upper():
            return each
    raise ValueError(f"no such bolt; there are {', '.join(map(str, BOLTS))}")


def _item(about: str, example: str, parse: Callable[[str], Any]) -> Any:
    return declare(Item(about, example, lambda text, _: parse(text)))


def _square_key(about: str) -> Any:
    return _item(about, "SHS 80x80x4", _parse_square)


def _bolt_key(about: str) -> Any:
    return _item(f"{about}, class {BOLT_GRADE}", "M10", _parse_bolt)


@dataclass(frozen=True)
class RakeSizes(HeadstockSizes):
    tine_radius: float = quantity("From a rotor's axis to its tine tips", "mm", *RADII)
    rated_drag: float = quantity("Drag on each head that the frame is made for", "N", 100, 10_000)
    motor: Motor = declare(Item("Orbital motor", "MR 80", lambda text, stock: parse_motor(text, stock.motors)))
    flow_setting: float = quantity("Flow regulator, for both motors together", "l/min", 1, 300)
    relief_setting: float = quantity("Relief valve that limits the motors' torque", "bar", 20, 350)
    driving_pulley: float = quantity("Datum diameter of the motor's pulley", "mm", 80, 140)
    driven_pulley: float = quantity("Datum diameter of the rotor's pulley", "mm", 180, 320)
    belt: Belt = _item("Profile and datum length of the belts", "SPA 900", parse_belt)
    belt_count: float = quantity("Belts on each head", "", 1, 5)
    slide_bolt: Bolt = _bolt_key("The two bolts that clamp each motor's slide")
    tine_bar: float = quantity("Bar on which each tine arm's tube sits", "mm", 16, 35)
    shear_pin: float = quantity("Mild steel pin that holds each tine arm, and breaks first", "mm", 3, 12)
    tine_sleeve: float = quantity("Outside of the sleeve in which that bar turns (rake only)", "mm", 30, 70)
    tine_wire: float = quantity("Wire of the spring tines (not with brushes)", "mm", 5, 12)
    tine_bolt: Bolt = _bolt_key("Bolts that hold the tines or brushes on their tubes")
    crank_weld: float = weld_key("cranks to tine bars (rake only)")
    cam_roller: float = quantity("Diameter of the cam rollers (rake only)", "mm", 16, 32)
    carrier_plate: float = plate_key("the rotor's disc and its hangers")
    carrier_weld: float = weld_key("disc to hub and hangers")
    pulley_bolt: Bolt = _bolt_key("The four bolts of the rotor's pulley")
    spindle_thread: TrapezoidalThread = _item("Thread of the height spindle", "Tr22x5", parse_thread)
    spindle_bar: Pin = pin_key("Bar from which the spindles and the gauge wheel's stem are turned")
    rotor_bearing: BallBearing = _item("Each rotor's two bearings, on the fixed tube", "6008", parse_ball_bearing)
    castor_tube: float = quantity("Outside of the castor's axle tube, whose bore is 20", "mm", 24, 50)
    castor_axle: Pin = pin_key("The castor's axle, which the wheels' bore makes 20")
    wheel_rating: float = quantity("What each 260x85 wheel must be rated to carry", "kg", 50, 800)
    castor_plate: float = plate_key("the castor's trailing arm")
    castor_weld: float = weld_key("trailing arm to swivel and axle tube")
    deck_plate: float = plate_key("a head's deck, which carries the motor")
    top_plate: float = plate_key("a head's top plate, which carries the spindle's nut")
    deck_weld: float = weld_key("fixed tube to deck and top plate")
    rib_plate: float = plate_key("the two ribs between deck and flange")
    rib_weld: float = weld_key("ribs to flange")
    rib_foot_weld: float = weld_key("ribs to deck and top plate")
    arm_length: float = quantity("From an arm's hinge to the kingpin that tows its head", "mm", 700, 3000)
    arm_section: HollowSection = _square_key("Arms")
    boss_weld: float = weld_key("hinge boss and guide boss to arm")
    flange_weld: float = weld_key("flange to the post of the fork at the arm's end")
    head_bolt: Bolt = _bolt_key("The four bolts between the arm's fork and the head")
    flange_plate: float = plate_key("the flanges between the arm's fork and the head")
    kingpin: Pin = pin_key("Pin on which each head swivels at its arm's end")
    fork_section: HollowSection = section_key("Post of the fork that holds the kingpin")
    fork_plate: float = plate_key("the fork's two plates")
    fork_weld: float = weld_key("fork plates to their post")
    link_section: HollowSection = _square_key("Link that keeps each head facing forwards")
    link_pin: Pin = pin_key("Pins of that link")
    link_weld: float = weld_key("link to its bosses")
    guard_tube: float = quantity("Outside of the guards' tube, whose wall is 2", "mm", 16, 50)
    curtain_tube: float = quantity("The same, of the swath curtain's bar (not for a tedder)", "mm", 16, 50)
    cylinder: Cylinder = cylinder_key("Cylinder of each arm (hydraulic only)")
    strut_section: HollowSection = _square_key("Inner tube of each strut (pins only)")
    lock_pin: Pin = pin_key("Pin that locks a strut (pins only)")
    strut_weld: float = weld_key("strut tubes to caps (pins only)")
    strut_eye_weld: float = weld_key("strut eyes to caps (pins only)")
    strut_pin: Pin = pin_key("Pin at the foot of a strut or cylinder, and the bushes of the shear pin at its other end")
    breakaway_pin: float = quantity("That shear pin, which frees an arm that strikes something", "mm", 3, 15)
    lug_plate: float = plate_key("the lugs for those pins")
    lug_weld: float = weld_key("lugs to saddles")
    saddle_plate: float = plate_key("the saddle that carries the lugs on each arm")
    saddle_weld: float = weld_key("saddle to arm")
    anchor_weld: float = weld_key("lugs to rocker")
    hinge_pin: Pin = pin_key("Hinge pins")
    hinge_plate: float = plate_key("the hinge plates above and below each rocker")
    hinge_weld: float = weld_key("hinge plates to rocker")
    rocker_section: HollowSection = section_key("Rocker on which each wing swings up and down")
    rocker_plate: float = plate_key("the rockers' end plates")
    rocker_weld: float = weld_key("end plates to rocker")
    rocker_pin: Pin = pin_key("Pin through both rockers")
    rocker_bolt: Bolt = _bolt_key("Bolt that makes each rocker's stops")
    bracket_plate: float = plate_key("the three brackets that carry the rockers")
    bracket_weld: float = weld_key("brackets to cross beam")
    stand_section: HollowSection = section_key("Leg of the stand, which carries the gauge wheel")
    stand_weld: float = weld_key("the stand's leg to the cross beam")
    stand_sleeve_weld: float = weld_key("the gauge wheel's sleeve to that leg")
    rack_section: HollowSection = _square_key("Rack for the tine arms")
    rack_weld: float = weld_key("rack to posts")


RakeDesign: TypeAlias = Design[Requirements, RakeTractor, RakeFactors]
