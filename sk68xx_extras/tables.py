# SPDX-License-Identifier: MIT
"""Changes every byte of a frame by the same rule, in C: by a table, or by brightness."""

from adafruit_pixelbuf import PixelBuf

from .runtime import ON_BOARD

if False:  # for annotations
    from .hints import Frame, Source, Step

if ON_BOARD:  # no bytes.translate

    def lookup(table: bytes) -> "Step":
        """Return a step that replaces each byte by its entry in `table`."""
        entry = dict(enumerate(table)).__getitem__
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
        """Return the Source of a frame."""
        return _Dimmer(frame).at

else:
    from functools import lru_cache

    # _RAMP[i] is i >> 8, so every `level`th byte of it is the table for that level.
    _RAMP = b"".join(bytes([value]) * 256 for value in range(256))

    @lru_cache(maxsize=8)
    def _scale(level: int) -> bytes:
        return _RAMP[: 256 * level : level] if level else bytes(256)

    def lookup(table: bytes) -> "Step":
        return lambda frame: frame.translate(table)

    def dimmer(frame: "Frame") -> "Source":
        return lambda level: frame.translate(_scale(level))
