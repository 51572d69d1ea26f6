# SPDX-License-Identifier: MIT
"""Play a GIF or show a photo on a matrix, from a Raspberry Pi. It needs a 5 V supply of 2 A.

Install Pillow first: pip install pillow
"""

import io
import itertools
import time

import board
from PIL import Image, ImageDraw, ImageOps, ImageSequence

import sk68xx_circuitpython as sk68xx

PIN = board.D18  # Raspberry Pi
FILE = None  # such as "heart.gif". With None, it plays a GIF of its own
SIZE = (16, 16)
PART = sk68xx.SK6812
SUPPLY = 2000  # mA

PANEL = sk68xx.matrix(*SIZE)
LIMIT = 0.8 * SUPPLY  # The rest is a margin.
# At this brightness even all white is within the limit, so no frame is dimmed.
BRIGHTNESS = (LIMIT / len(PANEL) - PART.idle_current) / sum(PART.channel_current)


def spinner() -> io.BytesIO:
    """Return a GIF file, in memory, of a slice that goes round."""
    frames = [Image.new("RGB", (64, 64)) for _ in range(12)]
    for step, frame in enumerate(frames):
        ImageDraw.Draw(frame).pieslice((0, 0, 63, 63), 30 * step, 30 * step + 90, "orange")
    file = io.BytesIO()
    frames[0].save(file, "GIF", save_all=True, append_images=frames[1:], duration=80)
    return file


frames = []  # Each is cropped and scaled once, before the show.
with Image.open(FILE or spinner()) as picture:
    animated = picture.format in ("GIF", "PNG", "WEBP", "AVIF", "FLI")
    first = 1 if picture.info.get("default_image") else 0  # Skip an animated PNG's cover.
    for frame in itertools.islice(ImageSequence.Iterator(picture), first, None if animated else 1):
        upright = ImageOps.exif_transpose(frame)
        if upright.mode.startswith("I"):  # 16-bit grey
            upright = upright.convert("I").point(lambda value: value / 256)
        milliseconds = frame.info.get("duration") or 100
        frames.append((ImageOps.fit(upright.convert("RGBA"), SIZE), milliseconds / 1000))

with sk68xx.SK68XX(
    PIN, len(PANEL), PART, brightness=BRIGHTNESS, gamma=2.2, max_current=LIMIT, layout=PANEL
) as pixels:
    for image, seconds in itertools.cycle(frames):
        due = time.monotonic() + seconds
        pixels[:] = image
        time.sleep(max(due - time.monotonic(), 0))
