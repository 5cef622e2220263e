"""Shorthand for writing small games in tests."""

from resbuy_core import game_from_dict

HOSTILE = "=R&D_1 <b>50%</b>"


def choose(*options, k=1):
    return {"type": "choose", "k": k, "from": list(options)}


def document(costs, *needs, demands=(), **fields):
    """A resource whose id is "A-B" or "A-B-2" is an edge from A to B."""
    return {
        "format": "resbuy/1",
        "resources": [
            {"id": key, "cost": cost, **({"ends": key.split("-")[:2]} if "-" in key else {})}
            for key, cost in costs.items()
        ],
        "players": [
            {"id": f"P{n + 1}", "needs": each, **({"demand": demands[n]} if demands else {})}
            for n, each in enumerate(needs)
        ],
        **fields,
    }


def game(costs, *needs, **fields):
    return game_from_dict(document(costs, *needs, **fields))


def path(source, target):
    return {"type": "path", "source": source, "target": target}


def hostile_document():
    """Every text in it would do harm if it were read as markup."""
    first, second = "*a* `b` $x$ :red[c] :smile: -->", "</script><img src=x onerror=alert(1)>\\end{x}#~^"
    written = document({"e": [4, 6], "f": 5}, choose(first, second), choose(first, second))
    written["resources"][0]["id"], written["resources"][1]["id"] = first, second
    written["players"][0]["id"], written["players"][1]["id"] = HOSTILE, "Жанна 山田"
    return written | {
        "title": f"![t](http://example.invalid/t.png) {HOSTILE}",
        "description": "**no** <i>x</i>",
    }
