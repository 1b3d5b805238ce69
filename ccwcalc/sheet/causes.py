"""Messages of the form "cause: what to do", whose cause can be printed alone."""

from collections.abc import Callable

from ccwcalc.language.phrase import Phrase
from ccwcalc.sheet.text import Words, joined, plain


class _InTwoParts(Phrase):
    cause: Words
    advice: Words


def cause_and_advice(cause: Words, advice: Words) -> str:
    """The whole message, which remembers its parts. Pass it on as it is, since `plain` and `joined` forget them."""
    message = _InTwoParts.of(lambda: plain(joined(cause, advice, between=": ")))
    message.cause = cause
    message.advice = advice
    return message


def cause_of(message: str) -> str:
    """A message that was not made of two parts is its own cause."""
    return plain(message.cause) if isinstance(message, _InTwoParts) else message


def with_cause_reworded(message: Words, reworded: Callable[[Words], Words]) -> str:
    """Such as with its place before it. Any advice stays apart."""
    if isinstance(message, _InTwoParts):
        return cause_and_advice(reworded(message.cause), message.advice)
    return plain(reworded(message))


def at_place(place: str, message: Words) -> str:
    return with_cause_reworded(message, lambda cause: joined(place, cause, between=": "))
