"""The tractor, and the sizes that every headstock has."""

from dataclasses import dataclass
from typing import Any

from drawbar.calc.catalogue.fasteners import Pin
from drawbar.calc.catalogue.hitch_categories import HITCH_CATEGORIES, HitchCategory
from drawbar.calc.catalogue.sections import HollowSection
from drawbar.calc.catalogue.stock import Stock
from drawbar.calc.inputs import Option, assumed, declare, quantity
from drawbar.calc.slots import pin_key, plate_key, section_key, weld_key

_LINK_ANCHOR = 0.35  # rear tyre radii behind the axle, where the links are typically hinged
_SHORTEST_LINK = 450.0
_LIFT_PER_LINK = 0.515  # which takes a category 2 linkage of 550 mm to the transport height of ISO 730, 950 mm


@dataclass(frozen=True)
class Tractor:
    hitch_category: str = declare(Option("Category of the three-point hitch", tuple(HITCH_CATEGORIES)))
    mass: float = quantity("Mass without ballast", "kg", 500, 25_000)
    lift_capacity: float = quantity("What the hitch lifts at the lower balls", "kg", 100, 20_000)
    wheelbase: float = quantity("Between the axles", "mm", 1000, 4000)
    front_share: float = quantity("Share of its mass on the front axle, unballasted", "", 0.2, 0.65)
    hitch_overhang: float = quantity("Lower balls behind the rear axle", "mm", 400, 1800)
    hitch_height: float = quantity("Lower balls above the ground, at work", "mm", 400, 1200)
    top_link_angle: float = assumed("Rise of the top link towards the implement", "deg", 0, 30, 15)
    ballast_overhang: float = quantity("Front ballast ahead of the front axle", "mm", 0, 2000)
    greatest_ballast: float = quantity("Most front ballast it may carry", "kg", 0, 5000)
    rear_wheel_radius: float = quantity("Radius of the rear tyres", "mm", 300, 1200)
    track: float = quantity("Between the middles of the rear tyres", "mm", 600, 3000)
    lower_link_length: float = quantity(
        "Between the balls of a lower link; by default, from the hitch's overhang",
        "mm",
        300,
        1600,
        assumed=True,
        derive=lambda given: max(
            round(given["hitch_overhang"] - _LINK_ANCHOR * given["rear_wheel_radius"]), _SHORTEST_LINK
        ),
    )
    hitch_lift: float = quantity(
        "How far the linkage raises the lower balls above that; by default, about half a link's length",
        "mm",
        0,
        1000,
        assumed=True,
        derive=lambda given: round(_LIFT_PER_LINK * given["lower_link_length"], -1),
    )
    rear_axle_limit: float = quantity("Most that the rear axle and its tyres may carry", "kg", 300, 40_000)

    @property
    def category(self) -> HitchCategory:
        return HITCH_CATEGORIES[self.hitch_category]


@dataclass(frozen=True)
class HeadstockSizes:
    post_section: HollowSection = section_key("Each of the mast's two posts")
    post_weld: float = weld_key("posts to the seat plates that join them to the cross beam")
    seat_height: float = quantity("Length over which the seat plates lap each post", "mm", 50, 900)
    seat_plate: float = plate_key("the four seat plates, which are threaded on the cross beam")
    seat_ring: float = quantity("Width of the seat plates round the cross beam", "mm", 5, 150)
    seat_weld: float = weld_key("seat plates to cross beam")
    bridge_plate: float = plate_key("the plate between the posts that carries the top yoke")
    bridge_weld: float = weld_key("bridge to posts")
    beam_section: HollowSection = section_key("Cross beam, laid flat")
    clevis_plate: float = plate_key("the lower clevis plates")
    clevis_weld: float = weld_key("clevis plates to cross beam")
    yoke_height: float = quantity("Height of the top yoke at its bends", "mm", 60, 500)
    yoke_plate: float = plate_key("the bent top yoke")
    yoke_bush: float = quantity("Outside diameter of bushes in the top yoke; 0 for none", "mm", 0, 100)
    yoke_weld: float = weld_key("yoke to bridge")
    lower_pin: Pin = pin_key("Lower hitch pins")
    top_pin: Pin = pin_key("Top link pin")
    front_ballast: float = quantity("Front ballast on the tractor", "kg", 0, 5000)


def headstock_guess(tractor: Tractor, stock: Stock) -> dict[str, Any]:
    """For `first_guess`."""
    return {
        "post_section": HollowSection(120, 60, 4),
        "beam_section": HollowSection(120, 80, 5),
        "seat_height": 150.0,
        "seat_ring": 20.0,
        "yoke_height": 100.0,
        "yoke_bush": 0.0,
        "lower_pin": Pin(tractor.category.lower_pin, stock.pin_steels[-1]),
        "top_pin": Pin(tractor.category.top_pin, stock.pin_steels[-1]),
        "front_ballast": 0.0,
    }
