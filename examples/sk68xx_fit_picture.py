# SPDX-License-Identifier: MIT
"""On a PC, fit a picture or a GIF to a matrix and lay it on black.

It needs Pillow: pip install pillow

    python sk68xx_fit_picture.py cat.gif 16 16

That writes cat-16x16.gif for gifio, and its first frame as cat-16x16.bmp for adafruit_imageload.
"""

import argparse
from pathlib import Path

from PIL import Image, ImageOps, ImageSequence

parser = argparse.ArgumentParser()
parser.add_argument("picture", type=Path)
parser.add_argument("width", type=int)
parser.add_argument("height", type=int)
args = parser.parse_args()

frames, delays = [], []
with Image.open(args.picture) as picture:
    for frame in ImageSequence.Iterator(picture):
        upright = ImageOps.exif_transpose(frame).convert("RGBA")
        on_black = Image.new("RGB", upright.size)
        on_black.paste(upright, mask=upright)
        frames.append(ImageOps.pad(on_black, (args.width, args.height), Image.Resampling.BOX))
        delays.append(frame.info.get("duration") or 100)

name = f"{args.picture.stem}-{args.width}x{args.height}"
frames[0].save(f"{name}.bmp")
frames[0].save(f"{name}.gif", save_all=True, append_images=frames[1:], duration=delays, loop=0)
