"""The package as a PDF/A-3b, set by Typst. The layout reads the document as JSON, so text is never code."""

import datetime
import json
import shutil
import tempfile
from pathlib import Path
from typing import Any

from nbconvert.exporters.exporter import Exporter
from nbformat import NotebookNode

from ccwcalc.files import write_all
from ccwcalc.package.manifest import ROLES, Box
from ccwcalc.package.render.cells import image_bytes
from ccwcalc.package.render.document import Document, document_of, walk
from ccwcalc.package.render.typeset import typeset
from ccwcalc.project.images import IMAGE_TYPES
from ccwcalc.resources import LAYOUTS
from ccwcalc.sheet.text import Block, plain_runs

_MM = 72 / 25.4
_SUFFIXES = {mime: suffix for suffix, mime in IMAGE_TYPES.items()}
# How many characters of small type fit across the page, and the longest word that is kept whole.
_LINE_CHARACTERS, _WORD_CHARACTERS = 105, 24


def signature_boxes() -> dict[str, Box]:
    """From the cover's lower left corner, so they hold for A4 and for Letter."""
    tops = (84, 65, 46)
    return {
        role: tuple(round(mm * _MM, 2) for mm in (66, top - 17, 138, top))  # type: ignore[misc]
        for role, top in zip(ROLES, tops, strict=True)
    }


def _columns_that_fit(table: Block) -> list[list[int]]:
    """A table too wide for the page is set in parts, each led by the columns that name its rows."""
    widths = [
        2 + min(max(len(word) for cell in column for word in plain_runs(cell["runs"]).split(" ")), _WORD_CHARACTERS)
        for column in zip(*table["header"], *table["rows"], strict=True)
    ]
    names = sum(bool(cell.get("heading")) for row in table["rows"][:1] for cell in row)
    names = names if names and sum(widths[:names]) < _LINE_CHARACTERS / 2 else 1
    parts = [[*range(names)]]
    for index, width in enumerate(widths[names:], start=names):
        if sum(widths[each] for each in parts[-1]) + width > _LINE_CHARACTERS:
            parts.append([*range(names)])
        parts[-1].append(index)
    return parts


def _prepare(document: Document, attachments: dict[str, bytes], folder: Path) -> None:
    document = json.loads(json.dumps(document))
    for index, block in enumerate(walk(document["summary"] + document["changes"] + document["body"])):
        if block["type"] == "table":
            block["parts"] = _columns_that_fit(block)
        elif block["type"] == "figure":
            block["file"] = f"figure-{index}{_SUFFIXES[block['mime']]}"
            (folder / block["file"]).write_bytes(image_bytes(block))
            block["drawing"] = block.pop("svg", None) is not None
            block.pop("base64", None)
    if logo := document["cover"]["logo"]:
        logo["file"] = f"logo{_SUFFIXES[logo['mime']]}"
        (folder / logo["file"]).write_bytes(image_bytes(logo))
    write_all(folder, attachments)
    document |= {"attachments": list(attachments), "signature_boxes": signature_boxes()}
    (folder / "document.json").write_text(json.dumps(document), encoding="utf-8")
    for layout in LAYOUTS.glob("*.typ"):
        shutil.copyfile(layout, folder / layout.name)


class PdfExporter(Exporter):
    """`jupyter nbconvert --to ccwcalc_pdf`"""

    output_mimetype = "application/pdf"

    def from_notebook_node(self, nb: NotebookNode, resources: Any = None, **_: Any) -> tuple[Any, dict[str, Any]]:
        resources = dict(resources or {}, output_extension=".pdf")
        document = document_of(nb, resources)
        when = datetime.datetime.fromisoformat(f"{document['cover']['date'] or '1970-01-01'}T00:00Z")
        with tempfile.TemporaryDirectory(prefix="ccwcalc-") as folder:
            _prepare(document, resources.get("attachments", {}), Path(folder))
            return typeset(Path(folder, "package.typ"), when, resources.get("warn", self.log.warning)), resources
