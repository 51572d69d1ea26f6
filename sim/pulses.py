# SPDX-License-Identifier: MIT
"""Turns what each output is given into the pulses on its line."""

import re
from collections.abc import Iterable
from math import inf

from sim.sheets import Pulse


def from_bytes(frame: bytes, low_after: float = inf) -> list[Pulse]:
    """Return nominal pulses for wire bytes, with `low_after` ns of low at the end."""
    pulses = [(700, 550) if bit == "1" else (300, 950) for bit in bits(frame)]
    return [*pulses[:-1], (pulses[-1][0], low_after)]


def from_spi(data: bytes, hz: float) -> list[Pulse]:
    """Return the pulses on MOSI. The last low is only as long as the data makes it."""
    return from_levels(bits(data), 1e9 / hz)


def from_levels(levels: str, tick_ns: float) -> list[Pulse]:
    """Return the pulses in a string of 0s and 1s, one for each tick."""
    runs = re.findall("(1+)(0*)", levels)
    return [(len(high) * tick_ns, len(low) * tick_ns) for high, low in runs]


def inverter(levels: str) -> str:
    """Return the levels behind a level shifter that inverts."""
    return levels.translate(str.maketrans("01", "10"))


def bits(data: Iterable[int]) -> str:
    return "".join(f"{value:08b}" for value in data)


def spi_clock(request: int, core_mhz: int) -> float:
    """Return the clock of a controller that takes the fastest even divisor not above `request`."""
    divisor = 2
    while core_mhz * 1e6 / divisor > request:
        divisor += 2
    return core_mhz * 1e6 / divisor


SPI_CORES_MHZ = {
    "RP2040": 125,
    "RP2350": 150,
    "Pi 5": 200,
    "Pi 3 at 250": 250,
    "Pi 3 at 400": 400,
    "Pi 4": 500,
}
