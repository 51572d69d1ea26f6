# SPDX-License-Identifier: MIT
"""Datasheet figures, kept apart from the driver's own table so that each checks the other."""

from collections.abc import Sequence
from math import inf
from typing import NamedTuple

Pulse = tuple[float, float]  # ns high, then ns low
LONGEST_LOW = 20_000  # ns: a longer low is no longer part of a bit
_WINDOWS = ("t0h", "t0l", "t1h", "t1l", "period")


class Sheet(NamedTuple):
    """Windows are (shortest, longest) in ns. Currents are in mA, for r, g, b[, fourth]."""

    order: str
    reset_us: float
    t0h: Pulse
    t0l: Pulse
    t1h: Pulse
    t1l: Pulse
    period: Pulse
    channel_ma: tuple[float, ...]
    idle_ma: float
    sold_as: str  # this and the next two are for the manual's tables
    source: str = "none"
    assumed: str = ""  # which of the currents no sheet states

    def allows(self, pulse: Pulse) -> bool:
        """Whether a pulse is a 0 or a 1 by this sheet. A reset may stand in for its low."""
        high, low = pulse
        for highs, lows in ((self.t0h, self.t0l), (self.t1h, self.t1l)):
            if _inside(high, highs):
                if low >= self.reset_us * 1000:
                    return True
                if _inside(low, lows) and _inside(high + low, self.period):
                    return True
        return False

    def narrowed(self, ns: float) -> "Sheet":
        """Return the sheet with that much taken off both ends of each window."""
        windows = {name: getattr(self, name) for name in _WINDOWS}
        return self._replace(
            **{name: (low + ns, high - ns) for name, (low, high) in windows.items()}
        )

    def milliamps(self, frame: bytes) -> float:
        """Estimate the current of wire bytes."""
        ma = [self.channel_ma["RGBW".index(letter)] for letter in self.order.replace("Y", "W")]
        lit = sum(ma[at % len(ma)] * value / 255 for at, value in enumerate(frame))
        return len(frame) / len(ma) * self.idle_ma + lit


def clash(a: Sheet, b: Sheet) -> bool:
    """Whether two sheets have a pair of windows with no room in common."""
    pairs = [(getattr(a, name), getattr(b, name)) for name in _WINDOWS]
    return any(max(one[0], other[0]) >= min(one[1], other[1]) for one, other in pairs)


def drawable(sheets: Sequence[Sheet], clocks: Sequence[float], counts: Sequence[int]) -> bool:
    """Whether a 0 and a 1, each of one of `counts` ticks, suit all these sheets at all clocks."""

    def suits(high: int, count: int, bit: str) -> bool:
        return all(
            sheet.allows((high * 1e9 / hz, (count - high) * 1e9 / hz))
            and _inside(high * 1e9 / hz, getattr(sheet, f"t{bit}h"))
            for sheet in sheets
            for hz in clocks
        )

    return any(
        all(any(suits(high, count, bit) for high in range(1, count)) for bit in "01")
        for count in counts
    )


def _inside(value: float, window: Pulse) -> bool:
    return window[0] - 1e-6 <= value <= window[1] + 1e-6


_2015 = ((150, 450), (750, 1050), (450, 750), (450, 750), (650, 1850))
_MINIW = ((200, 400), (800, LONGEST_LOW), (580, 1000), (200, LONGEST_LOW), (1200, inf))
_RV = ((200, 400), (800, LONGEST_LOW), (650, 1000), (200, LONGEST_LOW), (1200, inf))
_EC4228 = ((250, 350), (850, 950), (850, 950), (250, 350), (1200, inf))

_RGB, _RGBW = (12, 12, 12), (12, 12, 12, 18)

# The commonest come first, as the manual lists them in this order.
# fmt: off
SHEETS = {
    "SK6812GRBW": Sheet(
        "GRBW", 200, *_2015, _RGBW, 1, assumed="the channels",
        sold_as="SK6812 RGBW, with a warm, natural or cool white, and SKC6812RGBW \\*",
    ),
    "SK6812": Sheet(
        "GRB", 200, *_2015, _RGB, 1, assumed="all",
        sold_as="SK6812 RGB, and the SK6812MINI and SK6812MINI-E of many keyboards \\*",
    ),
    "SK6812WWA": Sheet(
        "GBR", 200, *_2015, _RGB, 1, assumed="all",
        sold_as="SK6812 WWA: warm white, cool white and amber \\*",
    ),
    "SK6812RGBY": Sheet(
        "RGBY", 80, *_2015, _RGBW, 1, assumed="the channels", source="SK6812RGBY rev 02, 2015",
        sold_as="SK6812 RGBY, with yellow in place of white",
    ),
    "SK6812RGBW": Sheet(
        "RGBW", 80, *_2015, _RGBW, 1, assumed="the channels", source="SK6812RGBW rev 01, 2015",
        sold_as="SK6812 RGBW, only if you know it is the 2015 chip",
    ),
    "SKC6812RV": Sheet(
        "GRB", 200, *_RV, _RGB, 0.25, source="SKC6812RV rev A/1, 2021",
        sold_as="SKC6812RV, which is RGB",
    ),
    "SK6812MINIW": Sheet(
        "GRB", 80, *_MINIW, _RGB, 1, source="SK68XX MINIW-XW rev 02, 2019",
        sold_as="SK6812MINIW, which gives only white",
    ),
    "SK6805MINIW": Sheet(
        "GRB", 80, *_MINIW, (5, 5, 5), 1, source="SK68XX MINIW-XW rev 02, 2019",
        sold_as="SK6805MINIW, which gives only white",
    ),
    "SK6805D_EC4228": Sheet(
        "GRB", 200, *_EC4228, (5, 5, 5), 0.25, source="SK6805D-EC4228 rev 01, 2021",
        sold_as="SK6805D-EC4228, which is RGB",
    ),
}
# fmt: on

# Strips sold under these names may hold a later chip, with the timing of the SKC6812RV.
ANY_CHIP = ("SK6812", "SK6812GRBW", "SK6812WWA")

# The (0, 1) pulses of neopixel_write, which the driver cannot change.
PIN_WAVEFORMS = {
    "RP2040": ((312, 938), (703, 547)),
    "Pi 0-4": ((417, 833), (833, 417)),
    "Pi 5": ((375, 875), (875, 375)),
}
