# SPDX-License-Identifier: MIT
"""Colours for a colour temperature."""

from .checks import number

# The middles of the ranges that sellers give for the dies of a WWA strip, in kelvin. Assumed.
AMBER, WARM, COOL = 1900, 2850, 6250


def kelvin(k: float) -> tuple[int, ...]:
    """Return the sRGB colour of a black body."""
    x = 1000 / number("kelvin", k, 1700, 25000)
    # Red and blue over green in linear sRGB, along the Planckian locus: least-squares fits to
    # Planck's law seen by the CIE 1931 observer.
    red = ((((29.3557 * x - 12.424) * x + 1.258) * x + 9.7672) * x + 0.9403) * x + 0.6846
    blue = ((((14.0719 * x - 13.6951) * x - 11.0005) * x + 21.2284) * x - 11.7895) * x + 2.4108
    color = []
    for light in (red, 1, max(blue, 0)):
        light /= max(red, 1, blue)
        light = 1.055 * light**0.41667 - 0.055 if light > 0.0031308 else 12.92 * light
        color.append(int(255 * light + 0.5))
    return tuple(color)


def tunable_white(k: float, level: int) -> tuple[int, ...]:
    """Return (warm, cool, amber), with the two dies beside `k` mixed in mireds."""
    k = min(max(round(number("kelvin", k, 1, 1000000)), AMBER), COOL)
    level = int(number("level", level, 0, 255))
    if k < WARM:
        warm = _share(level, k, AMBER, WARM)
        return warm, 0, level - warm
    cool = _share(level, k, WARM, COOL)
    return level - cool, cool, 0


def _share(level: int, k: int, low: int, high: int) -> int:
    """Return the hotter die's part of `level`: (1/low - 1/k) / (1/low - 1/high), rounded.

    It works in ints, so that every runtime rounds alike. The dies are whole multiples of 50 K,
    and taking that factor out keeps the products within a small board's 30 bits.
    """
    above = (k - low) * (high // 50)
    below = k * ((high - low) // 50)
    return (level * above + below // 2) // below
