# SPDX-License-Identifier: MIT
"""Keep a strip within 450 mA. Bright frames are dimmed, and dark ones are left alone."""

import time

import board

import sk68xx_circuitpython as sk68xx

# Keep the one line for your board.
PIN = board.GP2  # Pico
# PIN = board.D5  # Feather
# PIN = board.D18  # Raspberry Pi

COUNT = 30
PART = sk68xx.SK6812GRBW

with sk68xx.SK68XX(PIN, COUNT, PART, max_current=450) as pixels:
    for color in ((40, 0, 0, 0), (255, 255, 255, 255), (0, 0, 40, 0)):
        pixels.fill(color)
        print(color, "draws about", round(pixels.current), "mA")
        time.sleep(2)
