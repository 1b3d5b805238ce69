"""A spectrum that lowers the demand in an unlikely way, and values that are typed in place of the file's spectrum."""

from collections.abc import Iterator

from ccwcalc.codes.registry import read_spectrum
from ccwcalc.codes.spectrum import Spectrum
from ccwcalc.errors import Problem
from ccwcalc.inputs.document import KeyPath
from ccwcalc.inputs.project import Project
from ccwcalc.language.numbers import format_number, format_quantity
from ccwcalc.sheet.causes import cause_and_advice
from ccwcalc.sheet.expr import Quantity
from ccwcalc.sheet.text import Text

# The maps of ASCE 7 give 4 to 16 s, and TBDY 2018 has 6 s.
_MIN_LONG_PERIOD_CORNER = 4
_MIN_SHARE_OF_THE_SPECTRUM = 0.9


def spectrum_warnings(project: Project, spectrum: Spectrum | None) -> Iterator[Problem]:
    corner = getattr(spectrum, "TL", None)
    if corner and corner < _MIN_LONG_PERIOD_CORNER:
        message = cause_and_advice(
            Text(
                "the long-period corner of {corner} s is below the usual minimum of {limit} s",
                corner=format_number(corner),
                limit=str(_MIN_LONG_PERIOD_CORNER),
            ),
            Text("check it, because it lowers the demand at longer periods"),
        )
        yield project.document.problem(("spectrum", "TL"), message)


def unused_spectrum(project: Project) -> Spectrum | None:
    """The file's spectrum, for a method that did not need it. A faulty one is left to the method that does."""
    written = project.document.data.get("spectrum")
    try:
        return read_spectrum(written) if written else None
    except ValueError:
        return None


def below_the_spectrum(project: Project, path: KeyPath, typed: float, of_spectrum: Quantity) -> Iterator[Problem]:
    """`of_spectrum` is what the method would use if the key were left out."""
    if typed < _MIN_SHARE_OF_THE_SPECTRUM * of_spectrum.value:
        system = project.report.units
        used, expected = (format_quantity(each, of_spectrum.kind, system) for each in (typed, of_spectrum.value))
        message = cause_and_advice(
            Text("{used} is used where the project's spectrum gives {expected}", used=used, expected=expected),
            Text("correct or remove one of them"),
        )
        yield project.document.problem(path, message)
