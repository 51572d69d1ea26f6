# SPDX-License-Identifier: MIT
"""CircuitPython's gifio, which Blinka lacks. It only reads.

It draws as a board does: the bitmap starts black, and nothing clears it between frames.
"""

import os
import sys
from contextlib import nullcontext
from functools import cache
from typing import Any

import displayio

from sk68xx_preview import gif_file

_MOST_WIDTH = 320  # as on a board


class OnDiskGif:
    def __init__(self, file: Any, *, use_palette: bool = False) -> None:
        is_name = isinstance(file, (str, os.PathLike))
        name = str(file if is_name else getattr(file, "name", "the GIF"))
        with open(file, "rb") if is_name else nullcontext(file) as opened:
            self.width, self.height, self._patches, tail = gif_file.read(opened, name)
        if self.width > _MOST_WIDTH:
            raise ValueError(f"width must be <= {_MOST_WIDTH}: shrink the GIF to fit the matrix")
        if tail > 1:  # Firmware starts a GIF again only if at most one byte is left to read.
            _say_once(
                f"{name} has data after its last frame, so on a board it freezes or stays black. "
                "Mend it with examples/sk68xx_fit_picture.py."
            )
        delays = [patch.seconds for patch in self._patches]
        self.frame_count, self.duration = len(delays), sum(delays)
        self.min_delay, self.max_delay = min(delays), max(delays)
        self.bitmap = displayio.Bitmap(self.width, self.height, 256 if use_palette else 65536)
        self.palette = displayio.Palette(256) if use_palette else None

    def next_frame(self) -> float:
        patch = self._patches.pop(0)
        self._patches.append(patch)  # after the last frame comes the first again
        if self.palette:
            for index, color in enumerate(patch.palette):
                self.palette[index] = color
                self.palette.make_opaque(index)
            if patch.transparent is not None:
                self.palette.make_transparent(patch.transparent)
        for at, index in enumerate(patch.indices):
            x, y = patch.left + at % patch.width, patch.top + at // patch.width
            if x >= self.width or y >= self.height:
                continue
            if self.palette:  # a board then stores a transparent index too, over what was there
                self.bitmap[x, y] = index
            elif index != patch.transparent:
                self.bitmap[x, y] = _swapped_rgb565(patch.palette[index])
        return patch.seconds

    def deinit(self) -> None:
        self._patches.clear()

    def __enter__(self) -> "OnDiskGif":
        return self

    def __exit__(self, *_: object) -> None:
        self.deinit()


@cache
def _say_once(notice: str) -> None:
    print(f"sk68xx-preview: {notice}", file=sys.stderr)


def _swapped_rgb565(color: bytes) -> int:
    value = color[0] >> 3 << 11 | color[1] >> 2 << 5 | color[2] >> 3
    return int.from_bytes(value.to_bytes(2, "big"), "little")
