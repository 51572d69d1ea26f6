# SPDX-License-Identifier: MIT
"""The operations for a board with ulab. A lane is an array of 8 or 16 bits."""

from ulab import numpy

from .any_board import dimmer, lookup  # noqa: F401

if False:  # for annotations
    from ..hints import Frame, Lane

lesser, greater = numpy.minimum, numpy.maximum


def weighted_sum(frame: "Frame", weights: list[int]) -> int:
    # ulab sums exactly only along an axis, in the array's own type. 16 bits hold 257 pixels.
    rows = numpy.frombuffer(frame, dtype=numpy.uint8).reshape((-1, len(weights)))
    widen = numpy.zeros(1, dtype=numpy.uint16)
    total = 0
    for at in range(0, len(rows), 257):
        for weight, values in zip(weights, numpy.sum(rows[at : at + 257] + widen, axis=0)):
            total += weight * int(values)
    return total


def split(frame: "Frame", bpp: int) -> "list[Lane]":
    values = numpy.frombuffer(frame, dtype=numpy.uint8)
    return [values[place::bpp] for place in range(bpp)]


def join(lanes: "list[Lane]", frame: bytearray) -> None:
    values = numpy.frombuffer(frame, dtype=numpy.uint8)
    for place, lane in enumerate(lanes):
        values[place :: len(lanes)] = lane


def choose(lane: "Lane", if_zero: int, otherwise: int) -> "Lane":
    lit = lesser(lane, 1)
    return lit * otherwise + (1 - lit) * if_zero


def scale(lane: "Lane", times: int, over: int, bias: int) -> "Lane":
    return (lane * numpy.array([times], dtype=numpy.uint16) + bias) // over


def minus(a: "Lane", b: "Lane") -> "Lane":
    return a - b
