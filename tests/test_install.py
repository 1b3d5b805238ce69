"""It works when installed outside the checkout."""

import os
import shutil
import subprocess
import sys
import venv

import pytest

from tests.helpers import ROOT, needs

pytestmark = pytest.mark.slow


def call(*arguments, cwd):
    done = subprocess.run(list(map(str, arguments)), cwd=cwd, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_from_a_git_url_and_from_a_wheel(tmp_path):
    git, source, scripts = (
        needs("git"),
        tmp_path / "source",
        tmp_path / "env" / ("Scripts" if os.name == "nt" else "bin"),
    )
    shutil.copytree(ROOT, source, ignore=shutil.ignore_patterns(".*", "reports", "tests", "__pycache__"))
    for arguments in (
        ["init"],
        ["add", "."],
        ["-c", "user.name=Example", "-c", "user.email=e@example.com", "commit", "-m", "x"],
    ):
        call(git, *arguments, cwd=source)
    venv.create(tmp_path / "env")
    install = (sys.executable, "-m", "pip", "--python", tmp_path / "env", "install", "--no-compile")

    def new_build_and_verify(name):
        call(scripts / "ccwcalc", "new", name, cwd=tmp_path)
        call(scripts / "ccwcalc", "build", f"{name}/cw12-30.yaml", "--self-sign", "--out", name, cwd=tmp_path)
        assert call(scripts / "ccwcalc", "verify", f"{name}/cw12-30", cwd=tmp_path).startswith("OK")

    call(*install, f"git+{source.as_uri()}", cwd=tmp_path)
    new_build_and_verify("from-git")
    call(sys.executable, "-m", "pip", "wheel", "--no-deps", source, cwd=tmp_path)
    call(*install, "--force-reinstall", "--no-deps", *tmp_path.glob("*.whl"), cwd=tmp_path)
    new_build_and_verify("from-wheel")
