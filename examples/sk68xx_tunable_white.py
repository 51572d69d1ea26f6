# SPDX-License-Identifier: MIT
"""Go from amber to cool white on a WWA strip. Its colours are (warm, cool, amber)."""

import time

import board

import sk68xx_circuitpython as sk68xx

# Keep the one line for your board.
PIN = board.GP2  # Pico
# PIN = board.D5  # Feather
# PIN = board.D18  # Raspberry Pi

COUNT = 30
PART = sk68xx.SK6812WWA  # Wrong dies lit? Run the identify example.

with sk68xx.SK68XX(PIN, COUNT, PART) as pixels:
    for temperature in range(1900, 6300, 50):
        pixels.fill(sk68xx.tunable_white(temperature, level=128))
        time.sleep(0.1)
