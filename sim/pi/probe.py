# SPDX-License-Identifier: MIT
"""What a script on the modelled Pi can see of its pins and LEDs. A pin is its GPIO number."""

import ctypes
import os
import sys
from functools import cache
from pathlib import Path


@cache
def _kernel() -> ctypes.CDLL:
    kernel = ctypes.CDLL(os.environ["LD_PRELOAD"])
    kernel.sim_pi_shortest_reset_ns.restype = ctypes.c_int64
    return kernel


def frames(pin: int) -> list[bytes]:
    """Return the frames that have reached a pin's LEDs since the last call, the newest in full.

    One that was cut off is short, and one with no reset before it is missing.
    """
    _kernel().sim_pi_finish_frame(pin)
    file = Path(os.environ["SIM_PI_FOLDER"], f"frames{pin}")
    log = file.read_bytes() if file.exists() else b""
    file.unlink(missing_ok=True)
    found = []
    while log:
        end = 4 + int.from_bytes(log[:4], sys.byteorder)
        found.append(log[4:end])
        log = log[end:]
    return found


def mode(pin: int) -> str:
    """Return what drives a pin. An "output" is low, and a "peripheral" is PWM, PCM or SPI."""
    output = "high output" if _kernel().sim_pi_is_high(pin) else "output"
    return {0: "input", 1: output, 8: "PIO"}.get(_kernel().sim_pi_mode(pin), "peripheral")


def is_held(pin: int) -> bool:
    """Whether any process has claimed a pin from the kernel."""
    return bool(_kernel().sim_pi_is_held(pin))


def set_ups() -> int:
    """Return how often a Pi 0-4 has been asked for GPU memory."""
    return _kernel().sim_pi_blocks_taken()


def gpu_blocks() -> int:
    """Return the blocks of GPU memory that a Pi 0-4 has not got back."""
    return _kernel().sim_pi_blocks_held()


def shortest_reset() -> float:
    """Return the shortest low, in seconds, between two frames on one pin of a Pi 5."""
    return _kernel().sim_pi_shortest_reset_ns() / 1e9
