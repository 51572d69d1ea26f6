# SPDX-License-Identifier: MIT
"""The SPI output: each LED bit is drawn on MOSI as 4 or 8 SPI bits, between two resets of low."""

import sys

from ..checks import number
from . import pulses

if False:  # for annotations
    from ..hints import Bus, Delay, Frame, Input, Part, Pin

if sys.implementation.name != "cpython":
    from .spi_board import encoder, padding, slowest_tick
else:
    from .spi_host import encoder, padding, slowest_tick

# Here a 1 is high for two ticks, 667 to 680 ns, which both the old and the new sheets allow.
_ANY_CHIP_CLOCK = 3000000


class SPIOutput:
    pin: "Pin | None" = None

    def __init__(
        self, bus: "Bus", size: int, part: "Part", frequency: "Input", delay_us: "Delay"
    ) -> None:
        self._bus = bus
        self._delay_us = delay_us
        self._phase = int("RP2" in sys.platform)  # in phase 0, an RP2 pauses after each byte
        self._holds_bus = False
        self.mid_write = False
        self._request, clock, count, highs = self._choose_clock(part, frequency)

        bytes_per_us = clock / 8e6
        reset = int(bytes_per_us * (round(part.reset_time * 1000000) + 1)) + 1
        before, after = padding(bus, size * count, reset, bytes_per_us)
        self._pause_us = int(max(reset - after, 0) / bytes_per_us + 0.999)
        self._buffer = bytearray(before + size * count + after)
        self._encode = encoder(self._buffer, before, _codes(count, highs))

    def write(self, frame: "Frame") -> None:
        # A signal handler may call this while mid_write is set, when the buffer is whole.
        interrupting, self.mid_write = self.mid_write, False
        self._encode(frame)
        if interrupting:
            self._bus.write(self._buffer)
            return
        try:
            self._claim(self._request)
            self.mid_write = True
            self._bus.write(self._buffer)
            if self._pause_us:  # the rest of a reset that the transfer had no room for
                self._delay_us(self._pause_us)
            self.mid_write = False  # here too, since a signal can cut a finally block short
        finally:
            self.mid_write = False
            self._release()

    def deinit(self) -> None:
        """The bus is the program's, and stays open."""

    def _choose_clock(
        self, part: "Part", frequency: "Input"
    ) -> tuple[int, int, int, tuple[int, int]]:
        """Return the clock to request, the real one, the ticks in a bit, and the high ones."""
        preferred = pulses.preferred(part)
        if frequency is not None:
            requests = [int(number("frequency", frequency, 100000, 100000000))]
        else:
            requests = pulses.clocks()
        first = [] if preferred is part else [requests[0] if frequency else _ANY_CHIP_CLOCK]

        for windows, candidates in ((preferred, first), (part, requests)):
            for request in candidates:
                clock = self._real_clock(request)
                # A bus that only repeats the request may be rounding it down unseen.
                unseen = clock == request and not frequency
                tick = (1e9 / clock, slowest_tick(request) if unseen else 1e9 / clock)
                for count in (4, 8):
                    highs = pulses.fit(windows, count, tick)
                    if highs:
                        return request, clock, count, highs
        where = f"{clock} Hz: change frequency" if frequency else "any clock"
        raise ValueError(f"SPI cannot meet the pulse windows of {part.name} at {where}")

    def _real_clock(self, request: int) -> int:
        try:
            self._claim(request)
            try:
                return self._bus.frequency or request
            except Exception:  # not every bus tells
                return request
        finally:
            self._release()

    def _claim(self, request: int) -> None:
        """Lock the bus, waiting up to two seconds, and set its clock."""
        for _ in range(2000):
            try:
                # The lock is still ours if an exception from a signal handler stopped _release.
                self._holds_bus = self._bus.try_lock() or self._holds_bus
            except BaseException:  # one may also come just after the lock was taken
                self._bus.try_lock()
                self._holds_bus = True
                raise
            if self._holds_bus:
                self._bus.configure(baudrate=request, phase=self._phase)
                return
            self._delay_us(1000)
        raise RuntimeError("the SPI bus stays locked: unlock it")

    def _release(self) -> None:
        if self._holds_bus:
            self._bus.unlock()
            self._holds_bus = False


def _codes(count: int, highs: tuple[int, int]) -> list[bytes]:
    """Return the SPI bytes for each of the 16 values of four LED bits."""
    codes = []
    for value in range(16):
        code = bytearray(count // 2)
        for bit in range(4):
            at = bit * count
            ones = highs[(value >> (3 - bit)) & 1]
            code[at // 8] |= ((0xFF00 >> ones) & 255) >> (at % 8)  # that many 1s, then 0s
        codes.append(bytes(code))
    return codes
