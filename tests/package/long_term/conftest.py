"""A certificate authority on this computer, and a tiny package that its preparer signed."""

import os

import pytest

import ccwcalc
from ccwcalc.files import write_all
from tests.helpers import snapshot
from tests.package.authority import Authority, serving, tiny_package


@pytest.fixture(scope="module")
def running(tmp_path_factory):
    authority = Authority(tmp_path_factory.mktemp("authority"))
    with pytest.MonkeyPatch.context() as patch, serving(authority.answer) as address:
        for name in [each for each in os.environ if each.lower().endswith("_proxy")]:
            patch.delenv(name)
        patch.setenv("no_proxy", "127.0.0.1")
        authority.start(address)
        yield authority


@pytest.fixture
def ca(running):
    running.reset()
    return running


@pytest.fixture(scope="module")
def made(running, tmp_path_factory):
    """The tiny package, signed by the preparer in three ways."""
    running.reset()
    options = {"plain": {}, "stamped": {"timestamp": f"{running.address}/time"}}
    options["ltv"] = options["stamped"] | {"ltv": True}
    found = {"unsigned": tiny_package()}
    for name, each in options.items():
        folder = tmp_path_factory.mktemp(name)
        write_all(folder, found["unsigned"])
        ccwcalc.sign(folder, running.key("Preparer"), **each)
        found[name] = snapshot(folder)
    return found


@pytest.fixture
def package(made, ca, tmp_path):
    def written(name, *changes):
        pdf = made[name]["calc.pdf"]
        for change in changes:
            pdf = change(pdf)
        (tmp_path / "core").mkdir(exist_ok=True)
        write_all(tmp_path / "core", made[name] | {"calc.pdf": pdf})
        return tmp_path / "core"

    return written


@pytest.fixture
def verify(ca):
    return lambda path: ccwcalc.verify(path, trust=[ca.pem("Root")])
