# SPDX-License-Identifier: MIT
"""Reads the values in a part of a bitmap, row by row."""

from array import array

if False:  # for annotations
    from collections.abc import Sequence
    from typing import Any

    from ..hints import Input

_TYPECODES = {16: "H", 32: "I"}  # and "B" for fewer bits


def depth_of(bitmap: "Input") -> int:
    """Return a bitmap's bits per value, which Blinka keeps private. 0 if it is no bitmap."""
    return getattr(bitmap, "bits_per_value", 0) or getattr(bitmap, "_bits_per_value", 0)


def read(bitmap: "Any", depth: int, x: int, y: int, width: int, height: int) -> "Sequence[int]":
    """Return the values of a box inside the bitmap, as a buffer that may be the bitmap's own."""
    values = array(_TYPECODES.get(depth, "B"))
    if not width:
        return values
    try:
        memory = memoryview(bitmap)
        if depth < 8:
            return read(_unpacked(bitmap, x, y, width, height), 8, 0, 0, width, height)
    except (TypeError, ImportError):  # Blinka's bitmap has no buffer, or there is no bitmaptools
        for row in range(y, y + height):
            start = row * bitmap.width + x
            for at in range(start, start + width):
                values.append(bitmap[at])
        return values
    stride = len(memory) // bitmap.height  # each row is padded to 32 bits
    if width == stride:
        return memory[y * stride : (y + height) * stride]
    for start in range(y * stride + x, (y + height) * stride, stride):
        values.extend(memory[start : start + width])
    return values


def _unpacked(bitmap: "Any", x: int, y: int, width: int, height: int) -> "Any":
    """Return a box as a bitmap of its own, with a whole byte for each value."""
    from bitmaptools import blit
    from displayio import Bitmap

    wide = Bitmap(width, height, 256)
    blit(wide, bitmap, 0, 0, x1=x, y1=y, x2=x + width, y2=y + height)
    return wide
