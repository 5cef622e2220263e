"""Traces and payments as CSV."""

import csv
import io
from collections.abc import Mapping, Sequence
from fractions import Fraction

from ..model.amounts import written
from ..model.game import Profile

Rows = Sequence[Mapping[str, str | int | Fraction]]


def payment_rows(profile: Profile) -> Rows:
    return [
        {"player": player, "resource": resource, "payment": payment}
        for player, own in profile.items()
        for resource, payment in own.items()
    ]


def as_text(rows: Rows) -> list[dict[str, str]]:
    return [
        {key: written(v) if isinstance(v, Fraction) else str(v) for key, v in row.items()} for row in rows
    ]


def to_csv(rows: Rows) -> str:
    """A cell that a spreadsheet would run as a formula gets a leading apostrophe."""
    table = as_text(rows)
    output = io.StringIO()
    writer = csv.DictWriter(output, list(dict.fromkeys(key for row in table for key in row)))
    writer.writeheader()
    for row in table:
        writer.writerow(
            {k: "'" * cell.lstrip().startswith(("=", "+", "-", "@")) + cell for k, cell in row.items()}
        )
    # Excel reads a file as UTF-8 only if it starts with a byte-order mark.
    return "\ufeff" * (not output.getvalue().isascii()) + output.getvalue()
