# SPDX-License-Identifier: MIT
"""Fade an all-white MINIW strip up. It takes three bytes a pixel, so a level is (v, v, v)."""

import time

import board

import sk68xx_circuitpython as sk68xx

# Keep the one line for your board.
PIN = board.GP2  # Pico
# PIN = board.D5  # Feather
# PIN = board.D18  # Raspberry Pi

COUNT = 30
PART = sk68xx.SK6812MINIW

with sk68xx.SK68XX(PIN, COUNT, PART, brightness=0.2) as pixels:
    for level in range(0, 256, 5):
        pixels.fill((level, level, level))
        time.sleep(0.05)
