# SPDX-License-Identifier: MIT
"""from_bitmap, on the bitmaps of Blinka's displayio and of real CircuitPython."""

import random

import pytest
from PIL import Image

from sim.chain import Chain
from sim.pulses import from_bytes
from sim.sheets import SHEETS
from tests.prelude import raises, recorded, sk68xx, strip, sys
from tests.runtimes import everywhere

SPACES = [f"{order}{bits}" for order in ("RGB", "BGR") for bits in (565, 555)]
SPACES += [f"{space}_SWAPPED" for space in SPACES]


def has_displayio():
    try:
        return bool(__import__("displayio"))
    except ImportError:
        return False


@pytest.fixture(autouse=True)
def needs_displayio(request):
    if "runtime" in request.fixturenames:
        if not request.getfixturevalue("runtime").call(has_displayio):
            pytest.skip("MicroPython has no displayio")


def convert(cases, bare):
    """Return the colours of each bitmap. If `bare`, with no ulab or bitmaptools."""
    import displayio

    from sk68xx_extras.bitmaps import high_color

    results, numpy = [], high_color.numpy
    if bare:
        high_color.numpy, sys.modules["bitmaptools"] = None, object
    try:
        for depth, width, values, kind, hidden, box in cases:
            bitmap, shader = displayio.Bitmap(width, len(values) // width, 1 << depth), None
            for at, value in enumerate(values):
                bitmap[at] = value
            if isinstance(kind, list):
                shader = displayio.Palette(len(kind))
                for at, color in enumerate(kind):
                    shader[at] = color
            elif kind:
                space = getattr(displayio.Colorspace, kind)
                shader = displayio.ColorConverter(input_colorspace=space, dither=width % 2 == 0)
            for value in hidden:
                shader.make_transparent(value)
            results.append(list(sk68xx.from_bitmap(bitmap, shader, box=box)))
            assert [bitmap[at] for at in range(len(values))] == values
    finally:
        high_color.numpy = numpy
        sys.modules.pop("bitmaptools", None)
    return results


def color_in(space, value):
    """Work on the bits as text: split them by the space's name, and repeat each field to eight."""
    if space in ("RGB888", "L8"):
        return value if space == "RGB888" else int(f"{value % 256:02x}" * 3, 16)
    bits = f"{value:016b}"
    bits = bits[8:] + bits[:8] if "SWAPPED" in space else bits
    fields = (
        (bits[:5], bits[5:11], bits[11:]) if "565" in space else (bits[1:6], bits[6:11], bits[11:])
    )
    by_letter = dict(zip(space, fields))
    return int("".join((by_letter[letter] * 2)[:8] for letter in "RGB"), 2)


def model(depth, width, values, kind, hidden, box):
    def color(x, y):
        if not (0 <= x < width and 0 <= y < len(values) // width):
            return 0
        value = values[y * width + x]
        if value in hidden:
            return 0
        if isinstance(kind, list):
            return kind[value] if value < len(kind) else 0
        return color_in(kind or "RGB565_SWAPPED", value)

    left, top, across, down = box or (0, 0, width, len(values) // width)
    return [color(left + x, top + y) for y in range(down) for x in range(across)]


def random_case(rng, depth, kind):
    width, height = rng.choice([1, 2, 3, 4, 5, 8, 9, 33]), rng.randint(1, 3)
    values = [
        rng.choice([0, 2**depth - 1, *[rng.getrandbits(depth)] * 4]) for _ in range(width * height)
    ]
    hidden = [rng.choice(values)] * (kind is not None and rng.random() < 0.4)
    if kind == "palette":
        kind = [rng.getrandbits(24) for _ in range(rng.randint(2, min(2**depth, 20)))]
        values = [value % (len(kind) + rng.choice([0, 0, 1])) % 2**depth for value in values]
        hidden = [rng.randrange(len(kind))] * len(hidden)
    elif kind in ("RGB888", "L8") and hidden:  # a board's converter cannot tell near black from it
        values = [value | 8 for value in values]
        hidden = values[:1]
    box = rng.randint(-2, width), rng.randint(-2, height), rng.randint(1, 9), rng.randint(1, 4)
    return depth, width, values, kind, hidden, rng.choice([None, box, (0, 1, width, 1)])


@pytest.mark.parametrize("bare", [False, True])
def test_every_depth_shader_and_box(runtime, bare):
    rng = random.Random(37)
    kinds = [(depth, "palette") for depth in (1, 2, 4, 8, 16)] * 2
    kinds += [(16, space) for space in (None, "RGB888", "L8", *SPACES)]
    kinds += [(8, "L8"), (4, "L8"), (8, "RGB565")]
    for _ in range(3 if runtime.slow else 12):
        cases = [random_case(rng, *kind) for kind in kinds]
        for case, colors in zip(cases, runtime.call(convert, cases, bare), strict=True):
            assert colors == model(*case), case


def test_a_transparent_value_does_not_hide_the_colour_space(runtime):
    hidden = [1 << bit | low for bit in (15, 14, 7, 6) for low in (0, 1)]
    for space in SPACES:
        cases = [(16, 2, [0x1234, 0xFFFF], space, [value], None) for value in hidden]
        assert runtime.call(convert, cases, False) == [[color_in(space, 0x1234), 0xFFFFFF]] * 8


@everywhere
def test_the_result_is_the_callers_own():
    import displayio

    bitmap, palette = displayio.Bitmap(2, 1, 65536), displayio.Palette(2)
    palette[1] = 0x123456
    for shader, color in (None, 0x002000), (palette, 0x123456):
        bitmap.fill(1)
        first = sk68xx.from_bitmap(bitmap, shader)
        bitmap.fill(0)
        second = sk68xx.from_bitmap(bitmap, shader)
        second[0] = 7
        assert (list(first), list(second), bitmap[0]) == ([color] * 2, [7, 0], 0)


@everywhere
def test_a_picture_is_shown_as_its_colours_are_with_any_option():
    import displayio

    for n in (3, 4):  # as few as one colour has channels
        bitmap = displayio.Bitmap(n, 1, 65536)
        bitmap[0], bitmap[1] = 0x1F00, 0x0800
        for options in (
            {"bpp": 4},
            {"pixel_order": "GRBY"},
            {"gamma": 2, "max_current": 9, "layout": [2, None, 0, 1][:n]},
            {"bpp": 4, "auto_white": True, "dither": True, "layout": sk68xx.matrix(n, 1)},
        ):
            make = recorded if "dither" in options else strip
            (pixels, frames), (plain, wanted) = make(n, **options), make(n, **options)
            pixels[:] = sk68xx.from_bitmap(bitmap)
            plain[:] = [(0, 0, 255), (0, 0, 66), (0, 0, 0), (0, 0, 0)][:n]
            assert frames == wanted and any(frames[0])


def test_white_and_red_on_every_part(name):
    import displayio

    bitmap, sheet = displayio.Bitmap(2, 1, 65536), SHEETS[name]
    bitmap[0], bitmap[1] = 0xFFFF, 0x00F8
    pixels, frames = strip(2, getattr(sk68xx, name))
    pixels[:] = sk68xx.from_bitmap(bitmap)
    white = (0, 0, 0, 255) if "W" in sheet.order else (255, 255, 255, 0)
    leds = Chain(sheet, 2).feed(from_bytes(frames[0])).leds
    assert leds == [color[: pixels.bpp] for color in (white, (255, 0, 0, 0))]


@everywhere
def test_bad_input_names_the_fix():
    import displayio

    class Gif:
        bitmap = displayio.Bitmap(2, 2, 16)

    bitmap, palette, convert = Gif.bitmap, displayio.Palette(2), sk68xx.from_bitmap
    raises(
        ValueError, "4-bit bitmap needs its palette: call from_bitmap(bitmap, p", convert, bitmap
    )
    raises(ValueError, "needs its palette", convert, bitmap, box=(5, 5, 1, 1))
    raises(TypeError, "pass its .bitmap", convert, Gif())
    raises(TypeError, "a Label with no text has no bitmap", convert, None, palette)
    raises(TypeError, "bitmap, palette = adafruit_imageload.load", convert, (bitmap, palette))
    for other in ("heart.bmp", palette):
        raises(TypeError, "adafruit_imageload.load()", convert, other)
    for shader in ([0, 1], (0, 0, 2, 2), displayio.Colorspace.RGB565, bitmap):
        raises(TypeError, "a Palette or a ColorConverter", convert, bitmap, shader)
    for box in (8, (32, 8), (0, 0, 0, 1), (0, 0, 1, -1), (0.5, 0, 1, 1), "1234", ((0, 0), (1, 1))):
        raises(ValueError, "box must be (x, y, width, height)", convert, bitmap, palette, box=box)
    raises(ValueError, "smaller box", convert, bitmap, palette, box=(0, 0, 30000, 30000))


def test_mistakes_on_linux_name_the_fix(tmp_path):
    import displayio

    pixels, frames = strip(4)
    with pytest.raises(TypeError, match=r"from_bitmap\(bitmap"):
        pixels[:] = displayio.Bitmap(2, 2, 2)
    image = Image.new("RGB", (2, 2))
    raises(TypeError, "straight to pixels[:]", sk68xx.from_bitmap, image)
    image.resize((16, 16)).save(tmp_path / "a.bmp")
    on_disk = displayio.OnDiskBitmap(str(tmp_path / "a.bmp"))
    raises(TypeError, "not with OnDiskBitmap", sk68xx.from_bitmap, on_disk, on_disk.pixel_shader)
    assert not frames
