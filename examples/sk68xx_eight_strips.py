# SPDX-License-Identifier: MIT
"""Drive eight strips at once from GP2 to GP9 of an RP2040 or RP2350."""

import time

import board
from rainbowio import colorwheel

import sk68xx_circuitpython as sk68xx

pins = [getattr(board, f"GP{number}") for number in range(2, 10)]
strips = [
    sk68xx.SK68XX(pin, 8, sk68xx.SK6812, pio=True, brightness=0.2, auto_write=False) for pin in pins
]

for turn in range(0, 256, 4):
    for row, pixels in enumerate(strips):
        pixels.fill(colorwheel((turn + 32 * row) % 256))
        pixels.show()  # returns at once, so all eight frames go out side by side
    time.sleep(0.05)

for pixels in strips:
    pixels.deinit()
