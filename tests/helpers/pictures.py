# SPDX-License-Identifier: MIT
"""Makes picture files with Pillow, and plays GIFs on any runtime that has gifio."""

import io
import random

from PIL import Image

from tests.prelude import sk68xx


def picture(seed, size=(7, 5)):
    """It starts with red and white. Its width needs padding at every depth."""
    data = b"\xff\0\0\xff\xff\xff" + random.Random(seed).randbytes(size[0] * size[1] * 3 - 6)
    return Image.frombytes("RGB", size, data)


def saved(image, kind, **options):
    file = io.BytesIO()
    image.save(file, kind, **options)
    return file.getvalue()


def animated(frames, **options):
    return saved(frames[0], "GIF", save_all=True, append_images=frames[1:], **options)


def red_dot(x, scale=1):
    """Return 8 x 8 squares, with one red in the third row. Index 0, their ground, is green."""
    image = Image.new("P", (8 * scale, 8 * scale))
    image.putpalette([0, 255, 0, 255, 0, 0])
    image.paste(1, (x * scale, 2 * scale, (x + 1) * scale, 3 * scale))
    return image


def play(file, use_palette=False, rounds=1):
    """Return the colours and the seconds of each frame of a GIF."""
    import gifio

    frames = []
    with gifio.OnDiskGif(file, use_palette=use_palette) as gif:
        for _ in range(gif.frame_count * rounds):
            seconds = round(gif.next_frame() * 1000) / 1000
            frames.append((list(sk68xx.from_bitmap(gif.bitmap, gif.palette)), seconds))
    return frames


def load(file):
    import adafruit_imageload

    return list(sk68xx.from_bitmap(*adafruit_imageload.load(file)))


def lit(colors):
    return {at: color for at, color in enumerate(colors) if color}
