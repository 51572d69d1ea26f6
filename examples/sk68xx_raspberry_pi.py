# SPDX-License-Identifier: MIT
"""Wipe a colour along a strip on GPIO18 of a Raspberry Pi. On a Pi 0-4, run it with sudo."""

import time

import board

import sk68xx_circuitpython as sk68xx

with sk68xx.SK68XX(board.D18, 30, sk68xx.SK6812GRBW, brightness=0.2) as pixels:
    for i in range(len(pixels)):
        pixels[i] = (0, 80, 255, 40)
        time.sleep(0.05)
    time.sleep(2)
