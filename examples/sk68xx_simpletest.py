# SPDX-License-Identifier: MIT
"""Light each die in turn, then turn a rainbow."""

import time

import board
from rainbowio import colorwheel

import sk68xx_circuitpython as sk68xx

# Keep the one line for your board.
PIN = board.GP2  # Pico
# PIN = board.D5  # Feather
# PIN = board.D18  # Raspberry Pi

COUNT = 30
PART = sk68xx.SK6812GRBW

with sk68xx.SK68XX(PIN, COUNT, PART, brightness=0.5, auto_write=False) as pixels:
    for color in (0xFF0000, 0x00FF00, 0x0000FF, 0xFFFFFF):  # red, green, blue, white
        pixels.fill(color)
        pixels.show()
        time.sleep(0.5)

    for turn in range(0, 256, 4):
        for i in range(len(pixels)):
            pixels[i] = colorwheel((turn + i * 256 // len(pixels)) % 256)
        pixels.show()
        time.sleep(0.03)
