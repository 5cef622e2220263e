"""The player, in the app and in an exported file."""

import json
import re

import pytest
from playwright.sync_api import expect

from resbuy_core import Budget, check, game_from_dict, sample
from resbuy_core.formats.links import link_to
from resbuy_core.scenes.exports import export_run
from resbuy_core.scenes.narrators import narrate
from resbuy_core.teaching.deviation_questions import unstable_profile

from .driving import (
    at_step,
    click_resource,
    drawn,
    fits_the_window,
    go_to,
    point_on,
    press,
    select,
    settle,
    shapes,
    shows_game,
    toggle,
    upload,
)
from .games import HOSTILE, hostile_document
from .shared_data import shared_file

PANELS = [".player header", ".canvas", ".payments", ".controls"]
SNAPSHOT = "svg => [...svg.querySelectorAll('g > *')].map(node => node.outerHTML).sort()"


def test_to_the_end_and_back_by_keyboard(page):
    page.goto("/")
    press(page, "Start with an example")
    at_step(page, 0)
    start = page.locator(".canvas").evaluate(SNAPSHOT)
    fits_the_window(page, [*PANELS, ".code"])

    page.keyboard.press("ArrowRight")
    assert (drawn(page, "cut"), drawn(page, "near-side"), drawn(page, "far-side")) == (
        {"AD", "BD"},
        {"D"},
        set("ABC"),
    )
    expect(page.locator(".code [aria-current=step]")).to_contain_text("minimal cut")
    page.mouse.move(*point_on(shapes(page, "resource", "BD"), 0.2))
    expect(page.locator(".tip")).to_have_text("BD · +8 · in the cut C*")
    press(page, "Zoom in")
    expect(page.locator(".canvas.zoomed")).to_be_visible()
    press(page, "Show the whole board")
    press(page, "Why this cut?")
    expect(page.locator(".details li")).to_have_text(["1P1 CD at 5", "2P2 AB at 6", "3P3 AD at 7"])
    page.keyboard.press("PageDown")
    assert drawn(page, "bottleneck") == {"AD"}
    page.keyboard.press("PageDown")
    expect(page.locator(".sentence")).to_contain_text("P3 pays 7 for AD")
    expect(page.locator(".payments .now")).to_have_text("7")
    page.keyboard.press("Shift+ArrowRight")
    at_step(page, 5)
    assert (drawn(page, "deleted"), drawn(page, "bought")) == ({"BD"}, {"AD"})

    page.locator("[data-player=P3] button").click()
    assert drawn(page, "contracted") == {"AD"}
    expect(page.locator(".minor")).to_have_text("P3. Contracted: AD. She needs 2 more, from {BC, AC}.")
    page.locator("[data-player=P3] button").click()

    for _ in range(20):
        page.keyboard.press("ArrowRight")
    at_step(page, 25)
    for _ in range(20):
        page.keyboard.press("ArrowRight")
    at_step(page, 37)
    expect(page.locator(".sentence")).to_contain_text("An equilibrium")
    expect(page.locator(".details")).to_contain_text("P2 pays 8; with AB in place of CD she would pay 9")
    expect(page.locator(".payments .total")).to_have_text(["5", "8", "12"])
    assert drawn(page, "bought") == {"AD", "CD", "BC", "AC"}
    fits_the_window(page, [*PANELS, ".details"])
    expect(page.get_by_test_id("stPlotlyChart")).to_have_count(3)

    for _ in range(37):
        page.keyboard.press("PageUp")
    at_step(page, 0)
    assert page.locator(".canvas").evaluate(SNAPSHOT) == start


def test_play_and_the_scrubber_and_the_step_survives_page_changes_and_reloads(page):
    page.goto("/step?sample=machines")
    page.get_by_label("Speed").select_option("16")
    press(page, "Play (Space)")
    at_step(page, 17)
    page.get_by_role("slider", name="Step").fill("6")
    page.wait_for_function("JSON.parse(sessionStorage.resbuy ?? 'null')?.game.view.step === 6")
    go_to(page, "Explore")
    shows_game(page, "Jobs and machines")
    go_to(page, "Step through")
    at_step(page, 6)
    page.keyboard.press("ArrowRight")
    page.wait_for_function("JSON.parse(sessionStorage.resbuy).game.view.step === 7")
    page.reload()
    at_step(page, 7)


@pytest.mark.parametrize(
    ("file", "last", "cost"),
    [("games/geant_trees.json", 337, None), ("games/scp41.json", 801, None), ("files/b01.stp", 9, "82")],
)
def test_real_networks_upload_solve_and_step(page, file, last, cost):
    upload(page, shared_file(f"data/{file}"))
    press(page, "Open this game")
    at_step(page, 0)
    page.keyboard.press("ArrowRight")
    assert drawn(page, "marked" if cost else "cut")
    fits_the_window(page, PANELS)
    page.keyboard.press("End")
    at_step(page, last)
    expect(page.locator(".sentence")).to_contain_text(
        re.compile(f"An equilibrium.*total cost is {cost or ''}")
    )


def test_another_method_and_another_order(page):
    page.goto("/step?sample=congested_roads")
    expect(page.locator(".headline")).to_contain_text("Algorithm 1 would need unweighted players")
    expect(page.locator(".verdict")).to_contain_text(
        "Algorithm 1 does not apply: it needs unweighted players, but P1"
    )
    select(page, "Method", "Marginal cost pricing (Theorem 6.1)")
    expect(page.locator(".sentence")).to_contain_text(
        "optimum costs 30. The players now pay for it in the order P1, P2"
    )
    page.keyboard.press("ArrowRight")
    at_step(page, 1)
    page.keyboard.press("p")
    expect(page.locator(".presenting")).to_be_visible()
    page.keyboard.press("p")
    page.get_by_role("button", name="Options").click()
    select(page, "Who goes first", "P3")
    expect(page.locator(".sentence")).to_contain_text("in the order P3, P1 and P2")


def test_dynamics_cycle_and_can_be_played_by_hand(page):
    page.goto("/step?sample=best_response_cycle&step=99")
    expect(page.locator(".sentence")).to_contain_text("A cycle")
    page.get_by_role("button", name="Options").click()
    page.get_by_text("I choose").click()
    expect(page.get_by_role("button", name="P1 to {c, d} for 6")).to_be_visible()
    page.keyboard.press("Escape")
    press(page, "P1 to {c, e} for 6")
    press(page, "P2 to e for 3")
    at_step(page, 5)
    assert drawn(page, "short") == {"c"}


@pytest.mark.parametrize("size", [(1024, 768), (1920, 1080)])
def test_presenter_view(new_page, size):
    page = new_page(viewport={"width": size[0], "height": size[1]})
    page.goto("/no_equilibrium?sample=fig1b&tab=chase")
    at_step(page, 0)
    page.keyboard.press("p")
    expect(page.locator(".presenting")).to_be_visible()
    page.keyboard.press("PageDown")
    assert drawn(page, "arrow") == {"P1"}
    fits_the_window(page, PANELS)
    assert page.locator(".sentence").evaluate("node => parseFloat(getComputedStyle(node).fontSize)") > 26
    expect(page.locator(".player [aria-live=polite]")).to_contain_text("P1 could switch to {b, c}")
    page.keyboard.press("p")
    expect(page.locator(".presenting")).to_have_count(0)


def test_a_phone_in_the_dark(new_page):
    page = new_page(
        viewport={"width": 390, "height": 800}, has_touch=True, is_mobile=True, color_scheme="dark"
    )
    page.goto("/step?sample=three_trees")
    page.get_by_role("button", name="Next (→)").tap()
    at_step(page, 1)
    fits_the_window(page, [".canvas", ".controls", ".player header"])
    expect(page.locator(".player")).to_have_css("background-color", "rgb(16, 21, 28)")


def test_the_downloaded_file_plays_from_disk_without_a_network(new_page, tmp_path):
    page = new_page()
    page.goto("/step?sample=three_trees")
    page.get_by_role("button", name="Export").click()
    with page.expect_download() as download:
        press(page, "One HTML file")
    download.value.save_as(file := tmp_path / "run.html")
    offline = new_page(offline=True)
    offline.goto(f"{file.as_uri()}#step=2")
    assert drawn(offline, "bottleneck") == {"AD"}
    offline.keyboard.press("End")
    expect(offline.locator(".sentence")).to_contain_text("An equilibrium")
    expect(offline).to_have_url(re.compile("#step=37$"))
    fits_the_window(offline, PANELS)


def test_names_stay_text_on_every_page_and_in_the_exported_file(page, tmp_path):
    written = hostile_document()
    game, resource = game_from_dict(written), written["resources"][0]["id"]

    def text_is_text(*expected):
        settle(page)
        for words in expected:
            expect(page.get_by_text(words).first).to_be_attached()
        markup = page.locator("[data-testid=stMain]").locator(
            "img[src=x], img[src*=invalid], .katex, em, code, strong:text-is('no'), b:text-is('50%')"
        )
        expect(markup).to_have_count(0)

    page.goto(f"/step?g={link_to(game).query['g']}&step=1")
    expect(page.locator(".sentence")).to_contain_text(f"Job {HOSTILE} can still run on {resource}")
    expect(page.locator(".legendtext").first).to_have_text(HOSTILE)
    text_is_text(written["title"], "**no** <i>x</i>")
    for name in ("Explore", "Practice"):
        go_to(page, name)
        expect(page).to_have_url(re.compile(name.lower()))
        text_is_text(HOSTILE)
    go_to(page, "No equilibrium")
    toggle(page, "Your game")
    text_is_text(f"{HOSTILE} uses")
    expect(page.locator(".slider")).to_contain_text(f"{HOSTILE}'s share of {resource}")
    page.get_by_role("slider").press("End")
    follow = page.get_by_role("button", name="Follow the arrow")
    assert (
        follow.first.inner_text()
        .replace("\u2060", "")
        .startswith(f"Follow the arrow: {HOSTILE} to </script><img")
    )
    go_to(page, "Home")
    page.get_by_role("tab", name="Open a file").click()
    page.get_by_label("Or paste").fill(json.dumps(written | {resource + " www.a.org": 1}))
    page.keyboard.press("Control+Enter")
    assert f'"{resource} www.a.org"' in page.get_by_role("alert").inner_text().replace("\u2060", "")
    expect(page.get_by_role("alert").locator("a, em, code, .katex")).to_have_count(0)

    (file := tmp_path / "run.html").write_bytes(export_run(narrate(game).run, ".html", 1))
    page.goto(file.as_uri())
    expect(page.locator(".sentence")).to_contain_text(written["resources"][1]["id"])
    expect(page).to_have_title(written["title"])
    expect(page.locator("img")).to_have_count(0)


def test_practice_answers_get_their_feedback(page):
    page.goto("/practice?sample=three_trees")
    feedback = page.locator(".feedback")
    click_resource(page, "AD")
    press(page, "Check")
    expect(feedback).to_contain_text(
        "Not quite. That is nobody's cut: without AD P3 still has a spanning tree"
    )
    assert drawn(page, "evidence") == {"BC", "AC", "BD"}
    click_resource(page, "BD")
    press(page, "Check")
    expect(feedback).to_contain_text("Right. That is P3's cut")
    press(page, "Next question")
    expect(page.locator(".quiz h2")).to_have_text("Question 2 of 27 · Right at the first try: 0 of 1")
    shapes(page, "resource", "AD").press("Enter")
    press(page, "Check")
    press(page, "Next question")
    page.locator("button[data-player=P3]").click()
    page.get_by_label("She pays").fill("7")
    page.keyboard.press("Enter")
    expect(page.locator(".quiz h2")).to_contain_text("2 of 3")
    press(page, "Another like this")
    shows_game(page, "Spanning trees on a wheel, seed 1")

    page.goto("/practice?sample=tie_order")
    click_resource(page, "e")
    click_resource(page, "f")
    press(page, "Check")
    expect(feedback).to_contain_text("not minimal")
    page.goto("/practice?sample=anarchy_fixed")
    for _ in range(2):
        press(page, "Show me")
        press(page, "Next question")
    page.locator("button[data-player=P4]").click()
    page.get_by_label("She pays").fill("1")
    press(page, "Check")
    expect(feedback).to_contain_text("Right, up to a tie. The cut is P4's too")


def test_practice_on_deviations(page):
    page.goto("/practice?sample=fig1b")
    page.locator("button[data-player=P1]").click()
    click_resource(page, "a")
    press(page, "Check")
    expect(page.locator(".feedback")).to_contain_text("Not quite.")
    assert not drawn(page, "arrow")
    game = sample("fig1b")
    move = check(game, unstable_profile(game, "0 0", Budget())).deviations[0]
    expect(page.locator(f"button[data-player={move.player}]")).to_contain_text("She pays for")
    page.locator(f"button[data-player={move.player}]").click()
    for resource in {"a"} ^ set(move.to):
        click_resource(page, resource)
    press(page, "Check")
    expect(page.locator(".feedback")).to_contain_text(f"Right. {move.player} would pay only 1")
    assert move.player in drawn(page, "arrow")


def test_a_step_just_before_a_page_change_neither_cancels_it_nor_is_lost(page):
    page.goto("/step?sample=machines")
    for step, held_ms in ((1, 0), (2, 120), (3, 0)):
        at_step(page, step - 1)
        settle(page)
        page.keyboard.press("ArrowRight")
        page.get_by_test_id("stTopNavLink").filter(has_text="Editor").click(delay=held_ms)
        expect(page.locator(".editor")).to_be_visible()
        go_to(page, "Step through")
    at_step(page, 3)


def test_the_step_survives_a_page_change_though_the_server_never_heard_of_it(page):
    page.goto("/step?sample=machines")
    at_step(page, 0)
    settle(page)
    page.evaluate(
        """() => {
          const { send } = WebSocket.prototype;
          WebSocket.prototype.send = () => void (WebSocket.prototype.send = send, window.dropped = true);
        }"""
    )
    page.keyboard.press("ArrowRight")
    page.wait_for_function("window.dropped")
    go_to(page, "Editor")
    expect(page.locator(".editor")).to_be_visible()
    go_to(page, "Step through")
    at_step(page, 1)
    page.wait_for_function("JSON.parse(sessionStorage.resbuy ?? 'null')?.game.view.step === 1")
