# SPDX-License-Identifier: MIT
"""The names that a function run on the modelled Pi may use. It imports any others by itself."""

# ruff: noqa: F401

import os
import signal
import sys
import threading
import time
from contextlib import contextmanager
from functools import partial
from itertools import count

import sk68xx_circuitpython as sk68xx
from sim.pi import probe
from tests.helpers.concurrency import in_a_child, together
from tests.prelude import raises


def pin(number):
    import board

    return getattr(board, f"D{number}")


def strip(number, n=4, **options):
    return sk68xx.SK68XX(pin(number), n, **options)


def blue(*values, n=4):
    """Return the frames of a strip that was filled with each. A Pi 5 pads none of 4 pixels."""
    return [bytes([0, 0, value]) * n for value in values]


@contextmanager
def idle_child(killed=False):
    """Keep a forked child alive. It then ends as multiprocessing's do, by os._exit or a signal."""
    import multiprocessing

    context = multiprocessing.get_context("fork")
    leave = context.Event()
    child = context.Process(target=leave.wait)
    child.start()
    try:
        yield
    finally:
        child.terminate() if killed else leave.set()
        child.join()


def in_the_writer(frame, event, function):
    """Whether a function of a Pi's C writer has just returned."""
    module = str(getattr(function, "__module__", ""))
    return event == "c_return" and ("ws281x" in module or "pi5_neopixel" in module)


@contextmanager
def interrupted(wanted, handler, where=in_the_writer):
    """Run `handler` at the nth place that `where` picks. Yields a list, empty if there are too few.

    Python runs a signal's handler as a call begins or ends, so those are the places.
    """
    places, reached = count(), []

    def profile(*place):
        if where(*place) and next(places) == wanted:
            reached.append(wanted)
            handler()

    sys.setprofile(profile)
    try:
        yield reached
    finally:
        sys.setprofile(None)
