# SPDX-License-Identifier: MIT
"""A Pi 0-4 sends by DMA, of which Blinka keeps one set-up for the whole process.

A set-up holds GPU memory until it is freed or the Pi reboots, and freeing it twice crashes. It
also joins its pin to a PWM channel that another pin shares, and freeing it does not undo that.
A signal's handler can raise after any call, so Blinka's own record of all this is not trusted.
"""

import atexit
import os
import threading

from ...host.threads import device_for
from .lines import drive_low, lost
from .writer import PINS, Writer

if False:  # for annotations
    from typing import Any

    from ...hints import Line, Send

_first_use = threading.RLock()


class Ws281xWriter(Writer):
    def _prepare(self, size: int) -> None:
        with _first_use:
            if not isinstance(getattr(self._back_end, "atexit", None), _SetUp):
                self._back_end.atexit = _SetUp(self._back_end)
        self._set_up: _SetUp = self._back_end.atexit
        if size % 4:  # Blinka takes bytes in threes or fours. The extra ones fill no pixel.
            self._buffer += bytes(-size % 3)

    def _write(self, line: "Line") -> None:
        self._set_up.write(self._neopixel_write, line, self._buffer)

    def close(self) -> None:
        if self._back_end._buf is self._buffer:
            self._set_up.free()

    def before_release(self, line: "Line") -> None:
        """A forked child leaves a pin that its parent set up, since the parent may still use it."""
        if self._set_up.line is line and self._set_up.process == os.getpid():
            _take_back(line)


def _take_back(line: "Line") -> None:
    """D10 shares no channel. It stays SPI's MOSI, unless its release would leave it floating."""
    pin = getattr(line, "_pin", None)
    if pin is not None and (pin.id != 10 or hasattr(pin, "deinit")):
        drive_low(line)


class _SetUp:
    """Takes the place of `atexit` in Blinka's back end, which adds an entry at every set-up."""

    def __init__(self, back_end: "Any") -> None:
        self._back_end = back_end
        self.process = os.getpid()  # Only the process that made a set-up may free it.
        self.line: Line | None = None  # Only this line, the last one set up, is on a channel.
        self._proven: bytearray | None = None  # The set-up has sent this buffer, so it is whole.
        self._exiting = False
        atexit.register(self._at_exit)

    def register(self, _: object = None) -> None:
        """The back end calls this after a set-up, which may be for another library's strip."""
        self.process = os.getpid()

    def write(self, send: "Send", line: "Line", buffer: bytearray) -> None:
        if line in lost and drive_low(line):  # The child has ended, so the pin is off its channel.
            self._proven = None
            lost.discard(line)
        try:
            if not (buffer is self._proven is self._back_end._buf and self._back_end._led_strip):
                self._tear_down()  # Blinka then makes a new set-up.
                self.line, self.process = line, os.getpid()
            send(line, buffer)
            self._proven = buffer
        finally:
            if self._exiting or self._proven is not buffer:
                self.free()

    def free(self) -> None:
        if self.process == os.getpid():
            try:
                self._tear_down()
            except BaseException:  # A signal's handler has stopped it part-way.
                self._tear_down()
                raise

    def _tear_down(self) -> None:
        """This may be stopped anywhere and run again, since it asks C what is set up."""
        self._proven = None
        c, strip = self._back_end.ws, self._back_end._led_strip
        ours = strip is not None and self.process == os.getpid()  # A child leaves its parent's.
        channels = [c.ws2811_channel_get(strip, number) for number in (0, 1)] if ours else []
        if any(map(c.ws2811_channel_t_leds_get, channels)):
            c.ws2811_fini(strip)  # This waits for the last frame to finish.
        self._back_end._led_strip = None
        if ours:
            c.delete_ws2811_t(strip)
        if self.line:
            _take_back(self.line)

    def _at_exit(self) -> None:
        self._exiting = True  # From now on, each write frees its own set-up.
        device_for(PINS).run(self.free)  # This waits for any thread that is writing.
