"""Bytes to text, for every reader."""

import codecs
import re
import unicodedata
from pathlib import Path

from .. import limits
from ..errors import GameError, quoted

_NOT_TEXT = "This is not a text file or an xlsx workbook"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_ALPHABETS = ["cp1252", "cp1250", "cp1251", "cp1253", "cp1254"]
_EAST_ASIAN = ["cp932", "gbk", "cp949", "cp950"]
_GARBLED = re.compile(r"[À-ÿ]{3}|[^\W\d_][£¥¹³¼¾¿¯±¶¦¬†‡ˆ‰‹›˜Ÿ][^\W\d_]|[£¥¯][a-zà-ÿ]|[ƒ\ufffd]|[¡-¿]{2}")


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


def decode(data: bytes, notes: list[str], encoding: str | None = None) -> str:
    """Text with line feeds for line ends. A guessed encoding is recorded in `notes`."""
    marked = encoding or _marked_encoding(data)
    try:
        text = data.decode(marked or "utf-8")
    except LookupError:
        raise GameError(f"The encoding {quoted(marked)} is unknown") from None
    except ValueError:
        if marked:
            raise GameError(f"The file is not valid {marked} text") from None
        text = _decode_code_page(data, notes)
    text = text.lstrip("\ufeff").rstrip("\x1a\x00")
    if "\x00" in text:
        raise GameError(_NOT_TEXT)
    return re.sub(r"\r{1,2}\n|\r", "\n", text)


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:400]
    for encoding, high_bytes in (("utf-16-le", head[1::2]), ("utf-16-be", head[::2])):
        if high_bytes.count(0) > len(head) / 8 and high_bytes.count(0) > 0.9 * head.count(0):
            return encoding
    declared = re.match(rb"""\s*<\?xml[^>]*encoding=["']([\w.-]+)""", head)
    # A file saved anew often keeps a declaration of Unicode that is no longer true.
    return declared[1].decode() if declared and not declared[1].lower().startswith(b"utf") else None


def _decode_code_page(data: bytes, notes: list[str]) -> str:
    if b"\x00" in data.rstrip(b"\x00"):
        raise GameError(_NOT_TEXT)
    lenient = data.decode(errors="replace")
    if len(re.findall("[^\x00-\x7f\ufffd]", lenient)) > 1.5 * lenient.count("\ufffd"):
        line = lenient.count("\n", 0, lenient.index("\ufffd")) + 1
        raise GameError(f"The file looks like UTF-8, but line {line} is not; mend it, or name the encoding")
    encoding = "cp1252"
    # Detectors guess badly on a few Western names, so one is asked only when that reading looks wrong.
    if _GARBLED.search(data.decode(encoding, errors="replace")):
        from charset_normalizer import from_bytes

        words = b" ".join(re.findall(rb"[A-Za-z]{0,20}[\x80-\xff][A-Za-z\x80-\xff]*", data[:200_000]))
        spelling = [page for page in _ALPHABETS if _spells_words(words.decode(page, errors="replace"))]
        pages = spelling or _ALPHABETS + _EAST_ASIAN
        best = from_bytes((words + b" ") * (1 + 200 // (len(words) + 1)), cp_isolation=pages).best()
        encoding = best.encoding if best else pages[0]
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        raise GameError("The file's encoding is unclear; save it as UTF-8, or name the encoding") from None
    notes.append(
        f"The file is not Unicode, and was read as {encoding}. If names look wrong, set it yourself."
    )
    return text


def _spells_words(text: str) -> bool:
    """A wrong code page gives signs among the letters, capitals at random, or two alphabets in a word."""

    def is_word(word: str) -> bool:
        alphabets = {unicodedata.name(char, "").partition(" ")[0] for char in word}
        cased = word.islower() or word.istitle() or word.isupper()
        return word.isalpha() and cased and len(alphabets) == 1 and not re.search("[À-ž]{4}", word)

    return all(map(is_word, text.split()))
