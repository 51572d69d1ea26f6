# SPDX-License-Identifier: MIT
"""What the SPI output needs on a microcontroller. spi_host has the same names for CPython."""

if False:  # for annotations
    from collections.abc import Callable

    from ..hints import Bus, Frame


def slowest_tick(request: int) -> float:
    """A board reports its real clock, so a request that it repeats is exact."""
    return 1e9 / request


def padding(
    bus: "Bus", size: int, reset: int, bytes_per_us: float, invert: bool
) -> tuple[int, int]:
    """A board takes a write of any length, so there is a whole reset on each side."""
    return reset, reset


def queued(bus: "Bus", size: int) -> int:
    """A board's write returns when its last byte has left."""
    return 0


def encoder(buffer: bytearray, start: int, codes: list[bytes]) -> "Callable[[Frame], None]":
    """Return a function that draws a frame into `buffer`, from `start` on."""
    code_of_digit = dict(zip(b"0123456789abcdef", codes)).__getitem__

    def encode(frame: "Frame") -> None:
        to = start
        for at in range(0, len(frame), 64):  # in C, a piece at a time to spare the heap
            data = b"".join(map(code_of_digit, bytes(frame[at : at + 64].hex(), "utf-8")))
            buffer[to : to + len(data)] = data
            to += len(data)

    return encode
