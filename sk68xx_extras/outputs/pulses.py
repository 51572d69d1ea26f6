# SPDX-License-Identifier: MIT
"""Fits a bit, drawn as a whole number of clock ticks, to the windows of a part."""

if False:  # for annotations
    from ..hints import Part, Window

# What the later sheets allow for T0H, T0L, T1H, T1L and the period.
_LATER_CHIPS = ((200, 400), (800, 20000), (650, 1000), (200, 20000), (1200, 21000))


def clocks() -> list[int]:
    """Return the clocks to try, in Hz. At the first, a bit of four ticks fits every sheet."""
    return [3300000] + list(range(1000000, 8000001, 50000))


def windows(part: "Part", any_chip: bool) -> "list[Window]":
    """Return T0H, T0L, T1H, T1L and the period. With `any_chip`, what later chips allow too."""
    own = [part.t0h, part.t0l, part.t1h, part.t1l, part.period]
    if any_chip:
        return [(max(a[0], b[0]), min(a[1], b[1])) for a, b in zip(own, _LATER_CHIPS)]
    return own


def fit(
    allowed: "list[Window]", count: int, tick: "Window", jitter: int = 0
) -> "tuple[int, int] | None":
    """Return how many of a bit's `count` ticks are high in a 0 and in a 1. None if none fit.

    `tick` is the shortest and the longest that a tick may be, and a pulse may be `jitter` ns off.
    """

    def fits(ticks: int, window: "Window") -> bool:
        return window[0] <= ticks * tick[0] - jitter and ticks * tick[1] + jitter <= window[1]

    t0h, t0l, t1h, t1l, period = allowed
    if not fits(count, period):
        return None
    zeros, ones = [], []
    for high in range(1, count):
        if fits(high, t0h) and fits(count - high, t0l):
            zeros.append(high)
        elif fits(high, t1h) and fits(count - high, t1l):
            ones.append(high)
    if zeros and ones and zeros[-1] < ones[0]:
        return zeros[len(zeros) // 2], ones[len(ones) // 2]
    return None
