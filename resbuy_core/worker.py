"""Runs a long computation in a process of its own, so that it cannot hold up the app's other visitors.

Both ends are ours, so they exchange pickles. Closing the worker's input asks it to stop.
"""

import gc
import os
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, Generic, TypeVar

from .budget import Budget, OutOfBudgetError

Result = TypeVar("Result")
Work = Callable[..., Result]
"""Called as work(budget=...). It must be picklable: a module's function, or a partial of one."""

QUICK_SECONDS = 1.0
_SECONDS_TO_WIND_UP = 12
_SLOTS = threading.BoundedSemaphore(max(2, (os.cpu_count() or 2) - 1))


class _TooSlowError(Exception):
    pass


class _QuickAttempt(Budget):
    """Counts this thread's processor time, so that a busy server does not make small work look large."""

    def __init__(self) -> None:
        super().__init__()
        self._deadline = time.thread_time() + QUICK_SECONDS

    @property
    def remaining(self) -> float:
        self.stopped = time.thread_time() >= self._deadline
        return 0.0 if self.stopped else 3 * QUICK_SECONDS

    def spend(self) -> None:
        if not self.remaining:
            raise _TooSlowError

    def with_grace(self) -> Budget:
        return self


class Job(Generic[Result]):
    """Finishes at once if the work is quick; otherwise goes on in the background."""

    def __init__(self, work: Work[Result], seconds: float) -> None:
        self.done = threading.Event()
        self.progress = 0.0, "Waiting for other visitors' searches to end"
        self._stop = threading.Event()
        self._outcome: Any = None
        attempt = _QuickAttempt()
        with suppress(_TooSlowError):
            self._outcome = _outcome_of(work, attempt)
            # Work that saw its time run out may have returned a partial answer.
            if not attempt.stopped:
                self.done.set()
        if not self.done.is_set():
            threading.Thread(target=self._supervise, args=(work, seconds), daemon=True).start()

    def stop(self) -> None:
        self._stop.set()

    def result(self) -> Result:
        """Raises what the work raised."""
        self.done.wait()
        if isinstance(self._outcome, Exception):
            raise self._outcome.with_traceback(None)
        return self._outcome

    def _supervise(self, work: Work[Result], seconds: float) -> None:
        self._outcome = OutOfBudgetError("it was stopped")
        try:
            while not self._stop.is_set():
                if _SLOTS.acquire(timeout=0.2):
                    try:
                        self._run(work, seconds)
                    finally:
                        _SLOTS.release()
                    return
        finally:
            self.done.set()

    def _run(self, work: Work[Result], seconds: float) -> None:
        self.progress = 0.0, "Starting"
        line = [sys.executable, "-c", f"import {__name__} as worker; worker.serve()"]
        home = Path(__file__).resolve().parent.parent
        with subprocess.Popen(line, stdin=subprocess.PIPE, stdout=subprocess.PIPE, cwd=home) as process:
            assert process.stdin and process.stdout
            threading.Thread(target=self._end, args=(process, seconds), daemon=True).start()
            try:
                pickle.dump((work, seconds), process.stdin)
                process.stdin.flush()
                while not (message := pickle.load(process.stdout))[0]:
                    self.progress = message[1]
                self._outcome = message[1]
            except (EOFError, OSError, ValueError, pickle.UnpicklingError):
                self._outcome = OutOfBudgetError("it was ended before it had an answer")
            self._stop.set()

    def _end(self, process: "subprocess.Popen[bytes]", seconds: float) -> None:
        # The worker keeps its own time. Asked to stop at the limit, it would give the wrong reason.
        if self._stop.wait(seconds + 1 + _SECONDS_TO_WIND_UP):
            with suppress(OSError, ValueError):
                assert process.stdin
                process.stdin.close()
            with suppress(subprocess.TimeoutExpired):
                process.wait(_SECONDS_TO_WIND_UP)
        process.kill()


def _outcome_of(work: Work[Result], budget: Budget) -> Result | Exception:
    try:
        return work(budget=budget)
    except _TooSlowError:
        raise
    # Kept for `result`, which raises it again for whoever asks.
    except Exception as error:
        return error


def serve() -> None:
    """The worker's side."""
    if hasattr(os, "nice"):
        os.nice(10)
    # Long runs keep millions of small objects, which the default threshold would scan again and again.
    gc.set_threshold(200_000)
    work, seconds = pickle.load(sys.stdin.buffer)
    budget, outcome = Budget(seconds), []

    def send(*message: object) -> None:
        pickle.dump(message, sys.stdout.buffer)
        sys.stdout.buffer.flush()

    def stop_when_asked() -> None:
        os.read(sys.stdin.fileno(), 1)
        budget.stop()

    threading.Thread(target=stop_when_asked, daemon=True).start()
    working = threading.Thread(target=lambda: outcome.append(_outcome_of(work, budget)), daemon=True)
    working.start()
    with suppress(BrokenPipeError):
        while working.is_alive():
            send(False, (budget.fraction_done, budget.status))
            working.join(0.3)
        send(True, outcome[0])
