"""The one way in for tables: a workbook, text or JSON, told apart by content and not by name."""

import json
import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from ccwcalc.errors import quoted, suggest
from ccwcalc.files.text import decode_text
from ccwcalc.inputs.importing.cells import Cell, name_key, tidy, word_key
from ccwcalc.inputs.importing.delimited import text_grid
from ccwcalc.inputs.importing.grid import MAX_ROWS, TOO_LARGE, CellGrid, GridRow
from ccwcalc.inputs.importing.long_text import long_grids

MAX_TEXT_BYTES = 20_000_000
_MAX_JSON_BYTES = 5_000_000
# The ETABS tables that are read, by the start of their titles.
TITLES = {
    "storeys": ("storydata", "storydefinitions"),
    "masses": ("masssummarybystory", "masssummarybydiaphragm", "centersofmassandrigidity"),
    "periods": ("modalparticipatingmassratios", "modalperiodsandfrequencies"),
    "shapes": ("diaphragmcenterofmassdisplacements", "buildingmodes"),
    "forces": ("pierforces",),
    "beam forces": ("spandrelforces",),
    "pier sections": ("piersectionproperties",),
    "spectra": ("functionsresponsespectrum", "responsespectrumfunction"),
}
_NOT_READ = {
    b"\xd0\xcf\x11\xe0": "is an xls workbook, or has a password: save it as xlsx, with no password",
    b"%PDF": "is a PDF: export the table as xlsx or CSV",
    b"AC10": "is a DWG drawing: save it as DXF",
    b"{\\rtf": "is rich text: save it as plain text",
    b"version https://git-lfs": "is a Git LFS pointer: fetch the file itself",
}


def subject_of(title: str) -> str:
    """Which key of TITLES an ETABS table falls under, if any."""
    return next((subject for subject, starts in TITLES.items() if word_key(title).startswith(starts)), "")


def refuse_other_kinds(content: bytes, file: str) -> None:
    if cause := next((cause for start, cause in _NOT_READ.items() if content.startswith(start)), ""):
        raise ValueError(f"{file} {cause}")
    if not content.strip():
        raise ValueError(f"{file} is empty: save or export it again")


def _json_cell(value: Any) -> Cell:
    return value if value is None or isinstance(value, float) else tidy(str(value))


def _json_grids(value: Any, file: str, key: str) -> Iterator[CellGrid]:
    """Lists of `periods` and `ordinates`, as the USGS gives them, or a list of pairs."""
    pairs: Any = None
    if isinstance(value, dict) and all(isinstance(value.get(name), list) for name in ("periods", "ordinates")):
        if len(value["periods"]) != len(value["ordinates"]):
            raise ValueError(f"{file}: {quoted(key)} has unlike numbers of periods and ordinates: download it again")
        pairs = list(zip(value["periods"], value["ordinates"], strict=True))
    elif isinstance(value, list) and value and all(isinstance(each, list) and len(each) == 2 for each in value):
        pairs = value
    if pairs is not None:
        if len(pairs) > MAX_ROWS:
            raise ValueError(f"{file} {TOO_LARGE}")
        yield CellGrid(file, [GridRow(n, tuple(map(_json_cell, pair))) for n, pair in enumerate(pairs, 1)], key)
    elif isinstance(value, dict | list):
        for name, each in value.items() if isinstance(value, dict) else ((key, each) for each in value):
            yield from _json_grids(each, file, name)


def _from_text(content: bytes, file: str) -> list[CellGrid]:
    try:
        text = decode_text(content).text
    except ValueError as error:
        if file.lower().endswith((".xlsx", ".xlsm", ".xls")):
            raise ValueError(f"{file} is not a workbook, or it is damaged: export or save it again as xlsx") from None
        raise ValueError(f"{file}: {error}") from None
    if with_forces := long_grids(text, file, lambda title: bool(subject_of(title))):
        return with_forces
    if len(content) > MAX_TEXT_BYTES:
        raise ValueError(f"{file} is larger than the limit of {MAX_TEXT_BYTES // 10**6} MB for text")
    if re.match(r"\s*<(!doctype|html|\?xml|table)", text, re.IGNORECASE):
        raise ValueError(f"{file} is a web page or XML: save the table as xlsx or CSV")
    if not re.match(r'\s*(\{\s*"|\[\s*[\[{])', text):
        return [text_grid(text, file)]
    if len(content) > _MAX_JSON_BYTES:
        raise ValueError(f"{file} is larger than the limit of {_MAX_JSON_BYTES // 10**6} MB for JSON")
    try:
        return list(_json_grids(json.loads(text, parse_int=float), file, ""))
    except json.JSONDecodeError as error:
        raise ValueError(f"{file}, line {error.lineno}: this is not valid JSON ({error.msg}): save it again") from None
    except RecursionError:
        raise ValueError(f"{file}: its values are nested too deep for a table") from None


@lru_cache(maxsize=4)  # a project often names one workbook several times
def read_grids(content: bytes, file: str) -> tuple[CellGrid, ...]:
    """Every sheet of a file, and each titled table apart. `file` is its name for messages."""
    refuse_other_kinds(content, file)
    if content.startswith(b"PK\x03\x04"):
        from ccwcalc.inputs.importing.workbook import workbook_grids

        sheets = workbook_grids(content, file, lambda title: bool(subject_of(title)))
    else:
        sheets = _from_text(content, file)
    return tuple(grid for sheet in sheets for grid in sheet.by_title())


def on_sheet(grids: tuple[CellGrid, ...], sheet: str) -> tuple[CellGrid, ...]:
    """All of them, if no sheet is named."""
    chosen = tuple(grid for grid in grids if not sheet or name_key(grid.sheet) == name_key(sheet))
    if grids and not chosen:
        names = [grid.sheet for grid in grids if grid.sheet]
        raise ValueError(f"{grids[0].file} has no sheet {quoted(sheet)}. {suggest(sheet, names) if names else ''}")
    return chosen
