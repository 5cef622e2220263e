"""Exported files. The LaTeX ones are compiled, and read back from the PDF."""

import csv
import io
import shutil
import subprocess
from xml.etree import ElementTree

import pytest
from PIL import Image

from resbuy_core import Budget, game_from_dict, sample
from resbuy_core.model.game import configurations_of
from resbuy_core.scenes.deviation_graph import deviation_graph
from resbuy_core.scenes.exports import export_run, export_table
from resbuy_core.scenes.graph_run import graph_run
from resbuy_core.scenes.narrators import narrate
from resbuy_core.teaching.sheets import exercise_sheet

from .games import HOSTILE, hostile_document
from .shared_data import unavailable


@pytest.fixture(scope="module")
def hostile():
    return narrate(game_from_dict(hostile_document()))


@pytest.fixture
def compiled(tmp_path):
    def pages(source, engine="pdflatex"):
        if not (shutil.which(engine) and shutil.which("pdftotext")):
            unavailable(f"{engine} and pdftotext are needed to compile the exports")
        (tmp_path / "out.tex").write_bytes(source if isinstance(source, bytes) else source.encode())
        line = [engine, "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "out.tex"]
        result = subprocess.run(line, cwd=tmp_path, capture_output=True, text=True, errors="replace")
        assert result.returncode == 0, result.stdout[-2000:]
        assert "Overfull \\vbox" not in result.stdout
        text = subprocess.check_output(["pdftotext", "out.pdf", "-"], cwd=tmp_path, text=True)
        return [" ".join(page.split()) for page in text.split("\f")[:-1]]

    return pages


def test_svg_keeps_names_as_text(hostile):
    root = ElementTree.fromstring(export_run(hostile.run, ".svg", 1))
    assert HOSTILE in [node.text for node in root.iter()]
    assert {node.tag.rpartition("}")[2] for node in root.iter()} <= {"svg", "rect", "path", "text", "polygon"}


def test_png_shows_the_step():
    run = narrate(sample("three_trees")).run
    start, cut = (Image.open(io.BytesIO(export_run(run, ".png", step))).convert("RGB") for step in (0, 1))
    highlight = (255, 225, 77)
    assert [highlight in {colour for _, colour in image.getcolors(10**6)} for image in (start, cut)] == [
        False,
        True,
    ]


def test_csv_holds_no_formula(hostile):
    for payments in (False, True):
        rows = list(csv.DictReader(io.StringIO(export_table(hostile, payments).decode("utf-8-sig"))))
        assert [row["player"] for row in rows] == [f"'{HOSTILE}", "Жанна 山田"]
        assert [row["payment"] for row in rows] == ["4", "2"]


@pytest.mark.parametrize("name", ["three_trees", "regions", "fano", "congested_roads"])
def test_html_is_small(name):
    assert len(export_run(narrate(sample(name)).run, ".html")) < 300_000


def test_the_deck_has_a_slide_a_step(compiled):
    run = narrate(sample("three_trees")).run
    pages = compiled(export_run(run, ".tex"))
    assert len(pages) == len(run.steps) == 38
    assert run.steps[3].sentence in pages[3]


@pytest.mark.parametrize("engine", ["pdflatex", "lualatex"])
def test_latex_keeps_names_as_text(compiled, hostile, engine):
    pages = compiled(export_run(hostile.run, ".tex"), engine)
    assert f"Job {HOSTILE} can still run" in pages[1]
    assert ("Жанна" if engine == "lualatex" else "[U+0416]") in pages[5]


def test_tikz_figures_compile_alone_and_inside_a_document(compiled, tmp_path):
    game = sample("fig1a")
    run = graph_run(game, deviation_graph(game, configurations_of(game.profile), Budget()))
    (page,) = compiled(export_run(run, ".tex", 0))
    assert "All 8 profiles" in page
    (tmp_path / "figure.tikz").write_bytes(export_run(narrate(sample("weighted_machines")).run, ".tikz", 1))
    (page,) = compiled(
        r"\documentclass{article}\usepackage{tikz}\begin{document}\input{figure.tikz}\end{document}"
    )
    assert "M4" in page


def test_a_sheet_and_its_solutions_compile(compiled):
    sheet, solutions = (" ".join(compiled(source)) for source in exercise_sheet("wheel", 1, 3))
    assert "Exercise 3" in sheet
    assert "equilibrium" not in sheet
    assert solutions.count("So this is an equilibrium") == 3
