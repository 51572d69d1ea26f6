# SPDX-License-Identifier: MIT
"""Find an unknown strip's order and channel count. Watch its first LED, and answer at the console.

Each step lights one of the first four bytes on the wire. On a three-channel strip, the fourth
byte belongs to the second LED.
"""

import board

import sk68xx_circuitpython as sk68xx

# Keep the one line for your board.
PIN = board.GP2  # Pico
# PIN = board.D5  # Feather
# PIN = board.D18  # Raspberry Pi

COUNT = 30

PROMPT = (
    "The FIRST LED is [r]ed, [g]reen, [b]lue, [w]hite or warm white, [c]ool white, [a]mber, "
    "[y]ellow or [o]ff? "
)
ANSWERS = ("R", "G", "B", "W", "C", "A", "Y", "O")

seen = ""
# In RGBW order, the four values of a colour go on the wire as they are.
with sk68xx.SK68XX(PIN, COUNT, pixel_order=sk68xx.RGBW) as pixels:
    for byte in range(4):
        pixels[0] = [64 if place == byte else 0 for place in range(4)]
        answer = ""
        while answer not in ANSWERS:
            answer = input(PROMPT).strip().upper()[:1]
        seen += answer

order = seen[:3] if seen[3] == "O" else seen
dies = "".join(sorted(order))
part = None
if dies in ("WWW", "CCC"):
    kind, part, order = "an all-white", "SK6812MINIW", "GRB"
elif dies in ("ACW", "CWY"):
    # Warm, cool and amber take the places of red, green and blue.
    order = "".join({"W": "R", "C": "G"}.get(die, "B") for die in order)
    kind, part = "a tunable-white", "SK6812WWA"
elif dies == "BGR":
    kind, part = "an RGB", "SK6812"  # this part and the next suit both old and new chips
elif dies in ("BGRW", "BCGR"):
    kind, part, order = "an RGBW", "SK6812GRBW", order.replace("C", "W")
elif dies in ("BGRY", "ABGR"):
    kind, part, order = "an RGBY", "SK6812RGBY", order.replace("A", "Y")

if part:
    extra = "" if order == getattr(sk68xx, part).order else f', pixel_order="{order}"'
    pin = [name for name in dir(board) if getattr(board, name) is PIN][0]
    print(f"This is {kind} strip. Make it with:")
    print(f"pixels = sk68xx.SK68XX(board.{pin}, {COUNT}, sk68xx.{part}{extra})")
else:
    print(f"No SK68xx strip answers {seen}. Check the wiring and try again.")
