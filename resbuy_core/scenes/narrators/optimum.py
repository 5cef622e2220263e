"""Payments on a social optimum, and the exhaustive search."""

from fractions import Fraction

from ...budget import Budget, OutOfBudgetError
from ...model.amounts import shown, total
from ...model.diagnosis import diagnose
from ...model.game import Game, Profile
from ...solvers.certificate import Certificate
from ...solvers.exchanges import Accountant, proportional_payments
from ...solvers.optimum import Optimum, social_optimum
from ...solvers.search import analyze
from ...solvers.stability import stable_payments
from ..board import Arrow
from ..boards import dearest_in
from ..deviation_graph import in_brief
from ..deviations import named
from ..proofs import proof_in_words
from ..shapes import shortened
from ..storyboard import Storyboard
from .convex import itemised
from .exchanges import MEANINGS, seat, tell_accounts
from .telling import Row, Telling

_OPTIMUM = (
    "find a profile of least total cost",
    "cap each player's payments by her cheapest switches",
    "split every cost within these caps",
    "if that is impossible, show the caps that conflict",
    "else return the profile with these payments",
)
_SEARCH = (
    "list the profiles, cheapest first",
    "for each profile:",
    "  if the players' limits cannot cover it, go on",
    "  else return it with its payments",
    "if none is left, there is no equilibrium",
)
_MOST_PROFILES_TOLD = 12
_MOST_PROFILES_SEARCHED = 50_000


def tell_proof(story: Storyboard, heading: str, certificate: Certificate, line: int) -> None:
    arrows = []
    for threat in certificate.threats:
        new = tuple(key for key in threat.to if key not in story.payments[threat.player])
        start = max(threat.drops, key=lambda key: (key in certificate.resources, len(story.shares(key))))
        words = f"{shortened(threat.player, 14)} pays at most {shown(threat.price)}"
        end = min(new, key=lambda key: len(story.shares(key)), default=start)
        arrows.append(Arrow(threat.player, start, end, (words,), new))
    story.mark(certificate.resources, "failing")
    story.step(heading, proof_in_words(certificate), line, list(certificate.resources), arrows=arrows)
    story.mark(certificate.resources, None)


def _tell_payments(story: Storyboard, profile: Profile, line: int) -> list[Row]:
    for number, (player, own) in enumerate(profile.items(), 1):
        story.next_chapter()
        story.pay(player, own)
        story.mark(own, "marked")
        story.draw("spot", story.board.spotlight(player, ()))
        parts = itemised({key: paid for key, paid in own.items() if paid})
        sentence = f"{player} uses {named(list(own))} and pays {parts}; no switch would cost her less."
        story.step(f"Player {number:,} of {len(profile):,}", sentence, line, list(own), player)
        story.mark(own, None)
    return [
        {"player": p, "uses": ", ".join(own), "payment": total(own.values())} for p, own in profile.items()
    ]


def narrate_optimum(game: Game, budget: Budget) -> Telling:
    optimum = social_optimum(game, budget)
    try:
        return _tell_optimum(game, optimum, budget.with_grace())
    except OutOfBudgetError:
        raise OutOfBudgetError(f"no time was left to settle the payments. {optimum}".rstrip(".")) from None


def _tell_optimum(game: Game, optimum: Optimum, budget: Budget) -> Telling:
    diagnosis = diagnose(game)
    story = Storyboard(game, dearest_in(game, [optimum.choices]), budget)
    seat(story, optimum.choices)
    accounts = list(Accountant(game).accounts(optimum.choices)) if diagnosis.matroid else []
    profile: Profile | None = proportional_payments(game, accounts) if diagnosis.matroid else None
    promise = (
        "By Theorem 4.2 it can be made stable."
        if optimum.proved and "4.2" in diagnosis.theorems
        else "Can it be made stable?"
    )
    story.step("Optimum" if optimum.proved else "Best found", f"{optimum} {promise}", 1)
    table: list[Row] = []
    if profile is not None:
        tell_accounts(story, accounts, (2, 3, 4, 3))
        table = [{"resource": a.resource, "cost": a.cost, "users": ", ".join(a.exchanges)} for a in accounts]
    elif (stability := stable_payments(game, optimum.choices, budget=budget)).certificate:
        story.next_chapter()
        tell_proof(story, "No stable payments", stability.certificate, 4)
        sentence = (
            "Unknown: this profile cannot be made stable, but another might. The exhaustive search can tell."
        )
        story.step("Verdict", sentence, 4, tone="open")
    elif (profile := stability.profile) is not None:
        table = _tell_payments(story, profile, 3)
    if profile is not None:
        note = (
            "It is a social optimum."
            if optimum.proved
            else f"The gap to the lower bound is {float(optimum.gap):.2%}."
        )
        story.conclude(profile, line=5, note=note)
    run = story.finish("Payments on the optimum", _OPTIMUM, "part", MEANINGS)
    return Telling("optimum", run, "unknown" if profile is None else "equilibrium", profile, table)


def narrate_search(game: Game, budget: Budget) -> Telling:
    analysis = analyze(game, budget=budget, most=_MOST_PROFILES_SEARCHED, until_stable=True)
    budget = budget.with_grace()
    failed = [case for case in analysis.cases if case.stable is False]
    told = failed[:_MOST_PROFILES_TOLD]
    story = Storyboard(game, dearest_in(game, [case.choices for case in [*told, *analysis.stable]]), budget)
    size = (
        "more profiles than can be listed"
        if analysis.profiles is None
        else f"{shown(Fraction(analysis.profiles))} profiles"
    )
    alike = " Those that only swap identical players count once." * any(
        case.count > 1 for case in analysis.cases
    )
    story.step("Start", f"The game has {size}; they are tried from the cheapest up.{alike}", 1)
    for number, case in enumerate(told, 1):
        story.next_chapter()
        seat(story, case.choices)
        if certificate := stable_payments(game, case.choices, budget=budget).certificate:
            tell_proof(story, f"Profile {number} · cost {shown(case.cost)}", certificate, 3)
    skipped = f"{len(failed) - len(told):,} more profiles failed in the same way. " * (
        len(failed) > len(told)
    )
    profile = (
        stable_payments(game, analysis.stable[0].choices, budget=budget).profile if analysis.stable else None
    )
    if profile is not None:
        story.conclude(profile, line=4, note=skipped + "No equilibrium is cheaper." * analysis.all_listed)
    else:
        story.next_chapter()
        story.step(
            "Verdict",
            skipped + analysis.summary,
            5 if analysis.complete else 2,
            tone="bad" if analysis.complete else "open",
        )
    table: list[Row] = [
        {"profile": in_brief(game, case.choices), "cost": case.cost, "stable": "yes" if case.stable else "no"}
        for case in [*failed[:500], *analysis.stable]
    ]
    verdict = "equilibrium" if profile is not None else "none" if analysis.complete else "unknown"
    return Telling(
        "search", story.finish("Exhaustive search", _SEARCH, "profile", MEANINGS), verdict, profile, table
    )
