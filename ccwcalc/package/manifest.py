"""The manifest: what is in a package, and what made it. Signing never changes it."""

import hashlib
import json
import platform
from functools import cache
from importlib import metadata
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, ValidationError

from ccwcalc.version import __version__

MANIFEST = "manifest.json"
PDF, HTML, NOTEBOOK, RESULTS, PROJECT = "calc.pdf", "calc.html", "calc.ipynb", "results.json", "project.yaml"
WORKBOOK, LIVE_WORKBOOK = "results.xlsx", "calc.xlsx"
DRAWINGS_PDF, DRAWINGS_DXF, BAR_SCHEDULE = "drawings.pdf", "drawings.dxf", "bar-schedule.csv"
# Attached to the PDF, so that the PDF can be verified alone.
ORIGIN = "origin.json"
# Attached too, if the pages hold more than the standard working.
ADDITIONS = "additions.json"
ROLES = ("prepared", "checked", "reviewed")

_TOOLS = ("numpy", "matplotlib", "papermill", "nbconvert", "typst", "pyhanko")

Files = dict[str, bytes]
Box = tuple[float, float, float, float]
# In points: the least side that holds a stamp, and more than any page.
_MIN_BOX, _PAGE = 20, 2000


class _Strict(BaseModel):
    model_config = ConfigDict(frozen=True, strict=True)


class Fingerprint(_Strict):
    sha256: str
    length: int

    @classmethod
    def of(cls, content: bytes) -> "Fingerprint":
        return cls(sha256=hashlib.sha256(content).hexdigest(), length=len(content))

    def starts(self, content: bytes) -> bool:
        """Whether the content begins with the bytes that this was taken of."""
        return Fingerprint.of(content[: self.length]) == self


class Origin(_Strict):
    method: str
    template_changed: bool
    versions: dict[str, str]
    # Of each method, code and reader. Packages before release 0.3 record none, and their release implies them.
    revisions: dict[str, int] = {}


class Manifest(_Strict):
    kind: Literal["ccwcalc package"]
    format: Literal[1]
    origin: Origin
    # For the PDF, as it was before any signature.
    files: dict[str, Fingerprint]
    # Where each role signs on the cover, in points from the lower left corner.
    signature_boxes: dict[str, Box]


def signature_file(role: str) -> str:
    return f"manifest.{role}.p7s"


def json_bytes(value: Any) -> bytes:
    return (json.dumps(value, indent=1, allow_nan=False) + "\n").encode()


@cache
def versions() -> dict[str, str]:
    tools = {name: metadata.version(name) for name in _TOOLS}
    return {"ccwcalc": __version__, "python": platform.python_version(), **tools}


def make_manifest(files: Files, origin: Origin, signature_boxes: dict[str, Box]) -> bytes:
    listed = {name: Fingerprint.of(content) for name, content in sorted(files.items())}
    manifest = Manifest(kind="ccwcalc package", format=1, origin=origin, files=listed, signature_boxes=signature_boxes)
    return json_bytes(manifest.model_dump())


def read_manifest(content: bytes) -> Manifest | None:
    try:
        manifest = Manifest.model_validate_json(content)
    except ValidationError:
        return None
    boxes = [manifest.signature_boxes.get(role, (0, 0, 0, 0)) for role in ROLES]
    are_on_the_page = all(0 <= low <= high - _MIN_BOX < _PAGE for box in boxes for low, high in (box[::2], box[1::2]))
    return manifest if are_on_the_page and {PDF, RESULTS, PROJECT} <= manifest.files.keys() else None
