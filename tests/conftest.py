# SPDX-License-Identifier: MIT
import gc
import os
import signal
import subprocess
import sys
from types import SimpleNamespace
from unittest.mock import patch

import adafruit_blinka.agnostic
import adafruit_blinka.importing  # noqa: F401 (loaded before the detector is replaced)
import displayio
import pytest

import sk68xx_circuitpython as sk68xx
from sim import ROOT
from sim import pico as emulator
from sim.board import Board
from sim.sheets import SHEETS
from tests import runtimes

displayio._stop_background()  # its thread would call the time.sleep that tests replace
# A script that starts the tests with `&` makes them ignore Ctrl-C, and their children too.
signal.signal(signal.SIGINT, signal.default_int_handler)

OTHER_VMS = [path for path in os.environ.get("SK68XX_VMS", "").split(os.pathsep) if path]
PROCESSES = ["cpython", "micropython", "c_stand_in", *OTHER_VMS]


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        parameters = item.callspec.params if hasattr(item, "callspec") else {}
        runtime = parameters.get("runtime") or parameters.get("c")
        if runtime == "pico" or {"pico", "boot"} & set(item.fixturenames):
            item.add_marker("firmware")


def pytest_terminal_summary(terminalreporter):
    reasons = [str(report.longrepr) for report in terminalreporter.stats.get("skipped", [])]
    count = sum(runtimes.NO_MICROPYTHON in reason for reason in reasons)
    if count:
        terminalreporter.line(f"Skipped {count} tests on MicroPython: {runtimes.NO_MICROPYTHON}.")


@pytest.fixture(scope="session", params=[*PROCESSES, *runtimes.PICO])
def runtime(request, tmp_path_factory):
    if request.param == "cpython":
        return runtimes.CPython()
    if request.param == "pico":
        return request.getfixturevalue("pico")
    return runtimes.separate(request.param, tmp_path_factory.mktemp("vm"))


@pytest.fixture(params=PROCESSES)
def process(request, tmp_path):
    """A runtime with a copy of the driver of its own, which the test may change."""
    return runtimes.separate(request.param, tmp_path)


@pytest.fixture(scope="session")
def pico():
    if not emulator.FIRMWARE:
        pytest.skip("run `make test-firmware`")
    device = emulator.Pico(emulator.FIRMWARE)
    yield runtimes.Firmware(device)
    device.close()


@pytest.fixture
def boot():
    """Return a function that starts a Pico of the test's own."""
    if not emulator.FIRMWARE:
        pytest.skip("run `make test-firmware`")
    devices = []

    def start(code="", libs=(), files=None):
        files = {"code.py": code.encode()} if code else files
        devices.append(emulator.Pico(emulator.FIRMWARE, libs, files))
        return devices[-1]

    yield start
    for device in devices:
        device.close()


@pytest.fixture(params=SHEETS)
def name(request):
    """The name of each part."""
    return request.param


@pytest.fixture
def model():
    """Which board `board` is. A file or a test may name another."""
    return "Pico"


@pytest.fixture
def board(model, monkeypatch):
    """A simulated board, whose `frames` collects what neopixel_write is given."""
    fake = Board(model, lambda frame: fake.frames.append(bytes(frame)))
    fake.frames = []
    for module, replacement in fake.modules.items():
        monkeypatch.setitem(sys.modules, module, replacement)
    return fake


@pytest.fixture
def clock(monkeypatch):
    """The driver's clock, in seconds. It moves only when the driver sleeps or a test moves it."""
    fake = SimpleNamespace(now=1000.0, perf_counter=lambda: fake.now)
    fake.sleep = lambda seconds: setattr(fake, "now", fake.now + seconds)
    monkeypatch.setattr(sk68xx, "time", fake)
    return fake


@pytest.fixture
def machines(board):
    """The state machines made on a simulated RP2040."""
    return board.machines


@pytest.fixture
def blinka(board, monkeypatch):
    """Return a function that makes Blinka detect a board, and fakes modules beneath its writer."""

    def detect(*kinds, **modules):
        class Detected:
            def __getattr__(self, kind):
                return kind in kinds

        monkeypatch.setattr(adafruit_blinka.agnostic, "detector", SimpleNamespace(board=Detected()))
        del sys.modules["neopixel_write"]
        sys.modules.pop("sphinx", None)
        sys.modules.update(modules)
        # A writer keeps its state in globals, so each test imports it anew.
        for chip in ("bcm283x", "rp2040_u2if"):
            sys.modules.pop(f"adafruit_blinka.microcontroller.{chip}", None)

    with patch.dict(sys.modules):
        yield detect


@pytest.fixture
def no_collector():
    """Leaves garbage that refers to itself uncollected, as it may be for a long time."""
    gc.disable()
    yield
    gc.enable()


@pytest.fixture
def start(tmp_path):
    """Return a function that starts the preview on a program."""

    def run(source, *arguments, file="code.py", **env):
        (tmp_path / file).write_text(source, "utf-8")
        return subprocess.Popen(
            [sys.executable, "-m", "sk68xx_preview", tmp_path / file, *arguments],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            cwd=ROOT,
            encoding="utf-8",
            env={**os.environ, **env},
        )

    return run
