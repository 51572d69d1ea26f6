# SPDX-License-Identifier: MIT
"""Bounce a comet until Ctrl-C. Needs the adafruit_led_animation library."""

import board
from adafruit_led_animation.animation.comet import Comet

import sk68xx_circuitpython as sk68xx

# Keep the one line for your board.
PIN = board.GP2  # Pico
# PIN = board.D5  # Feather
# PIN = board.D18  # Raspberry Pi

COUNT = 30
PART = sk68xx.SK6812GRBW

with sk68xx.SK68XX(PIN, COUNT, PART, brightness=0.2) as pixels:
    comet = Comet(pixels, speed=0.02, color=(255, 60, 0), tail_length=10, bounce=True)
    while True:
        comet.animate()
