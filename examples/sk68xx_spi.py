# SPDX-License-Identifier: MIT
"""Run a dot along a strip on the MOSI pin. On Linux this needs SPI enabled, and no root."""

import time

import board

import sk68xx_circuitpython as sk68xx

with sk68xx.SK68XX(board.SPI(), 30, sk68xx.SK6805D_EC4228, auto_write=False) as pixels:
    for i in range(len(pixels)):
        pixels.fill(0)
        pixels[i] = (0, 255, 80)
        pixels.show()
        time.sleep(0.05)
