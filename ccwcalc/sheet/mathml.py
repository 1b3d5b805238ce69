"""Printers for MathML trees: as LaTeX and as plain text."""

from typing import Any

from ccwcalc.sheet.typeset import Math

_LATEX_SIGNS = {
    "(": r"\left(",
    ")": r"\right)",
    "−": "-",
    "×": r"\times ",
    "∗": "*",
    "′": r"\prime ",
    "≤": r"\le ",
    "≥": r"\ge ",
    "≰": r"\not\le ",
    "<": r"\lt ",
    ">": r"\gt ",
    ";": r";\,",
    "|": r"\vert ",
}
_LATEX_FORMS = {
    "mfrac": r"\dfrac{{{}}}{{{}}}",
    "msqrt": r"\sqrt{{{}}}",
    "msub": "{}_{{{}}}",
    "msup": "{{{}}}^{{{}}}",
    "msubsup": "{}_{{{}}}^{{{}}}",
    "mspace": r"\,",
}
_PLAIN_FORMS = {"msqrt": "√({})", "msub": "{}{}", "msubsup": "{0}{2}{1}", "mspace": " "}


def split(node: Math) -> tuple[str, dict[str, str], list[Any]]:
    """A node's tag, attributes and children."""
    if len(node) > 1 and isinstance(node[1], dict):
        return node[0], node[1], node[2:]
    return node[0], {}, node[1:]


def to_latex(node: Math) -> str:
    """For the trees that `typeset` makes, which hold no user's text."""
    tag, _, children = split(node)
    match tag:
        case "mi":
            return children[0] if len(children[0]) == 1 else rf"\mathrm{{{children[0]}}}"
        case "mn" | "mtext":
            return r"\%".join(rf"\text{{{part}}}" for part in children[0].split("%"))
        case "mo":
            return _LATEX_SIGNS.get(children[0], children[0])
    parts = [to_latex(child) for child in children]
    return _LATEX_FORMS[tag].format(*parts) if tag in _LATEX_FORMS else "".join(parts)


def _ends_in_a_fraction(node: Math) -> bool:
    tag, _, children = split(node)
    return tag == "mfrac" or (tag == "mrow" and bool(children) and _ends_in_a_fraction(children[-1]))


def to_plain(node: Math) -> str:
    tag, _, children = split(node)
    if tag == "mo":
        spaced = {";": "; ", "∗": "*"} | {sign: f" {sign} " for sign in "+−×=≤≥<>"}
        return spaced.get(children[0], children[0])
    parts = [child if isinstance(child, str) else to_plain(child) for child in children]
    if tag == "mrow" and parts[:1] == [" − "]:
        parts[0] = "−"
    if tag == "mrow":
        # On one line, "a / b c" would read as if c were below the bar.
        for index in range(1, len(parts) - 1):
            if parts[index] == " " and _ends_in_a_fraction(children[index - 1]):
                parts[index] = " × "
    if tag == "mfrac":
        return " / ".join(f"({part})" if " " in part else part for part in parts)
    if tag == "msup":
        return parts[0] + (parts[1] if parts[1] in ("′", "*") else f"^{parts[1]}")
    return _PLAIN_FORMS[tag].format(*parts) if tag in _PLAIN_FORMS else "".join(parts)
