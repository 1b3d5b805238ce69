"""A second process draws a page's figures from the last one back, while the first sets the text and draws the rest.

Nothing waits for it. If it is late or gone, the first process draws every figure itself.
"""

import contextlib
import gc
import os
import threading
import warnings
from collections.abc import Iterable
from pkgutil import resolve_name
from queue import SimpleQueue
from typing import IO, Any, NamedTuple

from ccwcalc.inputs.document import parse_document
from ccwcalc.inputs.project import Project
from ccwcalc.methods.running import usable_cores
from ccwcalc.package.input_files import files_of
from ccwcalc.package.manifest import PROJECT, Files
from ccwcalc.package.preview.figures import Call, Drawn, are_drawings
from ccwcalc.package.processes import received, requests_and_answers, send, start_process
from ccwcalc.workflows import registry


class _Order(NamedTuple):
    number: int
    method: str
    files: Files
    calls: list[Call]


def _draw(order: _Order, later_orders: SimpleQueue[_Order], answers: IO[bytes]) -> None:
    project = registry.read(parse_document(order.files[PROJECT], PROJECT, order.files.get), order.method)
    for call in reversed(order.calls):
        if not later_orders.empty():
            return
        assert call.after_project is not None
        figure = resolve_name(call.function)(project, *call.after_project)
        if are_drawings(figure):
            send(answers, (order.number, call, figure))


def serve() -> None:
    requests, answers = requests_and_answers()
    orders = SimpleQueue[_Order]()

    def listen() -> None:
        for order in received(requests):
            orders.put(order)
        # It has no files to clear away.
        os._exit(0)

    threading.Thread(target=listen, daemon=True).start()
    gc.set_threshold(50_000)
    # The first process does the same work, and reports whatever is wrong with it.
    warnings.simplefilter("ignore")
    while True:
        order = orders.get()
        if order.calls and orders.empty():
            with contextlib.suppress(Exception):
                _draw(order, orders, answers)


class SecondProcess:
    def __init__(self) -> None:
        self._process: Any = None
        # Sent by a thread, because a full pipe would hold up the page.
        self._orders = SimpleQueue[_Order | None]()
        self._latest: tuple[int, Drawn] = 0, {}

    def _start(self) -> None:
        self._process = start_process(serve)
        for work in (self._send_orders, self._take_figures):
            threading.Thread(target=work, daemon=True).start()

    def _send_orders(self) -> None:
        with contextlib.suppress(OSError), self._process.stdin as stream:
            while order := self._orders.get():
                send(stream, order)

    def _take_figures(self) -> None:
        with self._process.stdout as stream:
            for number, call, figure in received(stream):
                wanted, drawn = self._latest
                if number == wanted:
                    drawn[call] = figure

    def draw(self, project: Project, calls: Iterable[Call]) -> Drawn:
        """The figures of this project that have arrived. More are added to it as they come."""
        number, drawn = self._latest = self._latest[0] + 1, {}
        calls = [call for call in calls if call.after_project is not None]
        # A method that runs another program would run it twice.
        if calls and usable_cores() > 1 and not registry.method_of(project).rerun:
            if self._process is None:
                self._start()
            self._orders.put(_Order(number, project.method, files_of(project), calls))
        return drawn

    def rest(self) -> None:
        """It stops after the figure that it is drawing."""
        if self._process:
            self._orders.put(_Order(0, "", {}, []))

    def close(self) -> None:
        if self._process:
            self._orders.put(None)
            self._process.kill()
            self._process.wait()
