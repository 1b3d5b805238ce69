"""Markdown cells and HTML outputs as blocks. Only their structure is kept: no tag, style or script gets through."""

import re
from collections.abc import Callable, Iterable
from html import escape
from itertools import product
from typing import Any

import mistune
from bs4 import BeautifulSoup, Tag
from bs4.element import NavigableString, PageElement

from ccwcalc.errors import quoted
from ccwcalc.package.render.formulas import replace_formulas
from ccwcalc.package.render.tex import tex_to_math
from ccwcalc.sheet.text import Block, Runs, plain_runs

_STYLES = {
    "b": "strong",
    "strong": "strong",
    "i": "emph",
    "em": "emph",
    "code": "code",
    "tt": "code",
    "sub": "sub",
    "sup": "sup",
    "del": "strike",
    "s": "strike",
    "u": "underline",
}
_BLOCK_TAGS = {
    *("p", "div", "center", "h1", "h2", "h3", "h4", "h5", "h6", "ul", "ol", "dt", "dd"),
    *("table", "pre", "blockquote", "hr", "img", "display-math"),
}
_NEVER_SHOWN = ("script", "style", "head", "template", "svg")
# In Markdown, any other tag is shown as it was typed.
_KNOWN_TAGS = [*_STYLES, *sorted(_BLOCK_TAGS), "br", "a", "span", "li", "caption", "thead", "tbody", "tr", "th", "td"]
_HARMLESS_TAG = re.compile(rf"</?(?:{'|'.join(_KNOWN_TAGS)})(?:\s[^<>]*)?/?>|<!--.*?-->", re.DOTALL)
_NUMBER = re.compile(r"[-+−]?[\d.,]+(e[-+]?\d+)?\s*\S{0,5}|NaN|\.\.\.|")
_MAX_SPAN = 100


class _Renderer(mistune.HTMLRenderer):
    def inline_html(self, html: str) -> str:
        return html if _HARMLESS_TAG.fullmatch(html) else escape(html)

    def block_html(self, html: str) -> str:
        if not _HARMLESS_TAG.match(html.lstrip()):
            return _markdown_to_html(html.replace("<", "\\<", 1))
        pieces = re.split(f"({_HARMLESS_TAG.pattern})", html, flags=re.DOTALL)
        return "".join(map(self.inline_html, pieces))

    def image(self, text: str, url: str, title: str | None = None) -> str:
        return f'<img src="{escape(url)}" alt="{re.sub("<[^>]*>", "", text)}">'


def _markdown_to_html(source: str) -> str:
    return str(mistune.create_markdown(renderer=_Renderer(), plugins=["table", "strikethrough"])(source))


def _with_formulas(source: str, is_latex: bool) -> str:
    """Each formula waits behind a private-use letter while the Markdown around it is read."""
    formulas: list[str] = []

    def set_aside(tex: str, display: bool) -> str:
        tag = "display-math" if display else "inline-math"
        formulas.append(f"<{tag}>{escape(tex)}</{tag}>")
        return f"\ue000{len(formulas) - 1}\ue000"

    html = _markdown_to_html(replace_formulas(source.replace("\ue000", ""), set_aside, is_latex))
    return re.sub("\ue000([0-9]+)\ue000", lambda match: formulas[int(match[1])], html)


def _is_shown(tag: Tag) -> bool:
    return tag.name not in _NEVER_SHOWN and not re.search(r"display:\s*none", str(tag.get("style")))


def _math(tag: Tag) -> Any:
    try:
        return tex_to_math(tag.get_text(), display=tag.name == "display-math")
    except ValueError as error:
        raise ValueError(f"the formula {quoted(tag.get_text())} cannot be set: {error}") from None


def _runs(nodes: Iterable[PageElement]) -> Runs:
    runs: Runs = []
    for node in nodes:
        if type(node) is NavigableString:
            runs.append(re.sub(r"[ \t\r\n]+", " ", node))
        elif not isinstance(node, Tag) or not _is_shown(node):
            continue
        elif node.name in ("inline-math", "display-math"):
            runs.append({"math": _math(node)})
        elif node.name == "br":
            runs.append({"break": True})
        elif node.name == "a" and str(node.get("href")).startswith(("https://", "http://", "mailto:")):
            runs.append({"url": node["href"], "runs": _runs(node.children)})
        elif node.name in _STYLES:
            runs.append({"style": _STYLES[node.name], "runs": _runs(node.children)})
        else:
            runs += _runs(node.children)
    return runs


def _trimmed(nodes: Iterable[PageElement]) -> Runs:
    runs = _runs(nodes)
    for end, strip in ((0, str.lstrip), (-1, str.rstrip)):
        if runs and isinstance(runs[end], str):
            runs[end] = strip(runs[end])
    return [run for run in runs if run]


def _span(tag: Tag, name: str) -> int:
    value = str(tag.get(name, "1"))
    return min(max(int(value), 1), _MAX_SPAN) if value.isdecimal() else 1


def _table(table: Tag) -> Block:
    """As a plain grid: a spanning heading is repeated, and a spanning value is followed by empty cells."""
    grid: dict[tuple[int, int], Block] = {}
    rows = [row for row in table.find_all("tr") if row.find_parent("table") is table]
    for down, row in enumerate(rows):
        across = 0
        for tag in row.find_all(("td", "th"), recursive=False):
            while (down, across) in grid:
                across += 1
            side = re.search(r"text-align:\s*(\w)", str(tag.get("style")))
            cell = {"runs": _trimmed(tag.children), "align": side[1] if side else "", "heading": tag.name == "th"}
            for below, beside in product(range(_span(tag, "rowspan")), range(_span(tag, "colspan"))):
                grid[down + below, across + beside] = cell if cell["heading"] or below == beside == 0 else {"runs": []}
    width = max((across + 1 for _, across in grid), default=0)
    cells = [[grid.get((down, across), {"runs": []}) for across in range(width)] for down in range(len(rows))]
    heads = sum(row.find_parent("thead") is not None for row in rows)

    def alignment(column: tuple[Block, ...]) -> str:
        numeric = all(_NUMBER.fullmatch(plain_runs(cell["runs"])) for cell in column[heads:])
        return next((cell["align"] for cell in column if cell.get("align") in tuple("lcr")), "r" if numeric else "l")

    caption = _trimmed(table.caption.children) if table.caption else []
    align = "".join(map(alignment, zip(*cells, strict=True)))
    return {"type": "table", "caption": caption, "header": cells[:heads], "rows": cells[heads:], "align": align}


class Markup:
    """`image` makes the figure block for an image's address. Both methods raise ValueError, with the cause."""

    def __init__(self, image: Callable[[str], Block]) -> None:
        self._image = image

    def from_markdown(self, source: str, is_latex: bool = False) -> list[Block]:
        return self.from_html(_with_formulas(source, is_latex))

    def from_html(self, html: str) -> list[Block]:
        try:
            return self._blocks(BeautifulSoup(f"<div>{html}</div>", "html.parser"))
        except RecursionError:
            raise ValueError("it is nested too deeply") from None

    def _blocks(self, parent: Tag) -> list[Block]:
        blocks: list[Block] = []
        inline: list[PageElement] = []
        for node in [*parent.children, None]:
            is_block = isinstance(node, Tag) and (node.name in _BLOCK_TAGS or node.find(_BLOCK_TAGS) is not None)
            if node is not None and not is_block:
                inline.append(node)
                continue
            if runs := _trimmed(inline):
                blocks.append({"type": "paragraph", "runs": runs, "style": ""})
            inline = []
            if isinstance(node, Tag) and _is_shown(node):
                blocks += self._block(node)
        return blocks

    def _block(self, tag: Tag) -> list[Block]:
        match tag.name:
            case "h1" | "h2" | "h3" | "h4" | "h5" | "h6":
                return [{"type": "heading", "level": min(max(int(tag.name[1]), 2), 4), "runs": _trimmed(tag.children)}]
            case "ul" | "ol":
                items = [self._blocks(item) for item in tag.find_all("li", recursive=False)]
                start = int(str(tag["start"])) if str(tag.get("start")).isdecimal() else 1
                return [{"type": "list", "ordered": tag.name == "ol", "start": start, "items": items}]
            case "table":
                return [table] if (table := _table(tag))["align"] else []
            case "pre":
                return [{"type": "code", "text": tag.get_text().rstrip("\n")}]
            case "blockquote":
                return [{"type": "quote", "blocks": self._blocks(tag)}]
            case "hr":
                return [{"type": "rule"}]
            case "img":
                caption = str(tag.get("alt") or "")
                sized = {"width": int(str(tag["width"]))} if str(tag.get("width")).isdecimal() else {}
                return [self._image(str(tag.get("src"))) | sized | {"caption": [caption] if caption else []}]
            case "display-math":
                return [{"type": "equation", "math": _math(tag)}] if tag.get_text().strip() else []
        return self._blocks(tag)
