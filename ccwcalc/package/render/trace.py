"""Leads each symbol and check to the place that defines it."""

from typing import Any

from ccwcalc.sheet.text import Block, plain_runs


def _targets(blocks: list[Block]) -> dict[str, dict[str, str]]:
    """By symbol or check id. A line with working wins over a table's cell, and then the first place wins."""
    places: list[tuple[int, Block, str]] = []
    section = ""
    for block in blocks:
        if block["type"] == "heading" and block["level"] == 2:
            section = plain_runs(block["runs"]).partition(" · ")[0]
        elif block["type"] in ("line", "check"):
            places.append((2 if block.get("recalled") else 0, block, section))
        elif block["type"] == "table":
            places += [
                (1, cell, section) for row in block["header"] + block["rows"] for cell in row if "id" in cell
            ]
    targets: dict[str, dict[str, str]] = {}
    for _, place, section in sorted(places, key=lambda each: each[0]):
        if place["id"] not in targets:
            place["anchor"] = f"at-{len(targets) + 1}"
            targets[place["id"]] = {
                "anchor": place["anchor"],
                "section": section,
                "tip": place.get("tip", ""),
            }
    return targets


def _resolve(node: Any, targets: dict[str, dict[str, str]]) -> None:
    if isinstance(node, dict) and node.get("ref") in targets:
        node["to"] = targets[node["ref"]]["anchor"]
    for child in node.values() if isinstance(node, dict) else node:
        if isinstance(child, dict | list):
            _resolve(child, targets)


def link_up(document: dict[str, Any], blocks: list[Block]) -> None:
    """Gives each defining place an `anchor`, and each `ref` whose place is in the document a `to`."""
    targets = _targets(blocks)
    _resolve(document, targets)
    document["targets"] = {target["anchor"]: target for target in targets.values()}
