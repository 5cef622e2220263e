"""Seeded small games of every kind, full of ties and zero costs."""

from itertools import accumulate, combinations

from resbuy_core.errors import GameError
from resbuy_core.formats.game_file import game_from_dict

MATROID_KINDS = ("choose", "partition", "spanning_tree", "transversal", "linear", "listed_bases")
ALL_KINDS = (*MATROID_KINDS, "path", "explicit")
NODES = "ABCD"


def some(rng, items, least=1):
    return rng.sample(items, rng.randint(min(least, len(items)), len(items)))


def random_needs(rng, kind, ids):
    own = some(rng, ids, 2)
    if kind == "choose":
        return {"type": kind, "k": rng.randint(0 if rng.random() < 0.1 else 1, 2), "from": own}
    if kind == "partition":
        split = rng.randint(1, len(own) - 1)
        blocks = own[:split], own[split:]
        return {"type": kind, "blocks": [{"k": rng.randint(1, min(2, len(b))), "from": b} for b in blocks]}
    if kind == "spanning_tree":
        return {"type": kind} | ({"edges": own} if rng.random() < 0.6 else {})
    if kind == "transversal":
        return {"type": kind, "slots": {f"s{n}": some(rng, own)[:3] for n in range(rng.randint(1, 3))}}
    if kind == "linear":
        vectors = {key: [rng.randint(-1, 2) for _ in range(3)] for key in own}
        return {"type": kind, "vectors": vectors} | rng.choice([{}, {"field": 2}, {"field": 3}])
    if kind == "listed_bases":
        # The pairs from different classes are the bases of a rank-2 matroid.
        classes = {key: n % 2 if n < 2 else rng.randrange(3) for n, key in enumerate(own)}
        pairs = [[a, b] for a, b in combinations(own, 2) if classes[a] != classes[b]]
        return {"type": "explicit", "configurations": pairs}
    if kind == "path":
        source, target = rng.sample(NODES, 2)
        return {"type": kind, "source": source, "target": target}
    return {"type": kind, "configurations": [some(rng, own)[:3] for _ in range(rng.randint(1, 4))]}


def random_cost(rng, shape, loads):
    if shape == "fixed":
        return rng.randint(0, 5)
    steps = [rng.choice([0, 0, 1, 1, 2, 3, 5]) for _ in range(loads)]
    if shape != "any":
        steps.sort(reverse=shape == "concave")
    return list(accumulate(steps))


def random_document(rng, kinds=ALL_KINDS, shape="any", weighted=False, players=3, resources=5):
    ids = [f"r{n}" for n in range(rng.randint(3, resources))]
    demands = [rng.randint(1, 3) if weighted else 1 for _ in range(rng.randint(2, players))]
    needs = [random_needs(rng, rng.choice(kinds), ids) for _ in demands]
    if rng.random() < 0.25:
        needs[-1] = needs[0]

    def ends():
        return [rng.choice(NODES)] * 2 if rng.random() < 0.05 else rng.sample(NODES, 2)

    return {
        "format": "resbuy/1",
        "directed": rng.random() < 0.3,
        "nodes": {name: [n % 2, n // 2] for n, name in enumerate(NODES)},
        "resources": [{"id": i, "ends": ends(), "cost": random_cost(rng, shape, sum(demands))} for i in ids],
        "players": [{"id": f"P{n + 1}", "demand": d, "needs": needs[n]} for n, d in enumerate(demands)],
    }


def random_game(rng, *args, **options):
    """Returns (game, its document). `shape` is concave, convex, fixed or any."""
    while True:
        document = random_document(rng, *args, **options)
        try:
            return game_from_dict(document), document
        except GameError as error:
            if "path leads" not in str(error):
                raise
