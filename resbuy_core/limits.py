"""The sizes beyond which input is refused. docs/limits.md gives them to users."""

from .errors import GameError

FILE_BYTES = 20_000_000
NESTING = 30
PLAYERS = 5_000
RESOURCES = 50_000
NODES = 20_000
PLAYER_RESOURCE_PAIRS = 1_000_000
EXPLICIT_CONFIGURATIONS = 5_000
VECTOR_LENGTH = 100
NAME_CHARACTERS = 200
TEXT_CHARACTERS = 10_000
PARAMETERS = 50
FORMULA_CHARACTERS = 500
NUMBER_CHARACTERS = 400
DECIMAL_EXPONENT = 100
INTERMEDIATE_BITS = 4_096
LOADS_PER_RESOURCE = 20_000
COST_CHECK_SECONDS = 10
LINK_CHARACTERS = 8_000
LINK_UNPACKED_BYTES = 2_000_000
XLSX_UNPACKED_BYTES = 100_000_000


def at_most(count: int, limit: int, things: str) -> None:
    if count > limit:
        raise GameError(f"too many {things}: {count:,}, and the limit is {limit:,}")
