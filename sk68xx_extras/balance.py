# SPDX-License-Identifier: MIT
"""White balance: scales each die by a figure from 0 to 255, rounding to the nearest count."""

from .checks import channels
from .runtime import ON_BOARD, ulab

if False:  # for annotations
    from collections.abc import MutableSequence

    from .hints import Frame, Input, Step


def wire_scales(balance: "Input", order: str) -> list[int]:
    """Return the scale of each place in a pixel, for (r, g, b[, fourth])."""
    scales = channels("balance", balance, (3, 4)) + [255]
    for value in balance:
        if 0 < value < 1:
            raise ValueError(f"balance runs from 0 to 255, so {value} is dark: multiply it by 255")
    return [scales["RGBW".index(letter)] for letter in order.replace("Y", "W")]


def scale_in_place(light: "MutableSequence[int]", scales: list[int]) -> None:
    """Scale bytes, or light that has kept its fraction."""
    for place, scale in enumerate(scales):
        if scale < 255:
            for at in range(place, len(light), len(scales)):
                light[at] = (light[at] * scale + 127) // 255


def _by_tables(scales: list[int]) -> "Step":
    tables = [bytes((value * scale + 127) // 255 for value in range(256)) for scale in scales]

    def step(frame: "Frame") -> "Frame":
        out = bytearray(frame)
        for place, table in enumerate(tables):
            out[place :: len(tables)] = out[place :: len(tables)].translate(table)
        return out

    return step


def _by_ulab(scales: list[int]) -> "Step":
    def step(frame: "Frame") -> "Frame":
        out = bytearray(frame)
        values = ulab.frombuffer(out, dtype=ulab.uint8)
        for place, scale in enumerate(scales):
            if scale < 255:
                scaled = values[place :: len(scales)] * ulab.array([scale], dtype=ulab.uint16)
                values[place :: len(scales)] = (scaled + 127) // 255
        return out

    return step


def _by_loop(scales: list[int]) -> "Step":
    def step(frame: "Frame") -> "Frame":
        out = bytearray(frame)
        scale_in_place(out, scales)
        return out

    return step


scaler = _by_tables if not ON_BOARD else _by_ulab if ulab else _by_loop
