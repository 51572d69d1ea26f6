# SPDX-License-Identifier: MIT
"""Go from candle light to daylight on a warm-white strip, using its white die where it can."""

import time

import board

import sk68xx_circuitpython as sk68xx

die = sk68xx.kelvin(sk68xx.WS)  # NW for a natural white strip, BW for a cool one

with sk68xx.SK68XX(
    board.D5, 30, sk68xx.SK6812GRBW, brightness=0.5, gamma=2.2, auto_white=die
) as pixels:
    for temperature in (1900, sk68xx.WS, 4000, 6500):
        pixels.fill(sk68xx.kelvin(temperature))
        time.sleep(2)
