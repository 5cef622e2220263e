"""A certificate of instability, in sentences that a student can check."""

from ..model.amounts import shown, shown_apart
from ..solvers.certificate import Certificate, Threat
from ..words import listed
from .deviations import named

_MOST_THREATS_TOLD = 5


def _threat(threat: Threat) -> str:
    price = shown(threat.price)
    return (
        f"{threat.player} could switch to {named(threat.to)} for an extra {price}, so she pays at most "
        f"{price} for {listed(threat.drops)}"
    )


def proof_in_words(certificate: Certificate) -> str:
    threats, resources = certificate.threats, certificate.resources
    told = "; ".join(map(_threat, threats[:_MOST_THREATS_TOLD]))
    if len(threats) > _MOST_THREATS_TOLD:
        told += f"; and there are {len(threats) - _MOST_THREATS_TOLD} more such limits"
    cost, cap = shown_apart(certificate.cost, certificate.cap)
    terms = [shown(t.price) if t.weight == 1 else f"{shown(t.weight)} × {shown(t.price)}" for t in threats]
    plain = all(threat.weight == 1 for threat in threats)
    total = f"{' + '.join(terms)} = {cap}" if len(terms) <= _MOST_THREATS_TOLD and terms != [cap] else cap
    names = listed(key if weight == 1 else f"{shown(weight)} of {key}" for key, weight in resources.items())
    costs = "costs" if len(resources) == 1 else "together cost"
    limits = "That allows" if plain else "Weighted to count each payment once, these limits allow"
    return (
        f"{told}. {limits} only {total}, but {names} {costs} {cost}. So under every split somebody leaves; "
        f"a subsidy of {shown(certificate.gap)} is the least that would make the profile stable."
    )
