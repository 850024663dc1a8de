"""The keys of a hitch's design file."""

from dataclasses import dataclass
from typing import TypeAlias

from drawbar.calc.components.headstock.duty import adhesion_key
from drawbar.calc.components.headstock.inputs import HeadstockSizes, Tractor
from drawbar.calc.elements.allowables import Factors
from drawbar.calc.elements.bolts_in_shear import GradedBolt
from drawbar.calc.elements.weld_fatigue import life_key
from drawbar.calc.inputs import Design, Option, assumed, declare, quantity
from drawbar.calc.slots import bolt_key, plate_count_key, plate_key, weld_key

PAD_BOLTS = (12, 30)
"""The least and the greatest thread."""


@dataclass(frozen=True)
class Requirements:
    load: float = quantity("Mass of the implement, without this headstock", "kg", 10, 10_000, 800, essential=True)
    load_offset: float = quantity("Its centre of mass behind the lower pins", "mm", 100, 4000, 800, essential=True)
    load_height: float = assumed("Its centre of mass above the lower pins", "mm", 0, 2000, 300)
    draft: float = quantity("Pull of the soil on it", "N", 0, 200_000, 15_000, essential=True)
    draft_depth: float = assumed("Where that pull acts, below the ground", "mm", 0, 800, 100)
    width: float = assumed("Its working width, at whose edge it may meet a rock", "mm", 0, 6000, 1000)
    attachment: str = declare(
        Option(
            "The implement is bolted to four pads, or welded anywhere along the cross beam",
            ("bolted", "welded"),
            "bolted",
        )
    )
    life: float = life_key("Lifts and passes", 1e5)


@dataclass(frozen=True)
class HitchFactors(Factors):
    plate_thicknesses: float = plate_count_key(4)
    adhesion: float = adhesion_key()


@dataclass(frozen=True)
class HitchSizes(HeadstockSizes):
    post_gap: float = quantity("Clear width between the posts; 0 for the least", "mm", 0, 600)
    pad_bolt: GradedBolt = bolt_key("The four bolts of the implement", *PAD_BOLTS)
    pad_plate: float = plate_key("the four tapped pads that the implement is bolted to")
    upper_pad_weld: float = weld_key("upper pads to seat plates")
    lower_pad_weld: float = weld_key("lower pads to clevis plates")


HitchDesign: TypeAlias = Design[Requirements, Tractor, HitchFactors]
