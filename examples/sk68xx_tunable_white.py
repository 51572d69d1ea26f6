# SPDX-License-Identifier: MIT
"""Go from amber to cool white on a WWA strip. Its colours are (warm, cool, amber)."""

import time

import board

import sk68xx_circuitpython as sk68xx

# Wrong dies lit? The identify example prints the pixel_order to add.
with sk68xx.SK68XX(board.D5, 30, sk68xx.SK6812WWA) as pixels:
    for temperature in range(1900, 6300, 50):
        pixels.fill(sk68xx.tunable_white(temperature, level=128))
        time.sleep(0.1)
