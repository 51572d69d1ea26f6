# SPDX-License-Identifier: MIT
import os
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

import sk68xx_circuitpython as sk68xx
from sim import pico as emulator
from sim.board import Board
from sim.sheets import SHEETS
from tests import runtimes

OTHER_VMS = [path for path in os.environ.get("SK68XX_VMS", "").split(os.pathsep) if path]
PICO = ["pico"] if emulator.FIRMWARE else []


@pytest.fixture(scope="session", params=["cpython", "micropython", *OTHER_VMS, *PICO])
def runtime(request, tmp_path_factory):
    if request.param == "cpython":
        return runtimes.CPython()
    if request.param == "pico":
        return request.getfixturevalue("pico")
    path = request.param
    if path == "micropython":
        if sys.platform != "linux":
            pytest.skip("the MicroPython package is installed on Linux only")
        path = Path(sys.executable).with_name("micropython")
    return runtimes.Executable(path, tmp_path_factory.mktemp("vm"))


@pytest.fixture(scope="session")
def pico():
    if not emulator.FIRMWARE:
        pytest.skip("SK68XX_PICO_FIRMWARE names no firmware file")
    device = emulator.Pico(emulator.FIRMWARE)
    yield runtimes.Firmware(device)
    device.close()


@pytest.fixture(params=SHEETS)
def name(request):
    """The name of each part."""
    return request.param


@pytest.fixture
def board(monkeypatch):
    """A simulated board, whose `frames` collects what neopixel_write is given."""
    fake = Board(lambda frame: fake.frames.append(bytes(frame)))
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
