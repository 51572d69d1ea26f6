# SPDX-License-Identifier: MIT
"""The store for CPython. Each change is one step, so no thread or signal sees half of it."""

import sys

from .tables import dimmer

if False:  # for annotations
    from .hints import Frame, Input, Pixel


class Pixels(tuple):
    """A slice of a strip. A board gives a tuple and neopixel on a Pi a list, so it adds to both."""

    def __add__(self, other: "Input") -> "Pixels":
        if not isinstance(other, (tuple, list)):
            return NotImplemented
        return Pixels(list(self) + list(other))

    def __radd__(self, other: "Input") -> "Input":
        if isinstance(other, list):
            return other + list(self)
        return Pixels(other + tuple(self)) if isinstance(other, tuple) else NotImplemented


class HostStore:
    """A cell of four bytes for each pixel, in wire order. hints.Store describes each method."""

    def __init__(self, n: int, order: str, grey_to_w: bool) -> None:
        self._bpp = len(order)
        self._grey_to_w = grey_to_w
        self._bytes = bytearray(4 * n)
        self._cells = memoryview(self._bytes).cast("I")
        self._dimmer = dimmer(self._bytes)
        # Where r, g, b and the fourth value lie in a cell. With three channels, the last is spare.
        self._places = [(order + "W").index(letter) for letter in "RGBW"]
        little = sys.byteorder == "little"
        self._shifts = [8 * (place if little else 3 - place) for place in self._places]

    def try_set(self, index: "Input", color: "Input") -> bool:
        try:
            if type(color) is tuple and len(color) == 4:
                r, g, b, w = color
            else:
                if type(color) is int:
                    r, g, b = color >> 16, color >> 8 & 255, color & 255
                elif type(color) is tuple:
                    r, g, b = color
                else:
                    return False
                w = 0
                if r == g == b and self._grey_to_w:
                    r, g, b, w = 0, 0, 0, r
            bits = r | g | b | w
            if type(bits) is not int or bits >> 8:
                return False
            to_r, to_g, to_b, to_w = self._shifts
            self._cells[index] = r << to_r | g << to_g | b << to_b | w << to_w
        except (TypeError, ValueError, IndexError, OverflowError, NotImplementedError):
            return False
        return True

    def __setitem__(self, index: int, pixel: "Pixel") -> None:
        self._bytes[4 * index : 4 * index + 4] = self._to_cells(bytes(pixel))

    def fill(self, pixel: "Pixel") -> None:
        self._bytes[:] = self._to_cells(bytes(pixel)) * len(self._cells)

    def put(self, index: slice, data: "Frame") -> None:
        self._cells[index] = memoryview(self._to_cells(data)).cast("I")

    def get(self, span: "int | range") -> "Pixel | tuple[Pixel, ...]":
        if not isinstance(span, int):
            return Pixels(map(self.get, span))
        cell = self._bytes[4 * span : 4 * span + 4]
        r, g, b, w = self._places
        return (cell[r], cell[g], cell[b], cell[w])[: self._bpp]

    def frame(self, level: int) -> "Frame":
        frame = bytearray(self._dimmer(level))
        if self._bpp == 3:
            del frame[3::4]
        return frame

    def _to_cells(self, data: "Frame") -> bytearray:
        data = bytearray(data)  # whose slices are quicker to assign
        cells = bytearray(len(data) // self._bpp * 4)
        for channel in range(self._bpp):
            cells[self._places[channel] :: 4] = data[channel :: self._bpp]
        return cells
