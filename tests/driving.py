"""Operating the app as a user does, and reading what it draws."""

from playwright.sync_api import expect


def settle(page):
    """Wait until the server has had nothing to do for a moment, and no search is running."""
    page.wait_for_function(
        """() => {
          const quiet = document.querySelector("[data-test-script-state=notRunning]")
            && document.querySelector(".st-key-keeper")
            && !document.querySelector("[data-testid=stProgress]");
          window.quietSince = quiet ? window.quietSince ?? performance.now() : undefined;
          const settled = quiet && performance.now() - window.quietSince > 200;
          if (settled) window.quietSince = undefined;
          return settled;
        }"""
    )


def shows_game(page, title):
    # Given a list, Playwright waits for the last game's headline to go; given a string, two headlines fail.
    expect(page.locator(".headline h1")).to_have_text([title])


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def toggle(page, name):
    page.get_by_role("radio", name=name, exact=True).click()


def go_to(page, name):
    link = page.get_by_test_id("stTopNavLink").filter(has_text=name)
    link.click()
    expect(link).to_have_attribute("aria-current", "page")


def select(page, label, option):
    page.get_by_role("combobox", name=label).click()
    page.get_by_role("option", name=option, exact=True).click()


def upload(page, file):
    page.goto("/")
    page.get_by_role("tab", name="Open a file").click()
    page.locator("input[type=file]").set_input_files(file)


def at_step(page, step):
    expect(page.locator(".player")).to_have_attribute("data-step", str(step))


def shapes(page, role, name=None):
    named = "" if name is None else f'[data-name="{name}"]'
    return page.locator(f'.canvas [data-role="{role}"]{named}')


def drawn(page, role):
    """The names of the visible shapes with this role."""
    return set(
        shapes(page, role).evaluate_all(
            "nodes => nodes.filter(n => !n.matches('.absent')).map(n => n.dataset.name)"
        )
    )


def point_on(shape, share=0.5):
    """A point of an SVG path, or the middle of a box, in the window's coordinates."""
    return shape.evaluate(
        """(node, share) => {
          const box = node.getBBox();
          const point = node.tagName === "path" ? node.getPointAtLength(share * node.getTotalLength())
            : new DOMPoint(box.x + box.width / 2, box.y + box.height / 2);
          const { x, y } = point.matrixTransform(node.getScreenCTM());
          return [x, y];
        }""",
        share,
    )


def click_resource(page, name):
    page.mouse.click(*point_on(shapes(page, "resource", name), 0.3))


def copied_link(page):
    settle(page)
    press(page, "Copy link")
    return page.get_by_label("The link").input_value()


def fits_the_window(page, selectors):
    size = page.viewport_size
    for selector in selectors:
        box = page.locator(selector).first.bounding_box()
        assert box["x"] >= 0 and box["x"] + box["width"] <= size["width"] + 1, selector
        assert box["y"] >= 0 and box["y"] + box["height"] <= size["height"] + 1, selector
        assert page.locator(selector).first.evaluate(
            "n => n.scrollHeight <= n.clientHeight + 2 && n.scrollWidth <= n.clientWidth + 2"
        ), selector
