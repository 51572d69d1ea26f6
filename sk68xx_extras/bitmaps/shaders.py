# SPDX-License-Identifier: MIT
"""Gives each of a bitmap's values its colour, by a Palette or as a ColorConverter would."""

if False:  # for annotations
    from collections.abc import Sequence
    from typing import Any

    from ..hints import Input

_RED, _GREEN, _BLUE = 0x8000, 0x0400, 0x0010  # the top bit of each, in what a converter returns
_NO_COLOR = 0x1000000  # a board's converter has this as its transparent value, until it gets one


def shade(values: "Sequence[int]", depth: int, shader: "Input") -> "Sequence[int]":
    """Return a new sequence, with 0xRRGGBB for each value."""
    if hasattr(shader, "is_transparent"):
        return _by_palette(values, shader)
    if hasattr(shader, "convert") and hasattr(shader, "make_transparent"):
        return _darken_transparent(_by_converter(values, depth, shader), values, shader)
    if shader is not None:
        raise TypeError(f"pixel_shader must be a Palette or a ColorConverter, not {shader!r}")
    if depth != 16:
        raise ValueError(
            f"a {depth}-bit bitmap needs its palette: call from_bitmap(bitmap, palette)"
        )
    from .high_color import decode

    return decode(values, depth, True, 6, True)


def _by_palette(values: "Sequence[int]", palette: "Any") -> "Sequence[int]":
    """A value that the palette lacks is transparent too, as it is on a display."""
    table = list(palette)
    for index in filter(palette.is_transparent, range(len(table))):
        table[index] = 0
    try:
        return [table[value] for value in values]
    except IndexError:
        return [table[value] if value < len(table) else 0 for value in values]


def _by_converter(values: "Sequence[int]", depth: int, converter: "Any") -> "Any":
    """A converter does not name its colour space, so try the top bit of each one's first field."""
    for bit, swapped, green_bits in (15, False, 6), (14, False, 5), (7, True, 6), (6, True, 5):
        # Of two values that are alike, only one can be transparent.
        color = converter.convert(1 << bit) | converter.convert(1 << bit | 1)
        lit = color & (_RED | _GREEN | _BLUE)
        if lit == _GREEN:  # RGB888
            return [value & 0xFFFFFF for value in values]
        if lit in (_RED, _BLUE):
            from .high_color import decode

            return decode(values, depth, swapped, green_bits, lit == _RED)
    return [(value & 255) * 0x010101 for value in values]  # L8


def _darken_transparent(colors: "Any", values: "Sequence[int]", converter: "Any") -> "Any":
    if hasattr(converter, "_transparent_color"):  # Blinka's, whose convert() overlooks it
        hidden = {converter._transparent_color}
    else:
        try:
            converter.make_transparent(_NO_COLOR)  # which changes nothing
            return colors
        except RuntimeError:  # it has a transparent value already, and converts that to black
            hidden = {value for value in set(values) if not converter.convert(value)}
    for at in range(len(values)):
        if values[at] in hidden:
            colors[at] = 0
    return colors
