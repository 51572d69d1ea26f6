# SPDX-License-Identifier: MIT
"""With no part, the class stands in for neopixel.NeoPixel and neopixel_spi.NeoPixel_SPI."""

import inspect
import random
import sys
from types import SimpleNamespace
from unittest.mock import patch

import neopixel_spi
import pytest

import sk68xx_circuitpython as sk68xx
from sim.bus import Bus
from sim.chain import Chain
from sim.pulses import from_spi
from sim.sheets import SHEETS


@pytest.fixture
def neopixel(board):
    with patch.dict(sys.modules, microcontroller=SimpleNamespace(Pin=object)):
        import neopixel

        yield neopixel


def test_same_keywords_constants_and_attributes(neopixel, board):
    ours = inspect.signature(sk68xx.SK68XX).parameters
    for keyword, theirs in inspect.signature(neopixel.NeoPixel).parameters.items():
        assert (ours[keyword].default, ours[keyword].kind) == (theirs.default, theirs.kind)
    assert sk68xx.NeoPixel is sk68xx.SK68XX
    constants = {key: value for key, value in vars(neopixel).items() if key.isupper()}
    assert constants and constants.items() <= vars(sk68xx).items()
    public = {key for key in dir(neopixel.NeoPixel(board.pins.GP5, 1)) if key[0] != "_"}
    assert public <= set(dir(sk68xx.SK68XX(board.pins.GP6, 1)))


@pytest.mark.parametrize("auto_write", [True, False])
@pytest.mark.parametrize(
    "options", [{}, {"bpp": 4}, {"pixel_order": "BGR"}, {"pixel_order": (1, 0, 2, 3)}]
)
def test_same_frames(neopixel, board, options, auto_write):
    def program(kind):
        rng = random.Random(4)
        board.frames = []
        with kind(board.pins.GP5, 6, auto_write=auto_write, **options) as pixels:
            for _ in range(30):
                pixels[rng.randrange(-6, 6)] = list(rng.randbytes(pixels.bpp))
                pixels[rng.randrange(6) :] = tuple(rng.randbytes(3))
                pixels[::-2] = [rng.randrange(1 << 24), (7, 7, 7), pixels[0]]
                # In whole 256ths, the Python and the C PixelBuf round alike.
                pixels.brightness = rng.randrange(257) / 256
                pixels.write()
            frames = list(board.frames)
            text = repr(pixels)[1:-1].replace("[", "(").replace("]", ")")
        return frames, text, pixels.n, pixels.byteorder, board.frames[-1], dict(board.claimed)

    assert program(sk68xx.NeoPixel) == program(neopixel.NeoPixel)


@pytest.mark.parametrize("auto_write", [True, False])
@pytest.mark.parametrize("timing", [{}, {"frequency": 6400000, "reset_time": 80e-6}])
@pytest.mark.parametrize("order", ["RGB", "GRB", "RGBW", "GRBW"])
def test_a_neopixel_spi_program_lights_the_same_colours(order, timing, auto_write):
    def program(library):
        bus, rng = Bus(), random.Random(4)
        options = {"pixel_order": getattr(library, order), "auto_write": auto_write, **timing}
        pixels = library.NeoPixel_SPI(bus, 6, brightness=0.5, **options)
        pixels.fill((200, 100, 50))
        for color in 0x804020, (90, 90, 90), tuple(rng.randbytes(pixels.bpp)):
            pixels[rng.randrange(pixels.n)] = color
            pixels.show()
        chain = Chain(SHEETS["SK6812RGBW"]._replace(order=order), 6)
        return chain.feed(from_spi(b"".join(bus.writes), bus.frequency)).history

    theirs = program(neopixel_spi)
    assert len(theirs) == (7 if auto_write else 3) and theirs[0].count(
        (100, 50, 25, 0)[: len(order)]
    )
    assert program(sk68xx) == theirs
