"""Drawing, tables, importing and links."""

import json
import re

from playwright.sync_api import expect

from resbuy_core import game_from_dict, game_to_dict, sample

from .browser import server
from .driving import (
    at_step,
    copied_link,
    go_to,
    press,
    select,
    settle,
    shapes,
    shows_game,
    upload,
)
from .games import choose, document


def new_game(page):
    page.goto("/editor")
    press(page, "New game")
    expect(page.get_by_text("Draw an edge, or add a resource.")).to_be_visible()
    expect(page.locator("[data-node]")).to_have_count(0)
    return page.locator(".sketch").bounding_box()


def spot(canvas, across, down):
    return canvas["x"] + canvas["width"] * across, canvas["y"] + canvas["height"] * down


def drag(page, start, end):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=3)
    page.mouse.up()


def halfway(start, end):
    return (start[0] + end[0]) / 2, (start[1] + end[1]) / 2


def saved(page):
    settle(page)
    with page.expect_download() as download:
        press(page, "Download the game file")
    return json.loads(download.value.path().read_text(encoding="utf-8"))


def test_drawing_fig1b_gives_no_equilibrium(page):
    canvas = new_game(page)
    places = {
        "s1": spot(canvas, 0.5, 0.15),
        "s2": spot(canvas, 0.25, 0.5),
        "t2": spot(canvas, 0.75, 0.5),
        "t1": spot(canvas, 0.5, 0.85),
    }
    for place in places.values():
        page.mouse.click(*place)
    for name, place in places.items():
        page.mouse.dblclick(*place)
        page.keyboard.type(f"{name}\n")
    for tail, head in (("s1", "s2"), ("s1", "t2"), ("t2", "t1"), ("s2", "t1")):
        drag(page, places[tail], places[head])
    for ends in (("s1", "t1"), ("s2", "t2")):
        press(page, "Add a player who needs a path")
        for node in ends:
            page.mouse.click(*places[node])
    expect(
        page.get_by_text("P2's configurations are no matroid").or_(
            page.get_by_text("P1's configurations are no matroid")
        )
    ).to_be_visible()
    written, figure = saved(page), game_to_dict(sample("fig1b"))
    assert (written["resources"], written["players"]) == (figure["resources"], figure["players"])

    page.mouse.click(*places["t1"])
    page.keyboard.press("Delete")
    expect(page.locator(".hint")).to_contain_text("Deleted t1, which P1 needed")
    expect(page.get_by_text("choose the target of her path")).to_be_visible()
    page.keyboard.press("Control+z")
    press(page, "Look for an equilibrium")
    expect(page.get_by_text("No equilibrium: none of the 4 profiles")).to_be_visible()
    shows_game(page, "My game")


def test_a_drawn_tree_game_opens_by_link_on_a_fresh_server_at_the_same_step(page, new_page):
    canvas = new_game(page)
    a, b, c = spot(canvas, 0.2, 0.8), spot(canvas, 0.5, 0.2), spot(canvas, 0.8, 0.8)
    for place in (a, b, c):
        page.mouse.click(*place)
    for ends, cost in (((a, b), "6, 8"), ((b, c), "2 + 3*x"), ((a, c), "7")):
        drag(page, *ends)
        page.keyboard.type(f"{cost}\n")
    press(page, "Add a player who needs a spanning tree")
    press(page, "Add a player who needs a spanning tree")
    for ends in ((a, b), (a, c)):
        page.mouse.click(*halfway(*ends))
    press(page, "Done")
    page.mouse.click(*halfway(a, b))
    expect(page.get_by_text("Concave: each further user")).to_be_visible()
    press(page, "Step through Algorithm 1")
    at_step(page, 0)
    for _ in range(3):
        page.keyboard.press("ArrowRight")
    expect(page.locator(".sentence")).to_contain_text("P2 pays 7 for c")
    link, sentence = copied_link(page), page.locator(".sentence").inner_text()

    with server() as (fresh, _):
        student = new_page()
        student.goto(re.sub(r"http://[^/]+", fresh, link))
        at_step(student, 3)
        expect(student.locator(".sentence")).to_have_text(sentence)
        expect(student.get_by_test_id("stTopNavLink")).to_have_count(6)
        student.goto(re.sub(r"http://[^/]+", fresh, link)[:-30])
        expect(student.get_by_role("alert")).to_contain_text("The link is damaged")


def test_no_edit_is_lost_to_a_silent_server_and_a_draft_survives_a_reload(new_page):
    page, held, line = new_page(), [], {}

    def relay(socket):
        line["server"] = socket.connect_to_server()
        socket.on_message(
            lambda message: held.append(message) if line.get("busy") else line["server"].send(message)
        )

    page.route_web_socket(re.compile("_stcore/stream"), relay)
    canvas = new_game(page)
    line["busy"] = True
    for count in range(8):
        page.mouse.click(*spot(canvas, 0.1 + count / 10, 0.3 + count % 2 / 3))
    drag(page, spot(canvas, 0.1, 0.3), spot(canvas, 0.3, 0.3))
    drag(page, spot(canvas, 0.3, 0.3), spot(canvas, 0.1, 0.3))
    line["busy"] = False
    for message in held:
        line["server"].send(message)
    expect(page.get_by_text("Draw an edge, or add a resource.")).to_have_count(0)
    page.wait_for_function("JSON.parse(sessionStorage.resbuy).draft.resources.length === 2")
    go_to(page, "Step through")
    expect(page.get_by_text("The game in the editor is not finished yet")).to_be_visible()
    go_to(page, "Editor")
    expect(page.locator("[data-node]")).to_have_count(8)
    page.reload()
    expect(page.locator("[data-node]")).to_have_count(8)
    expect(page.locator(".edge .line")).to_have_count(2)
    expect(page.get_by_text("Add a player.", exact=True)).to_be_visible()

    press(page, "New game")
    expect(page.locator("[data-node]")).to_have_count(0)
    page.mouse.click(*spot(canvas, 0.5, 0.5))
    page.wait_for_function("JSON.parse(sessionStorage.resbuy).draft.nodes.length === 1")
    press(page, "New game")
    expect(page.locator("[data-node]")).to_have_count(0)
    page.get_by_role("button", name="Earlier drawings").click()
    press(page, "My game: 8 nodes, 2 resources and 0 players")
    expect(page.locator("[data-node]")).to_have_count(8)
    before = page.locator("[data-node=A] text").get_attribute("x")
    page.get_by_label("Tidy up").select_option("circle")
    expect(page.locator("[data-node=A] text")).to_have_attribute("x", "400")
    press(page, "Undo")
    expect(page.locator("[data-node=A] text")).to_have_attribute("x", before)


def test_drawing_by_touch(new_page):
    page = new_page(has_touch=True)
    canvas = new_game(page)
    a, b = spot(canvas, 0.3, 0.5), spot(canvas, 0.7, 0.5)
    for place in (a, b):
        page.touchscreen.tap(*place)
    touch = page.context.new_cdp_session(page)
    for kind, points in (
        ("touchStart", [a]),
        ("touchMove", [halfway(a, b)]),
        ("touchMove", [b]),
        ("touchEnd", []),
    ):
        touch.send(
            "Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y} for x, y in points]}
        )
    expect(page.locator(".edge text")).to_have_text("a: 1")
    for kind, points in (
        ("touchStart", [a]),
        ("touchMove", [halfway(a, b)]),
        ("touchMove", [a]),
        ("touchEnd", []),
    ):
        touch.send(
            "Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y} for x, y in points]}
        )
    expect(page.locator(".edge .line")).to_have_count(2)
    press(page, "Resources")
    expect(page.get_by_label("To of resource 2")).to_have_value("A")


def test_all_seven_kinds_can_be_typed_in_the_tables(page):
    new_game(page)

    def fill(label, value):
        page.get_by_label(label, exact=True).fill(value)
        page.keyboard.press("Tab")

    press(page, "Title, parameters")
    press(page, "Add a parameter")
    press(page, "Resources")
    for number, ends in enumerate(("AB", "BC"), 1):
        press(page, "Add a resource")
        fill(f"From of resource {number}", ends[0])
        fill(f"To of resource {number}", ends[1])
    fill("Cost of resource 2", "M*x")
    press(page, "Players")
    kinds = "choose", "partition", "spanning_tree", "path", "transversal", "linear", "explicit"
    for number, kind in enumerate(kinds, 1):
        press(page, "Add a player")
        page.get_by_label(f"Needs of player {number}").select_option(kind)
    fill("Demand of player 1", "3/2")
    page.get_by_label("a for player 1").press("Space")
    page.get_by_label("b for block 1 of player 2").uncheck()
    press(page, "Add a block for player 2")
    page.get_by_label("a for block 1 of player 2").check()
    page.get_by_label("b for block 2 of player 2").check()
    page.get_by_label("source of player 4").select_option("A")
    page.get_by_label("target of player 4").select_option("C")
    page.get_by_label("b for slot 1 of player 5").uncheck()
    fill("a for player 6", "1 1/2")
    page.get_by_label("b for set 1 of player 7").check()
    expect(page.get_by_text("P1 has demand 1.5")).to_be_visible()
    written = saved(page)
    assert tuple(player["needs"]["type"] for player in written["players"]) == kinds
    game = game_from_dict(written)
    assert ["".join(player.space.ground) for player in game.players] == ["b", "ab", "ab", "ab", "a", "a", "b"]
    assert (written["resources"][1]["cost"], list(game.parameters)) == ("M*x", ["M"])


def test_importing_previews_first_and_a_failure_changes_nothing(page, tmp_path):
    (file := tmp_path / "net.csv").write_bytes("Von;Nach;km;Kosten\r\nKöln;Bonn;30;1,5\r\n".encode("cp1252"))
    upload(page, file)
    expect(page.get_by_text('Costs come from "Kosten", read with decimal commas.')).to_be_visible()
    select(page, "Cost column", "km")
    expect(page.get_by_text('Costs come from "km".')).to_be_visible()
    press(page, "Open in the editor")
    expect(page.locator(".edge text")).to_have_text("Köln-Bonn: 30")

    go_to(page, "Home")
    page.get_by_role("tab", name="Open a file").click()
    page.get_by_label("Or paste").fill(json.dumps(document({"e": [2, 1]}, choose("e"), choose("e"))))
    page.keyboard.press("Control+Enter")
    expect(page.get_by_role("alert")).to_contain_text('Resource "e": its cost falls from 2')
    go_to(page, "Step through")
    shows_game(page, "net")


def test_a_template_opens_and_a_link_keeps_parameter_values(page, new_page):
    page.goto("/")
    page.get_by_role("tab", name="Templates").click()
    select(page, "Template", "Spanning trees on a wheel")
    page.get_by_role("slider", name="Spokes").press("ArrowRight")
    expect(shapes(page, "node")).to_have_count(6)
    press(page, "Open this game")
    shows_game(page, "Spanning trees on a wheel, seed 1")

    go_to(page, "No equilibrium")
    page.get_by_label("M, exactly").fill("5/2")
    page.keyboard.press("Enter")
    expect(page.get_by_text("2 of 8 profiles")).to_be_visible()
    student = new_page()
    student.goto(copied_link(page))
    expect(student.get_by_label("M, exactly")).to_have_value("2.5")
    go_to(page, "Explore")
    shows_game(page, "Spanning trees on a wheel, seed 1")
