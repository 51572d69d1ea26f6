# SPDX-License-Identifier: MIT
"""The two operations that both kinds of board do in the same way."""

from adafruit_pixelbuf import PixelBuf

if False:  # for annotations
    from ..hints import Frame, Source, Step


def lookup(table: bytes) -> "Step":
    entry = dict(enumerate(table)).__getitem__  # a board has no bytes.translate, but map runs in C
    return lambda frame: bytes(map(entry, frame))


class _Dimmer(PixelBuf):
    """A PixelBuf that is used only for the way it scales its bytes."""

    def __init__(self, frame: "Frame") -> None:
        bpp = 4 if len(frame) % 3 else 3
        super().__init__(len(frame) // bpp, byteorder="RGBW"[:bpp])
        self.show()
        self._scaled[:] = frame  # at full brightness, this buffer holds the pixels themselves

    def at(self, level: int) -> "Frame":
        self.brightness = level / 256
        return self._scaled

    def _transmit(self, buffer: bytearray) -> None:
        self._scaled = buffer


def dimmer(frame: "Frame") -> "Source":
    return _Dimmer(frame).at
