"""A second process in this very Python, and the two pipes by which values pass to it and back."""

import contextlib
import io
import os
import pickle
import subprocess
import sys
from collections.abc import Callable, Iterator
from typing import IO, Any

# Only the process that signs has any need of them.
SECRETS = ("CCWCALC_P12_PASSWORD", "CCWCALC_PKCS11_PIN")


def start_process(serve: Callable[[], None]) -> "subprocess.Popen[bytes]":
    """It calls `serve`, which should end when its requests do. They also end if this process is killed."""
    return subprocess.Popen(
        [sys.executable, "-P", "-c", f"from {serve.__module__} import {serve.__name__} as serve; serve()"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env={name: value for name, value in os.environ.items() if name not in SECRETS},
        # Ctrl-C goes to the parent alone. A second interrupt would cut the other's clean-up short.
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
    )


class _WholeReads(io.FileIO):
    """A pipe gives only what has arrived, which pickle takes for the end of a large request.

    A buffered reader would wait too, but Python aborts at exit while another thread is waiting in one.
    """

    def read(self, size: int | None = -1, /) -> bytes:
        if size is None or size < 0:
            return self.readall()
        content = bytearray(size)
        return bytes(content[: self.readinto(content)])

    def readinto(self, buffer: Any, /) -> int:
        view, filled = memoryview(buffer), 0
        while filled < len(view) and (count := super().readinto(view[filled:])):
            filled += count
        return filled


def requests_and_answers() -> tuple[IO[bytes], IO[bytes]]:
    """For the second process. What a library prints must not fall among its answers."""
    requests, answers = _WholeReads(os.dup(0)), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    return requests, answers


def received(stream: IO[bytes]) -> Iterator[Any]:
    with contextlib.suppress(EOFError, OSError, pickle.UnpicklingError):
        while True:
            yield pickle.load(stream)


def send(stream: IO[bytes], value: Any) -> None:
    # If the other side is gone, whoever reads from it sees that.
    with contextlib.suppress(OSError):
        stream.write(pickle.dumps(value))
        stream.flush()
