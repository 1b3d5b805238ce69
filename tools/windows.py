"""Runs the main job and the tests of files, signing and batches on Windows' CPython and wheels, under Wine.

python tools/windows.py                          sets up once, then runs both
python tools/windows.py job                      only the main job
python tools/windows.py test [pytest's options]  only the tests
python tools/windows.py python [arguments]       that Python itself

It needs x86-64 Linux with wine, wine64, binutils and micromamba. Wine is not Windows.
It keeps what it installs in ~/.cache/ccwcalc-windows.
"""

import hashlib
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "ccwcalc-windows")
PYTHON, PREFIX = CACHE / "python", CACHE / "prefix"
VERSION = "3.11"
# Its flags change between minor versions.
UV_VERSION = "0.14"
TESTS = [
    "tests/windows",
    "tests/importing/test_files.py",
    "tests/package/test_batch.py",
    "tests/package/test_build_safety.py",
    "tests/package/test_places.py",
    "tests/package/test_sign.py",
    "tests/package/test_verify.py",
]


def in_windows(path: Path) -> str:
    """Wine shows Linux's root as drive Z."""
    return "Z:" + str(path).replace("/", "\\")


def environment() -> dict[str, str]:
    kept = {name: value for name, value in os.environ.items() if not name.startswith(("PYTHON", "WINE", "TMP"))}
    return kept | {
        "WINEPREFIX": str(PREFIX),
        "WINEDEBUG": "-all",
        "WINEPATH": f"{in_windows(PYTHON)};{in_windows(PYTHON / 'Library' / 'bin')}",
        # No debugger and no offer to fetch Mono or Gecko. numpy needs Microsoft's own C library.
        "WINEDLLOVERRIDES": "winedbg.exe=d;mscoree=d;mshtml=d;winemenubuilder.exe=d;ucrtbase=n,b",
        "LC_ALL": "C.UTF-8",
        "PYTHONPATH": in_windows(ROOT),
        "PYTHONPYCACHEPREFIX": in_windows(CACHE / "bytecode"),
    }


def run(*arguments: object, env: dict[str, str] | None = None) -> None:
    if subprocess.call([str(each) for each in arguments], env=env, stdin=subprocess.DEVNULL):
        sys.exit(f"{arguments[0]} failed. Its message is above.")


def install_wheels() -> None:
    """Again when the dependencies change. pip would choose them by Linux's markers, so uv does it."""
    state, mark = hashlib.sha256((ROOT / "pyproject.toml").read_bytes()).hexdigest(), PYTHON / "installed"
    if mark.is_file() and mark.read_text() == state:
        return
    print(f"Installing into {CACHE}. This takes some minutes, once.", file=sys.stderr, flush=True)
    if not (PYTHON / "python.exe").exists():
        conda = ("--channel", "conda-forge", "--platform", "win-64", f"python={VERSION}", "pip")
        run("micromamba", "create", "--yes", "--quiet", "--prefix", PYTHON, *conda)
    uv_folder = CACHE / f"uv-{UV_VERSION}"
    uv = uv_folder / "bin" / "uv"
    if not uv.exists():
        run(sys.executable, "-m", "pip", "install", "--quiet", "--target", uv_folder, f"uv=={UV_VERSION}.*")
    wanted = ("--requirements", ROOT / "pyproject.toml", "--extra", "test", "--python", sys.executable)
    platform = ("--python-platform", "x86_64-pc-windows-msvc", "--python-version", VERSION)
    run(uv, "pip", "install", "--quiet", "--system-certs", *wanted, *platform, "--target", PYTHON / "Lib/site-packages")
    mark.write_text(state)


def make_prefix() -> None:
    mark = PREFIX / "made"
    if mark.exists():
        return
    run("wine", "wineboot", "--init", env=environment())
    run("wine", "winecfg", "-v", "win10", env=environment())
    library = PREFIX / "drive_c" / "windows" / "system32" / "bcryptprimitives.dll"
    if not library.exists():
        # pydantic-core needs this one function, which Wine 8 has under another name.
        definition = CACHE / "bcryptprimitives.def"
        definition.write_text("LIBRARY bcryptprimitives\nEXPORTS\nProcessPrng = advapi32.SystemFunction036\n")
        run("ld", "-m", "i386pep", "--shared", "-e", "0", "-o", library, definition)
    mark.touch()


def start_wine() -> None:
    PREFIX.mkdir(parents=True, exist_ok=True)
    # The server stays for ten minutes after its last program. This fails, harmlessly, if it is up already.
    quiet: dict[str, Any] = {"stdin": subprocess.DEVNULL, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    subprocess.call(["wineserver", "-p600"], env=environment(), **quiet)
    make_prefix()
    # Jupyter needs the computer's name for its connection file, and Wine may start without one.
    for key in ("ComputerName", "ActiveComputerName"):
        place = rf"HKLM\System\CurrentControlSet\Control\ComputerName\{key}"
        command = ["wine", "reg", "add", place, "/v", "ComputerName", "/d", "WINE", "/f"]
        subprocess.run(command, env=environment(), check=True, **quiet)


def python(*arguments: str, folder: Path = ROOT, **variables: str) -> tuple[int, str]:
    """Its exit status and all that it printed. Under Wine it cannot print straight to a file."""
    command, printed = ["wine", str(PYTHON / "python.exe"), *arguments], b""
    streams: dict[str, Any] = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    with subprocess.Popen(command, cwd=folder, env=environment() | variables, **streams) as process:
        assert process.stdout
        while piece := os.read(process.stdout.fileno(), 4096):
            printed += piece
            sys.stdout.buffer.write(piece)
            sys.stdout.flush()
    return process.returncode, printed.decode(errors="replace")


def main_job() -> int:
    """In a folder with Turkish and Greek letters. A warning from Python is a failure."""
    with tempfile.TemporaryDirectory(prefix="ccwcalc İş β ") as name:
        shutil.copy(ROOT / "projects" / "cw12-30.yaml", name)
        for command in (
            "check cw12-30.yaml",
            "build cw12-30.yaml --self-sign --zip",
            r"sign reports\cw12-30 --self-sign --role checked",
            r"verify reports\cw12-30 --recompute",
            r"verify reports\cw12-30.zip",
        ):
            print(f"> ccwcalc {command}", flush=True)
            key = {"CCWCALC_CONFIG_DIR": in_windows(Path(name, "key")), "CCWCALC_SIGNER": "Example"}
            status, printed = python("-m", "ccwcalc", *command.split(), folder=Path(name), **key)
            if status or "Warning" in printed or "Traceback" in printed:
                print(f"This failed, with exit status {status}.", file=sys.stderr)
                return 1
    return 0


def tests(*options: str) -> int:
    """The slow ones too."""
    chosen = [] if any(each.startswith("tests") for each in options) else TESTS
    return python("-m", "pytest", "-m", "", "-p", "no:cacheprovider", *chosen, *options)[0]


def main(job: str = "", *options: str) -> int:
    if job not in ("", "job", "test", "python"):
        sys.exit(__doc__)
    if missing := [name for name in ("wine", "wineserver", "ld", "micromamba") if not shutil.which(name)]:
        sys.exit(f"Not on the path: {', '.join(missing)}. Install wine, wine64, binutils and micromamba.")
    install_wheels()
    start_wine()
    if job == "python":
        return python(*options)[0]
    status = 0 if job == "test" else main_job()
    return status if job == "job" else tests(*options) or status


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
