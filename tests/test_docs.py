"""The manual's examples and links."""

import doctest
import re
from urllib.parse import parse_qsl, urlsplit

import resbuy_core
from resbuy_core import sample, solve
from resbuy_core.formats.links import with_query
from resbuy_core.formats.opening import open_data
from resbuy_core.scenes.narrators import narrate

from .shared_data import ROOT

PAGES = {
    page: page.read_text(encoding="utf-8") for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]
}


def test_the_python_examples_run_and_cover_the_public_api():
    page = ROOT / "docs" / "python.md"
    failed, attempted = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert (failed, attempted > 15) == (0, True)
    assert [name for name in resbuy_core.__all__ if name not in PAGES[page]] == []


def test_the_example_files_open():
    examples = [
        block for text in PAGES.values() for block in re.findall(r"```(?:json|csv)\n(.*?)```", text, re.S)
    ]
    assert [solve(open_data(text.encode()).game).verdict for text in examples] == ["equilibrium"] * 4


def test_links_between_pages_lead_somewhere():
    for page, text in PAGES.items():
        for file, _, anchor in (link.partition("#") for link in re.findall(r"\]\((?!http)([^)]+)\)", text)):
            target = (page.parent / file).resolve() if file else page
            assert target.exists(), (page.name, file)
            if anchor:
                headings = re.findall(r"^#+ (.*)", PAGES[target], re.M)
                assert anchor in [heading.lower().replace(" ", "-") for heading in headings], (
                    page.name,
                    anchor,
                )


def test_each_stop_of_the_lecture_opens_a_sample():
    headings = []
    for link in map(
        urlsplit, re.findall(r"\((http://localhost:8501/\w[^)]+)\)", PAGES[ROOT / "docs" / "lecture.md"])
    ):
        query = dict(parse_qsl(link.query))
        game = with_query(sample(query["sample"]), query)
        assert (ROOT / "pages" / f"{link.path[1:]}.py").exists()
        if "step" in query:
            headings.append(narrate(game).run.steps[game.view["step"]].heading)
    assert headings == ["Iteration 4 of 9 · Cut", "Verdict"]
