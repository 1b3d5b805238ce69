"""The title block of a project: who, what and when, the firm's logo, and how the report looks."""

import base64
import io
from xml.etree import ElementTree

from ccwcalc.project.document import Document, packaged_name
from ccwcalc.project.reader import Reader
from ccwcalc.project.schema import ProjectInfo, Report

_MAX_PIXELS = 16_000_000


def _image_type(content: bytes) -> str:
    from PIL import Image

    try:
        if content.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"<"):
            if ElementTree.fromstring(content).tag == "{http://www.w3.org/2000/svg}svg":
                return "image/svg+xml"
        else:
            with Image.open(io.BytesIO(content), formats=("PNG", "JPEG")) as image:
                if image.width * image.height <= _MAX_PIXELS:
                    image.load()
                    return "image/png" if image.format == "PNG" else "image/jpeg"
    except (OSError, ValueError, LookupError, SyntaxError, Image.DecompressionBombError):
        pass
    raise ValueError("this is not a sound PNG, JPEG or SVG image of at most 16 megapixels: save it as one")


def logo_of(document: Document, info: ProjectInfo) -> dict[str, str] | None:
    if not info.logo:
        return None
    content = document.referenced[packaged_name(info.logo)]
    return {"mime": _image_type(content), "base64": base64.b64encode(content).decode()}


def read_title(reader: Reader) -> tuple[ProjectInfo | None, Report]:
    for path in reader.document.cut_short:
        if path[:1] == ("project",) or path[-1:] in (("name",), ("shear_reason",)):
            reader.warn(path, "a # starts a comment, so the text ends before it: put quotes around the text")
    info = reader.section("project", ProjectInfo.model_validate)
    if info and info.logo:
        try:
            _image_type(reader.document.refer_to(info.logo))
        except ValueError as error:
            reader.problem(("project", "logo"), str(error))
    return info, reader.section("report", Report.model_validate, required=False) or Report()
