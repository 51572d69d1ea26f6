# SPDX-License-Identifier: MIT
"""Real picture files, which Pillow makes, show Pillow's colours through from_bitmap."""

import ast
import io

import numpy as np
import pytest
from PIL import Image

from sim import library
from sk68xx_preview.lib import gifio
from tests import runtimes
from tests.helpers.examples import snippet
from tests.helpers.pictures import animated, load, picture, play, saved
from tests.helpers.preview import HEAD
from tests.prelude import raises, sk68xx

GIF_FRAMES = [picture(seed).quantize(64) for seed in (1, 2)]
FILES = {
    "one.bmp": saved(picture(3).convert("1"), "BMP"),
    "eight.bmp": saved(picture(4).quantize(200), "BMP"),
    "true.bmp": saved(picture(5), "BMP"),
    "four.png": saved(picture(6).quantize(16), "PNG", bits=4, transparency=3),
    "true.png": saved(picture(7), "PNG"),
    # Optimized, a pixel that stays the same is transparent, and gifio's palette mode forgets it.
    "two.gif": animated(GIF_FRAMES, optimize=False),
    "flat.jpg": saved(Image.new("RGB", (16, 8), (250, 130, 20)), "JPEG", quality=100),
    "heart.bmp": saved(picture(8, (32, 8)).quantize(16), "BMP"),
    "large.bmp": saved(Image.new("RGB", (32, 24), "blue").quantize(2), "BMP"),
}
STILLS = [name for name in FILES if name.endswith(("bmp", "png"))]


def assert_shows(colors, file, frame=0, within=0):
    """A 16-bit bitmap has lost up to three bits of a channel, and so is `within` 7."""
    image = Image.open(io.BytesIO(FILES[file]))
    image.seek(frame)
    wanted = np.array(image.convert("RGBA").convert("RGBa"), int).reshape(-1, 4)[:, :3]
    shown = np.array([list(color.to_bytes(3, "big")) for color in colors])
    assert shown.shape == wanted.shape and abs(shown - wanted).max() <= within, file
    assert file.endswith("jpg") or all(shown[wanted == 255] == 255)


@pytest.mark.parametrize("file", STILLS)
def test_imageload_with_blinka(file, tmp_path):
    (tmp_path / file).write_bytes(FILES[file])
    assert_shows(load(str(tmp_path / file)), file, within=7 * ("true" in file))


@pytest.fixture
def with_files(boot):
    libs = map(library, ("adafruit_imageload", "adafruit_display_text", "adafruit_ticks"))
    return runtimes.Firmware(boot(libs=libs, files=FILES))


def test_files_on_firmware(with_files):
    def others():
        import displayio
        import gifio
        import jpegio

        with gifio.OnDiskGif("two.gif") as gif:
            raises(TypeError, "pass its .bitmap", sk68xx.from_bitmap, gif)
        on_disk = displayio.OnDiskBitmap("true.bmp")
        raises(TypeError, "not with OnDiskBitmap", sk68xx.from_bitmap, on_disk)
        decoder = jpegio.JpegDecoder()
        width, height = decoder.open("flat.jpg")
        bitmap = displayio.Bitmap(width, height, 65535)
        decoder.decode(bitmap)
        return list(sk68xx.from_bitmap(bitmap))

    for file in STILLS:
        assert_shows(with_files.call(load, file), file, within=7 * ("true" in file))
    for use_palette in (False, True):
        first, second = with_files.call(play, "two.gif", use_palette)
        for frame, (colors, _) in enumerate((first, second)):
            assert_shows(colors, "two.gif", frame, within=0 if use_palette else 7)
    assert_shows(with_files.call(others), "flat.jpg", within=10)  # JPEG decoders differ too


# The page's two recipes. Of the text, they show only the frame with H at the left.
RECIPES = snippet("docs/matrices.md", "heart.bmp"), snippet("docs/matrices.md", "Label")
RECIPES = RECIPES[0], RECIPES[1].replace("range(-32, label.bitmap.width)", "[0]")
LETTER_H = ["#...#"] * 3 + ["#####"] + ["#...#"] * 4


def follow_the_recipes(run):
    """`run` is given code, and returns what it printed."""
    make = HEAD + "sk68xx = s; pixels = s.SK68XX(len, 256, auto_write=False)\n"
    report = "print([r << 16 | g << 8 | b for r, g, b in pixels])"
    heart, text = (ast.literal_eval(run(make + recipe + report)) for recipe in RECIPES)
    assert_shows(heart, "heart.bmp")
    large = RECIPES[0].replace("heart", "large")  # of three times the pixels, as if flat channels
    assert ast.literal_eval(run(make + large + report)) == [0x0000FF] * 256
    empty = RECIPES[1].replace('"HELLO"', '""').replace("\n", "\n ")
    error = run(f"{make}try:\n {empty}\nexcept TypeError as error:\n print(error)")
    assert "a Label with no text" in error
    rows = [text[at : at + 5] for at in range(0, 256, 32)]
    assert rows == [[0xFF4000 * (dot == "#") for dot in row] for row in LETTER_H]


def test_the_recipes_on_firmware(with_files):
    follow_the_recipes(with_files.run)


def test_the_recipes_in_the_preview(start, tmp_path):
    def run(source):
        out, error = start(source).communicate(timeout=60)
        assert "Error" not in error
        return out

    for file in ("heart.bmp", "large.bmp"):
        (tmp_path / file).write_bytes(FILES[file])
    follow_the_recipes(run)


@pytest.mark.parametrize("use_palette", [False, True])
def test_the_previews_gifio(use_palette):
    with gifio.OnDiskGif(io.BytesIO(FILES["two.gif"]), use_palette=use_palette) as gif:
        for frame in (0, 1, 0):
            gif.next_frame()
            colors = sk68xx.from_bitmap(gif.bitmap, gif.palette)
            assert_shows(colors, "two.gif", frame, within=0 if use_palette else 7)
