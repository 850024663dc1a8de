"""The keys of a bale spike's design file."""

from dataclasses import dataclass
from typing import TypeAlias

from drawbar.calc.catalogue.fasteners import Pin
from drawbar.calc.catalogue.sections import HollowSection
from drawbar.calc.components.headstock.duty import adhesion_key
from drawbar.calc.components.headstock.inputs import HeadstockSizes, Tractor
from drawbar.calc.elements.allowables import Factors
from drawbar.calc.elements.weld_fatigue import life_key
from drawbar.calc.inputs import Design, assumed, quantity
from drawbar.calc.slots import pin_key, plate_count_key, section_key, weld_key


@dataclass(frozen=True)
class Requirements:
    bale_mass: float = quantity("Heaviest bale, wet", "kg", 50, 1500, 600, essential=True)
    bale_diameter: float = quantity("Its diameter", "mm", 900, 2000, 1500, essential=True)
    bale_width: float = quantity("Its width, along the tines", "mm", 800, 1600, 1200, essential=True)
    parking_slope: float = assumed("Parked, it must stand on this slope", "deg", 0, 20, 8.5)
    life: float = life_key("Bales", 1e5)


@dataclass(frozen=True)
class SpikeFactors(Factors):
    adhesion: float = adhesion_key()
    plate_thicknesses: float = plate_count_key(4)


@dataclass(frozen=True)
class SpikeSizes(HeadstockSizes):
    tine: Pin = pin_key("Each of the two tines")
    sleeve: float = quantity("Outside of the tines' sleeves", "mm", 30, 150)
    sleeve_weld: float = weld_key("sleeves to cross beam")
    leg_section: HollowSection = section_key("Parking legs and their feet")
    leg_weld: float = weld_key("legs to cross beam and feet")


SpikeDesign: TypeAlias = Design[Requirements, Tractor, SpikeFactors]
