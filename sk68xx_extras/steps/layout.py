# SPDX-License-Identifier: MIT
"""Moves each pixel's bytes to its place on the wire."""

from array import array

from ..frames import ops
from ..places import is_matrix, is_whole, row_length

if False:  # for annotations
    from collections.abc import Sequence

    from ..hints import Frame, Input, Source

_MOST_LEDS = 65535


class Layout:
    """A layout that has been checked, and cannot change."""

    shape: "tuple[int, int] | None" = None  # the picture's width and height, if it has them
    has_holes = False  # A hole is a pixel that has no LED.
    places: "Sequence[int]"  # Each pixel has a place. A hole's is `leds`, just past the wire's end.
    leds: int  # The wire has this many LEDs.
    _wire: "Frame | None" = None  # source() last moved a frame into this buffer.

    def __init__(self, layout: "Input", n: int, bpp: int) -> None:
        if is_matrix(layout):
            _check_matrix(layout, n)
            self.places, self.leds, self.shape = layout, n, (layout.width, layout.height)
        else:
            width = row_length("layout", layout)
            if width is not None:
                self.shape = width, len(layout)
            self.places, self.leds = _places(layout, n, width)
            self.has_holes = max(self.places) == self.leds
        self._size = n * bpp
        self._move = ops.mover(self.places, self.leds, bpp)

    def source(self, raw: "Frame") -> "Source":
        """Return the Source of a frame in wire order."""
        wire = self._move(raw)
        if wire is not self._wire:  # A board reuses one buffer, but CPython makes a new one.
            self._dimmer, self._wire = ops.dimmer(wire), wire
        return self._dimmer

    def apply(self, frames: "Frame") -> "Frame":
        """Return a frame in wire order, or each of several that lie end to end."""
        size = self._size
        if len(frames) == size:
            return self._move(frames)
        starts = range(0, len(frames), size)
        return b"".join([bytes(self._move(frames[at : at + size])) for at in starts])


def _check_matrix(matrix: "Input", n: int) -> None:
    if len(matrix) != n:
        raise ValueError(
            f"the strip has {n} pixels, and {matrix!r} has {len(matrix)}: give matrix() the whole "
            + "picture's width and height, not one panel's, and make n their product"
        )


def _places(layout: "Input", n: int, width: "int | None") -> "tuple[Sequence[int], int]":
    """Return each pixel's place and the length of the wire, from a list or from rows."""
    places, leds = array("H", range(n)), 0
    try:
        _check_count(layout, n, width)
        for pixel in range(n):
            place = layout[pixel // width][pixel % width] if width else layout[pixel]
            if place is None or is_whole(place) and place == -1:
                places[pixel] = _MOST_LEDS
            elif is_whole(place) and 0 <= place < _MOST_LEDS:
                places[pixel] = place
                leds = max(leds, places[pixel] + 1)
            else:
                raise ValueError(
                    f"in the layout, {place!r} is no such place: give a whole number from 0 to "
                    + f"{_MOST_LEDS - 1}, or None or -1 for a pixel with no LED"
                )
    except (TypeError, KeyError):
        leds = -1  # The error is raised below, since some builds warn at `raise ... from None`.
    if leds < 0:
        raise ValueError(f"layout takes a matrix(), or places in a list or a range, not {layout!r}")
    if not leds:
        raise ValueError("the layout has no LED at all: give at least one pixel a place")
    taken = bytearray(leds)
    for pixel in range(n):
        place = places[pixel]
        if place == _MOST_LEDS:
            places[pixel] = leds
        elif taken[place] and leds <= 2 and n > 3:
            raise ValueError(
                "a layout of only -1, 0 and 1 is a WLED gap file, and not a map: give each LED its "
                + "place on the wire, as ledmap.json does"
            )
        elif taken[place]:
            raise ValueError(f"in the layout, {place} is repeated: give each LED to one pixel")
        else:
            taken[place] = 1
    return places, leds


def _check_count(layout: "Input", n: int, width: "int | None") -> None:
    if isinstance(layout, dict) and "map" in layout:
        raise ValueError('layout takes only the list from a WLED ledmap: pass ledmap["map"]')
    count = len(layout) * (1 if width is None else width)
    if count == n:
        return
    fix = "give one for each pixel, with None where it has no LED"
    if n < count <= _MOST_LEDS:
        fix = f"the strip's count includes the holes, so it must be {count}"
    elif 0 < count < n:
        fix += f", or make the strip's count {count}"
    if count == 2 and width is None and all(is_whole(size) and size > 0 for size in layout):
        fix = "for a width and a height, use layout=matrix({}, {})".format(*layout)
    elif width in (2, 3) and len(layout) == n:  # Each row may be meant as a pixel's x, y and z.
        fix += ". A layout lists each pixel's place on the wire, and not its coordinates"
    raise ValueError(f"the layout has {count} places, but the strip has {n} pixels: {fix}")
