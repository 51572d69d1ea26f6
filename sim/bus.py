# SPDX-License-Identifier: MIT
"""A stand-in for busio.SPI."""

from typing import Any, Callable, Optional


class Bus:
    """Passes each write to `sink`, or keeps a copy. Like Linux, it reports the requested clock."""

    def __init__(self, sink: Optional[Callable[[Any], None]] = None) -> None:
        self.writes: list[bytes] = []
        self.frequency = 100_000.0
        self._locked = False
        self._sink = sink or (lambda buffer: self.writes.append(bytes(buffer)))

    def try_lock(self) -> bool:
        free, self._locked = not self._locked, True
        return free

    def unlock(self) -> None:
        self._locked = False

    def configure(self, *, baudrate: int, polarity: int = 0, phase: int = 0, bits: int = 8) -> None:
        assert self._locked and bits == 8
        self.frequency = baudrate

    def write(self, buffer: Any) -> None:
        assert self._locked
        self._sink(buffer)
