# SPDX-License-Identifier: MIT
"""The light that a fade really sends, for the benchmark and the pictures."""

import sys
from collections.abc import Iterable
from statistics import mean
from typing import Any
from unittest.mock import patch

import sk68xx_circuitpython as sk68xx
from sim.board import Board
from sim.pio import StateMachine


def average_red(machine: StateMachine, n: int) -> float:
    """Return the first red of a GRBW strip, averaged over the frames last written."""
    # A record is the count of bits, then green and red; and two words at its end.
    return mean(bytes(machine.latest)[5 :: 4 * n + 12])


def averages(values: Iterable[int], n: int = 1, **options: Any) -> list[float]:
    """Return the red byte that a GRBW strip is sent for each value, averaged over time."""
    board = Board("Pico")
    sent = []
    with patch.dict(sys.modules, board.modules):
        with sk68xx.SK68XX(board.pins.GP2, n, sk68xx.SK6812GRBW, pio=True, **options) as pixels:
            for value in values:
                pixels.fill((value, 0, 0, 0))
                sent.append(average_red(board.machines[0], n))
    return sent
