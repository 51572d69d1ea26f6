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
from .lines import drive_low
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
        if size % 4:  # Blinka takes threes or fours. The spare bits fill no pixel
            self._buffer += bytes(-size % 3)

    def _write(self, line: "Line") -> None:
        self._set_up.write(self._neopixel_write, line, self._buffer)

    def close(self) -> None:
        if self._back_end._buf is self._buffer:
            self._set_up.free()

    def before_release(self, line: "Line") -> None:
        if self._set_up.line is line and self._set_up.process == os.getpid():  # or it is a fork's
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
        self.process = os.getpid()  # that made the set-up. A forked child uses it, but frees none
        self.line: Line | None = None  # the last that was set up. No other is on a channel
        self._proven: bytearray | None = None  # the buffer of a frame that has gone through it
        self._exiting = False
        atexit.register(self._at_exit)

    def register(self, _: object = None) -> None:
        """The back end calls this after a set-up, which may be for another library's strip."""
        self.process = os.getpid()

    def write(self, send: "Send", line: "Line", buffer: bytearray) -> None:
        try:
            if not (buffer is self._proven is self._back_end._buf and self._back_end._led_strip):
                self._tear_down()  # so that Blinka makes a new one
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
            except BaseException:  # a signal's handler has stopped it part-way
                self._tear_down()
                raise

    def _tear_down(self) -> None:
        """This may be stopped anywhere and run again, since it asks C what is set up."""
        self._proven = None
        c, strip = self._back_end.ws, self._back_end._led_strip
        ours = strip is not None and self.process == os.getpid()  # a parent's is only forgotten
        channels = [c.ws2811_channel_get(strip, number) for number in (0, 1)] if ours else []
        if any(map(c.ws2811_channel_t_leds_get, channels)):
            c.ws2811_fini(strip)  # which lets the last frame finish
        self._back_end._led_strip = None
        if ours:
            c.delete_ws2811_t(strip)
        if self.line:
            _take_back(self.line)

    def _at_exit(self) -> None:
        self._exiting = True  # from now on, each write frees its own set-up
        device_for(PINS).run(self.free)  # in turn, as a daemon thread may be writing
