# SPDX-License-Identifier: MIT
"""The fourth die: moves as much of each colour onto it as it can make."""

from .checks import channels
from .runtime import ulab

if False:  # for annotations
    from collections.abc import MutableSequence, Sequence

    from .hints import Frame, Input

    Shares = list[tuple[int, int]]  # (place in a pixel, the die's light there)


class Die:
    """The light of the fourth die, as so much of the other three."""

    def __init__(self, color: "Input", order: str, gamma: bytes) -> None:
        if color is True:
            color = (255, 255, 0 if "Y" in order else 255)
        pairs = zip("RGB", channels("auto_white", color, (3,)))
        self._shares = [(order.index(letter), value) for letter, value in pairs if gamma[value]]
        if len(order) < 4 or not self._shares:
            raise ValueError("auto_white needs a four-channel part and a die that is not black")
        self._place = order.replace("Y", "W").index("W")

    def move(self, light: "Frame", raw: "Frame", gamma: bytes) -> bytearray:
        """Return `light`, which is `raw` after gamma, with the die in use."""
        moved = bytearray(light)
        _move_bytes(moved, raw, self._after(gamma), self._place, 255, 127)
        return moved

    def move_fine(self, light: list[int], raw: "Frame", gamma: "Sequence[int]") -> None:
        """Do the same in place, to light that has kept its fraction."""
        _move(light, raw, self._after(gamma), self._place, gamma[255], gamma[255] // 2)

    def lit(self, raw: "Frame") -> bytearray:
        """Return bytes that are above zero wherever a die is left a whole count before gamma."""
        moved = bytearray(raw)
        _move_bytes(moved, raw, self._shares, self._place, 255, 254)
        return moved

    def _after(self, gamma: "Sequence[int]") -> "Shares":
        return [(place, gamma[value]) for place, value in self._shares]


def _move(
    light: "MutableSequence[int]", raw: "Frame", shares: "Shares", die: int, full: int, bias: int
) -> None:
    """Light the die in each pixel whose fourth value is 0. `bias` rounds what is taken away."""
    for at in range(0, len(raw), 4):
        if not raw[at + die]:
            level = full
            for place, share in shares:
                most = light[at + place] * full // share
                if most < level:
                    level = most
            for place, share in shares:
                light[at + place] -= (level * share + bias) // full
            light[at + die] = level


def _move_with_ulab(
    light: "MutableSequence[int]", raw: "Frame", shares: "Shares", die: int, full: int, bias: int
) -> None:
    """The same as _move, on every pixel at once. No product passes 16 bits."""
    values = ulab.frombuffer(light, dtype=ulab.uint8)
    wide = ulab.array([full], dtype=ulab.uint16)
    fourths = ulab.frombuffer(raw, dtype=ulab.uint8)[die::4]
    level = (1 - ulab.minimum(fourths, 1)) * wide
    for place, share in shares:
        level = ulab.minimum(level, values[place::4] * wide // share)
    for place, share in shares:
        values[place::4] = values[place::4] - (level * share + bias) // full
    values[die::4] = values[die::4] + level


_move_bytes = _move_with_ulab if ulab else _move
