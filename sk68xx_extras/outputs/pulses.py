# SPDX-License-Identifier: MIT
"""Fits a bit, drawn as a whole number of clock ticks, to the windows of a part."""

if False:  # for annotations
    from ..hints import Part, Window

# Strips that are sold under these names may hold a chip of 2015 or a later one.
_ANY_CHIP = ("SK6812", "SK6812GRBW", "SK6812WWA")


def clocks() -> list[int]:
    """Return the clocks to try, in Hz. At the first, a bit of four ticks fits every sheet."""
    return [3300000] + list(range(1000000, 8000001, 50000))


def preferred(part: "Part") -> "Part":
    """Return the part, narrowed to what the later sheets allow too if its chip is unknown."""
    if part.name not in _ANY_CHIP:
        return part
    return part.replace(
        t0h=_overlap(part.t0h, (200, 400)),
        t0l=_overlap(part.t0l, (800, 20000)),
        t1h=_overlap(part.t1h, (650, 1000)),
        period=_overlap(part.period, (1200, 21000)),
    )


def _overlap(a: "Window", b: "Window") -> "Window":
    return max(a[0], b[0]), min(a[1], b[1])


def fit(part: "Part", count: int, tick: "Window", jitter: int = 0) -> "tuple[int, int] | None":
    """Return how many of a bit's `count` ticks are high in a 0 and in a 1. None if none fit.

    `tick` is the shortest and the longest that a tick may be, and a pulse may be `jitter` ns off.
    """

    def fits(ticks: int, window: "Window") -> bool:
        return window[0] <= ticks * tick[0] - jitter and ticks * tick[1] + jitter <= window[1]

    if not fits(count, part.period):
        return None
    zeros, ones = [], []
    for high in range(1, count):
        if fits(high, part.t0h) and fits(count - high, part.t0l):
            zeros.append(high)
        elif fits(high, part.t1h) and fits(count - high, part.t1l):
            ones.append(high)
    if zeros and ones and zeros[-1] < ones[0]:
        return zeros[len(zeros) // 2], ones[len(ones) // 2]
    return None
