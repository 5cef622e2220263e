"""The command line's contract, and the worker process."""

import json
import subprocess
import sys
import threading
import tomllib
from functools import partial

import pytest

from resbuy_core import Budget, GameError, OutOfBudgetError, analyze, load_game, sample, solve, worker
from resbuy_core.cli import main
from resbuy_core.templates import template

from .shared_data import ROOT


def game_file(name):
    return ROOT / "sample_games" / f"{name}.json"


@pytest.fixture
def run(capsys):
    def output(*arguments):
        assert main(list(map(str, arguments))) == 0
        printed = capsys.readouterr().out
        return json.loads(printed) if "--json" in arguments else printed

    return output


def test_solve(run):
    assert run("solve", game_file("tie_order"), "--json", "--trace") == {
        "verdict": "equilibrium",
        "method": "matroid",
        "total_cost": "1",
        "profile": {"P1": {"f": "0"}, "P2": {"f": "1"}},
        "trace": [
            {"cut": ["f"], "element": "f", "player": "P2", "payment": "1"},
            {"cut": ["e", "f"], "element": "f", "player": "P1", "payment": "0"},
        ],
    }
    assert "Verdict:  no equilibrium" in run("solve", game_file("fig1a"))
    assert run("solve", game_file("fig1a"), "--set", "M=3", "--json")["total_cost"] == "3"


@pytest.mark.parametrize(
    ("name", "method"),
    [
        ("three_trees", "matroid"),
        ("congested_roads", "insertion"),
        ("weighted_machines", "repair"),
        ("common_source", "optimum"),
        ("fig1b", "search"),
    ],
)
def test_auto_picks_the_method(run, name, method):
    assert run("solve", game_file(name), "--json")["method"] == method


def test_check(run, tmp_path):
    profile = tmp_path / "profile.json"
    profile.write_text('{"P1": {"a": 0.25, "d": 1}, "P2": {"a": "3/4", "b": 0}}')
    assert run("check", game_file("fig1b"), profile, "--json") == {
        "equilibrium": False,
        "deviations": [{"player": "P2", "to": ["c", "d"], "pays": "inf", "would_pay": "1"}],
    }
    profile.write_text(json.dumps(run("solve", game_file("fano"), "--json")))
    assert run("check", game_file("fano"), profile).startswith("An equilibrium")


def test_analyze(run):
    found = run("analyze", game_file("anarchy_restricted"), "--json")
    assert (found["price_of_anarchy"], found["price_of_stability"], found["complete"]) == ("101/2", "1", True)
    assert run("analyze", game_file("anarchy_trees"), "--json")["price_of_anarchy"] == "inf"
    assert "unknown" in run("analyze", game_file("fig1b"), "--time-limit", "1e-9")


def test_convert_export_and_sheet(run, tmp_path):
    (tmp_path / "net.csv").write_text("from;to;cost\nA;B;1,5\n")
    assert "decimal commas" in run("convert", tmp_path / "net.csv", tmp_path / "net.json", "--players", 3)
    assert len(load_game(tmp_path / "net.json").players) == 3
    starts = {
        "html": b"<!doctype",
        "svg": b"<svg",
        "png": b"\x89PNG",
        "tex": b"\\documentclass",
        "csv": b"iteration,",
    }
    for ending, start in starts.items():
        run("export", tmp_path / "net.json", tmp_path / f"out.{ending}")
        assert (tmp_path / f"out.{ending}").read_bytes().startswith(start)
    run("export", game_file("fig1b"), tmp_path / "board.svg", "--picture", "board")
    assert "P1 pays 1.5" in (tmp_path / "board.svg").read_text()
    run("sheet", "restricted", tmp_path / "sheet.tex", "--count", 2)
    assert "Exercise 2" in (tmp_path / "sheet-solutions.tex").read_text()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["solve", "missing.json"], 'Cannot read "missing.json"'),
        (["solve", game_file("fig1b"), "--method", "matroid"], "Algorithm 1 does not apply"),
        (["solve", game_file("fig1a"), "--set", "N=1"], 'no parameter "N"'),
        (["solve", game_file("fig1a"), "--set", "M=0"], "its cost falls"),
        (["solve", game_file("fig1a"), "--method", "magic"], "invalid choice"),
        (["export", game_file("fig1a"), "out.doc"], "must end in one of"),
        (["export", game_file("fig1a"), "out.svg", "--step", "99"], "There is no step 99"),
        (["convert", game_file("fig1a"), "no/such/folder.json"], "Cannot write"),
    ],
)
def test_bad_input_gives_status_2_and_one_line(arguments, message):
    result = subprocess.run(
        [sys.executable, "-m", "resbuy_core", *arguments], cwd=ROOT, capture_output=True, text=True
    )
    assert (result.returncode, result.stdout, result.stderr.count("\n")) == (2, "", 1)
    assert message in result.stderr


def test_the_app_stays_private_unless_told_and_never_looks_up_its_address(monkeypatch):
    settings = tomllib.loads((ROOT / ".streamlit" / "config.toml").read_text())
    assert (settings["server"]["address"], settings["browser"]["gatherUsageStats"]) == ("127.0.0.1", False)
    lines = []
    monkeypatch.setattr("os.execv", lambda _, line: lines.append(line) or sys.exit())
    for arguments in ([], ["--address", "0.0.0.0"]):
        with pytest.raises(SystemExit):
            main(arguments)
    assert lines[0][-1] == str(ROOT / "app.py")
    assert [flag.split("=")[0] for flag in lines[1][-2:]] == ["--server.address", "--browser.serverAddress"]


def test_heavy_libraries_load_only_when_needed():
    script = """
import pkgutil, sys, resbuy_core
from resbuy_core.cli import main
main(["solve", sys.argv[1]])
assert not {"streamlit", "highspy", "networkx", "numpy", "pandas", "plotly"} & set(sys.modules)
for module in pkgutil.walk_packages(resbuy_core.__path__, "resbuy_core."):
    if not module.name.endswith("__main__"):
        __import__(module.name)
assert "highspy" in sys.modules and "streamlit" not in sys.modules
"""
    result = subprocess.run(
        [sys.executable, "-c", script, game_file("three_trees")], cwd=ROOT, capture_output=True, text=True
    )
    assert result.returncode == 0, result.stderr


def heedless_work(budget):
    # Only the first attempt, in the caller's own process, gives way.
    if type(budget) is not Budget:
        budget.spend()
    threading.Event().wait(60)


class TestWorker:
    @pytest.fixture(autouse=True)
    def everything_counts_as_slow(self, monkeypatch):
        monkeypatch.setattr(worker, "QUICK_SECONDS", 0)

    def test_results_and_errors_come_back(self):
        assert worker.Job(partial(analyze, sample("three_trees")), 60).result().equilibria == 7
        with pytest.raises(GameError, match="does not apply"):
            worker.Job(partial(solve, sample("fig1b"), "matroid"), 60).result()

    def test_the_time_limit_ends_a_search_as_unknown(self):
        game = template("routing").build(1, {"players": 30, "nodes": 40})
        assert "time limit" in worker.Job(partial(analyze, game), 0.05).result().summary

    def test_work_that_ignores_its_time_limit_is_ended(self, monkeypatch):
        monkeypatch.setattr(worker, "_SECONDS_TO_WIND_UP", 0)
        with pytest.raises(OutOfBudgetError, match="ended before it had an answer"):
            worker.Job(heedless_work, 0).result()

    def test_a_job_can_be_stopped_while_it_waits(self, monkeypatch):
        monkeypatch.setattr(worker, "_SLOTS", threading.Semaphore(0))
        job = worker.Job(partial(analyze, sample("fig1a")), 60)
        job.stop()
        with pytest.raises(OutOfBudgetError, match="stopped"):
            job.result()
