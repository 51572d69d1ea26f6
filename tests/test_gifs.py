# SPDX-License-Identifier: MIT
"""The preview plays a GIF as firmware does, and fit_picture mends what firmware plays badly."""

import sys

import pytest
from PIL import Image

from sim import library
from sk68xx_preview.lib import gifio
from tests import runtimes
from tests.helpers.examples import SPINNER, fitted
from tests.helpers.pictures import animated, lit, load, picture, play, red_dot, saved

RED = 0xFF0000


def red_corners():
    """Return two frames of blue that differ in two corners. Optimized, the rest is transparent."""
    frames = [Image.new("RGB", (8, 8), "blue") for _ in range(2)]
    for corner in (0, 0), (7, 7):
        frames[1].putpixel(corner, (255, 0, 0))
    return frames


def shrinking_palettes():
    """Return three frames. The last draws one pixel, and has a shorter palette than the second."""
    frames = [Image.new("P", (8, 8)) for _ in range(3)]
    frames[0].putpalette([0, 0, 255])
    frames[1].putpalette([0, 255, 0] + [255, 0, 0] * 15)
    frames[1].putpixel((7, 7), 15)
    frames[2].putpalette([0, 255, 0, 255, 0, 0, 255, 255, 0])
    frames[2].putpixel((7, 7), 1)
    frames[2].putpixel((0, 0), 2)
    return frames


def by_hand(*controls):
    """Return a GIF with a frame for each control block, or for b"" with none, as Pillow never does.

    Every frame is a green pixel of index 0, and a red one of index 1.
    """
    header = b"GIF89a\2\0\1\0\x80\0\0" + bytes([0, 255, 0, 255, 0, 0])
    frame = b",\0\0\0\0\2\0\1\0\0" + b"\2\2\x44\x0a\0"
    return header + b"".join(block + frame for block in controls) + b";"


def control(hundredths, transparent):
    return b"!\xf9\4\1" + bytes([hundredths, 0, transparent, 0])


GIFS = {
    "swapping.gif": by_hand(control(5, transparent=0), control(5, transparent=1)),
    "no_delay.gif": by_hand(control(5, transparent=0), b""),
    "still.gif": saved(red_dot(1), "GIF", transparency=0),
    "moving.gif": animated(list(map(red_dot, (1, 3, 5))), transparency=0, disposal=2, duration=70),
    "corners.gif": animated(red_corners(), optimize=True, duration=[0, 30]),
    "palettes.gif": animated([picture(seed) for seed in range(3)]),
    "shrinking.gif": animated(shrinking_palettes(), optimize=False),
    "interlaced.gif": saved(picture(3, (17, 19)), "GIF", interlace=True),
    "spinner.gif": SPINNER.read_bytes(),
}


@pytest.fixture(params=["preview", *runtimes.PICO])
def runtime(request, tmp_path, monkeypatch):
    """Return a function that puts files on a runtime that has gifio, and returns that runtime."""

    def with_files(files):
        if request.param == "pico":
            boot = request.getfixturevalue("boot")
            return runtimes.Firmware(boot(libs=[library("adafruit_imageload")], files=files))
        return in_the_preview(files, tmp_path, monkeypatch)

    return with_files


def in_the_preview(files, folder, monkeypatch):
    monkeypatch.setitem(sys.modules, "gifio", gifio)
    monkeypatch.chdir(folder)
    for name, data in files.items():
        (folder / name).write_bytes(data)
    return runtimes.CPython()


def test_transparent_pixels_and_delays(runtime):
    """These figures are the firmware's, and the same test runs there."""
    call = runtime(GIFS).call

    def shown(*arguments):
        return [lit(colors) for colors, _ in call(play, *arguments)]

    assert shown("still.gif") == shown("still.gif", True) == [{17: RED}]
    trail = [dict.fromkeys((17, 19, 21)[:count], RED) for count in (1, 2, 3, 3, 3, 3)]
    assert shown("moving.gif", False, 2) == trail
    assert list(map(len, shown("corners.gif"))) == [64, 64]
    assert list(map(len, shown("corners.gif", True))) == [64, 2]
    assert shown("shrinking.gif", True)[2][63] == RED
    assert [seconds for _, seconds in call(play, "moving.gif")] == [0.07] * 3
    assert [seconds for _, seconds in call(play, "no_delay.gif")] == [0.05, 0]
    assert shown("swapping.gif", True) == [{1: RED}, {0: 0x00FF00}]


def test_the_preview_equals_firmware_in_every_pixel(boot, tmp_path, monkeypatch):
    firmware = runtimes.Firmware(boot(files=GIFS))
    preview = in_the_preview(GIFS, tmp_path, monkeypatch)
    for file in GIFS:
        for use_palette in (False, True):
            arguments = file, use_palette, 1 if file == "spinner.gif" else 2
            assert preview.call(play, *arguments) == firmware.call(play, *arguments), arguments


def test_the_preview_refuses_what_firmware_refuses(tmp_path, monkeypatch):
    files = {"wide.gif": saved(picture(1, (321, 1)), "GIF"), "dot.png": saved(red_dot(1), "PNG")}
    in_the_preview(files, tmp_path, monkeypatch)
    for file, words in ("wide.gif", "width must be <= 320"), ("dot.png", "reads only GIFs"):
        with pytest.raises(ValueError, match=words):
            gifio.OnDiskGif(file)


DOTS = animated([red_dot(x).convert("RGB") for x in (1, 3)])
ENDINGS = {
    "usual.gif": DOTS,
    "bare.gif": DOTS[:-1],
    "padded.gif": DOTS + b"\0",
    "commented.gif": DOTS[:-1] + b"!\xfe\5hello\0;",
}
STUCK_ON_A_BOARD = ["padded.gif", "commented.gif"]


def test_firmware_starts_again_only_if_at_most_one_byte_is_left(boot):
    call = runtimes.Firmware(boot(files=ENDINGS)).call
    for file in ENDINGS:
        pictures = {tuple(colors) for colors, _ in call(play, file, False, 3)[2:]}
        assert len(pictures) == (1 if file in STUCK_ON_A_BOARD else 2), file


def test_the_preview_plays_such_a_gif_and_names_it_once(tmp_path, monkeypatch, capsys):
    in_the_preview(ENDINGS, tmp_path, monkeypatch)
    for file in [*ENDINGS] * 2:
        assert play(file, rounds=2) == play("usual.gif") * 2
    lines = capsys.readouterr().err.splitlines()
    assert [line.split()[1] for line in lines] == STUCK_ON_A_BOARD
    assert all("sk68xx_fit_picture.py" in line for line in lines)


def test_a_gif_that_is_cut_short_is_named_as_damaged(tmp_path):
    whole, path = by_hand(control(5, transparent=0)), tmp_path / "cut.gif"
    for length in range(len("GIF89a"), len(whole) - len(b"\0;")):
        path.write_bytes(whole[:length])
        with open(path, "rb") as opened:
            for file in (path, opened):
                with pytest.raises(ValueError, match="cut.gif is damaged"):
                    gifio.OnDiskGif(file)


def test_what_fit_picture_writes_comes_out_right(runtime, tmp_path):
    large = Image.new("RGB", (320, 240), "blue")
    large.paste("red", (280, 200, 320, 240))
    alpha = red_dot(1).convert("RGBA")
    alpha.putalpha(alpha.getchannel("R"))
    photo = red_dot(1, 5).convert("RGB").transpose(Image.Transpose.ROTATE_180)
    photo.getexif()[274] = 3  # the EXIF tag that says: upside down
    dots = [red_dot(x, 30) for x in (1, 3, 5)]
    sources = {
        "large.gif": saved(large, "GIF"),
        "moving.gif": animated(dots, transparency=0, disposal=2, duration=[50, 0, 200]),
        "corners.gif": GIFS["corners.gif"],
        "still.gif": GIFS["still.gif"],
        "padded.gif": ENDINGS["padded.gif"],
        "alpha.png": saved(alpha, "PNG"),
        "photo.png": saved(photo, "PNG", exif=photo.getexif()),
    }
    call = runtime(fitted(tmp_path / "pc", sources)[0]).call
    blue = dict.fromkeys(range(64), 0x0000FF)
    wanted = {
        "large": [{**dict.fromkeys(range(8, 55), 0x0000FF), 55: RED}],  # between two black rows
        "moving": [{17: RED}, {19: RED}, {21: RED}],
        "corners": [blue, {**blue, 0: RED, 63: RED}],
        "still": [{17: RED}],
        "padded": [{**dict.fromkeys(range(64), 0x00FF00), at: RED} for at in (17, 19)],
        "alpha": [{17: RED}],
        "photo": [{**dict.fromkeys(range(64), 0x00FF00), 17: RED}],
    }
    for name, frames in wanted.items():
        played = call(play, f"{name}-8x8.gif", False, 2)
        assert [lit(colors) for colors, _ in played] == frames * 2, name
        assert lit(call(load, f"{name}-8x8.bmp")) == frames[0], name
    assert [seconds for _, seconds in call(play, "moving-8x8.gif")] == [0.05, 0.1, 0.2]
