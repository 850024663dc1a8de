"""Hollow sections and flat plates under combined load, and their deflection."""

from typing import NamedTuple

from numpy import pi, sqrt

from drawbar.calc.catalogue.sections import HollowSection
from drawbar.calc.formula import Number, Term, formula


class SectionForces(NamedTuple):
    """At a cut through a member. "Strong" is in the plane of a tube's height or a plate's width. Signs are ignored."""

    axial: Number = 0.0
    shear: Number = 0.0
    shear_weak: Number = 0.0
    moment: Number = 0.0
    moment_weak: Number = 0.0
    torque: Number = 0.0


@formula("M", "N mm", "statics")
def lever_moment(F: Number, L: Number) -> Number:
    """Moment of a force on its lever"""
    return F * L


@formula("W", "mm³", "beam theory")
def required_modulus(M: Number, sigma_allow: Number) -> Number:
    """Section modulus that plain bending needs"""
    return M / sigma_allow


@formula("sigma", "MPa", "beam theory")
def normal_stress(N: Number, A: Number, M_y: Number, W_y: Number, M_z: Number, W_z: Number) -> Number:
    """Normal stress at the worst corner"""
    return abs(N) / A + abs(M_y) / W_y + abs(M_z) / W_z


@formula("tau", "MPa", "beam theory; Bredt for torsion")
def shear_stress(V_z: Number, A_z: Number, V_y: Number, A_y: Number, T: Number, W_t: Number) -> Number:
    """Shear stress from both shear forces and the torque"""
    return abs(V_z) / A_z + abs(V_y) / A_y + abs(T) / W_t


@formula("sigma_eq", "MPa", "von Mises")
def equivalent_stress(sigma: Number, tau: Number) -> Number:
    """Equivalent stress, taking both peaks at one point"""
    return sqrt(sigma**2 + 3 * tau**2)


def normal_part(equivalent: Term) -> Number:
    """The normal stress that went into an equivalent stress."""
    return equivalent.arguments["sigma"]


def tube_stress(section: HollowSection, forces: SectionForces, hole: float = 0.0) -> Term:
    """`hole` is the diameter of a hole through both of the taller walls, on the centre line."""
    wall = section.wall
    hole = min(hole, section.flat_height)
    cut_out = 2 * hole * wall
    strong = section.inertia_strong - cut_out * hole**2 / 12
    weak = section.inertia_weak - cut_out * (wall**2 / 12 + (section.width - wall) ** 2 / 4)
    web_share = section.height / (section.height + section.width)
    sigma = normal_stress(
        N=forces.axial,
        A=section.area - cut_out,
        M_y=forces.moment,
        W_y=2 * strong / section.height,
        M_z=forces.moment_weak,
        W_z=2 * weak / section.width,
    )
    tau = shear_stress(
        V_z=forces.shear,
        A_z=max(section.area * web_share - cut_out, 2 * wall**2),
        V_y=forces.shear_weak,
        A_y=section.area * (1 - web_share),
        T=forces.torque,
        W_t=section.torsion_modulus,
    )
    return equivalent_stress(sigma=sigma, tau=tau)


def _strip_modulus(long: float, short: float) -> float:
    """In torsion, after Saint-Venant."""
    return long * short**2 / (3 + 1.8 * short / long)


def strip_shear(T: Number, b: float, t: float) -> Term:
    """From twist alone, in a strip b by t."""
    return shear_stress(V_z=0, A_z=b * t, V_y=0, A_y=b * t, T=T, W_t=_strip_modulus(b, t))


def plate_stress(width: float, thickness: float, forces: SectionForces) -> Term:
    area = width * thickness
    sigma = normal_stress(
        N=forces.axial,
        A=area,
        M_y=forces.moment,
        W_y=area * width / 6,
        M_z=forces.moment_weak,
        W_z=area * thickness / 6,
    )
    tau = shear_stress(
        V_z=forces.shear,
        A_z=area,
        V_y=forces.shear_weak,
        A_y=area,
        T=forces.torque,
        W_t=_strip_modulus(max(width, thickness), min(width, thickness)),
    )
    return equivalent_stress(sigma=sigma, tau=tau)


@formula("delta", "mm", "beam theory")
def overhang_deflection(F: Number, q: Number, a: Number, c: Number, E: Number, J: Number) -> Number:
    """Tip deflection of a beam on supports a apart that overhangs by c, with F at its tip and q along the overhang"""
    return (F * c**2 * (a + c) / 3 + q * c**3 * (4 * a + 3 * c) / 24) / (E * J)


@formula("delta", "mm", "beam theory")
def span_deflection(F: Number, L: Number, E: Number, J: Number) -> Number:
    """Deflection under a force in the middle of a span L"""
    return F * L**3 / (48 * E * J)


@formula("sigma", "MPa", "beam theory")
def bending_stress(M: Number, W: Number) -> Number:
    """Bending stress"""
    return abs(M) / W


@formula("tau", "MPa", "Bredt")
def box_shear(T: Number, A_m: Number, t: Number) -> Number:
    """Shear from twist in a closed section whose walls, t thick, enclose A_m"""
    return abs(T) / (2 * A_m * t)


@formula("F", "N", "statics")
def resultant_force(F_x: Number, F_z: Number) -> Number:
    """Force square to a pin or shaft"""
    return sqrt(F_x**2 + F_z**2)


@formula("delta", "mm", "beam theory")
def cantilever_deflection(F: Number, L: Number, E: Number, J: Number) -> Number:
    """Deflection at the tip of a cantilever"""
    return F * L**3 / (3 * E * J)


@formula("M", "N mm", "beam theory")
def span_moment(F: Number, L: Number) -> Number:
    """Moment under a force in the middle of a span"""
    return F * L / 4


@formula("J", "mm⁴", "beam theory")
def round_inertia(D: Number, d: Number) -> Number:
    """Second moment of a round tube"""
    return pi * (D**4 - d**4) / 64


@formula("F_B", "N", "statics")
def support_share(W: Number, a: Number, L: Number) -> Number:
    """What one of two supports L apart carries of a weight that lies a from the other"""
    return W * a / L


@formula("sigma", "MPa", "a strip of plate on two supports")
def panel_stress(p: Number, L: Number, t: Number) -> Number:
    """Bending stress in a plate that spans L under a pressure p"""
    return 0.75 * p * L**2 / t**2
