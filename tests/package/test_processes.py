"""The pipes between the program and its second processes."""

from ccwcalc.package.processes import received, requests_and_answers, send, start_process
from tests.helpers import ROOT


def measure():
    requests, answers = requests_and_answers()
    for request in received(requests):
        send(answers, len(request))


def test_a_request_that_is_larger_than_the_pipe_arrives_whole(monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    with start_process(measure) as process:
        for request in (bytes(3_000_000), "x" * 500_000, [*range(100_000)], "end"):
            send(process.stdin, request)
        process.stdin.close()
        assert list(received(process.stdout)) == [3_000_000, 500_000, 100_000, 3]
