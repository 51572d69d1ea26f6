# SPDX-License-Identifier: MIT
"""Stand-ins for a board's hardware modules, and a way to run a program on them."""

import runpy
import sys
from pathlib import Path
from types import SimpleNamespace
from typing import Any, Callable
from unittest.mock import patch


class Board:
    """`modules` replaces board, digitalio and neopixel_write. Frames go to `on_frame`."""

    def __init__(self, on_frame: Callable[[bytearray], None]) -> None:
        self.claimed: dict[int, Any] = {}  # the DigitalInOut that holds each pin, by pin id
        self.pins = SimpleNamespace()
        for number in range(28):
            pin = SimpleNamespace(id=number)
            setattr(self.pins, f"D{number}", pin)
            setattr(self.pins, f"GP{number}", pin)
        self.modules: dict[str, Any] = {
            "board": self.pins,
            "digitalio": SimpleNamespace(
                DigitalInOut=lambda pin: _DigitalInOut(pin, self.claimed),
                Direction=SimpleNamespace(OUTPUT="output"),
            ),
            "neopixel_write": SimpleNamespace(neopixel_write=lambda _, frame: on_frame(frame)),
        }

    def run(self, program: Path) -> None:
        """Run a program until it ends, or a callback raises KeyboardInterrupt as Ctrl-C would."""
        with patch.dict(sys.modules, self.modules):
            try:
                runpy.run_path(str(program), run_name="__main__")
            except KeyboardInterrupt:
                pass


class _DigitalInOut:
    def __init__(self, pin: Any, claimed: dict[int, Any]) -> None:
        if pin.id in claimed:
            raise ValueError("pin in use")
        claimed[pin.id] = self
        self._pin = pin
        self._claimed = claimed
        self.direction = "input"
        self.value = False

    def switch_to_output(self, value: bool = False) -> None:
        self.direction, self.value = "output", value

    def deinit(self) -> None:
        del self._claimed[self._pin.id]
