"""Share links: "1." and then the game file, compressed with zlib, in URL-safe base64."""

import base64
import json
import zlib
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any
from urllib.parse import urlencode

from .. import limits
from ..errors import GameError, about, quoted
from ..model.game import Game
from .game_file import game_from_json, game_to_dict
from .view import read_view

VERSION = "1"
_DAMAGED = (
    "The link is damaged: part of it is missing or was changed. Ask for the link again, or for the file"
)
_ROOM_FOR_ADDRESS = 200


@dataclass(frozen=True)
class Link:
    """The part of an address after the server's name."""

    page: str
    query: Mapping[str, str]

    def __str__(self) -> str:
        return f"{'' if self.page == 'home' else self.page}?{urlencode(self.query)}"


def link_to(game: Game) -> Link:
    """The game with its parameter values, profile and view. The step stands apart, easy to edit."""
    view = dict(game.view)
    step = {"step": str(view.pop("step"))} if "step" in view else {}
    text = json.dumps(
        game_to_dict(game.opened_at(game.profile, view)), ensure_ascii=False, separators=(",", ":")
    )
    packed = base64.urlsafe_b64encode(zlib.compress(text.encode(), 9)).decode().rstrip("=")
    too_long = len(packed) + _ROOM_FOR_ADDRESS > limits.LINK_CHARACTERS
    if too_long or len(text.encode()) > limits.LINK_UNPACKED_BYTES:
        raise GameError(
            f"This game is too large for a link, which holds {limits.LINK_CHARACTERS:,} characters. "
            "Share the game file instead."
        )
    return Link(view.get("page", "home"), {"g": f"{VERSION}.{packed}", **step})


def game_from_link(query: Mapping[str, str]) -> Game:
    version, dot, packed = query["g"].strip().partition(".")
    if not dot or not version.isdecimal():
        raise GameError(_DAMAGED)
    if version != VERSION:
        raise GameError(f"The link has version {quoted(version)}, and needs a newer resbuy than this one")
    limits.at_most(len(packed), limits.LINK_CHARACTERS, "characters in a link")
    unpacker = zlib.decompressobj()
    try:
        data = unpacker.decompress(base64.urlsafe_b64decode(packed + "=="), limits.LINK_UNPACKED_BYTES + 1)
        if len(data) > limits.LINK_UNPACKED_BYTES:
            raise GameError(
                f"The link unpacks to more than the limit of {limits.LINK_UNPACKED_BYTES:,} bytes"
            )
        text = data.decode()
    except GameError:
        raise
    except (ValueError, zlib.error):
        raise GameError(_DAMAGED) from None
    if not unpacker.eof:
        raise GameError(_DAMAGED)
    with about("The game in the link"):
        return with_query(game_from_json(text), query)


def with_query(game: Game, query: Mapping[str, str]) -> Game:
    """Apply the parts of a view that an address may give in plain words."""
    given: dict[str, Any] = {key: query[key] for key in ("step", "method", "tab") if key in query}
    return game.opened_at(game.profile, {**game.view, **read_view(given)})
