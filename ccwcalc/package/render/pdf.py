"""The package as a PDF/A-3b, set by Typst. The layout reads the document as JSON, so text is never code."""

import datetime
import json
from collections.abc import Callable
from math import ceil
from typing import Any

from nbconvert.exporters.exporter import Exporter
from nbformat import NotebookNode

from ccwcalc.files import write_all
from ccwcalc.files.paths import scratch_folder
from ccwcalc.inputs.images import IMAGE_TYPES
from ccwcalc.language.catalogue import ENGLISH
from ccwcalc.package.manifest import ROLES, Box
from ccwcalc.package.render.cells import image_bytes
from ccwcalc.package.render.document import Document, document_of, walk
from ccwcalc.package.render.equations import aligned_lines
from ccwcalc.package.render.listings import list_long_tables
from ccwcalc.package.render.packing import packed
from ccwcalc.package.render.typeset import typeset
from ccwcalc.package.render.words import layout_words
from ccwcalc.resources import LAYOUTS
from ccwcalc.sheet.text import Block, plain_runs

_MM = 72 / 25.4
_SUFFIXES = {mime: suffix for suffix, mime in IMAGE_TYPES.items()}
# How many characters of small type fit across the page, and the longest word that is kept whole.
_LINE_CHARACTERS, _WORD_CHARACTERS = 105, 24
# With room to spare in the 90 mm that the layout keeps together.
_SHORT_TABLE_LINES = 17
# A cell of the summary's table may take a second line beyond this.
_CELL_CHARACTERS = 40


def signature_boxes() -> dict[str, Box]:
    """From the cover's lower left corner, so they hold for A4 and for Letter."""
    tops = (84, 65, 46)
    return {
        role: tuple(round(mm * _MM, 2) for mm in (66, top - 17, 138, top))  # type: ignore[misc]
        for role, top in zip(ROLES, tops, strict=True)
    }


def _parts(widths: list[int], names: int, line: int) -> list[list[int]]:
    parts = [[*range(names)]]
    for index, width in enumerate(widths[names:], start=names):
        if len(parts[-1]) > names and sum(widths[each] for each in parts[-1]) + width > line:
            parts.append([*range(names)])
        parts[-1].append(index)
    return parts


def _columns_that_fit(table: Block) -> list[list[int]]:
    """A table too wide for the page is set in parts, each led by the columns that name its rows."""
    widths = [
        2 + min(max(len(word) for cell in column for word in plain_runs(cell["runs"]).split(" ")), _WORD_CHARACTERS)
        for column in zip(*table["header"], *table["rows"], strict=True)
    ]
    names = sum(bool(cell.get("heading")) for row in table["rows"][:1] for cell in row)
    names = names or len(widths) - len(table["align"].lstrip("l"))
    names = names if names and sum(widths[:names]) < _LINE_CHARACTERS / 2 else 1
    count = len(_parts(widths, names, _LINE_CHARACTERS))
    # The narrowest line that needs no more parts shares the columns out evenly, so that none is left alone.
    evenly = (_parts(widths, names, line) for line in range(_LINE_CHARACTERS + 1))
    return next(parts for parts in evenly if len(parts) == count)


def _is_short(table: Block) -> bool:
    """Whether it is plainly short enough to stay on one page. To measure each table took a sixth of Typst's time."""
    texts = [[plain_runs(cell["runs"]) for cell in row] for row in table["rows"]]
    line = sum(2 + max(map(len, column)) for column in zip(*texts, strict=True))
    notes = sum(len(plain_runs(runs)) for runs in (table["caption"], *table.get("origins", [])))
    # An engineer's own cell may hold anything.
    is_plain = table.get("calculated", False) and len(table["parts"]) == 1 and line <= _LINE_CHARACTERS
    return is_plain and len(texts) + 2 * len(table["header"]) + notes / _LINE_CHARACTERS <= _SHORT_TABLE_LINES


def _maximum_lines(summary: list[Block]) -> float:
    """A generous estimate of its length. To measure a summary takes 15 MB, so one that plainly fits is not measured."""
    lines = 0.0
    for block in walk(summary):
        if block["type"] == "table":
            lengths = (max(len(plain_runs(cell["runs"])) for cell in row) for row in block["rows"])
            lines += 2 + len(block["header"]) + sum(0.2 + ceil(each / _CELL_CHARACTERS) for each in lengths)
        elif "runs" in block:
            lines += 0.4 + ceil(len(plain_runs(block["runs"])) / _LINE_CHARACTERS)
    return lines


def set_pdf(
    layout: str,
    document: Document,
    blocks: list[Block],
    files: dict[str, bytes],
    date: str,
    warn: Callable[[str], None],
) -> bytes:
    """`blocks` are those within the document, and are changed to suit the layout. It may read the `files`."""
    files = dict(files)
    for index, block in enumerate(walk(blocks)):
        if block["type"] == "table":
            block["parts"] = _columns_that_fit(block)
            block["is_short"] = _is_short(block)
        elif block["type"] == "equation":
            block["lines"] = aligned_lines(block["math"])
        elif block["type"] == "figure":
            block["file"] = f"figure-{index}{_SUFFIXES[block['mime']]}"
            files[block["file"]] = image_bytes(block)
            block["drawing"] = block.pop("svg", None) is not None
            block.pop("base64", None)
    list_long_tables([block for block in walk(blocks) if block["type"] == "table"])
    files |= {each.name: each.read_bytes() for each in LAYOUTS.glob("*.typ")}
    files["words.json"] = json.dumps(layout_words(document.get("language", ENGLISH.tag))).encode()
    when = datetime.datetime.fromisoformat(f"{date or '1970-01-01'}T00:00Z")
    with scratch_folder() as folder:
        write_all(folder, files | {"document.json": json.dumps(document).encode()})
        return packed(typeset(folder / layout, when, warn))


class PdfExporter(Exporter):
    """`jupyter nbconvert --to ccwcalc_pdf`"""

    output_mimetype = "application/pdf"

    def from_notebook_node(self, nb: NotebookNode, resources: Any = None, **_: Any) -> tuple[Any, dict[str, Any]]:
        resources = dict(resources or {}, output_extension=".pdf")
        warn = resources.get("warn", self.log.warning)
        document = json.loads(json.dumps(document_of(nb, resources, warn)))
        files = dict(resources.get("attachments", {}))
        document |= {"attachments": list(files), "signature_boxes": signature_boxes()}
        document["summary_lines"] = _maximum_lines(document["summary"])
        if logo := document["cover"]["logo"]:
            logo["file"] = f"logo{_SUFFIXES[logo['mime']]}"
            files[logo["file"]] = image_bytes(logo)
        blocks = document["summary"] + document["changes"] + document["body"]
        return set_pdf("package.typ", document, blocks, files, document["cover"]["date"], warn), resources
