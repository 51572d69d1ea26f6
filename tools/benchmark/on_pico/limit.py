# SPDX-License-Identifier: MIT
"""The Pico's half of the benchmark for the limit."""

import gc
import time

import board

import sk68xx_circuitpython as sk68xx


def ring() -> "list[int | None]":
    """Return a layout whose LEDs are the 272 pixels that are nearest to a circle."""

    def distance(at: int) -> int:
        return abs((2 * (at % 32) - 31) ** 2 + (2 * (at // 32) - 31) ** 2 - 28**2) * 1024 + at

    places: "list[int | None]" = [None] * 1024
    for place, at in enumerate(sorted(range(1024), key=distance)[:272]):
        places[at] = place
    return places


def show(pixels: sk68xx.SK68XX) -> "tuple[float, int]":
    """Return the ms and the garbage of a frame, once the limit has settled."""
    pixels.show()
    gc.collect()
    free, start = gc.mem_free(), time.monotonic_ns()
    pixels.show()
    return (time.monotonic_ns() - start) / 1e6, free - gc.mem_free()


def measure(n: int, layout: "list[int | None] | None") -> None:
    with sk68xx.SK68XX(board.GP3, n, sk68xx.SK6812, auto_write=False, layout=layout) as pixels:
        pixels.fill(0xFFF0E0)
        unlimited, _ = show(pixels)
        pixels.max_current = pixels.current / 4
        print(unlimited, *show(pixels))
