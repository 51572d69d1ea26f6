# SPDX-License-Identifier: MIT
"""Play an animated GIF on a 16 x 16 matrix, from a microcontroller.

Copy examples/spinner.gif beside code.py. For a GIF of your own, run sk68xx_fit_picture.py first.
"""

import time

import board
import gifio

import sk68xx_circuitpython as sk68xx

# Keep the one line for your board.
PIN = board.GP2  # Pico
# PIN = board.D5  # Feather

PANEL = sk68xx.matrix(16, 16)
MAX_CURRENT = 480  # mA. Dark LEDs take 256, so white is sent as 6: raise it to suit your supply

frames = []  # 1 KB each
with gifio.OnDiskGif("spinner.gif") as gif:
    for _ in range(gif.frame_count):
        seconds = gif.next_frame()
        frames.append((sk68xx.from_bitmap(gif.bitmap, box=(0, 0, 16, 16)), seconds))

with sk68xx.SK68XX(PIN, 256, sk68xx.SK6812, max_current=MAX_CURRENT, layout=PANEL) as pixels:
    for colors, seconds in frames * 3:
        pixels[:] = colors
        time.sleep(seconds)
