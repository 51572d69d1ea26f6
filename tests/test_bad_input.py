# SPDX-License-Identifier: MIT
"""Bad input raises an error that names it, and changes nothing."""

from tests.prelude import ALL, C_PIXELBUF, C_STORAGE, ON_BOARD, assign, raises, sk68xx, strip, sys
from tests.runtimes import everywhere


@everywhere
def test_bad_colours():
    for part in (sk68xx.SK6812, sk68xx.SK6812RGBW, sk68xx.SK6812RGBY):
        pixels, frames = strip(2, part)
        pixels.fill((1, 2, 3))
        before = list(pixels)
        out_of_range = (
            (ValueError, "0 to 255, not 256", (9, 9, 256)),
            (ValueError, "0 to 255, not -1", (9, 9, 9, -1)),
            (ValueError, "packed colour", 0x10203040),
            (ValueError, "packed colour", -1),
            (ValueError, "packed colour", 0x010101 * 256),
            (ValueError, "packed colour", -0x010101),
        )
        for kind, words, color in (() if ON_BOARD else out_of_range) + (
            (ValueError, "not nan", (9, float("nan"), 9)),
            (ValueError, "not inf", [9, 9, float("inf")]),
            (TypeError, "not '7'", (9, 9, "7")),
            (TypeError, "not None", (None, None, None)),
            (TypeError, "not None", None),
            (ValueError, "(r, g, b", (9, 9)),
            (ValueError, "(r, g, b", (9, 9, 9, 9, 9)),
            (ValueError, "or 0xRRGGBB, not '#ff0000'", "#ff0000"),
            (ValueError, "or 0xRRGGBB, not 'red'", "red"),
            (ValueError, "or 0xRRGGBB, not 'blue'", "blue"),
        ):
            raises(kind, words, pixels.fill, color)
            if not C_STORAGE or part is sk68xx.SK6812RGBY:
                if not (C_PIXELBUF and words in ("not nan", "not inf")):  # which C takes
                    raises(kind, words, assign, pixels, 0, color)
                raises(kind, words, assign, pixels, ALL, [(8, 7, 6), color])
        assert list(pixels) == before and len(frames) == 1


@everywhere
def test_bad_indices_and_slices():
    pixels, frames = strip(2, sk68xx.SK6812RGBY)
    for kind, index in ((IndexError, 2), (IndexError, -3), (TypeError, 1.0), (TypeError, "a")):
        raises(kind, "an int from 0 to 1, not", assign, pixels, index, (1, 2, 3))
        raises(kind, "an int from 0 to 1, not", lambda at: pixels[at], index)
    for values in ([], [(1, 2, 3)], [(1, 2, 3)] * 3, [(1, 2, 3)] * 8, bytes(7), [1, 2, 0xFF0000]):
        raises(ValueError, "2 colours or 8 channels", assign, pixels, ALL, values)
    if not ON_BOARD:
        raises(ValueError, "not 300", assign, pixels, ALL, [1] * 7 + [300])
    assert list(pixels) == [(0, 0, 0, 0)] * 2 and not frames


@everywhere
def test_bad_arguments():
    nan = float("nan")
    for n in (0, -1, 65536, nan):
        raises(ValueError, "n must be a number from 1 to 65535", strip, n)
    for n in (2.5, "3", None, True):
        raises(TypeError, "n must be", strip, n)
    for part in ("SK6812", 3):
        raises(TypeError, "must be a Part", strip, 1, part)
    for order in ("RG", "RGG", "RGBX", "RGBWY", "PRGB", (0, 1, 1), (0, 1, 3), (0, 1, 4), 7):
        raises(ValueError, "order must be", strip, 1, pixel_order=order)
    for option, values in (
        ("reset_time", (0, -1, 300, nan)),
        ("brightness", (nan,)),
        ("bpp", (2, 5)),
        ("gamma", (0, -1, nan)),
        ("max_current", (-1, nan)),
        ("auto_white", ((0, 0, 0), (1, 2), (1, 2, 300))),
    ):
        base = {"bpp": 4, option: "x"}
        raises((TypeError, ValueError), option, strip, 1, **base)
        for base[option] in values:
            raises(ValueError, option, strip, 1, **base)
    raises(ValueError, "four-channel", strip, 1, sk68xx.SK6812, auto_white=True)
    raises(ValueError, "SPI bus", strip, 1, frequency=3000000)
    raises(ValueError, "pio needs a pin", strip, 1, pio=True)


@everywhere
def test_bad_brightness_keeps_the_old_one():
    pixels, frames = strip(1, brightness=0.5)
    raises(TypeError, "", setattr, pixels, "brightness", "1")
    if not C_STORAGE:
        raises(ValueError, "brightness", setattr, pixels, "brightness", float("nan"))
    assert pixels.brightness == 0.5 and not frames


@everywhere
def test_a_pair_as_an_index_gets_the_sum_to_use():
    pixels, frames = strip(9, sk68xx.SK6812RGBY)
    for index in ((1, 2), [1, 2]):
        raises(TypeError, "use y * width + x", assign, pixels, index, 1)
        raises(TypeError, "use y * width + x", lambda at: pixels[at], index)
    assert not frames


@everywhere
def test_a_figure_in_the_wrong_unit_gets_the_right_one():
    class Bus:
        try_lock = configure = None

    raises(ValueError, "is in milliamps", strip, 30, max_current=2)
    raises(TypeError, "in milliamps", strip, 30, max_current="2 A")
    raises(ValueError, "in seconds", strip, 30, reset_time=280)
    raises(ValueError, "in Hz", sk68xx.SK68XX, Bus(), 30, frequency=3.2)


def bus_without_brackets():
    class Board:
        SPI = staticmethod(lambda: None)

    class SPI:
        try_lock = configure = None

    sys.modules["board"] = Board
    for pin in (Board.SPI, [Board.SPI]):
        raises(TypeError, "board.SPI()", sk68xx.SK68XX, pin, 1)
    raises(TypeError, "board.SPI()", sk68xx.SK68XX, Board.SPI, 1, frequency=3200000)
    raises(TypeError, "busio.SPI(", sk68xx.SK68XX, SPI, 1, frequency=3200000)
    raises(TypeError, "board.SPI()", sk68xx.daisy_chain, Board.SPI, (1, sk68xx.SK6812))


def test_a_bus_without_its_brackets(process):
    process.call(bus_without_brackets)
