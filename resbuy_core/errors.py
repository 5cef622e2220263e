"""The errors that resbuy raises on purpose."""

import json
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches


class GameError(ValueError):
    """Bad input. The message is plain text, meant for the user, and names the cause."""


class NotApplicableError(GameError):
    """The game does not meet the assumptions of the chosen method."""


@contextmanager
def about(subject: str) -> Iterator[None]:
    """Start the message of any GameError raised inside with the thing it concerns."""
    try:
        yield
    except GameError as error:
        raise type(error)(f"{subject}: {error}") from None


def quoted(value: object) -> str:
    """A user's value, short enough and printable enough for a message."""
    if value is None or isinstance(value, bool):
        return json.dumps(value)
    text = str(value)
    text = text if len(text) <= 60 else text[:57] + "..."
    return '"' + "".join(char if char.isprintable() else "?" for char in text) + '"'


def suggestion(word: str, known: Iterable[str]) -> str:
    """A ' (did you mean ...?)' to append to a message, or nothing."""
    close = get_close_matches(word[:200], list(known)[:2000], n=1, cutoff=0.7)
    return f" (did you mean {quoted(close[0])}?)" if close else ""
