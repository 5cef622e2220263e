"""Algorithm 1, in four phases an iteration."""

from fractions import Fraction

from ...budget import Budget
from ...model.amounts import ZERO, shown
from ...model.diagnosis import forest_remark
from ...model.game import Game
from ...model.spaces import SpanningTree
from ...solvers.matroid import Iteration, iterations, profile_of
from ...solvers.minors import Minors
from ...words import braced, counted, listed
from ..board import MOST_CALLOUTS, Look
from ..boards import is_graph, is_scheduling
from ..storyboard import Storyboard
from .telling import Row, Telling

_PSEUDOCODE = (
    "price each resource at its cost for one user",
    "while a player still lacks a basis:",
    "  take the minimal cut C* whose cheapest is dearest",
    "  e* ← the cheapest element of C*",
    "  the cut's owner pays e*'s price; the price falls",
    "  contract e* for her; delete the rest of C* for all",
    "return the bases and the payments",
)
_PSEUDOCODE_FOR_JOBS = (
    "price each machine at its cost for one job",
    "while a job is still waiting:",
    "  take the job whose cheapest machine is dearest",
    "  e* ← her cheapest machine",
    "  she pays e*'s price; the price falls",
    "  she is done; close her other machines to all",
    "return the schedule and the payments",
)
_MOST_EDGES_FADED = 100
_MOST_RESOURCES_WITH_LOOPS_NAMED = 150


def narrate(game: Game, budget: Budget) -> Telling:
    trace = tuple(budget.within(iterations(game)))
    profile = profile_of(game, trace)
    narrator = _Narrator(game, _tallest_bar(game, trace), budget)
    narrator.opening()
    for number, iteration in enumerate(trace, 1):
        budget.report(number / len(trace), f"Drawing iteration {number:,} of {len(trace):,}")
        narrator.tell(iteration, f"Iteration {number:,} of {len(trace):,}")
    narrator.story.conclude(profile, line=7, note="The board now shows what each resource costs in all.")
    jobs = narrator.jobs
    meanings = {
        "cut": "her open machines (C*)" if jobs else "cut (C*)",
        "bottleneck": "her cheapest (e*)" if jobs else "bottleneck (e*)",
        "bought": "bought",
        "deleted": "closed" if jobs else "deleted",
        **(
            {"sides": "its two sides"} if any(isinstance(p.space, SpanningTree) for p in game.players) else {}
        ),
        "foreign": "not hers",
        "pending": "next price",
        "numbers": "+7: next user pays 7",
    }
    code = _PSEUDOCODE_FOR_JOBS if jobs else _PSEUDOCODE
    button = "Why this job?" if jobs else "Why this cut?"
    run = narrator.story.finish(
        "Algorithm 1", code, "iteration", meanings, details_button=button, has_minors=True
    )
    table: list[Row] = [
        {
            "iteration": n,
            "cut": ", ".join(i.cut),
            "element": i.element,
            "player": i.player,
            "payment": i.payment,
        }
        for n, i in enumerate(trace, 1)
    ]
    return Telling(
        "matroid", run, "equilibrium", profile, table, [(i.player, i.element, i.payment) for i in trace]
    )


def _tallest_bar(game: Game, trace: tuple[Iteration, ...]) -> Fraction:
    loads = game.loads(profile_of(game, trace))
    most = {key: min(loads.get(key, 0) + 1, len(users)) for key, users in game.possible_users.items()}
    return max((game.resource[key].cost(load) for key, load in most.items()), default=ZERO)


class _Narrator:
    """Replays the trace on minors of its own, to see what the other players were thinking."""

    def __init__(self, game: Game, dearest: Fraction, budget: Budget) -> None:
        self.game, self.minors, self.jobs = game, Minors(game), is_scheduling(game)
        self._graph = is_graph(game)
        self.story = Storyboard(game, dearest, budget)
        self.story.look_of = self._look
        self._price = dict(self.minors.price)
        self._ranks = {player: len(minor.basis) for player, minor in self.minors.active.items()}
        self._told: dict[str, tuple[str, int]] = {}

    def _look(self, resource: str) -> Look:
        gone, story = resource in self.minors.deleted, self.story
        price = None if gone else self._price.get(resource)
        value = "" if price is None else f"+{shown(price)}"
        cost = self.game.resource[resource].cost(story.load(resource))
        return Look("deleted" if gone else "open", value, story.shares(resource), cost, price)

    def opening(self) -> None:
        for player in self.game.player:
            self.story.pay(player, {})
            self.story.set_for(player, "done", [0, self._ranks.get(player, 0)])
            self.story.set_for(player, "aside", "needs nothing")
        self._describe_minors(list(self.game.player))
        self._compare(None)
        players = self.game.players
        if self.jobs:
            needs = f"Each of the {counted(len(players), 'job')} needs one of the machines it is joined to."
        elif players and all(isinstance(player.space, SpanningTree) for player in players):
            needs = "Each player needs a spanning tree of the edges open to her."
            needs = f"{needs} {forest_remark(self.game)}".strip()
        elif 0 < len(players) <= 3:
            needs = "; ".join(f"{player.id} needs {player.space.describe()}" for player in players) + "."
        else:
            needs = "Each player needs a basis of her own matroid."
        needs = needs if len(needs) < 220 else "Each player needs a basis of her own matroid."
        thing = "machine" if self.jobs else "edge" if self._graph else "resource"
        self.story.step("Start", f"{needs} Every {thing} is priced at what its first user would pay.", 1)

    def _compare(self, iteration: Iteration | None) -> None:
        """Each player's best bottleneck, and how a tie among them was settled."""
        bottlenecks, story = self.minors.bottlenecks(), self.story
        for player, element in bottlenecks.items():
            if self._told.get(player) != (element, self.minors.load[element]):
                self._told[player] = element, self.minors.load[element]
                story.set_for(player, "aside", f"{element} at {shown(self.minors.price[element])}")
        note = ""
        if iteration:
            tied = [player for player, element in bottlenecks.items() if element == iteration.element]
            note = "The dearest of these goes first."
            if len(tied) > 1:
                sizes = (f"{player}: {len(self.minors.cut(player))}" for player in tied[:5])
                note = (
                    f"{listed(tied, 4)} share the dearest. The smallest cut wins ({', '.join(sizes)}"
                    f"{', …' * (len(tied) > 5)}), and among equals the earlier player."
                )
            elif any(
                e != iteration.element and self._price[e] == iteration.payment for e in bottlenecks.values()
            ):
                note = "Among equal prices, the resource listed later counts as dearer."
        title = "Each job's cheapest open machine" if self.jobs else "Each player's best bottleneck"
        story.set("details", [title, note, False])

    def tell(self, iteration: Iteration, heading: str) -> None:
        story, element, player = self.story, iteration.element, iteration.player
        cut = sorted(iteration.cut, key=self.minors.order)
        rest = [resource for resource in iteration.cut if resource != element]
        story.next_chapter()
        self._compare(iteration)
        foreign = self._foreign(player)
        story.mark(foreign, "foreign")
        story.mark(cut, "cut")
        sides = self._sides(iteration)
        story.draw("spot", story.board.sides(player, *sides) if sides else story.board.spotlight(player, cut))
        story.step(
            f"{heading} · {'Job' if self.jobs else 'Cut'}", self._cut(iteration, sides), 3, cut, player
        )

        story.mark([element], "bottleneck")
        phase = "Machine" if self.jobs else "Bottleneck"
        story.step(f"{heading} · {phase}", self._bottleneck(iteration, cut), 4, cut, player)

        self.minors.contract(player)
        self._price.pop(element)
        self._price.update({element: self.minors.price[element]} if element in self.minors.price else {})
        story.pay(player, {element: iteration.payment})
        story.set_for(player, "done", [len(story.payments[player]), self._ranks[player]])
        story.step(f"{heading} · Payment", self._payment(iteration), 5, cut[:MOST_CALLOUTS], player)

        self.minors.delete(set(rest))
        story.mark([*cut, *foreign], None)
        story.draw("spot", [])
        story.draw(
            f"c{story.board.index[player]}.{self.game.position[element]}",
            [story.board.contracted(player, element)],
        )
        if player not in self.minors.active:
            story.set_for(player, "aside", "is done")
        self._describe_minors([player, *(self.minors.active if rest else ())])
        phase = "Closing" if self.jobs else "Contract and delete"
        story.step(f"{heading} · {phase}", self._minor(iteration, rest), 6, [element], player)

    def _foreign(self, player: str) -> list[str]:
        """Edges that she may not use fade, or they would seem to be missing from her cut."""
        if not self._graph or len(self.game.resources) > _MOST_EDGES_FADED:
            return []
        usable = self.game.player[player].space.usable
        return [key for key in self.game.resource if key not in usable and key not in self.minors.deleted]

    def _sides(self, iteration: Iteration) -> list[list[str]]:
        """For a tree player on a graph: the nodes on the cut's smaller side, and on its other."""
        space = self.game.player[iteration.player].space
        if not (isinstance(space, SpanningTree) and self._graph):
            return []
        minor = self.minors.active[iteration.player]
        forest = {*minor.contracted, *minor.basis[:-1]}
        return sorted(
            (list(space.side(end, forest)) for end in space.network.ends[iteration.element]), key=len
        )

    def _describe_minors(self, players: list[str]) -> None:
        small = len(self.game.resources) <= _MOST_RESOURCES_WITH_LOOPS_NAMED
        for player in players if small else players[:1] if self.minors.deleted or self._told else players:
            own, matroid = self.story.payments[player], self.game.player[player].space.matroid
            lacking = self._ranks.get(player, 0) - len(own)
            words = f"Contracted: {listed(own, 5)}. She needs {lacking or 'no'} more"
            if lacking and small and matroid:
                useful = matroid.unspanned(own) - self.minors.deleted
                words += f", from {braced(self.game.ordered(useful), 6)}"
                loops = matroid.usable - useful - self.minors.deleted - own.keys()
                words += f". Of no use to her now: {listed(self.game.ordered(loops), 3)}" if loops else ""
            self.story.set_for(player, "minor", words + ".")

    def _cut(self, iteration: Iteration, sides: list[list[str]]) -> str:
        player, cut, price = iteration.player, iteration.cut, shown(iteration.payment)
        if self.jobs:
            machines = f"only {cut[0]}" if len(cut) == 1 else listed(cut, 5, "or")
            return (
                f"Job {player} can still run on {machines} (her cut, C*); no waiting job is worse off, "
                f"since she must pay at least {price}, so she goes first."
            )
        choice, purpose = listed(cut, 4, "or"), "complete her basis"
        if sides:
            purpose = (
                f"join {listed(sorted(sides[0])) if len(sides[0]) <= 3 else 'the filled nodes'} to the rest"
            )
        return (
            f"To {purpose}, {player} must take {choice}: this cut (C*) goes next because nothing in it "
            f"costs less than {price}, and no player has a cut whose cheapest element is dearer."
        )

    def _bottleneck(self, iteration: Iteration, cut: list[str]) -> str:
        element, price = iteration.element, shown(iteration.payment)
        subject = f"{iteration.player}'s cheapest machine" if self.jobs else "The cheapest element of the cut"
        if len(cut) == 1:
            return f"{subject} (e*) is {element} at {price}: there is no other."
        others = listed((f"{shown(self._price[other])} for {other}" for other in cut[1:]), 3)
        tie = "; in a tie the one listed first counts as cheaper" * (self._price[cut[1]] == iteration.payment)
        return f"{subject} (e*) is {element} at {price}, against {others}{tie}."

    def _payment(self, iteration: Iteration) -> str:
        element, users = iteration.element, self.minors.load[iteration.element]
        user = "job" if self.jobs else "user"
        reason = (
            f"its cost for one {user}"
            if users == 1
            else f"what she adds to its cost as {user} number {users}"
        )
        after = self._price.get(element)
        if after is None:
            outlook = f"no other {'job' if self.jobs else 'player'} can use it"
        else:
            outlook = (
                f"its price for the next {user} {'falls to' if after < iteration.payment else 'stays at'} "
                f"{shown(after)}"
            )
        return f"{iteration.player} pays {shown(iteration.payment)} for {element}, {reason}; {outlook}."

    def _minor(self, iteration: Iteration, rest: list[str]) -> str:
        player, element = iteration.player, iteration.element
        if self.jobs:
            kept, fate, nothing = (
                f"{player} stays on {element}",
                "closed to all waiting jobs",
                "she has no other machine to close",
            )
        else:
            done = ", which completes her basis" * (player not in self.minors.active)
            kept = f"{player} keeps {element} (contraction){done}"
            fate, nothing = "deleted for everyone", "the cut has nothing else to delete"
        if not rest:
            return f"{kept}; {nothing}."
        verb, them = ("is", "it") if len(rest) == 1 else ("are", "them")
        return (
            f"{kept}; {listed(rest, 4)} {verb} {fate}, so that nobody can make {them} cheaper and tempt "
            "her away."
        )
