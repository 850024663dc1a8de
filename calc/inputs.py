"""How a machine declares its inputs. The design file reader, `drawbar new` and the report all work from these."""

import dataclasses
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Generic, Literal, TypeAlias, TypeVar

from drawbar.calc.catalogue.stock import Stock


class InputError(ValueError):
    """The input cannot be used. The message names the cause in the user's terms."""


@dataclass(frozen=True)
class Quantity:
    """A number in `unit` ("" for a pure number). With no default it comes from the preset, or from `derive`."""

    about: str
    unit: str
    least: float
    most: float
    default: float | None = None
    assumed: bool = False
    """The default has no source: the report marks it until the user gives a value."""
    derive: Callable[[Mapping[str, Any]], float] | None = None
    """Gives the default from the keys declared earlier in the same table; `about` says how."""
    essential: bool = False
    """Everyone must answer it: `drawbar new` and the browser form ask for it first."""
    safe_side: Literal["least", "most"] | None = None
    """Of a carrier's key: the end of an estimate that is safe for this machine, if not the catalogue's choice."""


@dataclass(frozen=True)
class Option:
    """One of a few words."""

    about: str
    options: tuple[str, ...]
    default: str | None = None
    assumed: bool = False
    essential: bool = False


@dataclass(frozen=True)
class Item:
    """A stock item by its designation. `parse` raises ValueError with the cause; `str` of an item parses back to it."""

    about: str
    example: str
    parse: Callable[[str, Stock], Any]


Key: TypeAlias = Quantity | Option | Item


def declare(key: Key) -> Any:
    """A dataclass field that is a key of the design file."""
    return dataclasses.field(metadata={"key": key})


def quantity(about: str, unit: str, least: float, most: float, default: float | None = None, **more: Any) -> Any:
    """Declares a `Quantity`."""
    return declare(Quantity(about, unit, least, most, default, **more))


def assumed(about: str, unit: str, least: float, most: float, default: float) -> Any:
    """Declares a quantity whose default has no source."""
    return declare(Quantity(about, unit, least, most, default, assumed=True))


def keys_of(table: type) -> dict[str, Key]:
    return {each.name: each.metadata["key"] for each in dataclasses.fields(table)}


Table = TypeVar("Table", bound=type)


def unused(*names: str) -> Callable[[Table], Table]:
    """Marks the keys of a table that change nothing for its machine: they are accepted with a note, and not offered.

    The mark is not inherited, since another machine that builds on the table may well use them.
    """

    def marked(table: Table) -> Table:
        _UNUSED[table] = frozenset(names)
        return table

    return marked


def unused_keys(table: type) -> frozenset[str]:
    return _UNUSED.get(table, frozenset())


_UNUSED: dict[type, frozenset[str]] = {}

Requirements = TypeVar("Requirements")
Carrier = TypeVar("Carrier")
Factors = TypeVar("Factors")


@dataclass(frozen=True)
class Design(Generic[Requirements, Carrier, Factors]):
    """A design file, read and resolved: every value present, in range and in its key's unit."""

    machine: str
    name: str
    requirements: Requirements
    preset: str
    """What the carrier is called: the user's own name for it, or else the preset's."""
    carrier: Carrier
    factors: Factors
    fixed: Mapping[str, Any]
    assumed: frozenset[str]
    """Dotted keys, such as `carrier.wheelbase`, whose value has no source and was not given by the user."""
    stock: Stock
    described: Mapping[str, str | float] = dataclasses.field(default_factory=dict)
    """The keys of [carrier] that are no fields of `carrier`: preset, name, and what else the estimates rest on."""
    estimates: Mapping[str, tuple[float, float]] = dataclasses.field(default_factory=dict)
    """By field of `carrier`: the least and the most that an estimated figure may really be."""

    def least(self, name: str) -> float:
        """What the carrier can be relied on for, such as the pressure that must lift the load."""
        return self.estimates[name][0] if name in self.estimates else getattr(self.carrier, name)

    def most(self, name: str) -> float:
        """What the carrier may be able to do to the machine, such as the lift that pulls on a snagged hook."""
        return self.estimates[name][1] if name in self.estimates else getattr(self.carrier, name)
