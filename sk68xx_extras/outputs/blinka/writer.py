# SPDX-License-Identifier: MIT
"""What every back end of Blinka's neopixel_write needs. Each keeps the state of only one strip."""

if False:  # for annotations
    from typing import Any

    from ...hints import BlinkaPin, Frame, Line

PINS = object()  # the device of every pin, since Blinka has one writer for all of them


class Writer:
    """Always passes the same buffer. A subclass adds the quirks of one back end."""

    def __init__(self, module: "Any", pin: "BlinkaPin", size: int) -> None:
        self._neopixel_write = module.neopixel_write
        self._back_end: Any = getattr(module, "_neopixel", None)
        self._pin, self._buffer = pin, bytearray(size)
        self._prepare(size)

    def _prepare(self, size: int) -> None:
        """Check the size of a frame, and get ready to send such frames."""

    def send(self, line: "Line", frame: "Frame") -> None:
        self._buffer[: len(frame)] = frame
        self._write(line)

    def close(self) -> None:
        """Give back what the back end holds for this strip."""

    def before_release(self, line: "Line") -> None:
        """Make ready for the release of the pin. The LEDs must stay as they are."""

    def _write(self, line: "Line") -> None:
        try:
            self._neopixel_write(line, self._buffer)
        except IndexError:
            # The USB writers read in threes, before they send. The spare bits fill no pixel.
            if len(self._buffer) % 3 == 0:
                raise
            self._buffer += bytes(-len(self._buffer) % 3)
            self._neopixel_write(line, self._buffer)
