# SPDX-License-Identifier: MIT
"""Play an animated GIF on a 16 x 16 matrix, from a Raspberry Pi.

It needs Pillow: pip install pillow
"""

import io
import time

import board
from PIL import Image, ImageDraw, ImageOps, ImageSequence

import sk68xx_circuitpython as sk68xx

PIN = board.D18  # Raspberry Pi
FILE = None  # such as "heart.gif". With None, it plays a GIF of its own
SIZE = (16, 16)
PANEL = sk68xx.matrix(*SIZE)


def spinner() -> io.BytesIO:
    """Return a GIF file, in memory, of a slice that goes round."""
    frames = [Image.new("RGB", (64, 64)) for _ in range(12)]
    for step, frame in enumerate(frames):
        ImageDraw.Draw(frame).pieslice((0, 0, 63, 63), 30 * step, 30 * step + 90, "orange")
    file = io.BytesIO()
    frames[0].save(file, "GIF", save_all=True, append_images=frames[1:], duration=80)
    return file


with Image.open(FILE or spinner()) as gif:
    # Each picture is cropped to the matrix's shape and scaled once, before the show.
    pictures = [
        (ImageOps.fit(frame.convert("RGBA"), SIZE), frame.info.get("duration") or 100)
        for frame in ImageSequence.Iterator(gif)
    ]

# Dark LEDs take 256 mA, so white is sent as 6: raise max_current to suit your supply.
with sk68xx.SK68XX(
    PIN, len(PANEL), sk68xx.SK6812, gamma=2.2, max_current=480, layout=PANEL
) as pixels:
    for picture, milliseconds in pictures * 3:
        pixels[:] = picture
        time.sleep(milliseconds / 1000)
