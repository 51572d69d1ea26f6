# SPDX-License-Identifier: MIT
"""Gives each of a bitmap's values its colour, by a Palette or as a ColorConverter would."""

if False:  # for annotations
    from collections.abc import Sequence
    from typing import Any

    from ..hints import Input

# A converter returns RGB565. These are the top bits of its red, green and blue.
_RED, _GREEN, _BLUE = 0x8000, 0x0400, 0x0010
_NO_COLOR = 0x1000000  # A board's converter has this as its transparent value, until it gets one.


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
    """Decode the values as the converter would, but without rounding them to 16 bits.

    A converter does not say which format it reads, so we convert test values to find out. Each
    sets the top bit of the first channel of one 16-bit format, and comes back as bright red or blue
    if the converter reads that format.
    """
    for bit, swapped, green_bits in (15, False, 6), (14, False, 5), (7, True, 6), (6, True, 5):
        # A transparent value converts to black. There is only one, so try a neighbour too.
        color = converter.convert(1 << bit) | converter.convert(1 << bit | 1)
        lit = color & (_RED | _GREEN | _BLUE)
        if lit == _GREEN:  # The format is RGB888, in which bit 15 is the top of green.
            return [value & 0xFFFFFF for value in values]
        if lit in (_RED, _BLUE):
            from .high_color import decode

            return decode(values, depth, swapped, green_bits, lit == _RED)
    return [(value & 255) * 0x010101 for value in values]  # Only L8, which is grey, is left.


def _darken_transparent(colors: "Any", values: "Sequence[int]", converter: "Any") -> "Any":
    if hasattr(converter, "_transparent_color"):  # Blinka's convert() ignores transparency.
        hidden = {converter._transparent_color}
    else:
        try:
            converter.make_transparent(_NO_COLOR)  # This changes nothing, or it raises.
            return colors
        except RuntimeError:  # It has a transparent value already, and converts that to black.
            hidden = {value for value in set(values) if not converter.convert(value)}
    for at in range(len(values)):
        if values[at] in hidden:
            colors[at] = 0
    return colors
