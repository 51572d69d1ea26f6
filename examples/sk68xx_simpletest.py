# SPDX-License-Identifier: MIT
"""Light each die in turn, then turn a rainbow. Change the pin, count and part to your own."""

import time

import board
from rainbowio import colorwheel

import sk68xx_circuitpython as sk68xx

with sk68xx.SK68XX(board.D5, 30, sk68xx.SK6812GRBW, brightness=0.5, auto_write=False) as pixels:
    for color in (0xFF0000, 0x00FF00, 0x0000FF, 0xFFFFFF):  # red, green, blue, white
        pixels.fill(color)
        pixels.show()
        time.sleep(0.5)

    for turn in range(0, 256, 4):
        for i in range(len(pixels)):
            pixels[i] = colorwheel((turn + i * 256 // len(pixels)) % 256)
        pixels.show()
        time.sleep(0.03)
