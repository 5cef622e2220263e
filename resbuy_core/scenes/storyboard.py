"""What a narrator works with: say who pays what and what to point at, then close the step."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any

from ..budget import Budget
from ..model.amounts import ZERO, Rational, shown, total
from ..model.checker import certified
from ..model.game import Game, Profile
from ..solvers.alternatives import cheapest_alternatives
from .board import Arrow, Look
from .boards import board_for, is_graph
from .deviations import alternative_in_words, paid_look, resting_value, verdict_in_words
from .legend import legend
from .run import BOARD, Run, Step
from .shapes import PLAYER_COLOURS, Shape

_MOST_ROWS = 5
_TABLE_CHARACTERS = 36


class Storyboard:
    def __init__(self, game: Game, dearest: Fraction, budget: Budget) -> None:
        self.game, self.board, self._budget = game, board_for(game, dearest), budget
        self.payments: dict[str, dict[str, Fraction | None]] = {player: {} for player in game.player}
        self.look_of: Callable[[str], Look] = self.look_as_paid
        """A narrator may replace this. After a change that it depends on, call `redraw`."""
        self._users: dict[str, dict[str, Fraction | None]] = {key: {} for key in game.resource}
        self._loads: dict[str, Rational] = dict.fromkeys(game.resource, 0)
        self._status: dict[str, str] = {}
        self._looks: dict[str, Look] = {}
        self._stale = dict.fromkeys(game.resource)
        self._numbers: dict[Shape, int] = {}
        self._state: dict[str, Any] = {}
        self._changes: dict[str, Any] = {}
        self._steps: list[Step] = []
        self._chapter = 0
        self._rows = list(range(len(game.players)))[: _MOST_ROWS + (len(game.players) == _MOST_ROWS + 1)]
        self._columns: list[str] = []
        self.draw("backdrop", self.board.backdrop())
        self.draw("spot", [])

    def set(self, key: str, value: Any) -> None:
        if self._state.get(key) != value:
            self._state[key] = self._changes[key] = value

    def set_for(self, player: str, key: str, value: Any) -> None:
        self.set(f"{key} {self.board.index[player]}", value)

    def draw(self, key: str, shapes: Iterable[Shape]) -> None:
        self.set(BOARD + key, [self._numbers.setdefault(shape, len(self._numbers)) for shape in shapes])

    def redraw(self, resources: Iterable[str]) -> None:
        self._stale.update(dict.fromkeys(resources))

    def mark(self, resources: Iterable[str], status: str | None) -> None:
        """Override the resources' status; None lifts that."""
        for resource in resources:
            self._stale[resource] = None
            if status:
                self._status[resource] = status
            else:
                self._status.pop(resource, None)

    def pay(self, player: str, payments: Mapping[str, Fraction | None], dropping: Iterable[str] = ()) -> None:
        """She uses these resources now. None stands for a payment that is not settled yet."""
        own, demand, row = self.payments[player], self.game.player[player].load, self.board.index[player]
        for resource in dropping:
            del own[resource], self._users[resource][player]
            self._loads[resource] -= demand
            self._stale[resource] = None
            self.set(f"pay {row} {self.game.position[resource]}", None)
        for resource, paid in payments.items():
            self._loads[resource] += 0 if resource in own else demand
            own[resource] = self._users[resource][player] = paid
            self._stale[resource] = None
            self.set(f"pay {row} {self.game.position[resource]}", "?" if paid is None else shown(paid))
        settled = [paid for paid in own.values() if paid is not None]
        self.set_for(player, "sum", shown(total(settled)) if settled or not own else "?")

    def switch(self, player: str, payments: Mapping[str, Fraction | None]) -> None:
        self.pay(player, payments, [key for key in self.payments[player] if key not in payments])

    def load(self, resource: str) -> Rational:
        return self._loads[resource]

    def shares(self, resource: str) -> tuple[tuple[str, Fraction | None], ...]:
        return tuple(self._users[resource].items())

    def look_as_paid(self, resource: str) -> Look:
        users = self._users[resource]
        if not users:
            return Look(value=resting_value(self.game, resource))
        cost = self.game.resource[resource].cost(self._loads[resource])
        if None in users.values():
            return Look("open", shown(cost), self.shares(resource), cost)
        return paid_look(cost, {user: paid or ZERO for user, paid in users.items()})

    def next_chapter(self) -> None:
        self._chapter += 1

    def step(
        self,
        heading: str,
        sentence: str,
        line: int,
        about: Sequence[str] = (),
        player: str | None = None,
        arrows: Sequence[Arrow] = (),
        tone: str = "",
    ) -> None:
        """`about` lists the resources to label and to show in the table, the most important first."""
        self._budget.spend()
        for resource in self._stale:
            look = self.look_of(resource)
            look = look._replace(status=self._status.get(resource, look.status))
            if look != self._looks.get(resource):
                self._looks[resource] = look
                self.draw(f"r{self.game.position[resource]}", self.board.resource(resource, look))
        self._stale.clear()
        labelled = [*about, *self._looks] if len(self._looks) <= 18 else about
        self.draw("notes", self.board.annotations({key: self._looks[key] for key in labelled}, arrows))
        self._frame_table(about, player)
        self._steps.append(Step(heading, sentence, line, self._chapter, self._changes, tone))
        self._changes = {}

    def _frame_table(self, about: Sequence[str], player: str | None) -> None:
        """A large table shows the players and resources that were in play most recently."""
        row = None if player is None else self.board.index[player]
        if row is not None:
            self._rows = [row, *(other for other in self._rows if other != row)][: len(self._rows)]
        used = (key for key, users in self._users.items() if users)
        lead = [*about[:1], *(key for key in about[1:8] if self._users[key])]
        columns = list(self.game.resource) if len(self._users) <= 12 else []
        if not columns or len(_fitting(columns)) < len(columns):
            fill = () if self._columns else [*used, *self._users]
            self._columns = columns = _fitting(dict.fromkeys([*lead, *self._columns, *fill]))
        self.set("rows", sorted(self._rows))
        self.set("columns", sorted(self.game.position[key] for key in columns))
        self.set("focus", [row, self.game.position[about[0]] if about else None])

    def conclude(self, profile: Profile, line: int, note: str = "") -> None:
        """The last step of every successful run: the checker's verdict."""
        verdict = certified(self.game, profile)
        self.next_chapter()
        self.look_of = self.look_as_paid
        self.mark(self.game.resource, None)
        self.draw("spot", [])
        others = cheapest_alternatives(self.game, profile, self._budget)
        for response in verdict.responses:
            self.switch(response.player, profile[response.player])
            self.set_for(
                response.player, "aside", alternative_in_words(profile, response, others[response.player])
            )
        self.set("details", ["Each player's cheapest alternative", "", True])
        sentence = verdict_in_words(self.game, profile, verdict)
        self.step("Verdict", f"{sentence} {note}".strip(), line, tone="good")

    def finish(
        self,
        method: str,
        pseudocode: Sequence[str],
        chapter_name: str,
        meanings: dict[str, str],
        **options: Any,
    ) -> Run:
        position, minors = self.game.position, options.get("has_minors")
        players = [
            {
                "name": player.id,
                "mark": self.board.mark[player.id],
                "colour": self.board.colour(player.id),
                "needs": player.space.describe(),
                "ground": [position[key] for key in player.space.ground] if minors else [],
            }
            for player in self.game.players
        ]
        key = legend(is_graph(self.game), meanings, grey=len(players) > PLAYER_COLOURS)
        title, resources, shapes = self.game.title, list(position), list(self._numbers)
        return Run(
            title, method, pseudocode, chapter_name, players, resources, shapes, self._steps, key, **options
        )


def _fitting(resources: Iterable[str]) -> list[str]:
    kept, room = [], _TABLE_CHARACTERS
    for resource in resources:
        room -= min(max(len(resource), 2), 14) + 2
        if room < 0:
            break
        kept.append(resource)
    return kept
