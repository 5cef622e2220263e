"""The games in sample_games/. Its order.txt arranges them; a file not named there comes last."""

from functools import cache

from .app_files import APP_FOLDER
from .errors import GameError, quoted, suggestion
from .formats.opening import load_game
from .model.game import Game

_FOLDER = APP_FOLDER / "sample_games"
_UNLISTED = "More games"


@cache
def sections() -> dict[str, list[str]]:
    """Heading -> the names of its samples."""
    names = {path.stem for path in _FOLDER.glob("*.json")}
    arranged: dict[str, list[str]] = {}
    for line in (_FOLDER / "order.txt").read_text(encoding="utf-8").splitlines():
        if line.startswith("# "):
            section = arranged.setdefault(line[2:], [])
        elif line in names:
            section.append(line)
            names.remove(line)
    return arranged | ({_UNLISTED: sorted(names)} if names else {})


def sample_names() -> list[str]:
    return [name for names in sections().values() for name in names]


@cache
def sample(name: str) -> Game:
    """One of the gallery's games, such as "three_trees" or "fig1a"."""
    if name not in sample_names():
        raise GameError(f"There is no sample {quoted(name)}{suggestion(name, sample_names())}")
    return load_game(_FOLDER / f"{name}.json")
