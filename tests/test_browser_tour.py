"""Every page with every sample. The fixture fails on any script error or request to another host."""

import re

from playwright.sync_api import expect

from resbuy_core import sample
from resbuy_core.samples import sample_names

from .driving import go_to, press, settle, toggle

LANDMARKS = {
    "Step through": ".player .canvas",
    "Explore": ".js-plotly-plot",
    "Editor": ".editor .stage > *",
    "Practice": ".quiz .canvas",
    "No equilibrium": ".proof",
}


def test_every_page_with_every_sample(page):
    page.goto("/")
    for name in sample_names():
        press(page, sample(name).title)
        expect(page).to_have_url(re.compile(sample(name).view["page"]))
        for title, landmark in LANDMARKS.items():
            go_to(page, title)
            expect(page).to_have_url(re.compile(title.lower().replace(" through", "").replace(" ", "_")))
            if title == "No equilibrium":
                toggle(page, "Your game")
            expect(page.locator(".headline h1").first).to_have_text(sample(name).title)
            expect(page.locator(landmark).first).to_be_visible()
            settle(page)
            assert not page.get_by_test_id("stException").count(), (name, title)
        go_to(page, "Home")


def test_every_cell_of_the_map_opens_an_example(page):
    page.goto("/")
    cells = page.locator("[class*=st-key-map] button:visible")
    expect(cells).to_have_count(8)
    for number in range(8):
        cells.nth(number).click()
        expect(page.locator(".canvas")).to_be_visible()
        go_to(page, "Home")
        expect(cells).to_have_count(8)
