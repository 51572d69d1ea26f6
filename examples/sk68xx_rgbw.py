# SPDX-License-Identifier: MIT
"""An RGBW strip: the white die alone, white mixed from three dies, and a pastel."""

import time

import board

import sk68xx_circuitpython as sk68xx

# Keep the one line for your board.
PIN = board.GP2  # Pico
# PIN = board.D5  # Feather
# PIN = board.D18  # Raspberry Pi

COUNT = 30
PART = sk68xx.SK6812GRBW

# Red and green swapped? Add pixel_order="RGBW".
with sk68xx.SK68XX(PIN, COUNT, PART, brightness=0.2) as pixels:
    pixels.fill((255, 255, 255))  # a grey goes to the white die
    time.sleep(2)
    pixels.fill((255, 255, 255, 0))  # four values are sent as given
    time.sleep(2)
    pixels.fill((255, 0, 0, 128))
    time.sleep(2)
