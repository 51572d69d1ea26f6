# SPDX-License-Identifier: MIT
"""Runs a test's function on other Python runtimes, by sending them its source."""

import ast
import inspect
import os
import re
import shutil
import subprocess
import sys
import textwrap
from pathlib import Path

import adafruit_pixelbuf
import pytest

from sim import DRIVER, EXTRAS, ROOT
from sim.pico import FIRMWARE

MICROPYTHON = shutil.which("micropython") or shutil.which(
    ROOT / ".venv/micropython/bin/micropython"
)
NO_MICROPYTHON = "put micropython or micromamba on the PATH, and run `make test`"
PICO = ["pico"] if FIRMWARE else []
PRELUDE = (Path(__file__).parent / "prelude.py").read_text()


def everywhere(function):
    """Turn a function that uses only the prelude's names into a test on every runtime."""

    def test(runtime):
        runtime.call(function)

    return test


class CPython:
    slow = False

    def call(self, function, *args):
        return function(*args)


class Remote:
    slow = False

    def call(self, function, *args):
        """Return the function's result. It and the arguments must be literals."""
        source = textwrap.dedent(inspect.getsource(function))
        source = source[source.index(f"def {function.__name__}(") :]  # without its decorators
        name = function.__name__  # which is deleted again, as a Pico's heap serves many tests
        # A list is printed piece by piece. repr() would need one long free run of that heap.
        output = self.run(f"{source}\nprint([{name}(*{args!r})])\ndel {name}\n")
        return ast.literal_eval(output)[0]


class Executable(Remote):
    """MicroPython or CircuitPython for Unix, with a copy of the driver in `folder`."""

    def __init__(self, path, folder):
        self.command = [path]
        self.folder = folder
        for module in (DRIVER, adafruit_pixelbuf.__file__):
            shutil.copy(module, folder)
        shutil.copytree(EXTRAS, folder / EXTRAS.name, ignore=shutil.ignore_patterns("__pycache__"))

    def run(self, source):
        script = self.folder / "script.py"
        script.write_text(PRELUDE + source)
        env = {**os.environ, "MICROPYPATH": str(self.folder), "PYTHONPATH": str(self.folder)}
        done = subprocess.run(
            [*self.command, script], capture_output=True, text=True, env=env, cwd=self.folder
        )
        assert done.returncode == 0 and not done.stderr, done.stdout + done.stderr
        return done.stdout


class StandIn(Executable):
    """CPython dressed as a board, with the stand-in for the C PixelBuf."""

    def __init__(self, folder):
        super().__init__(sys.executable, folder)
        self.command += ["-m", "sim.circuitpython"]
        (folder / "sim").symlink_to(ROOT / "sim")


def separate(name, folder):
    """Return a runtime that starts a process for each call."""
    if name == "c_stand_in":
        return StandIn(folder)
    if name == "micropython" and not MICROPYTHON:
        (pytest.fail if os.environ.get("SK68XX_NEEDS_MICROPYTHON") else pytest.skip)(NO_MICROPYTHON)
    installed = {"cpython": sys.executable, "micropython": MICROPYTHON}
    return Executable(installed.get(name, name), folder)


class OnPi(Remote):
    """A modelled Pi. Each call is a new program, which finds the pins as the last left them."""

    first = ""  # a line to run before the driver is imported

    def __init__(self, pi, folder):
        self.model, self.gpio, self.new_kernel = self._pi = pi
        self._folder = folder

    def run(self, source):
        script = self._folder / "script.py"
        script.write_text(f"{self.first}\nfrom tests.pi.prelude import *\n{source}")
        done = self._pi.run(self._folder, script, capture_output=True, text=True, timeout=120)
        assert done.returncode == 0 and not done.stderr, f"{done.returncode}: {done.stderr}"
        # rpi_ws281x prints this for a structure that a child inherits, or that a signal orphans.
        return re.sub("swig/python detected a memory leak.*\n", "", done.stdout)


class Firmware(Remote):
    """CircuitPython on the emulated Pico."""

    slow = True

    def __init__(self, pico):
        self.run = pico.run
        self.pulses = pico.pulses
        self.run(PRELUDE)


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout
