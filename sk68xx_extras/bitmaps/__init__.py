# SPDX-License-Identifier: MIT
"""Turns a displayio.Bitmap into colours: checks the call, and cuts the box out."""

from ..places import is_whole
from .shaders import shade
from .values import depth_of, read

if False:  # for annotations
    from collections.abc import Sequence

    from ..hints import Input

_MOST_PIXELS = 65535


def from_bitmap(bitmap: "Input", shader: "Input", box: "Input") -> "Sequence[int]":
    depth = depth_of(bitmap)
    if not depth:
        raise TypeError(f"from_bitmap needs a displayio.Bitmap, not {bitmap!r}: {_fix(bitmap)}")
    x, y, width, height = (0, 0, bitmap.width, bitmap.height) if box is None else _checked(box)
    if width * height > _MOST_PIXELS:
        raise ValueError(
            f"{width} x {height} is more than a strip's {_MOST_PIXELS} pixels: give a smaller box"
        )
    left, top = max(x, 0), max(y, 0)
    across, down = min(x + width, bitmap.width) - left, min(y + height, bitmap.height) - top
    if across <= 0 or down <= 0:
        left = top = across = down = 0
    colors = shade(read(bitmap, depth, left, top, across, down), depth, shader)
    if len(colors) == width * height:
        return colors
    boxed, inside, at = [0] * (width * height), list(colors), (top - y) * width + left - x
    for row in range(down):
        boxed[at : at + across] = inside[row * across : (row + 1) * across]
        at += width
    return boxed


def _checked(box: "Input") -> "Sequence[int]":
    is_four = isinstance(box, (tuple, list)) and len(box) == 4 and all(map(is_whole, box))
    if not is_four or box[2] < 1 or box[3] < 1:
        raise ValueError(
            "box must be (x, y, width, height) in whole numbers, with a size of 1 or more, such as "
            + f"(0, 0, 32, 8), not {box!r}"
        )
    return list(map(int, box))


def _fix(mistake: "Input") -> str:
    if mistake is None:
        return "a Label with no text has no bitmap, so give it at least a space"
    if hasattr(mistake, "bitmap"):  # a GIF, a label or a TileGrid
        return "pass its .bitmap"
    if isinstance(mistake, tuple):
        return "unpack it first, as in bitmap, palette = adafruit_imageload.load(file)"
    if hasattr(mistake, "getbands"):
        return "assign a Pillow image straight to pixels[:]"
    return "read a file into one with adafruit_imageload.load(), and not with OnDiskBitmap"
