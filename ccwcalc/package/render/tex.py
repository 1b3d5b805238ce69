"""The LaTeX of a Markdown cell as a MathML tree, the same kind that sheets make.

The tree is data all the way into the PDF, so nothing in a formula can turn into HTML or Typst code.
"""

import html
import re
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element

from ccwcalc.sheet.typeset import Math

MAX_CHARACTERS = 10_000
_TOKENS = ("mi", "mn", "mo", "mtext")
_ARITY = {"mfrac": 2, "msub": 2, "msup": 2, "msubsup": 3, "munder": 2, "mover": 2, "munderover": 3, "mroot": 2}
_OPENING, _CLOSING = tuple("([{|‖"), tuple(")]}|‖")
_REWRITES = (
    (r"(?<!\\)%.*", ""),
    (r"\\\\\s*\[[-\d.]+ ?[a-z]{2}\]", r"\\\\"),
    (r"\\not\s*=", r"\\neq "),
    (r"\\not\s*\\(le|ge)q?\b", r"\\n\1q "),
    (r"\\not\s*\\in\b", r"\\notin "),
    (r"\\(begin|end)\{(?:aligned|align|eqnarray\*?|split|gather\*?|gathered)\}", r"\\\1{align*}"),
    (r"\\(?:begin|end)\{equation\*?\}|\\label\{[^}]*\}|\\nonumber|\\notag", ""),
    (r"\\tag\{", r"\\qquad\\tag{"),
)


def _bracket_tables(children: list[Math]) -> list[Math]:
    """A matrix and its brackets go into one row, so that the brackets grow with it."""
    grouped: list[Math] = []
    for child in children:
        grouped.append(child)
        if [node[0] for node in grouped[-3:]] == ["mo", "mtable", "mo"] and (
            grouped[-3][-1] in _OPENING and child[-1] in _CLOSING
        ):
            grouped[-3:] = [["mrow", *grouped[-3:]]]
    return grouped


def _tree(element: Element) -> Math:
    if element.tag in _TOKENS:
        text = html.unescape(element.text or "")
        if element.tag != "mtext" and text.startswith("\\") and len(text) > 1:
            raise ValueError(f"the command {text} is not known")
        return [element.tag, dict(element.attrib), re.sub(r"\\([%_&#$])", r"\1", text)]
    children = [_tree(child) for child in element]
    if element.tag == "mtr" and len(children) > 2 and children[0][1].get("columnalign") == "right":
        # Pairs of aligned columns stand apart.
        for cell in children[2::2]:
            cell.insert(2, ["mspace", {"width": "2em"}])
    if element.tag not in _ARITY:
        children = _bracket_tables(children)
    elif len(children) != _ARITY[element.tag]:
        raise ValueError("a fraction, root or script lacks one of its parts")
    return ["mrow" if element.tag == "math" else element.tag, dict(element.attrib), *children]


def tex_to_math(tex: str, display: bool) -> Math:
    """Raises ValueError, with the cause, for LaTeX that cannot be set."""
    if len(tex) > MAX_CHARACTERS:
        raise ValueError(f"it is longer than the limit of {MAX_CHARACTERS:,} characters")
    for pattern, replacement in _REWRITES:
        tex = re.sub(pattern, replacement, tex)
    tex = re.sub(r"\\text\{[^{}]*\}", lambda text: re.sub(r"(?<!\\)\$(.*?)\$", r"}\1\\text{", text[0]), tex)
    bare = re.sub(r"\\.", "", tex)
    if bare.count("{") != bare.count("}"):
        raise ValueError("its braces do not match")
    if re.search(r"\\not\b", tex):
        raise ValueError("write the negated sign's own command, such as \\neq, in place of \\not")
    if r"\\" in tex and r"\begin" not in tex and r"\substack" not in tex:
        tex = rf"\begin{{align*}}{tex}\end{{align*}}"
    try:
        element = convert_to_element(tex, display="block" if display else "inline")
    except Exception as error:  # it has a class of its own for each syntax error
        raise ValueError(re.sub(r"(?<=.)([A-Z])", r" \1", type(error).__name__.removesuffix("Error")).lower()) from None
    return _tree(element)
