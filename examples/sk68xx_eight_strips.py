# SPDX-License-Identifier: MIT
"""Drive eight strips at once from an RP2040 or RP2350."""

import time

import board
from rainbowio import colorwheel

import sk68xx_circuitpython as sk68xx

# Keep the one line for your board.
PIN_NAMES = "GP2 GP3 GP4 GP5 GP6 GP7 GP8 GP9"  # Pico
# PIN_NAMES = "D5 D6 D9 D10 D11 D12 D24 D25"  # Feather RP2040

COUNT = 8
PART = sk68xx.SK6812

strips = [
    sk68xx.SK68XX(getattr(board, name), COUNT, PART, pio=True, brightness=0.2, auto_write=False)
    for name in PIN_NAMES.split()
]

for turn in range(0, 256, 4):
    for row, pixels in enumerate(strips):
        pixels.fill(colorwheel((turn + 32 * row) % 256))
        pixels.show()  # returns at once, so all eight frames go out side by side
    time.sleep(0.05)

for pixels in strips:
    pixels.deinit()
