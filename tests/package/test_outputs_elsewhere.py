"""No job writes over a file that its project reads, or into a package."""

import pytest

import ccwcalc
from ccwcalc.files.paths import WINDOWS
from ccwcalc.package import lab
from tests.helpers import FLAGSHIP, PROJECTS, project, snapshot, write

SPECTRUM = "0,0.64\n0.6,1.6\n6,0.16\n"


@pytest.fixture
def folder(tmp_path, monkeypatch):
    write(tmp_path / "core.yaml", project({"spectrum": {"level": "MCE", "file": "site\\mce.csv"}}))
    write(tmp_path / "site" / "mce.csv", SPECTRUM)
    write(tmp_path / "other.csv", SPECTRUM)
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.mark.parametrize(
    "arguments",
    [
        "sweep core.yaml --vary design.beta=0,0.5 --csv site/mce.csv",
        "sweep core.yaml --vary spectrum.file=site/mce.csv,other.csv --csv other.csv",
        "design core.yaml --write site/mce.csv",
        "detail core.yaml --write site/mce.csv",
    ],
)
def test_a_file_that_the_project_reads_is_never_written_over(cli, folder, arguments):
    before = snapshot(folder)
    done = cli(*arguments.split())
    assert snapshot(folder) == before
    assert done.exit_code == 2
    assert "the project reads this file" in done.stderr


def test_the_table_of_an_earlier_sweep_is_replaced(folder):
    ccwcalc.sweep("core.yaml", {"design.beta": [0.5]}, csv="other.csv")
    assert "design.beta" in (folder / "other.csv").read_text(encoding="utf-8-sig")


@pytest.mark.parametrize(
    "arguments",
    [
        ["build", "project.yaml"],
        ["build", "project.yaml", "--out", "."],
        ["lab", "project.yaml"],
        ["sweep", "project.yaml", "--vary", "design.beta=0.5", "--csv", "studies/beta.csv"],
        ["exercises", PROJECTS / "classroom.yaml", "--count", "1"],
        ["export", PROJECTS / "nonlinear.yaml", "--opensees", "core.py"],
    ],
    ids=["build", "build here", "lab", "sweep", "exercises", "export"],
)
def test_a_reviewer_who_works_in_a_signed_package_does_not_change_it(cli, copy_of, signed, monkeypatch, arguments):
    package = copy_of(signed)
    monkeypatch.chdir(package)
    monkeypatch.setattr(lab, "open_in_lab", lambda *_: 0)
    done = cli(*arguments)
    assert snapshot(package) == snapshot(signed)
    assert done.exit_code == 2
    assert "inside a package" in done.stderr


def test_the_copies_of_the_inputs_are_part_of_the_package(copy_of, flagship):
    copy = write(copy_of(flagship) / "inputs" / "mce.csv", SPECTRUM)
    with pytest.raises(ccwcalc.InputError, match="inside a package"):
        ccwcalc.sweep(FLAGSHIP, {"design.beta": [0.5]}, csv=copy)
    assert copy.read_text() == SPECTRUM


@pytest.mark.skipif(WINDOWS, reason="a link needs an administrator")
def test_a_loop_of_links_is_bad_input(tmp_path, pki):
    (tmp_path / "loop").symlink_to("loop")
    with pytest.raises(ccwcalc.InputError, match="cannot be read"):
        ccwcalc.sign(tmp_path / "loop", pki.key("preparer"))


@pytest.mark.skipif(WINDOWS, reason="Windows gives the error of any invalid name")
@pytest.mark.parametrize(
    "arguments", ["new NAME", "sign NAME --self-sign", "diff NAME NAME", "build PROJECT --out NAME"]
)
def test_a_name_that_is_too_long_is_bad_input(cli, tmp_path, arguments):
    words = {"NAME": tmp_path / ("a" * 300), "PROJECT": ccwcalc.example()}
    done = cli(*(words.get(each, each) for each in arguments.split()))
    assert (done.exit_code, "too long" in done.stderr) == (2, True)
