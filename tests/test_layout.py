# SPDX-License-Identifier: MIT
"""layout= moves each pixel to its place on the way out, and changes nothing else."""

from array import array

import numpy as np
import pytest

from sim.chain import Chain
from sim.sheets import SHEETS
from tests.helpers.outputs import wired
from tests.prelude import C_STORAGE, raises, recorded, sk68xx, strip
from tests.runtimes import everywhere


@everywhere
def test_the_program_sees_its_own_order_and_the_wire_the_layouts():
    places = [1, 2, 0]
    pixels, frames = strip(3, sk68xx.SK6812, layout=places)
    places.reverse()  # which is the program's own list
    pixels[:] = [(1, 2, 3), (4, 5, 6), (7, 8, 9)]
    assert list(frames[-1]) == [8, 7, 9, 2, 1, 3, 5, 4, 6] and pixels[0] == (1, 2, 3)
    assert pixels._led_native == C_STORAGE and not hasattr(pixels, "layout")
    pixels.layout = None  # the name is the program's
    pixels.balance = (255, 0, 0)
    assert list(frames[-1]) == [0, 7, 0, 0, 1, 0, 0, 4, 0]


@everywhere
def test_each_option_gives_the_same_pixels_in_other_places():
    colors = [(255, 9, 0), (1, 1, 1), (90, 200, 30, 7), (0, 0, 0), (200, 200, 100)]
    for options in (
        {},
        {"gamma": 2.2, "keep_lit": True},
        {"auto_white": True, "balance": (255, 176, 240)},
        {"max_current": 12},
        {"pixel_order": "GRBY"},
    ):
        plain, straight = strip(5, bpp=4, brightness=0.3, **options)
        pixels, turned = strip(5, bpp=4, brightness=0.3, layout=(2, 3, 4, 0, 1), **options)
        plain[:] = pixels[:] = colors
        assert turned == [straight[0][12:] + straight[0][:12]] and pixels.current == plain.current


@everywhere
def test_each_new_frame_arrives_through_a_layout_with_holes():
    for options in {"max_current": 1000}, {"balance": (0, 0, 255)}:
        pixels, frames = strip(3, layout=[1, None, 0], **options)
        for colors in [1, 2, 3], [4, 5, 6]:
            pixels[:] = colors
        assert list(map(list, frames)) == [[0, 0, 3, 0, 0, 1], [0, 0, 6, 0, 0, 4]]


@everywhere
def test_places_count_through_several_pins():
    first, second = [], []
    pins = [(first.append, 1), (second.append, 2)]
    pixels = sk68xx.SK68XX(pins, 3, pixel_order="RGB", layout=range(2, -1, -1))
    pixels[:] = [1, 2, 3]
    assert (first, second) == ([b"\0\0\3"], [b"\0\0\2\0\0\1"])


@everywhere
def test_a_bad_layout_names_the_cause():
    for layout, words in (
        ([0, 1, 1], "1 is repeated"),
        ([[5], [None], [5]], "5 is repeated"),
        ([0, 2], "has 2 places, but the strip has 3 pixels: give one for each"),
        ([-1, 0, 1, 2, -1], "count includes the holes, so it must be 5"),
        (range(2), "or make the strip's count 2"),
        ([], "has 0 places"),
        ([[], []], "has 0 places"),
        ([[0, 1], [2, 3]], "has 4 places"),
        (range(100000000), "has 100000000 places"),
        ([[0, 1], [2]], "equal length, but row 0 has 2 places and row 1 is [2]"),
        ([[0, 1], 2], "row 1 is 2"),
        ([None, -1, None], "no LED at all"),
        ([0, 1, -2], "-2 is no such place"),
        ([0, 1, 65535], "from 0 to 65534"),
        ([0, 1, 2.0], "2.0 is no such place"),
        ([0, 1, -1.0], "-1.0 is no such place"),
        ([0, True, 2], "True is no such place"),
        ([0, 1, [2]], "[2] is no such place"),
        ("012", "'0' is no such place"),
        ((32, 8), "use layout=matrix(32, 8)"),
        ([3, 1], "use layout=matrix(3, 1)"),
        ({"map": [0, 1, 2]}, 'ledmap["map"]'),
        (True, "in a list or a range, not True"),
        (False, "in a list or a range, not False"),
        (sk68xx.matrix, "takes a matrix()"),
        (iter([0, 1, 2]), "in a list or a range"),
        ({0, 1, 2}, "in a list or a range"),
    ):
        raises(ValueError, words, strip, 3, layout=layout)
    for points in [[0, 0], [1, 0], [0, 1], [1, 1]], [(0, 0, z) for z in range(4)]:
        raises(ValueError, "place on the wire, and not its coordinates", strip, 4, layout=points)
    raises(ValueError, "a WLED gap file", strip, 8, layout=[-1, 1, 1, -1, 1, 1, 0, 1])
    raises(ValueError, "1 is repeated", strip, 4, layout=[2, 1, 1, 0])


@pytest.mark.parametrize("options", [{}, {"pio": True}])
def test_a_bad_layout_claims_no_pin(board, options):
    with pytest.raises(ValueError, match="0 is repeated"):
        sk68xx.SK68XX(board.pins.GP2, 2, layout=[0, 0], **options)
    assert not board.claimed and not board.machines


@pytest.mark.parametrize("form", [bytes, np.uint8, np.array, lambda places: array("H", places)])
def test_any_sequence_of_whole_numbers(form):
    pixels, frames = strip(100, layout=form(list(range(99, -1, -1))))
    pixels[0] = 1
    assert frames == [bytes(299) + b"\1"]


@pytest.mark.parametrize("kind", ["pin", "spi", "pio"])
def test_every_part_on_every_output(board, name, kind):
    pin, options, pulses = wired(board, kind)
    pixels = sk68xx.SK68XX(pin, 3, getattr(sk68xx, name), layout=[1, 2, 0], **options)
    a, b, c = [tuple(range(first, first + pixels.bpp)) for first in (10, 20, 30)]
    pixels[:] = [a, b, c]
    pixels.wait()
    assert Chain(SHEETS[name], 3).feed(pulses()).leds == [c, a, b]


def dithered():
    pixels, cycles = recorded(3, sk68xx.SK6812, dither=True, brightness=0.25, layout=[1, 2, 0])
    pixels[:] = [(1, 0, 0), (2, 0, 0), (7, 0, 0)]
    return list(cycles[0])


def test_every_frame_of_a_dither_cycle_is_moved(runtime, board):
    cycle = np.reshape(runtime.call(dithered), (16, 3, 3))
    assert cycle[:, :, 1].mean(axis=0).tolist() == [1.75, 0.25, 0.5]
