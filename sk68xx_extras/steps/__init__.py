# SPDX-License-Identifier: MIT
"""Takes a frame through the steps that a strip asked for, and imports only those."""

from ..checks import flag

if False:  # for annotations
    from collections.abc import Callable

    from adafruit_pixelbuf import PixelBuf

    from ..hints import Frame, Input, Part, Source
    from .colour import Colour
    from .power import Limiter


class Pipeline:
    """Gamma, the fourth die, balance, brightness, then the current limit."""

    def __init__(self, part: "Part", n: int) -> None:
        self._part = part
        self._n = n
        self._shade: Callable[[bytes], Source] | None = None
        self._floor: Callable[[Source, bytes, Colour], Source] | None = None
        self._limiter: Limiter | None = None

    def shade(
        self,
        gamma: "Input",
        auto_white: "Input",
        balance: "Input",
        keep_lit: "Input",
        dither: "Input",
        pio: bool,
    ) -> None:
        """Set the colour options."""
        from .colour import Colour, Rounded

        flag("keep_lit", keep_lit)
        flag("dither", dither)
        self._colour = Colour(self._part.order, gamma, auto_white, balance)
        if dither:
            if not pio:
                raise ValueError(
                    "dither needs pio=True, on an RP2040 or RP2350. Elsewhere, use keep_lit=True"
                )
            from .dither import Dither

            self._shade = Dither(self._colour, self._part, self._n).source
        else:
            self._shade = Rounded(self._colour).source
        if keep_lit:
            from .keep_lit import floored

            self._floor = floored

    def limit(self, max_current: "Input") -> None:
        """Set the budget in mA, or None."""
        if max_current is None:
            self._limiter = None
        else:
            from .power import Limiter

            self._limiter = Limiter(max_current, self._part, self._n)

    def render(self, source: "Source", brightness: float) -> "Frame":
        """Return the bytes to send, given the Source of the pixels as they were set."""
        level, limiter = int(brightness * 256), self._limiter
        wanted = source
        if self._shade:
            raw = bytes(source(256))
            wanted = source = self._shade(raw)
            if self._floor and brightness:
                wanted = self._floor(source, raw, self._colour)
        if not limiter:
            return wanted(level)
        # Where the floor alone is over budget, it goes. Without it, level 0 always fits.
        return limiter.fit(wanted, level) or limiter.fit(source, level) or source(0)

    def render_in_place(self, pixels: "PixelBuf", buffer: "Frame") -> "Frame":
        """The same for pixels in a C PixelBuf, whose brightness rescales `buffer`."""
        brightness, auto_write = pixels.brightness, pixels.auto_write

        def source(level: int) -> "Frame":
            pixels.brightness = level / 256
            return buffer

        try:
            pixels.auto_write = False
            return self.render(source, brightness)  # `buffer` itself only if it was not dimmed
        finally:
            pixels.brightness = brightness
            pixels.auto_write = auto_write
