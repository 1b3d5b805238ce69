"""The page of changes since an earlier revision, and the bars in the margin."""

import json
from dataclasses import dataclass

from ccwcalc.methods import registry
from ccwcalc.methods.base import Project
from ccwcalc.package.compare import Version, compare
from ccwcalc.sheet.text import Block

_MAX_RESULTS = 16
_NOT_PRINTED = ("tip", "calculated")


def _as_printed(block: Block) -> str:
    def printed(node: Block) -> Block:
        return {key: value for key, value in node.items() if key not in _NOT_PRINTED}

    return json.dumps(json.loads(json.dumps(block), object_hook=printed), sort_keys=True)


@dataclass(frozen=True)
class Changes:
    page: list[Block]
    _earlier: frozenset[str]

    def mark(self, blocks: list[Block]) -> None:
        """Flags each block that the earlier revision does not print."""
        for block in blocks:
            block["changed"] = _as_printed(block) not in self._earlier


def changes_since(earlier: Version, project: Project) -> Changes:
    comparison, revision = compare(earlier, Version(project)), earlier.project.info.revision
    sheet = project.sheet()
    if comparison.same:
        sheet.note("No input, check or result differs.")
    else:
        sheet.note("A bar in the margin marks what differs, except in figures.")
    for title, every in comparison.sections():
        # The cover has the table of revisions.
        changes = tuple(change for change in every if not change.name.startswith("project.revisions"))
        shown = changes[:_MAX_RESULTS] if every is comparison.results else changes
        width = 4 if any(change.remark for change in shown) else 3
        if shown:
            sheet.heading(title)
            rows = [[change.name, change.old, change.new, change.remark][:width] for change in shown]
            sheet.table("", ["", "Before", "Now", "Change"][:width], rows, "LLLr"[:width])
        if len(shown) < len(changes):
            sheet.note(f"'ccwcalc diff' lists the other {len(changes) - len(shown)}.")
    title = f"Changes since revision {revision}" if revision else "Changes since the earlier issue"
    printed = (_as_printed(block) for each in registry.sheets(earlier.project) for block in each.blocks())
    return Changes([{"type": "heading", "level": 2, "runs": [title]}, *sheet.finish().blocks()], frozenset(printed))
