"""The section of a package that names each file that the project refers to, and what was read from it."""

import hashlib
from collections.abc import Sequence
from pathlib import PureWindowsPath
from typing import Any

from ccwcalc.inputs.document import Document
from ccwcalc.inputs.project import Project
from ccwcalc.inputs.references import FileReading
from ccwcalc.package.manifest import PROJECT, Files
from ccwcalc.sheet.text import Block, Text, Words


def _sources(document: Document, reference: str) -> list[FileReading]:
    return [each for each in dict.fromkeys(document.sources) if PureWindowsPath(each.file).as_posix() == reference]


def _files(document: Document) -> list[tuple[str, str, str]]:
    """The path as it was typed, the name of its copy, and its hash."""
    named = ((reference, document.packaged_name(reference)) for reference in document.references)
    return [(path, name, hashlib.sha256(document.referenced[name]).hexdigest()) for path, name in named]


def input_file_rows(document: Document) -> list[Sequence[Any]]:
    rows: list[Sequence[Any]] = [("file", "copy", "sha256", "gives", "key", "place", "units", "notes")]
    for reference, name, digest in _files(document):
        for each in _sources(document, reference) or [FileReading("", reference)]:
            rows.append((reference, name, digest, each.use, each.key, each.place, each.units, " ".join(each.remarks)))
    return rows


def input_file_blocks(project: Project) -> list[Block]:
    """Nothing, if the project refers to no file but its logo."""
    document, sheet = project.document, project.sheet()
    files = [each for each in _files(document) if each[0] != PureWindowsPath(project.info.logo).as_posix()]
    if not files:
        return []
    sheet.chapter(Text("Input files"))
    sheet.note(
        Text("The package holds a copy of each file, and so does the PDF. Values are converted from the units below.")
    )
    for reference, name, digest in files:
        sheet.heading(reference)
        sheet.note(Text("Copy: {file:`}. SHA-256:", file=name))
        sheet.note(Text("{digest:`}", digest=digest))
        rows: list[list[Words]] = [[each.use, each.place, each.units or "–"] for each in _sources(document, reference)]
        if rows:
            sheet.table("", [Text("Data"), Text("Read from"), Text("Units in the file")], rows, "LLL")
        if notes := list(dict.fromkeys(note for each in _sources(document, reference) for note in each.remarks)):
            sheet.bullets(notes)
    return sheet.finish().blocks()


def files_of(project: Project) -> Files:
    """The very bytes that were checked, with any changes, by their names in a package."""
    return {PROJECT: project.document.content} | project.document.referenced
