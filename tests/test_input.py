# SPDX-License-Identifier: MIT
"""Everyday input: values that stray out of range, iterables, images and FancyLED's colours."""

import itertools
from collections import deque, namedtuple

import numpy as np
import pytest
from adafruit_fancyled.adafruit_fancyled import CHSV, CRGB

from tests.prelude import (
    ALL,
    C_PIXELBUF,
    C_STORAGE,
    ON_BOARD,
    PixelBuf,
    assign,
    raises,
    sk68xx,
    strip,
)
from tests.runtimes import everywhere

COLORS = [(1, 2, 3), (4, 5, 6), (7, 8, 9)]


@everywhere
def test_a_slice_of_a_stored_strip_gives_what_fill_gives():
    greys = [0, 0x010101, 0xFFFFFF, (0, 0, 0), (7, 7, 7), [7, 7, 7], (7.5, 7, 7), (7, 7, 7, 0)]
    others = [0x010203, (7, 7, 8), (8, 7, 7), (1, 2, 3, 4), (1, 2, 3, 4.5), b"\1\2\3"]
    wrapped = [0x1070707, -1, (263, 7, 7), (1, 2, 3, 260)] if ON_BOARD else []
    colors = greys + others + wrapped + greys[2:3] * 2
    for part in (sk68xx.SK6812, sk68xx.SK6812GRBW, sk68xx.SK6812RGBY):
        sliced, looped = (strip(len(colors), part, gamma=2, auto_write=False)[0] for _ in "ab")
        filled, expected = strip(1, part, auto_write=False)[0], []
        sliced[:] = colors
        for index, color in enumerate(colors):
            looped[index] = color
            filled.fill(color)
            expected.append(filled[0])
        assert list(sliced) == list(looped) == list(sliced[:]) == expected
    sliced[:3] = [7, 7, 7]  # three packed colours, though they look like one grey
    assert sliced[:3] == ((0, 0, 7, 0),) * 3


@everywhere
def test_values_out_of_range_wrap_on_a_board_and_raise_on_cpython():
    for part, options in (
        (sk68xx.SK6812, {}),
        (sk68xx.SK6812, {"gamma": 2}),
        (sk68xx.SK6812GRBW, {}),
        (sk68xx.SK6812GRBW, {"gamma": 2}),
        (sk68xx.SK6812RGBY, {}),
    ):
        pixels, _ = strip(2, part, **options)
        grey = (0, 0, 0, 1) if "W" in part.order else (1, 1, 1, 0)
        for color, wrapped in (
            ((258, 0, 0), (2, 0, 0, 0)),
            ((-1, 300.7, 0), (255, 44, 0, 0)),
            ((1, 2, 3, 260), (1, 2, 3, 4)),
            ((257, 1, 1), grey),
            (0x10010101, grey),
            (0x10203040, (32, 48, 64, 0)),
            (-2, (255, 255, 254, 0)),
        ):
            flat = list(color + (0,))[: pixels.bpp] * 2 if isinstance(color, tuple) else None
            changes = [(pixels.fill, color), (assign, pixels, 1, color)]
            changes.append((assign, pixels, ALL, [color, color]))
            if flat and len(color) == pixels.bpp:
                changes.append((assign, pixels, ALL, flat))
            for change in changes:
                pixels.fill(0)
                if ON_BOARD:
                    change[0](*change[1:])
                    assert pixels[1] == wrapped[: pixels.bpp], (color, pixels[1])
                else:
                    raises(ValueError, "from 0 to", *change)


@everywhere
def test_a_negative_float_is_0_on_a_board_unless_the_c_pixelbuf_reads_it():
    """What C makes of it depends on the processor: 0 on a Pico, and 255 on the Unix port."""
    color = (1, 2, -1.5)
    for options in {}, {"gamma": 2}:
        pixels, _ = strip(2, **options)
        if not ON_BOARD:
            raises(ValueError, "from 0 to", pixels.fill, color)
            continue
        pixels.fill(color)
        assert pixels[0] == (1, 2, 0)
        bare = PixelBuf(1, byteorder="RGB")
        bare[0] = color if C_PIXELBUF else (1, 2, 0)
        pixels[1] = color
        assert pixels[1] == tuple(bare[0])


@everywhere
def test_an_object_with_pack_is_that_colour():
    class Navy:
        def pack(self):
            return 0x000080

    for part in (sk68xx.SK6812GRBW, sk68xx.SK6812RGBY):
        pixels, frames = strip(3, part)
        pixels.fill(Navy())
        if not C_STORAGE or part is sk68xx.SK6812RGBY:
            pixels[0] = Navy()
            pixels[:] = (Navy(), Navy(), Navy())
            pixels[:] = Navy()
        assert set(frames) == {b"\0\0\x80\0" * 3}


@pytest.mark.parametrize("n", [1, 3, 4])
@pytest.mark.parametrize("color, stored", [(CRGB(0, 0, 128), (0, 0, 128)), (CHSV(0), (255, 0, 0))])
def test_fancyled(n, color, stored):
    for index, value in ((-1, color), (slice(None), color), (slice(None), [color] * n)):
        pixels, _ = strip(n)
        pixels[index] = value
        assert pixels[-1] == stored
    pixels, _ = strip(n)
    pixels.fill(color)
    assert list(pixels) == [stored] * n


@pytest.mark.parametrize(
    "rotated",
    [
        lambda p: p[1:] + [p[0]],
        lambda p: p[1:] + (p[0],),
        lambda p: p[1:] + p[:1],
        lambda p: [p[1]] + p[2:] + [p[0]],
        lambda p: (p[1],) + p[2:] + (p[0],),
        lambda p: (p[(i + 1) % 3] for i in range(3)),
        lambda p: deque([p[1], p[2], p[0]]),
        lambda p: itertools.chain(p[1], p[2], p[0]),
    ],
)
def test_ways_to_rotate(rotated):
    pixels, frames = strip(3)
    pixels[:] = COLORS
    pixels[:] = rotated(pixels)
    assert pixels[:] == (COLORS[1], COLORS[2], COLORS[0]) and len(frames) == 2


@pytest.mark.parametrize(
    "values", [itertools.count(), itertools.repeat((1, 2, 3)), iter(COLORS[:2]), iter(COLORS * 3)]
)
def test_an_iterable_of_the_wrong_length_changes_nothing(values):
    pixels, frames = strip(3)
    with pytest.raises(ValueError, match="3 colours or 9 channels"):
        pixels[:] = values
    assert list(pixels) == [(0, 0, 0)] * 3 and not frames


@pytest.mark.parametrize("dtype", ["uint8", "int64", "float32"])
@pytest.mark.parametrize("channels, bpp", [(3, 3), (3, 4), (4, 3), (4, 4)])
def test_an_image_is_read_in_row_order(dtype, channels, bpp):
    image = np.arange(1, 1 + 6 * channels).reshape(3, 2, channels).astype(dtype).swapaxes(0, 1)
    pixels, _ = strip(6, bpp=bpp)
    pixels[:] = image
    assert list(pixels) == [(*image[y, x], 0)[:bpp] for y in range(2) for x in range(3)]
    with pytest.raises(ValueError, match="4 colours"):
        pixels[:4] = image


def test_a_named_tuple_is_a_colour_unless_it_packs():
    plain = namedtuple("Plain", "r g b")
    packs = type("Packs", (plain,), {"pack": lambda self: 0x010203})
    pixels, _ = strip(2)
    pixels[0], pixels[1] = plain(7, 8, 9), packs(7, 8, 9)
    assert list(pixels) == [(7, 8, 9), (1, 2, 3)]


@everywhere
def test_a_float_fourth_value_is_truncated_outside_the_c_storage():
    pixels, _ = strip(1, sk68xx.SK6812RGBY)
    pixels[0] = (1, 2, 3, 40.9)
    assert pixels[0] == (1, 2, 3, 40)


@everywhere
def test_a_list_is_one_colour_unless_it_has_a_number_for_each_pixel():
    pixels, _ = strip(10, sk68xx.SK6812RGBY)
    pixels[:] = [200, 100, 50]
    assert list(pixels) == [(200, 100, 50, 0)] * 10
    pixels[:3] = [1, 2, 3.5, 4]
    pixels[3:6] = [5, 6, 7]
    assert pixels[2:7] == (
        (1, 2, 3, 4),
        (0, 0, 5, 0),
        (0, 0, 6, 0),
        (0, 0, 7, 0),
        (200, 100, 50, 0),
    )
