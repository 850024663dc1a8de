"""The keys of a tiller's design file."""

from dataclasses import dataclass
from typing import TypeAlias

from drawbar.calc.catalogue.drum_parts import (
    FLANGE_UNITS,
    JAW_COUPLINGS,
    FlangeUnit,
    JawCoupling,
    RoundTube,
    parse_name,
    parse_round_tube,
)
from drawbar.calc.catalogue.motors import Motor, parse_motor
from drawbar.calc.catalogue.sections import HollowSection
from drawbar.calc.elements.allowables import Factors
from drawbar.calc.elements.bolts_in_shear import GradedBolt
from drawbar.calc.hydraulics.circuit import reserve_key
from drawbar.calc.inputs import Design, Item, Option, assumed, declare, quantity
from drawbar.calc.slots import bolt_key, plate_count_key, plate_key, section_key, weld_key

HUB_MATERIALS = ("cast iron", "C45", "42CrMo4")
BOLT_RANGE, BLADE_BOLT_RANGE = (12, 20), (8, 20)
SWING_RANGE = (2, 24)


@dataclass(frozen=True)
class Requirements:
    width: float = quantity("Working width, over the outermost blades", "mm", 1000, 2400, 1800, essential=True)
    depth: float = quantity("Greatest working depth", "mm", 80, 250, 150, essential=True)
    speed: float = quantity("Travel speed at that depth; 0 for as fast as the oil allows", "km/h", 0, 5, 0)
    soil_resistance: float = quantity("Cutting force over the slice's section", "MPa", 0.03, 0.8, 0.3)
    blades_per_flange: str = declare(Option("Blades on each flange, left and right in turn", ("4", "5", "6"), "4"))
    blade_shape: str = declare(
        Option("L: bent square. C: curved. straight: a knife set over at 45°", ("L", "C", "straight"), "L")
    )
    bearing_life: float = quantity("Rating life of the drum's bearings", "h", 500, 50_000, 8000)
    weld_life: float = assumed("Work at the motor's full torque that the welds must last", "h", 100, 20_000, 1500)
    drum: str = declare(
        Option(
            "two-way: blades swing in double flanges. one-way: lighter, on single ones",
            ("two-way", "one-way"),
            "two-way",
        )
    )


@dataclass(frozen=True)
class SkidSteer:
    pressure: float = quantity("Relief pressure of its auxiliary circuit", "bar", 50, 350, essential=True)
    flow: float = quantity("Oil flow of that circuit", "l/min", 20, 250, essential=True)
    mass: float = quantity("Operating mass", "kg", 500, 8000, essential=True)
    operating_capacity: float = quantity("Rated operating capacity", "kg", 200, 3000)
    wheelbase: float = quantity("Between the axles", "mm", 700, 2000)
    rear_wheel_radius: float = quantity("Radius of the tyres", "mm", 200, 600)
    track: float = quantity("Between the middles of the tyres", "mm", 800, 2200)
    coupler_width: float = assumed("Coupler: between the attachment's side guides", "mm", 800, 1400, 1130)
    coupler_height: float = assumed("Coupler: from the ledge up to the corner under the lip", "mm", 350, 550, 420)
    coupler_bottom: float = assumed("Coupler: ledge above the ground, at full depth", "mm", 120, 300, 150)
    coupler_lip: float = assumed("Coupler: flat length of the top lip", "mm", 20, 80, 35)
    coupler_lip_angle: float = assumed("Coupler: slope of the lip below level", "deg", 20, 55, 45)
    coupler_ledge: float = assumed("Coupler: depth of the bottom ledge", "mm", 60, 160, 95)
    coupler_pad: float = assumed("Coupler: width of each of the carrier's two pads", "mm", 120, 300, 200)
    latch_spacing: float = assumed("Coupler: between the two latch pins", "mm", 500, 900, 820)
    latch_offset: float = assumed("Coupler: latch slots behind the plate's face", "mm", 30, 100, 45)
    latch_slot_length: float = assumed("Coupler: latch slots, across the machine", "mm", 25, 110, 70)
    latch_slot_width: float = assumed("Coupler: latch slots, fore and aft", "mm", 20, 60, 35)


@dataclass(frozen=True)
class TillerFactors(Factors):
    motor_efficiency: float = quantity("Share of the oil's power that reaches the drum", "", 0.5, 1, 0.8)
    tip_speed: float = assumed("Greatest speed of the blade tips", "m/s", 3, 10, 6)
    ridge_share: float = assumed("Ridges between the blades may stand this share of the depth", "", 0.1, 0.7, 0.5)
    blades_cutting: float = quantity(
        "For audits: also check this many blades at once, each on depth x bite; 0 for none", "", 0, 100, 0
    )
    hood_gap: float = assumed("Between the blade tips and the hood", "mm", 15, 80, 30)
    traction: float = assumed("The carrier's push over its weight; also the skids' friction", "", 0.2, 1, 0.6)
    down_force: float = assumed("Share of its weight that the carrier can lean on a skid", "", 0.05, 0.6, 0.3)
    weld_fatigue: float = assumed(
        "Stress range that the drum tube bears 5 million times beside a weld", "MPa", 20, 120, 59
    )
    safety_fatigue: float = assumed("Safety against the endurance limit of the stub shafts", "", 1, 4, 1.5)
    blade_scatter: float = assumed("How much the blades differ in mass", "", 0, 0.2, 0.02)
    balance_grade: float = assumed("Greatest offset of the drum's mass times its speed, in mm/s", "", 1, 100, 16)
    hydraulic_reserve: float = reserve_key()
    flow_per_metre: float = assumed(
        "Oil that the motor must take for each metre of width, if there is so much", "l/min", 5, 150, 50
    )
    travel_per_turn: float = assumed(
        "Travel in one turn of the drum that the blades' heels must allow", "mm", 0, 250, 140
    )
    stone_reach: float = assumed("A stone may catch this share of a blade beyond its flange", "", 0, 0.8, 0.4)
    guard_reach: float = assumed("Guarding: the hood's front edge ahead of the blade tips", "mm", 30, 350, 200)
    guard_height: float = assumed("Guarding: greatest opening under that edge, at any depth", "mm", 100, 500, 300)
    guard_gap: float = assumed("Guarding: greatest opening under the rear flap, at any depth", "mm", 0, 100, 10)
    plate_thicknesses: float = plate_count_key(5)


@dataclass(frozen=True)
class TillerSizes:
    tip_radius: float = quantity("From the drum's axis to the cutting edges", "mm", 200, 450)
    motor: Motor = declare(Item("Orbital motor", "TMT 470", lambda text, stock: parse_motor(text, stock.motors)))
    coupling: JawCoupling = declare(Item("Jaw coupling", "Jaw 75", lambda text, _: parse_name(text, JAW_COUPLINGS)))
    coupling_hubs: str = declare(Option("Material of the coupling's hubs", HUB_MATERIALS))
    flange_count: float = quantity("Flanges on the drum", "", 3, 36)
    helix_angle: float = quantity("Each flange is turned this far against the last", "deg", 0, 180)
    blade_plate: float = quantity("Thickness of the blades, and of the stop plates", "mm", 4, 16)
    blade_width: float = quantity("Width of the blades", "mm", 50, 110)
    blade_bolt: GradedBolt = bolt_key("Shear bolt of each blade", *BLADE_BOLT_RANGE)
    stop_distance: float = quantity("From a blade's bolt to its stop, or to its second bolt", "mm", 25, 90)
    blade_swing: float = quantity("A blade leans back so far in work, to lift its heel", "deg", *SWING_RANGE)
    flange_plate: float = plate_key("each flange's two discs, or its only one")
    flange_weld: float = weld_key("discs to tube")
    stop_weld: float = weld_key("discs to stop plate")
    drum_tube: RoundTube = declare(Item("Drum tube", "CHS 114.3x8", lambda text, _: parse_round_tube(text)))
    shaft_weld: float = weld_key("stub shafts to tube")
    shaft_diameter: float = quantity("Stub shafts, in the bearings", "mm", 30, 80)
    bearing: FlangeUnit = declare(
        Item("Square-flange bearing unit", "UCF 210", lambda text, _: parse_name(text, FLANGE_UNITS))
    )
    housing_section: HollowSection = section_key(
        "Housing round the coupling, which carries the motor; also the bearing boxes"
    )
    housing_weld: float = weld_key("housing and bearing boxes to their plates")
    bearing_plate: float = plate_key("the bearing plates, the flanges of housing and boxes, and the hinges")
    mounting_bolt: GradedBolt = bolt_key("Bolts of the bearing boxes", *BOLT_RANGE)
    runner_plate: float = plate_key("the skids' runners, of wear plate")
    leg_plate: float = plate_key("the skids' legs, of wear plate")
    leg_weld: float = weld_key("legs to runners")
    skid_bolt: GradedBolt = bolt_key("Bolts that clamp the skids", *BOLT_RANGE)
    hood_plate: float = plate_key("the hood, the flap, the skirts and the cover")
    hood_weld: float = weld_key("hood to side plates")
    side_plate: float = plate_key("the side plates")
    beam_section: HollowSection = section_key("Cross beam, laid flat")
    beam_weld: float = weld_key("cross beam to side plates")
    bracket_plate: float = plate_key("the brackets between coupler plate and cross beam")
    bracket_weld: float = weld_key("brackets to cross beam")
    coupler_plate: float = plate_key("the coupler plates")
    coupler_weld: float = weld_key("brackets to coupler plate")
    motor_plate: float = plate_key("the plate that the motor is screwed to")
    hood_reach: float = quantity("From the drum's axis to the hood's front edge", "mm", 200, 850)
    flap_drop: float = quantity("From the flap's hinge down to its edge, hanging", "mm", 150, 600)
    guard_weld: float = weld_key("the motor guard's rails to the side plate")
    stay_plate: float = plate_key("the guard's two stays")
    stay_weld: float = weld_key("stays to side plate and belly plate")
    belly_plate: float = plate_key("the guard's wear plate under the motor")
    belly_weld: float = weld_key("guard's rails to that plate")
    bumper_section: HollowSection = section_key("Bumper ahead of the hood, and rails of the motor's guard; laid flat")
    bumper_weld: float = weld_key("bumper to side plates")
    wing_plate: float = plate_key("the skids' wings, of wear plate")
    wing_reach: float = quantity("From the drum's axis back to the ends of the skids' wings", "mm", 200, 850)


TillerDesign: TypeAlias = Design[Requirements, SkidSteer, TillerFactors]
