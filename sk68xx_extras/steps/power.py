# SPDX-License-Identifier: MIT
"""The current estimate and its limit. Currents are whole 1/100 mA, the same on every runtime."""

from ..checks import number
from ..frames import ops

if False:  # for annotations
    from ..hints import Frame, Input, Part, Source

_GUESSES = 4  # levels that the limiter guesses, before it falls back on halving


def estimate(frames: "Frame", part: "Part", n: int) -> float:
    """Return the mA of a frame, or the average mA of several that lie end to end."""
    count = len(frames) // (n * len(part.order))
    weigh = ops.weigher(_weights(part), len(frames))
    return (_idle(part, n) + weigh(frames) / (255 * count)) / 100


class Limiter:
    """Finds the brightest level at which a frame is within a budget."""

    def __init__(self, max_current: "Input", part: "Part", n: int, leds: int) -> None:
        """Frames have `n` pixels, and the wire has `leds` LEDs, of which any others are dark."""
        idle = _idle(part, leds)
        limit = number("max_current, in milliamps,", max_current, 0, 10000000)
        self._room = int(limit * 100 + 0.001) - idle
        if self._room < 0:
            raise ValueError(
                f"max_current is in milliamps, so 2 A is 2000. It must cover the idle {idle / 100} "
                + f"mA of the dark LEDs, and {limit} does not"
            )
        self._size = n * len(part.order)
        self._weigh = ops.weigher(_weights(part), self._size)
        self._last_level = 256

    def fit(self, source: "Source", asked: int, best: bytearray) -> bool:
        """Put in `best` the bytes at the highest level up to `asked` that fits. False if none does.

        A frame is usually much like the last one, and its load is nearly in proportion to its
        level. So the search starts where the last one ended, and most take two or three tries.
        """
        fits, over = -1, asked + 1
        level, tries = self._last_level, 0
        while over - fits > 1:
            level = min(max(level, fits + 1), over - 1)
            frames = source(level)
            load = self._peak(frames)
            if load <= self._room:
                fits = level
                best[:] = frames  # the next try may change `frames`
            else:
                over = level
            tries += 1
            level = level * self._room // (load or 1) if tries < _GUESSES else (fits + over) // 2
        self._last_level = 256 if fits == asked else fits
        return fits >= 0

    def _peak(self, frames: "Frame") -> int:
        """Return the current above idle of the heaviest frame, rounded up."""
        size = self._size
        if len(frames) > size:
            return max([self._peak(frames[at : at + size]) for at in range(0, len(frames), size)])
        return (self._weigh(frames) + 254) // 255


def _idle(part: "Part", n: int) -> int:
    return round(part.idle_current * 100) * n


def _weights(part: "Part") -> list[int]:
    """Return the current at 255 of each place in a pixel."""
    currents = part.channel_current + (18,)
    return [round(currents["RGBW".index(letter)] * 100) for letter in part.order.replace("Y", "W")]
