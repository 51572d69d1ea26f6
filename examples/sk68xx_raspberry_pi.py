# SPDX-License-Identifier: MIT
"""Wipe a colour along a strip on a Raspberry Pi.

On a Pi 0-4, run it as root: sudo ~/leds/bin/python sk68xx_raspberry_pi.py
"""

import time

import board

import sk68xx_circuitpython as sk68xx

# A Pi 5 drives any pin. A Pi 0-4 drives only D10, D12, D13, D18, D19 and D21.
PIN = board.D18  # Raspberry Pi

COUNT = 30
PART = sk68xx.SK6812GRBW

with sk68xx.SK68XX(PIN, COUNT, PART, brightness=0.2) as pixels:
    for i in range(len(pixels)):
        pixels[i] = (0, 80, 255, 40)
        time.sleep(0.05)
    time.sleep(2)
