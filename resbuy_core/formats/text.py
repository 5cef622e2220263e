"""Bytes to text, for every reader."""

from pathlib import Path

from .. import limits
from ..errors import GameError, quoted


def read_bytes(path: str | Path) -> bytes:
    try:
        with Path(path).open("rb") as file:
            data = file.read(limits.FILE_BYTES + 1)
    except OSError as error:
        raise GameError(f"Cannot read {quoted(path)}: {error.strerror}") from None
    check_size(data)
    return data


def check_size(data: bytes | str) -> None:
    if len(data) > limits.FILE_BYTES:
        raise GameError(f"The file is larger than the limit of {limits.FILE_BYTES // 10**6} MB")


def decode(data: bytes) -> str:
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        raise GameError("The file is not UTF-8 text") from None
