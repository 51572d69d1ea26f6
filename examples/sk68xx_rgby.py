# SPDX-License-Identifier: MIT
"""An RGBY strip: white stays white, and the fourth value lights the yellow die."""

import time

import board

import sk68xx_circuitpython as sk68xx

# Keep the one line for your board.
PIN = board.GP2  # Pico
# PIN = board.D5  # Feather
# PIN = board.D18  # Raspberry Pi

COUNT = 30
PART = sk68xx.SK6812RGBY

# Red and green swapped? Add pixel_order="GRBY".
with sk68xx.SK68XX(PIN, COUNT, PART, brightness=0.2) as pixels:
    pixels.fill(0xFFFFFF)
    time.sleep(2)
    pixels.fill((0, 0, 0, 255))
    time.sleep(2)
    pixels.fill((255, 40, 0, 128))  # amber
    time.sleep(2)
