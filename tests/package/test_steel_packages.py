"""The packages of the methods with steel beams."""

import json
import re

import pypdfium2
import pytest

from ccwcalc.workflows import registry
from tests.helpers import PROJECTS, REMOVE, project, write
from tests.methods.test_redo import wrong_lines
from tests.steel import LINK, found, loaded
from tests.test_docs import page_named, section, section_on

SPECTRUM = {"level": "design", "scale": 1.5, "code": "EC8-2004", "type": 1, "ground": "C", "ag": 0.2}
CHOSEN = {"coupling_beams.link.web_thickness": REMOVE, "coupling_beams.embedment": "1 m"}
FORMS = {
    "replaceable": ("replaceable", {}),
    "chosen webs": ("replaceable", CHOSEN),
    "plastic": ("plastic", {}),
    "plastic links": (
        "plastic",
        {"coupling_beams": LINK, "plastic.coupling_ratio": 0.37, "plastic.reduction_factor": 2},
    ),
    "plastic spectrum": ("plastic", {"spectrum": SPECTRUM, "plastic.second_mode": REMOVE}),
    "plastic concrete": ("plastic", {"coupling_beams": {"type": "conventional", "span": "2 m", "depth": "0.7 m"}}),
}
# An input, its new value, the result that it changes, and the symbol of that result with an input that it rests on.
CHANGES = {
    "replaceable": ("coupling_beams.link.web_thickness", "9 mm", "Vp", "Le", "Web thickness"),
    "plastic": ("plastic.Sa", 0.6, "V", "Vy", "Peak storey drift"),
}
SI_UNIT = re.compile(r"[\d(]\s?(mm|cm|m|kN|MPa)\b")


@pytest.mark.parametrize("units", ["SI", "US"])
@pytest.mark.parametrize("form", FORMS)
def test_every_line_can_be_redone_and_every_symbol_is_its_own(form, units):
    method, changes = FORMS[form]
    walls = loaded(method, changes | {"report.units": units})
    sheets = registry.sheets(walls)
    blocks = [block for sheet in sheets for block in sheet.blocks()]
    assert wrong_lines(blocks, at_least=30) == []
    symbols = {symbol for sheet in sheets for symbol in sheet.symbols.values()}
    assert len({symbol.id for symbol in symbols}) == len(symbols)
    pages = section_on(method) + section(page_named("steel-beams"), "## Checks")
    checks = {check.id for check in registry.run(walls).checks if not check.id.startswith("range_")}
    assert [each for each in checks if f"`{each}`" not in pages] == []


@pytest.mark.parametrize("method", CHANGES)
def test_check_and_explain(method, cli):
    path, (*_, symbol, leaf) = PROJECTS / f"{method}.yaml", CHANGES[method]
    checked = cli("check", path, "--template", method, "--json")
    assert (checked.exit_code, json.loads(checked.stdout)) == (0, found(method))
    explained = cli("explain", path, symbol, "--template", method)
    assert (explained.exit_code, leaf in explained.stdout) == (0, True)


@pytest.mark.parametrize("method", CHANGES)
def test_a_file_with_other_methods_keys(method):
    others = {key: value for key, value in project().items() if key in ("spectrum", "design")}
    piers = {"piers.*.reinforcement": {"ratio": 0.01}, "piers.*.gravity": {"n0": 0.1}, "materials.fyk": "420 MPa"}
    sections = {name: project(base=name)[name] for name in CHANGES}
    shared, alone = found(method, others | piers | sections), found(method)
    assert shared | {"verdict": None} == alone | {"verdict": None}
    # The plastic design types its own accelerations, and they are below those of this spectrum.
    assert ("the project's spectrum gives" in shared["verdict"]["words"]) == (method == "plastic")
    assert shared["verdict"] == alone["verdict"] or method == "plastic"


@pytest.mark.slow
@pytest.mark.parametrize("method", CHANGES)
def test_a_signed_package_in_us_units(method, cli, tmp_path):
    key, value, result, symbol, leaf = CHANGES[method]
    path, package = write(tmp_path / "walls.yaml", project({"report.units": "US"}, method)), tmp_path / "walls"
    assert cli("build", path, "--template", method, "--out", tmp_path, "--self-sign").exit_code == 0
    assert cli("verify", package, "--recompute").exit_code == 0
    assert leaf in cli("explain", package, symbol).stdout
    text = "".join(page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(package / "calc.pdf"))
    assert (SI_UNIT.findall(text), text.count("Figure ") >= 3) == ([], True)
    changed = write(tmp_path / "changed.yaml", project({"report.units": "US", key: value}, method))
    differences = cli("diff", package, changed, "--template", method).stdout
    assert key in differences
    assert f"{method}.{result}" in differences
    (package / "results.json").write_text((package / "results.json").read_text().replace('"pass"', '"fail"', 1))
    assert cli("verify", package, "--recompute").exit_code == 1
