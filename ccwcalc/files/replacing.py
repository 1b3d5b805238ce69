"""Writes a file that may exist already: wholly or not at all."""

import contextlib
import os
import shutil
from itertools import count
from pathlib import Path

from ccwcalc.errors import BuildError, InputError, Problem
from ccwcalc.files import write_new
from ccwcalc.files.paths import exists, on_disk, patiently, resolved


def check_replaceable(path: Path) -> None:
    """Before the work, so that a slip in the name costs nothing."""
    file = on_disk(path)
    try:
        if file.exists() and not file.is_file():
            raise InputError(Problem("this is not a file: name a file to write", str(path)))
        if file.exists() and not os.access(file, os.W_OK):
            raise InputError(Problem("this file is read-only, and is left alone: choose another name", str(path)))
        nearest = next((folder for folder in file.absolute().parents if folder.exists()), None)
        if nearest is None:
            raise InputError(Problem("this drive or shared folder cannot be reached: check the path", str(path)))
        if not nearest.is_dir():
            raise InputError(Problem("a file stands where this needs a folder: choose another name", str(path)))
    except OSError as error:
        raise InputError(Problem(f"cannot be written ({error.strerror}): check the path", str(path))) from None


def refuse_inside_package(path: Path, advice: str) -> None:
    """A file that is added to a package makes it fail its verification, as a changed one does."""
    with contextlib.suppress(OSError, StopIteration):
        folder = next(each for each in resolved(path).parents if exists(each))
        package = folder.parent if folder.name == "inputs" else folder
        if b'"template_changed"' in on_disk(package / "manifest.json").read_bytes():
            raise InputError(Problem(f"this is inside a package, which must not change: {advice}", str(path)))


def _kept(path: Path) -> Path:
    names = (path.with_name(f"{path.name}.bak{number if number > 1 else ''}") for number in count(1))
    free = next(name for name in names if not exists(name))
    write_new(free, on_disk(path).read_bytes())
    shutil.copymode(on_disk(path), on_disk(free))
    return free


def replace_file(path: Path, content: bytes, keep_earlier: bool = False) -> Path | None:
    """Returns where the earlier content is, if it differed and was to be kept."""
    check_replaceable(path)
    named = resolved(path) if on_disk(path).is_symlink() else path
    target = on_disk(named)
    unfinished = target.with_name(f".{os.urandom(8).hex()}.part")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        with unfinished.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        earlier = None
        if target.exists():
            shutil.copymode(target, unfinished)
            earlier = _kept(named) if keep_earlier and target.read_bytes() != content else None
        patiently(unfinished.replace, target)
    except OSError as error:
        raise BuildError(f"{path} cannot be written ({error.strerror}). Nothing was changed") from error
    finally:
        with contextlib.suppress(OSError):
            unfinished.unlink()
    return earlier
