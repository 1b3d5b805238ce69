"""American spelling, ACI's notation, and feet and inches."""

import random
import re

import pytest

import ccwcalc
from ccwcalc.api.teaching import exercises
from ccwcalc.language.american import in_american
from ccwcalc.language.catalogue import translated, using
from ccwcalc.language.numbers import format_quantity
from ccwcalc.sheet.expr import Quantity
from ccwcalc.sheet.mathml import to_plain
from ccwcalc.sheet.text import Plural, Text, advised_maximum, advised_minimum, plain
from ccwcalc.units.kinds import LENGTH, THICKNESS
from tests.languages.pseudo import strings_of
from tests.languages.test_turkish import blocks_of, in_language
from tests.methods.test_redo import wrong_lines
from tools import messages

FOOT = 0.3048
# Endings, and not the library's list of words, so that a new British word is found.
_BRITISH = re.compile(
    r"\w{3,}our(?:s|ed|ing|able|ite)?|\w+[tb]re(?:s|d|lines?)?|\w{3,}is(?:e[sdr]?|ing|ations?)|\w+lys(?:e|ed|ing)"
    r"|\w{2,}[aeiou]\w*ell(?:ed|ing)|(?:mod|lab|lev)ell\w+|\w+ogues?|\w*storey\w*|grey\w*|\w+mmes?|(?:lic|def|off)ence"
    r"|anticlockwise|whilst|amongst|towards|judgement|moulds?|kerbs?|cheques?"
)
_AMERICAN_TOO = re.compile(
    r"\w*(?:wise|vis(?:e[sd]?|ing)|[xr]cises?|precise|concise|promises?|prises?|raise[sd]?|contours?)"
)


def british_words(pattern):
    prose = re.sub(r"\$[^$]+\$|\{\w+(:.)?\}|`[^`]+`|\w+([._/]\w+)+", "", pattern).lower()
    return [
        word for word in re.findall("[a-z]+", prose) if _BRITISH.fullmatch(word) and not _AMERICAN_TOO.fullmatch(word)
    ]


def in_feet_and_inches(length, kind=LENGTH, system="US"):
    with using("en-US"):
        return str(format_quantity(length, kind, system))


def lines_of(project):
    return {block["id"]: block for block in blocks_of(project) if block["type"] == "line" and "recalled" not in block}


def test_no_message_keeps_a_british_spelling_and_the_catalogue_is_not_stale():
    patterns = [form for each in messages.template() if each.id for form in messages.forms(each.id)]
    assert len({word for pattern in patterns for word in british_words(pattern)}) > 8
    with using("en-US"):
        assert {word for pattern in patterns for word in british_words(translated(pattern))} == set()
    assert [each.id for each in messages.read("en-US") if each.id and each.id not in patterns] == []


@pytest.mark.parametrize(
    ("british", "american"),
    [
        ("Storeys {storeys} of a 3-storey core", "Stories {storeys} of a 3-story core"),
        ("UTILISATION, normalised, centred, centrelines", "UTILIZATION, normalized, centered, centerlines"),
        ("The analyses otherwise analyse it, as modelled.", "The analyses otherwise analyze it, as modeled."),
        ("Second moment of area, in practice", "Moment of inertia, in practice"),
        ("`storeys`, storeys.mass, per_storey and $h_storey$", "`storeys`, storeys.mass, per_storey and $h_storey$"),
        (r"The strength $f_\mathrm{ce}$", r"The strength $f'_\mathrm{ce}$"),
    ],
)
def test_only_the_words_of_a_pattern_change(british, american):
    assert in_american(british) == american


def test_an_engineers_words_stay_and_plurals_change():
    with using("en-US"):
        assert plain(Text("Storey {name}: $f_ck$, $f_yk$", name="Grey Centre")) == "Story Grey Centre: f′c, fy"
        assert plain(Plural("{count} storey", "{count} storeys", 2)) == "2 stories"


@pytest.mark.parametrize(
    ("feet", "printed"),
    [
        (40 / 3, "13'-4\""),
        (20.284, "20'-3.41\""),
        (1440, "1,440'-0\""),
        (11.99999, "12'-0\""),
        (-2.5, "−2'-6\""),
        (0.5, '6"'),
        (0, "0'-0\""),
        (-0.0, "0'-0\""),
    ],
)
def test_a_length_is_in_feet_and_inches(feet, printed):
    assert in_feet_and_inches(feet * FOOT) == printed


def test_an_advised_length_is_in_whole_inches_on_the_safe_side():
    length = Quantity(13.37 * FOOT, LENGTH)  # 13'-4.44"
    with using("en-US"):
        assert [plain(each(length), "US") for each in (advised_minimum, advised_maximum)] == ["13'-5\"", "13'-4\""]
    assert [plain(each(length), "US") for each in (advised_minimum, advised_maximum)] == ["13.4 ft", "13.3 ft"]


def test_other_kinds_and_systems_are_not():
    assert in_feet_and_inches(0.8128, THICKNESS) == "32 in"
    assert in_feet_and_inches(4, system="SI") == "4 m"


def test_feet_and_inches_keep_five_digits():
    lengths = random.Random(1)
    for feet in (10 ** lengths.uniform(0, 3) for _ in range(300)):
        whole, inches = map(float, re.fullmatch(r"(\d+)'-([\d.]+)\"", in_feet_and_inches(feet * FOOT)).groups())
        assert inches < 12
        assert whole + inches / 12 == pytest.approx(feet, rel=5e-5)


def test_the_american_example():
    project = ccwcalc.load(ccwcalc.example("us-40-storeys"))
    blocks, lines = blocks_of(project), lines_of(project)
    assert wrong_lines(blocks, at_least=50) == []
    assert lines["t"]["result"] == "36 in"
    assert re.fullmatch(r"[\d.]+ ft = \d+'-[\d.]+\"", lines["c"]["result"])
    assert [to_plain(part) for part in lines["f_ce"]["parts"][:2]] == ["f′ce", "kc f′c"]
    printed = " ".join(map(str, strings_of(blocks)))
    assert "default, converted from SI units" in printed
    assert re.findall(r"\b(?:[Ss]toreys?|fck|fyk)\b", printed) == []


@pytest.mark.slow
@pytest.mark.parametrize("name", ["tower", "tower-tbdy"])
def test_a_chapter_keeps_the_notation_of_its_standard(name):
    project = ccwcalc.load(ccwcalc.example(name), template="walls", changes={"report.language": "en-US"})
    blocks = blocks_of(project)
    assert wrong_lines(blocks, at_least=50) == []
    formulas = " ".join(to_plain(part) for block in blocks for part in block.get("parts", ()))
    assert ("f′c" in formulas, "fck" in formulas) == (name == "tower", name == "tower-tbdy")


@pytest.mark.slow
def test_aci_notation_gives_no_two_symbols_one_name():
    english, american = (lines_of(in_language("us-40-storeys", tag)) for tag in ("en", "en-US"))
    values = {}
    for id, line in american.items():
        if line["parts"][0] != english[id]["parts"][0] or to_plain(line["parts"][0]) in ("f′c", "fy"):
            values.setdefault(to_plain(line["parts"][0]), set()).add(line["result"])
    assert {name: len(found) for name, found in values.items()} == {"f′c": 1, "fy": 1, "f′ce": 1}


@pytest.mark.slow
def test_the_exercises_say_that_they_stay_in_english(tmp_path):
    warnings = []
    made = exercises(in_language("classroom", "en-US"), count=1, out=tmp_path, warn=warnings.append)
    assert any("in English (en) only" in each for each in warnings)
    assert "storey" in (made.handouts / "problem-01.html").read_text(encoding="utf-8").lower()
