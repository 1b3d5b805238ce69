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
        return [element.tag, dict(element.attrib), text]
    children = [_tree(child) for child in element]
    if element.tag not in _ARITY:
        children = _bracket_tables(children)
    elif len(children) != _ARITY[element.tag]:
        raise ValueError("a fraction, root or script lacks one of its parts")
    return ["mrow" if element.tag == "math" else element.tag, dict(element.attrib), *children]


def tex_to_math(tex: str, display: bool) -> Math:
    """Raises ValueError, with the cause, for LaTeX that cannot be set."""
    if len(tex) > MAX_CHARACTERS:
        raise ValueError(f"it is longer than the limit of {MAX_CHARACTERS:,} characters")
    bare = re.sub(r"\\.", "", tex)
    if bare.count("{") != bare.count("}"):
        raise ValueError("its braces do not match")
    for pattern, replacement in _REWRITES:
        tex = re.sub(pattern, replacement, tex)
    if r"\\" in tex and r"\begin" not in tex and r"\substack" not in tex:
        tex = rf"\begin{{align*}}{tex}\end{{align*}}"
    try:
        element = convert_to_element(tex, display="block" if display else "inline")
    except Exception as error:  # it has a class of its own for each syntax error
        raise ValueError(re.sub(r"(?<=.)([A-Z])", r" \1", type(error).__name__.removesuffix("Error")).lower()) from None
    return _tree(element)
