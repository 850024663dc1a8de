"""Steel grades."""

import re
from dataclasses import dataclass

from drawbar.calc.catalogue.table import rows

STEEL_DENSITY = 7.85e-6  # kg/mm³
ELASTIC_MODULUS = 210_000.0  # MPa
GRAVITY = 9.81  # N/kg

US_GRADES = {
    "S235": "A36", "S275": "A500", "S355": "A500", "C45": "1045", "C55": "1045", "42CrMo4": "4140", "34CrNiMo6": "4340",
    "30CrNiMo8": "4340",
}  # fmt: skip
"""What takes a European grade's place in US stock. Each is calculated with its own strength."""
_CONDITIONS = dict.fromkeys(("C45", "C55"), "+N") | dict.fromkeys(("42CrMo4", "34CrNiMo6", "30CrNiMo8"), "+QT")
_CONDITIONS |= {"1045": "HR", "4140": "Q&T A434 BC", "4340": "Q&T A434 BD"}
# In the US, tube and plate are made to different standards. Both of a pair are at least as strong as the grade.
_TUBE_AND_PLATE = {
    "A36": ("A500 Gr B", "A36"),
    "A500": ("A500 Gr B", "A572 Gr 50"),
    "A572": ("A500 Gr C", "A572 Gr 50"),
}
# Patterns for a name in capitals, without spaces and hyphens: quality and delivery suffixes, former German, Czech and
# Euronorm names, and material numbers.
_SUFFIX = r"(?:(?:J[R0O2]|K2)(?:G[1-4])?|[NM]L?)?[HC]?(?:\+(?:N|AR|M))?"
_NAMES = {
    "S235": rf"S235{_SUFFIX}|[RU]?ST37(?:\.?[0234])?[NU]?|FE360[B-D]?|1137[35]|1\.003[789]",
    "S275": rf"S275{_SUFFIX}|ST44(?:\.?[0234])?[NU]?|FE430[B-D]?|1\.004[45]",
    "S355": rf"S355{_SUFFIX}|ST52(?:\.?[034])?[NU]?|FE510[B-D]?|11523|1\.057[067]",
    "C45": r"CK?45[ER]?(?:\+(?:N|QT))?|12050|1\.0503|1\.1191",
    "C55": r"CK?55[ER]?(?:\+(?:N|QT))?|12060",
    "42CrMo4": r"42CRMOS?4(?:\+?QT|V)?|15142|1\.7225",
    "34CrNiMo6": r"34CRNIMO6(?:\+?QT|V)?|1\.6582",
    "30CrNiMo8": r"30CRNIMO8(?:\+?QT|V)?|1\.6580",
    "A36": r"(?:ASTM)?A36",
    "A500": r"(?:ASTM)?A500(?:(?:GR\.?|GRADE)?B(?:/C)?)?",
    "A572": r"(?:ASTM)?(?:A572(?:(?:GR\.?|GRADE)?50)?|A500(?:GR\.?|GRADE)?C)",
    "1045": r"(?:AISI|SAE|C)?1045(?:HR|CD|CF|CR)?",
    "4140": r"(?:AISI|SAE)?4140(?:Q&?T|HT|PH)?",
    "4340": r"(?:AISI|SAE)?4340(?:Q&?T|HT)?",
}


@dataclass(frozen=True)
class Steel:
    grade: str
    weldable: bool
    yield_by_size: tuple[tuple[float, float], ...]
    tensile_by_size: tuple[tuple[float, float], ...] = ()
    condition: str = ""
    """The delivery condition that its strengths assume."""
    induction_hardness: float = 0.0
    """HRC: the least that induction hardening gives its surface."""

    def __str__(self) -> str:
        return self.grade

    @property
    def tube_grade(self) -> str:
        """What to order a hollow section in."""
        return _TUBE_AND_PLATE.get(self.grade, (self.grade,))[0]

    @property
    def plate_grade(self) -> str:
        """What to order plate, or bar that is to be welded, in."""
        return _TUBE_AND_PLATE.get(self.grade, (self.grade,))[-1]

    def yield_strength(self, size: float) -> float:
        """In MPa, at this thickness or diameter. Zero beyond the table, so that no check can pass on a guess."""
        for up_to, strength in self.yield_by_size:
            if size <= up_to:
                return strength
        return 0.0

    def tensile_strength(self, size: float) -> float:
        """Likewise."""
        return next((strength for up_to, strength in self.tensile_by_size if size <= up_to), 0.0)


def _read() -> dict[str, Steel]:
    table = rows("steels")
    return {
        grade: Steel(
            grade,
            any_row["weldable"] == "yes",
            tuple((float(row["up_to_mm"]), float(row["yield_MPa"])) for row in table if row["grade"] == grade),
            tuple((float(row["up_to_mm"]), float(row["tensile_MPa"])) for row in table if row["grade"] == grade),
            _CONDITIONS.get(grade, ""),
            float(any_row["induction_HRC"]),
        )
        for grade, any_row in {row["grade"]: row for row in table}.items()
    }


STEELS = _read()
STRUCTURAL_GRADES = tuple(grade for grade, steel in STEELS.items() if steel.weldable)
BUSH_BRONZE = Steel("CuSn12", weldable=False, yield_by_size=((250.0, 140.0),))
"""Cast tin bronze; the yield strength is the commonly tabulated EN 1982 minimum."""
BRONZE_DENSITY = 8.8e-6  # kg/mm³
MACHINING_GRADES = tuple(grade for grade, steel in STEELS.items() if not steel.weldable)
PIN_STEELS = tuple(STEELS[grade] for grade in MACHINING_GRADES if grade in US_GRADES)
US_PIN_STEELS = tuple(STEELS[grade] for grade in MACHINING_GRADES if grade not in US_GRADES)


def steel_named(text: str) -> Steel | None:
    """By any of its everyday names, such as S355J2H or St 52-3."""
    name = re.sub(r"[\s_-]", "", text.upper())
    return next((STEELS[grade] for grade, pattern in _NAMES.items() if re.fullmatch(pattern, name)), None)
