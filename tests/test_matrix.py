# SPDX-License-Identifier: MIT
"""matrix() describes the usual panels, and pictures land on them as they are drawn."""

import inspect
import random
from itertools import product

import numpy as np
import pytest
from adafruit_led_animation.grid import HORIZONTAL, VERTICAL, PixelGrid
from adafruit_pixel_framebuf import PixelFramebuffer
from PIL import Image

from tests.prelude import raises, sk68xx, strip
from tests.runtimes import everywhere

CORNERS = ["top left", "top right", "bottom left", "bottom right"]
WIRINGS = [
    {"columns": columns, "serpentine": serpentine, "start": start}
    for columns, serpentine, start in product((False, True), (False, True), CORNERS)
]


@everywhere
def test_worked_examples():
    assert list(sk68xx.matrix(3, 2)) == [0, 1, 2, 5, 4, 3]
    assert list(sk68xx.matrix(3, 2, columns=True)) == [0, 3, 4, 1, 2, 5]
    assert list(sk68xx.matrix(4, 2, panels=(2, 1))) == [0, 1, 4, 5, 3, 2, 7, 6]
    assert list(sk68xx.matrix(2, 3, start="bottom right")) == [5, 4, 2, 3, 1, 0]
    assert list(sk68xx.matrix(2, 2, start="bottom right", panels=(2, 2))) == [0, 1, 2, 3]
    assert list(sk68xx.matrix(4, 2, panels=[[1, 0]])) == [4, 5, 0, 1, 7, 6, 3, 2]
    assert list(sk68xx.matrix(2, 2, panels=[[0, 1], [3, 2]])) == [0, 1, 3, 2]
    turned = sk68xx.matrix(2, 4, panels=(1, 2), start=["top left", "bottom right"])
    assert list(turned) == [0, 1, 3, 2, 6, 7, 5, 4]
    panel = sk68xx.matrix(3, 2)
    assert (len(panel), panel[3], panel[-1], panel[::-2], 5 in panel) == (6, 5, 3, [3, 5, 1], True)
    raises(IndexError, "", lambda: panel[6])


def by_pixel_grid(width, height, columns, serpentine, start):
    """Return the rows of one panel's places, as LED Animation's PixelGrid lights them."""
    pixels, _ = strip(width * height, auto_write=False)
    grid = PixelGrid(
        pixels,
        width,
        height,
        VERTICAL if columns else HORIZONTAL,
        alternating=serpentine,
        reverse_x="right" in start,
        reverse_y="bottom" in start,
    )
    for x, y in product(range(width), range(height)):
        grid[x, y] = (x, y, 0)
    lit = list(pixels)
    return np.array([[lit.index((x, y, 0)) for x in range(width)] for y in range(height)])


def expected(width, height, across, down, wiring):
    panel = by_pixel_grid(width, height, **wiring)
    tiles = [[panel + panel.size * (y * across + x) for x in range(across)] for y in range(down)]
    return np.block(tiles).ravel().tolist()


@pytest.mark.parametrize("wiring", WIRINGS, ids=str)
def test_it_agrees_with_pixel_grid(wiring):
    for width, height, across, down in product((1, 4, 5), (1, 2, 3), (1, 3), (1, 2)):
        ours = sk68xx.matrix(width * across, height * down, panels=(across, down), **wiring)
        assert list(ours) == expected(width, height, across, down, wiring)


def sources(cases):
    """Return, for each place on the wire, the pixel whose whole colour was sent there."""
    found = []
    for width, height, wiring, bpp in cases:
        n = width * height
        layout = sk68xx.matrix(width, height, **wiring)
        pixels, frames = strip(n, pixel_order="RGBW"[:bpp], layout=layout)
        colors = [bytes([at, 255 - at, at ^ 85, at ^ 15][:bpp]) for at in range(n)]
        pixels[:] = b"".join(colors)
        sent = [frames[0][at * bpp : (at + 1) * bpp] for at in range(n)]
        found.append([color[0] if color == colors[color[0]] else None for color in sent])
    return found


def test_every_wiring_reaches_the_wire(runtime):
    """ulab moves panels of 32 pixels or more, and a loop the smaller ones."""
    shapes = [(8, 4, 2, 2), (5, 7, 1, 1), (33, 1, 1, 2), (1, 32, 2, 1), (3, 2, 2, 1)]
    for width, height, across, down in shapes:
        wirings = WIRINGS[:: 5 if runtime.slow and width != 5 else 1]
        cases = [
            (width * across, height * down, {**wiring, "panels": (across, down)}, 3 + at % 2)
            for at, wiring in enumerate(wirings)
        ]
        places = [expected(width, height, across, down, wiring) for wiring in wirings]
        assert runtime.call(sources, cases) == [np.argsort(each).tolist() for each in places]


def test_panels_in_any_order_and_turned_any_way(runtime):
    rng = random.Random(32)
    for _ in range(6 if runtime.slow else 40):
        width, height = rng.choice([(8, 4), (5, 7), (1, 32), (3, 2), (1, 1)])
        across, down, serpentine = rng.randint(1, 3), rng.randint(1, 2), rng.random() < 0.7
        order = np.reshape(rng.sample(range(across * down), across * down), (down, across)).tolist()
        starts = rng.choices(CORNERS, k=across * down)
        columns = rng.choices([False, True], k=across * down)
        panels = [by_pixel_grid(width, height, c, serpentine, s) for c, s in zip(columns, starts)]
        places = np.block([[panels[at] + width * height * at for at in row] for row in order])
        wiring = {"panels": order, "start": starts, "columns": columns, "serpentine": serpentine}
        size = width * across, height * down
        assert list(sk68xx.matrix(*size, **wiring)) == places.ravel().tolist()
        case = (*size, wiring, rng.choice([3, 4]))
        assert runtime.call(sources, [case]) == [np.argsort(places.ravel()).tolist()]


def test_the_signature_names_the_keywords():
    keywords = ["columns", "serpentine", "start", "panels"]
    assert list(inspect.signature(sk68xx.matrix).parameters) == ["width", "height", *keywords]


@everywhere
def test_bad_arguments():
    for size in (0, -1, 2.0, "8", None, True):
        raises(ValueError, "width needs a whole number", sk68xx.matrix, size, 2)
        raises(ValueError, "height needs a whole number", sk68xx.matrix, 2, size)
        raises(ValueError, "panels needs a whole number", sk68xx.matrix, 2, 2, panels=(1, size))
    for words, wiring in (
        ("'bottom right'), not 'top'", {"start": "top"}),
        ("start must be", {"start": None}),
        ("(across, down)", {"panels": 2}),
        ("(across, down)", {"panels": (1, 1, 1)}),
        ("4 x 2 does not divide into 3 x 1", {"panels": (3, 1)}),
        ("does not divide into 1 x 4", {"panels": (1, 4)}),
        ("columns must be True or False", {"columns": 4}),
        ("each place in the chain once", {"panels": [[0, 0]]}),
        ("each place in the chain once", {"panels": [[1, 2]]}),
        ("each place in the chain once", {"panels": [[0, None]]}),
        ("each place in the chain once", {"panels": [[]]}),
        ("rows of panels must be of equal length", {"panels": [[0, 1], [2]]}),
        ("does not divide into 3 x 1", {"panels": [[0, 1, 2]]}),
        ("does not divide into 1000000000 x 1", {"panels": [range(1000000000)]}),
        ("write panels=[[1, 0]]", {"panels": [1, 0]}),
        ("write panels=[[3, 1, 0, 2]]", {"panels": (3, 1, 0, 2)}),
        ("start needs one value, or one for each of 2", {"panels": (2, 1), "start": ["top left"]}),
        ("columns needs one value, or one for each of 1", {"columns": [True, False]}),
        ("not 'top'", {"panels": (2, 1), "start": ["top left", "top"]}),
        ("columns must be True or False", {"panels": (2, 1), "columns": [True, "no"]}),
        ("serpentine must be True or False", {"serpentine": "no"}),
    ):
        raises(ValueError, words, sk68xx.matrix, 4, 2, **wiring)
    raises(ValueError, "at most 65535", sk68xx.matrix, 256, 256)
    raises(ValueError, "has 8 pixels, and <matrix of 3 x 2>", strip, 8, layout=sk68xx.matrix(3, 2))
    raises(ValueError, "whole picture's", strip, 256, layout=sk68xx.matrix(8, 8, panels=(2, 2)))


PICTURE = np.arange(1, 25, dtype="uint8").reshape(2, 4, 3)  # 4 wide and 2 high
ON_COLUMNS = PICTURE[[0, 1, 1, 0, 0, 1, 1, 0], [0, 0, 1, 1, 2, 2, 3, 3]].tobytes()


@pytest.fixture
def panel():
    return strip(8, pixel_order="RGB", layout=sk68xx.matrix(np.int64(4), 2, columns=True))


@pytest.mark.parametrize("form", [Image.fromarray, np.copy, np.ravel, lambda a: a.reshape(8, 3)])
def test_a_picture_of_the_right_shape(panel, form):
    pixels, frames = panel
    pixels[:] = form(PICTURE)
    assert frames == [ON_COLUMNS]


def test_a_picture_of_another_shape_sets_nothing(panel):
    pixels, frames = panel
    for turned in (PICTURE.transpose(1, 0, 2), PICTURE.reshape(1, 8, 3), PICTURE[:, :3]):
        with pytest.raises(ValueError, match=r"matrix of 4 x 2 needs \(2, 4, channels\)"):
            pixels[:] = turned
        with pytest.raises(ValueError, match=f"is {turned.shape[1]} x .*matrix is 4 x 2"):
            pixels[0:8] = Image.fromarray(turned)
    assert not frames and list(pixels) == [(0, 0, 0)] * 8
    pixels[4:] = Image.fromarray(PICTURE[1:])  # one row is no whole picture
    assert pixels[7] == (22, 23, 24)


def test_pixel_framebuf_draws_on_it_as_on_plain_rows(panel):
    pixels, frames = panel
    screen = PixelFramebuffer(pixels, 4, 2, alternating=False)
    screen.image(Image.fromarray(PICTURE))
    screen.display()
    assert frames[-1] == ON_COLUMNS
