"""Buckling of struts and of thin walls."""

from numpy import maximum, minimum, pi, sqrt, where

from drawbar.calc.catalogue.sections import HollowSection
from drawbar.calc.catalogue.steels import ELASTIC_MODULUS, Steel
from drawbar.calc.check import Check, check, worst
from drawbar.calc.elements.allowables import LoadCases
from drawbar.calc.formula import Number, Term, formula

_UNLOADED = 1e-9  # MPa, so that a case with no stress divides by no zero


@formula("lam", "", "Euler")
def slenderness(L_k: Number, A: Number, J: Number) -> Number:
    """Slenderness: buckling length over radius of gyration"""
    return L_k * sqrt(A / J)


@formula("F_cr", "N", "Euler, and Johnson's parabola for stocky struts (Shigley, ch. 4)")
def critical_force(lam: Number, A: Number, E: Number, R_e: Number) -> Number:
    """Buckling force"""
    return A * where(lam > pi * sqrt(2 * E / R_e), pi**2 * E / lam**2, R_e - (R_e * lam / (2 * pi)) ** 2 / E)


@formula("F_allow", "N", "Euler")
def allowable_thrust(F_cr: Number, S: Number) -> Number:
    """Allowable compressive force"""
    return F_cr / S


def strut_capacity(length: Number, area: float, inertia: float, yield_strength: float, safety: float) -> Term:
    """`length` is the buckling length: between the pins of a pinned strut, twice the length of a cantilever."""
    lam = slenderness(L_k=length, A=area, J=inertia)
    return allowable_thrust(F_cr=critical_force(lam=lam, A=area, E=ELASTIC_MODULUS, R_e=yield_strength), S=safety)


@formula("c/t", "", "after EN 1993-1-1, table 5.2, class 3 in compression")
def wall_ratio(h: Number, t: Number) -> Number:
    """Slenderness of the widest wall"""
    return (h - 3 * t) / t


@formula("(c/t)_max", "", "after EN 1993-1-1, table 5.2, class 3 in compression")
def wall_ratio_limit(R_e: Number) -> Number:
    """Slenderness up to which a wall yields before it buckles"""
    return 42 * sqrt(235 / R_e)


def wall_check(member: str, title: str, section: HollowSection, steel: Steel) -> Check:
    return check(
        f"{member}.wall",
        f"{title}: wall buckling",
        wall_ratio(h=section.height, t=section.wall),
        wall_ratio_limit(R_e=steel.yield_strength(section.wall)),
        remedy="The wall is too thin for its width.",
    )


@formula("(c/t)_max", "", "after EN 1993-1-1, table 5.2 and 6.2.6; added by Dunkerley's rule")
def web_ratio_limit(R_e: Number, sigma_c: Number, sigma_b: Number, tau: Number, sigma_allow: Number) -> Number:
    """Slenderness up to which a wall bears even compression (42 alone), bending in its plane (124) and shear (72)"""
    return sqrt(235 / R_e) * minimum(
        maximum(sqrt(sigma_allow / (sigma_c / 42**2 + sigma_b / 124**2 + sqrt(3) * tau / 72**2)), 42), 72
    )


def beam_wall_check(
    member: str, title: str, section: HollowSection, stress: Term, steel: Steel, cases: LoadCases
) -> Check:
    """For a tube that is bent in the plane of its taller walls, so that only a narrower one is compressed evenly.

    `stress` is from `tube_stress`, where the tube is loaded most.
    """
    web = wall_pair_check(member, title, section, stress, "y", steel, cases)
    ratio, limit = wall_ratio(h=section.width, t=section.wall), wall_ratio_limit(R_e=steel.yield_strength(section.wall))
    return worst((web, check(web.id, web.title, ratio, limit, remedy=web.remedy)))


def wall_pair_check(
    member: str, title: str, section: HollowSection, stress: Term, axis: str, steel: Steel, cases: LoadCases
) -> Check:
    """Of the two walls that the moment about this axis bends in their plane: the taller for "y", the others for "z"."""
    normal, strength = stress.arguments["sigma"], steel.yield_strength(section.wall)
    in_plane = abs(normal.arguments[f"M_{axis}"]) / normal.arguments[f"W_{axis}"]
    parts = {"sigma_c": normal.value - in_plane + _UNLOADED, "sigma_b": in_plane, "tau": stress.arguments["tau"].value}
    limit = web_ratio_limit(R_e=strength, **parts, sigma_allow=strength / cases.safety)
    ratio = wall_ratio(h=section.height if axis == "y" else section.width, t=section.wall)
    remedy = "The wall is too thin for its width."
    return check(f"{member}.wall", f"{title}: wall buckling", ratio, limit, cases.names, remedy=remedy)


@formula("M_allow", "N mm", "lateral-torsional buckling of a narrow beam (Timoshenko)")
def sideways_buckling(h: Number, t: Number, L: Number, E: Number, S: Number) -> Number:
    """Allowable moment in a plate on edge, held at two points L apart, whose moment falls to nothing at one of them"""
    return 1.75 * pi * h * t**3 * E / (6 * sqrt(2.6) * L * S)
