"""Reading PDFs, and making an engineer's own template."""

from functools import cache

import nbformat
import pdfplumber
import pypdfium2

from tests.helpers import ROOT

# The text block is 19 mm from each side; allow a point for a glyph's side bearing.
_MARGIN = 19 / 25.4 * 72 - 1


@cache
def page_texts(package):
    with pypdfium2.PdfDocument(package / "calc.pdf") as pdf:
        texts = [page.get_textpage().get_text_range() for page in pdf]
    return [text.replace("\r", "").replace("\xa0", " ") for text in texts]


def squeezed(text):
    """Lines may break anywhere."""
    return "".join(text.split())


def text_outside_margins(package):
    with pdfplumber.open(package / "calc.pdf") as pdf:
        return [
            (page.page_number, letter["text"])
            for page in pdf.pages
            for letter in page.chars
            if letter["text"].strip()
            and not (
                _MARGIN <= letter["x0"] <= letter["x1"] <= page.width - _MARGIN
                and 20 < letter["top"] < page.height - 20
            )
        ]


def own_template(path, markdown=None, code=None, only_essentials=False):
    """The standard template with cells added at its end. The essentials alone build faster."""
    notebook = nbformat.read(ROOT / "templates" / "capacity.ipynb", 4)
    if only_essentials:
        notebook.cells = [cell for cell in notebook.cells if cell.id in ("imports", "parameters", "load", "record")]
    notebook.cells += [nbformat.v4.new_markdown_cell(markdown)] if markdown else []
    notebook.cells += [nbformat.v4.new_code_cell(code)] if code else []
    nbformat.write(notebook, path)
    return path
