"""Fixtures for the browser tests."""

import pytest
from playwright.sync_api import expect, sync_playwright

from .browser import FLAGS, chromium_path, server
from .shared_data import unavailable

# Generous, since these are no speed tests: a wait ends as soon as its condition holds.
PATIENCE_MS = 45_000
expect.set_options(timeout=PATIENCE_MS)


@pytest.fixture(scope="session")
def chromium():
    if not (path := chromium_path()):
        unavailable("no Chromium: put one on PATH, or set RESBUY_CHROMIUM")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=FLAGS)


@pytest.fixture(scope="session")
def address(chromium):
    with server() as (url, _):
        yield url


@pytest.fixture
def new_page(chromium, address):
    """Opens visitors. At the end, none may have met a script error, an exception or another host."""
    pages, faults = [], []

    def watch(request):
        if not request.url.startswith(("http://127.0.0.1:", "file:", "blob:", "data:")):
            faults.append(request.url)

    def open_page(**options):
        context = chromium.new_context(
            **{"base_url": address, "viewport": {"width": 1280, "height": 720}} | options
        )
        context.set_default_timeout(PATIENCE_MS)
        context.on("request", watch)
        pages.append(context.new_page())
        pages[-1].on("pageerror", lambda error: faults.append(error.stack))
        return pages[-1]

    yield open_page
    for page in pages:
        faults += page.get_by_test_id("stException").all_inner_texts()
        page.context.close()
    assert not faults


@pytest.fixture
def page(new_page):
    return new_page()
