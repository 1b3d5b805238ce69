"""The command line: flags, exit status and progress. No engineering."""

import atexit
import contextlib
import gc
import io
import os
import signal
import sys
from typing import Any


def _interrupt(*_: Any) -> None:
    raise KeyboardInterrupt


def _collect_seldom() -> None:
    """A command makes many small objects and little garbage. Searching them took a fifth of the time of `check`."""
    # The imports make none, so the first search comes later than the others. There is none at exit.
    gc.set_threshold(200_000)
    gc.callbacks.append(lambda *_: gc.set_threshold(50_000))
    atexit.register(gc.freeze)


def main() -> None:
    _collect_seldom()
    # A build imports in one thread while another serves the kernel, which would wait 5 ms at each turn.
    sys.setswitchinterval(0.0005)
    # pydantic would look for plugins in every package that is installed.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    from ccwcalc.cli.program import app

    # Windows gives a pipe a code page that has no Greek.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    # Being told to stop cleans up as Ctrl-C does.
    with contextlib.suppress(ValueError):
        signal.signal(signal.SIGTERM, _interrupt)
    app(prog_name="ccwcalc")
