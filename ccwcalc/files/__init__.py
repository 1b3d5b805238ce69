"""Reading and writing files, with errors in the user's terms."""

import errno
from pathlib import Path

from ccwcalc.errors import BuildError, InputError, Problem
from ccwcalc.files.paths import on_disk, usual_form


def read_file(path: Path, limit: int) -> bytes:
    """At most one byte more than the limit, so that the caller can tell that it was passed."""
    try:
        if on_disk(path).is_dir():
            raise InputError(Problem("this is a folder: name the file in it", str(path)))
        with on_disk(path).open("rb") as file:
            return file.read(limit + 1)
    except OSError as error:
        raise InputError(Problem(f"cannot be read ({error.strerror}): check the path", str(path))) from None


def refuse_a_long_name(error: OSError, path: Path) -> None:
    """It is a mistake in the command, where other errors of writing are failures of the run."""
    if error.errno == errno.ENAMETOOLONG:
        raise InputError(Problem("this name is too long: choose a shorter one", str(path))) from None


def write_new(path: Path, content: bytes) -> None:
    """Never over an existing file, and never in part."""
    try:
        on_disk(path).parent.mkdir(parents=True, exist_ok=True)
        file = on_disk(path).open("xb")
    except (FileExistsError, NotADirectoryError) as error:
        if blocking := next((each for each in path.parents if on_disk(each).is_file()), None):
            raise InputError(Problem("this is a file, not a folder: choose another folder", str(blocking))) from None
        raise InputError(
            Problem("this already exists, and is left alone: choose another folder", usual_form(error.filename))
        ) from None
    except OSError as error:
        refuse_a_long_name(error, path)
        raise BuildError(f"{path} cannot be written ({error.strerror})") from error
    try:
        with file:
            file.write(content)
    except OSError as error:
        on_disk(path).unlink()
        raise BuildError(f"{path} cannot be written ({error.strerror})") from error


def write_all(folder: Path, files: dict[str, bytes]) -> None:
    """Into a scratch folder. A name may lead into a subfolder."""
    for name, content in files.items():
        on_disk(folder / name).parent.mkdir(exist_ok=True)
        on_disk(folder / name).write_bytes(content)
