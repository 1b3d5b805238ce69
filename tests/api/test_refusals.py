"""A mistake on the command line gets exit status 2 and a message that is true, and nothing is written."""

import pytest

import ccwcalc
from tests.helpers import FLAGSHIP, PROJECTS, REMOVE, ROOT, project, write

SAMPLE = ROOT / "reports" / "sample" / "cw12-30"
UNEQUAL = PROJECTS / "unequal-piers.yaml"


@pytest.mark.parametrize("package", ["absent", ".", SAMPLE / "calc.pdf", SAMPLE])
def test_a_refused_signature_makes_no_key(cli, copy_of, tmp_path, monkeypatch, package):
    monkeypatch.setenv("CCWCALC_CONFIG_DIR", str(tmp_path / "configuration"))
    copy = copy_of(SAMPLE)
    (tmp_path / "empty").mkdir()
    target = tmp_path / "empty" / package if isinstance(package, str) else copy / package.relative_to(SAMPLE)
    result = cli("sign", target, "--self-sign")
    assert (result.exit_code, (tmp_path / "configuration").exists()) == (2, False)


def test_the_number_of_jobs_is_checked_for_one_project_too(cli, tmp_path):
    result = cli("build", FLAGSHIP, "--out", tmp_path / "out", "--jobs", 0)
    assert (result.exit_code, "--jobs must be from 1" in result.stderr, list(tmp_path.iterdir())) == (2, True, [])


@pytest.mark.parametrize("arguments", [("explain", SAMPLE, "mu"), ("diff", SAMPLE, SAMPLE)])
def test_an_unknown_template_is_refused_for_a_package_too(cli, arguments):
    result = cli(*arguments, "--template", "wals")
    assert (result.exit_code, result.stdout) == (2, "")
    assert result.stderr == "error: there is no built-in template 'wals'. Did you mean 'walls'?\n"


@pytest.mark.parametrize("below", ["", "core", "cores/north"])
def test_new_names_the_file_that_stands_in_place_of_a_folder(cli, tmp_path, below):
    write(tmp_path / "notes", "text")
    result = cli("new", tmp_path / "notes" / below)
    assert result.exit_code == 2
    assert result.stderr == f"error: {tmp_path / 'notes'}: this is a file, not a folder: choose another folder\n"


def test_a_damaged_workbook_is_not_to_be_saved_as_text(cli, tmp_path):
    (tmp_path / "forces.xlsx").write_bytes(bytes(range(256)))
    result = cli("inspect", tmp_path / "forces.xlsx")
    assert (result.exit_code, "forces.xlsx is not a workbook" in result.stderr) == (2, True)


def test_the_units_that_are_offered_for_a_spectrum_are_all_read(cli, tmp_path):
    spectrum = tmp_path / "spectrum.txt"
    # 0.5 g, from the standard gravity of 9.80665 m/s².
    peaks = {"g": 0.5, "m/s²": 4.903325, "cm/s²": 490.3325, "ft/s²": 16.087024, "in/s²": 193.04429}
    for unit, peak in peaks.items():
        write(spectrum, f"0 {peak / 2}\n0.5 {peak}\n1 {peak / 2}\n2 {peak / 4}\n")
        assert "a peak of 0.5 g" in cli("inspect", spectrum, "--unit", unit).stdout
    assert "Use g, m/s², cm/s², ft/s² or in/s²" in cli("inspect", spectrum, "--unit", "mm").stderr


@pytest.mark.parametrize(
    ("wrong", "forms"),
    [("N0[W9]", {"N0", "N0[W1]", "N0[W2]"}), ("mu@+y", {"mu@+x", "mu@-x", "mu'@+x", "mu'@-x"}), ("fck'", {"fck"})],
)
def test_explain_lists_the_forms_of_a_symbol_whose_name_is_right(cli, wrong, forms):
    result = cli("explain", UNEQUAL, wrong)
    offered = set(result.stderr.partition("Choose from: ")[2].rstrip(".\n").split(", "))
    assert (result.exit_code, offered) == (2, forms)
    assert all(ccwcalc.explain(UNEQUAL, form, depth=0) for form in offered)


@pytest.mark.parametrize(
    ("key", "advice"),
    [
        ("spectrum.level", "add it, as one of: MCE, design, MCER, DD-1, DD-2"),
        ("piers.0.shape.opens", "add it, as one of: left, right"),
        ("materials.fck", "add it"),
    ],
)
def test_a_missing_key_that_takes_certain_words_lists_them(cli, tmp_path, key, advice):
    result = cli("check", write(tmp_path / "core.yaml", project({key: REMOVE})))
    assert (result.exit_code, result.stderr.endswith(f"{key}: this key is missing: {advice}\n")) == (2, True)
