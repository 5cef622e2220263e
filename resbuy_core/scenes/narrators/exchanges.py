"""Theorem 4.1, resource by resource, and the repair that proves Theorem 4.2."""

from collections.abc import Mapping

from ...budget import Budget
from ...model.amounts import shown, shown_apart
from ...model.game import Game, Profile
from ...model.spaces import Configuration
from ...solvers.exchanges import Account, Accountant, proportional_payments
from ...solvers.repair import repairs, starting_choices
from ...words import listed
from ..board import Arrow
from ..boards import dearest_in
from ..shapes import shortened
from ..storyboard import Storyboard
from .telling import Row, Telling

_TEST = (
    "for each resource e in use:",
    "  Δ ← each user's cheapest exchange for e",
    "  if a user has none: e is fixed (F), she pays it",
    "  else if cost > sum of Δ: no payments are stable",
    "  else split the cost in proportion to the Δ",
    "return the payments",
)
_REPAIR = (
    "start from any bases",
    "while some resource costs more than its users' Δ:",
    "  move all its users to their cheapest exchanges",
    "split each cost in proportion to the Δ (Theorem 4.1)",
    "return the bases and the payments",
)
MEANINGS = {
    "marked": "examined",
    "short": "costs too much",
    "bought": "used",
    "alternative": "exchange",
    "numbers": "7: cost · (7): unused",
}


def seat(story: Storyboard, choices: Mapping[str, Configuration]) -> None:
    """Show a profile whose payments are still open."""
    for player, own in choices.items():
        if story.payments[player].keys() != own or not own:
            story.switch(player, dict.fromkeys(story.game.ordered(own)))


def _arrows(account: Account) -> list[Arrow]:
    return [
        Arrow(
            user, account.resource, swap.to, (f"{shortened(user, 14)}: Δ = {shown(swap.price)}",), (swap.to,)
        )
        for user, swap in account.exchanges.items()
        if swap
    ]


def _about(account: Account) -> list[str]:
    return [account.resource, *(swap.to for swap in account.exchanges.values() if swap)]


def _exchanges(account: Account) -> str:
    swaps = account.exchanges.items()
    return listed((f"{user} to {swap.to} for {shown(swap.price)}" for user, swap in swaps if swap), 3)


def _inequality(account: Account) -> str:
    cost, limit = shown_apart(account.cost, account.limit)
    terms = [shown(swap.price) for swap in account.exchanges.values() if swap]
    total = f"{' + '.join(terms)} = {limit}" if 1 < len(terms) <= 5 else limit
    return f"{cost} {'≤' if account.covered else '>'} {total}"


def _row(account: Account) -> Row:
    outcome = "fixed" if account.captive else "covered" if account.covered else "costs too much"
    limit = "" if account.captive else account.limit
    return {"resource": account.resource, "cost": account.cost, "sum of Δ": limit, "outcome": outcome}


def tell_accounts(story: Storyboard, accounts: list[Account], lines: tuple[int, int, int, int]) -> None:
    """`lines` are those for comparing, for a fixed resource, for a failure and for a split."""
    for number, account in enumerate(accounts, 1):
        key, heading, cost = (
            account.resource,
            f"Resource {number:,} of {len(accounts):,}",
            shown(account.cost),
        )
        story.next_chapter()
        story.mark([key], "marked")
        if account.captive is None:
            sentence = f"{key} costs {cost}; its users' cheapest exchanges (Δ) are {_exchanges(account)}."
            story.step(f"{heading} · Exchanges", sentence, lines[0], _about(account), arrows=_arrows(account))
        if not account.covered:
            story.mark([key], "failing")
            sentence = (
                f"{_inequality(account)}: however {key}'s cost is split, someone pays more than her Δ and "
                "leaves."
            )
            story.step(
                f"{heading} · Too dear",
                sentence,
                lines[2],
                _about(account),
                arrows=_arrows(account),
                tone="bad",
            )
            continue
        for user, payment in account.payments.items():
            story.pay(user, {key: payment})
        if account.captive is not None:
            sentence = (
                f"{key} is in every basis of {account.captive}, so it is fixed (F): she cannot leave, and "
                f"pays all {cost}."
            )
            story.step(f"{heading} · Fixed", sentence, lines[1], [key], account.captive)
        else:
            shares = listed((f"{user} pays {shown(paid)}" for user, paid in account.payments.items()), 4)
            sentence = (
                f"{_inequality(account)}, so a split in proportion to Δ keeps everyone on {key}: {shares}."
            )
            story.step(f"{heading} · Split", sentence, lines[3], [key], next(iter(account.exchanges)))
        story.mark([key], "fixed" if account.captive is not None else None)


def _fixed_set(accounts: list[Account]) -> str:
    fixed = listed((account.resource for account in accounts if account.captive is not None), 4)
    return f"The fixed set F, of resources that some player cannot do without, holds {fixed}."


def narrate_test(game: Game, budget: Budget) -> Telling:
    choices = starting_choices(game)
    accounts = list(budget.within(Accountant(game).accounts(choices)))
    story = Storyboard(game, dearest_in(game, [choices]), budget)
    seat(story, choices)
    cost = shown(game.total_cost(choices))
    story.step("Start", f"Can this profile, which costs {cost}, be made stable? {_fixed_set(accounts)}", 1)
    tell_accounts(story, accounts, (2, 3, 4, 5))
    profile = proportional_payments(game, accounts)
    if profile is not None:
        story.conclude(profile, line=6)
    else:
        failing = [account.resource for account in accounts if not account.covered]
        story.next_chapter()
        sentence = (
            f"No payments make this profile stable: the inequality fails for {listed(failing)}. Another "
            "profile may do better."
        )
        story.step("Verdict", sentence, 4, failing, tone="bad")
    run = story.finish("Test a profile (Theorem 4.1)", _TEST, "resource", MEANINGS)
    return Telling(
        "exchanges", run, "unknown" if profile is None else "equilibrium", profile, list(map(_row, accounts))
    )


def narrate_repair(game: Game, budget: Budget) -> Telling:
    choices: Mapping[str, Configuration] = starting_choices(game)
    moves = list(repairs(game, choices, budget))
    story = Storyboard(game, dearest_in(game, [choices, *(move.after for move in moves)]), budget)
    seat(story, choices)
    cost = game.total_cost(choices)
    story.step(
        "Start", f"The players start from bases that cost {shown(cost)} in all; nobody has paid yet.", 1
    )
    table: list[Row] = []
    progress = [("", "start", cost)]
    for number, move in enumerate(moves, 1):
        account, heading, key = move.account, f"Move {number:,} of {len(moves):,}", move.account.resource
        story.next_chapter()
        story.mark([key], "failing")
        price, limit = shown_apart(account.cost, account.limit)
        sentence = (
            f"{key} costs {price}, but its users' cheapest exchanges (Δ) add up to only {limit}: "
            f"{_exchanges(account)}."
        )
        story.step(f"{heading} · Too dear", sentence, 2, _about(account), arrows=_arrows(account))
        story.mark([key], None)
        seat(story, choices := move.after)
        before, cost = cost, game.total_cost(choices)
        sentence = "Everyone leaves {}, and the total cost falls from {} to {}.".format(
            key, *shown_apart(before, cost)
        )
        story.step(f"{heading} · Exchange", sentence, 3, _about(account)[1:], next(iter(account.exchanges)))
        table.append({"move": number, **_row(account), "outcome": _exchanges(account), "total cost": cost})
        progress.append(("", key, cost))
    accounts = list(Accountant(game).accounts(choices))
    tell_accounts(story, accounts, (4, 4, 4, 4))
    profile: Profile = proportional_payments(game, accounts) or {}
    story.conclude(profile, line=5)
    table += [{"move": "", **_row(account), "total cost": cost} for account in accounts]
    run = story.finish("Repair (Theorem 4.2)", _REPAIR, "move", MEANINGS)
    return Telling("repair", run, "equilibrium", profile, table, progress)
