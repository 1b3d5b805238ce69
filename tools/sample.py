"""Rebuilds reports/sample and the README's picture of its pages. It needs the test extra."""

import os
import shutil
import tempfile
from pathlib import Path

import pypdfium2
from PIL import Image, ImageOps

import ccwcalc

ROOT = Path(__file__).resolve().parent.parent
SAMPLE = ROOT / "reports" / "sample"
# The cover, the summary, and the sheets with these words.
SHOWN = ("Sheet 1 of", "Governing forces", "Yield surfaces at the base", "as free bodies")
GAP = 14


def build_sample() -> Path:
    """Signed with a key that is then thrown away."""
    shutil.rmtree(SAMPLE, ignore_errors=True)
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(CCWCALC_CONFIG_DIR=folder, CCWCALC_SIGNER="Example")
        package = ccwcalc.build(ccwcalc.example(), out=SAMPLE, key=ccwcalc.Key.self_signed())
        shutil.copyfile(Path(folder, "self-signed.pem"), SAMPLE / "example-signer.pem")
    return package.path / "calc.pdf"


def draw_pages(path: Path) -> Image.Image:
    pdf = pypdfium2.PdfDocument(path)
    pdf.init_forms()  # or the signature is not drawn
    pages = (next(page for page in pdf if words in page.get_textpage().get_text_range()) for words in SHOWN)
    images = [ImageOps.expand(page.render(scale=1).to_pil(), 1, "#9aa3ad") for page in pages]
    width, height = images[0].size
    picture = Image.new("RGB", (len(images) * (width + GAP) + GAP, height + 2 * GAP), "#e9ecef")
    for index, image in enumerate(images):
        picture.paste(image, (GAP + index * (width + GAP), GAP))
    return picture


if __name__ == "__main__":
    draw_pages(build_sample()).save(ROOT / "docs" / "images" / "pages.png", optimize=True)
