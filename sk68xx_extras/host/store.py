# SPDX-License-Identifier: MIT
"""The store for CPython. Each change is one step, so no thread or signal sees half of it."""

import struct
import sys
from array import array

from ..frames import ops
from .inputs import as_sequence

if False:  # for annotations
    from collections.abc import Callable

    from ..hints import Frame, Input, Pixel

    Setter = Callable[[Input, Input, Input], None]

_pack = struct.Struct("4B").pack  # raises for all but four ints from 0 to 255
_from_bytes = int.from_bytes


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


class Store:
    """The int 0xRRGGBBWW for each pixel. It has the methods of the module's own store."""

    def __init__(self, n: int, byteorder: str) -> None:
        self._bpp = len(byteorder)
        self._channels = ["RGBW".index(letter) for letter in byteorder]  # at each wire place
        self.cells = array("I", [0]) * n
        self._last = (b"", ops.dimmer(b""))  # the cells' memory, and the Source of their wire bytes

    def __setitem__(self, index: int, pixel: "Pixel") -> None:
        self.cells[index] = _cell(*pixel)

    def fill(self, pixel: "Pixel") -> None:
        self.cells[:] = array("I", [_cell(*pixel)]) * len(self.cells)

    def put(self, index: slice, data: "Frame") -> None:
        if self._bpp == 3:
            threes, data = data, bytearray(len(data) // 3 * 4)
            for channel in range(3):
                data[channel::4] = threes[channel::3]
        self.cells[index] = _swapped(data)

    def get(self, span: "int | range") -> "tuple[Input, ...]":
        if isinstance(span, int):
            return tuple(self.cells[span].to_bytes(4, "big")[: self._bpp])
        return Pixels(map(self.get, span))

    def frame(self, level: int) -> "Frame":
        memory, (seen, source) = self.cells.tobytes(), self._last
        if memory != seen:
            source = ops.dimmer(self._to_wire(bytearray(_swapped(memory))))
            self._last = (memory, source)
        return source(level)

    def _to_wire(self, rgbw: bytearray) -> bytearray:
        wire = rgbw[: len(self.cells) * self._bpp]
        for place, channel in enumerate(self._channels):
            if place != channel or self._bpp == 3:
                wire[place :: self._bpp] = rgbw[channel::4]
        return wire


def _cell(r: int, g: int, b: int, w: int = 0) -> int:
    return r << 24 | g << 16 | b << 8 | w


def _swapped(data: "Frame") -> "array[int]":
    """Turn r, g, b, w bytes into cells, or the memory of cells into r, g, b, w bytes."""
    cells = array("I", data)
    if sys.byteorder == "little":
        cells.byteswap()
    return cells


def setter(assign: "Setter") -> "Setter":
    """Return a strip's __setitem__. It stores a usual colour, and gives `assign` the rest."""

    def __setitem__(self: "Input", index: "Input", value: "Input") -> None:
        kind = type(value)
        try:
            if kind is int:
                if value % 0x010101 or not self._grey_to_w or self._bpp == 3:
                    self._store.cells[index] = value << 8  # which overflows if it is out of range
                elif 0 <= value <= 0xFFFFFF:  # a grey
                    self._store.cells[index] = value & 255
                else:
                    raise ValueError
            elif (
                kind is tuple
                or kind is list
                or isinstance(value, tuple)
                and not hasattr(value, "pack")
            ):
                if len(value) == 4:
                    r, g, b, w = value
                else:
                    r, g, b = value
                    w = 0
                    if r == g == b and self._grey_to_w and self._bpp == 4:
                        r, g, b, w = 0, 0, 0, r
                self._store.cells[index] = _from_bytes(_pack(r, g, b, w), "big")
            else:
                raise TypeError
        except (struct.error, TypeError, ValueError, IndexError, OverflowError):
            pass
        else:
            if self.auto_write:
                self.show()
            return
        if isinstance(index, slice):
            value = as_sequence(value, len(range(self._n)[index]), self._bpp)
        assign(self, index, value)

    return __setitem__
