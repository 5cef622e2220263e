"""Checks an installed resbuy. `make wheel-test` builds and installs one, and names it in RESBUY_COMMAND."""

import json
import os
import subprocess
from pathlib import Path

from playwright.sync_api import expect

from .browser import server
from .driving import at_step, press
from .shared_data import ROOT


def test_it_serves_the_whole_app_outside_the_checkout(new_page, tmp_path):
    command = os.environ["RESBUY_COMMAND"]
    assert not Path(command).is_relative_to(ROOT)
    solved = subprocess.check_output(
        [command, "solve", ROOT / "sample_games/fig1b.json", "--json"], cwd=tmp_path
    )
    assert json.loads(solved)["verdict"] == "none"
    with server([command], cwd=tmp_path) as (address, _):
        page = new_page()
        page.goto(address)
        expect(page.locator(".thumbnail")).to_have_count(len(list((ROOT / "sample_games").glob("*.json"))))
        start = page.get_by_role("button", name="Start with an example")
        expect(start).to_have_css("background-color", "rgb(11, 98, 164)")
        press(page, "Start with an example")
        at_step(page, 0)
        page.goto(f"{address}/editor")
        expect(page.locator("[data-node]")).to_have_count(4)
