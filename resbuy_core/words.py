"""Small pieces of English shared by messages and narration."""

from collections.abc import Iterable


def listed(names: Iterable[str], most: int = 6, last: str = "and") -> str:
    """'a, b and c'; a long list ends in 'and 12 others'."""
    items = list(names)
    if len(items) > most:
        items = [*items[: most - 1], f"{len(items) - most + 1:,} others"]
    if len(items) < 2:
        return items[0] if items else "nothing"
    return f"{', '.join(items[:-1])} {last} {items[-1]}"


def braced(names: Iterable[str], most: int = 8) -> str:
    """'{a, b, c}'; a long set says how many it leaves out."""
    items = list(names)
    if len(items) > most:
        items = [*items[: most - 1], f"… {len(items) - most + 1:,} more"]
    return "{" + ", ".join(items) + "}"


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]
