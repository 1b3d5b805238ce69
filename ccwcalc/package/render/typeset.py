"""Runs Typst."""

import datetime
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

import typst

from ccwcalc.errors import BuildError, InputError, Problem


def typeset(source: Path, when: datetime.datetime, warn: Callable[[str], None], **inputs: str) -> bytes:
    """With Typst's own fonts, which give the same bytes everywhere; with this machine's if a letter needs them."""
    options: dict[str, Any] = {"pdf_standards": "a-3b", "timestamp": int(when.timestamp()), "sys_inputs": inputs}
    for own_fonts_only in (True, False):
        try:
            pdf = typst.compile(str(source), ignore_system_fonts=own_fonts_only, **options)
        except typst.TypstError as error:
            missing = re.search(r'the text `"(.+?)"` could not be displayed', error.message)
            if missing is None:
                raise BuildError(f"the PDF cannot be set: {error.message}") from error
            letter = missing[1]
        else:
            if not own_fonts_only:
                warn(f"the built-in fonts lack {letter!r}, so the PDF uses fonts of this machine as well")
            assert isinstance(pdf, bytes)
            # A signature is appended on a new line.
            return pdf if pdf.endswith(b"\n") else pdf + b"\n"
    raise InputError(Problem(f"no font on this machine can print {letter!r}: install one that can, or reword the text"))
