"""A checker's verdict as arrows and sentences."""

from collections.abc import Mapping
from fractions import Fraction

from ..model.amounts import ZERO, shown, shown_apart, total
from ..model.checker import Response, Verdict
from ..model.game import Game, Profile
from ..model.profiles import paid_for
from ..words import braced, counted, listed
from .board import Arrow, Look
from .boards import board_for, dearest_in
from .run import Picture
from .shapes import shortened


def named(resources: tuple[str, ...] | list[str]) -> str:
    """A configuration in a sentence."""
    return resources[0] if len(resources) == 1 else braced(resources, 6)


def arrow_for(profile: Profile, response: Response) -> Arrow:
    """From what she pays most for among what she drops, to what she would pay most for among the new."""
    own, wanted = profile[response.player], response.payments
    shared = {key for player, other in profile.items() if player != response.player for key in other}
    dropped = [key for key in own if key not in wanted]
    added = [key for key in wanted if key not in own]
    start = max(dropped or own, key=lambda key: (own[key] > 0 and key in shared, own[key]))
    end = max(added, key=wanted.__getitem__, default=start)
    name = shortened(response.player, 14)
    if response.pays is None:
        lines = f"{name} is not served", f"would pay {shown(response.would_pay)}"
    else:
        pays, would_pay = shown_apart(response.pays, response.would_pay)
        lines = f"{name} pays {pays}", f"would pay {would_pay}"
    return Arrow(response.player, start, end, lines, tuple(added))


def deviation_in_words(profile: Profile, response: Response, done: bool = False) -> str:
    same = set(response.to) == set(profile[response.player])
    if done:
        move = f"{'keeps' if same else 'switches to'} {named(response.to)} and pays"
    else:
        move = f"could {'keep' if same else 'switch to'} {named(response.to)} and pay"
    if response.pays is not None:
        pays, would_pay = shown_apart(response.pays, response.would_pay)
        return f"{response.player} {move} {would_pay} instead of {pays}."
    subject = (
        response.player if done else f"{response.player} is not served, as what she uses is underpaid; she"
    )
    return f"{subject} {move} {shown(response.would_pay)}."


def verdict_in_words(game: Game, profile: Profile, verdict: Verdict) -> str:
    if verdict.equilibrium:
        return (
            "An equilibrium: the checker finds that no player can get what she needs for less. "
            f"The total cost is {shown(game.total_cost(profile))}."
        )
    first = " ".join(deviation_in_words(profile, response) for response in verdict.deviations[:3])
    more = len(verdict.deviations) - 3
    return f"Not an equilibrium. {first}" + (
        f" {counted(more, 'more player')} can improve." if more > 0 else ""
    )


def alternative_in_words(profile: Profile, response: Response, other: Response | None) -> str:
    """One player's line in the final verdict. `other` is her cheapest different configuration."""
    if response.pays is None or response.improves:
        return deviation_in_words(profile, response).removeprefix(response.player).strip()
    if other is None:
        return f"pays {shown(response.pays)}, and has no alternative"
    own = profile[response.player]
    pays, would_pay = shown_apart(response.pays, other.would_pay)
    new, old = [key for key in other.to if key not in own], [key for key in own if key not in other.payments]
    change = f"{listed(new, 3)} in place of {listed(old, 3)}" if new else f"dropping {listed(old, 3)}"
    return f"pays {pays}; with {change} she would pay {would_pay}"


def paid_look(cost: Fraction, shares: Mapping[str, Fraction]) -> Look:
    """A resource in use, marked if it is underpaid."""
    paid = total(shares.values())
    value = shown(cost) if paid == cost else "{} of {} paid".format(*shown_apart(paid, cost))
    return Look("short" if paid < cost else "open", value, tuple(shares.items()), cost)


def resting_value(game: Game, resource: str) -> str:
    """What is written on a resource that nobody uses: the least that it would cost."""
    users = game.possible_users[resource]
    return f"({shown(game.resource[resource].cost(min(user.load for user in users)))})" if users else ""


def profile_picture(game: Game, profile: Profile, verdict: Verdict | None) -> Picture:
    """A strategy profile on the board, with an arrow for each player who would leave."""
    dearest = max(dearest_in(game, [profile]), max(paid_for(profile).values(), default=ZERO))
    board, costs, users = board_for(game, dearest), game.costs(profile), game.users(profile)
    looks = {
        key: paid_look(costs[key], {user: profile[user][key] for user in users[key]})
        if key in users
        else Look(value=resting_value(game, key))
        for key in game.resource
    }
    arrows = [arrow_for(profile, response) for response in verdict.deviations] if verdict else []
    notable = [key for key in users if looks[key].status == "short"]
    notable += [key for arrow in arrows for key in (arrow.start, arrow.end)]
    notable += list(looks) if len(looks) <= 18 else []
    shapes = [shape for key, look in looks.items() for shape in board.resource(key, look)]
    shapes += board.backdrop() + board.annotations({key: looks[key] for key in notable}, arrows)
    return Picture(shapes, verdict_in_words(game, profile, verdict) if verdict else "")
