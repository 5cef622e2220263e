"""Numbers and costs as people type them into cells."""

import re
from collections.abc import Iterable

from ..errors import GameError, quoted
from ..model.amounts import to_amount, written
from ..model.costs import WrittenCost

_DECORATION = re.compile(r"^[$€£¥']\s*|\s*[$€£¥]$|(?<=\d)[ '’\u00a0\u202f\u2009](?=\d{3}(?!\d))")
_DIGITS = re.compile(r"[+-]?(?=[.,]?[0-9])[0-9.,]+(?:[eE][+-]?[0-9]+)?")
_EITHER_WAY = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_DATE = re.compile(r"\d{1,4}([-/.])\d{1,2}\1\d{1,4}(?:[ T].*)?")


def _bare(cell: str) -> str:
    return _DECORATION.sub("", cell.strip()).replace("−", "-")


def is_number(cell: str) -> bool:
    return bool(_DIGITS.fullmatch(_bare(cell)))


def decimal_mark(cells: Iterable[str], separator: str, given: str | None) -> str:
    """Whether a column's decimals follow a point or a comma. A column that could be either is refused."""
    if given:
        return given
    marks: dict[str, str] = {}
    unclear = ""
    for number in (_bare(cell) for cell in cells if is_number(cell)):
        signs = [char for char in number if char in ".,"]
        if _EITHER_WAY.fullmatch(number):
            unclear = unclear if "," in unclear else number
        elif signs:
            repeated = len(signs) > 1 and len(set(signs)) == 1
            marks[{".": ",", ",": "."}[signs[0]] if repeated else signs[-1]] = number
    if len(marks) == 2:
        raise GameError(
            f"The numbers {quoted(marks['.'])} and {quoted(marks[','])} use different decimal marks; use one"
        )
    if marks or not unclear:
        return next(iter(marks), ".")
    # Semicolons part the cells where commas are decimal.
    usual = "," if separator == ";" else "."
    if usual in unclear:
        return usual
    raise GameError(
        f"{quoted(unclear)} could be {re.sub('[.,]', '', unclear)} or {unclear.replace(',', '.')}: "
        "say whether the decimal mark is a point or a comma (--decimal on the command line)"
    )


def number_from_cell(cell: str, mark: str) -> str:
    """A number in the game file's spelling. Anything else is left as it is."""
    if _DATE.fullmatch(cell.strip()) and not re.fullmatch(r"\d{1,3}(\.\d{3})+", cell.strip()):
        raise GameError(f"{quoted(cell)} is a date; a spreadsheet may have made it out of a fraction")
    if not is_number(cell):
        return cell.strip()
    number, grouping = _bare(cell), "." if mark == "," else ","
    if grouping in number and not re.fullmatch(
        rf"[+-]?\d{{1,3}}([{grouping}]\d{{3}})+([{mark}]\d*)?", number
    ):
        raise GameError(f"{quoted(cell)} is not a number with the decimal mark {quoted(mark)}")
    number = number.replace(grouping, "").replace(",", ".")
    return number if number.count(".") > 1 else written(to_amount(number))


def cost_from_text(text: str) -> WrittenCost:
    """A number, a formula, or a table typed as "6, 8, 9" or "[6, 8, 9]"."""
    text = text.strip()
    bracketed = text.startswith("[") and text.endswith("]")
    entries, depth = [""], 0
    for char in text[1:-1] if bracketed else text:
        depth += (char == "(") - (char == ")")
        if char in ",;" and not depth:
            entries.append("")
        else:
            entries[-1] += char
    terms: list[int | str] = [
        int(entry) if re.fullmatch(r"\s*[0-9]{1,15}\s*", entry) else entry.strip() for entry in entries
    ]
    if re.fullmatch(r"\d+,\d+", text):
        raise GameError(
            f"{quoted(text)} is unclear: write {text.replace(',', '.')} for a decimal, or "
            f"{text.replace(',', ', ')} for a list"
        )
    if bracketed or len(terms) > 1:
        return terms
    return terms[0]


def cost_to_text(cost: WrittenCost) -> str:
    if not isinstance(cost, list):
        return str(cost)
    return ", ".join(map(str, cost)) if len(cost) > 1 else f"[{''.join(map(str, cost))}]"
