# SPDX-License-Identifier: MIT
"""Find an unknown strip's order and channel count. Watch its first LED, and answer at the console.

Each step lights one of the first four bytes on the wire. On a three-channel strip, the fourth
byte belongs to the second LED.
"""

import board

import sk68xx_circuitpython as sk68xx

PROMPT = (
    "The FIRST LED is [r]ed, [g]reen, [b]lue, [w]hite or warm white, [c]ool white, [a]mber, "
    "[y]ellow or [o]ff? "
)
ANSWERS = ("R", "G", "B", "W", "C", "A", "Y", "O")

seen = ""
# In RGBW order, the four values of a colour go on the wire as they are.
with sk68xx.SK68XX(board.D5, 3, pixel_order=sk68xx.RGBW) as pixels:
    for byte in range(4):
        pixels[0] = [64 if place == byte else 0 for place in range(4)]
        answer = ""
        while answer not in ANSWERS:
            answer = input(PROMPT).strip().upper()[:1]
        seen += answer

order = seen[:3] if seen[3] == "O" else seen
dies = "".join(sorted(order))
if dies in ("WWW", "CCC"):
    print("3 channels, all white: use sk68xx.SK6812MINIW")
elif dies in ("ACW", "CWY"):
    # Warm, cool and amber take the places of red, green and blue.
    order = "".join({"W": "R", "C": "G"}.get(die, "B") for die in order)
    print(f'3 channels, tunable white: use sk68xx.SK6812WWA with pixel_order="{order}"')
elif dies in ("BGR", "BGRW", "BCGR", "BGRY", "ABGR"):
    order = order.replace("C", "W").replace("A", "Y")
    part = "SK6812RGBY" if "Y" in order else "SK6812RGBW" if "W" in order else "SK6812"
    print(f'{len(order)} channels: use sk68xx.{part} with pixel_order="{order}"')
else:
    print(f"No SK68xx strip answers {seen}. Check the wiring and try again.")
