# SPDX-License-Identifier: MIT
"""A stand-in for CircuitPython's C PixelBuf, with the ways it differs from a Python class.

- Items, len() and iteration are slots, not methods: super() and getattr() do not find them, and
  they hide the methods of any base class that comes after PixelBuf.
- Auto-write calls _transmit, never show. At full brightness, that gets the pixels themselves.
- Values out of range wrap, and a slice is set one pixel at a time.
"""

import math
from collections.abc import Iterator
from typing import Any


def _byte(value: Any) -> int:
    if isinstance(value, float):  # as the RP2040 casts it: first to an unsigned 32-bit int
        return 255 if math.isnan(value) else int(min(max(value, 0), 0xFFFFFFFF)) & 255
    if not isinstance(value, int):
        raise TypeError(f"can't convert {type(value).__name__} to int")
    return value & 255


class _Native:
    """The C object inside an instance."""

    def __init__(self, owner: Any, n: int, order: str) -> None:
        if sorted(order) not in (list("BGR"), list("BGRW")):
            raise ValueError("Invalid byteorder")
        self.owner, self.n, self.order, self.bpp = owner, n, order, len(order)
        self.places = [order.index(letter) for letter in "RGBW"[: self.bpp]]
        self.wire = self.pixels = bytearray(n * self.bpp)
        self.brightness, self.level, self.auto_write = 1.0, 256, False

    def show(self) -> None:
        self.owner._transmit(self.wire)

    def changed(self) -> None:
        if self.auto_write:
            self.show()

    def dim(self, brightness: float) -> None:
        self.brightness = min(max(brightness + 0.0, 0.0), 1.0)
        level = 0 if math.isnan(self.brightness) else int(self.brightness * 256)
        if level != self.level:
            self.level = level
            if self.pixels is self.wire:
                self.pixels = bytearray(self.wire)
            self.wire[:] = [value * level >> 8 for value in self.pixels]
            if self.n or level < 256:
                self.changed()

    def parse(self, color: Any) -> list[int]:
        if isinstance(color, (int, float)):
            color = tuple((int(color) & 0xFFFFFF).to_bytes(3, "big"))
        if not isinstance(color, (tuple, list)):
            raise TypeError(f"object '{type(color).__name__}' isn't a tuple or list")
        if len(color) not in (3, 4):
            raise ValueError("color length must be 3-4")
        r, g, b = map(_byte, color[:3])
        if len(color) == 4:
            return [r, g, b, _byte(color[3] * 255 if isinstance(color[3], float) else color[3])]
        return [0, 0, 0, r] if self.bpp == 4 and r == g == b else [r, g, b, 0]

    def paint(self, index: int, color: list[int]) -> None:
        for place, value in zip(self.places, color):
            self.pixels[index * self.bpp + place] = value
            self.wire[index * self.bpp + place] = value * self.level >> 8

    def __len__(self) -> int:
        return self.n

    def __iter__(self) -> Iterator[Any]:
        return map(self.__getitem__, range(self.n))

    def __getitem__(self, index: Any) -> Any:
        at = range(self.n)[index]
        if isinstance(at, range):
            return tuple(map(self.__getitem__, at))
        return tuple(self.pixels[at * self.bpp + place] for place in self.places)

    def __setitem__(self, index: Any, value: Any) -> None:
        at = range(self.n)[index]
        if isinstance(at, int):
            at, value = [at], [value]
        elif len(value) != len(at):
            if len(value) != len(at) * self.bpp:
                raise ValueError("Unmatched number of items on RHS")
            value = zip(*[iter(value)] * self.bpp)
        for pixel, color in zip(at, value):
            self.paint(pixel, self.parse(color))
        self.changed()


class _MicroPythonType(type):
    def __call__(cls, *args: Any, **kwargs: Any) -> Any:
        instance = cls.__new__(cls, *args, **kwargs)
        if type(instance) is cls:  # MicroPython does not initialise an instance of a subclass
            ahead = cls.__mro__[: cls.__mro__.index(PixelBuf)]
            slots = {
                name: _slot(name)
                for name in ("__len__", "__iter__", "__getitem__", "__setitem__")
                if not any(name in vars(base) for base in ahead)
            }
            instance.__class__ = _MicroPythonType(cls.__name__, (cls,), slots)
            instance.__init__(*args, **kwargs)
        return instance


def _slot(name: str) -> Any:
    return lambda self, *args: getattr(self._c, name)(*args)


class PixelBuf(metaclass=_MicroPythonType):
    def __init__(
        self, size: int, *, byteorder: str = "BGR", brightness: float = 1, auto_write: bool = False
    ) -> None:
        self._c = _Native(self, size, byteorder)
        self._c.dim(brightness)
        self._c.auto_write = auto_write

    bpp = property(lambda self: self._c.bpp)
    byteorder = property(lambda self: self._c.order)
    brightness = property(lambda self: self._c.brightness, lambda self, value: self._c.dim(value))
    auto_write = property(
        lambda self: self._c.auto_write, lambda self, on: setattr(self._c, "auto_write", bool(on))
    )

    def show(self) -> None:
        self._c.show()

    def fill(self, color: Any) -> None:
        parsed = self._c.parse(color)
        for index in range(self._c.n):
            self._c.paint(index, parsed)
        self._c.changed()
