"""The title block of a project: who, what and when, the firm's logo, and how the report looks."""

import base64

from ccwcalc.inputs.document import MAX_BYTES, Document
from ccwcalc.inputs.images import image_type
from ccwcalc.inputs.reader import Reader
from ccwcalc.inputs.schema import ProjectInfo, Report
from ccwcalc.sheet.causes import cause_and_advice
from ccwcalc.sheet.text import Text

# Besides the title block, the keys whose text a package prints.
_PRINTED_TEXTS = (("name",), ("reason",), ("shear_reason",), ("analysis",))


def logo_of(document: Document, info: ProjectInfo) -> dict[str, str] | None:
    if not info.logo:
        return None
    content = document.refer_to(info.logo, MAX_BYTES)
    return {"mime": image_type(content), "base64": base64.b64encode(content).decode()}


def read_title(reader: Reader) -> tuple[ProjectInfo | None, Report]:
    for path in reader.document.cut_short:
        if path[:1] == ("project",) or path[-1:] in _PRINTED_TEXTS:
            reader.warn(
                path,
                cause_and_advice(
                    Text("a # starts a comment, so the text ends before it"), Text("put quotes around the text")
                ),
            )
    info = reader.section("project", ProjectInfo.model_validate)
    if info and info.logo:
        try:
            image_type(reader.document.refer_to(info.logo, MAX_BYTES))
        except ValueError as error:
            reader.problem(("project", "logo"), str(error))
    reader.section("report", Report.model_validate, required=False)
    return info, reader.report
