# SPDX-License-Identifier: MIT
"""Play a GIF on a matrix, from a microcontroller. It needs a 5 V supply of 2 A.

Copy examples/spinner.gif beside code.py. Run sk68xx_fit_picture.py on a GIF or photo of your own.
"""

import time

import board
import gifio

import sk68xx_circuitpython as sk68xx

# Keep the one line for your board.
PIN = board.GP2  # Pico
# PIN = board.D5  # Feather

FILE = "spinner.gif"
SIZE = (16, 16)
PART = sk68xx.SK6812
SUPPLY = 2000  # mA

PANEL = sk68xx.matrix(*SIZE)
LIMIT = 0.8 * SUPPLY  # The rest is a margin.
# At this brightness even all white is within the limit, so no frame is dimmed.
BRIGHTNESS = (LIMIT / len(PANEL) - PART.idle_current) / sum(PART.channel_current)

gif = gifio.OnDiskGif(FILE)
with sk68xx.SK68XX(
    PIN, len(PANEL), PART, brightness=BRIGHTNESS, gamma=2.2, max_current=LIMIT, layout=PANEL
) as pixels:
    while True:
        start = time.monotonic_ns()
        seconds = gif.next_frame()  # After the last frame comes the first.
        pixels[:] = sk68xx.from_bitmap(gif.bitmap, box=(0, 0) + SIZE)
        spent = (time.monotonic_ns() - start) / 1e9
        time.sleep(max(seconds - spent, 0))
