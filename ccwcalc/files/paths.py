r"""What Windows needs of paths, renames and quotes.

Unless an administrator lifts the limit, Windows takes a path of 260 characters or more only in its extended form,
such as \\?\C:\Jobs\core.yaml. Keep the path that the user gave for messages, and pass `on_disk(path)` to the system.
"""

import contextlib
import ntpath
import os
import re
import shlex
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

WINDOWS = sys.platform == "win32"

_EXTENDED, _EXTENDED_SHARE, _DEVICE, _SHARE = "\\\\?\\", "\\\\?\\UNC\\", "\\\\.\\", "\\\\"
_MAX_WORKING_FOLDER = 258
# Jupyter and IPython put their own files in a scratch folder, by their usual paths.
_MAX_TEMPORARY_FOLDER = 150
_SECONDS_BETWEEN_TRIES = (0.05, 0.1, 0.25, 0.5, 1.0)


def extended_form(path: str) -> str:
    """Windows does not read `..` or `/` in this form, so they are dealt with first."""
    whole = ntpath.abspath(path)
    if whole.startswith((_EXTENDED, _DEVICE)):
        return whole
    return _EXTENDED_SHARE + whole.removeprefix(_SHARE) if whole.startswith(_SHARE) else _EXTENDED + whole


def usual_form(path: str) -> str:
    if path.startswith(_EXTENDED_SHARE):
        return _SHARE + path.removeprefix(_EXTENDED_SHARE)
    # A volume with no drive letter has no other form.
    return path.removeprefix(_EXTENDED) if path[5:6] == ":" else path


def on_disk(path: Path) -> Path:
    """The same place, in a form that may have any length."""
    return Path(extended_form(str(path))) if WINDOWS else path


def resolved(path: Path) -> Path:
    """`path.resolve()`, for a path of any length."""
    place = on_disk(path).absolute()
    # Some drives cannot tell where a link leads, and Wine cannot for a long path. A loop of links leads nowhere.
    with contextlib.suppress(OSError, RuntimeError):
        place = place.resolve()
    return Path(usual_form(str(place)))


def can_work_in(folder: Path) -> bool:
    """Windows starts no program in a folder with a longer path, in any form."""
    return not WINDOWS or len(str(folder)) <= _MAX_WORKING_FOLDER


@contextlib.contextmanager
def scratch_folder() -> Iterator[Path]:
    """A temporary folder that a program can work in."""
    parent = Path(tempfile.gettempdir())
    if WINDOWS and len(str(resolved(parent))) > _MAX_TEMPORARY_FOLDER:
        import platformdirs

        parent = platformdirs.user_cache_path("ccwcalc", appauthor=False, ensure_exists=True)
    with tempfile.TemporaryDirectory(prefix="ccwcalc-", dir=on_disk(parent), ignore_cleanup_errors=True) as name:
        yield resolved(Path(name))


def patiently(move: Callable[[Path], object], target: Path) -> None:
    """Windows renames nothing that a program has open, and a virus scanner opens each new file for a moment."""
    for seconds in _SECONDS_BETWEEN_TRIES if WINDOWS else ():
        with contextlib.suppress(PermissionError):
            move(target)
            return
        time.sleep(seconds)
    move(target)


def exists(path: Path) -> bool:
    """A link counts, even if it leads nowhere."""
    return os.path.lexists(on_disk(path))


def is_same_file(first: Path, second: Path) -> bool:
    with contextlib.suppress(OSError, ValueError):
        return on_disk(first).samefile(on_disk(second))
    return False


def as_argument(text: str) -> str:
    """For a command that the user will paste. Windows' Command Prompt does not know single quotes."""
    if not WINDOWS:
        return shlex.quote(text)
    return text if re.fullmatch(r"[\w./:-]+", text, re.ASCII) else '"' + text.replace('"', '""') + '"'
