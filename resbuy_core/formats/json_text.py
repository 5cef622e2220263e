"""JSON with exact decimals, bounded nesting and no repeated keys."""

import json
import re
from decimal import Decimal
from typing import Any

from .. import limits
from ..errors import GameError, quoted
from ..model.fields import no_repeats
from .text import check_size

_STRING = re.compile(r'"(?:[^"\\]++|\\.)*+"?', re.DOTALL)
_BRACKET = re.compile(r"[\[\]{}]")


def parse_json(text: str) -> Any:
    check_size(text)
    if not text.strip():
        raise GameError("The file is empty")
    depth = 0
    for bracket in _BRACKET.findall(_STRING.sub("", text)):
        depth += 1 if bracket in "[{" else -1
        limits.at_most(depth, limits.NESTING, "levels of nesting")
    try:
        return json.loads(
            text, parse_float=_decimal, parse_int=_integer, parse_constant=str, object_pairs_hook=_object
        )
    except json.JSONDecodeError as error:
        near = quoted(text[max(0, error.pos - 20) : error.pos + 20].replace("\n", " ").strip())
        raise GameError(
            f"This is not valid JSON: {error.msg} at line {error.lineno}, column {error.colno}, near {near}"
        ) from None


# A number beyond the limits stays text, so that the field's own reader refuses it by name.
def _decimal(text: str) -> Decimal | str:
    exponent = text.lower().partition("e")[2]
    return Decimal(text) if len(text) <= limits.NUMBER_CHARACTERS and len(exponent) <= 4 else text


def _integer(text: str) -> int | str:
    return int(text) if len(text) <= limits.NUMBER_CHARACTERS else text


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields = dict(pairs)
    if len(fields) < len(pairs):
        no_repeats((key for key, _ in pairs), "the keys of one object")
    return fields


def write_json(document: dict[str, Any]) -> str:
    """One line a key, and one line an entry of a list, so that files are easy to edit and compare."""

    def line(value: object) -> str:
        return json.dumps(value, ensure_ascii=False)

    def block(value: object) -> str:
        if isinstance(value, list) and value:
            return "[\n" + ",\n".join(f"  {line(entry)}" for entry in value) + "\n ]"
        return line(value)

    return "{\n" + ",\n".join(f" {line(key)}: {block(value)}" for key, value in document.items()) + "\n}\n"
