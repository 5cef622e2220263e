"""Joins JavaScript modules into one script, so that the browser's code needs no build step."""

import re
from functools import cache
from pathlib import Path

WEB = Path(__file__).parent / "web"
_IMPORT = re.compile(r'^import \{[^}]*\} from "[^"]*?([\w-]+\.js)";\n', re.MULTILINE)


@cache
def script(entry: Path) -> str:
    """The entry module after all that it imports, from its own folder or from WEB. They share one scope."""
    sources: dict[Path, str] = {}

    def include(module: Path) -> None:
        source = module.read_text(encoding="utf-8")
        for name in _IMPORT.findall(source):
            found = module.with_name(name) if module.with_name(name).exists() else WEB / name
            if found not in sources:
                include(found)
        sources[module] = re.sub(r"^export (?!default)", "", _IMPORT.sub("", source), flags=re.MULTILINE)

    include(entry)
    return "\n".join(sources.values())


@cache
def styles(*sheets: Path) -> str:
    return "\n".join(sheet.read_text(encoding="utf-8") for sheet in (WEB / "base.css", *sheets))
