# SPDX-License-Identifier: MIT
"""Drive two strips at once from an RP2040 or RP2350. show() returns while the frame goes out."""

import time

import board

import sk68xx_circuitpython as sk68xx

# Keep the one line for your board.
LEFT_PIN, RIGHT_PIN = board.GP2, board.GP3  # Pico
# LEFT_PIN, RIGHT_PIN = board.D5, board.D6  # Feather RP2040

COUNT = 8
LEFT_PART, RIGHT_PART = sk68xx.SK6805D_EC4228, sk68xx.SK6812GRBW

with sk68xx.SK68XX(LEFT_PIN, COUNT, LEFT_PART, pio=True, auto_write=False) as left:
    with sk68xx.SK68XX(RIGHT_PIN, COUNT, RIGHT_PART, pio=True, auto_write=False) as right:
        for i in range(COUNT):
            left[i] = (60, 0, 0)
            right[-1 - i] = (0, 0, 0, 60)
            left.show()
            right.show()
            time.sleep(0.2)
