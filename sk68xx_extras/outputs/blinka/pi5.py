# SPDX-License-Identifier: MIT
"""A Pi 5 gives a pin to PIO only when it opens PIO, or when the pin's number changes.

A change of pin crashes a thread that has never opened PIO, so such a thread opens it again.
"""

import atexit
import threading
import time

from ...host.threads import device_for
from .lines import drive_low, lost, unforked
from .writer import PINS, Writer

if False:  # for annotations
    from ...hints import BlinkaPin, Line

_WORD = 40e-6  # A word of 32 bits takes this many seconds on the wire.
_FIFO = 17 * _WORD  # When the DMA that feeds PIO ends, up to 17 words have yet to leave.
_PAUSE = 1e-3  # Blinka pauses this long between writes, which covers those words and a reset.

_thread = threading.local()  # A thread that has opened PIO has the attribute `has_opened` here.
_latest: "tuple[BlinkaPin, Line] | None" = None  # PIO last sent to this pin. None if it is closed.
_driven: "Line | None" = None  # PIO drives this line now. None once its pin has been taken back.
_next_start = 0.0  # The next write may start when time.perf_counter() reaches this.
_kernel_waits = True  # An older kernel's write waits for its DMA. One early return disproves that.


class Pi5Writer(Writer):
    def _prepare(self, size: int) -> None:
        if size > 65532:  # The writer sends whole 32-bit words, and less than 64 KiB.
            raise ValueError(f"a Pi 5 pin sends at most 65532 bytes, not {size}: use fewer pixels")

    def before_release(self, line: "Line") -> None:
        _sleep_until(_next_start)
        if line in unforked:  # After a fork, another process may be sending on the pin.
            drive_low(line)

    def _write(self, line: "Line") -> None:
        global _latest, _driven
        if line in lost and drive_low(line):  # The child has ended, so PIO no longer has the pin.
            _driven = None
            lost.discard(line)
        if _latest and _driven is not line and hasattr(self._back_end, "free_pio"):
            # PIO takes the same pin again, or a pin from a new thread, only if it is reopened.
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
        finally:  # A signal's handler can raise just as the call returns.
            _latest = None

    def _send_whole(self, to: "Line | BlinkaPin", data: bytearray, opens: bool = False) -> None:
        """Return when the last bit has left the wire, whether or not the kernel waits for it."""
        global _next_start, _kernel_waits
        length = (len(data) + 3) // 4 * _WORD
        dma_length = max(length - _FIFO, 0)
        _sleep_until(_next_start)  # If Blinka paused instead, it would spoil the timing below.
        start = time.perf_counter()
        _next_start = start + length + _PAUSE  # This holds if a signal cuts the rest short.
        try:
            self._neopixel_write(to, data)
        finally:
            end = time.perf_counter()
            _kernel_waits = _kernel_waits and end - start >= dma_length / 2
            # If the kernel waits, the call's time tells how much of the frame has surely left. A
            # call that opens PIO may have spent its time on that, so then we count none as sent.
            sent = min(end - start, dma_length) if _kernel_waits and not opens else 0
            _next_start = end - sent + dma_length + _PAUSE
            try:
                _sleep_until(end - sent + length)
            finally:  # A signal's handler may have cut that sleep short.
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


atexit.register(lambda: device_for(PINS).run(_at_exit) if _latest else None)  # It waits its turn.
