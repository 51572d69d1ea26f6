# SPDX-License-Identifier: MIT
"""The colour steps that come before brightness: gamma, the fourth die, then balance."""

from .checks import number
from .tables import dimmer, lookup

if False:  # for annotations
    from .hints import Frame, Input, Source
    from .white import Die

_BLOCK = 16  # pixels that are compared at a time, to find where a frame has changed


class Colour:
    """Checks the options, and applies them to a strip's wire bytes."""

    def __init__(self, order: str, gamma: "Input", auto_white: "Input", balance: "Input") -> None:
        self.bpp = len(order)
        self.gamma = number("gamma", gamma, 0.1, 10)
        self._table = bytes([int(255 * (value / 255) ** gamma + 0.5) for value in range(256)])
        self._gamma_step = None if gamma == 1 else lookup(self._table)

        self.die: Die | None = None
        if auto_white:
            from . import white

            self.die = white.Die(auto_white, order, self._table)

        self.scales = [255] * self.bpp
        self._balance_step = None
        if balance is not None:
            from .balance import scaler, wire_scales

            self.scales = wire_scales(balance, order)
            self._balance_step = scaler(self.scales)

        self._last: tuple[bytes, Frame] | None = None  # raw bytes, and what they became

    def source(self, raw: bytes) -> "Source":
        """Return the Source of raw wire bytes. A board is slow, so work is done only once."""
        pixel = raw[: self.bpp]
        count = len(raw) // self.bpp
        if raw == pixel * count:
            light: Frame = bytes(self._apply(pixel)) * count
        elif self._last:
            start, stop = _changed(self._last[0], raw, _BLOCK * self.bpp)
            light = bytearray(self._last[1])
            if start < stop:
                light[start:stop] = self._apply(raw[start:stop])
        else:
            light = self._apply(raw)
        self._last = (raw, light)
        return dimmer(light)

    def _apply(self, raw: bytes) -> "Frame":
        light = self._gamma_step(raw) if self._gamma_step else raw
        if self.die:
            light = self.die.move(light, raw, self._table)
        return self._balance_step(light) if self._balance_step else light


def _changed(old: bytes, new: bytes, block: int) -> tuple[int, int]:
    """Return the start and the end of the bytes that differ, to within a block."""
    start, stop = 0, len(new)
    while start < stop and old[start : start + block] == new[start : start + block]:
        start += block
    while stop - block > start and old[stop - block : stop] == new[stop - block : stop]:
        stop -= block
    return start, stop
