# SPDX-License-Identifier: MIT
"""Bounce a comet until Ctrl-C. Needs the adafruit_led_animation library."""

import board
from adafruit_led_animation.animation.comet import Comet

import sk68xx_circuitpython as sk68xx

with sk68xx.SK68XX(board.D5, 30, sk68xx.SK6812GRBW, brightness=0.2) as pixels:
    comet = Comet(pixels, speed=0.02, color=(255, 60, 0), tail_length=10, bounce=True)
    while True:
        comet.animate()
