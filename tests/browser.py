"""A real server on loopback and a real Chromium, for the browser tests and the benchmark."""

import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time
import urllib.request
from contextlib import contextmanager

from .shared_data import ROOT

FLAGS = [
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
]


def chromium_path():
    names = ("chromium", "chromium-browser", "google-chrome")
    return os.environ.get("RESBUY_CHROMIUM") or next(filter(None, map(shutil.which, names)), None)


@contextmanager
def server(command=(sys.executable, "-m", "resbuy_core"), cwd=ROOT, **environment):
    """Yields the address of a server that has not had a visitor yet, and its process."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    address = f"http://127.0.0.1:{port}"
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with tempfile.TemporaryFile("w+") as log:
        line = [*command, "--headless", "--port", str(port)]
        process = subprocess.Popen(line, cwd=cwd, stdout=log, stderr=log, env=os.environ | environment)
        try:
            for _ in range(600):
                try:
                    direct.open(f"{address}/_stcore/health", timeout=2).close()
                    break
                except OSError:
                    if process.poll() is not None:
                        break
                    time.sleep(0.1)
            yield address, process
        finally:
            process.kill()
            process.wait()
            log.seek(0)
            output = log.read()
        # Streamlit logs a traceback of its own when a browser leaves abruptly.
        assert not re.search(r'File "[^"]*/(pages|resbuy_core)/', output), output
