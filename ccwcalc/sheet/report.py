"""Many checks at a glance."""

from collections.abc import Iterable, Sequence

from ccwcalc.language.references import reference_words
from ccwcalc.sheet.checks import STATUS_LABELS, Check
from ccwcalc.sheet.expr import Quantity, Symbol
from ccwcalc.sheet.tables import Cell, table_block
from ccwcalc.sheet.text import Block, Text, Words, plain, runs_of
from ccwcalc.units.kinds import FORCE, MOMENT, ROOT_STRESS, System


def demand_text(check: Check, system: System) -> str:
    return check.printer(system).text(check.demand) if check.demand else ""


def _leading_to(text: str, value: Quantity | None) -> Words | Cell:
    return {"runs": [{"ref": value.id, "runs": [text]}]} if isinstance(value, Symbol) else text


def checks_table(caption: Words, checks: Sequence[Check], linked: bool, system: System) -> Block:
    """With `linked`, each row gives its utilisation and leads to its working. Otherwise it cites its source."""

    def row(check: Check) -> list[Words | Cell]:
        title = runs_of(check.full_title, system)
        status = {"runs": [{"status": check.status, "runs": runs_of(STATUS_LABELS[check.status], system)}]}
        values = [demand_text(check, system), check.limits_text(system)]
        if not linked:
            # This row is the check's only place, so its numbers lead on to their working.
            demand, limits = values
            leading = [_leading_to(demand, check.demand), _leading_to(limits, check.limit)]
            return [{"id": check.key, "runs": title}, *leading, status, reference_words(check.source)]
        if check.advisory and not check.group:
            title = runs_of(Text("{title} (screening)", title=check.full_title), system)
        elif check.advisory:
            title = runs_of(Text("{title} (advisory)", title=check.full_title), system)
        place = {"runs": [{"place": True, "ref": check.key}]}
        return [{"runs": [{"ref": check.key, "runs": title}]}, *values, check.utilisation_text(), status, place]

    if linked:
        header = [Text("Value"), Text("Limit"), Text("Utilisation"), Text("Result"), Text("See")]
    else:
        header = [Text("Value"), Text("Range"), Text("Result"), Text("Source")]
    align = "Lrrrlr" if linked else "Lrrll"
    table = table_block(caption, [Text("Check"), *header], [*map(row, checks)], align, system)
    return table | {"style": "checks" if linked else ""}


def distinct(messages: Iterable[Words]) -> list[Words]:
    """Without blanks, and without the repeats that two directions give."""
    return [words for text, words in {plain(words): words for words in messages}.items() if text]


_SEVERITY = ("pass", "not_checked", "warning", "accepted", "fail")
_ROWS_ON_A_PAGE = 18
# A method lists its own checks first.
_ALWAYS_KEPT = 4


def _is_a_strength(check: Check) -> bool:
    return check.demand is not None and check.demand.kind in (FORCE, MOMENT, ROOT_STRESS)


def _use(check: Check) -> float:
    """A negative value has no utilisation, but the one that is nearest to its upper limit still governs."""
    if check.utilisation is None and check.passed and check.demand and check.upper and check.upper.value > 0:
        return round(float(check.demand.value / check.upper.value), 10)
    return round(check.utilisation or 0, 10)


def governing_checks(checks: Iterable[Check], on_a_page: int = _ROWS_ON_A_PAGE) -> list[Check]:
    """Of the checks that share a topic, the one with the worst outcome and then the highest utilisation.

    Where those do not fit on one page, the least used that pass are left out: rules of detailing, then strengths.
    """
    by_topic: dict[str, list[Check]] = {}
    for check in checks:
        by_topic.setdefault(check.topic, []).append(check)
    worst = [max(rows, key=lambda row: (_SEVERITY.index(row.status), _use(row))) for rows in by_topic.values()]
    passing = [check for check in reversed(worst[_ALWAYS_KEPT:]) if check.status == "pass"]
    passing.sort(key=lambda check: (_is_a_strength(check), round(check.utilisation or 0, 6)))
    too_many = max(len(worst) - on_a_page, 0)
    left_out = {check.topic for check in passing[:too_many]}
    return [check for check in worst if check.topic not in left_out]
