# SPDX-License-Identifier: MIT
"""The strip as a sequence of colours, on every runtime."""

from tests.prelude import C_STORAGE, PixelBuf, raises, sk68xx, strip
from tests.runtimes import everywhere


@everywhere
def test_rgby_keeps_white_off_the_yellow_die():
    white, yellow = b"\xff\xff\xff\0", b"\0\0\0\x09"
    for color, wire in ((0xFFFFFF, white), ((255, 255, 255), white), ((0, 0, 0, 9), yellow)):
        for pixels, frames in (strip(2, sk68xx.SK6812RGBY), strip(2, pixel_order="rgby")):
            pixels[0] = color
            pixels.fill(0)
            pixels[:] = [color, color]
            pixels.fill(color)
            assert frames == [wire + bytes(4), bytes(8), wire * 2, wire * 2]
            assert list(pixels) == [tuple(wire)] * 2


@everywhere
def test_rgbw_moves_greys_to_the_white_die():
    pixels, frames = strip(3, sk68xx.SK6812RGBW)
    pixels[:] = [0xFFFFFF, (7, 7, 7), (7, 7, 7, 0)]
    assert frames == [bytes([0, 0, 0, 255, 0, 0, 0, 7, 7, 7, 7, 0])]


@everywhere
def test_orders():
    for part, options, order, wire in (
        (None, {}, "GRB", [2, 1, 3]),
        (None, {"bpp": 4}, "GRBW", [2, 1, 3, 4]),
        (None, {"pixel_order": (2, 0, 1)}, "BRG", [3, 1, 2]),
        (None, {"pixel_order": "yBgR"}, "YBGR", [4, 3, 2, 1]),
        (sk68xx.SK6812, {"pixel_order": "wrgb"}, "WRGB", [4, 1, 2, 3]),
        (sk68xx.SK6812RGBY, {"pixel_order": (1, 0, 2, 3)}, "GRBY", [2, 1, 3, 4]),
        (sk68xx.Part("mine", "bgry"), {}, "BGRY", [3, 2, 1, 4]),
    ):
        pixels, frames = strip(1, part, **options)
        pixels[0] = (1, 2, 3, 4)
        assert (pixels.byteorder, pixels.bpp, frames) == (order, len(order), [bytes(wire)])


@everywhere
def test_what_reads_back():
    for part in (sk68xx.SK6812RGBW, sk68xx.SK6812RGBY):
        pixels, _ = strip(3, part, brightness=0.25)
        pixels[1] = (1, 2, 3, 4)
        assert isinstance(pixels, sk68xx.SK68XX) and isinstance(pixels, PixelBuf)
        assert (pixels.n, len(pixels), pixels.brightness) == (3, 3, 0.25)
        assert pixels.part is part and pixels.reset_time == part.reset_time
        assert pixels[-2] == (1, 2, 3, 4) and pixels[1:] == ((1, 2, 3, 4), (0, 0, 0, 0))
        assert repr(pixels) == "[(0, 0, 0, 0), (1, 2, 3, 4), (0, 0, 0, 0)]"
    assert strip(1)[0].part is None and abs(strip(1)[0].reset_time - 300e-6) < 1e-9
    assert strip(1, sk68xx.SK6812, reset_time=0.5)[0].reset_time == 0.5


@everywhere
def test_auto_write_sends_one_frame_for_each_change():
    for part in (sk68xx.SK6812RGBW, sk68xx.SK6812RGBY):
        pixels, frames = strip(1, part, brightness=0.5)
        pixels[0] = (255, 0, 0)
        pixels.brightness = 0.4995  # one step of 256 down
        pixels.brightness = 7
        pixels.auto_write = False
        pixels.fill(0)
        pixels.brightness = -1
        assert [frame[0] for frame in frames] == [127, 126, 255] and pixels.brightness == 0
        pixels.write()
        assert frames[3:] == [bytes(4)]


@everywhere
def test_lists_and_floats_are_colours_at_any_brightness():
    for part in (sk68xx.SK6812RGBW, sk68xx.SK6812RGBY):
        pixels, frames = strip(2, part, brightness=0.5)
        pixels.fill([255.9, 0.9, 10.5, 20.5])
        pixels[1] = [100.7, 2, 4.2]
        assert frames[-1] == bytes([127, 0, 5, 10, 50, 1, 2, 0])


@everywhere
def test_one_colour_fills_a_slice():
    pixels, _ = strip(5, sk68xx.SK6812RGBY if C_STORAGE else sk68xx.SK6812RGBW)
    for count in range(6):
        for color, stored in ((0xFF0100, (255, 1, 0, 0)), ((9, 0, 0), (9, 0, 0, 0))):
            pixels.fill((1, 2, 3, 4))
            pixels[:count] = color
            assert list(pixels) == [stored] * count + [(1, 2, 3, 4)] * (5 - count)
    pixels[:3] = (0xFF0000, 0xFF00, 0xFF)  # too big for channels, so one colour for each pixel
    assert pixels[:3] == ((255, 0, 0, 0), (0, 255, 0, 0), (0, 0, 255, 0))
    pixels[:3] = [1, 2, 3]
    assert pixels[:3] == ((0, 0, 1, 0), (0, 0, 2, 0), (0, 0, 3, 0))


@everywhere
def test_subclass_with_arguments_of_its_own():
    class Lamp(sk68xx.SK68XX):
        def __init__(self, yellow):
            self.frames, self.fills = [], 0
            part = sk68xx.SK6812RGBY if yellow else sk68xx.SK6812RGBW
            super().__init__(self.frames.append, 1, part)

        def fill(self, color):
            self.fills += 1
            super().fill(color)

    for yellow, wire in ((True, b"\x09\x09\x09\0"), (False, b"\0\0\0\x09")):
        lamp = Lamp(yellow)
        lamp[0] = 0x090909
        lamp.fill(0x090909)
        assert isinstance(lamp, Lamp) and lamp.frames == [wire, wire] and lamp.fills == 1
        assert list(lamp) == [tuple(wire)] and len(lamp) == 1


@everywhere
def test_subclass_that_overrides_item_access():
    class Mirrored(sk68xx.SK68XX):
        def __setitem__(self, index, color):
            super().__setitem__(-1 - index, color)

    frames = []
    Mirrored(frames.append, 2)[0] = (1, 2, 3)
    assert frames == [bytes([0, 0, 0, 2, 1, 3])]


@everywhere
def test_deinit_blanks_once_and_is_final():
    for part in (sk68xx.SK6812RGBW, sk68xx.SK6812RGBY):
        for auto_write in (True, False):
            pixels, frames = strip(1, part, auto_write=auto_write)
            with pixels:
                pixels.fill(0x102030)
                pixels.show()
                frames.clear()
            pixels.deinit()
            raises(ValueError, "deinitialized", pixels.show)
            assert frames == [bytes(4)]
