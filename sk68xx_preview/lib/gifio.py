# SPDX-License-Identifier: MIT
"""CircuitPython's gifio, by Pillow and Blinka's displayio, which has none. It only reads."""

import os
import sys
from collections.abc import Iterable
from typing import Any

import displayio
from PIL import Image, ImageSequence


class OnDiskGif:
    def __init__(self, file: Any, *, use_palette: bool = False) -> None:
        if isinstance(file, str) and not os.path.exists(file):  # a board's files are beside code.py
            file = os.path.join(os.path.dirname(sys.argv[0]), file.lstrip("/"))
        with Image.open(file) as gif:
            self.width, self.height = gif.size
            self._frames = [
                (frame.convert("RGB"), frame.info.get("duration", 0) / 1000)
                for frame in ImageSequence.Iterator(gif)
            ]
        delays = [delay for _, delay in self._frames]
        self.frame_count, self.duration = len(delays), sum(delays)
        self.min_delay, self.max_delay = min(delays), max(delays)
        self.bitmap = displayio.Bitmap(self.width, self.height, 256 if use_palette else 65536)
        self.palette = displayio.Palette(256) if use_palette else None

    def next_frame(self) -> float:
        image, delay = self._frames[0]
        self._frames.append(self._frames.pop(0))
        values: Iterable[int] = map(_swapped_rgb565, _pixels(image.tobytes()))
        if self.palette:
            image = image.quantize(256)
            values = image.tobytes()
            for at, color in enumerate(_pixels(bytes(image.getpalette() or ()))):
                self.palette[at] = color
        for at, value in enumerate(values):
            self.bitmap[at] = value
        return delay

    def deinit(self) -> None:
        self._frames.clear()

    def __enter__(self) -> "OnDiskGif":
        return self

    def __exit__(self, *_: object) -> None:
        self.deinit()


def _pixels(rgb: bytes) -> list[bytes]:
    return [rgb[at : at + 3] for at in range(0, len(rgb), 3)]


def _swapped_rgb565(color: bytes) -> int:
    value = color[0] >> 3 << 11 | color[1] >> 2 << 5 | color[2] >> 3
    return int.from_bytes(value.to_bytes(2, "big"), "little")
