"""Projects as mappings, and changed from Python or from the command line."""

import copy
import dataclasses
import datetime
import json

import numpy as np
import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

import ccwcalc
from ccwcalc.inputs.changes import changed, changed_document, document_of
from ccwcalc.inputs.document import parse_document
from ccwcalc.inputs.rewriting import rewritten
from ccwcalc.methods.capacity import steps
from tests.helpers import FLAGSHIP

TEXT = FLAGSHIP.read_text(encoding="utf-8")
# At β = 0 the coupling shear is the gravity load: n0 × 1.3 fck × the area of a channel, 0.75 m × (12 + 2 × 4.75) m.
N0_KN = 0.125 * 65_000 * 0.75 * 21.5
AS_FYE_KN = 0.00914 * 0.75 * 21.5 * 1.17 * 420_000


@pytest.fixture(scope="module")
def core():
    loaded = ccwcalc.load(FLAGSHIP)
    ccwcalc.check(loaded)
    return loaded


def shear(project):
    return ccwcalc.check(project)["directions"]["+x"]["T_kN"]


def test_a_changed_project_has_its_own_results_and_the_first_keeps_its_own(core):
    assert shear(core.with_changes({"design.beta": 0.3})) == pytest.approx(N0_KN + 0.3 * AS_FYE_KN)
    assert shear(core) == pytest.approx(N0_KN + 0.5 * AS_FYE_KN)


def test_changes_add_up_and_a_later_one_wins(core):
    changed = core.with_changes({"design.beta": 0}).with_changes({"piers.*.gravity.n0": 0.2, "piers.1.gravity.n0": 0.1})
    assert [pier["n0"] for pier in ccwcalc.check(changed)["piers"]] == pytest.approx([0.2, 0.1])
    assert shear(changed) == pytest.approx(N0_KN * 0.1 / 0.125)
    assert changed.document.content.decode().count("#") == TEXT.count("#")


def test_its_text_is_the_file_with_only_that_value_changed(core):
    assert core.with_changes({"design.beta": 0.3}).document.content.decode() == TEXT.replace("beta: 0.5", "beta: 0.3")


def test_one_form_takes_the_place_of_another(core):
    assert shear(core.with_changes({"design.coupling_shear": "150000 kN"})) == pytest.approx(150_000)
    assert shear(core.with_changes({"design.coupling_shear": "150 MN", "design.beta": None})) == pytest.approx(150_000)


@pytest.mark.parametrize("key", ["unit", "vertical", "zones", "ties"])
def test_the_zones_keep_their_points_and_the_unit_of_those(key):
    steel = {"unit": "mm", "vertical": "a", "zones": "b", "ties": "c"}
    assert changed({"reinforcement": steel}, {f"reinforcement.{key}": "d"})[0] == {"reinforcement": steel | {key: "d"}}


def test_bars_take_their_unit_with_them():
    found, _ = changed({"reinforcement": {"unit": "mm", "bars": "a"}}, {"reinforcement.vertical": "b"})
    assert found == {"reinforcement": {"vertical": "b"}}


def test_none_removes_a_key_or_an_item(core):
    changed = core.with_changes({"report": None, "storeys.2": None, "piers.*.name": None})
    assert len(ccwcalc.check(changed)["modal"]["mode_shape"]) == 20
    text = changed.document.content.decode()
    assert "report:" not in text
    assert "# To use your own model's first mode" in text


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"design.bta": 0.3}, "as changed: design.bta: unknown key. Did you mean 'beta'?"),
        ({"design.bta": None}, "cannot be removed. Did you mean 'beta'?"),
        ({"design.beta": 1.5}, "as changed: design.beta: at 1.5 the tension pier"),
        ({"design.beta": float("nan")}, "design.beta"),
        ({"design.beta": object()}, "cannot be read: give a number"),
        ({"design.beta": 0.3, "design.coupling_shear": "1 MN"}, "exactly one of"),
        ({"materials.fck": 50}, "materials.fck"),
        ({"piers.2.gravity.n0": 0.1}, "a number from 0 to 1"),
        ({"design.beta.x": 0.1}, "one value, with no keys below it"),
        ({"continuum.x": 1}, "the capacity template does not read this"),
        ({"design.beta": np.array([0, 2])}, "at most 1"),
        ({"design.beta": np.zeros(2), "piers.*.reinforcement.ratio": np.full(3, 0.01)}, "one value for each design"),
        ('{"design.beta": 0.3}', "pass it with -y"),
    ],
)
def test_a_bad_change_gets_one_message(core, changes, said):
    with pytest.raises(ccwcalc.InputError) as raised:
        core.with_changes(changes)
    assert len(raised.value.problems) == 1
    assert said in str(raised.value)


def test_an_array_of_designs_goes_through_the_steps_and_no_further(core):
    betas, ratios = np.array([0, 0.3, 0.6]), np.array([1, 2, 0.5]) * 0.00914
    designs = core.with_changes({"design.beta": betas, "piers.*.reinforcement.ratio": ratios})
    assert steps.coupling_shear(designs)["T"].to("kN") == pytest.approx(N0_KN + np.array([0, 0.6, 0.3]) * AS_FYE_KN)
    for job in (ccwcalc.check, ccwcalc.build, lambda each: each.with_changes({"design.beta": 0})):
        with pytest.raises(ccwcalc.InputError, match="array of designs"):
            job(designs)


@pytest.mark.parametrize("copied", [copy.copy, copy.deepcopy, dataclasses.replace])
def test_no_copy_gives_the_results_of_the_original(core, copied):
    other = copied(core)
    object.__setattr__(other, "design", core.design.model_copy(update={"beta": 0}))
    assert shear(other) == pytest.approx(N0_KN)
    assert shear(core) == pytest.approx(N0_KN + 0.5 * AS_FYE_KN)


@pytest.mark.parametrize("name", ["classroom", "continuum", "displacement", "plastic", "replaceable", "compare"])
def test_every_template_gives_what_its_changed_file_gives(name, tmp_path):
    changed = ccwcalc.load(ccwcalc.example(name), template=name).with_changes({"storeys.0.height": "4.1 m"})
    (tmp_path / "a.yaml").write_bytes(changed.document.content)
    assert "4.1 m" in (tmp_path / "a.yaml").read_text(encoding="utf-8")
    assert ccwcalc.check(changed) == ccwcalc.check(tmp_path / "a.yaml", template=name)


def test_the_comparison_takes_changes_to_its_methods():
    changed = ccwcalc.load(ccwcalc.example("compare"), template="compare", changes={"design.beta": 0.11})
    assert b"beta: 0.11" in changed.document.content


def test_a_mapping_takes_python_and_numpy_values_and_is_copied(core):
    data = yaml.safe_load(TEXT)
    assert isinstance(data["project"]["date"], datetime.date)
    data["design"]["beta"], data["storeys"][0]["count"] = np.float32(0.5), np.int64(10)
    data["piers"] = tuple(data["piers"])
    loaded = ccwcalc.load(data)
    data["design"]["beta"] = 2
    assert ccwcalc.check(loaded) == ccwcalc.check(core)
    assert ccwcalc.diff(FLAGSHIP, loaded).same
    assert ccwcalc.explain(loaded, "T", depth=1) == ccwcalc.explain(FLAGSHIP, "T", depth=1)
    assert list(ccwcalc.sweep(loaded, {"design.beta": [0]})["T_kN"]) == pytest.approx([N0_KN])
    with pytest.raises(ccwcalc.InputError, match=r"^the mapping: design.beta: at 2"):
        ccwcalc.check(data)


def test_files_are_found_from_the_folder_and_a_change_can_drop_one(tmp_path):
    (tmp_path / "site.csv").write_text("Period (s),Sa (g)\n0,1\n9,1\n")
    data = yaml.safe_load(TEXT) | {"spectrum": {"level": "MCE", "file": "site.csv"}}
    loaded = ccwcalc.load(data, folder=tmp_path)
    (tmp_path / "site.csv").unlink()
    changed = loaded.with_changes({"design.beta": 0})
    assert ccwcalc.check(changed)["modal"]["Sae_g"] == pytest.approx(1)
    assert b"site.csv" in changed.document.content
    assert loaded.with_changes({"spectrum": yaml.safe_load(TEXT)["spectrum"]}).document.referenced == {}
    assert list(changed.document.referenced) == ["inputs/site.csv"]


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.text(st.characters(codec="utf-8") | st.sampled_from(" \xa0\n\x85#:,'\"-~"), max_size=8))
def test_any_text_is_read_back_from_the_file_that_is_written(text):
    original = parse_document(b"a: 1 #c\nb: {c: 2}\n", "a.yaml", lambda _: None)
    for document in (changed_document(original, {"a": text, "b.d": [text]}), document_of({"a": text}, FLAGSHIP)):
        again = parse_document(document.content, "a.yaml", lambda _: None)
        assert (again.data, again.cut_short) == (document.data, [])


@pytest.mark.parametrize(
    ("changes", "after"),
    [
        ({"a.b": None}, "a:\n  # why\n  c: 2\nd:\n- e: 3\n  f: 4  # end"),
        ({"a": None}, "d:\n- e: 3\n  f: 4  # end"),
        ({"d.0.e": None}, "a:\n  b: 1  # one\n  # why\n  c: 2\nd:\n- f: 4  # end"),
        ({"g": True}, "a:\n  b: 1  # one\n  # why\n  c: 2\nd:\n- e: 3\n  f: 4  # end\ng: true"),
    ],
)
def test_the_other_comments_stay_when_a_key_comes_or_goes(changes, after):
    document = parse_document(
        b"a:\n  b: 1  # one\n  # why\n  c: 2\nd:\n- e: 3\n  f: 4  # end", "a.yaml", lambda _: None
    )
    assert rewritten(document, changed_document(document, changes).data).decode() == after


def test_set_repeats_and_can_mend_the_file(cli, tmp_path):
    (tmp_path / "a.yaml").write_text(TEXT.replace("beta: 0.5", "beta: 7"), encoding="utf-8")
    changes = ["--set", "design.beta=0", "--set", "piers.*.gravity={load: 120000 kN}", "--set", "report=null"]
    found = json.loads(cli("check", tmp_path / "a.yaml", "--json", *changes).stdout)
    assert found["directions"]["+x"]["T_kN"] == pytest.approx(120_000)


@pytest.mark.parametrize(
    "given", [["design.beta"], ["design.beta="], ["design.beta=0", "design.beta=1"], ["design={"], ["design.b=1"]]
)
def test_a_bad_set_is_bad_input(cli, given, tmp_path):
    done = cli("build", FLAGSHIP, "--out", tmp_path / "out", *(f"--set={each}" for each in given))
    assert (done.exit_code, len(done.stderr.splitlines())) == (2, 1)
    assert not (tmp_path / "out").exists()


@pytest.mark.slow
def test_the_search_writes_a_mapping_that_still_refers_to_its_files(tmp_path):
    (tmp_path / "site.csv").write_text("Period (s),Sa (g)\n0,0.29\n9,0.29\n")
    (tmp_path / "found").mkdir()
    data = yaml.safe_load(TEXT) | {"spectrum": {"level": "MCE", "file": "site.csv"}}
    found = ccwcalc.design(ccwcalc.load(data, folder=tmp_path), write=tmp_path / "found" / "best.yaml")
    assert "../site.csv" in found.written.read_text(encoding="utf-8")
    assert ccwcalc.check(found.written)["status"] == "pass"
    assert ccwcalc.check(found.written) == ccwcalc.check(
        ccwcalc.load(data, folder=tmp_path, changes=found.best.changes)
    )
