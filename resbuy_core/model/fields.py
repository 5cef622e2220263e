"""Typed access to parsed JSON, with messages that say what was expected."""

import re
from collections.abc import Collection, Iterable, Mapping
from typing import Any

from .. import limits
from ..errors import GameError, about, quoted, suggestion
from .amounts import to_amount

_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def as_mapping(value: object, what: str) -> Mapping[Any, Any]:
    if not isinstance(value, Mapping):
        raise GameError(f"{what} must be an object in {{...}}, not {quoted(value)}")
    return value


def as_list(value: object, what: str) -> list[Any]:
    if not isinstance(value, list | tuple):
        raise GameError(f"{what} must be a list in [...], not {quoted(value)}")
    return list(value)


def with_keys(
    value: object, what: str, required: Collection[str], optional: Collection[str] = ()
) -> Mapping[str, Any]:
    fields = as_mapping(value, what)
    for key in fields:
        if key not in required and key not in optional:
            known = [*required, *optional]
            hint = suggestion(str(key).strip().lower(), known) or f" (the keys are {', '.join(known)})"
            raise GameError(f"unknown key {quoted(key)} in {what}{hint}")
    for key in required:
        if key not in fields:
            raise GameError(f"{what} lacks the key {quoted(key)}")
    return fields


def as_text(value: object, what: str, most: int = limits.TEXT_CHARACTERS) -> str:
    if not isinstance(value, str):
        raise GameError(f"{what} must be text, not {quoted(value)}")
    limits.at_most(len(value), most, f"characters in {what}")
    if _UNPRINTABLE.search(value):
        raise GameError(f"{what} contains a control character: {quoted(value)}")
    return value


def as_name(value: object, what: str) -> str:
    """An id or a node's name. A whole number stands for its digits."""
    name = as_text(str(value) if type(value) is int else value, what, limits.NAME_CHARACTERS)
    if not name.strip():
        raise GameError(f"{what} is empty")
    if "\n" in name or "\r" in name or "\t" in name:
        raise GameError(f"{what} contains a line break or a tab: {quoted(name)}")
    return name


def as_whole_number(value: object, what: str) -> int:
    with about(what):
        amount = to_amount(value)
    if amount.denominator != 1 or amount < 0:
        raise GameError(f"{what} must be a whole number, 0 or more, not {quoted(value)}")
    return amount.numerator


def no_repeats(names: Iterable[str], what: str) -> None:
    seen: set[str] = set()
    for name in names:
        if name in seen:
            raise GameError(f"{quoted(name)} is repeated in {what}")
        seen.add(name)
