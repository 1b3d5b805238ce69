"""The spectra that a project file can name. A new standard is a folder and one line here."""

from pkgutil import resolve_name
from typing import Any

from ccwcalc.codes.spectrum import PointSpectrum, Spectrum
from ccwcalc.project.fields import pick_form

SPECTRA = {"TBDY2018": "ccwcalc.codes.tbdy2018.spectrum:Tbdy2018Spectrum"}


def read_spectrum(data: Any) -> Spectrum:
    if isinstance(data, dict) and "points" in data and "code" in data:
        raise ValueError("give either 'code' or 'points', not both")
    if isinstance(data, dict) and data.keys() & {"code", "SDS", "SD1"}:
        return resolve_name(pick_form(data, "code", SPECTRA)).model_validate(data)
    return PointSpectrum.model_validate(data)
