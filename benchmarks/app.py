"""The app in Chromium, and under a class's load."""

import subprocess
import time
from collections.abc import Iterator
from functools import partial
from statistics import median

from playwright.sync_api import Page, sync_playwright

from resbuy_core import sample
from resbuy_core.templates import template
from tests.browser import FLAGS, chromium_path, server
from tests.driving import go_to, press, settle, upload
from tests.visitor import Visitor, attend, attend_together

from .measure import DATA, Row, seconds, within

_PRESSES = 60
_CLASS = 50
# From the key event's own time stamp to the first task after the next frame has been rendered.
_STOPWATCH = """() => {
  window.latencies = [];
  addEventListener("keydown", ({ timeStamp }) => requestAnimationFrame(() =>
    setTimeout(() => latencies.push(performance.now() - timeStamp))), true);
}"""


def _key_to_paint(page: Page, name: str) -> Iterator[Row]:
    upload(page, DATA / "games" / f"{name}.json")
    press(page, "Open this game")
    started = time.perf_counter()
    page.wait_for_selector(".player")
    yield Row(f"{name}: from opening it to its first step", f"{time.perf_counter() - started:.1f} s")
    scrubber = page.get_by_role("slider", name="Step")
    middle = int(scrubber.get_attribute("max") or 0) // 2
    scrubber.fill(str(middle))
    page.wait_for_timeout(1500)
    settle(page)
    page.evaluate(_STOPWATCH)
    for _ in range(_PRESSES):
        page.keyboard.press("ArrowRight")
        page.wait_for_timeout(120)
    page.wait_for_selector(f'.player[data-step="{middle + _PRESSES}"]')
    latencies = page.evaluate("latencies")
    typical = median(latencies)
    yield Row(
        "… key to paint",
        f"median {typical:.0f} ms, worst {max(latencies):.0f} ms",
        "median under 50 ms",
        typical < 50,
    )


def _first_step(page: Page, name: str) -> float:
    go_to(page, "Home")
    page.wait_for_selector(".thumbnail")
    settle(page)
    started = time.perf_counter()
    press(page, sample(name).title)
    page.locator(".player").wait_for()
    return time.perf_counter() - started


def _megabytes(process_id: int) -> float:
    return int(subprocess.check_output(["ps", "-o", "rss=", "-p", str(process_id)])) / 1000


def _class() -> Iterator[Row]:
    with server() as (address, process):
        attend_together([Visitor(address) for _ in range(3)])
        alone, before = seconds(lambda: attend(Visitor(address), 1), 5), _megabytes(process.pid)
        visitors = [Visitor(address) for _ in range(_CLASS)]
        taken = seconds(partial(attend_together, visitors), 1)
        yield Row(
            f"{_CLASS} visitors at once open a link, solve and report two steps",
            f"{taken:.1f} s for all, no error",
        )
        yield Row(
            "… the server's memory",
            f"{before:.0f} MB, and {(_megabytes(process.pid) - before) / _CLASS:.1f} MB a visitor",
        )
        Visitor(address).open("explore", template("routing").build(1, {"players": 5, "nodes": 20}, "fixed"))
        Visitor(address).open("step", template("routing").build(1, {"players": 30, "nodes": 40}, "concave"))
        beside = seconds(lambda: attend(Visitor(address), 1), 5)
        yield Row("… one visitor alone, and beside two heavy searches", f"{alone:.2f} s, and {beside:.2f} s")


def rows() -> Iterator[Row]:
    with server() as (address, _), sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium_path(), args=FLAGS)
        page = browser.new_page(base_url=address, viewport={"width": 1280, "height": 720})
        page.goto("/step")
        page.wait_for_selector(".js-plotly-plot")
        names = "machines", "regions", "fano", "congested_roads", "three_trees"
        yield within(
            "From a gallery click to the first step", median(_first_step(page, name) for name in names), 1
        )
        for name in ("geant_trees", "trees_20x100x500"):
            yield from _key_to_paint(page, name)
    yield from _class()
