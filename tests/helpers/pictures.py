# SPDX-License-Identifier: MIT
"""Makes picture files with Pillow, and plays GIFs on any runtime that has gifio."""

import io

from PIL import Image

from tests.prelude import sk68xx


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
