"""Delimited text and xlsx workbooks as rows of trimmed cells."""

import csv
import io
import re
import warnings
import zipfile
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice

from .. import limits
from ..errors import GameError, quoted
from ..words import listed

_SEPARATORS = ("\t", ";", ",", "|", " ")
_INVISIBLE = re.compile("[\u200b\ufeff]")


@dataclass(frozen=True)
class Sheet:
    rows: list[tuple[int, list[str]]]
    """The rows that are not empty, each with its number."""
    separator: str = ""
    name: str = ""


def _tidy(rows: Iterable[Iterable[str]]) -> list[tuple[int, list[str]]]:
    kept, cells = [], 0
    for number, row in enumerate(rows, 1):
        tidy = [" ".join(_INVISIBLE.sub("", cell).split()) for cell in row]
        limits.at_most(cells := cells + len(tidy) + 1, limits.TABLE_CELLS, "cells")
        if any(tidy):
            kept.append((number, tidy))
    return kept


def _split(text: str, separator: str) -> Iterator[list[str]]:
    lines = io.StringIO(text if separator != " " else re.sub(r"(?m)^ +| +$", "", text))
    return csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=False)


def text_sheets(text: str) -> list[Sheet]:
    """The text under each separator that splits it, the most even split first."""
    separators: Iterable[str] = _SEPARATORS
    if declared := re.match(r'"?sep=([^\w\n"])"?[,;]*\n', text, re.IGNORECASE):
        separators, text = [declared[1]], "\n" + text[declared.end() :]
    if text.count('"') % 2 and (unclosed := re.search(r'(?m)(?:^|[,;\t])"[^"]*\Z', text)):
        raise GameError(
            f"Line {text.count(chr(10), 0, unclosed.start()) + 1}: a quotation mark is never closed"
        )

    def evenness(separator: str) -> float:
        widths = Counter(len(row) for row in islice(_split(text, separator), 200) if len(row) > 1)
        return max(widths.values(), default=0) / (3 if separator == " " else 1)

    try:
        scores = {separator: evenness(separator) for separator in separators}
        best = sorted((key for key in scores if scores[key]), key=lambda key: -scores[key])
        return [Sheet(_tidy(_split(text, separator)), separator) for separator in best[:3]]
    except csv.Error as error:
        raise GameError(f"The table cannot be read: {error}") from None


def workbook_sheets(data: bytes, wanted: str | None) -> list[Sheet]:
    from openpyxl import load_workbook

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            unpacked = sum(entry.file_size for entry in archive.infolist())
        limits.at_most(unpacked, limits.XLSX_UNPACKED_BYTES, "bytes in the unpacked workbook")
        with warnings.catch_warnings(action="ignore"):
            book = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            pages = [page for page in book.worksheets if wanted in (None, page.title)]
            if not pages:
                raise GameError(f"There is no sheet {quoted(wanted)}; there are {listed(book.sheetnames)}")
            for page in pages:
                page.reset_dimensions()
            return [Sheet(_tidy(map(_cell, row) for row in page.values), name=page.title) for page in pages]
    except GameError:
        raise
    # A damaged workbook surfaces as any of a dozen errors from zip, XML and openpyxl.
    except Exception as error:
        raise GameError(f"This is not a readable xlsx workbook ({type(error).__name__})") from None


def _cell(value: object) -> str:
    # Spreadsheets show 15 digits; those beyond are rounding noise.
    return "" if value is None else f"{value:.15g}" if isinstance(value, float) else str(value)
