"""A class on one server."""

import json

from .browser import server
from .visitor import Visitor, attend_together


def test_fifty_visitors_on_a_fresh_server_each_see_their_own_game():
    with server() as (address, _):
        visitors = [Visitor(address) for _ in range(50)]
        attend_together(visitors)
        assert len({json.loads(visitor.data("stepper")["run"])["title"] for visitor in visitors}) == 50
        for visitor in visitors:
            visitor.close()
