"""Exercise sheets and their worked solutions, as LaTeX."""

from itertools import islice

from ..budget import Budget
from ..errors import GameError
from ..model.amounts import shown, total
from ..model.game import Game, Player
from ..model.spaces import Linear, SpanningTree, Transversal
from ..scenes.latex import document, tex, tikz_picture
from ..scenes.narrators import Telling, narrate
from ..scenes.run import Picture
from ..templates import template
from ..words import braced
from .instances import tidy_instances

MOST_EXERCISES = 40

_PREAMBLE = "\\usepackage[margin=2cm]{geometry}\n\\setlength\\parindent{0pt}\n\\setlength\\parskip{6pt}"
_TASK = (
    "Run Algorithm 1 of Harks and Peis on each game. For every iteration give the cut $C^*$, its bottleneck "
    "element $e^*$, who pays, and how much. Then confirm that no player can do better. No ties occur. "
    "In the pictures, $+7$ is the price for the next user."
)


def exercise_sheet(name: str, seed: int, count: int, budget: Budget | None = None) -> tuple[str, str]:
    """The sheet and its solutions."""
    if not 1 <= count <= MOST_EXERCISES:
        raise GameError(f"A sheet has 1 to {MOST_EXERCISES} exercises, not {count}")
    games = list((budget or Budget()).within(islice(tidy_instances(name, seed), count)))
    told = [(game, narrate(game, "matroid")) for game in games]
    subject = tex(f"{template(name).title}, seed {seed}")
    bodies = (
        f"\\section*{{Resource buying games: {subject}}}\n{_TASK}\\bigskip\n\n"
        + "\n\n".join(_exercise(*pair) for pair in told),
        f"\\section*{{Solutions: {subject}}}\n" + "\n\n".join(_solution(*pair) for pair in told),
    )
    sheet, solutions = (document("[11pt,a4paper]{article}", _PREAMBLE, body) for body in bodies)
    return sheet, solutions


def _needs(player: Player) -> str:
    """In full, where `describe` would abbreviate."""
    space = player.space
    if isinstance(space, Transversal):
        slots = "; ".join(f"{slot} takes one of {braced(options)}" for slot, options in space.slots.items())
        return f"{space.describe()}, where {slots}"
    if isinstance(space, Linear):
        return f"{space.describe()}, each name being its vector"
    return (
        f"a {space.noun} of {braced(space.ground, 99)}"
        if isinstance(space, SpanningTree)
        else space.describe()
    )


def _centred(picture: Picture) -> str:
    return f"\\begin{{center}}\n{tikz_picture(picture, 300)}\n\\end{{center}}"


def _exercise(game: Game, telling: Telling) -> str:
    loads = range(1, max(map(len, game.possible_users.values())) + 1)
    rows = [["cost at load", *map(tex, game.resource)]]
    for load in loads:
        cells = (
            shown(r.cost(load)) if load <= len(game.possible_users[r.id]) else "" for r in game.resources
        )
        rows.append([str(load), *cells])
    table = "".join(" & ".join(row) + "\\\\\\hline\n" for row in rows)
    needs = "\\\\\n".join(tex(f"{player.id} needs {_needs(player)}.") for player in game.players)
    return (
        f"\\begin{{minipage}}{{\\linewidth}}\n\\subsection*{{{tex(game.title)}}}\n{needs}\n{_centred(telling.run.picture(0))}\n"
        f"\\centering\\begin{{tabular}}{{l|{'c' * len(game.resources)}}}\n{table}\\end{{tabular}}\n"
        "\\end{minipage}\\bigskip"
    )


def _solution(game: Game, telling: Telling) -> str:
    steps, profile = telling.run.steps, telling.profile or {}
    chapters: dict[int, list[str]] = {}
    for step in steps[1:-1]:
        chapters.setdefault(step.chapter, []).append(step.sentence)
    items = "\n".join(f"\\item {tex(' '.join(sentences))}" for sentences in chapters.values())
    _, final = list(telling.run.states())[-1]
    checks = " ".join(f"{player} {final[f'aside {row}']}." for row, player in enumerate(game.player))
    result = (
        f"The total cost is {shown(total(game.costs(profile).values()))}. {checks} So this is an equilibrium."
    )
    return (
        f"\\subsection*{{{tex(game.title)}}}\n\\begin{{enumerate}}\n{items}\n\\end{{enumerate}}\n{tex(result)}\n"
        f"{_centred(telling.run.picture(-1))}"
    )
