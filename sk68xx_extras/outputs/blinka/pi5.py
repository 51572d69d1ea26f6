# SPDX-License-Identifier: MIT
"""A Pi 5 gives a pin to PIO only when it opens PIO, or when the pin's number changes.

A change of pin crashes a thread that has never opened PIO, so such a thread opens it again.
"""

import atexit
import threading
import time

from ...host.threads import device_for
from .lines import drive_low, unforked
from .writer import PINS, Writer

if False:  # for annotations
    from ...hints import BlinkaPin, Line

_WORD = 40e-6  # seconds on the wire
_FIFO = 17 * _WORD  # what can still be queued when a DMA has ended
_PAUSE = 1e-3  # that the writer keeps between calls. Counted from a DMA's end, it holds a reset

_thread = threading.local()  # `has_opened` is set in each thread that has opened PIO
_latest: "tuple[BlinkaPin, Line] | None" = None  # that PIO was given. None while it is closed
_driven: "Line | None" = None  # the same line, until its pin is taken back
_next_start = 0.0  # when the next write may start
_kernel_waits = True  # for a write's DMA to end, as older ones do. Until a write shows otherwise


class Pi5Writer(Writer):
    def _prepare(self, size: int) -> None:
        if size > 65532:  # it sends whole 32-bit words, under 64 KiB
            raise ValueError(f"a Pi 5 pin sends at most 65532 bytes, not {size}: use fewer pixels")

    def before_release(self, line: "Line") -> None:
        _sleep_until(_next_start)
        if line in unforked:  # or another process may be sending on it
            drive_low(line)

    def _write(self, line: "Line") -> None:
        global _latest, _driven
        if _latest and _driven is not line and hasattr(self._back_end, "free_pio"):
            # With the same number, the pin has been taken back from PIO, as by a new DigitalInOut.
            if _latest[0].id == self._pin.id or not hasattr(_thread, "has_opened"):
                self._close_pio(*_latest)
        opens = _latest is None
        _latest, _driven = (self._pin, line), line
        self._send_whole(line, self._buffer, opens)
        if opens:
            _thread.has_opened = True

    def _close_pio(self, pin: "BlinkaPin", line: "Line") -> None:
        # free_pio() forgets the DMA buffer but not its size, so first write another size. That
        # goes to the pin that PIO had, and reaches no LED once the pin is taken back.
        global _latest, _driven
        _driven = None
        drive_low(line)
        self._send_whole(pin, bytearray(4 if len(self._buffer) > 4 else 8))
        try:
            self._back_end.free_pio()
        finally:  # a signal's handler runs just as the call returns
            _latest = None

    def _send_whole(self, to: "Line | BlinkaPin", data: bytearray, opens: bool = False) -> None:
        """Return when the last bit has left the wire, whether or not the kernel waits for it."""
        global _next_start, _kernel_waits
        length = (len(data) + 3) // 4 * _WORD
        dma_length = max(length - _FIFO, 0)
        _sleep_until(_next_start)  # here and not in the writer, so that the write can be timed
        start = time.perf_counter()
        _next_start = start + length + _PAUSE  # in case a signal cuts the rest short
        try:
            self._neopixel_write(to, data)
        finally:
            end = time.perf_counter()
            _kernel_waits = _kernel_waits and end - start >= dma_length / 2
            # What has surely left. The time of a write that opens PIO tells nothing.
            sent = min(end - start, dma_length) if _kernel_waits and not opens else 0
            _next_start = end - sent + dma_length + _PAUSE
            try:
                _sleep_until(end - sent + length)
            finally:  # again, in case a signal's handler has raised
                _sleep_until(end - sent + length)


def _sleep_until(moment: float) -> None:
    if (left := moment - time.perf_counter()) > 0:
        time.sleep(left)


def _at_exit() -> None:
    """Leave the pins low, since an exit does not drop a strip that a daemon thread can reach."""
    global _driven
    if _driven in unforked:
        _driven = None
    for line in list(unforked):
        drive_low(line)


atexit.register(lambda: device_for(PINS).run(_at_exit) if _latest else None)  # after any frame
