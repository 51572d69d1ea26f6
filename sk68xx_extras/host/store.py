# SPDX-License-Identifier: MIT
"""The store for CPython. Each change is one step, so no thread or signal sees half of it."""

import struct
import sys

from ..frames import ops

if False:  # for annotations
    from ..hints import Frame, Input, Pixel

_pack = struct.Struct("4B").pack  # raises for all but four ints from 0 to 255
_from_bytes, _BYTE_ORDER = int.from_bytes, sys.byteorder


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
    """A cell of r, g, b and a fourth byte for each pixel. hints.Store describes each method."""

    def __init__(self, n: int, order: str, grey_to_w: bool) -> None:
        self._bpp = len(order)
        self._channels = ["RGBW".index(letter) for letter in order]
        self._grey_to_w = grey_to_w
        self._bytes = bytearray(4 * n)
        self._cells = memoryview(self._bytes).cast("I")
        self._last = (bytearray(), ops.dimmer(b""))  # cells, and the Source of their wire bytes

    def try_set(self, index: "Input", color: "Input") -> bool:
        try:
            if type(color) is not tuple or len(color) == 3:
                if type(color) is int:
                    r, g, b = color >> 16, color >> 8 & 255, color & 255
                elif type(color) is tuple:
                    r, g, b = color
                else:
                    return False
                color = (0, 0, 0, r) if r == g == b and self._grey_to_w else (r, g, b, 0)
            self._cells[index] = _from_bytes(_pack(*color), _BYTE_ORDER)
        except (struct.error, TypeError, ValueError, IndexError, NotImplementedError):
            return False
        return True

    def __setitem__(self, index: int, pixel: "Pixel") -> None:
        self._bytes[4 * index : 4 * index + self._bpp] = pixel

    def fill(self, pixel: "Pixel") -> None:
        self._bytes[:] = bytearray(pixel).ljust(4, b"\0") * len(self._cells)

    def put(self, index: slice, data: "Frame") -> None:
        if self._bpp == 3:
            packed, data = bytearray(data), bytearray(len(data) // 3 * 4)
            for channel in range(3):
                data[channel::4] = packed[channel::3]
        self._cells[index] = memoryview(data).cast("I")

    def get(self, span: "int | range") -> "tuple[Input, ...]":
        if isinstance(span, int):
            return tuple(self._bytes[4 * span : 4 * span + self._bpp])
        return Pixels(map(self.get, span))

    def frame(self, level: int) -> "Frame":
        cells, source = self._last
        if cells != self._bytes:
            cells = self._bytes[:]
            source = ops.dimmer(self._to_wire(cells))
            self._last = (cells, source)
        return source(level)

    def _to_wire(self, cells: bytearray) -> bytearray:
        wire = cells[: len(self._cells) * self._bpp]
        for place, channel in enumerate(self._channels):
            if place != channel or self._bpp == 3:
                wire[place :: self._bpp] = cells[channel::4]
        return wire
