# SPDX-License-Identifier: MIT
"""Decodes colours of 15 or 16 bits. A field's top bits are repeated below it, so full is 255."""

import sys
from array import array

if False:  # for annotations
    from collections.abc import Sequence
    from typing import Any

    Fields = Sequence[tuple[int, int, int]]  # blue, green and red: each one's shift, mask and gain

numpy: "Any" = None
if sys.implementation.name != "cpython":
    try:
        from ulab import numpy  # type: ignore[no-redef]
    except ImportError:
        pass

# By a field's bits: a field times this, over 256, is the field with its top bits repeated.
_GAINS = {5: 0b100001 << 6, 6: 0b1000001 << 4}


def decode(
    values: "Sequence[int]", depth: int, swapped: bool, green_bits: int, red_first: bool
) -> "Sequence[int]":
    """Return 0xRRGGBB for each value. If `swapped`, a value's two bytes have changed places."""
    last, first = (0, 31, _GAINS[5]), (5 + green_bits, 31, _GAINS[5])
    green = (5, (1 << green_bits) - 1, _GAINS[green_bits])
    fields = (last, green, first) if red_first else (first, green, last)
    if numpy and depth == 16 and len(values):
        return _all_at_once(values, swapped, fields)
    return _one_by_one(values, swapped, fields)


def _all_at_once(values: "Sequence[int]", swapped: bool, fields: "Fields") -> "Sequence[int]":
    colors = array("I", bytearray(4 * len(values)))
    color_bytes = numpy.frombuffer(colors, dtype=numpy.uint8)  # the lowest of each comes first
    words = numpy.frombuffer(values, dtype=numpy.uint16)
    if swapped:
        words = words.byteswap()
    for place, (shift, mask, gain) in enumerate(fields):
        field = numpy.right_shift(words, shift) & mask
        field *= gain
        channel = color_bytes[place::4]
        channel += numpy.frombuffer(field, dtype=numpy.uint8)[1::2]  # quicker than assigning
    return colors


def _one_by_one(values: "Sequence[int]", swapped: bool, fields: "Fields") -> "Sequence[int]":
    colors = array("I")
    for value in values:
        if swapped:
            value = value << 8 & 0xFF00 | value >> 8 & 0xFF
        color = place = 0
        for shift, mask, gain in fields:
            color |= (value >> shift & mask) * gain >> 8 << place
            place += 8
        colors.append(color)
    return colors
