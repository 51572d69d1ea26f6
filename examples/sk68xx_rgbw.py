# SPDX-License-Identifier: MIT
"""An RGBW strip: the white die alone, white mixed from three dies, and a pastel."""

import time

import board

import sk68xx_circuitpython as sk68xx

# Red and green swapped? Use sk68xx.SK6812GRBW.
with sk68xx.SK68XX(board.D5, 30, sk68xx.SK6812RGBW, brightness=0.2) as pixels:
    pixels.fill((255, 255, 255))  # a grey goes to the white die
    time.sleep(2)
    pixels.fill((255, 255, 255, 0))  # four values are sent as given
    time.sleep(2)
    pixels.fill((255, 0, 0, 128))
    time.sleep(2)
