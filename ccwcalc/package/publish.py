"""Puts a finished package in its place: all or nothing, and never at the cost of anything signed or added.

A package is written beside its place under a hidden name and then renamed. If a kill falls between two
renames, the earlier package is whole under a hidden name, and the next job on that place puts it back.
"""

import contextlib
import hashlib
import os
import shutil
import stat
import tempfile
from collections.abc import Iterator
from itertools import count
from pathlib import Path
from uuid import uuid4

from filelock import FileLock

from ccwcalc.errors import BuildError, InputError, Problem
from ccwcalc.files import refuse_a_long_name
from ccwcalc.files.paths import WINDOWS, exists, on_disk, patiently, resolved
from ccwcalc.files.replacing import refuse_inside_package
from ccwcalc.package.contents import Contents, read_folder, read_package
from ccwcalc.package.manifest import MANIFEST, PDF, Files, Fingerprint, read_manifest

_LOCK_SECONDS = 600


def _hidden(target: Path, state: str) -> Path:
    return on_disk(target.with_name(f".{target.name}.ccwcalc-{state}"))


def _remove(path: Path) -> None:
    if WINDOWS:
        # Windows deletes no file that is read-only.
        for file in (path, *path.rglob("*")):
            with contextlib.suppress(OSError):
                if not file.is_symlink():
                    file.chmod(stat.S_IWRITE)
    if path.is_dir():
        shutil.rmtree(path, ignore_errors=True)
    else:
        with contextlib.suppress(OSError):
            path.unlink()


def _finish_signing(target: Path) -> None:
    """Once the PDF is in place its detached signature must follow. Until then, nothing has happened."""
    target, waiting = on_disk(target), _hidden(target, "signing")
    if waiting.is_dir() and target.is_dir() and not (waiting / PDF).exists():
        for file in waiting.iterdir():
            patiently(file.replace, target / file.name)
    if (waiting / PDF).exists():
        patiently(waiting.rename, _hidden(target, "discarded"))
    _remove(waiting)
    _remove(_hidden(target, "discarded"))


@contextlib.contextmanager
def locked(target: Path) -> Iterator[None]:
    """One job at a time on a place, after mending what an interrupted one left."""
    key = hashlib.sha256(os.fsencode(f"{Path.home()} {resolved(target)}")).hexdigest()[:24]
    try:
        with FileLock(on_disk(Path(tempfile.gettempdir(), f"ccwcalc-{key}.lock")), timeout=_LOCK_SECONDS):
            previous = _hidden(target, "previous")
            if previous.exists():
                patiently(previous.rename, on_disk(_aside(target) if on_disk(target).exists() else target))
            _finish_signing(target)
            for state in ("new", "discarded"):
                _remove(_hidden(target, state))
            yield
    except OSError as error:
        refuse_a_long_name(error, target)
        cause = "it is open in another program, or read-only" if isinstance(error, PermissionError) else error.strerror
        raise BuildError(f"{target} cannot be written ({cause or error}). Any earlier package is as it was") from error


def _aside(target: Path) -> Path:
    stem, suffix = (target.stem, ".zip") if on_disk(target).is_file() else (target.name, "")
    names = (target.with_name(f"{stem}.superseded-{number}{suffix}") for number in count(1))
    return next(name for name in names if not exists(name))


def _earlier(target: Path, as_zip: bool) -> Contents | None:
    """What is at the place, if it is a package. Anything else that is there is refused."""
    place = on_disk(target)
    if not exists(place) or (not as_zip and place.is_dir() and not any(place.iterdir())):
        return None
    if not place.is_symlink() and (place.is_file() if as_zip else (place / MANIFEST).is_file()):
        with contextlib.suppress(InputError):
            contents = read_package(target) if as_zip else read_folder(target)
            if read_manifest(contents.files.get(MANIFEST, b"")):
                return contents
    message = "this exists and is not a package, so it is left alone: move it, or choose another --out"
    raise InputError(Problem(message, str(target)))


def check_writable(target: Path) -> None:
    """Writes a file where the target will go, and removes it. Permissions alone do not tell what a disk allows."""
    folder = next((parent for parent in target.absolute().parents if exists(parent)), None)
    if folder is None:
        raise InputError(Problem("this drive or shared folder cannot be reached: choose another --out", str(target)))
    if not on_disk(folder).is_dir():
        raise InputError(Problem("this is a file, and --out needs a folder", str(folder)))
    refuse_inside_package(target, "give a folder outside it with --out")
    probe = on_disk(folder) / f".ccwcalc-{uuid4().hex}"
    try:
        probe.write_bytes(b"\n")
    except OSError as error:
        message = f"nothing can be written in this folder ({error.strerror or error}): choose another --out"
        raise InputError(Problem(message, str(folder))) from None
    finally:
        with contextlib.suppress(OSError):
            probe.unlink()


def check_place(target: Path, as_zip: bool = False) -> None:
    check_writable(target)
    _earlier(target, as_zip)


def _can_be_rebuilt(contents: Contents) -> bool:
    """Unsigned, and exactly as it was built."""
    manifest = read_manifest(contents.files[MANIFEST])
    found = {name: Fingerprint.of(content) for name, content in contents.files.items() if name != MANIFEST}
    return manifest is not None and found == manifest.files and not contents.irregular


def _write(path: Path, content: bytes) -> None:
    with path.open("xb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())


def swap_in(target: Path, content: Files | bytes, keep_earlier: bool) -> Path | None:
    """Call it with the place locked. Returns where the earlier package went, if it was kept."""
    new, previous, discarded = (_hidden(target, state) for state in ("new", "previous", "discarded"))
    kept = _aside(target) if keep_earlier else None
    target = on_disk(target)
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        if isinstance(content, bytes):
            _write(new, content)
        else:
            for name, each in content.items():
                (new / name).parent.mkdir(parents=True, exist_ok=True)
                _write(new / name, each)
        if target.exists():
            patiently(target.rename, previous)
        patiently(new.rename, target)
    finally:
        if previous.exists():
            patiently(previous.rename, on_disk(kept or discarded) if target.exists() else target)
        _remove(new)
        _remove(discarded)
    return kept


def put_signature(target: Path, files: Files) -> None:
    """Puts a longer PDF and its new detached signature into a folder. Call it with the place locked."""
    target, new = on_disk(target), _hidden(target, "new")
    try:
        new.mkdir()
        for name, content in files.items():
            _write(new / name, content)
            shutil.copymode(target / PDF, new / name)
        patiently(new.rename, _hidden(target, "signing"))
        patiently((_hidden(target, "signing") / PDF).replace, target / PDF)
    finally:
        _remove(new)
        _finish_signing(target)


def stale_zip(folder: Path) -> Path | None:
    """A zip beside a package that no longer holds what the folder holds."""
    archive = folder.with_name(f"{folder.name}.zip")
    with contextlib.suppress(InputError):
        if on_disk(archive).is_file() and read_package(archive).files != read_folder(folder).files:
            return archive
    return None


def publish(target: Path, content: Files | bytes) -> Path | None:
    """Writes a folder of files, or a zip. Returns where an earlier package was moved, if it had to be kept."""
    with locked(target):
        earlier = _earlier(target, isinstance(content, bytes))
        return swap_in(target, content, keep_earlier=earlier is not None and not _can_be_rebuilt(earlier))
