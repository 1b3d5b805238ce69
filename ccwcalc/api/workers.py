"""Processes that make unsigned packages. They never hold a key, and never touch the user's folders."""

import _thread
import contextlib
import os
import signal
import subprocess
import sys
import threading
import time
import traceback
from collections import deque
from collections.abc import Callable, Iterator, Mapping
from queue import Empty, SimpleQueue
from typing import Any, Literal, NamedTuple

from ccwcalc.errors import BuildError, InputError, unexpected
from ccwcalc.files.paths import scratch_folder
from ccwcalc.package.processes import received, requests_and_answers, send, start_process

_DIED = "its process ended early. If memory ran out, lower --jobs"
_SECONDS_TO_STOP = 10
# Windows does not deliver Ctrl-C during an endless wait.
_SECONDS_BETWEEN_LOOKS = 0.2

Job = dict[str, Any]  # the arguments of `build`


class Event(NamedTuple):
    """`end` comes last for each job, with the package's files or with the error."""

    job: int
    kind: Literal["progress", "warn", "end"]
    value: Any


def _make(job: Job, tell: Callable[[str, Any], None]) -> Any:
    from ccwcalc.api import build
    from ccwcalc.package.contents import read_folder

    try:
        with scratch_folder() as out:
            package = build(
                **job, out=out, progress=lambda stage: tell("progress", stage), warn=lambda text: tell("warn", text)
            )
            return read_folder(package.path).files
    except (InputError, BuildError) as error:
        return error
    except Exception as error:
        if os.environ.get("CCWCALC_DEBUG"):
            traceback.print_exc()
        return BuildError(unexpected(error))


def serve() -> None:
    """A worker's life. It stops as on Ctrl-C when its input closes, which it also does if the parent is killed."""
    requests, answers = requests_and_answers()
    signal.signal(signal.SIGINT, signal.default_int_handler)
    jobs, busy = SimpleQueue[Job | None](), threading.Event()

    def listen() -> None:
        for job in received(requests):
            busy.set()
            jobs.put(job)
        jobs.put(None)
        if busy.is_set() and sys.platform != "win32":
            signal.pthread_kill(threading.main_thread().ident or 0, signal.SIGINT)
        elif busy.is_set():
            _thread.interrupt_main()

    with contextlib.suppress(KeyboardInterrupt):
        threading.Thread(target=listen, daemon=True).start()
        while job := jobs.get():
            made = _make(job, lambda *event: send(answers, event))
            busy.clear()
            send(answers, ("end", made))


class _Worker:
    def __init__(self, events: SimpleQueue[tuple["_Worker", Any]]) -> None:
        self.job: int | None = None
        self.process = start_process(serve)
        threading.Thread(target=self._listen, args=(events,), daemon=True).start()

    def _listen(self, events: SimpleQueue[tuple["_Worker", Any]]) -> None:
        assert self.process.stdout
        with self.process.stdout as stream:
            for event in received(stream):
                events.put((self, event))
        events.put((self, None))

    def start(self, index: int, job: Job) -> None:
        assert self.process.stdin
        self.job = index
        send(self.process.stdin, job)

    def dismiss(self) -> None:
        assert self.process.stdin
        self.job = None
        with contextlib.suppress(OSError):
            self.process.stdin.close()


def _stop(workers: list[_Worker]) -> None:
    try:
        for worker in workers:
            worker.dismiss()
        deadline = time.monotonic() + _SECONDS_TO_STOP
        with contextlib.suppress(subprocess.TimeoutExpired):
            for worker in workers:
                worker.process.wait(max(deadline - time.monotonic(), 0))
    finally:
        for worker in workers:
            worker.process.kill()
            worker.process.wait()


@contextlib.contextmanager
def in_workers(jobs: Mapping[int, Job], at_once: int) -> Iterator[Iterator[Event]]:
    """The events of all the jobs, as they happen. No worker outlives the block."""
    waiting, inbox = deque(jobs.items()), SimpleQueue[tuple[_Worker, Any]]()
    workers: list[_Worker] = []

    def events() -> Iterator[Event]:
        while waiting or any(worker.job is not None for worker in workers):
            while waiting and sum(worker.job is not None for worker in workers) < at_once:
                workers.append(_Worker(inbox))
                workers[-1].start(*waiting.popleft())
            try:
                worker, message = inbox.get(timeout=_SECONDS_BETWEEN_LOOKS)
            except Empty:
                continue
            if (index := worker.job) is None:
                continue
            event = Event(index, *message) if message else Event(index, "end", BuildError(_DIED))
            if event.kind == "end" and message and waiting:
                worker.start(*waiting.popleft())
            elif event.kind == "end":
                worker.dismiss()
            yield event

    try:
        yield events()
    finally:
        _stop(workers)
