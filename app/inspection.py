"""Builds a sized machine's model and checks it. Whatever goes wrong here becomes a fault, never a pass."""

import dataclasses
import math
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
from numpy.typing import NDArray

from drawbar.calc.machine import Sizing
from drawbar.calc.trial import Trial
from drawbar.checks.connectivity import floating_parts
from drawbar.checks.interference import check_interference
from drawbar.exports.outcome import Outcome, PartLine
from drawbar.models.assembly import Model
from drawbar.models.mesh import matrix_of, mesh_and_measure
from drawbar.models.part import Group, Part
from drawbar.registry import MACHINES

MASS_TOLERANCE = 0.05
CENTRE_TOLERANCE = 0.02
"""Of a body's size: the diagonal of the box round its parts' centres, or its largest part."""


def with_model(outcome: Outcome, *, meshed: bool = False) -> tuple[Outcome, Model]:
    """Unchecked. Also gives the machine as it works, which is not the exported one in every named pose."""
    sizing = outcome.sizing
    model = MACHINES[sizing.design.machine].build(sizing)
    if meshed:
        mesh_and_measure({each.part: None for body in model.bodies for each in body.group.instances()})
    arrangements = {key: _named(each, sizing.design.name) for key, each in model.arrangements.items()}
    parts = tuple(PartLine(part, count, part.mass_kg) for part, count in _counts(model).items())
    exported = arrangements.get(outcome.pose_name, arrangements[""])
    pose = {**model.default_pose, **outcome.pose}
    return dataclasses.replace(outcome, pose=pose, model=exported, parts=parts, arrangements=arrangements), model


def unchecked(outcome: Outcome, progress: Callable[[str], None]) -> tuple[Outcome, Model | None]:
    """What `with_model` gives, with every part meshed; or else the fault, and no model."""
    faults: list[str] = []
    progress("Modelling")
    with _as_fault("the model could not be built", faults):
        return with_model(outcome, meshed=True)
    return dataclasses.replace(outcome, faults=tuple(faults)), None


def modelled(outcome: Outcome, progress: Callable[[str], None]) -> Outcome:
    outcome, model = unchecked(outcome, progress)
    return checked(outcome, model, progress) if model else outcome


def checked(outcome: Outcome, model: Model, progress: Callable[[str], None]) -> Outcome:
    """Takes what `with_model` gives."""
    faults: list[str] = []
    progress("Checking the solids")
    with _as_fault("the solids could not be checked", faults):
        faults += [*_solid_faults(outcome), *_weight_faults(outcome.sizing, model)]
    with _as_fault("the check that every part is held could not run", faults):
        floating = floating_parts(*outcome.arrangements.values())
        faults += [f"{name} is not held by any other part" for name in floating]
    progress("Checking interference")
    with _as_fault("the interference check could not run", faults):
        outcome = dataclasses.replace(
            outcome, interference=check_interference(model, lambda step: progress(f"  {step}"))
        )
    return dataclasses.replace(outcome, faults=tuple(faults))


def _counts(model: Model) -> Counter[Part]:
    return Counter(each.part for body in model.bodies if not body.reference for each in body.group.instances())


def _solid_faults(outcome: Outcome) -> Iterator[str]:
    for name, other in outcome.arrangements.items():
        if _counts(other) != {line.part: line.quantity for line in outcome.parts}:
            yield f"rearranged for {name}, the machine does not have the parts of its parts list"
    for line in outcome.parts:
        if not line.part.is_valid or not line.mass_kg > 0:
            yield f"{line.part.name} is not one valid solid"
    sized, weighed = outcome.sizing.mass_kg, outcome.cad_mass_kg
    if not abs(sized - weighed) <= MASS_TOLERANCE * weighed:
        yield (
            f"the mass used in sizing, {sized:.1f} kg, is more than {100 * MASS_TOLERANCE:g} % from that of the "
            f"solids, {weighed:.1f} kg, so the self-weight in the calculation cannot be trusted"
        )


def _weight_faults(sizing: Sizing[Any], model: Model) -> Iterator[str]:
    """Body by body, the mass and its centre as sizing took them against those of the solids."""
    declared = sizing.trial.bodies if isinstance(sizing.trial, Trial) else {}
    solid = {each.name: each for each in model.bodies if not each.reference}
    for name, parts in declared.items():
        if name not in solid:
            yield f"{name} was weighed in sizing, but is not in the model"
            continue
        (kg, centre), (solid_kg, solid_centre, size) = parts.mass, _weighed(solid[name].group)
        if not abs(kg - solid_kg) <= MASS_TOLERANCE * solid_kg:
            yield f"sizing took {name} to weigh {kg:.1f} kg, but its solids weigh {solid_kg:.1f} kg"
        if not (off := math.dist(centre, solid_centre)) <= CENTRE_TOLERANCE * size:
            yield f"sizing took the centre of mass of {name} to lie {off:.0f} mm from that of its solids"


def _weighed(group: Group) -> tuple[float, NDArray[np.float64], float]:
    instances = list(group.instances())
    masses = [each.part.mass_kg for each in instances]
    centres = np.array([(matrix_of(each.location) @ (*each.part.centre, 1))[:3] for each in instances])
    largest = math.dist(*max(instances, key=lambda each: each.part.volume).part.box)
    size = max(float(np.linalg.norm(np.ptp(centres, axis=0))), largest)
    return sum(masses), np.average(centres, axis=0, weights=masses), size


def _named(model: Model, name: str) -> Model:
    """A root named like something within it breaks the import into other CAD."""
    taken = {each for body in model.bodies for each in _names(body.group)}
    return dataclasses.replace(model, name=f"{name} (assembly)" if name in taken else name)


def _names(group: Group) -> Iterator[str]:
    yield group.name
    for member in group.members:
        yield from _names(member) if isinstance(member, Group) else (member.name, member.part.name)


@contextmanager
def _as_fault(what: str, faults: list[str]) -> Iterator[None]:
    try:
        yield
    except Exception as error:  # The kernel's exceptions share no narrower base.
        faults.append(f"{what}: {type(error).__name__}: {error}")
