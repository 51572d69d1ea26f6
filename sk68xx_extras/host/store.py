# SPDX-License-Identifier: MIT
"""The store for CPython. Each change is one step, so no thread or signal sees half of it."""

import struct
import sys

from ..frames import ops
from .inputs import as_sequence

if False:  # for annotations
    from collections.abc import Callable

    from ..hints import Frame, Input, Pixel

    Setter = Callable[[Input, Input, Input], None]

# A cell is the int 0xWWRRGGBB, so that a packed colour is stored as it is.
# These are the places of r, g, b and the fourth value among its bytes in memory.
_PLACES = (2, 1, 0, 3) if sys.byteorder == "little" else (1, 2, 3, 0)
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
    """A cell for each pixel. It has the methods of the module's own store."""

    def __init__(self, n: int, byteorder: str) -> None:
        self._bpp = len(byteorder)
        self._wire_places = [_PLACES["RGBW".index(letter)] for letter in byteorder]
        self._bytes = bytearray(4 * n)
        self.cells = memoryview(self._bytes).cast("I")
        self._last = (bytearray(), ops.dimmer(b""))  # cells, and the Source of their wire bytes

    def __setitem__(self, index: int, pixel: "Pixel") -> None:
        self.cells[index] = _cell(*pixel)

    def fill(self, pixel: "Pixel") -> None:
        self._bytes[:] = _cell(*pixel).to_bytes(4, sys.byteorder) * len(self.cells)

    def put(self, index: slice, data: "Frame") -> None:
        bpp = self._bpp
        cells = bytearray(data) if bpp == 4 else bytearray(len(data) // 3 * 4)
        for channel, place in enumerate(_PLACES[:bpp]):
            if place != channel or bpp == 3:
                cells[place::4] = data[channel::bpp]
        self.cells[index] = memoryview(cells).cast("I")

    def get(self, span: "int | range") -> "tuple[Input, ...]":
        if isinstance(span, int):
            w, r, g, b = self.cells[span].to_bytes(4, "big")
            return (r, g, b, w) if self._bpp == 4 else (r, g, b)
        return Pixels(map(self.get, span))

    def frame(self, level: int) -> "Frame":
        cells, source = self._last
        if cells != self._bytes:
            cells = self._bytes[:]
            source = ops.dimmer(self._to_wire(cells))
            self._last = (cells, source)
        return source(level)

    def _to_wire(self, cells: bytearray) -> bytearray:
        wire = cells[: len(self.cells) * self._bpp]
        for on_wire, place in enumerate(self._wire_places):
            if on_wire != place or self._bpp == 3:
                wire[on_wire :: self._bpp] = cells[place::4]
        return wire


def _cell(r: int, g: int, b: int, w: int = 0) -> int:
    return w << 24 | r << 16 | g << 8 | b


def setter(assign: "Setter") -> "Setter":
    """Return a strip's __setitem__. It stores a usual colour, and gives `assign` the rest."""

    def __setitem__(self: "Input", index: "Input", value: "Input") -> None:
        kind = type(value)
        try:
            if kind is int:
                if not 0 <= value <= 0xFFFFFF:
                    raise ValueError
                if value % 0x010101 or not self._grey_to_w or self._bpp == 3:
                    self._store.cells[index] = value
                else:  # a grey
                    self._store.cells[index] = (value & 255) << 24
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
                self._store.cells[index] = _from_bytes(_pack(w, r, g, b), "big")
            else:
                raise TypeError
        except (struct.error, TypeError, ValueError, IndexError, NotImplementedError):
            pass
        else:
            if self.auto_write:
                self.show()
            return
        if isinstance(index, slice):
            value = as_sequence(value, len(range(self._n)[index]), self._bpp)
        assign(self, index, value)

    return __setitem__
