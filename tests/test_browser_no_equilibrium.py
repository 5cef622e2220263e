"""The figures with their arrows, the deviation graphs, Theorem 5.1, and the Explore page."""

import re
from math import dist

from playwright.sync_api import expect
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

from resbuy_core.formats.links import link_to
from resbuy_core.templates import template

from .driving import (
    at_step,
    drawn,
    fits_the_window,
    point_on,
    press,
    select,
    settle,
    shapes,
    shows_game,
    toggle,
)


def arrow_ends(page, player):
    """The resources nearest to the two ends of her arrow."""
    places = {name: point_on(shapes(page, "resource", name)) for name in drawn(page, "resource")}
    ends = (point_on(shapes(page, "arrow", player), share) for share in (0, 1))
    return tuple(min(places, key=lambda name: dist(places[name], end)) for end in ends)


def test_fig1a(page):
    page.goto("/no_equilibrium")
    expect(shapes(page, "arrow-label")).to_have_text(
        ["P1 pays 0.5", "would pay 0", "P2 pays 0.5", "would pay 0"]
    )
    assert arrow_ends(page, "P1") == arrow_ends(page, "P2") == ("e", "f")
    expect(page.locator(".proof")).to_contain_text("That allows only 0 + 0 = 0, but e costs 1")
    fits_the_window(page, [".canvas", ".proof"])
    page.get_by_role("slider", name="share of e").press("End")
    expect(shapes(page, "arrow-label")).to_have_text(["P1 pays 1", "would pay 0"])
    press(page, "Follow the arrow: P1 to f")
    press(page, "Let P2 pay 1 and stay")
    expect(shapes(page, "arrow-label", "P3")).to_have_text(["P3 pays 1", "would pay 0"])
    assert arrow_ends(page, "P3") == ("f", "e")

    toggle(page, "Deviation graph")
    expect(shapes(page, "profile")).to_have_count(8)
    assert (len(drawn(page, "cycle")), drawn(page, "stable")) == (6, set())
    for value, stable in (("3", 2), ("3.01", 0)):
        page.get_by_label("M, exactly").fill(value)
        page.keyboard.press("Enter")
        expect(shapes(page, "stable")).to_have_count(stable)
    expect(page.get_by_text("No equilibrium: none of the 8 profiles")).to_be_visible()


def test_fig1b(page, new_page, tmp_path):
    page.goto("/no_equilibrium")
    toggle(page, "Fig. 1(b)")
    expect(shapes(page, "arrow-label")).to_have_text(
        ["P1 pays 1.5", "would pay 1", "P2 pays 1.5", "would pay 1"]
    )
    assert arrow_ends(page, "P1") == arrow_ends(page, "P2") == ("a", "c")
    (s1, s2, t1, t2) = (point_on(shapes(page, "node", name)) for name in ("s1", "s2", "t1", "t2"))
    assert s1[1] < round(s2[1]) == round(t2[1]) < t1[1]
    assert s2[0] < round(s1[0]) == round(t1[0]) < t2[0]
    page.get_by_role("slider").hover()
    track = page.get_by_role("slider").bounding_box()
    page.mouse.down()
    page.mouse.move(track["x"], track["y"] + 5, steps=4)
    expect(shapes(page, "arrow-label")).to_have_text(["P2 pays 2", "would pay 1"])
    page.mouse.move(track["x"] + track["width"] / 2, track["y"] + 5, steps=4)
    page.mouse.up()
    expect(shapes(page, "arrow-label", "P2")).to_have_text(["P2 pays 1.5", "would pay 1"])
    press(page, "Follow the arrow: P1 to {b, c}")
    expect(shapes(page, "arrow-label")).to_have_text(["P2 is not served", "would pay 1"])
    assert (drawn(page, "short"), arrow_ends(page, "P2")[1]) == ({"a"}, "d")

    toggle(page, "Deviation graph")
    expect(shapes(page, "profile")).to_have_count(4)
    assert sorted(shapes(page, "link-label").all_text_contents()) == ["P1"] * 4 + ["P2"] * 4
    page.locator('[data-role=profile][data-tip^="P1 on {a, d} and P2 on {c, d}"]').click()
    expect(page.get_by_text("P1 on {a, d} and P2 on {c, d}.")).to_be_visible()
    page.get_by_role("button", name="Export").click()
    with page.expect_download() as download:
        press(page, "One HTML file")
    download.value.save_as(file := tmp_path / "graph.html")
    page.keyboard.press("Escape")
    press(page, "See it on the board")
    expect(shapes(page, "arrow")).to_have_count(2)
    assert arrow_ends(page, "P1") == ("d", "b")

    offline = new_page(offline=True)
    offline.goto(file.as_uri())
    shapes(offline, "profile", "0").click()
    expect(offline.locator(".sentence")).to_contain_text("a subsidy of 1")


def test_the_theorem_5_1_machine(page):
    page.goto("/no_equilibrium")
    toggle(page, "Theorem 5.1")

    def type_system(text):
        page.get_by_label("Type a set system").fill(text)
        page.keyboard.press("Enter")

    type_system("{a, b}, {b, c}, {a, c}")
    expect(page.get_by_text("This is a matroid.")).to_be_visible()
    type_system("{u}, {v, w}, {u, w}")
    expect(page.get_by_text("Reduced to its minimal sets, without {u, w}")).to_contain_text(
        "a set without “u” has both “v” and “w”"
    )
    expect(page.get_by_text("No equilibrium: none of the 4 profiles")).to_be_visible()
    expect(shapes(page, "resource")).to_have_count(3)
    assert drawn(page, "resource") == {"x", "y", "z"}
    type_system("{a, b")
    expect(page.get_by_role("alert")).to_contain_text("lies outside any set")


def test_choices_shown_for_one_game_do_not_reach_the_next_on_a_slow_line(page):
    held, line = [], {}

    def relay(socket):
        line["browser"] = socket
        socket.connect_to_server().on_message(
            lambda message: held.append(message) if line.get("slow") else socket.send(message)
        )

    def wait_for_runs(count):
        for _ in range(900):
            if sum(ForwardMsg.FromString(message).HasField("script_finished") for message in held) >= count:
                return
            page.wait_for_timeout(50)
        raise AssertionError("The server did not answer")

    page.route_web_socket(re.compile("_stcore/stream"), relay)
    page.goto("/no_equilibrium")
    expect(page.get_by_role("combobox", name="P1 uses")).to_be_visible()
    settle(page)
    line["slow"] = True
    for count, game in enumerate(("Theorem 5.1", "Fig. 1(b)"), 1):
        toggle(page, game)
        wait_for_runs(count)
    line["slow"] = False
    for message in held:
        line["browser"].send(message)
    shows_game(page, "Fig. 1(b): two crossing paths")
    settle(page)
    expect(page.get_by_test_id("stException")).to_have_count(0)


def test_the_chase_goes_on_where_it_stood_after_a_look_at_the_graph(page):
    page.goto("/no_equilibrium?sample=fig1b&tab=chase")
    at_step(page, 0)
    page.keyboard.press("ArrowRight")
    at_step(page, 1)
    toggle(page, "Deviation graph")
    expect(shapes(page, "profile")).to_have_count(4)
    toggle(page, "Chase")
    at_step(page, 1)


def test_explore(page):
    page.goto("/explore?sample=not_optimal")
    expect(page.get_by_text("2 of 4 profiles can be made stable")).to_be_visible()
    select(page, "P1 uses", "g")
    expect(page.locator(".verdict")).to_contain_text("Not an equilibrium")
    press(page, "Find stable payments")
    expect(page.get_by_text("There are none.")).to_be_visible()
    settle(page)
    page.get_by_test_id("stPlotlyChart").scroll_into_view_if_needed()
    settle(page)
    star = page.locator(".scatterlayer .trace").last.locator(".point").first
    star.hover(force=True)
    expect(page.locator(".hovertext")).to_contain_text("P1 on g and P2 on g: 3")
    star.click(force=True)
    expect(page.locator(".verdict")).to_contain_text("An equilibrium")

    settle(page)
    table = page.get_by_test_id("stDataFrame")
    table.scroll_into_view_if_needed()
    box = table.bounding_box()
    page.mouse.dblclick(box["x"] + box["width"] - 30, box["y"] + 52)
    page.locator("#portal textarea").fill("5/2")
    page.keyboard.press("Enter")
    expect(page.locator(".verdict")).to_contain_text("P1 could keep g and pay 1.5 instead of 2.5")
    press(page, "Find stable payments")
    expect(page.locator(".verdict")).to_contain_text("An equilibrium")


def test_a_long_search_shows_progress_leaves_others_alone_and_stops_as_unknown(new_page):
    busy, other = new_page(), new_page()
    game = template("routing").build(1, {"players": 12, "nodes": 30}, "concave")
    busy.goto(f"/explore?g={link_to(game).query['g']}")
    stop = busy.get_by_role("button", name="Stop", exact=True).and_(
        busy.locator("[data-testid=stMain] button")
    )
    stop.click()
    expect(busy.get_by_text("it was stopped")).to_contain_text("nknown")
    other.goto("/explore")
    shows_game(other, "Three spanning trees")
