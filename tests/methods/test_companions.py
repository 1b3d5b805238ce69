"""What the continuum, displacement and compare templates owe as packages."""

import json
import re
import subprocess
import sys

import pytest

import ccwcalc
from ccwcalc.methods.continuum.inputs import CONSTANTS as CONTINUUM_CONSTANTS
from ccwcalc.methods.displacement.inputs import CONSTANTS as DISPLACEMENT_CONSTANTS
from ccwcalc.sheet.explain import all_symbols, explanation
from ccwcalc.sheet.markdown import BLOCKS_MIME
from ccwcalc.workflows import registry
from tests.companions import blocks, found, loaded
from tests.helpers import PROJECTS, REMOVE, project, write
from tests.methods import test_continuum as continuum
from tests.methods import test_displacement as displacement
from tests.methods.test_redo import wrong_lines
from tests.package.pages import page_texts, text_outside_margins
from tests.test_docs import section_on

METHODS = ("continuum", "displacement", "compare")
DEFAULTS = {"displacement.C4": REMOVE, "displacement.contraflexure_ratio": REMOVE, "displacement.coupling_ratio": 0.3}
CASES = [
    ("continuum", {}, "SI"),
    ("continuum", continuum.UNEQUAL | continuum.SEATTLE, "US"),
    ("continuum", continuum.LINKED, "US"),
    ("continuum", continuum.STEEL | {"storeys.0.count": 1}, "MKS"),
    ("displacement", {}, "SI"),
    ("displacement", displacement.CORRECTED | displacement.FROM_SPECTRUM | displacement.DETAILED, "US"),
    ("displacement", displacement.ELASTIC | displacement.CHANNELS | DEFAULTS, "MKS"),
    ("displacement", displacement.NO_PERIOD, "US"),
    ("compare", {"displacement.corner_displacement": "0.05 m"}, "US"),
]
SI_UNIT = re.compile(r"[\d(][ \u00a0]?(1/|√)?(m|mm|kN|MPa|t)\b(?![\w'])")


@pytest.mark.parametrize(("method", "changes", "units"), CASES)
def test_every_line_can_be_redone_in_its_own_units(method, changes, units):
    shown = blocks(method, changes | {"report.units": units})
    assert wrong_lines(shown, at_least=0 if method == "compare" else 35) == []
    assert bool(SI_UNIT.search(json.dumps(shown, ensure_ascii=False))) == (units != "US")
    names = [symbol.id for symbol in all_symbols(registry.sheets(loaded(method, changes))) if symbol.formula]
    assert method == "compare" or len(names) == len(set(names))


@pytest.mark.parametrize("method", METHODS[:2])
def test_every_number_in_the_results_can_be_explained(method):
    read = loaded(method)
    numbers = {key: value for key, value in registry.run(read).results[method].items() if isinstance(value, float)}
    assert len(numbers) > 10
    for key, value in numbers.items():
        printed = explanation(registry.sheets(read), key, "SI", 0).partition("   [")[0].rpartition(" = ")[2]
        assert float(printed.split()[0].replace(",", "")) == pytest.approx(value, rel=1e-4), key


def test_a_compared_value_is_explained_down_to_the_inputs():
    tree = ccwcalc.explain(PROJECTS / "compare.yaml", "V@displacement", template="compare")
    assert "the displacement method" in tree.splitlines()[0]
    assert "Coupling ratio; input" in tree


@pytest.mark.parametrize(
    ("method", "key", "value", "result"),
    [
        ("continuum", "continuum.assumptions.Cd", 5, "continuum.floors.phi, storey"),
        ("displacement", "displacement.coupling_ratio", 0.5, "displacement.V_kN"),
        ("compare", "displacement.coupling_ratio", 0.5, "compare.methods.displacement.Vb_kN"),
    ],
)
def test_check_and_diff(cli, tmp_path, method, key, value, result):
    old, new = PROJECTS / f"{method}.yaml", write(tmp_path / "new.yaml", project({key: value}, method))
    checked = cli("check", old, "--template", method, "--json")
    assert (checked.exit_code, json.loads(checked.stdout)) == (0, found(method, base=method))
    changes = ccwcalc.diff(old, new, template=method)
    assert [change.name for change in changes.inputs] == [key]
    assert any(change.name.startswith(result) for change in changes.results)


def test_check_loads_no_heavy_library():
    code = (
        "import sys, ccwcalc; ccwcalc.check(ccwcalc.example('compare'), template='compare');"
        "print([name for name in ('scipy', 'pandas', 'matplotlib', 'IPython') if name in sys.modules])"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "[]\n"


@pytest.mark.parametrize(
    ("method", "constants"), [*zip(METHODS, (CONTINUUM_CONSTANTS, DISPLACEMENT_CONSTANTS, None), strict=True)]
)
def test_keys_and_checks_are_documented(method, constants):
    page = section_on(method)
    results = [found(name, changes) for name, changes, _ in CASES if name == method]
    names = {row["id"] for each in results for row in each["checks"]} | set(results[0][method])
    if constants:
        names |= {*constants.table, *type(loaded(method).choices).model_fields}
    assert sorted(name for name in names if f"`{name}`" not in page) == []


@pytest.mark.slow
@pytest.mark.parametrize(("method", "figures"), [*zip(METHODS, (3, 5, 1), strict=True)])
def test_a_signed_package_verifies_and_recomputes(method, figures, tmp_path):
    source = PROJECTS / f"{method}.yaml"
    package = ccwcalc.build(source, out=tmp_path, template=method, key=ccwcalc.Key.self_signed())
    assert ccwcalc.verify(package.path, recompute=True).ok
    assert ccwcalc.diff(package.path, source, template=method).same
    assert text_outside_margins(package.path) == []
    assert "Contents" in page_texts(package.path)[2]
    outputs = [
        out
        for cell in json.loads((package.path / "calc.ipynb").read_bytes())["cells"]
        for out in cell.get("outputs", [])
    ]
    shown = [block for output in outputs for block in output["data"].get(BLOCKS_MIME, {"blocks": []})["blocks"]]
    assert sum(block["type"] == "figure" for block in shown) == figures
    if method == "compare":  # it holds no working, only a table of each method's values
        summary = page_texts(package.path)[1]
        shears = [each["V_kN"] for each in found(method)[method]["methods"].values()]
        assert (len(shears), "Not checked: plastic." in summary) == (4, True)
        assert [shear for shear in shears if f"{shear:,.1f}" not in summary] == []
    else:
        worked = ("line", "check")
        lines = [
            {block["id"] for block in each if block["type"] in worked} for each in (shown, blocks(method, base=method))
        ]
        assert lines[0] == lines[1]


@pytest.mark.slow
@pytest.mark.parametrize(("method", "changes", "units"), [CASES[index] for index in (1, 7, 8)])
def test_a_failing_package_in_us_units(cli, tmp_path, method, changes, units):
    source = write(tmp_path / "core.yaml", project(changes | {"report.units": units}, method))
    assert cli("build", source, "--template", method, "--out", tmp_path).exit_code == 1
    pages = page_texts(tmp_path / "core")
    assert "FAIL" in pages[0]
    assert text_outside_margins(tmp_path / "core") == []
    assert re.findall(r"\b(?:kN|MPa|mm)\b", "".join(pages)) == []


def test_a_forgotten_template_is_named_first(cli):
    assert "add --template continuum" in cli("check", PROJECTS / "continuum.yaml").stderr.splitlines()[0]
