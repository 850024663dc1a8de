"""The keys of a loader's design file."""

import re
from dataclasses import dataclass
from typing import Any, TypeAlias

from drawbar.calc.catalogue.channels import Channel, parse_channel
from drawbar.calc.catalogue.cylinders import Cylinder
from drawbar.calc.catalogue.fasteners import Pin
from drawbar.calc.catalogue.sections import HollowSection, parse_section
from drawbar.calc.components.headstock.inputs import HeadstockSizes, Tractor
from drawbar.calc.elements.allowables import Factors
from drawbar.calc.elements.bolts_in_shear import GradedBolt
from drawbar.calc.elements.weld_fatigue import life_key
from drawbar.calc.hydraulics.circuit import reserve_key
from drawbar.calc.inputs import Design, Item, Option, assumed, declare, quantity, unused
from drawbar.calc.slots import bolt_key, cylinder_key, pin_key, plate_count_key, plate_key, section_key, weld_key

BREAKOUT_PER_KG = 22.5
"""In N for each kg of rated load. Real compact loaders give 16 to 26 N for each kg that they lift to full height."""
BOLTS = (12, 30)
"""The least and the greatest thread in the subframe."""


def _typical(about: str, least: float, most: float, share: float, of: str, unit: str = "mm") -> Any:
    about = f"{about}; by default, {share:g} x {of}"
    return quantity(about, unit, least, most, assumed=True, derive=lambda given: round(share * given[of]))


def _length(about: str, least: float, most: float) -> Any:
    return quantity(about, "mm", least, most)


@dataclass(frozen=True)
class BoxSection(HollowSection):
    """Four plates, welded right through at the corners."""

    outer_radius = inner_radius = _mid_radius = 0.0

    def __str__(self) -> str:
        return f"box {self.height:g}x{self.width:g}x{self.wall:g}"


def parse_tine(text: str) -> HollowSection | Channel:
    if box := re.fullmatch(r"box *([0-9.]+) *x *([0-9.]+) *x *([0-9.]+)", text.strip().lower()):
        height, width, wall = map(float, box.groups())
        if not 0 < 2 * wall < width <= height:
            raise ValueError("write a box as breadth x depth x plate in mm, such as box 160x80x15")
        return BoxSection(height, width, wall)
    return parse_channel(text) if text.strip().upper().startswith("U") else parse_section(text)


_CENTRE = "Load ahead of the tool pivot; 0 takes the bucket's centre, or that of a pallet on the forks"
_VOLUME = "Struck volume of the bucket; by default, 0.5 l for each kg of load and at least 200 l"
_TINES = "Fork tines, laid flat: a tube, a welded box such as box 160x80x15, or a channel such as UPN 120"


@dataclass(frozen=True)
class Requirements:
    load: float = quantity("Rated load in the tool", "kg", 100, 2000, 400, essential=True)
    lift_height: float = quantity("Underside of the level tool, fully raised", "mm", 1500, 4000, 2500, essential=True)
    tool: str = declare(Option("What the loader carries", ("bucket", "forks"), "bucket", essential=True))
    levelling: str = declare(
        Option("Whether rods keep the tool level as it rises", ("none", "mechanical"), "none", essential=True)
    )
    arms: str = declare(Option("Arms of stock tube, or tapered boxes welded from plate", ("tube", "tapered"), "tube"))
    counterweight: str = declare(Option("A box of sand, or concrete slabs on forks", ("box", "slabs"), "box"))
    digging_depth: float = assumed("Underside of the level tool below the ground, fully lowered", "mm", 0, 250, 100)
    breakout: float = _typical("Lift at the tool pivot, on the ground", 0, 80_000, BREAKOUT_PER_KG, "load", "N")
    load_centre: float = quantity(_CENTRE, "mm", 0, 1500, 0)
    load_offset: float = assumed("A one-sided load, off the centre line", "mm", 0, 1000, 250)
    dump_angle: float = assumed("Tool below level, fully raised", "deg", 20, 60, 45)
    roll_back_angle: float = assumed("Tool above level, on the ground", "deg", 15, 45, 35)
    bucket_width: float = quantity("Over the bucket's side plates", "mm", 1000, 2600, 1500)
    bucket_volume: float = quantity(_VOLUME, "l", 100, 1200, derive=lambda given: max(200, round(given["load"] / 2)))
    fork_length: float = quantity("Free length of the tines", "mm", 600, 1400, 800)
    pallet_length: float = _typical("Of a pallet, along the tines", 600, 1600, 1, "fork_length")
    coupler_width: float = assumed("Coupler: between the middles of a tool's two hooks", "mm", 600, 1400, 800)
    coupler_height: float = assumed("Coupler: from the locking pins up to the hook bars", "mm", 330, 600, 390)
    coupler_rise: float = assumed("Coupler: locking pins above the tool's underside", "mm", 45, 150, 55)
    coupler_depth: float = assumed("Coupler: hook bars and locking pins behind the tool's back", "mm", 45, 120, 55)
    coupler_gap: float = assumed("Coupler: room between two plates for each hook and eye", "mm", 20, 80, 40)
    coupler_bar: float = assumed("Coupler: diameter of the hook bars", "mm", 20, 60, 40)
    coupler_pin: float = assumed("Coupler: diameter of the locking pins", "mm", 16, 40, 30)
    sand_density: float = assumed("What fills the ballast box", "kg/m³", 1000, 2500, 1600)
    life: float = life_key("Lifts", 1e5)


@unused("ballast_overhang", "greatest_ballast")
@dataclass(frozen=True)
class LoaderTractor(Tractor):
    pressure: float = quantity("Relief pressure of its hydraulics", "bar", 50, 350)
    flow: float = quantity("Oil flow at its remote valves", "l/min", 5, 300)
    centre_height: float = quantity("Its centre of mass above the ground", "mm", 300, 2000)
    front_wheel_radius: float = _typical("Radius of the front tyres", 200, 1000, 0.72, "rear_wheel_radius")
    tower_setback: float = _typical("Towers behind the front axle", 400, 2000, 0.45, "wheelbase")
    nose: float = _typical("Bonnet's front ahead of the front axle", 100, 1500, 0.8, "rear_wheel_radius")
    bonnet_height: float = _typical("Bonnet's top above the ground", 600, 2600, 2.1, "rear_wheel_radius")
    bonnet_width: float = _typical("Across the bonnet", 200, 1400, 0.4, "track")
    chassis_width: float = _typical("Across the faces that the subframe bolts to", 150, 1000, 0.28, "track")
    chassis_height: float = _typical("Chassis's underside above the ground", 240, 1000, 0.8, "rear_wheel_radius")
    pad_height: float = _typical("Middle of the chassis's bolt pads above that", 50, 400, 0.2, "rear_wheel_radius")
    front_pad: float = _typical("Front bolt pads ahead of the towers", 200, 1500, 0.2, "wheelbase")
    rear_pad: float = _typical("Rear bolt pads behind the towers", 200, 2000, 0.2, "wheelbase")
    front_axle_limit: float = _typical("Most the front axle and tyres may carry", 300, 30_000, 1.1, "mass", "kg")


@dataclass(frozen=True)
class LoaderFactors(Factors):
    safety_buckling: float = quantity("Safety against buckling; cylinder makers ask for 2", "", 2, 8, 2.5)
    safety_tipping: float = assumed("Tipping load over rated load, and tipping slope over stated slope", "", 1.25, 4, 2)
    cylinder_efficiency: float = assumed("Share of a cylinder's force left after friction", "", 0.7, 1, 0.95)
    hydraulic_reserve: float = reserve_key()
    adhesion: float = assumed("Greatest push of the tyres over their load", "", 0.3, 1.2, 0.8)
    plate_thicknesses: float = plate_count_key(5)


@dataclass(frozen=True)
class LoaderSizes(HeadstockSizes):
    frame_depth: float = _length("Room for the depth of arms and towers", 140, 600)
    joint_size: float = _length("The measure that the joints and the tool carrier are proportioned from", 120, 600)
    pivot_height: float = _length("Arm pivot above the ground", 900, 3200)
    pivot_lead: float = _length("Arm pivot ahead of the tower's axis", 0, 400)
    arm_length: float = _length("From the arm pivot to the tool pivot", 1500, 4500)
    knee_angle: float = quantity("Between the two legs of an arm", "deg", 15, 55)
    arm_spacing: float = _length("Between the middles of the arms", 600, 2000)
    lift_cylinder: Cylinder = cylinder_key("Lift cylinders")
    lift_stroke: float = _length("Stroke of the lift cylinders", 100, 1500)
    lift_eye_distance: float = _length("Lift eye along the arm from its pivot", 100, 2500)
    lift_foot_drop: float = _length("Lift cylinder's foot below the arm pivot", 200, 2500)
    lift_pressure: float = quantity(
        "Of the lift cylinders; below the tractor's, a relief valve sets it", "bar", 50, 350
    )
    tilt_cylinder: Cylinder = cylinder_key("Tilt cylinders")
    tilt_stroke: float = _length("Stroke of the tilt cylinders", 100, 1000)
    tilt_foot_distance: float = _length("Tilt cylinder's foot, or its crank, from the tool pivot", 400, 2500)
    rocker_distance: float = _length("Rocker's pivot along the arm from the tool pivot", 200, 1000)
    rocker_length: float = _length("From the rocker's pivot to the link", 150, 1200)
    rocker_eye_distance: float = _length("Tilt rod's pin along the rocker from its pivot", 80, 1200)
    rocker_eye_offset: float = _length("Tilt rod's pin behind the rocker's line", 0, 300)
    link_length: float = _length("Link, between its pins", 150, 1500)
    lever_forward: float = _length("Link's pin on the carrier, ahead of the tool pivot", 20, 400)
    lever_up: float = _length("Link's pin on the carrier, above the tool pivot", 50, 400)
    tool_offset: float = _length("Tool's back ahead of the tool pivot", 150, 800)
    crank_back: float = _length("Levelling rod's pin on the lowered crank, back along the arm from its pivot", 0, 800)
    crank_up: float = _length("The same pin, square to the arm", 80, 800)
    crank_eye_distance: float = _length("Tilt cylinder's foot along the crank from its pivot", 40, 800)
    crank_eye_offset: float = _length("Tilt cylinder's foot ahead of the crank's line", 0, 500)
    ear_back: float = _length("Levelling rod's pin on the tower, behind the arm pivot", 0, 400)
    ear_up: float = _length("Levelling rod's pin on the tower, above the arm pivot", 80, 600)
    lift_pin: Pin = pin_key("Pins of the lift cylinders")
    tilt_pin: Pin = pin_key("Pins of the tilt cylinders")
    link_pin: Pin = pin_key("Pins of the links, rockers, cranks and levelling rods")
    pivot_pin: Pin = pin_key("Arm pivot pins")
    tool_pin: Pin = pin_key("Tool pivot pins")
    lock_pin: Pin = pin_key("Pins that lock the tool")
    mast_pin: Pin = pin_key("Pins that lock the towers in their brackets")
    arm_section: HollowSection = section_key("Arms; of tapered arms, the largest section")
    boss_weld: float = weld_key("pivot bosses to the arms")
    nose_plate: float = plate_key("the cheeks at the arms' tips")
    nose_weld: float = weld_key("nose cheeks to the arms")
    nose_boss_weld: float = weld_key("tool pivot bosses to the nose cheeks")
    stop_bar: float = _length("Diameter of the tilt stops", 16, 100)
    stop_weld: float = weld_key("stop bars to the nose cheeks")
    cross_section: HollowSection = section_key("Cross tube between the arms")
    cross_weld: float = weld_key("cross tube to the arms' walls")
    lift_foot_plate: float = plate_key("the lugs of the lift cylinder's foot")
    lift_foot_weld: float = weld_key("lift foot lugs to saddle")
    lift_foot_saddle_plate: float = plate_key("the saddle under those lugs")
    lift_foot_saddle_weld: float = weld_key("lift foot saddle to tower")
    lift_eye_plate: float = plate_key("the lugs of the lift rod")
    lift_eye_weld: float = weld_key("lift rod lugs to saddle")
    lift_eye_saddle_plate: float = plate_key("the saddle under those lugs")
    lift_eye_saddle_weld: float = weld_key("lift rod saddle to arm")
    tilt_foot_plate: float = plate_key("the lugs of the tilt cylinder's foot, or of its crank")
    tilt_foot_weld: float = weld_key("tilt foot lugs to saddle")
    tilt_foot_saddle_plate: float = plate_key("the saddle under those lugs")
    tilt_foot_saddle_weld: float = weld_key("tilt foot saddle to arm")
    rocker_foot_plate: float = plate_key("the lugs of the rocker's pivot")
    rocker_foot_weld: float = weld_key("rocker lugs to saddle")
    rocker_foot_saddle_plate: float = plate_key("the saddle under those lugs")
    rocker_foot_saddle_weld: float = weld_key("rocker saddle to arm")
    rocker_plate: float = plate_key("the rockers' plates")
    rocker_weld: float = weld_key("boss to the rocker's plates")
    link_plate: float = plate_key("the links")
    link_weld: float = weld_key("bosses to the links")
    crank_plate: float = plate_key("the levelling cranks' plates")
    crank_weld: float = weld_key("boss to the crank's plates")
    level_rod_plate: float = plate_key("the levelling rods")
    level_rod_weld: float = weld_key("bosses to the levelling rods")
    stand_section: HollowSection = section_key("The two parking stands")
    stand_angle: float = quantity("Stands against the ground, parked", "deg", 35, 80)
    stand_weld: float = weld_key("stands' sockets to the arms")
    tower_section: HollowSection = section_key("Towers, which come off with the arms")
    tower_plate: float = plate_key("the cheeks at both ends of a tower")
    receiver_plate: float = plate_key("the cheeks on the brackets that receive the towers")
    tower_cheek_weld: float = weld_key("cheeks to the towers")
    tower_weld: float = weld_key("receiving cheeks to belly beam")
    mast_sleeve_weld: float = weld_key("locking pin's sleeve to the tower")
    cradle_bar: float = _length("Diameter of the bars that the towers stand on", 20, 100)
    cradle_weld: float = weld_key("those bars to the receiving cheeks")
    belly_section: HollowSection = section_key("Belly beam: the brackets' outriggers, and the cross member")
    subframe_plate: float = plate_key("the side plates along the tractor, and the cross member's flanges")
    subframe_weld: float = weld_key("side plates and flanges to belly beam")
    subframe_bolt: GradedBolt = bolt_key("Screws into the tractor", *BOLTS)
    flange_bolt: GradedBolt = bolt_key("Bolts of the cross member", *BOLTS)
    coupler_plate: float = plate_key("the tool carrier's plates at the arms")
    coupler_section: HollowSection = section_key("The tool carrier's cross tube")
    coupler_weld: float = weld_key("carrier plates to cross tube")
    jaw_plate: float = plate_key("the tool carrier's plates at the hooks")
    hook_bar: float = _length("Diameter of the bars that the tool hangs on", 20, 80)
    hook_bar_weld: float = weld_key("hook bars to the carrier's plates")
    hook_plate: float = plate_key("the tool's hooks and eyes")
    hook_weld: float = weld_key("hooks and eyes to the tool")
    bucket_plate: float = plate_key("the bucket's shell and sides")
    rib_plate: float = plate_key("the bucket's ribs")
    edge_plate: float = plate_key("the bucket's cutting edge")
    tine_section: HollowSection | Channel = declare(Item(_TINES, "RHS 120x60x5", lambda text, _: parse_tine(text)))
    tine_plate: float = plate_key("the plates that hang a tine on the rails")
    tine_weld: float = weld_key("tine to its plates")
    rail_section: HollowSection = section_key("The two rails that the tines slide on")
    ballast: float = quantity("Sand or slabs in the counterweight", "kg", 0, 5000)
    ballast_length: float = _length("Of the ballast box or the slabs, fore and aft", 200, 2000)
    bearer_section: HollowSection = section_key("The counterweight's two bearers, and their legs")
    bearer_weld: float = weld_key("bearers to the clevis plates")
    box_plate: float = plate_key("the ballast box")
    slab_post: float = _length("Diameter of the posts that hold the slabs", 16, 100)


LoaderDesign: TypeAlias = Design[Requirements, LoaderTractor, LoaderFactors]
