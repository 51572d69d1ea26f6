# SPDX-License-Identifier: MIT
"""Drive two strips at once from an RP2040 or RP2350. show() returns while the frame goes out."""

import time

import board

import sk68xx_circuitpython as sk68xx

with sk68xx.SK68XX(board.GP2, 8, sk68xx.SK6805D_EC4228, pio=True, auto_write=False) as left:
    with sk68xx.SK68XX(board.GP3, 8, sk68xx.SK6812GRBW, pio=True, auto_write=False) as right:
        for i in range(8):
            left[i] = (60, 0, 0)
            right[-1 - i] = (0, 0, 0, 60)
            left.show()
            right.show()
            time.sleep(0.2)
